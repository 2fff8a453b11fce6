/* Stands in for SDL 2: one window with OpenGL, time, and the scripted controller. The keyboard is idle. */
#pragma once
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/cdefs.h>
__BEGIN_DECLS

typedef uint8_t Uint8;
typedef uint16_t Uint16;
typedef uint32_t Uint32;
typedef uint64_t Uint64;
typedef int8_t Sint8;
typedef int16_t Sint16;
typedef int32_t Sint32;
typedef int64_t Sint64;
typedef enum { SDL_FALSE, SDL_TRUE } SDL_bool;
typedef struct SDL_Window SDL_Window;
typedef struct SDL_Joystick SDL_Joystick;
typedef struct SDL_GameController SDL_GameController;
typedef void *SDL_GLContext;
typedef Sint32 SDL_JoystickID, SDL_Keycode;

#define SDL_MAJOR_VERSION 2
#define SDL_malloc malloc
#define SDL_calloc calloc
#define SDL_free free
#define SDL_memcpy memcpy
#define SDL_memset memset
#define SDL_strlen strlen
#define SDL_strcmp strcmp
#define SDL_strtoull strtoull
#define SDL_snprintf snprintf
#define SDL_zero(variable) memset(&(variable), 0, sizeof(variable))
#define SDL_Log(...) ((void)(printf(__VA_ARGS__), putchar('\n')))
#define SDL_LogError(category, ...) SDL_Log(__VA_ARGS__)
#define SDL_LogInfo(category, ...) SDL_Log(__VA_ARGS__)

enum {
  SDL_INIT_TIMER = 1, SDL_INIT_AUDIO = 0x10, SDL_INIT_VIDEO = 0x20, SDL_INIT_JOYSTICK = 0x200,
  SDL_INIT_GAMECONTROLLER = 0x2000, SDL_INIT_EVENTS = 0x4000, SDL_INIT_EVERYTHING = 0xf231,
};
int SDL_Init(Uint32 parts);
#define SDL_InitSubSystem SDL_Init
static inline void SDL_Quit(void) {}
static inline void SDL_SetMainReady(void) {}
static inline const char *SDL_GetError(void) { return ""; }
static inline SDL_bool SDL_SetHint(const char *name, const char *value) { return SDL_TRUE; }

Uint64 SDL_GetPerformanceCounter(void);
static inline Uint64 SDL_GetPerformanceFrequency(void) { return 1000000; }
static inline Uint64 SDL_GetTicks64(void) { return SDL_GetPerformanceCounter() / 1000; }
static inline Uint32 SDL_GetTicks(void) { return SDL_GetTicks64(); }
void SDL_Delay(Uint32 milliseconds);

/* The window is the whole screen, whatever size is asked for. */
enum {
  SDL_WINDOW_FULLSCREEN = 1, SDL_WINDOW_OPENGL = 2, SDL_WINDOW_SHOWN = 4, SDL_WINDOW_RESIZABLE = 0x20,
  SDL_WINDOW_FULLSCREEN_DESKTOP = 0x1001, SDL_WINDOWPOS_UNDEFINED = 0x1fff0000, SDL_WINDOWPOS_CENTERED = 0x2fff0000,
};
SDL_Window *SDL_CreateWindow(const char *title, int x, int y, int width, int height, Uint32 flags);
static inline SDL_Window *SDL_CreateWindowFrom(const void *native) { return NULL; }
static inline void SDL_DestroyWindow(SDL_Window *window) {}
static inline void SDL_SetWindowTitle(SDL_Window *window, const char *title) {}
static inline int SDL_ShowCursor(int toggle) { return 0; }
void SDL_GetWindowSize(SDL_Window *window, int *width, int *height);
#define SDL_GL_GetDrawableSize SDL_GetWindowSize

