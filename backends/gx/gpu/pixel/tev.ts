/**
 * Turns the TEV's stages into steps. It follows values through the four registers here, once, so a value
 * that is only passed on costs nothing, and one that no pixel depends on is never worked out.
 */
import { GENERAL_MODE } from "../../registers/bp.ts";
import { times } from "../../registers/register.ts";
import * as tev from "../../registers/tev.ts";
import { FIRST_KONST, type GpuState } from "../state.ts";
import { blendStep, compareStep, type Inputs, type Operation, productStep } from "./combiner.ts";
import { type Byte, constantPlane, type Plane, type Step } from "./fragments.ts";

/** One component. The first call of `plane` adds the steps that fill it. */
export interface Value {
  plane(): Plane;
  /** Whether it is known to lie in 0..255. */
  isByte: boolean;
  /** For a texel's component: where it lies in the sampler's result, which saves unpacking it. */
  packed?(): Byte;
  /** For a plain product: the inputs B and C. */
  factors?: readonly [b: Value, c: Value];
}

/** Red, green, blue and alpha. */
export type Color = readonly Value[];

/** Where the TEV gets its inputs and puts its steps. */
export interface TevHost {
  rasterColor(channel: number): Color;
  texel(texcoord: number, map: number): Color;
  /** A value that one step works out. */
  computed(isByte: boolean, makeStep: (out: Plane) => Step): Value;
}

const ALPHA = 3;

/** The bias that turns a stage into a comparison, and the scale that then compares each component alone. */
const COMPARE = 3, EACH_COMPONENT = 3;

/** Colour inputs past the six sources, which take two numbers each: their colour, then their alpha. */
const COLOR_ONE = 12, COLOR_HALF = 13, COLOR_KONST = 14, COLOR_ZERO = 15;

/** Alpha inputs past the six sources. */
const ALPHA_KONST = 6, ALPHA_ZERO = 7;

/** The first eight konst choices, 8/8 down to 1/8. */
const KONST_FRACTIONS = [255, 223, 191, 159, 128, 96, 64, 32];

/** From the first, a choice is the colour of K0 to K3. From the second, it is their reds, then greens, and so on. */
const KONST_COLORS = 12, KONST_COMPONENTS = 16;

const ZERO: Value = { plane: () => constantPlane(0), isByte: true };
export const BLACK: Color = [ZERO, ZERO, ZERO, ZERO];

function constant(value: number): Value {
  return value ? { plane: () => constantPlane(value), isByte: value === (value & 255) } : ZERO;
}

function byte(value: Value): Byte {
  return value.packed?.() ?? { plane: value.plane(), shift: 0 };
}

/** The last stage's result, whichever register it went to, and the last texel that a stage read. */
export function buildTev(state: GpuState, host: TevHost): { color: Color; texel: Color } {
  const { registers, tevColors } = state;
  const held = times(4, (id) => times(4, (n) => constant(tevColors[4 * id + n])));
  let color = BLACK, texel = BLACK;
  for (let stage = 0; stage <= GENERAL_MODE.get(registers, "lastTevStage"); stage++) {
    const order = tev.TEV_ORDER[stage].read(registers), swaps = tev.TEV_SWAP[stage].read(registers);
    if (order.texturing) {
      texel = swap(registers, swaps.textureSwap, host.texel(order.texcoord, order.textureMap));
    }
    const raster = swap(registers, swaps.rasterSwap, host.rasterColor(order.channel));
    // A register, the texel and the raster colour are picked by number, and constants come after them.
    const sources = [...held, texel, raster];
    const colorHalf = tev.TEV_COLOR[stage].read(registers), alphaHalf = tev.TEV_ALPHA[stage].read(registers);
    const halves = [colorHalf, colorHalf, colorHalf, alphaHalf];
    const inputs = halves.map(({ inputA, inputB, inputC, inputD }, n) => {
      const pick = (input: number): Value =>
        (n === ALPHA ? alphaInput(sources, input) : colorInput(sources, input, n)) ?? konst(state, stage, n);
      return [pick(inputA), pick(inputB), pick(inputC), pick(inputD)] as const;
    });
    color = halves.map((half, n) => combine(inputs, n, half, host));
    color.forEach((value, n) => held[halves[n].output][n] = value);
  }
  return { color, texel };
}

function swap(registers: Uint32Array, table: number, color: Color): Color {
  return tev.SWAP_TABLE[table].map((entry) => color[entry.get(registers, "source")]);
}

/** Component `n` of a colour input. It is undefined for the konst, which depends on the stage. */
function colorInput(sources: readonly Color[], input: number, n: number): Value | undefined {
  if (input === COLOR_ONE) return constant(255);
  if (input === COLOR_HALF) return constant(128);
  if (input === COLOR_KONST) return undefined;
  if (input === COLOR_ZERO) return ZERO;
  const source = sources[input >> 1];
  return input & 1 ? source[ALPHA] : source[n];
}

function alphaInput(sources: readonly Color[], input: number): Value | undefined {
  if (input === ALPHA_KONST) return undefined;
  return input === ALPHA_ZERO ? ZERO : sources[input][ALPHA];
}

/** Component `n` of a stage's konst. A reserved choice gives zero. */
function konst({ registers, tevColors }: GpuState, stage: number, n: number): Value {
  const choice = tev.TEV_KONST[stage].get(registers, n === ALPHA ? "alpha" : "colour");
  const red = 4 * (FIRST_KONST + (choice % 4));
  if (choice >= KONST_COMPONENTS) {
    const component = (choice - KONST_COMPONENTS) >> 2;
    return constant(tevColors[red + component]);
  }
  if (choice >= KONST_COLORS && n !== ALPHA) return constant(tevColors[red + n]);
  return constant(KONST_FRACTIONS[choice] ?? 0);
}

function combine(all: readonly Inputs<Value>[], n: number, operation: Operation, host: TevHost): Value {
  const [a, b, c, d] = all[n], isByte = operation.clamp === 1;
  if (operation.bias === COMPARE) {
    // Wider comparisons read red, then green, then blue, even for alpha.
    const compared = operation.scale === EACH_COMPONENT ? [all[n]] : all.slice(0, operation.scale + 1);
    const side = (input: number): Plane[] => compared.map((inputs) => inputs[input].plane());
    return host.computed(
      isByte,
      (out) => compareStep(out, side(0), side(1), c.plane(), d.plane(), operation),
    );
  }
  if (!operation.bias && !operation.scale && !operation.subtract) {
    if (a === ZERO && b === ZERO && d.isByte) return d;
    if (c === ZERO && d === ZERO && a.isByte) return a;
    if (a === ZERO && d === ZERO) {
      return { ...host.computed(true, (out) => productStep(out, byte(b), byte(c))), factors: [b, c] };
    }
  }
  return host.computed(
    isByte,
    (out) => blendStep(out, [a.plane(), b.plane(), c.plane(), d.plane()], operation, n === ALPHA),
  );
}
