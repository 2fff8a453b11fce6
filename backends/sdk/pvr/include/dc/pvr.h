/* Scenes, lists, texture memory and the store queues. The constants are generated. */
#pragma once
#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/cdefs.h>
#include <kos_constants.h>
__BEGIN_DECLS

typedef uint8_t uint8;
typedef uint16_t uint16;
typedef uint32_t uint32;
typedef uint64_t uint64;
typedef int8_t int8;
typedef int16_t int16;
typedef int32_t int32;
typedef int64_t int64;
typedef void *pvr_ptr_t;
typedef uint32_t pvr_list_t, pvr_palfmt_t, pvr_dr_state_t;
typedef int pvr_filter_mode_t, pvr_blend_mode_t, pvr_cull_mode_t, pvr_depthcmp_mode_t, pvr_fog_type_t;
typedef int pvr_clip_mode_t, pvr_txr_shading_mode_t, pvr_uv_flip_t, pvr_uv_clamp_t, pvr_mip_bias_t, pvr_dma_type_t;

typedef struct {
  int opb_sizes[5], vertex_buf_size, dma_enabled, fsaa_enabled, autosort_disabled;
  int opb_overflow_count, vbuf_doublebuf_disabled;
} pvr_init_params_t;

#define KOS_ALIGNED __attribute__((aligned(32)))
typedef struct KOS_ALIGNED pvr_vertex { uint32_t flags; float x, y, z, u, v; uint32_t argb, oargb; } pvr_vertex_t;

typedef struct KOS_ALIGNED pvr_poly_hdr {
  uint32_t cmd, mode1, mode2, mode3;
  union {
    struct { uint32_t d1, d2, d3, d4; };
    struct { uint32_t argb, oargb; };
    struct { float a, r, g, b; };
    struct { uint32_t start_x, start_y, end_x, end_y; };
  };
} pvr_poly_hdr_t, pvr_poly_ic_hdr_t, pvr_sprite_hdr_t;

#define KOS_SPRITE_CORNERS uint32_t flags; float ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy
typedef struct KOS_ALIGNED pvr_sprite_txr { KOS_SPRITE_CORNERS; uint32_t dummy, auv, buv, cuv; } pvr_sprite_txr_t;
typedef struct KOS_ALIGNED pvr_sprite_col { KOS_SPRITE_CORNERS; uint32_t d1, d2, d3, d4; } pvr_sprite_col_t;

/* The members that end in 2 are for the inside of a modifier volume, which pvr_poly_compile does not read.
   A sprite's context is the same here, and has fewer members in KallistiOS. */
typedef struct {
  int list_type;
  struct {
    bool alpha, shading, color_clamp, modifier_mode, specular, alpha2, color_clamp2;
    int fog_type, culling, clip_mode, fog_type2;
  } gen;
  struct { int src, dst, src2, dst2; bool src_enable, dst_enable, src_enable2, dst_enable2; } blend;
  struct { int color; bool uv, modifier; } fmt;
  struct { int comparison; bool write; } depth;
  struct {
    bool enable, mipmap, alpha;
    int filter, mipmap_bias, uv_flip, uv_clamp, env, width, height, format;
    pvr_ptr_t base;
  } txr, txr2;
} pvr_poly_cxt_t, pvr_sprite_cxt_t;

/* Every frame takes a sixtieth of a second. */
typedef struct pvr_stats {
  uint64_t frame_last_time, reg_last_time, rnd_last_time, buf_last_time;
  size_t frame_count, vbl_count, vtx_buffer_used, vtx_buffer_used_max;
  float frame_rate;
  uint32_t enabled_list_mask;
} pvr_stats_t;

volatile uint32_t *kos_register(uint32_t offset);
#define PVR_GET(offset) (*kos_register(offset))
#define PVR_SET(offset, value) (PVR_GET(offset) = (value))
#define KOS_BYTE(value, shift) ((uint32_t)(uint8_t)(int)((value) * 255) << (shift))
#define PVR_PACK_COLOR(a, r, g, b) (KOS_BYTE(a, 24) | KOS_BYTE(r, 16) | KOS_BYTE(g, 8) | KOS_BYTE(b, 0))
static inline uint32_t PVR_PACK_16BIT_UV(float u, float v) {
  union { float f; uint32_t bits; } high = {u}, low = {v};
  return (high.bits & 0xffff0000) | low.bits >> 16;
}
#define PVR_TXRFMT_8BPP_PAL(bank) ((bank) << 25)
#define PVR_TXRFMT_4BPP_PAL(bank) ((bank) << 21)

