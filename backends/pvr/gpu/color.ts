/**
 * Arithmetic on colours held as 0xAARRGGBB in a 32-bit integer. For speed it works on two channels at a time:
 * red with blue, and alpha with green. Each has a 16-bit lane, so one multiplication serves both.
 */

export const ALPHA = 0xff000000 | 0;
export const RGB = 0x00ffffff;

/** The low byte of each lane. */
const LANES = 0x00ff00ff;

/** Half of 256 in each lane, which rounds a product to the nearest. */
const HALVES = 0x00800080;

export function argb(a: number, r: number, g: number, b: number): number {
  return (a << 24) | (r << 16) | (g << 8) | b;
}

export function alphaOf(color: number): number {
  return color >>> 24;
}

export function redOf(color: number): number {
  return (color >>> 16) & 255;
}

export function greenOf(color: number): number {
  return (color >>> 8) & 255;
}

export function blueOf(color: number): number {
  return color & 255;
}

function redBlueOf(color: number): number {
  return color & LANES;
}

function alphaGreenOf(color: number): number {
  return (color >>> 8) & LANES;
}

/** Truncates to a byte, saturating. NaN gives 0. */
export function saturate(value: number): number {
  return value >= 255 ? 255 : value > 0 ? value | 0 : 0;
}

/** Both lanes, to the nearest. Dividing by 255 is adding a 256th and then dividing by 256. */
function divideBy255(lanes: number): number {
  const rounded = (lanes + HALVES) | 0;
  const raised = (rounded + ((rounded >>> 8) & LANES)) | 0;
  return (raised >>> 8) & LANES;
}

/** Every channel times `factor / 255`. */
export function scale(color: number, factor: number): number {
  const redBlue = divideBy255(Math.imul(redBlueOf(color), factor));
  const alphaGreen = divideBy255(Math.imul(alphaGreenOf(color), factor));
  return (alphaGreen << 8) | redBlue;
}

/** Channel by channel, with 255 for one. */
export function multiply(p: number, q: number): number {
  const alpha = alphaOf(p) * alphaOf(q);
  const red = redOf(p) * redOf(q);
  const green = greenOf(p) * greenOf(q);
  const blue = blueOf(p) * blueOf(q);
  const redBlue = divideBy255((red << 16) | blue);
  const alphaGreen = divideBy255((alpha << 16) | green);
  return (alphaGreen << 8) | redBlue;
}

/** A lane that has carried into its ninth bit becomes 255. */
function saturateLanes(lanes: number): number {
  const carries = (lanes >>> 8) & LANES;
  return (lanes | (carries * 255)) & LANES;
}

/** Channel by channel, saturating. */
export function add(p: number, q: number): number {
  const redBlue = saturateLanes(redBlueOf(p) + redBlueOf(q));
  const alphaGreen = saturateLanes(alphaGreenOf(p) + alphaGreenOf(q));
  return (alphaGreen << 8) | redBlue;
}

/** From `p` to `q` as `weight` runs from 0 to 256, to the nearest. */
export function lerp(p: number, q: number, weight: number): number {
  const rest = 256 - weight;
  const redBlue = (Math.imul(redBlueOf(p), rest) + Math.imul(redBlueOf(q), weight) + HALVES) | 0;
  const alphaGreen = (Math.imul(alphaGreenOf(p), rest) + Math.imul(alphaGreenOf(q), weight) + HALVES) | 0;
  // Each result is the high byte of its lane, where alpha and green belong already.
  return (alphaGreen & ~LANES) | ((redBlue >>> 8) & LANES);
}

/** `under` with the RGB of `over` laid on it by `amount / 255`. Its alpha stays. */
export function cover(under: number, over: number, amount: number): number {
  const weight = amount + (amount >> 7);
  return (under & ALPHA) | (lerp(under, over, weight) & RGB);
}

/** Channel by channel. Where the limits cross, `most` wins. */
export function clamp(color: number, least: number, most: number): number {
  let result = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const raised = Math.max((color >>> shift) & 255, (least >>> shift) & 255);
    const lowered = Math.min(raised, (most >>> shift) & 255);
    result |= lowered << shift;
  }
  return result;
}

/** Stretches the low `width` bits, four or more, to a byte by repeating the highest. */
export function widen(value: number, width: number): number {
  const top = (value << (8 - width)) & 255;
  return top | (top >> width);
}
