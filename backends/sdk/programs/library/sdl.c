/* SDL's window, time and controller. Each kit's programs/sdl_video.c has the rest. */
#include <SDL.h>
#include "runner.h"

enum { QUEUE_LENGTH = 64, AXES = 2 };

/* The scripted button behind each of SDL's. */
static const uint32_t joystick_buttons[] = {BUTTON_A, BUTTON_B, BUTTON_X, BUTTON_Y, BUTTON_L, BUTTON_R, BUTTON_Z, BUTTON_START};
static const uint32_t controller_buttons[SDL_CONTROLLER_BUTTON_MAX] = {
    BUTTON_A, BUTTON_B, BUTTON_X, BUTTON_Y, BUTTON_Z, 0, BUTTON_START, 0, 0, BUTTON_L, BUTTON_R,
    BUTTON_UP, BUTTON_DOWN, BUTTON_LEFT, BUTTON_RIGHT};
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static int stencil_bits;
static Uint32 started;
static char window, joystick_is_open, controller_is_open;
static SDL_Event queue[QUEUE_LENGTH];
static int queued;
/* The controller as the events so far have told of it. */
static struct controller reported;

static void post(SDL_Event event) {
  if (queued < QUEUE_LENGTH) queue[queued++] = event;
}

int SDL_Init(Uint32 parts) {
  if (parts & SDL_INIT_GAMECONTROLLER) parts |= SDL_INIT_JOYSTICK;
  parts &= ~started;
  started |= parts;
  if (parts & SDL_INIT_JOYSTICK) post((SDL_Event){.jdevice = {SDL_JOYDEVICEADDED}});
  if (parts & SDL_INIT_GAMECONTROLLER) post((SDL_Event){.cdevice = {SDL_CONTROLLERDEVICEADDED}});
  return 0;
}

Uint64 SDL_GetPerformanceCounter(void) { return sdk_microseconds(); }
void SDL_Delay(Uint32 milliseconds) { sdk_sleep(1000ull * milliseconds); }

SDL_Window *SDL_CreateWindow(const char *title, int x, int y, int width, int height, Uint32 flags) {
  return (SDL_Window *)&window;
}

void SDL_GetWindowSize(SDL_Window *window, int *width, int *height) {
  if (width) *width = sdk_screen_width;
  if (height) *height = sdk_screen_height;
}

int SDL_GL_SetAttribute(SDL_GLattr attribute, int value) {
  if (attribute == SDL_GL_STENCIL_SIZE) stencil_bits = value;
  return 0;
}

SDL_GLContext SDL_GL_CreateContext(SDL_Window *window) {
  kit_create_context();
  if (stencil_bits > 0) kit_create_stencil(stencil_bits);
  return window;
}

const Uint8 *SDL_GetKeyboardState(int *count) {
  static const Uint8 keys[SDL_NUM_SCANCODES];
  if (count) *count = SDL_NUM_SCANCODES;
  return keys;
}

SDL_Joystick *SDL_JoystickOpen(int index) {
  if (index) return NULL;
  joystick_is_open = 1;
  return (SDL_Joystick *)&joystick_is_open;
}

SDL_GameController *SDL_GameControllerOpen(int index) {
  if (!SDL_JoystickOpen(index)) return NULL;
  controller_is_open = 1;
  return (SDL_GameController *)&controller_is_open;
}

static Uint8 hat_of(uint32_t buttons) {
  return (buttons & BUTTON_UP ? SDL_HAT_UP : 0) | (buttons & BUTTON_DOWN ? SDL_HAT_DOWN : 0) |
         (buttons & BUTTON_LEFT ? SDL_HAT_LEFT : 0) | (buttons & BUTTON_RIGHT ? SDL_HAT_RIGHT : 0);
}

/* SDL's y grows downward. */
static Sint16 axis_of(struct controller state, int axis) { return axis == 0 ? state.x : axis == 1 ? -state.y : 0; }

Uint8 SDL_JoystickGetHat(SDL_Joystick *joystick, int hat) { return hat ? 0 : hat_of(sdk_controller.buttons); }
Sint16 SDL_JoystickGetAxis(SDL_Joystick *joystick, int axis) { return axis_of(sdk_controller, axis); }
Sint16 SDL_GameControllerGetAxis(SDL_GameController *pad, SDL_GameControllerAxis axis) { return axis_of(sdk_controller, axis); }

Uint8 SDL_JoystickGetButton(SDL_Joystick *joystick, int button) {
  return button >= 0 && button < COUNT(joystick_buttons) && sdk_controller.buttons & joystick_buttons[button];
}

Uint8 SDL_GameControllerGetButton(SDL_GameController *pad, SDL_GameControllerButton button) {
  return (unsigned)button < SDL_CONTROLLER_BUTTON_MAX && sdk_controller.buttons & controller_buttons[button];
}

/* The event for a release follows that for a press. */
static void post_changes(Uint32 press, const uint32_t *buttons, int count, Uint32 motion) {
  for (int i = 0; i < count; i++) {
    const int is_down = !!(sdk_controller.buttons & buttons[i]);
    if (is_down != !!(reported.buttons & buttons[i])) post((SDL_Event){.jbutton = {press + !is_down, .button = i, is_down}});
  }
  for (int axis = 0; axis < AXES; axis++) {
    const Sint16 value = axis_of(sdk_controller, axis);
    if (value != axis_of(reported, axis)) post((SDL_Event){.jaxis = {motion, .axis = axis, value}});
  }
}

int SDL_PollEvent(SDL_Event *event) {
  if (joystick_is_open) {
    const Uint8 hat = hat_of(sdk_controller.buttons);
    post_changes(SDL_JOYBUTTONDOWN, joystick_buttons, COUNT(joystick_buttons), SDL_JOYAXISMOTION);
    if (hat != hat_of(reported.buttons)) post((SDL_Event){.jhat = {SDL_JOYHATMOTION, .value = hat}});
    if (controller_is_open) {
      post_changes(SDL_CONTROLLERBUTTONDOWN, controller_buttons, COUNT(controller_buttons), SDL_CONTROLLERAXISMOTION);
    }
    reported = sdk_controller;
  }
  if (!queued || !event) return queued > 0;
  *event = queue[0];
  memmove(queue, queue + 1, --queued * sizeof *queue);
  return 1;
}
