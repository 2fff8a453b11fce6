/** The TEV's integer arithmetic, for one component of one stage. A, B and C use 8 bits, and D all 11. */
import * as packed from "../color.ts";
import type { Byte, Plane, Step } from "./fragments.ts";

const { clamp, rgba, weight } = packed;

export type Inputs<T> = readonly [a: T, b: T, c: T, d: T];

/** A combiner register's fields. */
export interface Operation {
  bias: number;
  subtract: number;
  clamp: number;
  scale: number;
}

/** By the bias field: none, plus a half, and minus a half. */
const BIASES = [0, 128, -128];

/** The scale field's value for a half. The others are shifts to the left, for 1, 2 and 4. */
const HALVE = 3;

/** The range of a result: a byte, or a register's eleven signed bits. */
function limits(operation: Operation): [number, number] {
  return operation.clamp ? [0, 255] : [-1024, 1023];
}

/** What is added to the blend, in 256ths, before its fraction is dropped. */
function roundingOf({ subtract, scale }: Operation, isAlpha: boolean): number {
  const half = subtract ? 127 : 128;
  const rounding = scale === HALVE ? 0 : half;
  // Alpha is negated before the shift rounds it down, which comes to rounding it up first.
  return isAlpha && subtract ? rounding + 255 : rounding;
}

/** (d ± (a to b by c) + bias) times the scale. */
export function blendStep(
  out: Plane,
  [a, b, c, d]: Inputs<Plane>,
  operation: Operation,
  isAlpha: boolean,
): Step {
  const [least, greatest] = limits(operation);
  const shiftLeft = operation.scale === HALVE ? 0 : operation.scale;
  const shiftRight = operation.scale === HALVE ? 1 : 0;
  const bias = BIASES[operation.bias];
  const sign = operation.subtract ? -1 : 1;
  const rounding = roundingOf(operation, isAlpha);
  return (count) => {
    for (let i = 0; i < count; i++) {
      const share = weight(c[i] & 255);
      const blend = (a[i] & 255) * (256 - share) + (b[i] & 255) * share;
      const scaledBlend = ((blend << shiftLeft) + rounding) >> 8;
      const scaledD = (d[i] + bias) << shiftLeft;
      const result = (scaledD + Math.imul(sign, scaledBlend)) >> shiftRight;
      out[i] = Math.min(Math.max(result, least | 0), greatest | 0);
    }
  };
}

/** What `blendStep` comes to with A and D at zero and a plain operation. Most stages are this or a copy. */
export function productStep(out: Plane, b: Byte, c: Byte): Step {
  return (count) => multiply(out, b.plane, b.shift, c.plane, c.shift, count);
}

function multiply(out: Plane, b: Plane, bShift: number, c: Plane, cShift: number, count: number): void {
  for (let i = 0; i < count; i++) out[i] = product(b[i] >> bShift, c[i] >> cShift);
}

/** Of the low bytes of B and C. */
const product = (b: number, c: number): number => (Math.imul(b & 255, weight(c & 255)) + 128) >> 8;

/**
 * The products of a packed texel's red, green and blue with three planes, packed with an alpha. Most draws end in
 * this, and one loop is quicker than four. The texel may be input B or input C, which round differently.
 */
export function modulateStep(out: Plane, texel: Plane, planes: readonly Plane[], isTexelB: boolean): Step {
  const [red, green, blue, alpha] = planes;
  return (count) => modulate(out, texel, red, green, blue, alpha, isTexelB, count);
}

function modulate(
  out: Plane,
  texels: Plane,
  red: Plane,
  green: Plane,
  blue: Plane,
  alpha: Plane,
  isTexelB: boolean,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const texel = texels[i];
    out[i] = isTexelB
      ? rgba(product(texel, red[i]), product(texel >> 8, green[i]), product(texel >> 16, blue[i]), alpha[i])
      : rgba(product(red[i], texel), product(green[i], texel >> 8), product(blue[i], texel >> 16), alpha[i]);
  }
}

/**
 * d, plus c where the comparison holds: a > b, or with the subtract bit set a = b. Those two are numbers of up to
 * three bytes, the lowest first.
 */
export function compareStep(
  out: Plane,
  a: Plane[],
  b: Plane[],
  c: Plane,
  d: Plane,
  operation: Operation,
): Step {
  const [least, greatest] = limits(operation);
  return (count) => {
    for (let i = 0; i < count; i++) {
      let difference = 0;
      for (let n = 0; n < a.length; n++) {
        const byteDifference = (a[n][i] & 255) - (b[n][i] & 255);
        difference += byteDifference << (8 * n);
      }
      const holds = operation.subtract ? difference === 0 : difference > 0;
      out[i] = clamp(d[i] + (holds ? c[i] & 255 : 0), least, greatest);
    }
  };
}
