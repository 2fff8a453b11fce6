/* Not a driver: glLineStipple draws two quads from one square texture, and changes its texels in between. */
#include <gccore.h>
#include <string.h>

static u8 texels[256 * 256] ATTRIBUTE_ALIGN(32);

void ogx_initialize(void) {
  Mtx44 projection;
  guOrtho(projection, 1, 0, 0, 2, -1, 1);
  GX_LoadProjectionMtx(projection, GX_ORTHOGRAPHIC);
  GX_SetCullMode(GX_CULL_NONE);
  GX_SetVtxDesc(GX_VA_POS, GX_DIRECT);
  GX_SetVtxDesc(GX_VA_TEX0, GX_DIRECT);
  GX_SetVtxAttrFmt(GX_VTXFMT0, GX_VA_POS, GX_POS_XY, GX_U8, 0);
  GX_SetVtxAttrFmt(GX_VTXFMT0, GX_VA_TEX0, GX_TEX_ST, GX_U8, 0);
}

void glLineStipple(int side, unsigned short map) {
  GXTexObj texture;
  GX_InitTexObj(&texture, texels, side, side, GX_TF_I8, GX_CLAMP, GX_CLAMP, GX_FALSE);
  GX_LoadTexObj(&texture, map);
  GX_SetTevOrder(GX_TEVSTAGE0, GX_TEXCOORD0, map, GX_COLORNULL);
  for (int half = 0; half < 2; half++) {
    memset(texels, half ? 200 : 100, side * side);
    DCFlushRange(texels, side * side);
    GX_InvalidateTexAll();
    GX_Begin(GX_QUADS, GX_VTXFMT0, 4);
    for (int corner = 0; corner < 4; corner++) {
      GX_Position2u8(half + (corner == 1 || corner == 2), corner / 2);
      GX_TexCoord2u8(1, 1);
    }
    GX_End();
  }
  memset(texels, 1, sizeof texels);
}
