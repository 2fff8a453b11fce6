/**
 * Arithmetic on colours held as 0xAARRGGBB in a 32-bit integer. For speed it works on two channels at a time:
 * red with blue, and alpha with green. Each has a 16-bit lane, so one multiplication serves both. As on the chip,
 * every product is truncated.
 */

export const ALPHA = 0xff000000 | 0;
export const RGB = 0x00ffffff;

/** The low byte of each lane. */
const LANES = 0x00ff00ff;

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

/** Each product is the high byte of its lane, which is where alpha and green belong. The low bytes are dropped. */
function highBytes(alphaGreen: number, redBlue: number): number {
  return (alphaGreen & ~LANES) | ((redBlue >>> 8) & LANES);
}

/** A byte as a blend factor, in 256ths. Only 255 is raised, so that it stands for one. */
export function factorOf(byte: number): number {
  return byte + ((byte + 1) >> 8);
}

/** Every channel times `factor / 256`. */
export function scale(color: number, factor: number): number {
  return highBytes(Math.imul(alphaGreenOf(color), factor), Math.imul(redBlueOf(color), factor));
}

/** Each channel times its own factor, in 256ths. */
export function scaleEach(color: number, a: number, r: number, g: number, b: number): number {
  const alpha = (alphaOf(color) * a) >> 8;
  const red = (redOf(color) * r) >> 8;
  const green = (greenOf(color) * g) >> 8;
  const blue = (blueOf(color) * b) >> 8;
  return argb(alpha, red, green, blue);
}

/** Channel by channel. Nothing makes up for dividing by 256, so 255 times 255 is 254. */
export function modulate(p: number, q: number): number {
  return scaleEach(p, alphaOf(q), redOf(q), greenOf(q), blueOf(q));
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

/** From `p` to `q` as `weight` runs from 0 to 256. */
export function lerp(p: number, q: number, weight: number): number {
  const rest = 256 - weight;
  const alphaGreen = (Math.imul(alphaGreenOf(p), rest) + Math.imul(alphaGreenOf(q), weight)) | 0;
  const redBlue = (Math.imul(redBlueOf(p), rest) + Math.imul(redBlueOf(q), weight)) | 0;
  return highBytes(alphaGreen, redBlue);
}

/** `under` with the RGB of `over` laid on it by `weight / 256`. Its alpha stays. */
export function cover(under: number, over: number, weight: number): number {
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
