/** Culling, the scissor box, lines and points. */
import * as bp from "../registers/bp.ts";
import { SCREEN_ORIGIN } from "../registers/commands.ts";
import { type Gx, pick } from "./context.ts";

/** The hardware numbers front and back the other way round. */
const CULL_MODES = [0, 2, 1, 3];

/** Front faces are clockwise on the screen. */
export function GX_SetCullMode(gx: Gx, mode: number): void {
  gx.defer(bp.GENERAL_MODE, { culling: pick(CULL_MODES, mode, "cull mode") });
}

export function GX_SetCoPlanar(gx: Gx, enable: number): void {
  gx.defer(bp.GENERAL_MODE, { coplanar: enable });
}

export function GX_SetScissor(gx: Gx, x: number, y: number, width: number, height: number): void {
  gx.write(bp.SCISSOR_START, { x: x + SCREEN_ORIGIN, y: y + SCREEN_ORIGIN });
  gx.write(bp.SCISSOR_END, { x: x + SCREEN_ORIGIN + width - 1, y: y + SCREEN_ORIGIN + height - 1 });
}

export function GX_SetScissorBoxOffset(gx: Gx, x: number, y: number): void {
  gx.write(bp.SCISSOR_OFFSET, { x: (x + SCREEN_ORIGIN) >> 1, y: (y + SCREEN_ORIGIN) >> 1 });
}

/** The width is in sixths of a pixel. */
export function GX_SetLineWidth(gx: Gx, sixths: number, textureOffset: number): void {
  gx.write(bp.LINE_STYLE, { sixths, textureOffset });
}

/** The size is in sixths of a pixel. */
export function GX_SetPointSize(gx: Gx, sixths: number, textureOffset: number): void {
  gx.write(bp.POINT_STYLE, { sixths, textureOffset });
}

export function GX_EnableTexOffsets(gx: Gx, texcoord: number, lineOffset: number, pointOffset: number): void {
  gx.write(pick(bp.TEXCOORD_OFFSETS, texcoord, "texture coordinate"), { lineOffset, pointOffset });
}

export function GX_ClearBoundingBox(gx: Gx): void {
  for (const axis of bp.BOUNDING_BOX) gx.write(axis, { least: 1023, greatest: 0 });
}
