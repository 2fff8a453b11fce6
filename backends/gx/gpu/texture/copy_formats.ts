/** How an EFB copy stores one texel, in each of the thirteen formats that it can write. */

/** Red, green, blue and alpha to the texel's bits. */
type Encoder = (red: number, green: number, blue: number, alpha: number) => number;

/** By the copy register's format. After the conversion to luma and chroma, red stands for intensity. */
export const COPY_ENCODERS: readonly Encoder[] = [
  (r) => r >> 4, // I4, R4
  (r) => r, // I8
  (r, _g, _b, a) => (a & 0xf0) | (r >> 4), // IA4, RA4
  (r, _g, _b, a) => (a << 8) | r, // IA8, RA8
  (r, g, b) => ((r >> 3) << 11) | ((g >> 2) << 5) | (b >> 3), // RGB565
  toRgb5a3,
  (r, g, b, a) => (a << 24) | (r << 16) | (g << 8) | b, // RGBA8
  (_r, _g, _b, a) => a, // A8
  (r) => r, // R8
  (_r, g) => g, // G8
  (_r, _g, b) => b, // B8
  (r, g) => (g << 8) | r, // RG8
  (_r, g, b) => (b << 8) | g, // GB8
];

/** A texel whose three bits of alpha would all be set is stored as opaque, with five bits a colour. */
function toRgb5a3(red: number, green: number, blue: number, alpha: number): number {
  const shortAlpha = alpha >> 5;
  if (shortAlpha === 0b111) return 0x8000 | ((red >> 3) << 10) | ((green >> 3) << 5) | (blue >> 3);
  return (shortAlpha << 12) | ((red >> 4) << 8) | ((green >> 4) << 4) | (blue >> 4);
}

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
