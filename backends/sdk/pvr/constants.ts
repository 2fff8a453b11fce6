/** KallistiOS's names for the values in the PVR's tables, and the addresses that the kit's C works with. */
import { type Field, pack } from "../../common/bit_fields.ts";
import {
  BlendFactor,
  ColorType,
  CONTROL,
  Cull,
  DepthTest,
  Filter,
  Fog,
  ISP,
  ISP_FORMAT,
  List,
  NEUTRAL_MIP_BIAS,
  ParameterType,
  Shading,
  TexelFormat,
  TEXTURE,
  TSP,
  UserClip,
  VERTEX,
  VERTEX_EOL,
} from "../../pvr/format/parameters.ts";
import {
  FB_W_CTRL,
  FrameFormat,
  PALETTE_ENTRIES,
  PaletteFormat,
  Register,
  VRAM_BYTES,
} from "../../pvr/format/registers.ts";
import { defines } from "../wire.ts";
import { PvrRecord, UNWRITTEN, VRAM_BASE } from "./capture.ts";

type Values = Readonly<Record<string, number>>;

const SWITCH = { DISABLE: 0, ENABLE: 1 };
const INVERTED_SWITCH = { ENABLE: 0, DISABLE: 1 };
const AXES = { NONE: 0, V: 1, U: 2, UV: 3 };
const texels = (format: number): number => pack(TEXTURE, { format });
const bothAxes = (v: Field): Field => ({ ...v, width: 2 });

const HEADER_FIELDS: Readonly<Record<string, Field>> = {
  CMD_TYPE: CONTROL.list,
  CMD_USERCLIP: CONTROL.userClip,
  CMD_MODIFIER: CONTROL.shadow,
  CMD_MODIFIERMODE: CONTROL.twoVolumes,
  // The mask that KallistiOS gives drivers is a bit wider than the field.
  CMD_CLRFMT: { ...CONTROL.colorType, width: 3 },
  CMD_TXRENABLE: CONTROL.textured,
  CMD_SPECULAR: CONTROL.offsetColor,
  CMD_SHADE: CONTROL.gouraud,
  CMD_UVFMT: CONTROL.shortUv,
  PM1_DEPTHCMP: ISP.depthTest,
  PM1_CULLING: ISP.cull,
  PM1_DEPTHWRITE: ISP.keepDepth,
  PM1_TXRENABLE: ISP_FORMAT.textured,
  PM2_SRCBLEND: TSP.sourceFactor,
  PM2_DSTBLEND: TSP.destinationFactor,
  PM2_SRCENABLE: TSP.secondSource,
  PM2_DSTENABLE: TSP.secondDestination,
  PM2_FOG: TSP.fog,
  PM2_CLAMP: TSP.colorClamp,
  PM2_ALPHA: TSP.vertexAlpha,
  PM2_TXRALPHA: TSP.ignoreTextureAlpha,
  PM2_UVFLIP: bothAxes(TSP.mirrorV),
  PM2_UVCLAMP: bothAxes(TSP.clampV),
  PM2_FILTER: TSP.filter,
  PM2_MIPBIAS: TSP.mipBias,
  PM2_TXRENV: TSP.shading,
  PM2_USIZE: TSP.width,
  PM2_VSIZE: TSP.height,
  PM3_MIPMAP: TEXTURE.mipmapped,
};

