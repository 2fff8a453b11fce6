/**
 * The PVR has one z, for both the depth test and perspective correction. Under a perspective projection
 * 1/w serves both. Under an orthographic one, depth is squeezed into a band just below 1. A wider band keeps more
 * of the chip's 19 bits, but bends the interpolation across a sloping triangle more.
 */
import { isAffine, type Matrix, multiply } from "../../../gl/matrix.ts";
import type { GLState } from "../../../gl/state/state.ts";
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, VERTEX_EOL, Word } from "../../format/parameters.ts";

/** Depth from 0 to 1, before glDepthRange, is `base + slope * z`. The slope is negative: nearer is greater. */
export interface DepthScale {
  base: number;
  slope: number;
  /** Whether z is 1/w. */
  perspective: boolean;
}

/** Keeps eleven bits, and bends nothing by more than a thousandth of a triangle. */
const NARROWEST_BAND = 2 ** -8;

/** Keeps sixteen bits and more. */
const WIDEST_BAND = 2 ** -2;

function band(width: number): DepthScale {
  return { base: 1 / width, slope: -1 / width, perspective: false };
}

/** The scale of vertices as they are first stored. Their floats keep sixteen bits of it. */
export const ORTHOGRAPHIC: DepthScale = band(NARROWEST_BAND);

/** A difference in depth that the chip still tells apart, whichever band the frame gets. */
export function depthResolution(scale: DepthScale | null): number {
  return scale?.perspective ? 2 ** -15 : 2 ** -11;
}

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
  /**
   * The first perspective scale that was used, or else the widest band that bends no strip more than the
   * narrowest can. Earlier draws are rescaled when it changes.
   */
  scale = band(WIDEST_BAND);

  use(scale: DepthScale): void {
    if (scale.perspective && !this.scale.perspective) this.scale = scale;
  }

  /** Narrows the band for the orthographic strips from word `first` on. Strips of one plain colour cannot bend. */
  fit({ words, floats, length }: BlockList, first: number, textured: boolean): void {
    if (this.scale.perspective) return;
    let width = 1 / this.scale.base, least = Infinity, most = 0, varies = textured;
    for (let at = first, start = first; at < length; at += BLOCK_WORDS) {
      least = Math.min(least, floats[at + Word.Z]);
      most = Math.max(most, floats[at + Word.Z]);
      varies ||= words[at + Word.COLOR] !== words[start + Word.COLOR];
      if (words[at] !== VERTEX_EOL) continue;
      const depthSpan = (most - least) / NARROWEST_BAND;
      while (varies && width > NARROWEST_BAND && depthSpan * width > NARROWEST_BAND) width /= 2;
      start = at + BLOCK_WORDS;
      least = Infinity;
      most = 0;
      varies = textured;
    }
    this.scale = band(width);
  }

  /** What takes the z of a draw to the shared scale, or nothing if it is there already. */
  rescaling({ base, slope }: DepthScale, near: number, far: number): Rescaling | undefined {
    const factor = slope * (far - near) / this.scale.slope;
    const shift = (near + base * (far - near) - this.scale.base) / this.scale.slope;
    const isSame = Math.abs(factor - 1) < ROUNDING && Math.abs(shift * this.scale.slope) < ROUNDING;
    return isSame ? undefined : { factor, shift };
  }
}
