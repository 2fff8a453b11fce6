/* Follows just enough state to know which memory a draw reads. Most draws read none, or a few small textures that
   can go along with them, and then the driver need not wait for the suite. */
#include <gccore.h>
#include "runner.h"

enum { STAGES = 16, MAPS = 8, LARGEST_SENT = 8 << 10, LARGEST_SIDE = 1024, WIDEST_TILE = 8, MOST_BYTES_A_TEXEL = 4 };

/* Display lists and raw commands change the state unseen. */
static bool is_unsure;
static u32 indexed_attributes, stage_count = 1;
/* As GX_Init leaves them. */
static u32 stage_maps[STAGES] = {0, 1, 2, 3, 4, 5, 6, 7, [8 ... 15] = GX_TEXMAP_NULL};
/* A texture of no bytes is one that cannot be sent. */
static struct { const void *image; size_t bytes; } textures[MAPS];

void gx_lose_track(void) { is_unsure = true; }
void gx_after_BeginDispList(const void *list, u32 capacity) { gx_lose_track(); }
void gx_after_CallDispList(const void *list, u32 bytes) { gx_lose_track(); }
void gx_after_ClearVtxDesc(void) { indexed_attributes = 0; }

void gx_after_SetVtxDesc(u32 attribute, u32 input) {
  if (attribute >= 32) return gx_lose_track();
  indexed_attributes &= ~(1u << attribute);
  indexed_attributes |= (u32)(input > GX_DIRECT) << attribute;
}

void gx_after_SetNumTevStages(u8 count) {
  if (count < 1 || count > STAGES) gx_lose_track();
  else stage_count = count;
}

void gx_after_SetTevOrder(u32 stage, u32 texcoord, u32 map, u32 channel) {
  if (stage >= STAGES || (map >= MAPS && map != GX_TEXMAP_NULL && map != GX_TEXMAP_DISABLE)) gx_lose_track();
  else stage_maps[stage] = map;
}

/* No format takes more than this. */
static size_t most_bytes(u32 width, u32 height, bool has_levels) {
  const size_t level = ((width + WIDEST_TILE - 1) & -WIDEST_TILE) * ((height + WIDEST_TILE - 1) & -WIDEST_TILE) * MOST_BYTES_A_TEXEL;
  return has_levels && width * height > 1 ? level + most_bytes((width + 1) / 2, (height + 1) / 2, true) : level;
}

void gx_after_LoadTexObj(const GXTexObj *texture, u32 map) {
  const u32 address = texture->address, width = texture->width, height = texture->height;
  const bool is_sound = address % 32 == 0 && width - 1 < LARGEST_SIDE && height - 1 < LARGEST_SIDE;
  if (map >= MAPS) return gx_lose_track();
  textures[map].image = (const void *)address;
  textures[map].bytes = is_sound ? most_bytes(width, height, texture->minFilter > GX_LINEAR) : 0;
}

bool gx_send_draw_inputs(void) {
  u32 used_maps = 0;
  if (is_unsure || indexed_attributes) return false;
  for (u32 stage = 0; stage < stage_count; stage++) {
    const u32 map = stage_maps[stage];
    if (map >= MAPS) continue;
    if (textures[map].bytes - 1 >= LARGEST_SENT || !sdk_can_read(textures[map].image, textures[map].bytes)) return false;
    used_maps |= 1 << map;
  }
  for (u32 map = 0; map < MAPS; map++) {
    if (used_maps >> map & 1) sdk_send_memory(RECORD_DRAW_INPUT, textures[map].image, textures[map].bytes);
  }
  return true;
}
