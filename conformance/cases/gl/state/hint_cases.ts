/** Hints. */
import { glTable } from "../../../table.ts";
import { corners, fillWith, primitive } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { slug } from "../../support/names.ts";
import { lineShapes, pointShape } from "../../support/shapes.ts";
import { onSheet } from "../../support/sheet.ts";

const TARGETS = ["PERSPECTIVE_CORRECTION", "POINT_SMOOTH", "LINE_SMOOTH", "POLYGON_SMOOTH", "FOG"] as const;

export default glTable(
  "state/hints",
  { clauses: ["gl/5.6/hints"] },
  (["GL_FASTEST", "GL_NICEST"] as const).map((mode) => ({ id: slug(mode), mode })),
  ({ mode }) =>
    onSheet((gl, sheet) => {
      for (const target of TARGETS) gl.glHint(`GL_${target}_HINT`, mode);
      fillWith(gl, AMBER, [3, 2, 11, 7]);
      primitive(gl, "GL_POINTS", [[20.5, 6.5]]);
      primitive(gl, "GL_LINES", [[2, 14.5], [29, 25.5]]);
      sheet.shapes("no hint turns smoothing or fog on", [
        { points: corners([3, 2, 11, 7]), color: AMBER },
        pointShape([20.5, 6.5], 1, AMBER),
        ...lineShapes([2, 14.5], [29, 25.5], 1, AMBER),
      ]);
    }),
);
