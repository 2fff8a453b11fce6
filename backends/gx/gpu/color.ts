/** Colours as one 32-bit integer, with red in the low byte and alpha in the high one. */

export const OPAQUE = 0xff << 24;

/** Bytes 0 and 2 of a colour. Each has eight spare bits above it, so one multiply serves both. */
const EVEN_BYTES = 0x00ff00ff;

export function rgba(red: number, green: number, blue: number, alpha: number): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** Red, green, blue or alpha, numbered from 0 to 3. */
export function channelOf(color: number, channel: number): number {
  return (color >> (8 * channel)) & 255;
}

export function withAlpha(color: number, alpha: number): number {
  return (color & ~OPAQUE) | (alpha << 24);
}

/** Stretches 0..255 to 0..256, so that a multiply can end in a shift. */
export function weight(value: number): number {
  return value + (value >> 7);
}

export function clamp(value: number, least: number, greatest: number): number {
  return value < least ? least : value > greatest ? greatest : value;
}

// Each takes the low bits of its argument, and repeats them to fill a byte.

export function expand3(bits: number): number {
  const value = bits & 0b111;
  return (value << 5) | (value << 2) | (value >> 1);
}

export function expand4(bits: number): number {
  const value = bits & 0b1111;
  return (value << 4) | value;
}

export function expand5(bits: number): number {
  const value = bits & 0b11111;
  return (value << 3) | (value >> 2);
}

export function expand6(bits: number): number {
  const value = bits & 0b111111;
  return (value << 2) | (value >> 4);
}

export function fromRgb565(word: number): number {
  return rgba(expand5(word >> 11), expand6(word >> 5), expand5(word), 255);
}

/** (first * (whole - share) + second * share) / whole in each channel, where whole is 2 to the `bits`. */
export function mix(first: number, second: number, share: number, bits: number): number {
  const rest = (1 << bits) - share;
  const redBlue = Math.imul(first & EVEN_BYTES, rest) + Math.imul(second & EVEN_BYTES, share);
  const greenAlpha = Math.imul((first >> 8) & EVEN_BYTES, rest) +
    Math.imul((second >> 8) & EVEN_BYTES, share);
  return ((redBlue >> bits) & EVEN_BYTES) | (((greenAlpha >> bits) & EVEN_BYTES) << 8);
}
