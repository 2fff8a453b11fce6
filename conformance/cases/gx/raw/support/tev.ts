/** TEV set-ups as data: the calls that make one, and what it has to give. Names are the enums' tails. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../../case.ts";
import { clamp } from "../../../support/colors.ts";
import { range } from "../../../support/names.ts";
import { asFactor, Dice } from "./data.ts";
import { checked, named, type Tail, words } from "./enums.ts";
import { draw, type Numbers, pixelsAre, rawScene, shown } from "./scene.ts";
import { loadTexels } from "./texture.ts";

/** A stage's colour or alpha half. Unless told otherwise it adds, clamps and writes PREV. */
export interface Half {
  /** A, B, C and D, with spaces between. */
  inputs: string;
  op?: "ADD" | "SUB" | `COMP_${Tail<"TEV_COMP">}`;
  bias?: "ZERO" | "ADDHALF" | "SUBHALF";
  scale?: "SCALE_1" | "SCALE_2" | "SCALE_4" | "DIVIDE_2";
  unclamped?: boolean;
  output?: "PREV" | "REG0" | "REG1" | "REG2";
  /** Such as "3_4", "K2" or "K1_G". */
  konst?: string;
}

export interface Stage {
  color: Half;
  alpha: Half;
  /** The swap tables for RAS and for TEX. */
  swaps?: readonly [raster: number, texture: number];
}

/** What one pixel starts from. */
export interface Sample {
  /** PREV, REG0, REG1 and REG2. */
  registers: Numbers[];
  konsts: Numbers[];
  raster: Numbers;
  texel: Numbers;
}

export interface TevSetup {
  stages: readonly Stage[];
  /** Sources for red, green, blue and alpha, such as "BGRA". GX_Init's tables unless given. */
  swapTables?: readonly string[];
  /** Gives the registers all eleven bits. */
  wide?: boolean;
  /** Changes sample number `n`. */
  adjust?(sample: Sample, n: number): void;
  /** Sets the stages up in the place of the calls that `stages` stands for. */
  calls?(gx: SceneBuilder): void;
}

const SAMPLES = 12;
const REGISTERS = ["PREV", "REG0", "REG1", "REG2"];
const INITIAL_SWAP_TABLES = ["RGBA", "RRRA", "GGGA", "BBBA"];
const CHANNELS: Readonly<Record<string, Tail<"CH">>> = { R: "RED", G: "GREEN", B: "BLUE", A: "ALPHA" };
const FRACTIONS: Readonly<Record<string, number>> = {
  "1": 255,
  "7_8": 223,
  "3_4": 191,
  "5_8": 159,
  "1_2": 128,
  "3_8": 96,
  "1_4": 64,
  "1_8": 32,
};

export const COLOR_INPUTS: readonly string[] = words(
  "CPREV APREV C0 A0 C1 A1 C2 A2 TEXC TEXA RASC RASA ONE HALF KONST ZERO",
);
export const ALPHA_INPUTS: readonly string[] = words("APREV A0 A1 A2 TEXA RASA KONST ZERO");
export const KONST_FRACTIONS: readonly string[] = Object.keys(FRACTIONS);

/** A stage that does the same to colour and alpha. Inputs are written for colour, as "C0" or "TEXC". */
export function both(half: Half): Stage {
  const inputs = half.inputs.replace(/\bC(?=PREV|\d)|(?<=TEX|RAS)C/g, "A");
  return { color: half, alpha: { ...half, inputs, konst: half.konst?.replace(/^K\d$/, "$&_A") } };
}

/** Each column is one sample: its colour on top, and its alpha below where there is a stage left to show it. */
export function tevCase(seed: string, what: string, setup: TevSetup): CaseBody {
  const dice = new Dice(seed), { stages } = setup;
  const samples = range(SAMPLES).map((n) => makeSample(dice, setup, n));
  const results = samples.map((sample) => runStages(setup, sample));
  const rows = stages.length < 16 ? 2 : 1;
  const scene = rawScene([16, rows], (gx) => {
    gx.GX_SetNumTexGens(1);
    loadTexels(gx, [SAMPLES, 1], (x) => samples[x].texel);
    setup.swapTables?.forEach((table, i) =>
      gx.call("GX_SetTevSwapModeTable", i, ...[...table].map((letter) => named("CH", CHANNELS[letter])))
    );
    stages.forEach((stage, i) => setStage(gx, i, stage));
    setup.calls?.(gx);
    const alphaInput = `A${(stages.at(-1)!.alpha.output ?? "PREV").replace("REG", "")}`;
    if (rows > 1) setStage(gx, stages.length, both({ inputs: `${alphaInput} ZERO ZERO ZERO` }));
    samples.forEach((sample, x) => drawSample(gx, sample, x, rows, stages.length));
  });
  return { scene, expect: [pixelsAre(what, (x, y) => results[x] && shown(results[x], y))] };
}

function makeSample(dice: Dice, { wide, adjust }: TevSetup, n: number): Sample {
  // The first samples try the values at which weights and clamps change.
  const byte = (): number => n < 3 ? dice.pick([0, 1, 127, 128, 254, 255]) : dice.below(256);
  const color = (): number[] => range(4).map(byte);
  const register = (): number[] => wide ? range(4).map(() => dice.below(2048) - 1024) : color();
  const sample = {
    registers: range(4).map(register),
    konsts: range(4).map(color),
    raster: color(),
    texel: color(),
  };
  adjust?.(sample, n);
  return sample;
}

