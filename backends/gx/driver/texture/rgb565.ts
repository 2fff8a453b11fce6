/** The 16-bit colour that RGB565 texels and CMPR end points share. */

/** Joins channels that already have five, six and five bits. */
export function packRgb565(red: number, green: number, blue: number): number {
  return (red << 11) | (green << 5) | blue;
}

/** Bits of red, green and blue. */
export const CHANNEL_BITS = [5, 6, 5] as const;

/** Widens a channel to eight bits by repeating its top bits, as the texture unit does. */
export function widen(value: number, bits: number): number {
  return (value << (8 - bits)) | (value >> (2 * bits - 8));
}
