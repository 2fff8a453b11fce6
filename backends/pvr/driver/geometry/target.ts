import type { GLState } from "../../../gl/state/state.ts";
import type { BlockList } from "../../format/block_list.ts";
import type { Area } from "../frame/coverage.ts";
import type { DepthScale } from "../frame/depth.ts";
import type { Size } from "../scissor.ts";

/** Where a draw's finished vertices go, and what they have to carry. */
export interface Target {
  list: BlockList;
  /** The frame's, since the PVR counts y from the top. */
  height: number;
  /** How many times the viewport's size a polygon may reach before it is clipped at the sides. */
  guardBand: number;
  /** Null without a depth test. */
  depthScale: DepthScale | null;
  /** What u and v are multiplied by, or null where they are not used. */
  uvScale: readonly [number, number] | null;
  /** The texture unit whose coordinates they are. */
  unit: number;
  /** Whether the offset colour carries the secondary colour. */
  secondaryColor: boolean;
  /** Both passes of a draw with two textures send the same separate triangles, so that their depths are equal. */
  hasTwoPasses: boolean;
  /** Set for vertex fog. */
  fog: GLState["fog"] | null;
  /** A scissor box that the user clip cannot keep, so that polygons are cut to it. */
  cut: Area | undefined;
}

/** A power of two, so that scaling by it loses nothing, and small enough to keep coverage exact. */
const GUARD_BAND = 32;

/** The PVR drops what lies outside the frame, so only a viewport that leaves part of it out needs clipping. */
export function guardBandFor({ viewport }: GLState, [width, height]: Size): number {
  const { x, y } = viewport;
  return x <= 0 && y <= 0 && x + viewport.width >= width && y + viewport.height >= height ? GUARD_BAND : 1;
}

/** Whether a texture coordinate is one that a float can hold. NaN is not. */
export function isUsable(coordinate: number): boolean {
  return Math.abs(coordinate) < 2 ** 127;
}
