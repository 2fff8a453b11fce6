/* Passes GX calls and the bytes of the write-gather pipe on to the GX library, and answers what needs no GPU. */
#define _GNU_SOURCE
#include <gccore.h>
#include <string.h>
#include <sys/mman.h>
#include "runner.h"

enum { PIPE_BYTES = 1 << 20, LONGEST_CALL = 256, NEXT_INSTRUCTION = 32 };

#define UNSET_32 (INT32_MIN + 0x1badc0de)
#define UNSET_64 (INT64_MIN + 0x1badc0de)
#define UNSET_FLOAT 0x1.badc0dep999

static const WGPipe untouched = {UNSET_32, UNSET_32, UNSET_32, UNSET_32, UNSET_64, UNSET_64, UNSET_FLOAT};
static WGPipe slot;
static bool slot_is_out;
static u8 *pipe;
static size_t pipe_bytes;
static u16 sync_token;
static GXDrawSyncCallback sync_callback;

/* It waits, so that the memory that a draw reads is copied before the driver can change it. */
static void send_pipe(void) {
  if (pipe_bytes) sdk_ask(RECORD_PIPE, pipe, pipe_bytes, NULL);
  pipe_bytes = 0;
}

static void put(const void *data, size_t bytes) {
  if (pipe_bytes + bytes > PIPE_BYTES) send_pipe();
  memcpy(pipe + pipe_bytes, data, bytes);
  pipe_bytes += bytes;
}

#define TAKE(member, type) if (slot.member != untouched.member) return put(&(type){slot.member}, sizeof(type))

static void take_slot(void) {
  if (!slot_is_out) return;
  slot_is_out = false;
  TAKE(F32, f32);
  TAKE(U8, u8);
  TAKE(U16, u16);
  TAKE(U32, u32);
  TAKE(S8, s8);
  TAKE(S16, s16);
  TAKE(S32, s32);
}

WGPipe *gx_next_slot(void) {
  take_slot();
  slot = untouched;
  slot_is_out = true;
  return &slot;
}

void gx_write(const void *data, size_t bytes) {
  take_slot();
  put(data, bytes);
}

void kit_setup(void) {
  pipe = sdk_map(0, PIPE_BYTES);
}

void kit_begin(int width, int height) {
  extern char _edata;
  sdk_send(RECORD_LOADED, &(u32){(u32)&_edata}, sizeof(u32));
}

void kit_returned(void) {
  take_slot();
  send_pipe();
}

void kit_end(void) {}
unsigned kit_program_counter(const ucontext_t *interrupted) { return interrupted->uc_mcontext.uc_regs->gregs[NEXT_INSTRUCTION]; }

/* glibc's maths uses newer forms of mffs, such as mffscrni, counting on an older processor to ignore their extra
   bits. qemu 7.2 refuses them, so the bits are taken out. */
int kit_mend_instruction(unsigned address) {
  enum { MFFS = 0xfc00048e, OPCODE = 0xfc0007fe, EXTRA_BITS = 0x001ff800, PAGE = 4096 };
  u32 *instruction = (u32 *)address;
  if ((*instruction & OPCODE) != MFFS || !(*instruction & EXTRA_BITS)) return 0;
  if (mprotect((void *)(address & -PAGE), PAGE, PROT_READ | PROT_WRITE | PROT_EXEC)) return 0;
  *instruction &= ~EXTRA_BITS;
  __builtin___clear_cache(instruction, instruction + 1);
  return 1;
}

u32 gx_call(int waits, const void *object, size_t object_bytes, const u32 *words, size_t bytes) {
  char record[LONGEST_CALL];
  u32 result = 0;
  kit_returned();
  memcpy(record, words, bytes);
  if (object_bytes) memcpy(record + bytes, object, object_bytes);
  if (waits) sdk_ask(RECORD_GX_CALL, record, bytes + object_bytes, object_bytes ? (void *)object : &result);
  else sdk_send(RECORD_GX_CALL, record, bytes + object_bytes);
  return result;
}

/* The model has always finished drawing, so a token is reached as soon as it is sent. */
void GX_SetDrawSync(u16 token) {
  kit_returned();
  sync_token = token;
  if (sync_callback) sync_callback(token);
}

u16 GX_GetDrawSync(void) { return sync_token; }

GXDrawSyncCallback GX_SetDrawSyncCallback(GXDrawSyncCallback callback) {
  GXDrawSyncCallback before = sync_callback;
  sync_callback = callback;
  return before;
}

void GX_ReadBoundingBox(u16 *top, u16 *bottom, u16 *left, u16 *right) {
  u16 box[4];
  kit_returned();
  sdk_ask(RECORD_BOUNDING_BOX, "", 0, box);
  *left = box[0], *right = box[1], *top = box[2], *bottom = box[3];
}

void GX_GetTexObjAll(const GXTexObj *t, void **image, u16 *width, u16 *height, u8 *format, u8 *wrap_s, u8 *wrap_t, u8 *mipmap) {
  *image = GX_GetTexObjData(t), *width = GX_GetTexObjWidth(t), *height = GX_GetTexObjHeight(t);
  *format = t->format, *wrap_s = t->wrapS, *wrap_t = t->wrapT, *mipmap = t->mipmap;
}

/* The hardware keeps sixteenths, from 0 to 10. */
static f32 stored_lod(double lod) { return floor(16 * fmin(fmax(lod, 0), 10)) / 16; }

void GX_GetTexObjLOD(const GXTexObj *t, f32 *least, f32 *greatest) {
  *least = stored_lod(t->minLod), *greatest = stored_lod(t->maxLod);
}

void GX_GetTexObjFilterMode(const GXTexObj *t, u8 *minification, u8 *magnification) {
  *minification = t->minFilter, *magnification = t->magFilter == GX_LINEAR;
}
