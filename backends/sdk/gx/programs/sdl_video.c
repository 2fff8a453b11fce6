/* SDL's OpenGL on OpenGX. */
#include <SDL.h>
#include <gccore.h>
#include "runner.h"

void ogx_initialize(void);
/* Older drivers lack these. */
int ogx_prepare_swap_buffers(void) __attribute__((weak));
void *ogx_get_proc_address(const char *name) __attribute__((weak));

/* SDL has set up GX for its own drawing by then, and a driver must not count on what GX_Init left. */
void kit_create_context(void) {
  GX_SetCopyClear((GXColor){0, 0, 0, 255}, GX_MAX_Z24);
  GX_SetCullMode(GX_CULL_NONE);
  GX_SetNumChans(1);
  GX_SetChanCtrl(GX_COLOR0A0, GX_DISABLE, GX_SRC_VTX, GX_SRC_VTX, GX_LIGHTNULL, GX_DF_NONE, GX_AF_NONE);
  GX_SetVtxDesc(GX_VA_POS, GX_DIRECT);
  GX_SetVtxDesc(GX_VA_TEX0, GX_INDEX8);
  ogx_initialize();
}

void SDL_GL_SwapWindow(SDL_Window *window) {
  int (*volatile prepare)(void) = ogx_prepare_swap_buffers;
  if (!prepare || prepare() >= 0) GX_CopyDisp(NULL, GX_FALSE);
}

void *SDL_GL_GetProcAddress(const char *name) {
  void *(*volatile find)(const char *) = ogx_get_proc_address;
  return find ? find(name) : NULL;
}
