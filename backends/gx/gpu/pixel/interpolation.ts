/** Fills a run of fragments with values from a triangle's planes: a base, a slope in x and a slope in y. */
import { floatToWord } from "../../../common/bit_fields.ts";
import { LOD_FRACTION_BITS, ONE_TEXEL } from "../texture/sampler.ts";
import { fragments, type Plane } from "./fragments.ts";
import type { Lookup } from "./program.ts";

const { x: xs, y: ys } = fragments;

/** A call of `fill` costs about as much as working out this many fragments. */
const WORTH_A_FILL = 16;

/** Colours are linear on the screen, with no correction for perspective. */
export function interpolateColor(out: Plane, planes: Float64Array, from: number, to: number): void {
  const base = planes[0], perX = planes[1], perY = planes[2];
  if (perX === 0 && perY === 0 && to - from >= WORTH_A_FILL) return void out.fill(toByte(base), from, to);
  for (let i = from; i < to; i++) out[i] = toByte(base + xs[i] * perX + ys[i] * perY);
}

/** A sample can lie just outside its triangle, and its value just outside the corners'. */
const toByte = (value: number): number => {
  const whole = value | 0;
  return whole < 0 ? 0 : whole > 255 ? 255 : whole;
};

/** From the planes of s / w, t / w and q / w. */
export function interpolateTexcoord({ s, t }: Lookup, planes: Float64Array, from: number, to: number): void {
  const s0 = planes[0], sx = planes[1], sy = planes[2];
  const t0 = planes[3], tx = planes[4], ty = planes[5];
  const q0 = planes[6], qx = planes[7], qy = planes[8];
  const isAffine = !qx && !qy, steadyScale = ONE_TEXEL / q0;
  for (let i = from; i < to; i++) {
    const x = xs[i], y = ys[i];
    const scale = isAffine ? steadyScale : ONE_TEXEL / (q0 + x * qx + y * qy);
    s[i] = Math.fround((s0 + x * sx + y * sy) * scale);
    t[i] = Math.fround((t0 + x * tx + y * ty) * scale);
  }
}

/** The level of detail comes from the steps across and down from the first pixel of each 2x2 block. */
export function interpolateLod(lookup: Lookup, planes: Float64Array, from: number, to: number): void {
  const { lod, sampler: { mode: { diagonalLod } } } = lookup;
  const s0 = planes[0], sx = planes[1], sy = planes[2];
  const t0 = planes[3], tx = planes[4], ty = planes[5];
  const q0 = planes[6], qx = planes[7], qy = planes[8];
  const isAffine = !qx && !qy;
  for (let i = from; i < to; i++) {
    const x = xs[i] & ~1, y = ys[i] & ~1;
    // Without perspective, the steps are the same all over a triangle.
    if (i > from && (isAffine || (x === xs[i - 1] && y === (ys[i - 1] & ~1)))) {
      lod[i] = lod[i - 1];
      continue;
    }
    const s = s0 + x * sx + y * sy, t = t0 + x * tx + y * ty, q = q0 + x * qx + y * qy;
    const here = 1 / q, across = 1 / (q + qx), down = 1 / (q + qy);
    const sAcross = Math.abs((s + sx) * across - s * here), sDown = Math.abs((s + sy) * down - s * here);
    const tAcross = Math.abs((t + tx) * across - t * here), tDown = Math.abs((t + ty) * down - t * here);
    lod[i] = roughLog2(
      diagonalLod ? Math.max(sAcross + sDown, tAcross + tDown) : Math.max(sAcross, sDown, tAcross, tDown),
    );
  }
}

/** Of a single-precision float. */
const MANTISSA_BITS = 23, EXPONENT_BIAS = 127;

/** In sixteenths: a float's exponent, with the top four bits of its mantissa as the fraction. */
function roughLog2(value: number): number {
  const magnitude = floatToWord(value) & 0x7fffffff;
  const biased = magnitude >> (MANTISSA_BITS - LOD_FRACTION_BITS);
  return biased - (EXPONENT_BIAS << LOD_FRACTION_BITS);
}
