/* Turns crashes and hangs into records. */
#define _GNU_SOURCE
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>
#include "runner.h"

enum { SIGNAL_STACK_BYTES = 1 << 17, PAGE_BYTES = 4096, TICKS_A_SECOND = 4, SLEEP_FACTOR = 10, MOST_FRAMES = 24 };

/* Where a fault in the runtime's own probing lands. */
static jmp_buf after_bad_probe;
static volatile int probing;
static int time_limit;
static const ucontext_t *interrupted;
static volatile int busy_ticks, seconds_passed;
static volatile struct { uint32_t count, addresses[MOST_FRAMES]; } stack;

int sdk_can_read(const void *address, size_t bytes) {
  if (_setjmp(after_bad_probe)) return probing = 0;
  probing = 1;
  for (size_t at = 0; at < bytes; at += PAGE_BYTES) (void)((volatile const char *)address)[at];
  if (bytes) (void)((volatile const char *)address)[bytes - 1];
  probing = 0;
  return 1;
}

static int add_frame(uint32_t address) {
  stack.addresses[stack.count++] = address;
  return stack.count < MOST_FRAMES;
}

/* A driver that has overwritten its stack gives the frames up to the damage. */
static void send_stack(void) {
  if (!_setjmp(after_bad_probe)) {
    probing = 1;
    if (interrupted) add_frame(kit_program_counter(interrupted));
    kit_walk_stack(interrupted, add_frame);
  }
  probing = 0;
  sdk_send(RECORD_STACK, (const void *)stack.addresses, stack.count * sizeof *stack.addresses);
}

/* The C library writes its own last words, such as those on a damaged heap, straight to the descriptor. */
static void send_last_words(void) {
  char text[256];
  const off_t end = lseek(STDERR_FILENO, 0, SEEK_CUR), start = end > (off_t)sizeof text ? end - sizeof text : 0;
  const ssize_t bytes = pread(STDERR_FILENO, text, end - start, start);
  if (bytes > 0) sdk_send(RECORD_PRINT, text, bytes);
  lseek(STDERR_FILENO, 0, SEEK_SET);
}

static _Noreturn void end_with(uint32_t kind, const char *reason) {
  static int is_ending;
  if (is_ending++) _exit(1);
  /* In the middle of an exchange the pipes are out of step, so the process cannot go on. */
  const int can_go_on = !sdk_talking++;
  send_last_words();
  /* A hang without a reason is the timer's, and where that strikes is a matter of chance. */
  if (*reason) send_stack();
  sdk_send(kind, reason, strlen(reason));
  sdk_flush();
  if (can_go_on) host_recover();
  _exit(1);
}

#define FORMAT(text) \
  char text[256]; \
  va_list arguments; \
  va_start(arguments, format); \
  vsnprintf(text, sizeof text, format, arguments); \
  va_end(arguments)

void sdk_fail(const char *format, ...) {
  FORMAT(reason);
  end_with(RECORD_CRASH, reason);
}

void sdk_warn(const char *format, ...) {
  FORMAT(message);
  sdk_send(RECORD_WARNING, message, strlen(message));
}

void sdk_hang(const char *reason) { end_with(RECORD_HANG, reason); }

static void on_fault(int signal, siginfo_t *info, void *context) {
  const unsigned address = kit_program_counter(context);
  if (probing) _longjmp(after_bad_probe, 1);
  if (sdk_take_breakpoint(address) || (signal == SIGILL && kit_mend_instruction(address))) return;
  interrupted = context;
  if (signal == SIGABRT) sdk_fail("SIGABRT");
  sdk_fail("SIG%s on address 0x%08X", sigabbrev_np(signal), (uintptr_t)info->si_addr);
}

/* The limit is on processor time, so a busy machine does not turn a slow case into a hang. The wall clock
   only catches a driver that sleeps, and stands still while the suite is being waited for. */
static void on_tick(int signal) {
  if (signal == SIGPROF) busy_ticks++;
  else if (!sdk_talking) seconds_passed++;
  if (sdk_talking) return;
  if (busy_ticks > time_limit * TICKS_A_SECOND || seconds_passed > time_limit * SLEEP_FACTOR) sdk_hang("");
}

void sdk_restart_timer(void) { busy_ticks = seconds_passed = 0; }

/* No signal is blocked in a handler, so that one can be left with a plain jump. */
void sdk_catch_faults(int seconds) {
  static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
  const struct sigaction fault = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
  const struct sigaction tick = {.sa_handler = on_tick, .sa_flags = SA_ONSTACK | SA_NODEFER | SA_RESTART};
  const struct timeval short_tick = {.tv_usec = 1000000 / TICKS_A_SECOND}, second = {.tv_sec = 1};
  time_limit = seconds;
  dup2(memfd_create("stderr", 0), STDERR_FILENO);
  sigaltstack(&(stack_t){.ss_sp = sdk_map(0, SIGNAL_STACK_BYTES), .ss_size = SIGNAL_STACK_BYTES}, NULL);
  for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) sigaction(faults[i], &fault, NULL);
  sigaction(SIGPROF, &tick, NULL);
  sigaction(SIGALRM, &tick, NULL);
  setitimer(ITIMER_PROF, &(struct itimerval){short_tick, short_tick}, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){second, second}, NULL);
}
