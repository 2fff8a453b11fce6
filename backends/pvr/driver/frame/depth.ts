/**
 * The PVR has one z, for both the depth test and perspective correction. Under a perspective projection
 * 1/w serves both. Under an orthographic one, depth is squeezed into a narrow band below 1, where it keeps
 * sixteen bits and bends interpolation by no more than a thousandth of a triangle.
 */
import { isAffine, type Matrix, multiply } from "../../../gl/matrix.ts";
import type { GLState } from "../../../gl/state/state.ts";

/** Depth from 0 to 1, before glDepthRange, is `base + slope * z`. The slope is negative: nearer is greater. */
export interface DepthScale {
  base: number;
  slope: number;
  /** Whether z is 1/w. */
  perspective: boolean;
}

const BAND = 2 ** -8;

export const ORTHOGRAPHIC: DepthScale = { base: 1 / BAND, slope: -1 / BAND, perspective: false };

/** A z has to be positive. */
export const FARTHEST_Z = 2 ** -60;

/** What single-precision matrices and clip coordinates may be off by. */
const ROUNDING = 2 ** -21;

/** The scale that the current matrices give. */
export function depthScaleOf({ modelview, projection }: GLState["matrices"]): DepthScale {
  return perspectiveScale(isAffine(modelview) ? projection : multiply(projection, modelview)) ?? ORTHOGRAPHIC;
}

/** Depth follows 1/w where clip z is a multiple of clip w plus a constant. */
function perspectiveScale(m: Matrix): DepthScale | undefined {
  const length = Math.hypot(m[3], m[7], m[11]);
  const multiple = (m[2] * m[3] + m[6] * m[7] + m[10] * m[11]) / length ** 2;
  const constant = m[14] - multiple * m[15];
  const oblique = Math.hypot(m[2] - multiple * m[3], m[6] - multiple * m[7], m[10] - multiple * m[11]);
  if (!(constant < 0 && oblique <= ROUNDING * length)) return undefined;
  return { base: (multiple + 1) / 2, slope: constant / 2, perspective: true };
}

/** The z that stands for a depth. */
export function zAtDepth({ base, slope }: DepthScale, depth: number): number {
  return Math.max((depth - base) / slope, FARTHEST_Z);
}

/** A vertex's z: 1/w, unless a depth test needs another. Without a depth test, `scale` is null. */
export function vertexZ(scale: DepthScale | null, depth: number, inverseW: number): number {
  if (!scale || scale.perspective && Math.abs(scale.base + scale.slope * inverseW - depth) < ROUNDING) {
    return inverseW;
  }
  return zAtDepth(scale, depth);
}

/** `z * factor + shift`. */
export interface Rescaling {
  factor: number;
  shift: number;
}

/** The draws between two clears of the whole depth buffer, which have to share a scale. */
export class DepthEpoch {
  /** The first perspective scale that was used, if any. Draws that came before it are rescaled too. */
  scale = ORTHOGRAPHIC;

  use(scale: DepthScale): void {
    if (!this.scale.perspective) this.scale = scale;
  }

  /** What takes the z of a draw to the shared scale, or nothing if it is there already. */
  rescaling({ base, slope }: DepthScale, near: number, far: number): Rescaling | undefined {
    const factor = slope * (far - near) / this.scale.slope;
    const shift = (near + base * (far - near) - this.scale.base) / this.scale.slope;
    const isSame = Math.abs(factor - 1) < ROUNDING && Math.abs(shift * this.scale.slope) < ROUNDING;
    return isSame ? undefined : { factor, shift };
  }
}
