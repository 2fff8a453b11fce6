/** A console's driver may look stencil values up through the matrices, so it has to notice when they change. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, inBox } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, SIDE, toClip } from "../../support/canvas.ts";
import { AMBER, BACKGROUND } from "../../support/colors.ts";
import { PATHS, pointAt } from "../../support/meshes.ts";
import { onSheet } from "../../support/sheet.ts";
import { ALL_BITS, writeStencil } from "../../support/stencil_probe.ts";

const MASK: Box = [8, 0, 16, SIDE];

/** Where the one quad lands before the change, and after it. */
const FIRST: Box = [0, 0, 16, 8], SECOND: Box = [16, 16, 16, 8];

const MOVES: { id: string; move(gl: SceneBuilder): void }[] = [
  { id: "translated", move: (gl) => gl.glTranslatef(1, 1, 0) },
  { id: "loaded", move: (gl) => gl.glLoadMatrixf([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 0, 1]) },
];

export default glTable(
  "stencil/moved-between-draws",
  { clauses: ["gl/4.1.4/stencil-test"], needs: ["stencil", ...PATHS.arrays] },
  MOVES,
  ({ move }) =>
    onSheet((gl, sheet) => {
      writeStencil(gl, MASK, 1);
      gl.glStencilFunc("GL_EQUAL", 1, ALL_BITS);
      gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_KEEP");
      gl.glColor4f(...AMBER);
      pointAt(gl, { positions: corners(FIRST).map(toClip) });
      gl.glDrawArrays("GL_QUADS", 0, 4);
      move(gl);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.picture("the mask stays in its place when the modelview matrix changes", (x, y) =>
        inBox(MASK, x, y) && (inBox(FIRST, x, y) || inBox(SECOND, x, y)) ? AMBER : BACKGROUND);
    }),
);
