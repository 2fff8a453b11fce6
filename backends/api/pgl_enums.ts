/** The PGL attributes, without their `PGL_` prefix. A list of them ends with 0, which `pgl.h` calls None. */
export const PGL = {
  USE_GL: 1,
  BUFFER_SIZE: 2,
  LEVEL: 3,
  RGBA: 4,
  DOUBLEBUFFER: 5,
  STEREO: 6,
  AUX_BUFFERS: 7,
  RED_SIZE: 8,
  GREEN_SIZE: 9,
  BLUE_SIZE: 10,
  ALPHA_SIZE: 11,
  DEPTH_SIZE: 12,
  STENCIL_SIZE: 13,
  ACCUM_RED_SIZE: 14,
  ACCUM_GREEN_SIZE: 15,
  ACCUM_BLUE_SIZE: 16,
  ACCUM_ALPHA_SIZE: 17,
  SINGLEBUFFER: 18,
} as const;

/** Presentation Manager constants, by their whole names. */
export const PM = {
  CS_MOVENOTIFY: 0x1,
  CS_SIZEREDRAW: 0x4,
  WM_SIZE: 0x7,
  WM_ADJUSTWINDOWPOS: 0x8,
} as const;
