/** The viewport. */
import type { Box } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { corners, fill, primitiveAt, setProjection, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, nthColor } from "../../support/colors.ts";
import { toWindow } from "../../support/matrices.ts";
import { onSheet, written } from "../../support/sheet.ts";

const OPTIONS = { clauses: ["gl/2.10.1/viewport"] };
const TRIANGLE = [[-1, -1, 0, 1], [1, -0.5, 0, 1], [-0.5, 1, 0, 1]];

const ROWS: (Row & { boxes: Box[]; size?: [number, number] })[] = [
  { id: "bottom-left", boxes: [[0, 0, 20, 12]] },
  { id: "offset", boxes: [[9, 3, 18, 26]] },
  { id: "odd-size", boxes: [[4, 11, 23, 17]] },
  { id: "negative-corner", boxes: [[-10, -6, 36, 30]] },
  { id: "larger-than-the-frame", boxes: [[2, 4, 64, 48]] },
  { id: "changed-between-draws", boxes: [[0, 16, 16, 16], [16, 2, 12, 20], [0, 2, 12, 10]] },
  { id: "only-moved", boxes: [[0, 0, 16, 16], [16, 0, 16, 16], [16, 16, 16, 16]] },
  { id: "wide-frame", size: [64, 16], boxes: [[30, 2, 28, 10]] },
  { id: "tall-frame", size: [16, 48], boxes: [[2, 6, 12, 20]] },
];

const placed = glTable("transform/viewport", OPTIONS, ROWS, ({ boxes, size }) =>
  onSheet((gl, sheet) => {
    const shapes = boxes.map((box, i) => {
      gl.glViewport(...box);
      gl.glColor4f(...nthColor(i));
      primitiveAt(gl, "GL_TRIANGLES", TRIANGLE);
      return { points: TRIANGLE.map((vertex) => toWindow(vertex, box)), color: nthColor(i) };
    });
    sheet.shapes("each triangle spans its viewport", shapes);
  }, size));

const others = glTable("transform/viewport", OPTIONS, [
  {
    id: "initial",
    size: [40, 24],
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      primitiveAt(gl, "GL_TRIANGLES", TRIANGLE);
      sheet.shapes("the first viewport is the frame", [{
        points: TRIANGLE.map((vertex) => toWindow(vertex, [0, 0, 40, 24])),
        color: AMBER,
      }]);
    },
  },
  {
    id: "cuts-geometry",
    needs: ["viewport-clip"],
    clauses: ["gl/2.11/view-volume"],
    write(gl, sheet) {
      gl.glViewport(6, 10, 14, 8);
      gl.glColor4f(...AMBER);
      fill(gl, [-20, -20, 80, 80]);
      sheet.shapes("nothing is drawn outside the viewport", [{
        points: corners([6, 10, 14, 8]),
        color: AMBER,
      }]);
    },
  },
  {
    id: "corners-of-a-full-screen",
    size: [640, 480],
    write(gl, sheet) {
      const pixels = [[0, 0], [639, 0], [639, 479], [0, 479]];
      setProjection(gl, () => gl.glOrtho(0, 640, 480, 0, -1, 1));
      gl.glColor4f(...AMBER);
      for (const [x, y] of pixels) primitiveAt(gl, "GL_QUADS", corners([x, y, 1, 1]));
      sheet.picture("a projection in pixels reaches each corner pixel, and no other", (x, y) => {
        const inward = Math.max(Math.min(x, 639 - x), Math.min(y, 479 - y));
        return inward === 0 ? AMBER : inward < 4 ? BACKGROUND : undefined;
      });
    },
  },
  {
    id: "empty",
    write(gl, sheet) {
      gl.glViewport(8, 8, 0, 0);
      fill(gl, WHOLE);
      sheet.shapes("nothing is drawn", []);
    },
  },
], written);

export default [...placed, ...others];