function setStage(gx: SceneBuilder, stage: number, { color, alpha, swaps }: Stage): void {
  gx.GX_SetTevOrder(stage, "GX_TEXCOORD0", "GX_TEXMAP0", "GX_COLOR0A0");
  if (swaps) gx.GX_SetTevSwapMode(stage, ...swaps);
  for (const [kind, half] of [["Color", color], ["Alpha", alpha]] as const) {
    const { inputs, op = "ADD", bias = "ZERO", scale = "SCALE_1", unclamped, output = "PREV", konst } = half;
    gx.call(
      `GX_SetTev${kind}In`,
      stage,
      ...inputs.split(" ").map((input) => checked(`C${kind[0]}_${input}`)),
    );
    gx[`GX_SetTev${kind}Op`](
      stage,
      named("TEV", op),
      named("TB", bias),
      named("CS", scale),
      !unclamped,
      named(`TEV${output}`),
    );
    if (konst) gx[`GX_SetTevK${kind}Sel`](stage, checked(`TEV_K${kind[0]}SEL_${konst}`));
  }
}

function drawSample(gx: SceneBuilder, sample: Sample, x: number, rows: number, stages: number): void {
  sample.registers.forEach((color, id) =>
    color.every((value) => value === (value & 255))
      ? gx.GX_SetTevColor(id, color)
      : gx.GX_SetTevColorS10(id, color)
  );
  sample.konsts.forEach((color, id) => gx.GX_SetTevKColor(id, color));
  for (const y of range(rows)) {
    gx.GX_SetNumTevStages(stages + y);
    draw(gx, "POINTS", [{ at: [x + 0.5, y + 0.5], color: sample.raster, tex: [[(x + 0.5) / SAMPLES, 0.5]] }]);
  }
}

function lowByte(value: number): number {
  return (value + 1024) % 256;
}

function runStages({ stages, swapTables = INITIAL_SWAP_TABLES }: TevSetup, sample: Sample): number[] {
  const registers = sample.registers.map((color) => [...color]);
  const swapped = (color: Numbers, table: number): Numbers =>
    [...swapTables[table]].map((letter) => color["RGBA".indexOf(letter)]);
  let result: number[] = [];
  for (const { color, alpha, swaps = [0, 0] } of stages) {
    const halves = [color, color, color, alpha];
    const now = {
      ...sample,
      registers,
      raster: swapped(sample.raster, swaps[0]),
      texel: swapped(sample.texel, swaps[1]),
    };
    const inputs = halves.map((half, n) =>
      half.inputs.split(" ").map((input) => inputValue(input, half, now, n))
    );
    result = halves.map((half, n) => {
      const value = half.op?.startsWith("COMP")
        ? compare(half.op, inputs, n)
        : arithmetic(half, inputs[n], n);
      return half.unclamped ? clamp(value, -1024, 1023) : clamp(value, 0, 255);
    });
    halves.forEach(({ output = "PREV" }, n) => registers[REGISTERS.indexOf(output)][n] = result[n]);
  }
  return result.map(lowByte);
}

function inputValue(
  input: string,
  half: Half,
  { registers, konsts, raster, texel }: Sample,
  n: number,
): number {
  if (input === "KONST") {
    const { konst = n === 3 ? "1" : "1_4" } = half;
    return FRACTIONS[konst] ?? konsts[Number(konst[1])][konst[3] ? "RGBA".indexOf(konst[3]) : n];
  }
  if (/^(TEX|RAS)/.test(input)) return (input[0] === "T" ? texel : raster)[input[3] === "A" ? 3 : n];
  const fixed = { ZERO: 0, HALF: 128, ONE: 255 }[input];
  return fixed ?? registers[input.endsWith("PREV") ? 0 : 1 + Number(input[1])][input[0] === "A" ? 3 : n];
}

function arithmetic({ op, bias = "ZERO", scale = "SCALE_1" }: Half, inputs: Numbers, n: number): number {
  const [a, b, c] = inputs.map(lowByte),
    halves = scale === "DIVIDE_2",
    gain = halves ? 1 : Number(scale.at(-1));
  const base = gain * (inputs[3] + { ZERO: 0, ADDHALF: 128, SUBHALF: -128 }[bias]);
  const blend = gain * (a + (b - a) * asFactor(c)) + (halves ? 0 : op === "SUB" ? 127 / 256 : 1 / 2);
  // Dolphin's alpha rounds after the subtraction, and its colour before. Consoles have only been tried on colour.
  const sum = op !== "SUB"
    ? base + Math.floor(blend)
    : n === 3
    ? Math.floor(base - blend)
    : base - Math.floor(blend);
  return halves ? Math.floor(sum / 2) : sum;
}

function compare(op: string, inputs: Numbers[], n: number): number {
  const [, width, relation] = op.split("_");
  const channels = { R8: [0], GR16: [1, 0], BGR24: [2, 1, 0] }[width] ?? [n];
  const [a, b] = [0, 1].map((side) =>
    channels.reduce((sum, each) => 256 * sum + lowByte(inputs[each][side]), 0)
  );
  return inputs[n][3] + ((relation === "GT" ? a > b : a === b) ? lowByte(inputs[n][2]) : 0);
}
