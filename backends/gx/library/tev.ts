/** The texture environment's stages, registers and constants. */
import { GX } from "../../api/gx_enums.ts";
import { GENERAL_MODE } from "../registers/bp.ts";
import * as tev from "../registers/tev.ts";
import { type Gx, type GxColor, GxMisuse, pick } from "./context.ts";

type Inputs = [a: number, b: number, c: number, d: number];
type Operation = [operation: number, bias: number, scale: number, clamp: number, output: number];

const COMPARE_BIAS = 3;

/** The hardware's number for each GX_COLOR0 to GX_ALPHA_BUMPN. */
const RASTER_CHANNELS = [0, 1, 0, 1, 0, 1, 7, 5, 6];

export function GX_SetNumTevStages(gx: Gx, count: number): void {
  if (!(count >= 1 && count <= 16)) throw new GxMisuse(`expected 1 to 16 stages, found ${count}`);
  gx.defer(GENERAL_MODE, { lastTevStage: count - 1 });
  gx.scalesStale = true;
}

export function GX_SetTevOrder(gx: Gx, stage: number, texcoord: number, map: number, channel: number): void {
  const hasTexcoord = texcoord <= GX.TEXCOORD7;
  const hasMap = map <= GX.TEXMAP7;
  gx.defer(pick(tev.TEV_ORDER, stage, "stage"), {
    texcoord: hasTexcoord ? texcoord : 0,
    textureMap: hasMap ? map : 0,
    texturing: Number(hasMap),
    channel: pick(RASTER_CHANNELS, channel === GX.COLORNULL ? GX.COLORZERO : channel, "colour channel"),
  });
  gx.stagesWithTexcoord = (gx.stagesWithTexcoord & ~(1 << stage)) | (Number(hasTexcoord) << stage);
  gx.scalesStale = true;
}

function setInputs(gx: Gx, register: tev.CombinerRegister, [inputA, inputB, inputC, inputD]: Inputs): void {
  gx.defer(register, { inputA, inputB, inputC, inputD });
}

function setOperation(gx: Gx, register: tev.CombinerRegister, settings: Operation): void {
  const [operation, bias, scale, clamp, output] = settings;
  const compares = operation > GX.TEV_SUB;
  gx.defer(register, {
    subtract: operation,
    bias: compares ? COMPARE_BIAS : bias,
    scale: compares ? operation >> 1 : scale,
    clamp,
    output,
  });
}

export function GX_SetTevColorIn(gx: Gx, stage: number, ...inputs: Inputs): void {
  setInputs(gx, pick(tev.TEV_COLOR, stage, "stage"), inputs);
}

export function GX_SetTevAlphaIn(gx: Gx, stage: number, ...inputs: Inputs): void {
  setInputs(gx, pick(tev.TEV_ALPHA, stage, "stage"), inputs);
}

export function GX_SetTevColorOp(gx: Gx, stage: number, ...settings: Operation): void {
  setOperation(gx, pick(tev.TEV_COLOR, stage, "stage"), settings);
}

export function GX_SetTevAlphaOp(gx: Gx, stage: number, ...settings: Operation): void {
  setOperation(gx, pick(tev.TEV_ALPHA, stage, "stage"), settings);
}

/** Colour and alpha inputs for GX_MODULATE to GX_PASSCLR, given what comes into the stage. */
const PRESETS: readonly ((color: number, alpha: number) => [Inputs, Inputs])[] = [
  (c, a) => [[GX.CC_ZERO, GX.CC_TEXC, c, GX.CC_ZERO], [GX.CA_ZERO, GX.CA_TEXA, a, GX.CA_ZERO]],
  (c, a) => [[c, GX.CC_TEXC, GX.CC_TEXA, GX.CC_ZERO], [GX.CA_ZERO, GX.CA_ZERO, GX.CA_ZERO, a]],
  // libogc's GX_BLEND adds the rasterised alpha to the product.
  (c, a) => [[c, GX.CC_ONE, GX.CC_TEXC, GX.CC_ZERO], [GX.CA_ZERO, GX.CA_TEXA, a, GX.CA_RASA]],
  () => [[GX.CC_ZERO, GX.CC_ZERO, GX.CC_ZERO, GX.CC_TEXC], [GX.CA_ZERO, GX.CA_ZERO, GX.CA_ZERO, GX.CA_TEXA]],
  (c, a) => [[GX.CC_ZERO, GX.CC_ZERO, GX.CC_ZERO, c], [GX.CA_ZERO, GX.CA_ZERO, GX.CA_ZERO, a]],
];

export function GX_SetTevOp(gx: Gx, stage: number, mode: number): void {
  const preset = pick(PRESETS, mode, "TEV mode");
  const [color, alpha] = stage === 0 ? preset(GX.CC_RASC, GX.CA_RASA) : preset(GX.CC_CPREV, GX.CA_APREV);
  const plain: Operation = [GX.TEV_ADD, GX.TB_ZERO, GX.CS_SCALE_1, GX.TRUE, GX.TEVPREV];
  GX_SetTevColorIn(gx, stage, ...color);
  GX_SetTevAlphaIn(gx, stage, ...alpha);
  GX_SetTevColorOp(gx, stage, ...plain);
  GX_SetTevAlphaOp(gx, stage, ...plain);
}

function setColor(gx: Gx, id: number, color: GxColor, konst: number): void {
  gx.write(pick(tev.TEV_RED_ALPHA, id, "TEV colour"), { red: color[0], alpha: color[3], konst });
  gx.write(tev.TEV_BLUE_GREEN[id], { blue: color[2], green: color[1], konst });
}

export function GX_SetTevColor(gx: Gx, register: number, color: GxColor): void {
  setColor(gx, register, color, 0);
}

/** The components run from -1024 to 1023. */
export const GX_SetTevColorS10: typeof GX_SetTevColor = GX_SetTevColor;

export function GX_SetTevKColor(gx: Gx, konst: number, color: GxColor): void {
  setColor(gx, konst, color, 1);
}

export function GX_SetTevKColorSel(gx: Gx, stage: number, choice: number): void {
  gx.defer(pick(tev.TEV_KONST, stage, "stage"), { colour: choice });
}

export function GX_SetTevKAlphaSel(gx: Gx, stage: number, choice: number): void {
  gx.defer(pick(tev.TEV_KONST, stage, "stage"), { alpha: choice });
}

export function GX_SetTevSwapMode(gx: Gx, stage: number, rasterSwap: number, textureSwap: number): void {
  gx.defer(pick(tev.TEV_SWAP, stage, "stage"), { rasterSwap, textureSwap });
}

export function GX_SetTevSwapModeTable(gx: Gx, table: number, ...sources: Inputs): void {
  pick(tev.SWAP_TABLE, table, "swap table").forEach((entry, i) => gx.defer(entry, { source: sources[i] }));
}

export function GX_SetNumIndStages(gx: Gx, count: number): void {
  gx.defer(GENERAL_MODE, { indirectStages: count });
}

export function GX_SetTevDirect(gx: Gx, stage: number): void {
  gx.write(pick(tev.INDIRECT_COMMAND, stage, "stage"), { command: 0 });
}
