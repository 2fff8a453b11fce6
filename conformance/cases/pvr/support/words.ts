/**
 * The PVR's words and texture memory, stated for the cases. This says again what backends/pvr/format/ says,
 * on purpose: a case that shared that description would not see a mistake in it.
 */

/** Word, lowest bit and width of each field of a header. */
export const HEADER_FIELDS = {
  type: [0, 29, 3],
  list: [0, 24, 3],
  group: [0, 23, 1],
  userClip: [0, 16, 2],
  shadow: [0, 7, 1],
  twoVolumes: [0, 6, 1],
  colorType: [0, 4, 2],
  textured: [0, 3, 1],
  offsetColor: [0, 2, 1],
  gouraud: [0, 1, 1],
  shortUv: [0, 0, 1],
  depthTest: [1, 29, 3],
  cull: [1, 27, 2],
  keepDepth: [1, 26, 1],
  source: [2, 29, 3],
  destination: [2, 26, 3],
  secondSource: [2, 25, 1],
  secondDestination: [2, 24, 1],
  fog: [2, 22, 2],
  colorClamp: [2, 21, 1],
  vertexAlpha: [2, 20, 1],
  ignoreTextureAlpha: [2, 19, 1],
  mirrorU: [2, 18, 1],
  mirrorV: [2, 17, 1],
  clampU: [2, 16, 1],
  clampV: [2, 15, 1],
  filter: [2, 13, 2],
  supersample: [2, 12, 1],
  mipBias: [2, 8, 4],
  shading: [2, 6, 2],
  width: [2, 3, 3],
  height: [2, 0, 3],
  mipmapped: [3, 31, 1],
  vq: [3, 30, 1],
  format: [3, 27, 3],
  linear: [3, 26, 1],
  strided: [3, 25, 1],
  bank: [3, 21, 6],
  address: [3, 0, 21],
} as const;

export type HeaderFields = Record<keyof typeof HEADER_FIELDS, number>;

export const VERTEX = 0xe0000000;
export const VERTEX_EOL = 0xf0000000;

export const LISTS = {
  opaque: 0,
  modifier: 1,
  translucent: 2,
  translucentModifier: 3,
  punchThrough: 4,
} as const;

export const FORMATS = { ARGB1555: 0, RGB565: 1, ARGB4444: 2, YUV422: 3, bump: 4, PAL4: 5, PAL8: 6 } as const;

export const REGISTERS = {
  parameterBase: 0x20,
  frameFormat: 0x48,
  cullArea: 0x78,
  backgroundDepth: 0x88,
  backgroundTag: 0x8c,
  presort: 0x98,
  tableFogColor: 0xb0,
  vertexFogColor: 0xb4,
  fogDensity: 0xb8,
  clampMost: 0xbc,
  clampLeast: 0xc0,
  stride: 0xe4,
  paletteFormat: 0x108,
  alphaReference: 0x11c,
  fogTable: 0x200,
  palette: 0x1000,
} as const;

/** The word that holds a float. */
export function float(value: number): number {
  return new Uint32Array(Float32Array.of(value).buffer)[0];
}

/** The word 0xAARRGGBB for red, green, blue and alpha from 0 to 1. */
export function packedColor([r, g, b, a]: readonly number[]): number {
  return [a, r, g, b].reduce((word, channel) => word * 256 + Math.round(channel * 255), 0);
}

/** The position of a texel in twiddled order, bit by bit. What is left of the longer side comes last. */
export function twiddled(x: number, y: number, width: number, height: number): number {
  let position = 0, next = 0;
  for (let bit = 0; 1 << bit < Math.max(width, height); bit++) {
    if (1 << bit < height) position |= (y >> bit & 1) << next++;
    if (1 << bit < width) position |= (x >> bit & 1) << next++;
  }
  return position;
}

/** A value for each texel, in twiddled order. */
export function inTwiddledOrder<T>(width: number, height: number, at: (x: number, y: number) => T): T[] {
  const values = new Array<T>(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) values[twiddled(x, y, width, height)] = at(x, y);
  }
  return values;
}

/** A value for each texel, row after row. */
export function inRows<T>(width: number, height: number, at: (x: number, y: number) => T): T[] {
  return Array.from({ length: width * height }, (_, n) => at(n % width, Math.floor(n / width)));
}

/** Texels before each mipmap level, by its side. */
export const MIP_STARTS: Readonly<Record<number, number>> = { 1: 3, 2: 4, 4: 8, 8: 24, 16: 88, 32: 344 };

/** Bits of alpha, red, green and blue, from the top of a 16-bit texel. */
export const TEXEL_BITS = { ARGB1555: [1, 5, 5, 5], RGB565: [0, 5, 6, 5], ARGB4444: [4, 4, 4, 4] } as const;

export type DirectFormat = keyof typeof TEXEL_BITS;

/** The texel that keeps the top bits of each channel of a colour. */
export function texelOf(format: DirectFormat, [r, g, b, a]: readonly number[]): number {
  const bits = TEXEL_BITS[format];
  return [a, r, g, b].reduce(
    (word, channel, n) => word << bits[n] | Math.round(channel * 255) >> 8 - bits[n],
    0,
  );
}

/** Red, green, blue and alpha of a texel. */
export function colorOfTexel(format: DirectFormat, texel: number): [number, number, number, number] {
  let shift = 16;
  const [a, r, g, b] = TEXEL_BITS[format].map((bits) => {
    const top = 2 ** bits - 1;
    return bits ? (texel >> (shift -= bits) & top) / top : 1;
  });
  return [r, g, b, a];
}

/** Little-endian bytes of texels of 4, 8 or 16 bits. The first of two 4-bit texels is the low half. */
export function texelBytes(texels: readonly number[], bits: number): Uint8Array {
  if (bits === 16) return new Uint8Array(Uint16Array.from(texels).buffer);
  if (bits === 8) return Uint8Array.from(texels);
  return Uint8Array.from(
    { length: Math.ceil(texels.length / 2) },
    (_, n) => texels[2 * n] | texels[2 * n + 1] << 4,
  );
}
