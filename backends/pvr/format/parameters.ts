/** The parameters that the tile accelerator (TA) takes: four control words, and the packed vertex. */
import { bits, flag, namesOf, pack } from "../../common/bit_fields.ts";

/** Every parameter is one or two blocks of this many 32-bit little-endian words. */
export const BLOCK_WORDS = 8;
export const BLOCK_BYTES = 32;

/** The side of a tile, which is the unit of the user clip. */
export const TILE_PIXELS = 32;

/** The user clip has six bits for a column or a row of tiles. */
export const LAST_TILE = 63;

export const ParameterType = {
  END_OF_LIST: 0,
  TILE_CLIP: 1,
  OBJECT_LIST_SET: 2,
  POLYGON: 4,
  SPRITE: 5,
  VERTEX: 7,
} as const;

export const List = {
  OPAQUE: 0,
  OPAQUE_MODIFIER: 1,
  TRANSLUCENT: 2,
  TRANSLUCENT_MODIFIER: 3,
  PUNCH_THROUGH: 4,
} as const;

export const UserClip = { OFF: 0, INSIDE: 2, OUTSIDE: 3 } as const;

export const ColorType = { PACKED: 0, FLOAT: 1, INTENSITY: 2, PREVIOUS_INTENSITY: 3 } as const;

/** Bit 0 passes a smaller z, bit 1 an equal one and bit 2 a greater one. Greater is nearer. */
export const DepthTest = {
  NEVER: 0,
  LESS: 1,
  EQUAL: 2,
  LEQUAL: 3,
  GREATER: 4,
  NOTEQUAL: 5,
  GEQUAL: 6,
  ALWAYS: 7,
} as const;

/** With y running down, a negative determinant is a triangle that looks counter-clockwise. */
export const Cull = { NONE: 0, SMALL: 1, COUNTER_CLOCKWISE: 2, CLOCKWISE: 3 } as const;

/** The other colour is the destination's for the source factor, and the source's for the destination factor. */
export const BlendFactor = {
  ZERO: 0,
  ONE: 1,
  OTHER_COLOR: 2,
  INVERSE_OTHER_COLOR: 3,
  SOURCE_ALPHA: 4,
  INVERSE_SOURCE_ALPHA: 5,
  DESTINATION_ALPHA: 6,
  INVERSE_DESTINATION_ALPHA: 7,
} as const;

export const Fog = { TABLE: 0, VERTEX: 1, OFF: 2, TABLE_2: 3 } as const;

export const Filter = { POINT: 0, BILINEAR: 1, TRILINEAR_A: 2, TRILINEAR_B: 3 } as const;

export const Shading = { REPLACE: 0, MODULATE: 1, DECAL: 2, MODULATE_ALPHA: 3 } as const;

export const TexelFormat = {
  ARGB1555: 0,
  RGB565: 1,
  ARGB4444: 2,
  YUV422: 3,
  BUMP: 4,
  PALETTE_4: 5,
  PALETTE_8: 6,
} as const;

/** The mipmap bias is a factor in quarters, so this one changes nothing. */
export const NEUTRAL_MIP_BIAS = 4;

/** A side of a texture is this, shifted left by its size field. */
export const SMALLEST_TEXTURE = 8;

/** The first word of every parameter. */
export const CONTROL = {
  type: bits("parameter type", 31, 29, namesOf(ParameterType)),
  endOfStrip: flag("end of strip", 28),
  list: bits("list", 26, 24, namesOf(List)),
  group: flag("group enable", 23),
  stripLength: bits("strip length", 19, 18, ["1", "2", "4", "6"]),
  userClip: bits("user clip", 17, 16, namesOf(UserClip)),
  shadow: flag("shadow", 7),
  twoVolumes: flag("two volumes", 6),
  colorType: bits("colour type", 5, 4, namesOf(ColorType)),
  textured: flag("texturing", 3),
  offsetColor: flag("offset colour", 2),
  gouraud: flag("Gouraud shading", 1),
  shortUv: flag("16-bit UV", 0),
};

/** A header's second word, for the image synthesis processor, which decides what is visible. */
export const ISP = {
  depthTest: bits("depth test", 31, 29, namesOf(DepthTest)),
  cull: bits("culling", 28, 27, namesOf(Cull)),
  keepDepth: bits("depth write", 26, 26, ["on", "off"]),
};

/** Bits of the ISP word that the TA overwrites from the first word. Only the background plane sets them. */
export const ISP_FORMAT = {
  textured: flag("texturing", 25),
  offsetColor: flag("offset colour", 24),
  gouraud: flag("Gouraud shading", 23),
  shortUv: flag("16-bit UV", 22),
};

/** A header's third word, for the texture and shading processor, which decides the colour. */
export const TSP = {
  sourceFactor: bits("source blend factor", 31, 29, namesOf(BlendFactor)),
  destinationFactor: bits("destination blend factor", 28, 26, namesOf(BlendFactor)),
  secondSource: flag("second buffer as source", 25),
  secondDestination: flag("second buffer as destination", 24),
  fog: bits("fog", 23, 22, namesOf(Fog)),
  colorClamp: flag("colour clamp", 21),
  vertexAlpha: flag("vertex alpha", 20),
  ignoreTextureAlpha: bits("texture alpha", 19, 19, ["on", "off"]),
  mirrorU: flag("mirror U", 18),
  mirrorV: flag("mirror V", 17),
  clampU: flag("clamp U", 16),
  clampV: flag("clamp V", 15),
  filter: bits("texture filter", 14, 13, namesOf(Filter)),
  supersample: flag("supersampling", 12),
  mipBias: bits("mipmap bias", 11, 8),
  shading: bits("texture shading", 7, 6, namesOf(Shading)),
  width: bits("texture width", 5, 3, textureSides()),
  height: bits("texture height", 2, 0, textureSides()),
};

/** A header's fourth word. */
export const TEXTURE = {
  mipmapped: flag("mipmaps", 31),
  vq: flag("VQ compression", 30),
  format: bits("texture format", 29, 27, namesOf(TexelFormat)),
  linear: bits("twiddling", 26, 26, ["on", "off"]),
  strided: flag("stride", 25),
  /** In units of 16 entries. Palette formats have it in place of `linear` and `strided`. */
  paletteBank: bits("palette bank", 26, 21),
  address: bits("texture address / 8", 20, 0),
};

function textureSides(): string[] {
  return Array.from({ length: 8 }, (_, size) => String(SMALLEST_TEXTURE << size));
}

/** The first word of a vertex, and of the last vertex of a strip. */
export const VERTEX: number = pack(CONTROL, { type: ParameterType.VERTEX });
export const VERTEX_EOL: number = pack(CONTROL, { type: ParameterType.VERTEX, endOfStrip: true });

/** The words of the 32-byte vertex with packed colours, each 0xAARRGGBB. */
export const Word = { FLAGS: 0, X: 1, Y: 2, Z: 3, U: 4, V: 5, COLOR: 6, OFFSET_COLOR: 7 } as const;