typedef enum {
  SDL_GL_RED_SIZE, SDL_GL_GREEN_SIZE, SDL_GL_BLUE_SIZE, SDL_GL_ALPHA_SIZE, SDL_GL_BUFFER_SIZE, SDL_GL_DOUBLEBUFFER,
  SDL_GL_DEPTH_SIZE, SDL_GL_STENCIL_SIZE, SDL_GL_MULTISAMPLEBUFFERS = 13, SDL_GL_MULTISAMPLESAMPLES,
  SDL_GL_ACCELERATED_VISUAL, SDL_GL_CONTEXT_MAJOR_VERSION = 17, SDL_GL_CONTEXT_MINOR_VERSION,
  SDL_GL_CONTEXT_FLAGS = 20, SDL_GL_CONTEXT_PROFILE_MASK,
} SDL_GLattr;
enum { SDL_GL_CONTEXT_PROFILE_CORE = 1, SDL_GL_CONTEXT_PROFILE_COMPATIBILITY, SDL_GL_CONTEXT_PROFILE_ES = 4 };
int SDL_GL_SetAttribute(SDL_GLattr attribute, int value);
SDL_GLContext SDL_GL_CreateContext(SDL_Window *window);
void SDL_GL_SwapWindow(SDL_Window *window);
void *SDL_GL_GetProcAddress(const char *name);
static inline void SDL_GL_DeleteContext(SDL_GLContext context) {}
static inline int SDL_GL_MakeCurrent(SDL_Window *window, SDL_GLContext context) { return 0; }
static inline int SDL_GL_SetSwapInterval(int interval) { return 0; }

#define SDL_EACH_LETTER(DO) DO(a, A) DO(b, B) DO(c, C) DO(d, D) DO(e, E) DO(f, F) DO(g, G) DO(h, H) DO(i, I) DO(j, J) DO(k, K) \
  DO(l, L) DO(m, M) DO(n, N) DO(o, O) DO(p, P) DO(q, Q) DO(r, R) DO(s, S) DO(t, T) DO(u, U) DO(v, V) DO(w, W) DO(x, X) DO(y, Y) DO(z, Z)
#define SDL_LETTER_SCANCODE(small, capital) SDL_SCANCODE_##capital,
#define SDL_LETTER_KEY(small, capital) SDLK_##small,
typedef enum {
  SDL_SCANCODE_BEFORE_A = 3, SDL_EACH_LETTER(SDL_LETTER_SCANCODE)
  SDL_SCANCODE_RETURN = 40, SDL_SCANCODE_ESCAPE, SDL_SCANCODE_BACKSPACE, SDL_SCANCODE_TAB, SDL_SCANCODE_SPACE,
  SDL_SCANCODE_PAGEUP = 75, SDL_SCANCODE_PAGEDOWN = 78, SDL_SCANCODE_RIGHT, SDL_SCANCODE_LEFT, SDL_SCANCODE_DOWN,
  SDL_SCANCODE_UP, SDL_NUM_SCANCODES = 512,
} SDL_Scancode;
enum {
  SDLK_BACKSPACE = 8, SDLK_TAB, SDLK_RETURN = 13, SDLK_ESCAPE = 27, SDLK_SPACE = 32,
  SDLK_0 = '0', SDLK_1, SDLK_2, SDLK_3, SDLK_4, SDLK_5, SDLK_6, SDLK_7, SDLK_8, SDLK_9,
  SDLK_BACKQUOTE = 'a' - 1, SDL_EACH_LETTER(SDL_LETTER_KEY)
  SDLK_F1 = 1 << 30 | 58, SDLK_PAGEUP = 1 << 30 | 75, SDLK_PAGEDOWN = 1 << 30 | 78, SDLK_RIGHT, SDLK_LEFT, SDLK_DOWN, SDLK_UP,
};
const Uint8 *SDL_GetKeyboardState(int *count);

enum { SDL_HAT_CENTERED, SDL_HAT_UP, SDL_HAT_RIGHT, SDL_HAT_DOWN = 4, SDL_HAT_LEFT = 8 };
static inline int SDL_NumJoysticks(void) { return 1; }
SDL_Joystick *SDL_JoystickOpen(int index);
static inline void SDL_JoystickClose(SDL_Joystick *joystick) {}
Uint8 SDL_JoystickGetButton(SDL_Joystick *joystick, int button);
Uint8 SDL_JoystickGetHat(SDL_Joystick *joystick, int hat);
Sint16 SDL_JoystickGetAxis(SDL_Joystick *joystick, int axis);

