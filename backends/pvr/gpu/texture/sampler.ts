/** Looks a span's texels up: level of detail, wrapping and filtering. */
import { Filter, NEUTRAL_MIP_BIAS } from "../../format/parameters.ts";
import { lerp } from "../color.ts";
import { type Interpolator, Plane } from "../core/interpolator.ts";
import type { Header } from "../ta/header.ts";
import type { TextureLevel } from "./decoder.ts";

/** Coordinates are in fixed point, with this many steps to a texel. */
const STEPS = 256;

/** The texture unit. It works on the span that the interpolator stands on. */
export class Sampler {
  /** The result, from the span's first pixel. */
  readonly texels: Int32Array;
  /** In a trilinear pass, how much of each pixel this pass supplies, of 255. */
  readonly shares: Uint8Array;
  readonly #levelOf: Uint8Array;
  readonly #s: Int32Array;
  readonly #t: Int32Array;
  readonly #span: Interpolator;

  constructor(span: Interpolator, width: number) {
    this.#span = span;
    this.texels = new Int32Array(width);
    this.shares = new Uint8Array(width);
    this.#levelOf = new Uint8Array(width);
    this.#s = new Int32Array(width);
    this.#t = new Int32Array(width);
  }

  sample(levels: readonly TextureLevel[], tsp: Header["tsp"]): void {
    const count = this.#span.count, levelOf = this.#levelOf;
    if (levels.length === 1) return this.#sampleLevel(levels[0], tsp, 0, count);
    this.#chooseLevels(levels, tsp);
    for (let from = 0, to = 0; from < count; from = to) {
      while (to < count && levelOf[to] === levelOf[from]) to++;
      this.#sampleLevel(levels[levelOf[from]], tsp, from, to);
    }
  }

  /** Point and bilinear filters take the nearest level. The trilinear passes take the two around it. */
  #chooseLevels(levels: readonly TextureLevel[], { filter, mipBias }: Header["tsp"]): void {
    const span = this.#span, last = levels.length - 1;
    const texelsPerUnit = levels[0].width * mipBias / NEUTRAL_MIP_BIAS;
    for (let n = 0; n < span.count; n++) {
      const detail = Math.min(Math.max(Math.log2(span.textureStep(n) * texelsPerUnit) || 0, 0), last);
      const larger = Math.floor(detail), share = Math.round(255 * (detail - larger));
      if (filter === Filter.TRILINEAR_A) this.#levelOf[n] = larger;
      else this.#levelOf[n] = filter === Filter.TRILINEAR_B ? Math.ceil(detail) : Math.round(detail);
      this.shares[n] = filter === Filter.TRILINEAR_A ? 255 - share : share;
    }
  }

  #sampleLevel(level: TextureLevel, tsp: Header["tsp"], from: number, to: number): void {
    const bilinear = tsp.filter !== Filter.POINT;
    this.#coordinates(this.#s, Plane.U, level.width, tsp.clampU, tsp.mirrorU, from, to);
    this.#coordinates(this.#t, Plane.V, level.height, tsp.clampV, tsp.mirrorV, from, to);
    if (bilinear) fetchBilinear(level, this.#s, this.#t, this.texels, from, to);
    else fetchPoint(level, this.#s, this.#t, this.texels, from, to);
  }

  /** Clamping stops at the outermost texel centres, so that no filter reaches round to the other side. */
  #coordinates(
    out: Int32Array,
    plane: number,
    side: number,
    clamped: number,
    mirrored: number,
    from: number,
    to: number,
  ): void {
    const span = this.#span, w = span.w, size = side * STEPS;
    const start = span.start(plane) * size, slope = span.slope(plane) * size;
    if (!clamped && !mirrored) {
      for (let n = from; n < to; n++) out[n] = Math.floor((start + n * slope) * w[n]);
      return;
    }
    for (let n = from; n < to; n++) {
      let position = Math.floor((start + n * slope) * w[n]);
      if (!clamped) position = (position & size ? ~position : position) & size - 1;
      out[n] = Math.min(Math.max(position, STEPS / 2), size - STEPS / 2);
    }
  }
}

function fetchPoint(
  { width, height, texels }: TextureLevel,
  s: Int32Array,
  t: Int32Array,
  out: Int32Array,
  from: number,
  to: number,
): void {
  for (let n = from; n < to; n++) out[n] = texels[(t[n] >> 8 & height - 1) * width + (s[n] >> 8 & width - 1)];
}

function fetchBilinear(
  { width, height, texels }: TextureLevel,
  s: Int32Array,
  t: Int32Array,
  out: Int32Array,
  from: number,
  to: number,
): void {
  for (let n = from; n < to; n++) {
    const x = s[n] - STEPS / 2 | 0, y = t[n] - STEPS / 2 | 0;
    const left = x >> 8 & width - 1, right = left + 1 & width - 1;
    const upper = (y >> 8 & height - 1) * width, lower = ((y >> 8) + 1 & height - 1) * width;
    out[n] = lerp(
      lerp(texels[upper + left], texels[upper + right], x & 255),
      lerp(texels[lower + left], texels[lower + right], x & 255),
      y & 255,
    );
  }
}
