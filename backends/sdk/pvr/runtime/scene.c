/* Scenes and lists. Where a debug build of KallistiOS refuses a call, so does the kit. */
#include <kos.h>
#include "kos_runtime.h"
#include "runner.h"

enum { LISTS = 5, NO_LIST = -1, TILES = 20 * 15, FRAME_BYTES = 640 * 480 * 2, TILE_ENTRY_BYTES = 24, TILE_HEADER_BYTES = 72 };
/* The TA stores at least a position and a colour for each vertex. */
enum { LEAST_VERTEX_BYTES = 16 };

static pvr_init_params_t settings;
static bool is_started;
static int open_list = NO_LIST;
static unsigned closed_lists;
static size_t vertex_bytes;
static struct { uint32_t address, width, height, stride; } target;
/* In DMA mode, where each list is gathered until the scene is finished. */
static struct { char *base; size_t size, used; } gathered[LISTS];

static size_t aligned(size_t bytes) { return (bytes + 127) & -128; }

/* What a console at 640 by 480 needs twice over, ahead of its textures. */
static size_t buffer_bytes(void) {
  size_t pointer_bytes = 0;
  for (int list = 0; list < LISTS; list++) pointer_bytes += 4 * settings.opb_sizes[list] * TILES;
  return aligned(settings.vertex_buf_size) + aligned(pointer_bytes * (1 + settings.opb_overflow_count)) +
         aligned(TILE_HEADER_BYTES + TILE_ENTRY_BYTES * (TILES + 1)) + FRAME_BYTES;
}

/* The registers get the values that KallistiOS starts them with, but dithering is off: it is no choice of
   the driver, and it moves a colour by more than the one step that cases allow. */
int pvr_init(const pvr_init_params_t *parameters) {
  if (is_started) return sdk_warn("pvr_init was called twice, and KallistiOS ignores the second call"), -1;
  if (parameters->fsaa_enabled) sdk_fail("the PVR kit does not model horizontal anti-aliasing");
  is_started = true;
  settings = *parameters;
  kos_start_texture_pool(2 * buffer_bytes());
  pvr_set_presort_mode(parameters->autosort_disabled);
  pvr_set_zclip(0.0001f);
  PVR_SET(PVR_FB_CFG_2, KOS_RGB565);
  PVR_SET(PVR_FOG_TABLE_COLOR, 0x7f7f7f);
  PVR_SET(PVR_FOG_VERTEX_COLOR, 0x7f7f7f);
  PVR_SET(PVR_FOG_DENSITY, 0xff07);
  PVR_SET(PVR_COLOR_CLAMP_MAX, 0xffffffff);
  return 0;
}

int pvr_init_defaults(void) {
  return pvr_init(&(pvr_init_params_t){{PVR_BINSIZE_16, 0, PVR_BINSIZE_16}, 512 << 10, .opb_overflow_count = 3});
}

int pvr_shutdown(void) {
  if (!is_started) return -1;
  return is_started = false;
}

int pvr_wait_ready(void) { return 0; }

int pvr_get_stats(pvr_stats_t *stats) {
  *stats = (pvr_stats_t){.frame_last_time = 1000000000 / FRAMES_A_SECOND, .frame_rate = FRAMES_A_SECOND};
  stats->frame_count = stats->vbl_count = sdk_frames_shown;
  for (int list = 0; list < LISTS; list++) stats->enabled_list_mask |= !!settings.opb_sizes[list] << list;
  return 0;
}

int pvr_get_vbl_count(void) { return sdk_frames_shown; }

/* As in KallistiOS, a channel outside 0 to 1 spills into its neighbours. */
void pvr_set_bg_color(float r, float g, float b) {
  uint32_t color = (int)(r * 255) << 16 | (int)(g * 255) << 8 | (int)(b * 255);
  sdk_send(RECORD_BACKGROUND, &color, sizeof color);
}

void pvr_scene_begin(void) {
  open_list = NO_LIST;
  closed_lists = vertex_bytes = target.address = 0;
  for (int list = 0; list < LISTS; list++) gathered[list].used = 0;
  sdk_send(RECORD_SCENE, "", 0);
}

int pvr_scene_begin_rtt(pvr_ptr_t texture, uint32_t width, uint32_t height, uint32_t stride) {
  if (!texture || !width || !height || stride < width || stride % 4) return -1;
  if (width > 1024 || height > 1024 || (uintptr_t)texture - PVR_RAM_INT_BASE + 2ull * stride * height > PVR_RAM_SIZE) {
    sdk_fail("a scene of %u by %u cannot be drawn at %p", width, height, texture);
  }
  pvr_scene_begin();
  target = (typeof(target)){(uintptr_t)texture, width, height, stride};
  return 0;
}

