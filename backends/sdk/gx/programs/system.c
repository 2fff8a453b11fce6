/* The video mode, time and the scripted controller, as libogc gives them. */
#include <gccore.h>
#include <malloc.h>
#include "runner.h"

GXRModeObj *VIDEO_GetPreferredMode(GXRModeObj *copy) {
  static GXRModeObj mode;
  const u16 width = sdk_screen_width, height = sdk_screen_height;
  mode = (GXRModeObj){VI_PROGRESSIVE, width, height, height, 0, 0, width, height, .vfilter = {0, 0, 21, 22, 21}};
  if (copy) *copy = mode;
  return &mode;
}

void *SYS_AllocateFramebuffer(const GXRModeObj *mode) { return memalign(32, mode->fbWidth * mode->xfbHeight * VI_DISPLAY_PIX_SZ); }

/* Showing a frame has already waited for one vertical blank. */
void VIDEO_WaitVSync(void) {
  static u32 frames_waited_for;
  if (frames_waited_for == sdk_frames_shown) sdk_sleep(1000000 / FRAMES_A_SECOND);
  frames_waited_for = sdk_frames_shown;
}

u64 gettime(void) { return sdk_microseconds() * TB_TIMER_CLOCK / 1000; }

/* The buttons at the last scan, and at the one before. */
static struct scans { u32 now, before; } pad, remote;
#define SCAN(scans, bits) ((scans).before = (scans).now, (scans).now = sdk_buttons_as(bits, sizeof bits / sizeof *bits))

u32 PAD_ScanPads(void) {
  static const uint32_t bits[][2] = {
      {BUTTON_A, PAD_BUTTON_A}, {BUTTON_B, PAD_BUTTON_B}, {BUTTON_X, PAD_BUTTON_X}, {BUTTON_Y, PAD_BUTTON_Y},
      {BUTTON_L, PAD_TRIGGER_L}, {BUTTON_R, PAD_TRIGGER_R}, {BUTTON_Z, PAD_TRIGGER_Z}, {BUTTON_START, PAD_BUTTON_START},
      {BUTTON_UP, PAD_BUTTON_UP}, {BUTTON_DOWN, PAD_BUTTON_DOWN}, {BUTTON_LEFT, PAD_BUTTON_LEFT}, {BUTTON_RIGHT, PAD_BUTTON_RIGHT}};
  return SCAN(pad, bits), 1;
}

u16 PAD_ButtonsHeld(int index) { return index ? 0 : pad.now; }
u16 PAD_ButtonsDown(int index) { return index ? 0 : pad.now & ~pad.before; }
u16 PAD_ButtonsUp(int index) { return index ? 0 : ~pad.now & pad.before; }
s8 PAD_StickX(int index) { return index ? 0 : sdk_controller.x / 256; }
s8 PAD_StickY(int index) { return index ? 0 : sdk_controller.y / 256; }

s32 WPAD_ScanPads(void) {
  static const uint32_t bits[][2] = {
      {BUTTON_A, WPAD_BUTTON_A}, {BUTTON_B, WPAD_BUTTON_B}, {BUTTON_X, WPAD_BUTTON_1}, {BUTTON_Y, WPAD_BUTTON_2},
      {BUTTON_L, WPAD_BUTTON_MINUS}, {BUTTON_R, WPAD_BUTTON_PLUS}, {BUTTON_START, WPAD_BUTTON_HOME},
      {BUTTON_UP, WPAD_BUTTON_UP}, {BUTTON_DOWN, WPAD_BUTTON_DOWN}, {BUTTON_LEFT, WPAD_BUTTON_LEFT}, {BUTTON_RIGHT, WPAD_BUTTON_RIGHT}};
  return SCAN(remote, bits), 1;
}

u32 WPAD_ButtonsHeld(int index) { return index ? 0 : remote.now; }
u32 WPAD_ButtonsDown(int index) { return index ? 0 : remote.now & ~remote.before; }
u32 WPAD_ButtonsUp(int index) { return index ? 0 : ~remote.now & remote.before; }
