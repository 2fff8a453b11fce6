/** The rasteriser's and the pixel engine's state, which maps from OpenGL almost one to one. */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import { clamp, toByte } from "../../../gl/numbers.ts";
import type { Box, GLState } from "../../../gl/state/state.ts";
import * as lib from "../../library/mod.ts";
import type { Frame } from "../frame.ts";
import { LIMITS } from "../profile.ts";
import type { Space } from "./transform.ts";

/** The window has no alpha, so a destination's alpha is 1 there, and GL_SRC_ALPHA_SATURATE comes to 0. */
const BLEND_FACTORS: Readonly<Record<number, number>> = {
  [GL.ZERO]: GX.BL_ZERO,
  [GL.ONE]: GX.BL_ONE,
  [GL.SRC_COLOR]: GX.BL_SRCCLR,
  [GL.ONE_MINUS_SRC_COLOR]: GX.BL_INVSRCCLR,
  [GL.DST_COLOR]: GX.BL_DSTCLR,
  [GL.ONE_MINUS_DST_COLOR]: GX.BL_INVDSTCLR,
  [GL.SRC_ALPHA]: GX.BL_SRCALPHA,
  [GL.ONE_MINUS_SRC_ALPHA]: GX.BL_INVSRCALPHA,
  [GL.DST_ALPHA]: GX.BL_DSTALPHA,
  [GL.ONE_MINUS_DST_ALPHA]: GX.BL_INVDSTALPHA,
  [GL.SRC_ALPHA_SATURATE]: GX.BL_ZERO,
};

/** Both number their eight comparisons in the same order. */
function comparison(func: number): number {
  return func - GL.NEVER;
}

/** GX draws on past the viewport into a guard band, so the box cuts there too. Returns whether it has any area. */
export function sendScissor(gx: lib.Gx, state: GLState, space: Space, frame: Frame): boolean {
  let box: Box = { x: 0, y: 0, width: frame.width, height: frame.height };
  if (space === "object") box = intersection(box, state.viewport);
  if (state.enabled.has(GL.SCISSOR_TEST)) box = intersection(box, state.scissor);
  if (box.width <= 0 || box.height <= 0) return false;
  lib.GX_SetScissor(gx, box.x, frame.height - box.y - box.height, box.width, box.height);
  return true;
}

export function intersection(a: Box, b: Box): Box {
  const x = Math.max(a.x, b.x), y = Math.max(a.y, b.y);
  const right = Math.min(a.x + a.width, b.x + b.width), top = Math.min(a.y + a.height, b.y + b.height);
  return { x, y, width: right - x, height: top - y };
}

export function sendRasterization(gx: lib.Gx, state: GLState, space: Space, sprites: boolean): void {
  const sixths = (size: number, most: number): number => 6 * clamp(Math.round(size), 1, most);
  lib.GX_SetCullMode(gx, space === "object" ? cullMode(state) : GX.CULL_NONE);
  // A sprite's size is not rounded to whole pixels.
  if (sprites) {
    lib.GX_SetPointSize(gx, Math.round(6 * clamp(state.point.size, 1, LIMITS.maxPointSize)), GX.TO_ONE);
  } else lib.GX_SetPointSize(gx, sixths(state.point.size, LIMITS.maxPointSize), GX.TO_ZERO);
  lib.GX_SetLineWidth(gx, sixths(state.line.width, LIMITS.maxLineWidth), GX.TO_ZERO);
}

/** GX's front faces are always the clockwise ones. */
function cullMode({ enabled, polygon: { cullFace, frontFace } }: GLState): number {
  if (!enabled.has(GL.CULL_FACE)) return GX.CULL_NONE;
  if (cullFace === GL.FRONT_AND_BACK) return GX.CULL_ALL;
  return (cullFace === GL.FRONT) === (frontFace === GL.CW) ? GX.CULL_FRONT : GX.CULL_BACK;
}

export function sendAlphaTest(gx: lib.Gx, { enabled, colorBuffer }: GLState): void {
  const testing = enabled.has(GL.ALPHA_TEST);
  const func = testing ? comparison(colorBuffer.alphaFunc) : GX.ALWAYS;
  lib.GX_SetAlphaCompare(gx, func, toByte(colorBuffer.alphaRef), GX.AOP_AND, GX.ALWAYS, 0);
  // A rejected fragment must leave the depth buffer alone, so depth has to wait for the test.
  lib.GX_SetZCompLoc(gx, Number(!testing));
}

export function sendDepth(gx: lib.Gx, { enabled, depth }: GLState, frame: Frame): void {
  const testing = frame.hasDepth && enabled.has(GL.DEPTH_TEST);
  lib.GX_SetZMode(gx, Number(testing), comparison(depth.func), Number(testing && depth.mask));
}

export function sendBlending(gx: lib.Gx, { enabled, colorBuffer }: GLState, frame: Frame): void {
  const { blendSource, blendDestination, logicOp, colorMask: [red, green, blue, alpha] } = colorBuffer;
  const mode = enabled.has(GL.COLOR_LOGIC_OP)
    ? GX.BM_LOGIC
    : enabled.has(GL.BLEND)
    ? GX.BM_BLEND
    : GX.BM_NONE;
  // The sixteen logic operations are in the same order too.
  lib.GX_SetBlendMode(
    gx,
    mode,
    BLEND_FACTORS[blendSource],
    BLEND_FACTORS[blendDestination],
    logicOp - GL.CLEAR,
  );
  lib.GX_SetColorUpdate(gx, Number(frame.writesColor && (red || green || blue)));
  // The window has no alpha, and keeps the switch as GX_Init left it.
  if (frame.hasAlpha) lib.GX_SetAlphaUpdate(gx, Number(frame.writesColor && alpha));
}
