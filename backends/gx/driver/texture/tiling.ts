/** Converts RGBA images to the four tiled formats that OpenGX stores textures in. */
import { encodeBlock } from "./dxt1.ts";
import { packRgb565 } from "./rgb565.ts";

/** Four bytes a texel, red first, with the row at t = 0 first. */
export interface RgbaImage {
  width: number;
  height: number;
  rgba: Uint8Array;
}

/** The formats of the paper's Figure 13. */
export type StorageFormat = "RGB565" | "RGBA8" | "IA8" | "CMPR";

/** Writes one block of 4x4 RGBA texels. */
type BlockWriter = (block: Uint8Array, out: Uint8Array, offset: number) => void;

/** Every format is built from blocks of 4x4 texels. A CMPR tile is four of them, any other tile is one. */
const LAYOUTS: Record<StorageFormat, { tileSide: number; blockBytes: number; write: BlockWriter }> = {
  RGB565: { tileSide: 4, blockBytes: 32, write: writeRgb565 },
  RGBA8: { tileSide: 4, blockBytes: 64, write: writeRgba8 },
  IA8: { tileSide: 4, blockBytes: 32, write: writeIa8 },
  CMPR: { tileSide: 8, blockBytes: 8, write: encodeBlock },
};

/** Bytes that an image takes once it is padded to whole tiles. */
export function tiledSize(format: StorageFormat, width: number, height: number): number {
  const { tileSide, blockBytes } = LAYOUTS[format];
  return Math.ceil(width / tileSide) * Math.ceil(height / tileSide) * (tileSide / 4) ** 2 * blockBytes;
}

/** The image as the texture unit reads it: tiles run left to right, then down. */
export function tile(format: StorageFormat, image: RgbaImage): Uint8Array {
  const { tileSide, blockBytes, write } = LAYOUTS[format];
  const out = new Uint8Array(tiledSize(format, image.width, image.height));
  const block = new Uint8Array(64);
  let offset = 0;
  for (let top = 0; top < image.height; top += tileSide) {
    for (let left = 0; left < image.width; left += tileSide) {
      for (let y = top; y < top + tileSide; y += 4) {
        for (let x = left; x < left + tileSide; x += 4) {
          gatherBlock(image, x, y, block);
          write(block, out, offset);
          offset += blockBytes;
        }
      }
    }
  }
  return out;
}

/** Where a texel's alpha and red lie in an RGBA8 image. Its green and blue are 32 bytes further on. */
export function rgba8Offset(width: number, x: number, y: number): number {
  return 64 * ((y >> 2) * Math.ceil(width / 4) + (x >> 2)) + 8 * (y & 3) + 2 * (x & 3);
}

/** Padding repeats the image, so that it brings no new colour into a compressed block. */
function gatherBlock(
  { width, height, rgba }: RgbaImage,
  left: number,
  top: number,
  block: Uint8Array,
): void {
  for (let y = 0, to = 0; y < 4; y++) {
    const row = (top + y) % height * width;
    for (let x = 0; x < 4; x++) {
      const from = 4 * (row + (left + x) % width);
      block[to++] = rgba[from];
      block[to++] = rgba[from + 1];
      block[to++] = rgba[from + 2];
      block[to++] = rgba[from + 3];
    }
  }
}

function writeRgb565(block: Uint8Array, out: Uint8Array, offset: number): void {
  for (let i = 0; i < 64; i += 4) {
    const word = packRgb565(block[i] >> 3, block[i + 1] >> 2, block[i + 2] >> 3);
    out[offset++] = word >> 8;
    out[offset++] = word;
  }
}

/** Sixteen alpha and red pairs, then sixteen green and blue pairs. */
function writeRgba8(block: Uint8Array, out: Uint8Array, offset: number): void {
  writeIa8(block, out, offset);
  for (let i = 0; i < 64; i += 4, offset += 2) {
    out[offset + 32] = block[i + 1];
    out[offset + 33] = block[i + 2];
  }
}

/** Alpha comes first. OpenGL takes luminance from red. */
function writeIa8(block: Uint8Array, out: Uint8Array, offset: number): void {
  for (let i = 0; i < 64; i += 4) {
    out[offset++] = block[i + 3];
    out[offset++] = block[i];
  }
}
