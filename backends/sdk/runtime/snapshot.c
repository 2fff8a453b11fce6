/* Puts the whole process back as it was at start-up: globals, thread-locals, heap and stack.
   A fork for each scene would do the same, but qemu would translate the driver's code again every time. */
#define _GNU_SOURCE
#include <link.h>
#include <malloc.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include "runner.h"

static struct { char *start, *copy; size_t bytes; } ranges[8];
static int range_count;
static char *heap_top;

/* The snapshot covers one contiguous heap. This also keeps a shrinking block in place, as newlib does. */
__attribute__((constructor(101))) static void keep_heap_contiguous(void) {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
}

static void add_range(void *start, size_t bytes) {
  ranges[range_count].start = start;
  ranges[range_count].bytes = bytes;
  ranges[range_count++].copy = sdk_map(0, bytes + 1);
}

static int add_segments(struct dl_phdr_info *program, size_t size, void *unused) {
  for (int i = 0; i < program->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &program->dlpi_phdr[i];
    if (segment->p_type == PT_TLS) add_range(program->dlpi_tls_data, segment->p_memsz);
    if (segment->p_type == PT_LOAD && segment->p_flags & PF_W) add_range((void *)segment->p_vaddr, segment->p_memsz);
  }
  return 1;
}

void snapshot_take(void) {
  size_t heap_bytes = mallinfo2().arena;
  heap_top = sbrk(0);
  add_range(heap_top - heap_bytes, heap_bytes);
  dl_iterate_phdr(add_segments, NULL);
  for (int i = 0; i < range_count; i++) {
    memcpy(ranges[i].copy, ranges[i].start, ranges[i].bytes);
    mprotect(ranges[i].copy, ranges[i].bytes, PROT_READ);
  }
}

void snapshot_restore(void) {
  char stack[32 << 10];
  if (brk(heap_top)) sdk_fail("the heap could not be reset");
  for (int i = 0; i < range_count; i++) memcpy(ranges[i].start, ranges[i].copy, ranges[i].bytes);
  explicit_bzero(stack, sizeof stack);
}
