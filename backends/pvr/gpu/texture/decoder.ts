/** Texture memory to colours. */
import { TexelFormat } from "../../format/parameters.ts";
import { PAL_RAM_CTRL, PaletteFormat, Register } from "../../format/registers.ts";
import { CODE_BYTES, CODEBOOK_BYTES, texelsBeforeLevel, twiddling } from "../../format/texture_layout.ts";
import { argb, saturate, widen } from "../color.ts";
import type { Memory } from "../memory.ts";
import type { TextureShape } from "./shape.ts";

/** One level, as 0xAARRGGBB in rows. */
export interface TextureLevel {
  width: number;
  height: number;
  texels: Int32Array;
}

/** What stands in for a format that the model cannot read. */
const MAGENTA = argb(255, 255, 0, 255);

/** By the number that texel formats and palette formats share. */
const DIRECT_COLOR: readonly ((word: number) => number)[] = [
  (word) => argb(word & 0x8000 ? 255 : 0, widen(word >> 10, 5), widen(word >> 5, 5), widen(word, 5)),
  (word) => argb(255, widen(word >> 11, 5), widen(word >> 5, 6), widen(word, 5)),
  (word) => argb(widen(word >> 12, 4), widen(word >> 8, 4), widen(word >> 4, 4), widen(word, 4)),
];

/** Decodes every level, the largest first. */
export function decodeTexture(shape: TextureShape, memory: Memory): TextureLevel[] {
  const stored = memory.vram(shape.address, shape.bytes);
  const bytes = shape.vq ? expandCodes(stored) : stored;
  if (!shape.mipmapped) return [decodeLevel(shape, bytes, 0, shape.width, shape.height, memory)];
  const levels = [];
  for (let side = shape.width; side >= 1; side >>= 1) {
    levels.push(decodeLevel(shape, bytes, texelsBeforeLevel(side), side, side, memory));
  }
  return levels;
}

/** Each index stands for 8 bytes of the plain texture, whatever its format. */
function expandCodes(stored: Uint8Array): Uint8Array {
  const plain = new Uint8Array((stored.length - CODEBOOK_BYTES) * CODE_BYTES);
  for (let at = 0; at < plain.length; at++) {
    const code = stored[CODEBOOK_BYTES + Math.floor(at / CODE_BYTES)];
    plain[at] = stored[code * CODE_BYTES + at % CODE_BYTES];
  }
  return plain;
}

function decodeLevel(
  shape: TextureShape,
  bytes: Uint8Array,
  start: number,
  width: number,
  height: number,
  memory: Memory,
): TextureLevel {
  const texels = new Int32Array(width * height);
  const { twiddled, pitch, bitsPerTexel } = shape;
  const { columns, rows } = twiddling(width, height);
  for (let y = 0, n = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = start + (twiddled ? columns[x] + rows[y] : y * pitch + x);
      texels[n++] = storedValue(bytes, at, bitsPerTexel);
    }
  }
  // A lone texel has no neighbour to share its chroma with, so that level is stored as RGB565.
  if (shape.format === TexelFormat.YUV422 && width > 1) convertYuv(texels);
  else {
    const color = colorOfTexel(shape, memory);
    for (let n = 0; n < texels.length; n++) texels[n] = color(texels[n]);
  }
  return { width, height, texels };
}

/** Words are little-endian, and the first of two 4-bit texels is the low half of their byte. */
function storedValue(bytes: Uint8Array, texel: number, bitsPerTexel: number): number {
  if (bitsPerTexel === 16) return bytes[2 * texel] | (bytes[2 * texel + 1] << 8);
  if (bitsPerTexel === 8) return bytes[texel];
  const shift = 4 * (texel & 1);
  return (bytes[texel >> 1] >> shift) & 15;
}

function colorOfTexel(
  { format, bitsPerTexel, paletteStart }: TextureShape,
  memory: Memory,
): (texel: number) => number {
  if (bitsPerTexel === 16) {
    return DIRECT_COLOR[format === TexelFormat.YUV422 ? TexelFormat.RGB565 : format] ?? (() => MAGENTA);
  }
  const entries = memory.table(Register.PALETTE_RAM + 4 * paletteStart, 1 << bitsPerTexel);
  const paletteFormat = memory.field(Register.PAL_RAM_CTRL, PAL_RAM_CTRL.format);
  const palette = paletteFormat === PaletteFormat.ARGB8888
    ? entries
    : entries.map(DIRECT_COLOR[paletteFormat]);
  return (index) => palette[index];
}

/** Two neighbours in a row have a Y each in their high bytes, and share the U and the V in their low ones. */
function convertYuv(texels: Int32Array): void {
  for (let pair = 0; pair < texels.length; pair += 2) {
    const u = (texels[pair] & 255) - 128, v = (texels[pair + 1] & 255) - 128;
    for (let n = pair; n < pair + 2; n++) {
      const y = texels[n] >> 8;
      const red = y + (11 / 8) * v;
      const green = y - (11 / 32) * u - (11 / 16) * v;
      const blue = y + (55 / 32) * u;
      texels[n] = argb(255, saturate(red), saturate(green), saturate(blue));
    }
  }
}
