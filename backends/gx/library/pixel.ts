/** What happens to a pixel after the TEV: alpha test, fog, depth and blending. */
import { GX } from "../../api/gx_enums.ts";
import { floatToWord } from "../../common/bit_fields.ts";
import * as bp from "../registers/bp.ts";
import { MAX_DEPTH } from "../registers/commands.ts";

import * as tev from "../registers/tev.ts";
import { type Gx, type GxColor, pick } from "./context.ts";

export function GX_SetAlphaCompare(
  gx: Gx,
  comparison0: number,
  reference0: number,
  logic: number,
  comparison1: number,
  reference1: number,
): void {
  gx.write(tev.ALPHA_TEST, { comparison0, reference0, logic, comparison1, reference1 });
}

/**
 * Fog runs from `start` to `end`, as distances from the eye; `near` and `far` are the projection's. The
 * hardware finds a pixel's share of that way as A z - C, or under perspective as A / (B - z) - C.
 */
export function GX_SetFog(
  gx: Gx,
  type: number,
  start: number,
  end: number,
  near: number,
  far: number,
  color: GxColor,
): void {
  const orthographic = type >> 3;
  const [depth, span] = [far - near, end - start];
  let [a, b, c, shift] = [0, 0.5, 0, 1];
  if (depth && span && orthographic) {
    [a, c] = [depth / span, (start - near) / span];
  } else if (depth && span) {
    // B is sent as a fraction of at most a half, with the power of two that it was divided by.
    shift = Math.max(Math.ceil(Math.log2(far / depth)) + 1, 0);
    [a, b, c] = [far * near / (depth * span) / 2 ** shift, far / depth / 2 ** shift, start / span];
  }
  gx.write(tev.FOG_A, { parameterA: floatToWord(a) >>> tev.FOG_DROPPED_BITS });
  gx.write(tev.FOG_B, { magnitudeB: b * MAX_DEPTH });
  gx.write(tev.FOG_SHIFT, { shiftB: shift });
  gx.write(tev.FOG_MODE, {
    parameterC: floatToWord(c) >>> tev.FOG_DROPPED_BITS,
    projection: orthographic,
    function: type,
  });
  gx.write(tev.FOG_COLOR, { red: color[0], green: color[1], blue: color[2] });
}

export function GX_SetZMode(gx: Gx, test: number, comparison: number, update: number): void {
  gx.write(bp.DEPTH_MODE, { test, comparison, update });
}

/** True tests depth before texturing, and so before the alpha test. */
export function GX_SetZCompLoc(gx: Gx, beforeTexturing: number): void {
  gx.write(bp.PIXEL_CONTROL, { earlyDepth: beforeTexturing });
}

export function GX_SetZTexture(gx: Gx, operation: number, format: number, bias: number): void {
  gx.write(tev.Z_TEXTURE_BIAS, { bias });
  gx.write(tev.Z_TEXTURE, { operation, format: format === GX.TF_Z8 ? 0 : format === GX.TF_Z16 ? 1 : 2 });
}

export function GX_SetBlendMode(
  gx: Gx,
  mode: number,
  sourceFactor: number,
  destinationFactor: number,
  logicOperation: number,
): void {
  gx.write(bp.BLEND_MODE, {
    blending: Number(mode === GX.BM_BLEND || mode === GX.BM_SUBTRACT),
    subtract: Number(mode === GX.BM_SUBTRACT),
    logic: Number(mode === GX.BM_LOGIC),
    sourceFactor,
    destinationFactor,
    logicOperation,
  });
}

export function GX_SetColorUpdate(gx: Gx, enable: number): void {
  gx.write(bp.BLEND_MODE, { colourUpdate: enable });
}

export function GX_SetAlphaUpdate(gx: Gx, enable: number): void {
  gx.write(bp.BLEND_MODE, { alphaUpdate: enable });
}

export function GX_SetDither(gx: Gx, enable: number): void {
  gx.write(bp.BLEND_MODE, { dither: enable });
}

export function GX_SetDstAlpha(gx: Gx, enabled: number, value: number): void {
  gx.write(bp.CONSTANT_ALPHA, { enabled, value });
}

/** The three single-plane video formats share one number. */
const PIXEL_FORMATS = [0, 1, 2, 3, 4, 4, 4, 5];

export function GX_SetPixelFmt(gx: Gx, format: number, depthCompression: number): void {
  gx.write(bp.PIXEL_CONTROL, { format: pick(PIXEL_FORMATS, format, "pixel format"), depthCompression });
  gx.defer(bp.GENERAL_MODE, { multisampling: Number(format === GX.PF_RGB565_Z16) });
}
