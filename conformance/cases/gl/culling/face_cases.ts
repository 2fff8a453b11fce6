/** Which polygons face the front, and which are culled. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { corners, primitive, setProjection, SIDE, toClip } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN } from "../../support/colors.ts";
import { OUTLINES, PATHS, POLYGON_MODES, shapesOf, submit } from "../../support/meshes.ts";
import { slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";

const OPTIONS = { clauses: ["gl/3.5.1/culling"] };
const FACES = ["GL_FRONT", "GL_BACK", "GL_FRONT_AND_BACK"] as const;

/** Draws a counter-clockwise and a clockwise quad, and expects the named ones to show. */
function bothWindings(
  gl: SceneBuilder,
  sheet: Sheet,
  when: string,
  shown: "both" | "ccw" | "cw" | "neither",
): void {
  gl.glColor4f(...AMBER);
  for (const winding of ["ccw", "cw"]) {
    const box = sheet.cell(), drawn = shown === "both" || shown === winding;
    primitive(gl, "GL_QUADS", winding === "cw" ? corners(box).reverse() : corners(box));
    sheet.region(
      `${when}, the ${winding} quad is ${drawn ? "drawn" : "culled"}`,
      box,
      drawn ? AMBER : BACKGROUND,
    );
  }
}

const states = glTable("culling/state", OPTIONS, [
  ...FACES.flatMap((face) =>
    (["GL_CCW", "GL_CW"] as const).map((front): WrittenRow => ({
      id: slug("cull", face, "front", front),
      write(gl, sheet) {
        gl.glCullFace(face);
        gl.glFrontFace(front);
        bothWindings(gl, sheet, "before culling is enabled", "both");
        gl.glEnable("GL_CULL_FACE");
        bothWindings(
          gl,
          sheet,
          "with culling",
          face === "GL_FRONT_AND_BACK"
            ? "neither"
            : (face === "GL_BACK") === (front === "GL_CCW")
            ? "ccw"
            : "cw",
        );
        gl.glDisable("GL_CULL_FACE");
        bothWindings(gl, sheet, "with culling off again", "both");
      },
    }))
  ),
  {
    id: "initial",
    write(gl, sheet) {
      bothWindings(gl, sheet, "at first", "both");
      gl.glEnable("GL_CULL_FACE");
      bothWindings(gl, sheet, "with culling enabled and nothing else set", "ccw");
    },
  },
  ...([
    { id: "cull-face-changed", steps: [["GL_FRONT", "cw"], ["GL_BACK", "ccw"], ["GL_FRONT", "cw"]] },
    {
      id: "cull-face-changed-to-both",
      steps: [["GL_FRONT", "cw"], ["GL_FRONT_AND_BACK", "neither"], ["GL_BACK", "ccw"]],
    },
  ] as const).map(({ id, steps }): WrittenRow => ({
    id,
    write(gl, sheet) {
      gl.glEnable("GL_CULL_FACE");
      for (const [face, shown] of steps) {
        gl.glCullFace(face);
        bothWindings(gl, sheet, `culling ${face}`, shown);
      }
    },
  })),
  {
    id: "front-face-changed",
    write(gl, sheet) {
      gl.glEnable("GL_CULL_FACE");
      bothWindings(gl, sheet, "at first", "ccw");
      gl.glFrontFace("GL_CW");
      bothWindings(gl, sheet, "with GL_CW in front", "cw");
      gl.glFrontFace("GL_CCW");
      bothWindings(gl, sheet, "with GL_CCW in front again", "ccw");
    },
  },
  {
    id: "mode-survives-the-switch",
    write(gl, sheet) {
      gl.glEnable("GL_CULL_FACE");
      gl.glCullFace("GL_FRONT");
      gl.glDisable("GL_CULL_FACE");
      gl.glEnable("GL_CULL_FACE");
      bothWindings(gl, sheet, "enabled a second time", "cw");
    },
  },
  {
    id: "survives-a-clear",
    write(gl, sheet) {
      gl.glEnable("GL_CULL_FACE");
      gl.glCullFace("GL_FRONT");
      gl.glClear("GL_COLOR_BUFFER_BIT");
      bothWindings(gl, sheet, "after glClear", "cw");
    },
  },
  ...(["modelview", "projection"] as const).map((matrix): WrittenRow => ({
    id: `mirrored-${matrix}`,
    write(gl, sheet) {
      gl.glEnable("GL_CULL_FACE");
      if (matrix === "modelview") gl.glScalef(1, -1, 1);
      else setProjection(gl, () => gl.glOrtho(-1, 1, 1, -1, -1, 1));
      gl.glColor4f(...GREEN);
      primitive(gl, "GL_QUADS", [...corners([0, 0, 8, 8]), ...corners([16, 0, 8, 8]).reverse()]);
      sheet.shapes("facing is decided in the window", [{ points: corners([16, 24, 8, 8]), color: GREEN }]);
    },
  })),
], written);

