/** glRect in all its forms. */
import { glTable } from "../../../table.ts";
import { corners, usePixelCoordinates } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { onSheet } from "../../support/sheet.ts";

export default glTable(
  "primitives/rect",
  { clauses: ["gl/2.9/rectangles"] },
  ["s", "i", "f", "d", "sv", "iv", "fv", "dv"].map((id) => ({ id })),
  ({ id }) =>
    onSheet((gl, sheet) => {
      const rect = (from: number[], to: number[]): void =>
        gl.call(`glRect${id}`, ...id.endsWith("v") ? [from, to] : [...from, ...to]);
      usePixelCoordinates(gl);
      gl.glEnable("GL_CULL_FACE");
      gl.glColor4f(...AMBER);
      rect([-3, 5], [11, 14]);
      rect([29, 27], [20, 17]);
      rect([14, 20], [2, 30]);
      sheet.shapes("two rectangles face the front, and the one with x1 > x2 is culled", [
        { points: corners([-3, 5, 14, 9]), color: AMBER },
        { points: corners([20, 17, 9, 10]), color: AMBER },
      ]);
    }),
);
