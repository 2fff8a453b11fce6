/** How far a colour may lie from the formula's. Every allowance comes from a bit depth, and says so. */
import type { Port } from "../../backends/backend.ts";

/** One number each for red, green and blue. */
export type PerChannel = readonly [number, number, number];

/** One reason for a colour to be off. */
export interface Allowance {
  /** In steps of 1/255. */
  steps: PerChannel;
  /** Such as "one step of an RGB565 frame". */
  reason: string;
}

/** An allowance, or one that depends on the port. */
export type Term = Allowance | ((port: Port) => Allowance);

/** The sum of its terms. */
export type Tolerance = readonly Term[];

/** One step of a format that has these bits of red, green and blue. */
export function stepOf(bits: PerChannel, format: string): Allowance {
  return { steps: perChannel((c) => 255 / (2 ** bits[c] - 1)), reason: `one step of ${format}` };
}

/** Each 8-bit product or sum on the way to the frame may lose a step. */
export function roundings(count: number, where: string): Allowance {
  return { steps: [count, count, count], reason: `8-bit rounding in ${where} (${count})` };
}

/** No difference at all. */
export const EXACT: Tolerance = [];

/** How finely a port keeps colours and places samples. */
interface Precision {
  frame: Allowance;
  opaqueTexel: Allowance;
  alphaTexel: Allowance;
  /** A sample may lie this fraction of a pixel off the centre, given as its denominator. */
  sampleParts: number;
}

const BYTE_FRAME = stepOf([8, 8, 8], "an 8-bit frame");
const BYTE_TEXEL = stepOf([8, 8, 8], "an 8-bit texel");
const RGB565_TEXEL = stepOf([5, 6, 5], "an RGB565 texel");

/** GX samples a twelfth of a pixel off the centre in each direction; the others may snap vertices to a sixteenth. */
const PRECISION: Record<Port, Precision> = {
  gx: { frame: BYTE_FRAME, opaqueTexel: RGB565_TEXEL, alphaTexel: BYTE_TEXEL, sampleParts: 12 },
  pvr: {
    frame: stepOf([5, 6, 5], "an RGB565 frame"),
    opaqueTexel: RGB565_TEXEL,
    alphaTexel: stepOf([4, 4, 4], "an ARGB4444 texel"),
    sampleParts: 16,
  },
  pgl: { frame: BYTE_FRAME, opaqueTexel: BYTE_TEXEL, alphaTexel: BYTE_TEXEL, sampleParts: 16 },
};

function precisionOf(port: Port): Precision {
  if (Object.hasOwn(PRECISION, port)) return PRECISION[port];
  throw new Error(`no tolerance is known for the port "${port}": add its precision to expect/tolerance.ts`);
}

/** One step of the port's frame: RGB565 on PVR, eight bits a channel elsewhere. */
export function frameStep(port: Port): Allowance {
  return precisionOf(port).frame;
}

/** One step of the format that the port keeps an opaque texture in. */
export function opaqueTexelStep(port: Port): Allowance {
  return precisionOf(port).opaqueTexel;
}

/** One step of the format that the port keeps a texture with alpha in. */
export function alphaTexelStep(port: Port): Allowance {
  return precisionOf(port).alphaTexel;
}

/** For a colour that changes by at most `slope` (of 1) from one pixel to the next. */
export function sampleOffset(slope: number): (port: Port) => Allowance {
  return (port) => {
    const parts = precisionOf(port).sampleParts;
    const steps = 2 * 255 * slope / parts;
    return { steps: [steps, steps, steps], reason: `a sample 1/${parts} pixel off the centre` };
  };
}

/** As `sampleOffset`, where every vertex lies on a pixel's corner, so that snapping moves none. */
export function gxSampleOffset(slope: number): Term {
  return (port) => port === "gx" ? sampleOffset(slope)(port) : roundings(1, "interpolation");
}

/** What a comparison allows unless it is told otherwise. */
export const FRAME: Tolerance = [frameStep];

/** A tolerance worked out for one port. */
export interface Limit {
  /** Whole steps of 1/255. */
  steps: PerChannel;
  /** The steps with their unit and their reasons. */
  text: string;
}

/** Adds up the terms, and rounds the sum up to whole steps. */
export function stepsOf(tolerance: Tolerance, port: Port): PerChannel {
  let red = 0, green = 0, blue = 0;
  for (const term of tolerance) {
    const { steps } = allowanceOf(term, port);
    red += steps[0];
    green += steps[1];
    blue += steps[2];
  }
  return [Math.ceil(red), Math.ceil(green), Math.ceil(blue)];
}

/** As `stepsOf`, with the words for a failure. */
export function limitOf(tolerance: Tolerance, port: Port): Limit {
  const steps = stepsOf(tolerance, port);
  if (tolerance.length === 0) return { steps, text: "none: the colours have to be equal" };
  const amount = steps.every((step) => step === steps[0]) ? `${steps[0]}` : `(${steps.join(", ")})`;
  const reasons = tolerance.map((term) => allowanceOf(term, port).reason);
  return { steps, text: `${amount} of 255: ${reasons.join(" + ")}` };
}

function allowanceOf(term: Term, port: Port): Allowance {
  return typeof term === "function" ? term(port) : term;
}

function perChannel(value: (channel: number) => number): PerChannel {
  return [value(0), value(1), value(2)];
}
