/** Looks a span's texels up: level of detail, wrapping and filtering. */
import { Filter, NEUTRAL_MIP_BIAS } from "../../format/parameters.ts";
import { lerp } from "../color.ts";
import { type Interpolator, Plane } from "../core/interpolator.ts";
import type { Header } from "../ta/header.ts";
import type { TextureLevel } from "./decoder.ts";

/** Texel coordinates are in fixed point, with this many bits of fraction. */
const FRACTION_BITS = 8;
const ONE_TEXEL = 1 << FRACTION_BITS;
const HALF_TEXEL = ONE_TEXEL / 2;
const FRACTION = ONE_TEXEL - 1;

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
    const span = this.#span, w = span.w, size = side * ONE_TEXEL;
    const start = span.start(plane) * size, slope = span.slope(plane) * size;
    if (!clamped && !mirrored) {
      for (let n = from; n < to; n++) out[n] = Math.floor((start + n * slope) * w[n]);
      return;
    }
    for (let n = from; n < to; n++) {
      let position = Math.floor((start + n * slope) * w[n]);
      if (!clamped) {
        const isTurnedOver = (position & size) !== 0;
        position = (isTurnedOver ? ~position : position) & (size - 1);
      }
      out[n] = Math.min(Math.max(position, HALF_TEXEL), size - HALF_TEXEL);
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
  for (let n = from; n < to; n++) {
    const column = (s[n] >> FRACTION_BITS) & (width - 1);
    const row = (t[n] >> FRACTION_BITS) & (height - 1);
    out[n] = texels[row * width + column];
  }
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
    const x = (s[n] - HALF_TEXEL) | 0;
    const y = (t[n] - HALF_TEXEL) | 0;
    const left = (x >> FRACTION_BITS) & (width - 1);
    const right = (left + 1) & (width - 1);
    const top = (y >> FRACTION_BITS) & (height - 1);
    const bottom = (top + 1) & (height - 1);
    const upper = lerp(texels[top * width + left], texels[top * width + right], x & FRACTION);
    const lower = lerp(texels[bottom * width + left], texels[bottom * width + right], x & FRACTION);
    out[n] = lerp(upper, lower, y & FRACTION);
  }
}
