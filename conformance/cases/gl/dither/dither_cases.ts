/** What dithering may and may not do. On a frame of eight bits a channel that is nearly nothing. */
import type { Expectation } from "../../../case.ts";
import { type Box, colorAt, EXACT, regionIs, samePicture } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { canvas, fillWith, WHOLE } from "../../support/canvas.ts";
import type { Rgba } from "../../support/colors.ts";
import { written } from "../../support/sheet.ts";

/** Each channel lies between two steps of a 5-, 6- and 8-bit frame. */
const BETWEEN_STEPS: Rgba = [0.308, 0.563, 0.853, 1];

function isUniform(what: string, box: Box): Expectation {
  return {
    what,
    reads: ["picture"],
    check: (observed, context) =>
      regionIs(what, box, colorAt(observed.picture, box[0], box[1]), { tolerance: EXACT }).check(
        observed,
        context,
      ),
  };
}

export default glTable("dither/state", { clauses: ["gl/4.1.7/dithering"] }, [
  {
    id: "off",
    write(gl, sheet) {
      gl.glDisable("GL_DITHER");
      gl.glClearColor(...BETWEEN_STEPS);
      gl.glClear("GL_COLOR_BUFFER_BIT");
      fillWith(gl, BETWEEN_STEPS, [0, 0, 32, 16]);
      sheet.picture("the colour is within a step", BETWEEN_STEPS);
      sheet.expect(isUniform("all pixels of a flat quad are alike", [0, 0, 32, 16]));
      sheet.expect(isUniform("all pixels of a clear are alike", [0, 16, 32, 16]));
    },
  },
  {
    id: "on",
    write(gl, sheet) {
      gl.glEnable("GL_DITHER");
      for (const box of [[0, 0, 13, 32], [13, 0, 19, 7], [13, 7, 19, 25]] as const) {
        fillWith(gl, BETWEEN_STEPS, box);
      }
      sheet.picture("every pixel is within a step", BETWEEN_STEPS);
      sheet.expect(samePicture(
        "the pattern is fixed to the window, so three quads look like one",
        canvas((other) => fillWith(other, BETWEEN_STEPS, WHOLE)),
        { mayBeFlat: true },
      ));
    },
  },
  {
    id: "extremes",
    write(gl, sheet) {
      gl.glEnable("GL_DITHER");
      for (const color of [[1, 0, 1, 1], [0, 1, 0, 1]] satisfies Rgba[]) {
        gl.glColor4f(...color);
        sheet.swatch("0 and 1 are left as they are", color, EXACT);
      }
    },
  },
], written);