typedef enum {
  SDL_CONTROLLER_BUTTON_A, SDL_CONTROLLER_BUTTON_B, SDL_CONTROLLER_BUTTON_X, SDL_CONTROLLER_BUTTON_Y,
  SDL_CONTROLLER_BUTTON_BACK, SDL_CONTROLLER_BUTTON_GUIDE, SDL_CONTROLLER_BUTTON_START,
  SDL_CONTROLLER_BUTTON_LEFTSTICK, SDL_CONTROLLER_BUTTON_RIGHTSTICK, SDL_CONTROLLER_BUTTON_LEFTSHOULDER,
  SDL_CONTROLLER_BUTTON_RIGHTSHOULDER, SDL_CONTROLLER_BUTTON_DPAD_UP, SDL_CONTROLLER_BUTTON_DPAD_DOWN,
  SDL_CONTROLLER_BUTTON_DPAD_LEFT, SDL_CONTROLLER_BUTTON_DPAD_RIGHT, SDL_CONTROLLER_BUTTON_MAX,
} SDL_GameControllerButton;
typedef enum {
  SDL_CONTROLLER_AXIS_LEFTX, SDL_CONTROLLER_AXIS_LEFTY, SDL_CONTROLLER_AXIS_RIGHTX, SDL_CONTROLLER_AXIS_RIGHTY,
  SDL_CONTROLLER_AXIS_TRIGGERLEFT, SDL_CONTROLLER_AXIS_TRIGGERRIGHT,
} SDL_GameControllerAxis;
static inline SDL_bool SDL_IsGameController(int index) { return index ? SDL_FALSE : SDL_TRUE; }
SDL_GameController *SDL_GameControllerOpen(int index);
static inline void SDL_GameControllerClose(SDL_GameController *controller) {}
Uint8 SDL_GameControllerGetButton(SDL_GameController *controller, SDL_GameControllerButton button);
Sint16 SDL_GameControllerGetAxis(SDL_GameController *controller, SDL_GameControllerAxis axis);

enum {
  SDL_QUIT = 0x100, SDL_WINDOWEVENT = 0x200, SDL_KEYDOWN = 0x300, SDL_KEYUP,
  SDL_MOUSEMOTION = 0x400, SDL_MOUSEBUTTONDOWN, SDL_MOUSEBUTTONUP,
  SDL_JOYAXISMOTION = 0x600, SDL_JOYHATMOTION = 0x602, SDL_JOYBUTTONDOWN, SDL_JOYBUTTONUP, SDL_JOYDEVICEADDED, SDL_JOYDEVICEREMOVED,
  SDL_CONTROLLERAXISMOTION = 0x650, SDL_CONTROLLERBUTTONDOWN, SDL_CONTROLLERBUTTONUP, SDL_CONTROLLERDEVICEADDED,
  SDL_CONTROLLERDEVICEREMOVED,
};
enum { SDL_WINDOWEVENT_RESIZED = 5, SDL_WINDOWEVENT_SIZE_CHANGED, SDL_WINDOWEVENT_CLOSE = 14 };
enum { SDL_RELEASED, SDL_PRESSED, SDL_DISABLE = 0, SDL_ENABLE };
typedef struct { SDL_Scancode scancode; SDL_Keycode sym; Uint16 mod; } SDL_Keysym;
typedef struct { Uint32 type, timestamp, windowID; Uint8 state, repeat; SDL_Keysym keysym; } SDL_KeyboardEvent;
typedef struct { Uint32 type, timestamp, windowID; Uint8 event; Sint32 data1, data2; } SDL_WindowEvent;
typedef struct { Uint32 type, timestamp, windowID, which, state; Sint32 x, y, xrel, yrel; } SDL_MouseMotionEvent;
typedef struct { Uint32 type, timestamp, windowID, which; Uint8 button, state; Sint32 x, y; } SDL_MouseButtonEvent;
typedef struct { Uint32 type, timestamp; Sint32 which; } SDL_JoyDeviceEvent, SDL_ControllerDeviceEvent;
typedef struct { Uint32 type, timestamp; Sint32 which; Uint8 button, state; } SDL_JoyButtonEvent, SDL_ControllerButtonEvent;
typedef struct { Uint32 type, timestamp; Sint32 which; Uint8 axis; Sint16 value; } SDL_JoyAxisEvent, SDL_ControllerAxisEvent;
typedef struct { Uint32 type, timestamp; Sint32 which; Uint8 hat, value; } SDL_JoyHatEvent;
typedef union SDL_Event {
  Uint32 type;
  SDL_KeyboardEvent key;
  SDL_WindowEvent window;
  SDL_MouseMotionEvent motion;
  SDL_MouseButtonEvent button;
  SDL_JoyDeviceEvent jdevice, cdevice;
  SDL_JoyButtonEvent jbutton, cbutton;
  SDL_JoyAxisEvent jaxis, caxis;
  SDL_JoyHatEvent jhat;
} SDL_Event;
int SDL_PollEvent(SDL_Event *event);
static inline void SDL_PumpEvents(void) {}

__END_DECLS
