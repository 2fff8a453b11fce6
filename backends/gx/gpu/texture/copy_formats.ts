/** How an EFB copy stores one texel, in each of the thirteen formats that it can write. */

/** Red, green, blue and alpha to the texel's bits. */
type Encoder = (red: number, green: number, blue: number, alpha: number) => number;

/** By the copy register's format. After the conversion to luma and chroma, red stands for intensity. */
export const COPY_ENCODERS: readonly Encoder[] = [
  (r) => r >> 4,
  (r) => r,
  (r, _g, _b, a) => a & 0xf0 | r >> 4,
  (r, _g, _b, a) => a << 8 | r,
  (r, g, b) => r >> 3 << 11 | g >> 2 << 5 | b >> 3,
  (r, g, b, a) =>
    a >> 5 === 7
      ? 0x8000 | r >> 3 << 10 | g >> 3 << 5 | b >> 3
      : a >> 5 << 12 | r >> 4 << 8 | g & 0xf0 | b >> 4,
  (r, g, b, a) => a << 24 | r << 16 | g << 8 | b,
  (_r, _g, _b, a) => a,
  (r) => r,
  (_r, g) => g,
  (_r, _g, b) => b,
  (r, g) => g << 8 | r,
  (_r, g, b) => b << 8 | g,
];

/** Puts texel `n` into the tile at `at`, which starts as zero. */
export function storeTexel(bytes: Uint8Array, at: number, n: number, bits: number, value: number): void {
  if (bits === 4) bytes[at + (n >> 1)] |= n & 1 ? value : value << 4;
  else if (bits === 8) bytes[at + n] = value;
  else if (bits === 16) {
    bytes[at + 2 * n] = value >> 8;
    bytes[at + 2 * n + 1] = value;
  } else {
    storeTexel(bytes, at, n, 16, value >> 16);
    storeTexel(bytes, at + 32, n, 16, value);
  }
}
