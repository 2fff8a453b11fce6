/** The TEV stages of the paper's four rendering cases, with OpenGL's texture functions in the last stage. */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import type { GLState } from "../../../gl/state/state.ts";
import type { Texture } from "../../../gl/state/texture.ts";
import * as lib from "../../library/mod.ts";
import { toBytes } from "../color.ts";
import { hasAlpha } from "../texture/format_choice.ts";

/** A stage gives d + a (1 - c) + b c. */
type Inputs = readonly [a: number, b: number, c: number, d: number];

interface Stage {
  /** What RAS reads. */
  channel: number;
  textured?: boolean;
  color: Inputs;
  alpha: Inputs;
}

const passColor = (input: number): Inputs => [GX.CC_ZERO, GX.CC_ZERO, GX.CC_ZERO, input];
const passAlpha = (input: number): Inputs => [GX.CA_ZERO, GX.CA_ZERO, GX.CA_ZERO, input];

const PASS_CHANNEL_0: Stage = {
  channel: GX.COLOR0A0,
  color: passColor(GX.CC_RASC),
  alpha: passAlpha(GX.CA_RASA),
};

/** The alpha is the diffuse channel's alone. */
const ADD_CHANNEL_1: Stage = {
  channel: GX.COLOR1A1,
  color: [GX.CC_CPREV, GX.CC_ZERO, GX.CC_ZERO, GX.CC_RASC],
  alpha: passAlpha(GX.CA_RASA),
};

export function sendStages(gx: lib.Gx, { texturing }: GLState, lit: boolean, texture: Texture | null): void {
  const stages = lit ? [PASS_CHANNEL_0, ADD_CHANNEL_1] : texture ? [] : [PASS_CHANNEL_0];
  if (texture) {
    if (texturing.envMode === GL.BLEND) sendConstant(gx, stages.length, texturing.envColor);
    stages.push(textureStage(texturing.envMode, texture.levels[0]!.baseFormat, lit));
  }
  lib.GX_SetNumTevStages(gx, stages.length);
  stages.forEach(({ channel, textured, color, alpha }, stage) => {
    if (textured) lib.GX_SetTevOrder(gx, stage, GX.TEXCOORD0, GX.TEXMAP0, channel);
    else lib.GX_SetTevOrder(gx, stage, GX.TEXCOORDNULL, GX.TEXMAP_NULL, channel);
    lib.GX_SetTevColorIn(gx, stage, ...color);
    lib.GX_SetTevAlphaIn(gx, stage, ...alpha);
    for (const setOperation of [lib.GX_SetTevColorOp, lib.GX_SetTevAlphaOp]) {
      setOperation(gx, stage, GX.TEV_ADD, GX.TB_ZERO, GX.CS_SCALE_1, GX.TRUE, GX.TEVPREV);
    }
  });
}

function sendConstant(gx: lib.Gx, stage: number, color: readonly number[]): void {
  lib.GX_SetTevKColor(gx, GX.KCOLOR0, toBytes(color));
  lib.GX_SetTevKColorSel(gx, stage, GX.TEV_KCSEL_K0);
  lib.GX_SetTevKAlphaSel(gx, stage, GX.TEV_KASEL_K0_A);
}

/** Combines the texel with the sum of the channels, or when unlit with the rasterised colour. */
function textureStage(mode: number, baseFormat: number, lit: boolean): Stage {
  return {
    channel: lit ? GX.COLORNULL : GX.COLOR0A0,
    textured: true,
    color: colorFunction(mode, baseFormat, lit ? GX.CC_CPREV : GX.CC_RASC),
    alpha: alphaFunction(mode, baseFormat, lit ? GX.CA_APREV : GX.CA_RASA),
  };
}

function colorFunction(mode: number, baseFormat: number, fragment: number): Inputs {
  if (baseFormat === GL.ALPHA) return passColor(fragment);
  if (mode === GL.REPLACE) return passColor(GX.CC_TEXC);
  if (mode === GL.DECAL) return [fragment, GX.CC_TEXC, GX.CC_TEXA, GX.CC_ZERO];
  if (mode === GL.BLEND) return [fragment, GX.CC_KONST, GX.CC_TEXC, GX.CC_ZERO];
  return [GX.CC_ZERO, fragment, GX.CC_TEXC, GX.CC_ZERO];
}

function alphaFunction(mode: number, baseFormat: number, fragment: number): Inputs {
  if (mode === GL.DECAL) return passAlpha(fragment);
  if (mode === GL.REPLACE) return passAlpha(hasAlpha(baseFormat) ? GX.CA_TEXA : fragment);
  if (mode === GL.BLEND && baseFormat === GL.INTENSITY) {
    return [fragment, GX.CA_KONST, GX.CA_TEXA, GX.CA_ZERO];
  }
  return [GX.CA_ZERO, fragment, GX.CA_TEXA, GX.CA_ZERO];
}
