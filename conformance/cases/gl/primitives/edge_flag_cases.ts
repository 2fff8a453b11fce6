/** Edge flags, seen in polygons that are drawn as outlines or as points. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { type Point, primitive, toClip } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { assembled, type Mode, pointAt } from "../../support/meshes.ts";
import { range, slug } from "../../support/names.ts";
import { lineShapes, pointShape, type Shape } from "../../support/shapes.ts";
import { onSheet, writtenAfter } from "../../support/sheet.ts";

const OPTIONS = { clauses: ["gl/2.6.2/edge-flags"], needs: ["polygon-mode"] } as const;

/** Corners on pixel centres, and edges that are upright, level or diagonal. */
const SQUARE = [[3.5, 4.5], [27.5, 4.5], [27.5, 28.5], [3.5, 28.5]];
const ZIGZAG = [SQUARE[3], SQUARE[0], SQUARE[2], SQUARE[1]];

const FLAGGED: { mode: Mode; points: Point[]; flags: number[] }[] = [
  { mode: "GL_TRIANGLES", points: SQUARE.slice(0, 3), flags: [1, 0, 1] },
  { mode: "GL_QUADS", points: SQUARE, flags: [0, 1, 1, 0] },
  {
    mode: "GL_POLYGON",
    points: [...SQUARE.slice(0, 2), [27.5, 16.5], [15.5, 28.5], SQUARE[3]],
    flags: [1, 0, 1, 0, 1],
  },
];

/** The marked edges of each polygon. */
function edges(mode: Mode, points: readonly Point[], flags: readonly number[]): Shape[] {
  return assembled(mode, points.length).flatMap((indices) =>
    indices.flatMap((from, k) =>
      flags[from] ? lineShapes(points[from], points[indices[(k + 1) % indices.length]], 1, AMBER) : []
    )
  );
}

const SUBMIT: Record<string, (gl: SceneBuilder, mode: Mode, points: Point[], flags: number[]) => void> = {
  scalar: (gl, mode, points, flags) => primitive(gl, mode, points, (i) => gl.glEdgeFlag(flags[i])),
  vector: (gl, mode, points, flags) => primitive(gl, mode, points, (i) => gl.glEdgeFlagv([flags[i]])),
  array(gl, mode, points, flags) {
    pointAt(gl, { positions: [points[0], ...points].map(toClip) });
    gl.glEnableClientState("GL_EDGE_FLAG_ARRAY");
    gl.glEdgeFlagPointer(2, gl.data({ u8: [0, ...flags].flatMap((flag) => [flag, 1 - flag]) }));
    gl.glDrawArrays(mode, 1, points.length);
  },
};

function outlined(gl: SceneBuilder): void {
  gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_LINE");
  gl.glColor4f(...AMBER);
}

const outlines = glTable(
  "primitives/edge-flags",
  OPTIONS,
  FLAGGED.flatMap((row) => Object.keys(SUBMIT).map((way) => ({ ...row, id: slug(row.mode, way), way }))),
  ({ mode, points, flags, way }) =>
    onSheet((gl, sheet) => {
      outlined(gl);
      SUBMIT[way](gl, mode, points, flags);
      sheet.shapes("only the edges that start at a marked vertex are drawn", edges(mode, points, flags));
    }),
);

/** The specification only implies this, and Mesa does hide such edges. */
const ignored = glTable(
  "primitives/edge-flags",
  { ...OPTIONS, level: "advisory" },
  (["GL_TRIANGLE_STRIP", "GL_TRIANGLE_FAN", "GL_QUAD_STRIP"] as const).map((mode) => ({
    id: slug("ignored", mode),
    mode,
  })),
  ({ mode }) =>
    onSheet((gl, sheet) => {
      const points = mode === "GL_TRIANGLE_FAN" ? SQUARE : ZIGZAG;
      outlined(gl);
      SUBMIT.scalar(gl, mode, points, [0, 1, 0, 0]);
      sheet.shapes("a strip or a fan has all its edges", edges(mode, points, range(4).map(() => 1)));
    }),
);

const others = glTable("primitives/edge-flags", OPTIONS, [
  {
    id: "points",
    write(gl, sheet) {
      gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_POINT");
      SUBMIT.scalar(gl, "GL_QUADS", SQUARE, [1, 0, 0, 1]);
      sheet.shapes("only marked vertices are drawn", [0, 3].map((i) => pointShape(SQUARE[i], 1, AMBER)));
    },
  },
  {
    id: "front-outlined-back-filled",
    write(gl, sheet) {
      gl.glPolygonMode("GL_BACK", "GL_FILL");
      SUBMIT.scalar(gl, "GL_QUADS", SQUARE, [1, 0, 1, 1]);
      sheet.shapes("one outlined face is enough for flags to count", edges("GL_QUADS", SQUARE, [1, 0, 1, 1]));
    },
  },
  {
    id: "filled",
    write(gl, sheet) {
      gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_FILL");
      SUBMIT.scalar(gl, "GL_QUADS", SQUARE, [0, 0, 0, 0]);
      sheet.shapes("flags do not touch a filled polygon", [{ points: SQUARE, color: AMBER }]);
    },
  },
  {
    id: "stays-current",
    write(gl, sheet) {
      const inner = [[10.5, 8.5], [22.5, 8.5], [22.5, 20.5]];
      gl.glEdgeFlag(false);
      primitive(gl, "GL_QUADS", SQUARE);
      gl.glEdgeFlag(true);
      primitive(gl, "GL_TRIANGLES", inner);
      sheet.shapes(
        "a flag set before glBegin holds for every vertex",
        edges("GL_TRIANGLES", inner, [1, 1, 1]),
      );
    },
  },
], writtenAfter(outlined));

export default [...outlines, ...ignored, ...others];
