/** Decodes the images of EXT_texture_compression_s3tc, which come in blocks of 4x4 texels. */
import { GL } from "../../api/gl_enums.ts";

/** The base format of each compressed format. */
export const S3TC_FORMATS: Readonly<Record<number, number | undefined>> = {
  [GL.COMPRESSED_RGB_S3TC_DXT1_EXT]: GL.RGB,
  [GL.COMPRESSED_RGBA_S3TC_DXT1_EXT]: GL.RGBA,
  [GL.COMPRESSED_RGBA_S3TC_DXT3_EXT]: GL.RGBA,
  [GL.COMPRESSED_RGBA_S3TC_DXT5_EXT]: GL.RGBA,
};

export const BLOCK_SIDE = 4;

/** DXT3 and DXT5 put this many bytes of alpha before a block's colours, which take as many. */
const HALF_BLOCK = 8;

function hasAlphaBlock(format: number): boolean {
  return format >= GL.COMPRESSED_RGBA_S3TC_DXT3_EXT;
}

/** How many bytes an image has. */
export function s3tcBytes(format: number, width: number, height: number): number {
  const blocks = Math.ceil(width / BLOCK_SIDE) * Math.ceil(height / BLOCK_SIDE);
  return blocks * (hasAlphaBlock(format) ? 2 : 1) * HALF_BLOCK;
}

/** Four bytes a texel, with no gaps between the rows. */
export function decodeS3tc(format: number, width: number, height: number, data: Uint8Array): Uint8Array {
  const rgba = new Uint8Array(4 * width * height);
  const withAlpha = hasAlphaBlock(format);
  for (let top = 0, at = 0; top < height; top += BLOCK_SIDE) {
    for (let left = 0; left < width; left += BLOCK_SIDE) {
      const alphas = withAlpha ? alphasOf(format, data.subarray(at, at += HALF_BLOCK)) : null;
      const block = data.subarray(at, at += HALF_BLOCK);
      const palette = paletteOf(block, withAlpha);
      for (let y = 0; y < Math.min(BLOCK_SIDE, height - top); y++) {
        for (let x = 0; x < Math.min(BLOCK_SIDE, width - left); x++) {
          const to = 4 * ((top + y) * width + left + x);
          rgba.set(palette[bitsAt(block, 32 + 2 * (BLOCK_SIDE * y + x), 2)], to);
          if (alphas) rgba[to + 3] = alphas[BLOCK_SIDE * y + x];
        }
      }
    }
  }
  return rgba;
}

/** Up to nine bits of a block, counted from the lowest bit of its first byte. */
function bitsAt(block: Uint8Array, first: number, count: number): number {
  const pair = block[first >> 3] | (block[(first >> 3) + 1] ?? 0) << 8;
  return (pair >> (first & 7)) & ((1 << count) - 1);
}

/** Two RGB565 colours and two between them. In DXT1 their order may choose one between them and clear black. */
function paletteOf(block: Uint8Array, alwaysFour: boolean): number[][] {
  const words = [block[0] | block[1] << 8, block[2] | block[3] << 8];
  const [first, second] = words.map((word) => [(word >> 11) / 31, (word >> 5 & 63) / 63, (word & 31) / 31]);
  const mixed = (share: number): number[] => [
    ...first.map((value, i) => Math.round(255 * (value + (second[i] - value) * share))),
    255,
  ];
  if (alwaysFour || words[0] > words[1]) return [0, 1, 1 / 3, 2 / 3].map(mixed);
  return [mixed(0), mixed(1), mixed(1 / 2), [0, 0, 0, 0]];
}

/** DXT3 has four bits a texel. DXT5 has two ends, and three bits a texel that choose a value between them. */
function alphasOf(format: number, block: Uint8Array): number[] {
  const texels = { length: BLOCK_SIDE ** 2 };
  if (format === GL.COMPRESSED_RGBA_S3TC_DXT3_EXT) {
    return Array.from(texels, (_, n) => 17 * bitsAt(block, 4 * n, 4));
  }
  const [first, second] = block, steps = first > second ? 7 : 5;
  const between = Array.from(
    { length: steps - 1 },
    (_, n) => Math.round(first + (second - first) * (n + 1) / steps),
  );
  const values = [first, second, ...between, 0, 255];
  return Array.from(texels, (_, n) => values[bitsAt(block, 16 + 3 * n, 3)]);
}
