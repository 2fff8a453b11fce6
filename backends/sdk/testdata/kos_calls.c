/* Not a driver: OpenGL's names on uses of KallistiOS whose results are known from its source. */
#include <kos.h>

void glKosInit(void) { pvr_init_defaults(); }

static void draw_sprite(pvr_sprite_cxt_t *context, uint32_t color) {
  pvr_sprite_hdr_t header;
  context->gen.culling = PVR_CULLING_NONE;
  pvr_sprite_compile(&header, context);
  header.argb = color;
  const pvr_sprite_txr_t sprite = {PVR_CMD_VERTEX_EOL, 0, 0, 1, 16, 0, 1, 16, 16, 1, 0, 16, 0,
                                   PVR_PACK_16BIT_UV(0, 0), PVR_PACK_16BIT_UV(1, 0), PVR_PACK_16BIT_UV(1, 1)};
  pvr_list_begin(PVR_LIST_OP_POLY);
  pvr_prim(&header, sizeof header);
  pvr_prim(&sprite, sizeof sprite);
  pvr_scene_finish();
}

/* A green square in the corner of a blue texture, which is then drawn at half its size. */
void glFlush(void) {
  pvr_sprite_cxt_t context;
  pvr_ptr_t texture = pvr_mem_malloc(32 * 32 * 2);
  pvr_set_bg_color(0, 0, 1);
  pvr_scene_begin_rtt(texture, 32, 32, 32);
  pvr_sprite_cxt_col(&context, PVR_LIST_OP_POLY);
  draw_sprite(&context, 0xff00ff00);
  pvr_set_bg_color(1, 0, 0);
  pvr_scene_begin();
  pvr_sprite_cxt_txr(&context, PVR_LIST_OP_POLY, PVR_TXRFMT_RGB565 | PVR_TXRFMT_NONTWIDDLED, 32, 32, texture, PVR_FILTER_NONE);
  draw_sprite(&context, 0xffffffff);
}

void glGetFloatv(unsigned name, float *out) {
  static pvr_vertex_t vertices[2];
  float x = 2, y = 4, z = 6;
  pvr_poly_cxt_t context = {.gen.specular = 2};
  mat_load(&(matrix_t){{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 2}});
  mat_trans_single3_nomod(x, y, z, x, y, out[0]);
  mat_trans_single3(x, y, z);
  out[1] = z, out[2] = context.gen.specular, out[3] = PVR_TA_CMD_CLRFMT_MASK;
  pvr_scene_begin();
  pvr_list_begin(PVR_LIST_PT_POLY);
  out[4] = pvr_prim((char *)vertices + 4, 32);
  pvr_prim(vertices, 32);
  pvr_list_finish();
  out[5] = pvr_list_begin(PVR_LIST_PT_POLY);
}
