/* The C library's time and entropy, made the same in every run. The linker sends the plain names here. */
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>
#include "runner.h"

enum { SECOND = 1000000, START_OF_2000 = 946684800 };

int __wrap_clock_gettime(clockid_t clock, struct timespec *out) {
  const uint64_t now = sdk_microseconds();
  *out = (struct timespec){(clock == CLOCK_REALTIME ? START_OF_2000 : 0) + now / SECOND, now % SECOND * 1000};
  return 0;
}

int __wrap_gettimeofday(struct timeval *out, void *zone) {
  const uint64_t now = sdk_microseconds();
  if (out) *out = (struct timeval){START_OF_2000 + now / SECOND, now % SECOND};
  return 0;
}

time_t __wrap_time(time_t *out) {
  const time_t now = START_OF_2000 + sdk_microseconds() / SECOND;
  return out ? *out = now : now;
}

clock_t __wrap_clock(void) { return sdk_microseconds() * CLOCKS_PER_SEC / SECOND; }
unsigned __wrap_sleep(unsigned seconds) { return sdk_sleep((uint64_t)seconds * SECOND), 0; }
int __wrap_usleep(unsigned microseconds) { return sdk_sleep(microseconds), 0; }

int __wrap_nanosleep(const struct timespec *time, struct timespec *left) {
  return sdk_sleep((uint64_t)time->tv_sec * SECOND + (time->tv_nsec + 999) / 1000), 0;
}

uint32_t __wrap_arc4random(void) {
  static unsigned short state[3] = {1, 2, 3};
  return jrand48(state);
}

ssize_t __wrap_getrandom(uint8_t *out, size_t bytes, unsigned flags) {
  for (size_t i = 0; i < bytes; i++) out[i] = __wrap_arc4random() >> 24;
  return bytes;
}

int __wrap_getentropy(uint8_t *out, size_t bytes) { return __wrap_getrandom(out, bytes, 0), 0; }
