/* The scripted controller on the Maple bus. */
#include <kos.h>
#include "runner.h"

enum { FIRST_PORT_ADDRESS = 0x20 };

static maple_device_t controller = {.valid = 1, .info.functions = MAPLE_FUNC_CONTROLLER};
static cont_btn_callback_t callback;
static uint32_t awaited;

static uint32_t held(void) {
  static const uint32_t bits[][2] = {
      {BUTTON_A, CONT_A}, {BUTTON_B, CONT_B}, {BUTTON_X, CONT_X}, {BUTTON_Y, CONT_Y}, {BUTTON_Z, CONT_Z},
      {BUTTON_START, CONT_START}, {BUTTON_UP, CONT_DPAD_UP}, {BUTTON_DOWN, CONT_DPAD_DOWN},
      {BUTTON_LEFT, CONT_DPAD_LEFT}, {BUTTON_RIGHT, CONT_DPAD_RIGHT}};
  return sdk_buttons_as(bits, sizeof bits / sizeof *bits);
}

maple_device_t *maple_enum_type(int index, uint32_t functions) {
  return !index && functions & MAPLE_FUNC_CONTROLLER ? &controller : NULL;
}

maple_device_t *maple_enum_dev(int port, int unit) { return port || unit ? NULL : &controller; }

void *maple_dev_status(maple_device_t *device) {
  static cont_state_t state;
  if (device != &controller) return NULL;
  state.buttons = held();
  state.ltrig = sdk_controller.buttons & BUTTON_L ? 255 : 0;
  state.rtrig = sdk_controller.buttons & BUTTON_R ? 255 : 0;
  state.joyx = sdk_controller.x / 256;
  state.joyy = -sdk_controller.y / 256;
  return &state;
}

static void call_back(void) {
  if (callback && (held() & awaited) == awaited) callback(FIRST_PORT_ADDRESS, held());
}

int cont_btn_callback(uint8_t address, uint32_t buttons, cont_btn_callback_t function) {
  awaited = buttons;
  callback = function;
  sdk_on_next_frame = call_back;
  return 0;
}
