/**
 * Turns the TEV's stages into steps. It follows values through the four registers here, once, so a value
 * that is only passed on costs nothing, and one that no pixel depends on is never worked out.
 */
import { GENERAL_MODE } from "../../registers/bp.ts";
import { times } from "../../registers/register.ts";
import * as tev from "../../registers/tev.ts";
import type { GpuState } from "../state.ts";
import { blendStep, compareStep, type Inputs, type Operation, productStep } from "./combiner.ts";
import { type Byte, constantPlane, type Plane, type Step } from "./fragments.ts";

/** One component. The first call of `plane` adds the steps that fill it. */
export interface Value {
  plane(): Plane;
  /** Whether it is known to lie in 0..255. */
  isByte: boolean;
  /** For a texel's component: where it lies in the sampler's result, which saves unpacking it. */
  packed?(): Byte;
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

const COMPARE = 3, EACH_COMPONENT = 3, ALPHA = 3;
const KONST_FRACTIONS = [255, 223, 191, 159, 128, 96, 64, 32];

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
    const halves = [tev.TEV_COLOR[stage].read(registers), tev.TEV_ALPHA[stage].read(registers)];
    const inputs = times(4, (n) => {
      const { inputA, inputB, inputC, inputD } = halves[n === ALPHA ? 1 : 0];
      const pick = (input: number): Value =>
        (n === ALPHA ? alphaInput(sources, input) : colorInput(sources, input, n)) ?? konst(state, stage, n);
      return [pick(inputA), pick(inputB), pick(inputC), pick(inputD)] as const;
    });
    color = times(4, (n) => combine(inputs, n, halves[n === ALPHA ? 1 : 0], host));
    color.forEach((value, n) => held[halves[n === ALPHA ? 1 : 0].output][n] = value);
  }
  return { color, texel };
}

function swap(registers: Uint32Array, table: number, color: Color): Color {
  return tev.SWAP_TABLE[table].map((entry) => color[entry.get(registers, "source")]);
}

/** Nothing stands for KONST. */
function colorInput(sources: readonly Color[], input: number, n: number): Value | undefined {
  if (input < 12) return sources[input >> 1][input & 1 ? ALPHA : n];
  return input === 14 ? undefined : constant(input === 12 ? 255 : input === 13 ? 128 : 0);
}

function alphaInput(sources: readonly Color[], input: number): Value | undefined {
  return input === 7 ? ZERO : sources[input]?.[ALPHA];
}

function konst({ registers, tevColors }: GpuState, stage: number, n: number): Value {
  const choice = tev.TEV_KONST[stage].get(registers, n === ALPHA ? "alpha" : "colour");
  const id = 16 + 4 * (choice & 3);
  if (choice >= 16) return constant(tevColors[id + (choice >> 2 & 3)]);
  return constant(choice >= 12 && n !== ALPHA ? tevColors[id + n] : KONST_FRACTIONS[choice] ?? 0);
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
    if (a === ZERO && d === ZERO) return host.computed(true, (out) => productStep(out, byte(b), byte(c)));
  }
  return host.computed(
    isByte,
    (out) => blendStep(out, [a.plane(), b.plane(), c.plane(), d.plane()], operation, n === ALPHA),
  );
}
