/** The GL_COMBINE texture environment. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import type { Combiner, TexturingState } from "../../gl/state/texture.ts";
import { CAPACITY, fragments } from "./fragments.ts";

const { colors } = fragments;

const ALPHA = 3;

/** What one unit sampled for the batch. */
export interface UnitTexels {
  readonly words: Int32Array;
  readonly baseFormat: number;
}

const primaryColors = new Float64Array(4 * CAPACITY);
/** The three arguments, four channels a fragment. All are read before any colour changes. */
const [first, second, third] = [0, 1, 2].map(() => new Float64Array(4 * CAPACITY));
const ARGUMENTS = [first, second, third];

/** Call before the first unit changes the colours of the first `count` fragments. */
export function keepPrimaryColors(count: number): void {
  primaryColors.set(colors.subarray(0, 4 * count));
}

/** Runs a unit's two combiners. One that names a unit that is off leaves the fragments as they are. */
export function combine(
  count: number,
  { combineRgb, combineAlpha, envColor }: TexturingState,
  unit: number,
  units: readonly (UnitTexels | undefined)[],
): void {
  for (let channel = 0; channel < 4; channel++) {
    const { func, sources, operands } = channel === ALPHA ? combineAlpha : combineRgb;
    for (let n = 0; n < argumentCount(func); n++) {
      const source = sources[n], operand = operands[n], out = ARGUMENTS[n];
      const from = operand === GL.SRC_ALPHA || operand === GL.ONE_MINUS_SRC_ALPHA ? ALPHA : channel;
      if (source === GL.PREVIOUS) readColors(count, colors, from, out, channel);
      else if (source === GL.PRIMARY_COLOR) readColors(count, primaryColors, from, out, channel);
      else if (source === GL.CONSTANT) fill(count, envColor[from], out, channel);
      else {
        const texels = units[source === GL.TEXTURE ? unit : source - GL.TEXTURE0];
        if (!texels) return;
        readTexels(count, texels, from, out, channel);
      }
      if (operand === GL.ONE_MINUS_SRC_COLOR || operand === GL.ONE_MINUS_SRC_ALPHA) {
        invert(count, out, channel);
      }
    }
  }
  const isDot = combineRgb.func === GL.DOT3_RGB || combineRgb.func === GL.DOT3_RGBA;
  if (isDot) applyDotProduct(count, combineRgb);
  else for (let channel = 0; channel < ALPHA; channel++) applyFunction(count, combineRgb, channel);
  if (combineRgb.func !== GL.DOT3_RGBA) applyFunction(count, combineAlpha, ALPHA);
}

function argumentCount(func: number): number {
  return func === GL.REPLACE ? 1 : func === GL.INTERPOLATE ? 3 : 2;
}

function readColors(
  count: number,
  source: Float64Array,
  from: number,
  out: Float64Array,
  channel: number,
): void {
  for (let at = 0; at < 4 * count; at += 4) out[at + channel] = source[at + from];
}

function fill(count: number, value: number, out: Float64Array, channel: number): void {
  for (let at = channel; at < 4 * count; at += 4) out[at] = value;
}

function readTexels(
  count: number,
  { words, baseFormat }: UnitTexels,
  from: number,
  out: Float64Array,
  channel: number,
): void {
  // An alpha texture is stored white, for GL_MODULATE. As a source it is black.
  if (baseFormat === GL.ALPHA && from !== ALPHA) return fill(count, 0, out, channel);
  for (let i = 0; i < count; i++) out[4 * i + channel] = ((words[i] >> 8 * from) & 255) / 255;
}

function invert(count: number, values: Float64Array, channel: number): void {
  for (let at = channel; at < 4 * count; at += 4) values[at] = 1 - values[at];
}

function applyFunction(count: number, { func, scale }: Combiner, channel: number): void {
  for (let at = channel; at < 4 * count; at += 4) {
    colors[at] = clamp(scale * evaluate(func, first[at], second[at], third[at]), 0, 1);
  }
}

function evaluate(func: number, a: number, b: number, c: number): number {
  switch (func) {
    case GL.REPLACE:
      return a;
    case GL.MODULATE:
      return a * b;
    case GL.ADD:
      return a + b;
    case GL.ADD_SIGNED:
      return a + b - 0.5;
    case GL.SUBTRACT:
      return a - b;
    default:
      return a * c + b * (1 - c);
  }
}

/** Each colour stands for a vector whose components run from -1 to 1. */
function applyDotProduct(count: number, { func, scale }: Combiner): void {
  const channels = func === GL.DOT3_RGBA ? 4 : 3;
  for (let at = 0; at < 4 * count; at += 4) {
    let product = 0;
    for (let i = at; i < at + 3; i++) product += (2 * first[i] - 1) * (2 * second[i] - 1);
    for (let i = at; i < at + channels; i++) colors[i] = clamp(scale * product, 0, 1);
  }
}