void pvr_scene_begin_txr(pvr_ptr_t texture, uint32_t *width, uint32_t *height) {
  pvr_scene_begin_rtt(texture, vid_mode->width, vid_mode->height, *width);
}

void kos_send_to_ta(const void *data, size_t bytes) {
  if (open_list != NO_LIST && !settings.opb_sizes[open_list]) {
    sdk_warn("list %d was used although pvr_init gave it no bins, so a console would not draw it", open_list);
  }
  const size_t before = vertex_bytes;
  for (const uint32_t *block = data; (const char *)(block + 8) <= (const char *)data + bytes; block += 8) {
    if ((*block | 1 << 28) == PVR_CMD_VERTEX_EOL) vertex_bytes += LEAST_VERTEX_BYTES;
  }
  if (is_started && before <= (size_t)settings.vertex_buf_size && vertex_bytes > (size_t)settings.vertex_buf_size) {
    sdk_warn("the frame's vertices would overflow the %d bytes that pvr_init set aside for them", settings.vertex_buf_size);
  }
  if (sdk_frame_matters || target.address) sdk_send(RECORD_TA, data, bytes);
}

static bool is_gathered(int list) { return settings.dma_enabled && gathered[list].base; }

int pvr_list_begin(pvr_list_t list) {
  if (list >= LISTS) sdk_fail("there is no list %u", list);
  if (!settings.dma_enabled && closed_lists >> list & 1) {
    return sdk_warn("list %u was opened again after it was closed, which KallistiOS refuses", list), -1;
  }
  if (open_list != (int)list) pvr_list_finish();
  open_list = list;
  sq_lock(PVR_TA_INPUT);
  return 0;
}

int pvr_list_finish(void) {
  if (open_list == NO_LIST) return -1;
  if (!is_gathered(open_list)) {
    closed_lists |= 1 << open_list;
    sdk_send(RECORD_LIST_END, "", 0);
  }
  open_list = NO_LIST;
  return 0;
}

int pvr_prim(const void *data, size_t bytes) {
  if (open_list == NO_LIST) return sdk_warn("pvr_prim was called with no list open, which KallistiOS refuses"), -1;
  if (is_gathered(open_list)) return pvr_list_prim(open_list, data, bytes);
  if ((uintptr_t)data % 8) return sdk_warn("pvr_prim was given data that is not 8-aligned, which KallistiOS refuses"), -1;
  kos_send_to_ta(data, bytes & -32);
  return 0;
}

/* KallistiOS uses each half of the buffer for every other frame. */
void *pvr_set_vertbuf(pvr_list_t list, void *buffer, size_t bytes) {
  if (list >= LISTS || !settings.dma_enabled || (uintptr_t)buffer % 32 || bytes % 64) {
    sdk_fail("pvr_set_vertbuf needs DMA mode, a list, and a 32-aligned buffer of whole 64 bytes");
  }
  void *before = gathered[list].base;
  gathered[list] = (typeof(gathered[0])){buffer, bytes / 2};
  return before;
}

void *pvr_vertbuf_tail(pvr_list_t list) { return gathered[list].base + gathered[list].used; }

void pvr_vertbuf_written(pvr_list_t list, size_t bytes) {
  if ((gathered[list].used += bytes) >= gathered[list].size) sdk_fail("the buffer of list %u is full", list);
}

int pvr_list_prim(pvr_list_t list, const void *data, size_t bytes) {
  void *tail = pvr_vertbuf_tail(list);
  pvr_vertbuf_written(list, bytes);
  memcpy(tail, data, bytes);
  return 0;
}

int pvr_scene_finish(void) {
  pvr_list_finish();
  for (int list = 0; list < LISTS; list++) {
    if (!is_gathered(list)) continue;
    kos_send_to_ta(gathered[list].base, gathered[list].used);
    sdk_send(RECORD_LIST_END, "", 0);
  }
  if (sdk_frame_matters || target.address) kos_send_memory();
  if (target.address) sdk_ask(RECORD_RENDER_TO_TEXTURE, &target, sizeof target, NULL);
  else {
    if (sdk_frame_matters) sdk_send(RECORD_RENDER, "", 0);
    sdk_show_frame();
  }
  return 0;
}
