/* Puts the process back as it was at start-up: globals, thread-locals and heap.
   A fork for each scene would do the same, but qemu would translate the driver's code again every time. */
#define _GNU_SOURCE
#include <link.h>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#include "runner.h"

/* The contents are in a file, since the kernel copies much faster than emulated code does. This table is
   read-only and at a fixed address, so that no stray write by the driver can spoil a reset. */
static struct snapshot {
  int file, range_count;
  char *heap_top;
  struct { char *start; size_t bytes; off_t offset; } ranges[8];
} *const snapshot = (struct snapshot *)SNAPSHOT_TABLE;

static void add_range(void *start, size_t bytes) {
  snapshot->ranges[snapshot->range_count].start = start;
  snapshot->ranges[snapshot->range_count].bytes = bytes;
  snapshot->ranges[snapshot->range_count++].offset = lseek(snapshot->file, 0, SEEK_CUR);
  if (write(snapshot->file, start, bytes) != (ssize_t)bytes) sdk_fail("the process could not be saved");
}

static void add_segments(const struct dl_phdr_info *program) {
  for (int i = 0; i < program->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &program->dlpi_phdr[i];
    if (segment->p_type == PT_TLS) add_range(program->dlpi_tls_data, segment->p_memsz);
    if (segment->p_type == PT_LOAD && segment->p_flags & PF_W) add_range((void *)segment->p_vaddr, segment->p_memsz);
  }
}

/* The segments are saved after the walk, which holds a lock that lies in one of them. */
static int find_program(struct dl_phdr_info *program, size_t size, void *found) {
  *(struct dl_phdr_info *)found = *program;
  return 1;
}

void snapshot_take(void) {
  struct dl_phdr_info program;
  size_t heap_bytes = mallinfo2().arena;
  sdk_map(SNAPSHOT_TABLE, sizeof *snapshot);
  snapshot->file = memfd_create("snapshot", 0);
  snapshot->heap_top = sbrk(0);
  dl_iterate_phdr(find_program, &program);
  add_range(snapshot->heap_top - heap_bytes, heap_bytes);
  add_segments(&program);
  mprotect(snapshot, sizeof *snapshot, PROT_READ);
}

void snapshot_restore(void) {
  if (brk(snapshot->heap_top)) _exit(1);
  for (int i = 0; i < snapshot->range_count; i++) {
    const ssize_t bytes = snapshot->ranges[i].bytes;
    if (pread(snapshot->file, snapshot->ranges[i].start, bytes, snapshot->ranges[i].offset) != bytes) _exit(1);
  }
}