/** The left half is counter-clockwise, and the right half is its mirror image. */
const modes = glTable(
  "culling/modes",
  OPTIONS,
  POLYGON_MODES.flatMap((mode) =>
    ([["GL_BACK", "immediate"], ["GL_FRONT", "immediate"], ["GL_BACK", "arrays"], [
      "GL_FRONT",
      "elements",
    ]] as const)
      .map(([face, path]) => ({ id: slug(mode, face, path), needs: PATHS[path], mode, face, path }))
  ),
  ({ mode, face, path }) =>
    onSheet((gl, sheet) => {
      const front = OUTLINES[mode].map(([x, y]) => [x / 2, y]), back = front.map(([x, y]) => [SIDE - x, y]);
      gl.glEnable("GL_CULL_FACE");
      gl.glCullFace(face);
      gl.glColor4f(...AMBER);
      for (const points of [front, back]) submit(gl, path, mode, { positions: points.map(toClip) });
      sheet.shapes(
        "every polygon of one half is drawn, and none of the other",
        shapesOf(mode, face === "GL_BACK" ? front : back, () => AMBER),
      );
    }),
);

const unculled = glTable(
  "culling/never",
  OPTIONS,
  (["GL_POINTS", "GL_LINES", "GL_LINE_LOOP"] as const).flatMap((mode) =>
    FACES.map((face) => ({ id: slug(mode, face), mode, face }))
  ),
  ({ mode, face }) =>
    onSheet((gl, sheet) => {
      const polygon = corners([20, 20, 8, 8]);
      gl.glEnable("GL_CULL_FACE");
      gl.glCullFace(face);
      gl.glColor4f(...AMBER);
      primitive(gl, mode, OUTLINES[mode]);
      primitive(gl, "GL_QUADS", face === "GL_BACK" ? polygon.reverse() : polygon);
      sheet.shapes(
        "points and lines are drawn, and the polygon after them is still culled",
        shapesOf(mode, OUTLINES[mode], () => AMBER),
      );
    }),
);

/** Under half a pixel in area, around the centre of pixel (5, 7) and GX's sample point beside it. */
const SPECK = [[5.125, 7.25], [6, 7.25], [5.5, 8]];

const specks = glTable(
  "culling/speck",
  OPTIONS,
  (["GL_SMOOTH", "GL_FLAT"] as const).flatMap((shading) =>
    (["GL_FRONT", "GL_BACK"] as const).map((face) => ({
      id: slug(shading, "cull", face),
      needs: shading === "GL_FLAT" ? ["flat-shading" as const] : [],
      shading,
      face,
    }))
  ),
  ({ shading, face }) =>
    onSheet((gl, sheet) => {
      gl.glShadeModel(shading);
      gl.glEnable("GL_CULL_FACE");
      gl.glCullFace(face);
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_TRIANGLES", SPECK);
      primitive(gl, "GL_TRIANGLES", SPECK.map(([x, y]) => [x + 8, y]).reverse());
      sheet.region("the ccw speck faces the front", [5, 7, 1, 1], face === "GL_BACK" ? AMBER : BACKGROUND);
      sheet.region("the cw speck faces the back", [13, 7, 1, 1], face === "GL_FRONT" ? AMBER : BACKGROUND);
    }),
);

export default [...states, ...modes, ...unculled, ...specks];
