/* The console's address space: VRAM, registers and store queues where a driver expects them. */
#define _GNU_SOURCE
#include <kos.h>
#include <sys/mman.h>
#include "kos_runtime.h"
#include "runner.h"

enum { PAGE = 4096, BOOT_ROM_BYTES = 2 << 20, QUEUE_AREA_BYTES = 64 << 20, SYSTEM_REGISTER_BYTES = 0x2000 };

static vid_mode_t mode;
vid_mode_t *vid_mode = &mode;
static int vram_file;
static uintptr_t queue_top = MEM_AREA_SQ_BASE;

/* VRAM is a sparse file, so the kernel knows which pages the driver touched and can clear them at once. */
static void clear_vram(void) {
  if (ftruncate(vram_file, 0) || ftruncate(vram_file, PVR_RAM_SIZE)) sdk_fail("VRAM could not be cleared");
}

void kit_setup(void) {
  sdk_map(KOS_REGISTERS - SYSTEM_REGISTER_BYTES, SYSTEM_REGISTER_BYTES + KOS_REGISTER_BYTES);
  sdk_map(MEM_AREA_SQ_BASE, QUEUE_AREA_BYTES);
  sdk_map(KOS_QACR & -PAGE, PAGE);
  vram_file = memfd_create("vram", 0);
  clear_vram();
  mmap(sdk_map(PVR_RAM_INT_BASE, PVR_RAM_SIZE), PVR_RAM_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, vram_file, 0);
  /* Address 0 is the boot ROM, so reading through a null pointer is harmless there. Only qemu grants this. */
  mmap(NULL, BOOT_ROM_BYTES, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
}

void kit_begin(int width, int height) {
  mode = (vid_mode_t){width, height};
  PVR_SET(PVR_OBJECT_CLIP, KOS_UNWRITTEN);
}

void kit_create_stencil(int bits) {}
void kit_returned(void) {}

void kit_end(void) {
  clear_vram();
  memset((char *)KOS_REGISTERS - SYSTEM_REGISTER_BYTES, 0, SYSTEM_REGISTER_BYTES + KOS_REGISTER_BYTES);
  memset((void *)MEM_AREA_SQ_BASE, 0, queue_top - MEM_AREA_SQ_BASE);
  QACR0 = QACR1 = 0;
}

/* The console ignores an access past the registers, where a PC would fault. */
volatile uint32_t *kos_register(uint32_t offset) {
  static uint32_t nowhere;
  if (offset < KOS_REGISTER_BYTES) return (uint32_t *)(KOS_REGISTERS + offset);
  /* GLdc gives this register's whole address in every frame. It bears on speed alone. */
  if (offset == (KOS_REGISTERS & 0xffffff) + PVR_SPANSORT_CFG) return &nowhere;
  sdk_warn("the driver used register offset 0x%08x, which is past the last register", offset);
  return &nowhere;
}

void kos_send_memory(void) {
  for (off_t start, end = 0; (start = lseek(vram_file, end, SEEK_DATA)) >= 0;) {
    end = lseek(vram_file, start, SEEK_HOLE);
    sdk_send_memory(RECORD_VRAM, (char *)PVR_RAM_INT_BASE + start, end - start);
  }
  sdk_send_memory(RECORD_REGISTERS, (void *)KOS_REGISTERS, KOS_REGISTER_BYTES);
}

/* A write that leaves the processor through a store queue. */
static void bus_write(uintptr_t to, const void *from, size_t bytes) {
  uintptr_t physical = to & 0x1fffffff, area = physical & 0x1f800000;
  if (area == PVR_TA_INPUT) kos_send_to_ta(from, bytes);
  else if (area == PVR_TA_TEX_MEM || area == (PVR_RAM_INT_BASE & 0x1fffffff)) {
    memcpy((char *)PVR_RAM_INT_BASE + physical % PVR_RAM_SIZE, from, bytes);
  } else sdk_fail("a store queue was sent to 0x%08X, which is neither the TA nor texture memory", physical);
}

/* Main memory is the host's heap here, which may grow into addresses that are devices on the console. */
static int is_device(const void *address) {
  return address == (void *)PVR_TA_INPUT || (uintptr_t)address - PVR_RAM_INT_BASE < PVR_RAM_SIZE ||
         ((uintptr_t)address >> 24 == PVR_TA_TEX_MEM >> 24 && address >= sbrk(0));
}

static uintptr_t queue_target(uintptr_t queue) {
  return ((queue & 32 ? QACR1 : QACR0) & 0x1c) << 24 | (queue & KOS_SQ_OFFSET_MASK);
}

void sh4_pref(unsigned address) {
  if (address - MEM_AREA_SQ_BASE >= QUEUE_AREA_BYTES) return;
  address &= -32;
  if (address + 64 > queue_top) queue_top = address + 64;
  bus_write(queue_target(address), (void *)address, 32);
}

uint32_t *kos_sq_lock(uintptr_t to) {
  if (to) QACR0 = QACR1 = to >> 24 & 0x1c;
  return SQ_MASK_DEST(to);
}

void *kos_next_queue(void) {
  static uintptr_t queue = MEM_AREA_SQ_BASE;
  return (void *)(queue ^= 32);
}

void *sq_fast_cpy(void *queue, const void *from, size_t blocks) {
  bus_write(queue_target((uintptr_t)queue), sh4_memory((uintptr_t)from, 8), blocks * 32);
  return queue;
}

void *sq_cpy(void *to, const void *from, size_t bytes) {
  if ((uintptr_t)to % 32) sdk_warn("sq_cpy was given a destination that is not 32-aligned, which a store queue rounds down");
  from = sh4_memory((uintptr_t)from, 4);
  if (is_device(to)) bus_write((uintptr_t)to, from, bytes & -32);
  else memmove(to, from, bytes & -32);
  return to;
}

void *pvr_sq_load(void *to, const void *from, size_t bytes, int type) {
  bus_write(type == PVR_DMA_TA ? PVR_TA_INPUT : (uintptr_t)to, from, bytes);
  return to;
}

int pvr_dma_transfer(const void *from, uintptr_t to, size_t bytes, int type, bool wait, pvr_dma_callback_t done, void *data) {
  if ((uintptr_t)from % 32) return sdk_warn("a DMA source is not 32-aligned, which KallistiOS refuses"), -1;
  pvr_sq_load((void *)(PVR_RAM_INT_BASE + to % PVR_RAM_SIZE), from, bytes, type);
  if (done) done(data);
  return 0;
}

void *memset2(void *to, uint16_t value, size_t bytes) {
  for (size_t i = 0; i < bytes / 2; i++) ((uint16_t *)to)[i] = value;
  return to;
}

void *memset4(void *to, uint32_t value, size_t bytes) {
  for (size_t i = 0; i < bytes / 4; i++) ((uint32_t *)to)[i] = value;
  return to;
}

void *sq_set32(void *to, uint32_t value, size_t bytes) {
  uint32_t block[8];
  memset4(block, value, sizeof block);
  if (!is_device(to)) return memset4(to, value, bytes & -32);
  for (size_t at = 0; at + 32 <= bytes; at += 32) bus_write((uintptr_t)to + at, block, 32);
  return to;
}
