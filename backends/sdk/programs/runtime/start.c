/* Runs ahead of a whole program's main, and waits for the suite between its frames. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include "runner.h"

struct controller sdk_controller;
void (*sdk_on_next_frame)(void);
int sdk_screen_width, sdk_screen_height;

/* What the suite says before each frame. */
static struct frame { uint32_t width, height, seconds, matters; struct controller controller; } frame;

static void wait_for_frame(void) {
  sdk_ask(RECORD_NEXT_FRAME, "", 0, &frame);
  sdk_frame_matters = frame.matters;
  sdk_controller = frame.controller;
  sdk_restart_timer();
}

void host_frame_shown(void) {
  wait_for_frame();
  if (sdk_on_next_frame) sdk_on_next_frame();
}

uint32_t sdk_buttons_as(const uint32_t pairs[][2], size_t count) {
  uint32_t bits = 0;
  for (size_t i = 0; i < count; i++) bits |= sdk_controller.buttons & pairs[i][0] ? pairs[i][1] : 0;
  return bits;
}

void host_recover(void) {}

static void on_exiting(int status, void *unused) {
  sdk_send(RECORD_EXIT, &status, sizeof status);
  sdk_flush();
}

/* The priority puts it ahead of the program's own constructors. */
__attribute__((constructor(102))) static void start(void) {
  if (fcntl(RECORD_FD, F_GETFD) < 0) {
    fputs("Run this program with triptych render, through the launcher that it was built with.\n", stderr);
    _exit(2);
  }
  sdk_open_pipes();
  kit_setup();
  wait_for_frame();
  sdk_catch_faults(frame.seconds);
  on_exit(on_exiting, NULL);
  kit_begin(sdk_screen_width = frame.width, sdk_screen_height = frame.height);
}
