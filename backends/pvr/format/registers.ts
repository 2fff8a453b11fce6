/** The registers that bear on a frame, by their offset from 0x005F8000. */
import { bits, flag, namesOf } from "../../common/bit_fields.ts";

export const VRAM_BYTES = 8 << 20;

export const Register = {
  PARAM_BASE: 0x020,
  FB_W_CTRL: 0x048,
  FPU_CULL_VAL: 0x078,
  ISP_BACKGND_D: 0x088,
  ISP_BACKGND_T: 0x08c,
  ISP_FEED_CFG: 0x098,
  FOG_COL_RAM: 0x0b0,
  FOG_COL_VERT: 0x0b4,
  FOG_DENSITY: 0x0b8,
  FOG_CLAMP_MAX: 0x0bc,
  FOG_CLAMP_MIN: 0x0c0,
  TEXT_CONTROL: 0x0e4,
  PAL_RAM_CTRL: 0x108,
  PT_ALPHA_REF: 0x11c,
  FOG_TABLE: 0x200,
  PALETTE_RAM: 0x1000,
} as const;

export const FOG_ENTRIES = 128;
export const PALETTE_ENTRIES = 1024;

export const FrameFormat = { RGB0555: 0, RGB565: 1, ARGB4444: 2, ARGB1555: 3, RGB888: 4 } as const;

/** The first three have the numbers of the same texel formats. */
export const PaletteFormat = { ARGB1555: 0, RGB565: 1, ARGB4444: 2, ARGB8888: 3 } as const;

export const FB_W_CTRL = {
  dither: flag("dither", 3),
  format: bits("frame format", 2, 0, namesOf(FrameFormat)),
};

export const ISP_BACKGND_T = {
  /** Words of a vertex after x, y and z. */
  skip: bits("words of shading", 26, 24),
  /** In words from PARAM_BASE. */
  address: bits("background address", 23, 3),
  firstVertex: bits("first vertex", 2, 0),
};

export const ISP_FEED_CFG = { presort: bits("translucent sorting", 0, 0, ["auto-sort", "pre-sort"]) };

/** The density is mantissa / 128 * 2 ** exponent. */
export const FOG_DENSITY = { mantissa: bits("mantissa", 15, 8), exponent: bits("exponent", 7, 0, "signed") };

/** Amounts of fog at the two ends of an entry. Entry 0 is the farthest. */
export const FOG_ENTRY = { far: bits("far end", 15, 8), near: bits("near end", 7, 0) };

export const TEXT_CONTROL = { stride: bits("texture stride / 32", 4, 0) };

export const PAL_RAM_CTRL = { format: bits("palette format", 1, 0, namesOf(PaletteFormat)) };

export const PT_ALPHA_REF = { reference: bits("punch-through reference", 7, 0) };