/** By prefix. */
const CONSTANTS: Readonly<Record<string, Values>> = {
  PVR_LIST_: {
    OP_POLY: List.OPAQUE,
    OP_MOD: List.OPAQUE_MODIFIER,
    TR_POLY: List.TRANSLUCENT,
    TR_MOD: List.TRANSLUCENT_MODIFIER,
    PT_POLY: List.PUNCH_THROUGH,
  },
  PVR_CMD_: {
    POLYHDR: pack(CONTROL, { type: ParameterType.POLYGON, group: true, stripLength: 1 }),
    USERCLIP: pack(CONTROL, { type: ParameterType.TILE_CLIP }),
    SPRITE: pack(CONTROL, { type: ParameterType.SPRITE }),
    VERTEX,
    VERTEX_EOL,
  },
  PVR_DEPTHCMP_: DepthTest,
  PVR_CULLING_: { NONE: Cull.NONE, SMALL: Cull.SMALL, CCW: Cull.COUNTER_CLOCKWISE, CW: Cull.CLOCKWISE },
  PVR_BLEND_: {
    ...SWITCH,
    ZERO: BlendFactor.ZERO,
    ONE: BlendFactor.ONE,
    DESTCOLOR: BlendFactor.OTHER_COLOR,
    INVDESTCOLOR: BlendFactor.INVERSE_OTHER_COLOR,
    SRCALPHA: BlendFactor.SOURCE_ALPHA,
    INVSRCALPHA: BlendFactor.INVERSE_SOURCE_ALPHA,
    DESTALPHA: BlendFactor.DESTINATION_ALPHA,
    INVDESTALPHA: BlendFactor.INVERSE_DESTINATION_ALPHA,
  },
  PVR_FOG_: { TABLE: Fog.TABLE, VERTEX: Fog.VERTEX, DISABLE: Fog.OFF, TABLE2: Fog.TABLE_2 },
  PVR_USERCLIP_: { DISABLE: UserClip.OFF, INSIDE: UserClip.INSIDE, OUTSIDE: UserClip.OUTSIDE },
  PVR_CLRFMT_: {
    ARGBPACKED: ColorType.PACKED,
    "4FLOATS": ColorType.FLOAT,
    INTENSITY: ColorType.INTENSITY,
    INTENSITY_PREV: ColorType.PREVIOUS_INTENSITY,
  },
  PVR_FILTER_: {
    NONE: Filter.POINT,
    NEAREST: Filter.POINT,
    BILINEAR: Filter.BILINEAR,
    TRILINEAR1: Filter.TRILINEAR_A,
    TRILINEAR2: Filter.TRILINEAR_B,
  },
  PVR_TXRENV_: {
    REPLACE: Shading.REPLACE,
    MODULATE: Shading.MODULATE,
    DECAL: Shading.DECAL,
    MODULATEALPHA: Shading.MODULATE_ALPHA,
  },
  PVR_TXRFMT_: {
    NONE: 0,
    VQ_DISABLE: 0,
    VQ_ENABLE: pack(TEXTURE, { vq: true }),
    TWIDDLED: 0,
    NONTWIDDLED: pack(TEXTURE, { linear: true }),
    POW2_STRIDE: 0,
    NOSTRIDE: 0,
    STRIDE: pack(TEXTURE, { strided: true }),
    X32_STRIDE: pack(TEXTURE, { strided: true }),
    ARGB1555: texels(TexelFormat.ARGB1555),
    RGB565: texels(TexelFormat.RGB565),
    ARGB4444: texels(TexelFormat.ARGB4444),
    YUV422: texels(TexelFormat.YUV422),
    BUMP: texels(TexelFormat.BUMP),
    PAL4BPP: texels(TexelFormat.PALETTE_4),
    PAL8BPP: texels(TexelFormat.PALETTE_8),
  },
  PVR_TXRLOAD_: { "4BPP": 1, "8BPP": 2, "16BPP": 3, FMT_MASK: 15, INVERT_Y: 0x20 },
  PVR_PAL_: PaletteFormat,
  PVR_MIPBIAS_: { NORMAL: NEUTRAL_MIP_BIAS },
  PVR_SHADE_: { FLAT: 0, GOURAUD: 1 },
  PVR_UVFMT_: { "32BIT": 0, "16BIT": 1 },
  PVR_UVFLIP_: AXES,
  PVR_UVCLAMP_: AXES,
  PVR_ALPHA_: SWITCH,
  PVR_CLRCLAMP_: SWITCH,
  PVR_SPECULAR_: SWITCH,
  PVR_MODIFIER_: SWITCH,
  PVR_TEXTURE_: SWITCH,
  PVR_MIPMAP_: SWITCH,
  PVR_DEPTHWRITE_: INVERTED_SWITCH,
  PVR_TXRALPHA_: INVERTED_SWITCH,
  PVR_BINSIZE_: { 0: 0, 8: 8, 16: 16, 32: 32 },
  PVR_DMA_: { VRAM64: 0, TA: 2 },
  PVR_TA_: Object.fromEntries(
    Object.entries(HEADER_FIELDS).flatMap(([name, { shift, width }]) => [
      [`${name}_SHIFT`, shift],
      [`${name}_MASK`, (2 ** width - 1) * 2 ** shift],
    ]),
  ),
  PVR_: {
    SPANSORT_CFG: 0x30,
    FB_CFG_2: Register.FB_W_CTRL,
    OBJECT_CLIP: Register.FPU_CULL_VAL,
    BGPLANE_Z: Register.ISP_BACKGND_D,
    FOG_TABLE_COLOR: Register.FOG_COL_RAM,
    FOG_VERTEX_COLOR: Register.FOG_COL_VERT,
    FOG_DENSITY: Register.FOG_DENSITY,
    COLOR_CLAMP_MAX: Register.FOG_CLAMP_MAX,
    COLOR_CLAMP_MIN: Register.FOG_CLAMP_MIN,
    TEXTURE_MODULO: Register.TEXT_CONTROL,
    PALETTE_CFG: Register.PAL_RAM_CTRL,
    PT_ALPHA_REF: Register.PT_ALPHA_REF,
    FOG_TABLE_BASE: Register.FOG_TABLE,
    PALETTE_TABLE_BASE: Register.PALETTE_RAM,
    TA_INPUT: 0x10000000,
    TA_TEX_MEM: 0x11000000,
    RAM_INT_BASE: VRAM_BASE,
    RAM_SIZE: VRAM_BYTES,
  },
  MEM_AREA_: { SQ_BASE: 0xe0000000 },
  DBG_: { DEAD: 0, CRITICAL: 1, ERROR: 2, WARNING: 3, NOTICE: 4, INFO: 5, DEBUG: 6, KDEBUG: 7 },
  CT_: { VGA: 0, RGB: 2, COMPOSITE: 3 },
  FLASHROM_REGION_: { JAPAN: 1, US: 2, EUROPE: 3 },
  KOS_: {
    REGISTERS: 0xa05f8000,
    REGISTER_BYTES: Register.PALETTE_RAM + 4 * PALETTE_ENTRIES,
    SORTING: Register.ISP_FEED_CFG,
    RGB565: pack(FB_W_CTRL, { format: FrameFormat.RGB565 }),
    UNWRITTEN,
    QACR: 0xff000038,
    SQ_OFFSET_MASK: 0x03ffffe0,
  },
  RECORD_: PvrRecord,
};

/** The text of kos_constants.h. */
export function constantsHeader(): string {
  return `#pragma once\n${
    Object.entries(CONSTANTS).map(([prefix, values]) => defines(prefix, values)).join("")
  }`;
}
