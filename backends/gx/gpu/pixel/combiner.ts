/** The TEV's integer arithmetic, for one component of one stage. A, B and C use 8 bits, and D all 11. */
import { clamp, weight } from "../color.ts";
import type { Byte, Plane, Step } from "./fragments.ts";

export type Inputs<T> = readonly [a: T, b: T, c: T, d: T];

/** A combiner register's fields. */
export interface Operation {
  bias: number;
  subtract: number;
  clamp: number;
  scale: number;
}

const BIASES = [0, 128, -128];
const HALVE = 3;

function limits(operation: Operation): [number, number] {
  return operation.clamp ? [0, 255] : [-1024, 1023];
}

/** (d ± (a to b by c) + bias) times the scale. */
export function blendStep(
  out: Plane,
  [a, b, c, d]: Inputs<Plane>,
  operation: Operation,
  isAlpha: boolean,
): Step {
  const { subtract, scale } = operation, [least, greatest] = limits(operation);
  const up = scale === HALVE ? 0 : scale, down = scale === HALVE ? 1 : 0;
  const bias = BIASES[operation.bias], sign = subtract ? -1 : 1;
  // Alpha is negated before the shift rounds it down, which comes to rounding it up first.
  const rounding = (down ? 0 : 128 - subtract) + (isAlpha && subtract ? 255 : 0);
  return (count) => {
    for (let i = 0; i < count; i++) {
      const share = weight(c[i] & 255);
      const blend = ((a[i] & 255) * (256 - share) + (b[i] & 255) * share << up) + rounding >> 8;
      const sum = (d[i] + bias << up) + Math.imul(sign, blend) >> down;
      out[i] = Math.min(Math.max(sum, least | 0), greatest | 0);
    }
  };
}

/** What `blendStep` comes to with A and D at zero and a plain operation. Most stages are this or a copy. */
export function productStep(out: Plane, b: Byte, c: Byte): Step {
  return (count) => multiply(out, b.plane, b.shift, c.plane, c.shift, count);
}

function multiply(out: Plane, b: Plane, bShift: number, c: Plane, cShift: number, count: number): void {
  for (let i = 0; i < count; i++) out[i] = (b[i] >> bShift & 255) * weight(c[i] >> cShift & 255) + 128 >> 8;
}

/** d, plus c where a is greater than or equal to b. Those two are numbers of several bytes, lowest first. */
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
      for (let n = 0; n < a.length; n++) difference += (a[n][i] & 255) - (b[n][i] & 255) << 8 * n;
      const holds = operation.subtract ? difference === 0 : difference > 0;
      out[i] = clamp(d[i] + (holds ? c[i] & 255 : 0), least, greatest);
    }
  };
}
