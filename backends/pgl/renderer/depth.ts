/** Fragments' depths, and the depth test where there is no stencil test. */
import type { GLState } from "../../gl/state/state.ts";
import { passes } from "./fragment_tests.ts";
import { fragments } from "./fragments.ts";
import { DEPTH_MAX } from "./framebuffer.ts";
import { depthPlane } from "./interpolation.ts";

const { xs, ys, pixels, depths, survivors } = fragments;
const FARTHEST = DEPTH_MAX;

/** The current primitive's depth where a row starts, and half a step to round. */
function depthOfRow(y: number): number {
  return depthPlane[0] + 0.5 + y * depthPlane[2];
}

/** Every route finds a depth through this, so that a primitive drawn twice meets its own depths exactly. */
function depthAt(ofRow: number, x: number, perX: number): number {
  const depth = ofRow + x * perX;
  return depth > 0 ? (depth < FARTHEST ? depth | 0 : FARTHEST) : 0;
}

export function interpolateDepths(from: number, to: number): void {
  for (let i = from; i < to; i++) depths[i] = depthAt(depthOfRow(ys[i]), xs[i], depthPlane[1]);
}

/** Tests a range of the batch, and returns where its survivors end. */
export function testDepth(
  from: number,
  to: number,
  { func, mask }: GLState["depth"],
  buffer: Int32Array,
): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const pixel = pixels[i], depth = depths[i];
    if (!passes(func, depth, buffer[pixel])) continue;
    if (mask) buffer[pixel] = depth;
    survivors[end++] = i;
  }
  return end;
}

/** As `addAll`, but only those that pass the test. */
export function addVisible(
  count: number,
  y: number,
  row: number,
  x: number,
  end: number,
  { func, mask }: GLState["depth"],
  buffer: Int32Array,
): number {
  const ofRow = depthOfRow(y), perX = depthPlane[1];
  const whenNearer = passes(func, 0, 1), whenEqual = passes(func, 0, 0), whenFarther = passes(func, 1, 0);
  for (; x < end; x++) {
    const pixel = row + x | 0, depth = depthAt(ofRow, x, perX), stored = buffer[pixel];
    if ((depth < stored ? whenNearer : depth === stored ? whenEqual : whenFarther) === false) continue;
    if (mask === true) buffer[pixel] = depth;
    xs[count] = x;
    ys[count] = y;
    pixels[count++] = pixel;
  }
  return count;
}
