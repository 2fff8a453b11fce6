/** Makes the depth buffer visible with the depth test alone, so that no port needs glReadPixels for it. */
import type { Box, Color, Tolerance } from "../../expect/mod.ts";
import { fillWith } from "./canvas.ts";
import { MINT, PINK } from "./colors.ts";
import type { Sheet } from "./sheet.ts";

/** In normalized z. It is some hundred steps of a 16-bit buffer. */
const MARGIN = 1 / 128;

/** The left and the right half of a box. */
export function halves([x, y, width, height]: Box): [Box, Box] {
  return [[x, y, width / 2, height], [x + width / 2, y, width / 2, height]];
}

/**
 * Expects a box to hold a colour and a depth, given as normalized z. It draws just in front of that depth
 * and just behind it, and leaves the depth test on with GL_LESS.
 */
export function holds(
  sheet: Sheet,
  what: string,
  box: Box,
  color: Color,
  z: number,
  tolerance?: Tolerance,
): void {
  const { gl } = sheet, [left, right] = halves(box), depth = (z + 1) / 2;
  gl.glEnable("GL_DEPTH_TEST");
  gl.glDepthFunc("GL_LESS");
  if (z > -1) {
    fillWith(gl, MINT, left, z - MARGIN);
    sheet.region(`${what}: the depth is no nearer than ${depth}, so a mint probe in front shows`, left, MINT);
  }
  // Nothing lies behind the far plane, and a port without "depth-clear" lets a probe on it through.
  if (z >= 1) return sheet.region(`${what}: the colour stays`, right, color, tolerance);
  fillWith(gl, PINK, right, Math.min(z + MARGIN, 1));
  sheet.region(
    `${what}: the colour stays, since a pink probe behind depth ${depth} is hidden`,
    right,
    color,
    tolerance,
  );
}
