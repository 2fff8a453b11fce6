/* Reads batches of commands, calls the driver, and writes records. wire.ts describes both. */
#define _GNU_SOURCE
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>
#include "runner.h"

#define WORDS(bytes) (((bytes) + 3) / 4)
enum { FLUSH_WORDS = 1 << 14, SIGNAL_STACK_BYTES = 1 << 16, SLEEP_FACTOR = 10, PAGE_BYTES = 4096 };

static uint32_t *input, *aside, *output;
static sigjmp_buf after_bad_peek;
static volatile int peeking;
static volatile size_t output_words;
static uint32_t scene_call, announced_call = ~0u;
static char *client_top = (char *)CLIENT_BASE;

static void write_exactly(const char *next, size_t bytes) {
  for (ssize_t done; bytes; next += done, bytes -= done) {
    if ((done = write(RECORD_FD, next, bytes)) < 0) _exit(1);
  }
}

static void flush(void) {
  size_t bytes = output_words * 4;
  output_words = 0;
  write_exactly((const char *)output, bytes);
}

/* A record counts only once it is whole, so a signal never leaves half of one. */
static void append(uint32_t kind, const void *payload, size_t bytes) {
  uint32_t *record = output + output_words;
  record[0] = kind;
  record[1] = bytes;
  memcpy(record + 2, payload, bytes);
  output_words += 2 + WORDS(bytes);
}

void sdk_send(uint32_t kind, const void *payload, size_t bytes) {
  if (bytes > MESSAGE_BYTES) sdk_fail("the driver passed %zu bytes at once, more than a console has", bytes);
  if (announced_call != scene_call) append(RECORD_CALL, &scene_call, sizeof scene_call);
  announced_call = scene_call;
  append(kind, payload, bytes);
  if (output_words > FLUSH_WORDS) flush();
}

static void read_exactly(void *buffer, size_t bytes) {
  for (ssize_t done; bytes; buffer = (char *)buffer + done, bytes -= done) {
    if ((done = read(COMMAND_FD, buffer, bytes)) <= 0) _exit(0);
  }
}

static size_t receive(uint32_t *buffer) {
  uint32_t bytes;
  flush();
  read_exactly(&bytes, sizeof bytes);
  read_exactly(buffer, bytes);
  return bytes;
}

/* A GPU can read where the processor cannot, so a bad address gives an empty record and no crash. */
static void peek(const char *address, size_t bytes) {
  if (sigsetjmp(after_bad_peek, 1)) bytes = 0;
  peeking = 1;
  /* A large block goes straight to the pipe: copying a texture under qemu at every draw would pass for a hang. */
  int is_large = bytes > PAGE_BYTES && bytes % 4 == 0;
  if (is_large) {
    for (size_t at = 0; at < bytes; at += PAGE_BYTES) (void)*(volatile char *)(address + at);
    (void)*(volatile char *)(address + bytes - 1);
  } else append(RECORD_MEMORY, address, bytes);
  peeking = 0;
  if (!is_large) return;
  flush();
  write_exactly((const char *)(uint32_t[]){RECORD_MEMORY, bytes}, 2 * sizeof(uint32_t));
  write_exactly(address, bytes);
}

void sdk_ask(uint32_t kind, const void *payload, size_t bytes, void *reply) {
  sdk_send(kind, payload, bytes);
  for (const uint32_t *word = aside + 1;;) {
    bytes = receive(aside) - 4;
    if (aside[0] == COMMAND_LOAD) peek((void *)word[0], word[1]);
    else if (aside[0] == COMMAND_STORE) memcpy((void *)word[0], word + 1, bytes - 4);
    else break;
  }
  if (bytes) memcpy(reply, aside + 1, bytes);
}

static _Noreturn void end_with(uint32_t kind, const char *reason) {
  sdk_send(kind, reason, strlen(reason));
  flush();
  _exit(1);
}

void sdk_fail(const char *format, ...) {
  char reason[256];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(reason, sizeof reason, format, arguments);
  end_with(RECORD_CRASH, reason);
}

static void on_signal(int signal, siginfo_t *info, void *context) {
  if (signal == SIGVTALRM || signal == SIGALRM) end_with(RECORD_HANG, "");
  if (signal == SIGILL && kit_mend_instruction(kit_program_counter(context))) return;
  if (peeking) siglongjmp(after_bad_peek, 1);
  if (signal == SIGABRT) sdk_fail("SIGABRT");
  sdk_fail("SIG%s on address 0x%08X at pc 0x%X", sigabbrev_np(signal), (uintptr_t)info->si_addr, kit_program_counter(context));
}

static void on_driver_exit(void) { sdk_fail("it called exit()"); }

static void catch_faults(void) {
  static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGVTALRM, SIGALRM};
  struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaltstack(&(stack_t){.ss_sp = sdk_map(0, SIGNAL_STACK_BYTES), .ss_size = SIGNAL_STACK_BYTES}, NULL);
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) sigaction(signals[i], &action, NULL);
  atexit(on_driver_exit);
}

/* The limit is on processor time, so a busy machine does not turn a slow case into a hang. */
static void limit_time(int seconds) {
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
  alarm(seconds * SLEEP_FACTOR);
}

static ssize_t print(void *unused, const char *text, size_t bytes) {
  sdk_send(RECORD_PRINT, text, bytes);
  return bytes;
}

void *sdk_map(uintptr_t address, size_t bytes) {
  void *memory = mmap((void *)address, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory != MAP_FAILED && (!address || memory == (void *)address)) return memory;
  dprintf(STDERR_FILENO, "cannot map %zu bytes at 0x%08X\n", bytes, address);
  _exit(1);
}

static void store(char *address, const void *data, size_t bytes) {
  memcpy(address, data, bytes);
  if (address + bytes > client_top) client_top = address + bytes;
}

static void end_scene(void) {
  kit_end();
  flush();
  memset((void *)CLIENT_BASE, 0, client_top - (char *)CLIENT_BASE);
  snapshot_restore();
}

static uint32_t run(const uint32_t *command, const uint32_t *end) {
  uint32_t result = 0;
  for (; command < end; command += 2 + WORDS(command[1])) {
    const uint32_t *word = command + 2;
    switch (command[0]) {
      case COMMAND_BEGIN: kit_begin(word[0], word[1]); break;
      case COMMAND_STORE: store((char *)word[0], word + 1, command[1] - 4); break;
      case COMMAND_LOAD: sdk_send(RECORD_MEMORY, (void *)word[0], word[1]); break;
      case COMMAND_END: end_scene(); break;
      case COMMAND_CALL:
        scene_call = word[1];
        result = sdk_dispatch(word[0], word + 2);
        kit_returned();
    }
  }
  return result;
}

int main(int argc, char **argv) {
  if (argc != 2) return fputs("Start this program through the launcher that was built with it.\n", stderr), 2;
  const int seconds = atoi(argv[1]);
  sdk_map(CLIENT_BASE, CLIENT_BYTES);
  input = sdk_map(0, MESSAGE_BYTES);
  aside = sdk_map(0, MESSAGE_BYTES);
  output = sdk_map(0, MESSAGE_BYTES + FLUSH_WORDS * 8);
  stdout = stderr = fopencookie(NULL, "w", (cookie_io_functions_t){.write = print});
  setvbuf(stdout, NULL, _IONBF, 0);
  catch_faults();
  kit_setup();
  snapshot_take();
  for (;;) {
    size_t bytes = receive(input);
    limit_time(seconds);
    uint32_t result = run(input, input + WORDS(bytes));
    limit_time(0);
    append(RECORD_DONE, &result, sizeof result);
  }
}
