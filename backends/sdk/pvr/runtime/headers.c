/* Contexts, and the polygon and sprite headers that are compiled from them. */
#include <kos.h>
#include "runner.h"

#define FIELD(name, value) ((uint32_t)(value) << PVR_TA_##name##_SHIFT & PVR_TA_##name##_MASK)

void pvr_poly_cxt_col(pvr_poly_cxt_t *c, pvr_list_t list) {
  const bool blends = list > PVR_LIST_OP_MOD;
  *c = (pvr_poly_cxt_t){
      .list_type = list,
      .gen = {.alpha = blends, .shading = PVR_SHADE_GOURAUD, .fog_type = PVR_FOG_DISABLE, .culling = PVR_CULLING_CCW},
      .blend = {blends ? PVR_BLEND_SRCALPHA : PVR_BLEND_ONE, blends ? PVR_BLEND_INVSRCALPHA : PVR_BLEND_ZERO},
      .depth = {PVR_DEPTHCMP_GREATER, PVR_DEPTHWRITE_ENABLE},
  };
}

void pvr_poly_cxt_txr(pvr_poly_cxt_t *c, pvr_list_t list, int format, int width, int height, pvr_ptr_t base, int filter) {
  pvr_poly_cxt_col(c, list);
  c->txr = (typeof(c->txr)){
      .enable = true, .filter = filter, .mipmap_bias = PVR_MIPBIAS_NORMAL, .width = width, .height = height,
      .env = c->gen.alpha ? PVR_TXRENV_MODULATEALPHA : PVR_TXRENV_MODULATE, .format = format, .base = base};
}

static uint32_t side_code(int texels) {
  if (texels < 1 || texels > 1024 || texels & (texels - 1)) {
    sdk_fail("KallistiOS asserts that a texture's side is a power of two up to 1024, and it is %d", texels);
  }
  return ffs(texels) - 4;
}

/* KallistiOS leaves the last four words undefined. */
void pvr_poly_compile(pvr_poly_hdr_t *header, const pvr_poly_cxt_t *c) {
  const uint32_t cmd = PVR_CMD_POLYHDR | FIELD(CMD_TYPE, c->list_type) | FIELD(CMD_USERCLIP, c->gen.clip_mode) |
      FIELD(CMD_MODIFIER, c->fmt.modifier) | FIELD(CMD_MODIFIERMODE, c->gen.modifier_mode) |
      FIELD(CMD_CLRFMT, c->fmt.color & 3) | FIELD(CMD_TXRENABLE, c->txr.enable) |
      FIELD(CMD_SPECULAR, c->gen.specular) | FIELD(CMD_SHADE, c->gen.shading) | FIELD(CMD_UVFMT, c->fmt.uv);
  const uint32_t mode1 = FIELD(PM1_DEPTHCMP, c->depth.comparison) | FIELD(PM1_CULLING, c->gen.culling) |
      FIELD(PM1_DEPTHWRITE, c->depth.write) | FIELD(PM1_TXRENABLE, c->txr.enable);
  uint32_t mode2 = FIELD(PM2_SRCBLEND, c->blend.src) | FIELD(PM2_DSTBLEND, c->blend.dst) |
      FIELD(PM2_SRCENABLE, c->blend.src_enable) | FIELD(PM2_DSTENABLE, c->blend.dst_enable) |
      FIELD(PM2_FOG, c->gen.fog_type) | FIELD(PM2_CLAMP, c->gen.color_clamp) | FIELD(PM2_ALPHA, c->gen.alpha);
  uint32_t mode3 = 0;
  if (c->txr.enable) {
    mode2 |= FIELD(PM2_TXRALPHA, c->txr.alpha) | FIELD(PM2_UVFLIP, c->txr.uv_flip) |
             FIELD(PM2_UVCLAMP, c->txr.uv_clamp) | FIELD(PM2_FILTER, c->txr.filter) |
             FIELD(PM2_MIPBIAS, c->txr.mipmap_bias) | FIELD(PM2_TXRENV, c->txr.env) |
             FIELD(PM2_USIZE, side_code(c->txr.width)) | FIELD(PM2_VSIZE, side_code(c->txr.height));
    mode3 = FIELD(PM3_MIPMAP, c->txr.mipmap) | c->txr.format | (uintptr_t)c->txr.base % PVR_RAM_SIZE / 8;
  }
  if ((uintptr_t)header % 32) sdk_warn("a header was compiled at an address that is not 32-aligned, where KallistiOS spoils its neighbours");
  memcpy(header, (uint32_t[]){cmd, mode1, mode2, mode3, ~0u, ~0u, ~0u, ~0u}, sizeof *header);
}

void pvr_sprite_compile(pvr_sprite_hdr_t *header, const pvr_sprite_cxt_t *c) {
  const uint32_t kept = PVR_TA_CMD_TYPE_MASK | PVR_TA_CMD_USERCLIP_MASK | PVR_TA_CMD_TXRENABLE_MASK | PVR_TA_CMD_SPECULAR_MASK;
  pvr_poly_compile(header, c);
  header->cmd = PVR_CMD_SPRITE | (header->cmd & kept) | FIELD(CMD_UVFMT, PVR_UVFMT_16BIT);
  header->oargb = 0;
}
