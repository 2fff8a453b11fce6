/** Transposed matrices, rescaled normals, and the depth calls in single precision. */
import { glTable } from "../../../table.ts";
import { corners, fillWith, primitiveAt, toClip, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN } from "../../support/colors.ts";
import { LIT, underLamp, useLamp } from "../../support/lamp.ts";
import { slug } from "../../support/names.ts";
import { onSheet, written } from "../../support/sheet.ts";

const CALLS = ["Load", "Mult"].flatMap((verb) => ["f", "d"].map((type) => `gl${verb}TransposeMatrix${type}`));

const transposed = glTable(
  "extension-state/transposed",
  { clauses: ["gl2/2.11.2/transposed"] },
  CALLS.flatMap((name) => [
    { id: slug(name), name, move: 0.25 },
    { id: slug(name, "shear"), name, move: 0 },
  ]),
  ({ name, move }) =>
    onSheet((gl, sheet) => {
      gl.glScalef(-1, 1, 1);
      // Row by row: it shears x by y, halves y, and may move both.
      gl.call(name, [0.5, 0.25, 0, move, 0, 0.5, 0, 0 - move, 0, 0, 1, 0, 0, 0, 0, 1]);
      fillWith(gl, AMBER, WHOLE);
      const flip = name.includes("Mult") ? -1 : 1;
      const points = corners(WHOLE).map(toClip).map((
        [x, y],
      ) => [16 + 16 * flip * (0.5 * x + 0.25 * y + move), 16 + 16 * (0.5 * y - move)]);
      sheet.shapes(flip < 0 ? "the rows are multiplied in on the right" : "the rows replace the matrix", [{
        points,
        color: AMBER,
      }]);
    }),
);

const depths = glTable(
  "extension-state/float-depth",
  { clauses: ["ext/ARB_ES2_compatibility/float-depth"] },
  [
    {
      id: "clear",
      needs: ["depth-clear"],
      write(gl, sheet) {
        const [near, far] = [sheet.cell(), sheet.cell()];
        gl.glClearDepthf(0.5);
        gl.glClear("GL_DEPTH_BUFFER_BIT");
        gl.glEnable("GL_DEPTH_TEST");
        fillWith(gl, AMBER, near, -0.25);
        fillWith(gl, AMBER, far, 0.25);
        sheet.region("what is nearer than the cleared depth is drawn", near, AMBER);
        sheet.region("and what is further is not", far, BACKGROUND);
      },
    },
    {
      id: "range",
      needs: ["depth-range"],
      write(gl, sheet) {
        const box = sheet.cell();
        gl.glEnable("GL_DEPTH_TEST");
        fillWith(gl, AMBER, box, 0);
        gl.glDepthRangef(0, 0.25);
        fillWith(gl, GREEN, box, 0.5);
        sheet.region("the range brings a further quad to the front", box, GREEN);
      },
    },
  ],
  written,
);

const rescaled = glTable("extension-state/rescale-normal", {
  clauses: ["gl2/2.11.3/rescale"],
  needs: ["rescale-normal"],
}, [
  { id: "enlarged", scale: 4, length: 1 },
  { id: "shrunk", scale: 0.5, length: 1 },
  { id: "short-normal", scale: 4, length: 0.5, needs: ["unnormalized-normals"] },
], ({ scale, length }) =>
  onSheet((gl, sheet) => {
    const box = sheet.cell(), normal = [0.6 * length, 0, 0.8 * length] as const;
    useLamp(gl);
    gl.glEnable("GL_RESCALE_NORMAL");
    gl.glScalef(scale, scale, scale);
    const vertices = corners(box).map((corner) => toClip(corner).map((value) => value / scale));
    primitiveAt(gl, "GL_QUADS", vertices, () => gl.glNormal3f(...normal));
    sheet.region("the normal keeps the length that it was given", box, underLamp(normal), LIT);
  }));

export default [...transposed, ...depths, ...rescaled];
