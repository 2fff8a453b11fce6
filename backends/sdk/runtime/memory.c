/* The heap, and memory beside it. */
#include <malloc.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include "runner.h"

/* glibc writes a random key into freed blocks, where a careless driver would read it. There is no call to set the
   key, so it is found by its value. */
static void fix_freed_block_key(void) {
  extern uintptr_t __bss_start[], _end[];
  uintptr_t *volatile block = malloc(4 * sizeof *block);
  free(block);
  const uintptr_t key = block[1];
  block = malloc(4 * sizeof *block);
  for (uintptr_t *word = (uintptr_t *)((uintptr_t)__bss_start & -sizeof key); key && word < _end; word++) {
    if (*word == key) *word = 0x5ca1ab1e;
  }
}

/* The snapshot covers one contiguous heap, and the GX kit needs it inside the console's RAM. This also keeps a
   shrinking block in place, as newlib does. */
__attribute__((constructor(101))) static void set_up_heap(void) {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  fix_freed_block_key();
}

void *sdk_map(uintptr_t address, size_t bytes) {
  void *memory = mmap((void *)address, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory != MAP_FAILED && (!address || memory == (void *)address)) return memory;
  dprintf(STDERR_FILENO, "cannot map %zu bytes at 0x%08X\n", bytes, address);
  _exit(1);
}

void sdk_clear_stack(size_t bytes) {
  char unused[bytes];
  explicit_bzero(unused, bytes);
}
