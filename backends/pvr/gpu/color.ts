/** Arithmetic on colours held as 0xAARRGGBB in a 32-bit integer. */

/** Two channels with a spare byte above each, so that one multiplication serves both. */
const LANES = 0x00ff00ff;

export const ALPHA = 0xff000000 | 0;
export const RGB = 0x00ffffff;

export function argb(a: number, r: number, g: number, b: number): number {
  return a << 24 | r << 16 | g << 8 | b;
}

/** Truncates to a byte, saturating. NaN gives 0. */
export function saturate(value: number): number {
  return value >= 255 ? 255 : value > 0 ? value | 0 : 0;
}

/** Divides both lanes by 255, to the nearest. */
function normalize(lanes: number): number {
  const biased = lanes + 0x00800080 | 0;
  return (biased + (biased >>> 8 & LANES) | 0) >>> 8 & LANES;
}

/** Every channel times `factor / 255`. */
export function scale(color: number, factor: number): number {
  return normalize(Math.imul(color & LANES, factor)) | normalize(Math.imul(color >>> 8 & LANES, factor)) << 8;
}

/** Channel by channel, with 255 for one. */
export function multiply(p: number, q: number): number {
  const redBlue = (p >>> 16 & 255) * (q >>> 16 & 255) << 16 | (p & 255) * (q & 255);
  const alphaGreen = (p >>> 24) * (q >>> 24) << 16 | (p >>> 8 & 255) * (q >>> 8 & 255);
  return normalize(redBlue) | normalize(alphaGreen) << 8;
}

function addLanes(p: number, q: number): number {
  const sum = (p & LANES) + (q & LANES);
  return (sum | (sum >>> 8 & LANES) * 255) & LANES;
}

/** Channel by channel, saturating. */
export function add(p: number, q: number): number {
  return addLanes(p, q) | addLanes(p >>> 8, q >>> 8) << 8;
}

/** From `p` to `q` as `weight` runs from 0 to 256. */
export function lerp(p: number, q: number, weight: number): number {
  const rest = 256 - weight;
  const redBlue = Math.imul(p & LANES, rest) + Math.imul(q & LANES, weight) + 0x00800080 | 0;
  const alphaGreen = Math.imul(p >>> 8 & LANES, rest) + Math.imul(q >>> 8 & LANES, weight) + 0x00800080 | 0;
  return redBlue >>> 8 & LANES | alphaGreen & ~LANES;
}

/** `under` with the RGB of `over` laid on it by `amount / 255`. Its alpha stays. */
export function cover(under: number, over: number, amount: number): number {
  return under & ALPHA | lerp(under, over, amount + (amount >> 7)) & RGB;
}

/** Channel by channel. */
export function clamp(color: number, least: number, most: number): number {
  let result = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const channel = Math.max(color >>> shift & 255, least >>> shift & 255);
    result |= Math.min(channel, most >>> shift & 255) << shift;
  }
  return result;
}

/** Stretches the low `width` bits, four or more, to a byte by repeating the highest. */
export function widen(value: number, width: number): number {
  const top = value << 8 - width & 255;
  return top | top >> width;
}
