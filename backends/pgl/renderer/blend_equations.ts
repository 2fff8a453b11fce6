/** Blending in full, a channel at a time: any equation, any factor, and alpha on its own. blending.ts is the short way. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import type { ColorBufferState } from "../../gl/state/state.ts";
import { fragments } from "./fragments.ts";

const { pixels, colors } = fragments;

const ALPHA = 3;

const source = new Float64Array(4);
const stored = new Float64Array(4);

/** Writes the blended colours of the first `count` fragments to `out`. */
export function blendInFull(
  count: number,
  state: ColorBufferState,
  buffer: Int32Array,
  out: Float64Array,
): void {
  for (let i = 0; i < count; i++) {
    for (let channel = 0; channel < 4; channel++) {
      source[channel] = colors[4 * i + channel];
      stored[channel] = ((buffer[pixels[i]] >> 8 * channel) & 255) / 255;
    }
    for (let channel = 0; channel < 4; channel++) {
      out[4 * i + channel] = clamp(blendChannel(state, channel), 0, 1);
    }
  }
}

function blendChannel(state: ColorBufferState, channel: number): number {
  const isAlpha = channel === ALPHA;
  const equation = isAlpha ? state.blendEquationAlpha : state.blendEquation;
  if (equation === GL.MIN) return Math.min(source[channel], stored[channel]);
  if (equation === GL.MAX) return Math.max(source[channel], stored[channel]);
  const sourceFactor = isAlpha ? state.blendSourceAlpha : state.blendSource;
  const storedFactor = isAlpha ? state.blendDestinationAlpha : state.blendDestination;
  const incoming = source[channel] * weightOf(sourceFactor, channel, state.blendColor);
  const kept = stored[channel] * weightOf(storedFactor, channel, state.blendColor);
  if (equation === GL.FUNC_SUBTRACT) return incoming - kept;
  return equation === GL.FUNC_REVERSE_SUBTRACT ? kept - incoming : incoming + kept;
}

function weightOf(factor: number, channel: number, constant: readonly number[]): number {
  switch (factor) {
    case GL.ZERO:
      return 0;
    case GL.ONE:
      return 1;
    case GL.SRC_COLOR:
      return source[channel];
    case GL.SRC_ALPHA:
      return source[ALPHA];
    case GL.DST_COLOR:
      return stored[channel];
    case GL.DST_ALPHA:
      return stored[ALPHA];
    case GL.CONSTANT_COLOR:
      return constant[channel];
    case GL.CONSTANT_ALPHA:
      return constant[ALPHA];
    case GL.SRC_ALPHA_SATURATE:
      return channel === ALPHA ? 1 : Math.min(source[ALPHA], 1 - stored[ALPHA]);
    default:
      // The enum of each GL_ONE_MINUS factor follows that of the plain one.
      return 1 - weightOf(factor - 1, channel, constant);
  }
}
