/* Scenes, lists, texture memory and the store queues. The constants are generated. */
#pragma once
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

typedef struct {
  int opb_sizes[5], vertex_buf_size, dma_enabled, fsaa_enabled, autosort_disabled;
  int opb_overflow_count, vbuf_doublebuf_disabled;
} pvr_init_params_t;

typedef struct { uint32_t flags; float x, y, z, u, v; uint32_t argb, oargb; } pvr_vertex_t;
typedef struct { uint32_t cmd, mode1, mode2, mode3, d1, d2, d3, d4; } pvr_poly_hdr_t;

/* The members that end in 2 are for the inside of a modifier volume, which pvr_poly_compile does not read. */
typedef struct {
  int list_type;
  struct {
    int alpha, shading, fog_type, culling, color_clamp, clip_mode, modifier_mode, specular;
    int alpha2, fog_type2, color_clamp2;
  } gen;
  struct { int src, dst, src_enable, dst_enable, src2, dst2, src_enable2, dst_enable2; } blend;
  struct { int color, uv, modifier; } fmt;
  struct { int comparison, write; } depth;
  struct {
    int enable, filter, mipmap, mipmap_bias, uv_flip, uv_clamp, alpha, env, width, height, format;
    pvr_ptr_t base;
  } txr, txr2;
} pvr_poly_cxt_t;

volatile uint32_t *kos_register(uint32_t offset);
#define PVR_GET(offset) (*kos_register(offset))
#define PVR_SET(offset, value) (PVR_GET(offset) = (value))
#define KOS_BYTE(value, shift) ((uint32_t)(uint8_t)(int)((value) * 255) << (shift))
#define PVR_PACK_COLOR(a, r, g, b) (KOS_BYTE(a, 24) | KOS_BYTE(r, 16) | KOS_BYTE(g, 8) | KOS_BYTE(b, 0))
#define PVR_TXRFMT_8BPP_PAL(bank) ((bank) << 25)
#define PVR_TXRFMT_4BPP_PAL(bank) ((bank) << 21)

int pvr_init(const pvr_init_params_t *parameters);
int pvr_init_defaults(void);
int pvr_shutdown(void);
int pvr_wait_ready(void);
void pvr_scene_begin(void);
int pvr_scene_finish(void);
int pvr_list_begin(pvr_list_t list);
int pvr_list_finish(void);
int pvr_prim(const void *data, size_t bytes);
void pvr_poly_compile(pvr_poly_hdr_t *header, const pvr_poly_cxt_t *context);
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

#define pvr_dr_init(state) ((void)sq_lock(PVR_TA_INPUT))
#define pvr_dr_target(...) ((pvr_vertex_t *)kos_next_queue())
#define pvr_dr_commit sq_flush
#define pvr_dr_finish() ((void)0)
void *kos_next_queue(void);

__END_DECLS
