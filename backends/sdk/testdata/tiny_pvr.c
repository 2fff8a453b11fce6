/* A very small OpenGL for the PVR. It reaches the hardware as real drivers do: through the matrix unit
   and the store queues, in SH4 assembly. */
#include <kos.h>
#include "tiny_gl.h"

static pvr_vertex_t list[1024];
static int listed;

void glKosInit(void) {
  const float x = vid_mode->width / 2.0f, y = vid_mode->height / 2.0f;
  pvr_init_defaults();
  mat_load(&(matrix_t){{x, 0, 0, 0}, {0, -y, 0, 0}, {0, 0, 0, 0}, {x, y, 1, 1}});
}

void glClear(unsigned mask) {
  listed = 0;
  pvr_set_bg_color(clear_color.r / 255.0f, clear_color.g / 255.0f, clear_color.b / 255.0f);
}

static void add(const Vertex *v, uint32_t flags) {
  register float x __asm__("fr4") = v->x;
  register float y __asm__("fr5") = v->y;
  register float z __asm__("fr6") = v->z;
  __asm__("fldi1 fr7\n\tftrv xmtrx, fv4" : "+f"(x), "+f"(y), "+f"(z) : : "fr7");
  list[listed++] = (pvr_vertex_t){flags, x, y, z, 0, 0, v->a << 24 | v->r << 16 | v->g << 8 | v->b};
}

static void draw_triangle(const Vertex *a, const Vertex *b, const Vertex *c) {
  add(a, PVR_CMD_VERTEX);
  add(b, PVR_CMD_VERTEX);
  add(c, PVR_CMD_VERTEX_EOL);
}

void glKosSwapBuffers(void) {
  const pvr_poly_cxt_t context = {
      .gen = {.shading = PVR_SHADE_GOURAUD, .fog_type = PVR_FOG_DISABLE},
      .blend.src = PVR_BLEND_ONE,
      .depth.comparison = PVR_DEPTHCMP_ALWAYS,
  };
  pvr_poly_hdr_t header;
  pvr_poly_compile(&header, &context);
  pvr_scene_begin();
  pvr_list_begin(PVR_LIST_OP_POLY);
  pvr_prim(&header, sizeof header);
  pvr_vertex_t *queue = (pvr_vertex_t *)SQ_MASK_DEST(PVR_TA_INPUT);
  for (int i = 0; i < listed; i++, queue++) {
    *queue = list[i];
    __asm__ volatile("pref @%0" : : "r"(queue) : "memory");
  }
  pvr_scene_finish();
}
