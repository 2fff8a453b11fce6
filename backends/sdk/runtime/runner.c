/* Reads batches of commands and calls the driver. After each scene, or a crash, it resets the process. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include "runner.h"

enum { STACK_BYTES = 8 << 20, CLEARED_STACK_BYTES = 32 << 10 };

static uint32_t *input;
static char *client_top = (char *)CLIENT_BASE;
static int has_failed;

static void store(char *address, const void *data, size_t bytes) {
  memcpy(address, data, bytes);
  if ((uintptr_t)address - CLIENT_BASE < CLIENT_BYTES && address + bytes > client_top) client_top = address + bytes;
}

static void finish_batch(uint32_t result) {
  sdk_send(RECORD_DONE, &result, sizeof result);
  sdk_flush();
}

/* The suite has its answer first, so it works on that while the process is reset. */
static void end_scene(void) {
  sdk_talking++;
  finish_batch(0);
  kit_end();
  memset((void *)CLIENT_BASE, 0, client_top - (char *)CLIENT_BASE);
  snapshot_restore();
}

static void run_batch(const uint32_t *command, const uint32_t *end) {
  uint32_t result = 0;
  for (; command < end; command += 2 + WORDS(command[1])) {
    const uint32_t *word = command + 2;
    sdk_restart_timer();
    switch (command[0]) {
      case COMMAND_BEGIN:
        kit_begin(word[0], word[1]);
        sdk_clear_stack(CLEARED_STACK_BYTES);
        break;
      case COMMAND_STENCIL: kit_create_stencil(word[0]); break;
      case COMMAND_STORE: store((char *)word[0], word + 1, command[1] - 4); break;
      case COMMAND_LOAD: sdk_send_memory(RECORD_MEMORY, (void *)word[0], word[1]); break;
      case COMMAND_TRACE: sdk_set_breakpoints(word, command[1] / 4); break;
      case COMMAND_END: return end_scene();
      case COMMAND_FRAME:
        if (!sdk_frame_matters) sdk_ask(RECORD_FORGET, "", 0, NULL);
        sdk_frame_matters = word[0];
        break;
      case COMMAND_CALL:
        sdk_call = word[1];
        result = sdk_dispatch(word[0], word + 2);
        kit_returned();
    }
  }
  finish_batch(result);
}

/* It runs on a stack of its own, where an overrun cannot reach the environment or anything else that lasts. */
static void serve(void) {
  if (has_failed) finish_batch(0);
  has_failed = 0;
  for (;;) {
    size_t bytes = sdk_receive(input);
    run_batch(input, input + WORDS(bytes));
  }
}

static void map_again(void *address, size_t bytes) {
  const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED;
  if (mmap(address, bytes, PROT_READ | PROT_WRITE, flags, -1, 0) == MAP_FAILED) _exit(1);
}

/* A new process would do the same, but qemu would have to translate the driver's code again. */
void host_recover(void) {
  snapshot_restore();
  kit_end();
  map_again((void *)CLIENT_BASE, CLIENT_BYTES);
  has_failed = 1;
  kit_run_on_stack(serve, (void *)STACK_TOP);
}

void host_frame_shown(void) {}

static void on_driver_exit(void) { sdk_fail("it called exit()"); }

int main(int argc, char **argv) {
  if (argc != 2) return fputs("Start this program through the launcher that was built with it.\n", stderr), 2;
  sdk_map(CLIENT_BASE, CLIENT_BYTES);
  sdk_map(STACK_TOP - STACK_BYTES, STACK_BYTES);
  input = sdk_map(0, MESSAGE_BYTES);
  sdk_open_pipes();
  kit_setup();
  sdk_catch_faults(atoi(argv[1]));
  atexit(on_driver_exit);
  snapshot_take();
  kit_run_on_stack(serve, (void *)STACK_TOP);
}
