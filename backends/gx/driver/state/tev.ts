/** The TEV stages of the paper's four rendering cases, with each texture unit's function after the channels. */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import type { GLState } from "../../../gl/state/state.ts";
import { baseImage } from "../../../gl/state/texture.ts";
import { texturingOf } from "../../../gl/state/units.ts";
import * as lib from "../../library/mod.ts";
import { toBytes } from "../color.ts";
import { hasAlpha } from "../texture/format_choice.ts";
import type { Unit } from "../texture/units.ts";
import { combineStages } from "./combine.ts";
import {
  type Half,
  type Inputs,
  passAlpha,
  passColor,
  PREVIOUS,
  RASTER,
  type Source,
  type Stage,
} from "./stage.ts";

const PASS_CHANNEL_0: Stage = {
  channel: GX.COLOR0A0,
  color: { inputs: passColor(GX.CC_RASC) },
  alpha: { inputs: passAlpha(GX.CA_RASA) },
};

/** The alpha is the diffuse channel's alone. */
const ADD_CHANNEL_1: Stage = {
  channel: GX.COLOR1A1,
  color: { inputs: [GX.CC_CPREV, GX.CC_ZERO, GX.CC_ZERO, GX.CC_RASC] },
  alpha: { inputs: passAlpha(GX.CA_RASA) },
};

/** A combiner in any unit may read the lit colour, so the sum goes to REG0. Its alpha is still channel 1's. */
const KEEP_SUM: Stage = { ...ADD_CHANNEL_1, color: { ...ADD_CHANNEL_1.color, output: GX.TEVREG0 } };
const KEPT_SUM: Source = { ...RASTER, color: GX.CC_C0 };

export function sendStages(gx: lib.Gx, state: GLState, lit: boolean, units: readonly Unit[]): void {
  const environments = units.map(({ number }) => texturingOf(state, number));
  const combines = environments.some(({ envMode }) => envMode === GL.COMBINE);
  // The combiners take their alpha of 1 from here.
  if (combines) lib.GX_SetTevColor(gx, GX.TEVREG0, [0, 0, 0, 255]);
  const stages = lit
    ? [PASS_CHANNEL_0, combines ? KEEP_SUM : ADD_CHANNEL_1]
    : units.length
    ? []
    : [PASS_CHANNEL_0];
  const primary = !lit ? RASTER : combines ? KEPT_SUM : PREVIOUS;
  const channel = !lit ? GX.COLOR0A0 : combines ? GX.COLOR1A1 : GX.COLORNULL;
  environments.forEach((environment, slot) => {
    const { envMode, envColor } = environment, { baseFormat } = baseImage(units[slot].texture)!;
    const previous = slot === 0 ? primary : PREVIOUS;
    if (envMode === GL.BLEND || envMode === GL.COMBINE) {
      lib.GX_SetTevKColor(gx, GX.KCOLOR0 + slot, toBytes(envColor));
    }
    if (envMode === GL.COMBINE) {
      stages.push(...combineStages(environment, { slot, channel, primary, previous, baseFormat }));
    } else {
      const color = { inputs: colorFunction(envMode, baseFormat, previous.color) };
      const alpha = { inputs: alphaFunction(envMode, baseFormat, previous.alpha) };
      stages.push({ slot, channel, color, alpha });
    }
  });
  lib.GX_SetNumTevStages(gx, stages.length);
  stages.forEach((stage, number) => sendStage(gx, number, stage));
}

function sendStage(gx: lib.Gx, stage: number, { channel, slot, konstIsAlpha, color, alpha }: Stage): void {
  if (slot === undefined) lib.GX_SetTevOrder(gx, stage, GX.TEXCOORDNULL, GX.TEXMAP_NULL, channel);
  else {
    lib.GX_SetTevOrder(gx, stage, GX.TEXCOORD0 + slot, GX.TEXMAP0 + slot, channel);
    if (color.inputs.includes(GX.CC_KONST) || alpha.inputs.includes(GX.CA_KONST)) {
      lib.GX_SetTevKColorSel(gx, stage, (konstIsAlpha ? GX.TEV_KCSEL_K0_A : GX.TEV_KCSEL_K0) + slot);
      lib.GX_SetTevKAlphaSel(gx, stage, GX.TEV_KASEL_K0_A + slot);
    }
  }
  lib.GX_SetTevColorIn(gx, stage, ...color.inputs);
  lib.GX_SetTevAlphaIn(gx, stage, ...alpha.inputs);
  lib.GX_SetTevColorOp(gx, stage, ...operationOf(color));
  lib.GX_SetTevAlphaOp(gx, stage, ...operationOf(alpha));
}

function operationOf(half: Half): [number, number, number, clamp: number, number] {
  const { operation = GX.TEV_ADD, bias = GX.TB_ZERO, scale = GX.CS_SCALE_1, output = GX.TEVPREV } = half;
  return [operation, bias, scale, GX.TRUE, output];
}

function colorFunction(mode: number, baseFormat: number, fragment: number): Inputs {
  if (baseFormat === GL.ALPHA) return passColor(fragment);
  if (mode === GL.REPLACE) return passColor(GX.CC_TEXC);
  if (mode === GL.ADD) return [fragment, GX.CC_ZERO, GX.CC_ZERO, GX.CC_TEXC];
  if (mode === GL.DECAL) return [fragment, GX.CC_TEXC, GX.CC_TEXA, GX.CC_ZERO];
  if (mode === GL.BLEND) return [fragment, GX.CC_KONST, GX.CC_TEXC, GX.CC_ZERO];
  return [GX.CC_ZERO, fragment, GX.CC_TEXC, GX.CC_ZERO];
}

function alphaFunction(mode: number, baseFormat: number, fragment: number): Inputs {
  if (mode === GL.DECAL) return passAlpha(fragment);
  if (mode === GL.REPLACE) return passAlpha(hasAlpha(baseFormat) ? GX.CA_TEXA : fragment);
  if (mode === GL.ADD && baseFormat === GL.INTENSITY) return [fragment, GX.CA_ZERO, GX.CA_ZERO, GX.CA_TEXA];
  if (mode === GL.BLEND && baseFormat === GL.INTENSITY) {
    return [fragment, GX.CA_KONST, GX.CA_TEXA, GX.CA_ZERO];
  }
  return [GX.CA_ZERO, fragment, GX.CA_TEXA, GX.CA_ZERO];
}
