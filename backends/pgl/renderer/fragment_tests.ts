/** The tests that discard fragments. Each takes a range of the batch, and returns where its survivors end. */
import { GL } from "../../api/gl_enums.ts";
import type { ColorBufferState, GLState, StencilState } from "../../gl/state/state.ts";
import { fragments } from "./fragments.ts";

const { xs, ys, pixels, depths, colors, survivors } = fragments;

/** The low three bits of GL_NEVER to GL_ALWAYS say whether less, equal and greater pass. */
export function passes(func: number, incoming: number, stored: number): boolean {
  return (func & (incoming < stored ? 1 : incoming === stored ? 2 : 4)) !== 0;
}

export function testStipple(from: number, to: number, pattern: readonly number[]): number {
  let end = from;
  for (let i = from; i < to; i++) {
    if (pattern[ys[i] & 31] >> (xs[i] & 31) & 1) survivors[end++] = i;
  }
  return end;
}

/** Both sides are compared as 8-bit values. */
export function testAlpha(from: number, to: number, { alphaFunc, alphaRef }: ColorBufferState): number {
  const reference = Math.round(255 * alphaRef);
  let end = from;
  for (let i = from; i < to; i++) {
    if (passes(alphaFunc, 255 * colors[4 * i + 3] + 0.5 | 0, reference)) survivors[end++] = i;
  }
  return end;
}

/** The depth test is part of this one, since its outcome picks the stencil operation. It is off without a buffer. */
export function testStencilAndDepth(
  from: number,
  to: number,
  { stencil, depth }: GLState,
  stencilBuffer: Uint8Array,
  depthBuffer: Int32Array | null,
): number {
  const valueMask = stencil.valueMask & 255, reference = stencil.ref & valueMask;
  let end = from;
  for (let i = from; i < to; i++) {
    const pixel = pixels[i], stored = stencilBuffer[pixel];
    let operation = stencil.depthPass;
    if (!passes(stencil.func, reference, stored & valueMask)) {
      operation = stencil.fail;
    } else if (depthBuffer && !passes(depth.func, depths[i], depthBuffer[pixel])) {
      operation = stencil.depthFail;
    } else {
      if (depthBuffer && depth.mask) depthBuffer[pixel] = depths[i];
      survivors[end++] = i;
    }
    stencilBuffer[pixel] = throughMask(stored, stencilResult(operation, stored, stencil), stencil.writeMask);
  }
  return end;
}

/** `stored`, with the bits in `mask` taken from `incoming`. */
export function throughMask(stored: number, incoming: number, mask: number): number {
  return stored & ~mask | incoming & mask;
}

function stencilResult(operation: number, stored: number, { ref }: StencilState): number {
  switch (operation) {
    case GL.ZERO:
      return 0;
    case GL.REPLACE:
      return ref;
    case GL.INCR:
      return Math.min(stored + 1, 255);
    case GL.DECR:
      return Math.max(stored - 1, 0);
    case GL.INVERT:
      return ~stored;
    default:
      return stored;
  }
}
