/** Blends fragments with what a colour buffer holds. */
import { GL } from "../../api/gl_enums.ts";
import type { ColorBufferState } from "../../gl/state/state.ts";
import { blendInFull } from "./blend_equations.ts";
import { CAPACITY, fragments } from "./fragments.ts";

const { pixels, colors } = fragments;

const UNIT = 1 / 255;

/**
 * Every factor but GL_SRC_ALPHA_SATURATE is a sum of four terms, with these weights: a constant, the source's
 * alpha, the destination's alpha, and the colour of the side that the factor does not multiply.
 */
const FACTORS: ReadonlyMap<number, readonly number[]> = new Map([
  [GL.ZERO, [0, 0, 0, 0]],
  [GL.ONE, [1, 0, 0, 0]],
  [GL.SRC_ALPHA, [0, 1, 0, 0]],
  [GL.ONE_MINUS_SRC_ALPHA, [1, -1, 0, 0]],
  [GL.DST_ALPHA, [0, 0, 1, 0]],
  [GL.ONE_MINUS_DST_ALPHA, [1, 0, -1, 0]],
  [GL.SRC_COLOR, [0, 0, 0, 1]],
  [GL.ONE_MINUS_SRC_COLOR, [1, 0, 0, -1]],
  [GL.DST_COLOR, [0, 0, 0, 1]],
  [GL.ONE_MINUS_DST_COLOR, [1, 0, 0, -1]],
  // Its factor for alpha.
  [GL.SRC_ALPHA_SATURATE, [1, 0, 0, 0]],
]);

/** The source's four weights, then the destination's. */
const weights = new Float64Array(8);
/** Apart from the fragments' own colours, which a second draw buffer still needs. */
const blended = new Float64Array(4 * CAPACITY);

/** Whether it is a sum with the same factors for colour and alpha, neither a constant nor its own side's colour. */
function isOpenGl11(state: ColorBufferState): boolean {
  const { blendSource: source, blendDestination: destination } = state;
  return state.blendEquation === GL.FUNC_ADD && state.blendEquationAlpha === GL.FUNC_ADD &&
    state.blendSourceAlpha === source && state.blendDestinationAlpha === destination &&
    FACTORS.has(source) && source !== GL.SRC_COLOR && source !== GL.ONE_MINUS_SRC_COLOR &&
    FACTORS.has(destination) && destination !== GL.DST_COLOR && destination !== GL.ONE_MINUS_DST_COLOR;
}

/** The blended colours of the first `count` fragments, no two of which may share a pixel. */
export function blend(count: number, state: ColorBufferState, buffer: Int32Array): Float64Array {
  if (!isOpenGl11(state)) {
    blendInFull(count, state, buffer, blended);
    return blended;
  }
  const source = FACTORS.get(state.blendSource)!, destination = FACTORS.get(state.blendDestination)!;
  for (let n = 0; n < 4; n++) weights[n] = source[n], weights[n + 4] = destination[n];
  const saturates = state.blendSource === GL.SRC_ALPHA_SATURATE;
  const sourceBase = weights[0], sourceByAlpha = weights[1], sourceByStored = weights[2];
  const storedBase = weights[4], storedByAlpha = weights[5], storedByStored = weights[6];
  const product = weights[3] + weights[7];
  for (let i = 0; i < count; i++) {
    const at = i << 2, word = buffer[pixels[i]];
    const alpha = colors[at | 3], storedAlpha = (word >>> 24) * UNIT;
    const forAlpha = sourceBase + sourceByAlpha * alpha + sourceByStored * storedAlpha;
    const forColor = saturates ? Math.min(alpha, 1 - storedAlpha) : forAlpha;
    const forStored = storedBase + storedByAlpha * alpha + storedByStored * storedAlpha;
    blended[at] = mix(colors[at], forColor, (word & 255) * UNIT, forStored, product);
    blended[at | 1] = mix(colors[at | 1], forColor, (word >> 8 & 255) * UNIT, forStored, product);
    blended[at | 2] = mix(colors[at | 2], forColor, (word >> 16 & 255) * UNIT, forStored, product);
    blended[at | 3] = mix(alpha, forAlpha, storedAlpha, forStored, product);
  }
  return blended;
}

function mix(source: number, forSource: number, stored: number, forStored: number, product: number): number {
  const sum = source * (forSource + stored * product) + stored * forStored;
  return sum < 1 ? sum : 1;
}
