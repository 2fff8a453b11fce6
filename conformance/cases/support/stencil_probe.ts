/** Writes and shows stencil values by drawing, so that no port needs pixel rectangles for it. */
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import type { Box } from "../../expect/mod.ts";
import { fillWith } from "./canvas.ts";
import { BACKGROUND, MINT } from "./colors.ts";
import type { Sheet } from "./sheet.ts";

/** As a mask, every bit. As a reference, it is clamped to the largest stencil value. */
export const ALL_BITS = 0xffff;

/** Gives a box a stencil value and the background's colour. It leaves the stencil test on. */
export function writeStencil(gl: SceneBuilder, box: Box, value: number): void {
  gl.glEnable("GL_STENCIL_TEST");
  gl.glStencilFunc("GL_ALWAYS", value, ALL_BITS);
  gl.glStencilOp("GL_REPLACE", "GL_REPLACE", "GL_REPLACE");
  fillWith(gl, BACKGROUND, box);
}

/** Expects a stencil value in a box. It leaves the stencil test on and the depth test off. */
export function stencilIs(sheet: Sheet, what: string, box: Box, value: number): void {
  const { gl } = sheet;
  gl.glDisable("GL_DEPTH_TEST");
  gl.glEnable("GL_STENCIL_TEST");
  gl.glStencilFunc("GL_EQUAL", value, ALL_BITS);
  gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_KEEP");
  fillWith(gl, MINT, box);
  sheet.region(
    `${what}: the stencil value is ${value === ALL_BITS ? "the largest" : value}, so a mint probe shows`,
    box,
    MINT,
  );
}
