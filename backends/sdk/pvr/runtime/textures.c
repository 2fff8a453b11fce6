/* Texture memory and the twiddling loader. */
#include <kos.h>
#include "kos_runtime.h"
#include "runner.h"

enum { POOL_END = PVR_RAM_INT_BASE + PVR_RAM_SIZE };

/* In order of address. The first block is empty and marks the start of the pool, which pvr_init sets. */
static struct block { uintptr_t start, end; struct block *next; } blocks = {POOL_END, POOL_END};

void kos_start_texture_pool(size_t offset) {
  if (offset > PVR_RAM_SIZE) sdk_fail("pvr_init was asked for buffers of %zu bytes, more than there is VRAM", offset);
  blocks = (struct block){PVR_RAM_INT_BASE + offset, PVR_RAM_INT_BASE + offset};
}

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
  size_t bytes = POOL_END - blocks.start;
  for (struct block *block = &blocks; block; block = block->next) bytes -= block->end - block->start;
  return bytes;
}

/* Bits of y and x alternate within a square of the shorter side, and the squares follow each other. */
static uint32_t twiddle(uint32_t x, uint32_t y, uint32_t side) {
  uint32_t index = (x / side + y / side) * side * side;
  for (uint32_t bit = 1; bit < side; bit *= 2) index += (y & bit) * bit + (x & bit) * bit * 2;
  return index;
}

static void set_nibble(uint8_t *bytes, uint32_t index, uint8_t value) {
  const int shift = index % 2 * 4;
  bytes[index / 2] = (bytes[index / 2] & ~(15 << shift)) | value << shift;
}

void pvr_txr_load_ex(const void *from, pvr_ptr_t to, uint32_t width, uint32_t height, uint32_t flags) {
  size_t size = flags & PVR_TXRLOAD_FMT_MASK;
  if (size < PVR_TXRLOAD_4BPP || size > PVR_TXRLOAD_16BPP) sdk_fail("pvr_txr_load_ex was given no texel size");
  size_t bytes = size == PVR_TXRLOAD_16BPP ? 2 : 1;
  for (uint32_t i = 0; i < width * height; i++) {
    uint32_t y = flags & PVR_TXRLOAD_INVERT_Y ? height - 1 - i / width : i / width;
    uint32_t place = twiddle(i % width, y, width < height ? width : height);
    if (size == PVR_TXRLOAD_4BPP) set_nibble(to, place, ((const uint8_t *)from)[i / 2] >> i % 2 * 4 & 15);
    else memcpy((char *)to + place * bytes, (char *)from + i * bytes, bytes);
  }
}
