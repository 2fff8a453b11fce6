/* The two pipes to the suite. wire.ts describes what passes through them. */
#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include "runner.h"

enum { FLUSH_WORDS = 1 << 13, LARGE_BYTES = 1024 };

volatile int sdk_talking;
uint32_t sdk_call;
static uint32_t announced_call;
static uint32_t *aside, *output;
static volatile size_t output_words;
/* Waiting does not reset it, so the moments of flushing do not depend on what earlier scenes left in a cache. */
static size_t words_towards_flush;

static void write_exactly(const char *next, size_t bytes) {
  sdk_talking++;
  for (ssize_t done; bytes; next += done, bytes -= done) {
    if ((done = write(RECORD_FD, next, bytes)) < 0) _exit(1);
  }
  sdk_talking--;
}

static void read_exactly(void *buffer, size_t bytes) {
  for (ssize_t done; bytes; buffer = (char *)buffer + done, bytes -= done) {
    if ((done = read(COMMAND_FD, buffer, bytes)) <= 0) _exit(0);
  }
}

void sdk_flush(void) {
  sdk_talking++;
  write_exactly((const char *)output, output_words * 4);
  output_words = 0;
  sdk_talking--;
}

/* A record counts only once it is whole, so a signal never leaves half of one. */
static void append(uint32_t kind, const void *payload, size_t bytes) {
  uint32_t *record = output + output_words;
  record[0] = kind;
  record[1] = bytes;
  memcpy(record + 2, payload, bytes);
  output_words += 2 + WORDS(bytes);
}

static void announce_call(void) {
  if (announced_call != sdk_call) append(RECORD_CALL, &sdk_call, sizeof sdk_call);
  announced_call = sdk_call;
}

static void count_towards_flush(size_t bytes) {
  enum { MOST_HEADER_WORDS = 6 };
  if ((words_towards_flush += MOST_HEADER_WORDS + WORDS(bytes)) <= FLUSH_WORDS) return;
  words_towards_flush = 0;
  sdk_flush();
}

void sdk_send(uint32_t kind, const void *payload, size_t bytes) {
  if (bytes > MESSAGE_BYTES) sdk_fail("the driver passed %zu bytes at once, more than a console has", bytes);
  announce_call();
  append(kind, payload, bytes);
  count_towards_flush(bytes);
}

/* A GPU can read where the processor cannot, so a bad address is no crash. */
void sdk_send_memory(uint32_t kind, const void *address, size_t bytes) {
  if (!sdk_can_read(address, bytes)) bytes = 0;
  announce_call();
  sdk_talking++;
  append(kind, &address, sizeof address);
  output[output_words - 2] += bytes;
  /* A large block goes straight to the pipe, since copying is slow under qemu. */
  size_t direct = bytes > LARGE_BYTES ? bytes & -4 : 0;
  if (direct) {
    sdk_flush();
    write_exactly(address, direct);
  }
  memcpy(output + output_words, (const char *)address + direct, bytes - direct);
  output_words += WORDS(bytes - direct);
  count_towards_flush(bytes);
  sdk_talking--;
}

size_t sdk_receive(uint32_t *buffer) {
  uint32_t bytes;
  sdk_talking++;
  sdk_flush();
  read_exactly(&bytes, sizeof bytes);
  read_exactly(buffer, bytes);
  sdk_talking--;
  return bytes;
}

void sdk_ask(uint32_t kind, const void *payload, size_t bytes, void *reply) {
  sdk_talking++;
  sdk_send(kind, payload, bytes);
  for (const uint32_t *word = aside + 1;;) {
    bytes = sdk_receive(aside) - 4;
    if (aside[0] == COMMAND_LOAD) sdk_send_memory(RECORD_MEMORY, (void *)word[0], word[1]);
    else if (aside[0] == COMMAND_STORE) memcpy((void *)word[0], word + 1, bytes - 4);
    else break;
  }
  sdk_talking--;
  if (bytes) memcpy(reply, aside + 1, bytes);
}

static ssize_t print(void *unused, const char *text, size_t bytes) {
  sdk_send(RECORD_PRINT, text, bytes);
  return bytes;
}

void sdk_open_pipes(void) {
  aside = sdk_map(0, MESSAGE_BYTES);
  output = sdk_map(0, MESSAGE_BYTES + FLUSH_WORDS * 8);
  stdout = stderr = fopencookie(NULL, "w", (cookie_io_functions_t){.write = print});
  setvbuf(stdout, NULL, _IONBF, 0);
}
