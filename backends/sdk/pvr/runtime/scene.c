/* Scenes, lists and polygon headers. */
#include <kos.h>
#include "runner.h"

static int list_is_open;

/* The registers get the values that KallistiOS starts them with, but dithering is off: it is no choice of
   the driver, and it moves a colour by more than the one step that cases allow. */
int pvr_init(const pvr_init_params_t *parameters) {
  if (parameters->fsaa_enabled) sdk_fail("the PVR kit does not model horizontal anti-aliasing");
  pvr_set_presort_mode(parameters->autosort_disabled);
  pvr_set_zclip(0.0001f);
  PVR_SET(PVR_FB_CFG_2, KOS_RGB565);
  PVR_SET(PVR_FOG_TABLE_COLOR, 0x7f7f7f);
  PVR_SET(PVR_FOG_VERTEX_COLOR, 0x7f7f7f);
  PVR_SET(PVR_FOG_DENSITY, 0xff07);
  PVR_SET(PVR_COLOR_CLAMP_MAX, 0xffffffff);
  return 0;
}

int pvr_init_defaults(void) { return pvr_init(&(pvr_init_params_t){0}); }
int pvr_shutdown(void) { return 0; }
int pvr_wait_ready(void) { return 0; }
void pvr_scene_begin(void) { sdk_send(RECORD_SCENE, "", 0); }

/* As in KallistiOS, a channel outside 0 to 1 spills into its neighbours. */
void pvr_set_bg_color(float r, float g, float b) {
  uint32_t color = (int)(r * 255) << 16 | (int)(g * 255) << 8 | (int)(b * 255);
  sdk_send(RECORD_BACKGROUND, &color, sizeof color);
}

int pvr_list_begin(pvr_list_t list) {
  pvr_list_finish();
  list_is_open = 1;
  sq_lock(PVR_TA_INPUT);
  return 0;
}

int pvr_list_finish(void) {
  if (!list_is_open) return -1;
  sdk_send(RECORD_LIST_END, "", 0);
  return list_is_open = 0;
}

int pvr_prim(const void *data, size_t bytes) {
  if (!list_is_open) return -1;
  sdk_send(RECORD_TA, data, bytes);
  return 0;
}

#define FIELD(name, value) ((uint32_t)(value) << PVR_TA_##name##_SHIFT & PVR_TA_##name##_MASK)

void pvr_poly_compile(pvr_poly_hdr_t *header, const pvr_poly_cxt_t *c) {
  *header = (pvr_poly_hdr_t){
      PVR_CMD_POLYHDR | FIELD(CMD_TYPE, c->list_type) | FIELD(CMD_USERCLIP, c->gen.clip_mode) |
          FIELD(CMD_MODIFIER, c->fmt.modifier) | FIELD(CMD_MODIFIERMODE, c->gen.modifier_mode) |
          FIELD(CMD_CLRFMT, c->fmt.color) | FIELD(CMD_TXRENABLE, c->txr.enable) |
          FIELD(CMD_SPECULAR, c->gen.specular) | FIELD(CMD_SHADE, c->gen.shading) | FIELD(CMD_UVFMT, c->fmt.uv),
      FIELD(PM1_DEPTHCMP, c->depth.comparison) | FIELD(PM1_CULLING, c->gen.culling) |
          FIELD(PM1_DEPTHWRITE, c->depth.write) | FIELD(PM1_TXRENABLE, c->txr.enable),
      FIELD(PM2_SRCBLEND, c->blend.src) | FIELD(PM2_DSTBLEND, c->blend.dst) |
          FIELD(PM2_SRCENABLE, c->blend.src_enable) | FIELD(PM2_DSTENABLE, c->blend.dst_enable) |
          FIELD(PM2_FOG, c->gen.fog_type) | FIELD(PM2_CLAMP, c->gen.color_clamp) | FIELD(PM2_ALPHA, c->gen.alpha),
      0, ~0u, ~0u, ~0u, ~0u};
  if (!c->txr.enable) return;
  header->mode2 |= FIELD(PM2_TXRALPHA, c->txr.alpha) | FIELD(PM2_UVFLIP, c->txr.uv_flip) |
                   FIELD(PM2_UVCLAMP, c->txr.uv_clamp) | FIELD(PM2_FILTER, c->txr.filter) |
                   FIELD(PM2_MIPBIAS, c->txr.mipmap_bias) | FIELD(PM2_TXRENV, c->txr.env) |
                   FIELD(PM2_USIZE, ffs(c->txr.width) - 4) | FIELD(PM2_VSIZE, ffs(c->txr.height) - 4);
  header->mode3 = FIELD(PM3_MIPMAP, c->txr.mipmap) | c->txr.format | (uintptr_t)c->txr.base % PVR_RAM_SIZE / 8;
}
