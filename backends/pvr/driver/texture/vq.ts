/** Vector quantization: a codebook of 256 blocks of 2x2 texels, then an index for each block, in twiddled order. */
import { TexelFormat } from "../../format/parameters.ts";
import { CODE_BYTES, CODEBOOK_BYTES, texelsBeforeLevel, twiddling } from "../../format/texture_layout.ts";

const TEXELS_IN_A_CODE = CODE_BYTES / 2;

/** A texture as a program uploads it, which is also how the PVR reads it. */
export interface VqImage {
  format: number;
  width: number;
  height: number;
  mipmapped: boolean;
  bytes: Uint8Array;
}

/** The lowest bit and the width of red, green, blue and alpha in a 16-bit word. */
export type Channels = readonly (readonly [shift: number, bits: number])[];

const CHANNELS: Readonly<Record<number, Channels>> = {
  [TexelFormat.RGB565]: [[11, 5], [5, 6], [0, 5]],
  [TexelFormat.ARGB1555]: [[10, 5], [5, 5], [0, 5], [15, 1]],
  [TexelFormat.ARGB4444]: [[8, 4], [4, 4], [0, 4], [12, 4]],
};

/** Writes the four bytes of the colour in the little-endian word at `from`. Without a field, alpha is 255. */
export function unpackWord(
  channels: Channels,
  bytes: Uint8Array,
  from: number,
  rgba: Uint8Array,
  to: number,
): void {
  const word = bytes[from] | (bytes[from + 1] << 8);
  rgba[to + 3] = 255;
  for (let channel = 0; channel < channels.length; channel++) {
    const [shift, bits] = channels[channel], largest = (1 << bits) - 1;
    rgba[to + channel] = Math.round(255 * ((word >> shift) & largest) / largest);
  }
}

/** The bytes of the codebook and of every level's indices. */
export function vqSize(width: number, height: number, mipmapped: boolean): number {
  return CODEBOOK_BYTES + (width * height + (mipmapped ? texelsBeforeLevel(width) : 0)) / TEXELS_IN_A_CODE;
}

/** What goes to VRAM. To draw a chain without its mipmaps, the largest level has to follow the codebook. */
export function vqBytes({ bytes, width, height, mipmapped }: VqImage, withMipmaps: boolean): Uint8Array {
  if (mipmapped === withMipmaps) return bytes;
  const largest = bytes.length - width * height / TEXELS_IN_A_CODE;
  return bytes.slice().copyWithin(CODEBOOK_BYTES, largest);
}

/** One level as rows of red, green, blue and alpha. */
export function decodeVq({ bytes, format, mipmapped }: VqImage, width: number, height: number): Uint8Array {
  const rgba = new Uint8Array(4 * width * height), { columns, rows } = twiddling(width, height);
  const start = mipmapped ? texelsBeforeLevel(width) : 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const texel = start + columns[x] + rows[y];
      const code = bytes[CODEBOOK_BYTES + Math.floor(texel / TEXELS_IN_A_CODE)];
      unpackWord(
        CHANNELS[format],
        bytes,
        code * CODE_BYTES + 2 * (texel % TEXELS_IN_A_CODE),
        rgba,
        4 * (y * width + x),
      );
    }
  }
  return rgba;
}
