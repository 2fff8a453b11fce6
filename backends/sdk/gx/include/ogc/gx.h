/* The GX calls. Constants, objects and most prototypes are generated; here is what has to be answered in C. */
#pragma once
#include <ogc/gu.h>
__BEGIN_DECLS

typedef struct { u8 r, g, b, a; } GXColor;
typedef struct { s16 r, g, b, a; } GXColorS10;

/* C cannot see a store as it happens. So each use of wgPipe gets a fresh slot whose members are wider than
   their names and hold a value that no store leaves, and the kit looks later at which one has changed. */
typedef struct { s32 U8, S8, U16, S16; s64 U32, S32; f64 F32; } WGPipe;
WGPipe *gx_next_slot(void);
#define wgPipe gx_next_slot()
void gx_write(const void *data, size_t bytes);
/* The calls are always inlined, so that a return address lies in the driver's own code. */
#define GX_INLINE static inline __attribute__((always_inline))
enum { GX_CALL_GOES_ON, GX_CALL_WAITS, GX_CALL_PURE };
/* Passes a call on to the GX library. `object` comes first and goes back changed where the call sets it. */
u32 gx_call(int waiting, const void *object, size_t object_bytes, const u32 *words, size_t bytes);
static inline u32 gx_bits(f32 value) { u32 word; __builtin_memcpy(&word, &value, 4); return word; }

#include <gx_generated.h>

typedef void (*GXDrawSyncCallback)(u16 token);
GXDrawSyncCallback GX_SetDrawSyncCallback(GXDrawSyncCallback callback);
void GX_SetDrawSync(u16 token);
u16 GX_GetDrawSync(void);
void GX_ReadBoundingBox(u16 *top, u16 *bottom, u16 *left, u16 *right);

void GX_GetTexObjAll(const GXTexObj *, void **image, u16 *width, u16 *height, u8 *format, u8 *wrap_s, u8 *wrap_t, u8 *mipmap);
void GX_GetTexObjLOD(const GXTexObj *, f32 *least, f32 *greatest);
void GX_GetTexObjFilterMode(const GXTexObj *, u8 *minification, u8 *magnification);
static inline void *GX_GetTexObjData(const GXTexObj *t) { return (void *)(u32)t->address; }
/* The hardware stores a side less one, so an object that is all zeros is one texel wide. */
static inline u16 GX_GetTexObjWidth(const GXTexObj *t) { return t->width ? t->width : 1; }
static inline u16 GX_GetTexObjHeight(const GXTexObj *t) { return t->height ? t->height : 1; }
static inline u32 GX_GetTexObjFmt(const GXTexObj *t) { return t->format; }
static inline u8 GX_GetTexObjWrapS(const GXTexObj *t) { return t->wrapS; }
static inline u8 GX_GetTexObjWrapT(const GXTexObj *t) { return t->wrapT; }
static inline u32 GX_GetTexObjMipMap(const GXTexObj *t) { return t->mipmap; }
static inline void *GX_GetTexObjUserData(const GXTexObj *t) { return (void *)(u32)t->userData; }
static inline void GX_InitTexObjUserData(GXTexObj *t, void *data) { t->userData = (u32)data; }
static inline void GX_InitTexObjData(GXTexObj *t, void *image) { t->address = (u32)image; }
static inline void GX_InitTexObjMinLOD(GXTexObj *t, f32 lod) { t->minLod = lod; }
static inline void GX_InitTexObjMaxLOD(GXTexObj *t, f32 lod) { t->maxLod = lod; }
static inline void GX_InitTexObjLODBias(GXTexObj *t, f32 bias) { t->lodBias = bias; }

static inline void GX_InitTexObjBiasClamp(GXTexObj *t, u8 clamp) { t->biasClamp = clamp; }
static inline void GX_InitTexObjEdgeLOD(GXTexObj *t, u8 edge) { t->edgeLod = edge; }
static inline void GX_InitTexObjMaxAniso(GXTexObj *t, u8 anisotropy) { t->anisotropy = anisotropy; }
static inline void GX_InitTexObjTlut(GXTexObj *t, u32 palette) { t->palette = palette; }
GX_INLINE void GX_Color3f32(f32 r, f32 g, f32 b) { GX_Color3u8(r * 255, g * 255, b * 255); }

/* The library is ready from the start. A picture is the EFB before its copy to the display, so of that copy
   only the clear and the end of the frame are left. */
typedef struct { u8 unused[128]; } GXFifoObj;
#define GX_FIFO_MINSIZE (64 << 10)
GXFifoObj *GX_Init(void *fifo, u32 bytes);
void GX_CopyDisp(void *display, u8 clear);
static inline void GX_SetDispCopySrc(u16 left, u16 top, u16 width, u16 height) {}
static inline void GX_SetDispCopyDst(u16 width, u16 height) {}
u32 GX_SetDispCopyYScale(f32 scale);
static inline f32 GX_GetYScaleFactor(u16 efb_height, u16 xfb_height) { return (f32)xfb_height / efb_height; }
static inline void GX_SetFieldMode(u8 by_fields, u8 half_aspect) {}
static inline void GX_TexModeSync(void) {}

#define GX_XYZ(vector) ((const f32 *)(vector))[0], ((const f32 *)(vector))[1], ((const f32 *)(vector))[2]
#define GX_InitLightPosv(light, vector) GX_InitLightPos(light, GX_XYZ(vector))
#define GX_InitLightDirv(light, vector) GX_InitLightDir(light, GX_XYZ(vector))
#define GX_InitSpecularDirHAv(light, vector, half) GX_InitSpecularDirHA(light, GX_XYZ(vector), GX_XYZ(half))
#define GX_InitSpecularDirv(light, vector) GX_InitSpecularDir(light, GX_XYZ(vector))

__END_DECLS
