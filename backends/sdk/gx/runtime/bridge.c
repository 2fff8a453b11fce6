/* Passes GX calls and the bytes of the write-gather pipe on to the GX library, and answers what needs no GPU. */
#define _GNU_SOURCE
#include <gccore.h>
#include <string.h>
#include "runner.h"

enum { PIPE_BYTES = 1 << 20, LONGEST_CALL = 256, CACHE_LINE = 32, FLUSH_PIECE = 1 << 18 };
enum { REMEMBERED_CALLS = 4096, RAM_BYTES = 88 << 20, MOST_POLLS = 10000 };

/* An address inside the call that was made to the running function. */
#define CALLER ((u32)__builtin_return_address(0) - 4)

#define UNSET_32 (INT32_MIN + 0x1badc0de)
#define UNSET_64 (INT64_MIN + 0x1badc0de)
#define UNSET_FLOAT 0x1.badc0dep999

static const WGPipe untouched = {UNSET_32, UNSET_32, UNSET_32, UNSET_32, UNSET_64, UNSET_64, UNSET_FLOAT};
static WGPipe slot;
static bool slot_is_out;
/* The address that wrote the first byte, and then the bytes. */
static struct { u32 writer; u8 bytes[PIPE_BYTES]; } *pipe;
static size_t pipe_bytes;
static u32 slot_writer;
static u16 sync_token;
static GXDrawSyncCallback sync_callback;
static int polls, frame_height;

/* Answers to pure calls. They outlast the reset between scenes, and save most of the waiting. */
static struct answer { u32 question_bytes, question[LONGEST_CALL / 4], reply[LONGEST_CALL / 4]; } *answers;

/* From draw_inputs.c. The second returns whether it could send all the memory that a draw would read. */
void gx_lose_track(void);
bool gx_send_draw_inputs(void);

/* Whether the last GX call was GX_Begin, so that the pipe holds vertices. */
static bool is_in_draw;

void gx_after_Begin(u32 primitive, u32 format, u16 count) { is_in_draw = true; }

/* The memory that a draw reads is copied before the driver can change it. */
static void send_pipe(void) {
  if (!pipe_bytes) return;
  if (!is_in_draw) gx_lose_track();
  if (gx_send_draw_inputs()) sdk_send(RECORD_VERTICES, pipe, sizeof pipe->writer + pipe_bytes);
  else sdk_ask(RECORD_PIPE, pipe, sizeof pipe->writer + pipe_bytes, NULL);
  pipe_bytes = 0;
}

static void put(u32 writer, const void *data, size_t bytes) {
  if (pipe_bytes + bytes > PIPE_BYTES) send_pipe();
  if (!pipe_bytes) pipe->writer = writer;
  memcpy(pipe->bytes + pipe_bytes, data, bytes);
  pipe_bytes += bytes;
}

#define TAKE(member, type) if (slot.member != untouched.member) return put(slot_writer, &(type){slot.member}, sizeof(type))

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
  slot_writer = CALLER;
  return &slot;
}

void gx_write(const void *data, size_t bytes) {
  take_slot();
  put(CALLER, data, bytes);
}

void kit_setup(void) {
  pipe = sdk_map(0, sizeof *pipe);
  answers = sdk_map(0, REMEMBERED_CALLS * sizeof *answers);
}

void kit_begin(int width, int height) {
  extern char _edata;
  frame_height = height;
  sdk_send(RECORD_LOADED, &(u32){(u32)&_edata}, sizeof(u32));
}

/* OpenGX has a stencil buffer only if the program asks for one. These are the flags that SDL gives it. */
void kit_create_stencil(int bits) {
  enum { EIGHT_BITS = 2 };
  extern void ogx_stencil_create(int flags) __attribute__((weak));
  /* A direct call to a weak name would make the linker give the data segment code. */
  void (*volatile create)(int) = ogx_stencil_create;
  if (create) create(bits > 4 ? EIGHT_BITS : 0);
}

void kit_returned(void) {
  polls = 0;
  take_slot();
  send_pipe();
}

void kit_end(void) {}

/* A record is the caller's address and then the question. A known one is still sent, for its warnings, and
   leaves the process as an unknown one does: whether it is known depends on earlier scenes. */
static void ask_pure(const u32 *record, size_t bytes, void *reply, size_t reply_bytes) {
  const size_t question_bytes = bytes - 4;
  u32 hash = 0;
  for (size_t i = 1; i < bytes / 4; i++) hash = (hash ^ record[i]) * 0x9e3779b1 + (hash >> 15);
  struct answer *known = answers + (hash >> 16) % REMEMBERED_CALLS;
  if (known->question_bytes == question_bytes && !memcmp(known->question, record + 1, question_bytes)) {
    sdk_send(RECORD_GX_CALL, record, bytes);
  } else {
    known->question_bytes = 0;
    sdk_ask(RECORD_GX_QUESTION, record, bytes, known->reply);
    memcpy(known->question, record + 1, question_bytes);
    known->question_bytes = question_bytes;
  }
  memcpy(reply, known->reply, reply_bytes);
  sdk_clear_stack(1024);
}

u32 gx_call(int waiting, const void *object, size_t object_bytes, const u32 *words, size_t bytes) {
  u32 record[LONGEST_CALL / 4], result = 0;
  const size_t record_bytes = 4 + bytes + object_bytes;
  void *reply = object_bytes ? (void *)object : &result;
  kit_returned();
  is_in_draw = false;
  record[0] = CALLER;
  memcpy(record + 1, words, bytes);
  if (object_bytes) memcpy((char *)(record + 1) + bytes, object, object_bytes);
  if (waiting == GX_CALL_PURE) ask_pure(record, record_bytes, reply, object_bytes ?: sizeof result);
  else if (waiting == GX_CALL_WAITS) sdk_ask(RECORD_GX_QUESTION, record, record_bytes, reply);
  else sdk_send(RECORD_GX_CALL, record, record_bytes);
  return result;
}

/* The processor writes whole cache lines back. */
void DCFlushRange(const void *start, u32 bytes) {
  if (!bytes || bytes > RAM_BYTES) return;
  kit_returned();
  const u32 end = ((u32)start + bytes + CACHE_LINE - 1) & -CACHE_LINE;
  for (u32 at = (u32)start & -CACHE_LINE; at < end; at += FLUSH_PIECE) {
    sdk_send_memory(RECORD_FLUSH, (void *)at, end - at < FLUSH_PIECE ? end - at : FLUSH_PIECE);
  }
}

GXFifoObj *GX_Init(void *fifo, u32 bytes) {
  static GXFifoObj object;
  return &object;
}

u32 GX_SetDispCopyYScale(f32 scale) { return frame_height * scale; }

void GX_CopyDisp(void *display, u8 clear) {
  kit_returned();
  sdk_send(RECORD_DISPLAY, "", 0);
  sdk_show_frame();
  if (clear) sdk_send(RECORD_DISPLAY_CLEAR, &(u32){CALLER}, sizeof(u32));
}

/* The model has always finished drawing, so a token is reached as soon as it is sent. */
void GX_SetDrawSync(u16 token) {
  kit_returned();
  sync_token = token;
  if (sync_callback) sync_callback(token);
}

/* The token cannot change while the driver does nothing but ask for it, here or on a console. */
u16 GX_GetDrawSync(void) {
  if (++polls > MOST_POLLS) sdk_hang("waited for ever for a draw-sync token that it has not sent");
  return sync_token;
}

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
