/* Texture memory and the twiddling loader. */
#include <kos.h>
#include "runner.h"

/* On a console the frames and the TA's buffers take about the first 3 MiB. */
enum { POOL_START = PVR_RAM_INT_BASE + (3 << 20), POOL_END = PVR_RAM_INT_BASE + PVR_RAM_SIZE };

/* In order of address. The first block is empty and marks the start of the pool. */
static struct block { uintptr_t start, end; struct block *next; } blocks = {POOL_START, POOL_START};

pvr_ptr_t pvr_mem_malloc(size_t bytes) {
  for (struct block *before = &blocks; before; before = before->next) {
    if ((before->next ? before->next->start : POOL_END) - before->end < bytes) continue;
    struct block *block = malloc(sizeof *block);
    *block = (struct block){before->end, before->end + ((bytes + 31) & -32), before->next};
    before->next = block;
    return (pvr_ptr_t)block->start;
  }
  return NULL;
}

void pvr_mem_free(pvr_ptr_t pointer) {
  for (struct block *before = &blocks, *block; (block = before->next); before = block) {
    if (block->start != (uintptr_t)pointer) continue;
    before->next = block->next;
    return free(block);
  }
  if (pointer) sdk_fail("pvr_mem_free was given %p, which is not allocated", pointer);
}

size_t pvr_mem_available(void) {
  size_t bytes = POOL_END - POOL_START;
  for (struct block *block = &blocks; block; block = block->next) bytes -= block->end - block->start;
  return bytes;
}

/* Bits of y and x alternate within a square of the shorter side, and the squares follow each other. */
static uint32_t twiddle(uint32_t x, uint32_t y, uint32_t side) {
  uint32_t index = (x / side + y / side) * side * side;
  for (uint32_t bit = 1; bit < side; bit *= 2) index += (y & bit) * bit + (x & bit) * bit * 2;
  return index;
}

void pvr_txr_load_ex(const void *from, pvr_ptr_t to, uint32_t width, uint32_t height, uint32_t flags) {
  size_t size = flags & PVR_TXRLOAD_FMT_MASK;
  if (size != PVR_TXRLOAD_8BPP && size != PVR_TXRLOAD_16BPP) sdk_fail("the PVR kit twiddles 8- and 16-bit texels only");
  size_t bytes = size == PVR_TXRLOAD_16BPP ? 2 : 1;
  for (uint32_t i = 0; i < width * height; i++) {
    uint32_t y = flags & PVR_TXRLOAD_INVERT_Y ? height - 1 - i / width : i / width;
    memcpy((char *)to + twiddle(i % width, y, width < height ? width : height) * bytes, (char *)from + i * bytes, bytes);
  }
}
