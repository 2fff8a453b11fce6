/** Colours as one 32-bit integer, with red in the low byte and alpha in the high one. */

export const OPAQUE = 0xff << 24;

export function rgba(red: number, green: number, blue: number, alpha: number): number {
  return red | green << 8 | blue << 16 | alpha << 24;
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
  return (bits & 7) * 0b1001001 >> 1;
}

export function expand4(bits: number): number {
  return (bits & 15) * 0b10001;
}

export function expand5(bits: number): number {
  return (bits & 31) * 0b100001 >> 2;
}

export function expand6(bits: number): number {
  return (bits & 63) * 0b1000001 >> 4;
}

export function fromRgb565(word: number): number {
  return rgba(expand5(word >> 11), expand6(word >> 5), expand5(word), 255);
}

/** (first * (whole - share) + second * share) / whole in each channel, where whole is 2 to the `bits`. */
export function mix(first: number, second: number, share: number, bits: number): number {
  const rest = (1 << bits) - share;
  const redBlue = Math.imul(first & 0xff00ff, rest) + Math.imul(second & 0xff00ff, share) >> bits;
  const greenAlpha = Math.imul(first >> 8 & 0xff00ff, rest) + Math.imul(second >> 8 & 0xff00ff, share) >>
    bits;
  return redBlue & 0xff00ff | (greenAlpha & 0xff00ff) << 8;
}
