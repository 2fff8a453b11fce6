/** Decodes the eleven texture formats from their tiles to rows of colours. */
import { textureTile } from "../../registers/tiles.ts";
import * as packed from "../color.ts";

const { expand3, expand4, expand5, fromRgb565, mix, OPAQUE, rgba } = packed;

/** Reads texel `n` of the tile at `at`. */
type TexelReader = (bytes: Uint8Array, at: number, n: number, palette: Int32Array) => number;

/** Values of the format field. */
const I4 = 0, I8 = 1, IA4 = 2, IA8 = 3, RGB565 = 4, RGB5A3 = 5, RGBA8 = 6;
const CI4 = 8, CI8 = 9, CI14 = 10, CMPR = 14;

/** Entries that each indexed format can reach. */
export const PALETTE_ENTRIES: Readonly<Record<number, number>> = { [CI4]: 16, [CI8]: 256, [CI14]: 16384 };

function nibble(bytes: Uint8Array, at: number, n: number): number {
  const pair = bytes[at + (n >> 1)];
  return (pair >> (n & 1 ? 0 : 4)) & 15;
}

function word(bytes: Uint8Array, at: number, n: number): number {
  return (bytes[at + 2 * n] << 8) | bytes[at + 2 * n + 1];
}

function grey(intensity: number, alpha = intensity): number {
  return rgba(intensity, intensity, intensity, alpha);
}

function fromIa8(value: number): number {
  return grey(value & 255, value >> 8);
}

function fromRgb5a3(value: number): number {
  const isOpaque = value >> 15;
  return isOpaque
    ? rgba(expand5(value >> 10), expand5(value >> 5), expand5(value), 255)
    : rgba(expand4(value >> 8), expand4(value >> 4), expand4(value), expand3(value >> 12));
}

const READERS: Readonly<Record<number, TexelReader>> = {
  [I4]: (bytes, at, n) => grey(expand4(nibble(bytes, at, n))),
  [I8]: (bytes, at, n) => grey(bytes[at + n]),
  [IA4]: (bytes, at, n) => grey(expand4(bytes[at + n]), expand4(bytes[at + n] >> 4)),
  [IA8]: (bytes, at, n) => fromIa8(word(bytes, at, n)),
  [RGB565]: (bytes, at, n) => fromRgb565(word(bytes, at, n)),
  [RGB5A3]: (bytes, at, n) => fromRgb5a3(word(bytes, at, n)),
  [RGBA8]: readRgba8,
  [CI4]: (bytes, at, n, palette) => palette[nibble(bytes, at, n)],
  [CI8]: (bytes, at, n, palette) => palette[bytes[at + n]],
  [CI14]: (bytes, at, n, palette) => palette[word(bytes, at, n) & 0x3fff],
  [CMPR]: readCompressed,
};

/** A tile is sixteen pairs of alpha and red, then sixteen of green and blue. */
function readRgba8(bytes: Uint8Array, at: number, n: number): number {
  const alphaRed = at + 2 * n, greenBlue = alphaRed + 32;
  return rgba(bytes[alphaRed + 1], bytes[greenBlue], bytes[greenBlue + 1], bytes[alphaRed]);
}

/** A tile is four blocks of 4x4, each two colours and then two bits a texel. */
function readCompressed(bytes: Uint8Array, at: number, n: number): number {
  const x = n & 7, y = n >> 3;
  const block = at + 8 * (x >> 2) + 16 * (y >> 2);
  const first = word(bytes, block, 0), second = word(bytes, block, 1);
  // A row is one byte, with its leftmost texel in the top two bits.
  const row = bytes[block + 4 + (y & 3)];
  const choice = (row >> (6 - 2 * (x & 3))) & 0b11;
  if (choice < 2) return fromRgb565(choice ? second : first);
  // The order of the two colours chooses between 3/8 and 5/8, and a mean that may be transparent.
  if (first > second) return mix(fromRgb565(first), fromRgb565(second), choice === 2 ? 3 : 5, 3);
  const mean = mix(fromRgb565(first), fromRgb565(second), 1, 1);
  return choice === 2 ? mean : mean & ~OPAQUE;
}

/** By the palette register's format. */
export const PALETTE_FORMATS: readonly ((value: number) => number)[] = [fromIa8, fromRgb565, fromRgb5a3];

export function decodePalette(bytes: Uint8Array, format: number): Int32Array {
  return new Int32Array(bytes.length / 2).map((_, n) => PALETTE_FORMATS[format](word(bytes, 0, n)));
}

/** One image, top row first. Only the indexed formats read the palette. */
export function decodeImage(
  bytes: Uint8Array,
  format: number,
  width: number,
  height: number,
  palette: Int32Array,
): Int32Array {
  const tile = textureTile(format)!, read = READERS[format];
  const texels = new Int32Array(width * height);
  for (let top = 0, at = 0; top < height; top += tile.height) {
    for (let left = 0; left < width; left += tile.width, at += tile.bytes) {
      const rows = Math.min(tile.height, height - top), columns = Math.min(tile.width, width - left);
      for (let y = 0; y < rows; y++) {
        const row = (top + y) * width + left;
        for (let x = 0; x < columns; x++) texels[row + x] = read(bytes, at, y * tile.width + x, palette);
      }
    }
  }
  return texels;
}
