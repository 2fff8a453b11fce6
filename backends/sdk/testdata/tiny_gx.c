/* A very small OpenGL for GX. Positions go straight to the pipe, colours come from an indexed array, and
   pixels are read back through an EFB copy. */
#include <gccore.h>
#include <string.h>
#include "tiny_gl.h"

static int width, height;
static GXColor colors[3] ATTRIBUTE_ALIGN(32);
static u8 tile[64] ATTRIBUTE_ALIGN(32);

void ogx_initialize(void) {
  Mtx44 projection;
  guOrtho(projection, 1, -1, -1, 1, -2, 2);
  GX_LoadProjectionMtx(projection, GX_ORTHOGRAPHIC);
  GX_SetCullMode(GX_CULL_NONE);
  GX_SetZMode(GX_FALSE, GX_ALWAYS, GX_FALSE);
  GX_SetNumChans(1);
  GX_SetNumTexGens(0);
  GX_SetTevOrder(GX_TEVSTAGE0, GX_TEXCOORDNULL, GX_TEXMAP_NULL, GX_COLOR0A0);
  GX_SetTevOp(GX_TEVSTAGE0, GX_PASSCLR);
  GX_ClearVtxDesc();
  GX_SetVtxDesc(GX_VA_POS, GX_DIRECT);
  GX_SetVtxDesc(GX_VA_CLR0, GX_INDEX8);
  GX_SetVtxAttrFmt(GX_VTXFMT0, GX_VA_POS, GX_POS_XY, GX_F32, 0);
  GX_SetVtxAttrFmt(GX_VTXFMT0, GX_VA_CLR0, GX_CLR_RGBA, GX_RGBA8, 0);
  GX_SetArray(GX_VA_CLR0, colors, sizeof *colors);
}

void glViewport(int x, int y, int w, int h) { GX_SetViewport(x, y, width = w, height = h, 0, 1); }

static void draw_triangle(const Vertex *a, const Vertex *b, const Vertex *c) {
  const Vertex *corners[] = {a, b, c};
  GX_DrawDone();
  for (int i = 0; i < 3; i++) colors[i] = (GXColor){corners[i]->r, corners[i]->g, corners[i]->b, corners[i]->a};
  DCFlushRange(colors, sizeof colors);
  GX_InvVtxCache();
  GX_Begin(GX_TRIANGLES, GX_VTXFMT0, 3);
  for (int i = 0; i < 3; i++) {
    wgPipe->F32 = corners[i]->x;
    wgPipe->F32 = corners[i]->y;
    GX_Color1x8(i);
  }
  GX_End();
}

void glClear(unsigned mask) {
  Vertex a = clear_color, b = clear_color, c = clear_color;
  a.x = a.y = b.y = c.x = -1;
  b.x = c.y = 3;
  draw_triangle(&a, &b, &c);
}

/* One RGB pixel. An RGBA8 tile has its alphas and reds first, and its greens and blues 32 bytes on. */
void glReadPixels(int x, int y, int w, int h, unsigned format, unsigned type, void *out) {
  GX_SetTexCopySrc(x, height - 1 - y, 4, 4);
  GX_SetTexCopyDst(4, 4, GX_TF_RGBA8, GX_FALSE);
  GX_CopyTex(tile, GX_FALSE);
  GX_DrawDone();
  DCInvalidateRange(tile, sizeof tile);
  memcpy(out, (u8[]){tile[1], tile[32], tile[33]}, 3);
}