int pvr_init(const pvr_init_params_t *parameters);
int pvr_init_defaults(void);
int pvr_shutdown(void);
int pvr_wait_ready(void);
#define pvr_check_ready() pvr_wait_ready()
#define pvr_wait_render_done() pvr_wait_ready()
int pvr_get_stats(pvr_stats_t *stats);
int pvr_get_vbl_count(void);
void pvr_scene_begin(void);
int pvr_scene_begin_rtt(pvr_ptr_t texture, uint32_t width, uint32_t height, uint32_t stride);
void pvr_scene_begin_txr(pvr_ptr_t texture, uint32_t *width, uint32_t *height);
int pvr_scene_finish(void);
int pvr_list_begin(pvr_list_t list);
int pvr_list_finish(void);
int pvr_prim(const void *data, size_t bytes);
void *pvr_set_vertbuf(pvr_list_t list, void *buffer, size_t bytes);
void *pvr_vertbuf_tail(pvr_list_t list);
void pvr_vertbuf_written(pvr_list_t list, size_t bytes);
int pvr_list_prim(pvr_list_t list, const void *data, size_t bytes);

void pvr_poly_cxt_col(pvr_poly_cxt_t *context, pvr_list_t list);
void pvr_poly_cxt_txr(pvr_poly_cxt_t *context, pvr_list_t list, int format, int width, int height, pvr_ptr_t base, int filter);
#define pvr_sprite_cxt_col pvr_poly_cxt_col
#define pvr_sprite_cxt_txr pvr_poly_cxt_txr
/* The plain name belongs to runtime/outdated.c. */
#define pvr_poly_compile kos_poly_compile
void pvr_poly_compile(pvr_poly_hdr_t *header, const pvr_poly_cxt_t *context);
void pvr_sprite_compile(pvr_sprite_hdr_t *header, const pvr_sprite_cxt_t *context);

void pvr_set_bg_color(float r, float g, float b);
#define pvr_set_zclip(z) ((void)(*(volatile float *)&PVR_GET(PVR_BGPLANE_Z) = (z)))
#define pvr_set_presort_mode(presort) ((void)PVR_SET(KOS_SORTING, !!(presort)))
#define pvr_set_pal_format(format) ((void)PVR_SET(PVR_PALETTE_CFG, format))
#define pvr_set_pal_entry(index, color) ((void)PVR_SET(PVR_PALETTE_TABLE_BASE + 4 * (index), color))
#define pvr_txr_set_stride(texels) ((void)PVR_SET(PVR_TEXTURE_MODULO, (texels) / 32))

pvr_ptr_t pvr_mem_malloc(size_t bytes);
void pvr_mem_free(pvr_ptr_t block);
size_t pvr_mem_available(void);
#define pvr_txr_load(from, to, bytes) ((void)sq_cpy(to, from, bytes))
void pvr_txr_load_ex(const void *from, pvr_ptr_t to, uint32_t width, uint32_t height, uint32_t flags);

void pvr_fog_table_color(float a, float r, float g, float b);
void pvr_fog_far_depth(float depth);
void pvr_fog_table_linear(float start, float end);
void pvr_fog_table_exp(float density);
void pvr_fog_table_exp2(float density);
void pvr_fog_table_custom(float amounts[129]);

#define QACR0 (*(volatile uint32_t *)KOS_QACR)
#define QACR1 (*(volatile uint32_t *)(KOS_QACR + 4))
#define SQ_MASK_DEST_ADDR(to) (MEM_AREA_SQ_BASE | ((uintptr_t)(to) & KOS_SQ_OFFSET_MASK))
#define SQ_MASK_DEST(to) ((uint32_t *)SQ_MASK_DEST_ADDR(to))
/* Releases differ on whether sq_lock takes the destination. */
#define sq_lock(...) kos_sq_lock((uintptr_t)(__VA_ARGS__ + 0))
#define sq_unlock() ((void)0)
#define sq_wait() ((void)0)
#define sq_flush(queue) sh4_pref((uintptr_t)(queue))
#define sq_clr(to, bytes) ((void)sq_set32(to, 0, bytes))
uint32_t *kos_sq_lock(uintptr_t to);
void *sq_cpy(void *to, const void *from, size_t bytes);
void *sq_fast_cpy(void *queue, const void *from, size_t blocks);
void *sq_set32(void *to, uint32_t value, size_t bytes);
void *pvr_sq_load(void *to, const void *from, size_t bytes, int type);

/* A transfer is over as soon as it starts. */
typedef void (*pvr_dma_callback_t)(void *data);
int pvr_dma_transfer(const void *from, uintptr_t to, size_t bytes, int type, bool wait, pvr_dma_callback_t done, void *data);
#define pvr_txr_load_dma(from, to, bytes, ...) pvr_dma_transfer(from, (uintptr_t)(to), bytes, PVR_DMA_VRAM64, __VA_ARGS__)
#define pvr_dma_load_ta(from, bytes, ...) pvr_dma_transfer(from, 0, bytes, PVR_DMA_TA, __VA_ARGS__)
#define pvr_dma_ready() true

#define pvr_dr_init(state) ((void)sq_lock(PVR_TA_INPUT))
#ifdef __cplusplus
#define pvr_dr_target(...) ((pvr_vertex_t *)kos_next_queue())
#else
#define pvr_dr_target(...) kos_next_queue()
#endif
#define pvr_dr_commit sq_flush
#define pvr_dr_finish() ((void)0)
void *kos_next_queue(void);

__END_DECLS
