/** Looks a span's texels up: level of detail, wrapping and filtering. */
import { Filter, NEUTRAL_MIP_BIAS } from "../../format/parameters.ts";
import { lerp, saturate } from "../color.ts";
import { type Interpolator, Plane } from "../core/interpolator.ts";
import type { Header } from "../ta/header.ts";
import type { TextureLevel } from "./decoder.ts";
import { mirrored } from "./mirror.ts";
import { isStrided } from "./shape.ts";

/** Texel coordinates are in fixed point, with this many bits of fraction. */
const FRACTION_BITS = 8;
const ONE_TEXEL = 1 << FRACTION_BITS;
const HALF_TEXEL = ONE_TEXEL / 2;

/** The bilinear filter weighs texels by the top five of those bits. */
const WEIGHT_BITS = 0b1111_1000;

/** Far less than a step of the fraction. It keeps a coordinate that is exactly on a step from rounding below it. */
const ROUNDING = 2 ** -10;

/**
 * The chip's estimate of the texels to a pixel runs a little low. The model's is exact, and is raised by this
 * much so that rounding cannot leave a ratio of exactly 2 to 1 on the larger level.
 */
const JUST_OVER_ONE = 1 + 2 ** -12;

/** The texture unit. It works on the span that the interpolator stands on. */
export class Sampler {
  /** The result, from the span's first pixel. */
  readonly texels: Int32Array;
  /** In a trilinear pass, how much of each pixel this pass supplies, of 256. */
  readonly shares: Uint16Array;
  readonly #levelOf: Uint8Array;
  readonly #s: Int32Array;
  readonly #t: Int32Array;
  readonly #span: Interpolator;

  constructor(span: Interpolator, width: number) {
    this.#span = span;
    this.texels = new Int32Array(width);
    this.shares = new Uint16Array(width);
    this.#levelOf = new Uint8Array(width);
    this.#s = new Int32Array(width);
    this.#t = new Int32Array(width);
  }

  sample(levels: readonly TextureLevel[], header: Header): void {
    const count = this.#span.count, levelOf = this.#levelOf, { filter } = header.tsp;
    // Without mipmaps, the trilinear filters take a point sample.
    if (levels.length === 1) {
      return this.#sampleLevel(levels[0], header, filter === Filter.BILINEAR, 0, count);
    }
    this.#chooseLevels(levels, header.tsp);
    for (let from = 0, to = 0; from < count; from = to) {
      while (to < count && levelOf[to] === levelOf[from]) to++;
      this.#sampleLevel(levels[levelOf[from]], header, filter !== Filter.POINT, from, to);
    }
  }

  /**
   * The level is the exponent of the texels to a pixel, and the mantissa is the share of the next smaller level.
   * Only the second trilinear pass samples that one.
   */
  #chooseLevels(levels: readonly TextureLevel[], { filter, mipBias }: Header["tsp"]): void {
    const span = this.#span, side = levels[0].width, last = levels.length - 1;
    const texelsPerUnit = side * (mipBias / NEUTRAL_MIP_BIAS) * JUST_OVER_ONE;
    for (let n = 0; n < span.count; n++) {
      const wanted = span.textureStep(n) * texelsPerUnit;
      const texels = wanted > 1 ? Math.min(wanted, side) : 1;
      const level = 31 - Math.clz32(texels);
      const share = saturate(256 * (texels / (1 << level) - 1));
      this.#levelOf[n] = filter === Filter.TRILINEAR_B ? Math.min(level + 1, last) : level;
      this.shares[n] = filter === Filter.TRILINEAR_B ? share : 256 - share;
    }
  }

  #sampleLevel(level: TextureLevel, header: Header, bilinear: boolean, from: number, to: number): void {
    const { clampU, clampV, mirrorU, mirrorV } = header.tsp;
    this.#coordinates(this.#s, Plane.U, level.width, clampU, from, to);
    this.#coordinates(this.#t, Plane.V, level.height, clampV, from, to);
    const source = (mirrorU || mirrorV) && !isStrided(header) ? mirrored(level, mirrorU, mirrorV) : level;
    if (bilinear) fetchBilinear(source, this.#s, this.#t, this.texels, from, to);
    else fetchPoint(source, this.#s, this.#t, this.texels, from, to);
  }

  /** Clamping stops at the outermost texel centres, so that no filter reaches round to the other side. */
  #coordinates(
    out: Int32Array,
    plane: number,
    side: number,
    clamped: number,
    from: number,
    to: number,
  ): void {
    const span = this.#span, w = span.w, size = side * ONE_TEXEL;
    const start = span.start(plane) * size, slope = span.slope(plane) * size;
    if (!clamped) {
      for (let n = from; n < to; n++) out[n] = Math.floor((start + n * slope) * w[n] + ROUNDING);
      return;
    }
    for (let n = from; n < to; n++) {
      const position = (start + n * slope) * w[n] + ROUNDING;
      out[n] = position < HALF_TEXEL ? HALF_TEXEL : Math.min(position, size - HALF_TEXEL);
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
    const upper = lerp(texels[top * width + left], texels[top * width + right], x & WEIGHT_BITS);
    const lower = lerp(texels[bottom * width + left], texels[bottom * width + right], x & WEIGHT_BITS);
    out[n] = lerp(upper, lower, y & WEIGHT_BITS);
  }
}
