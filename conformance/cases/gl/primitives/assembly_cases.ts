/** How each mode joins its vertices, on every path that vertices can take. */
import { frameStep, sampleOffset } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, fillWith, primitive, SIDE, toClip, usePixelCoordinates } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN, nthColor, RED, WHITE } from "../../support/colors.ts";
import { countFragments, ONCE } from "../../support/coverage.ts";
import { BLENDED } from "../../support/fragments.ts";
import {
  gradient,
  type Mode,
  OUTLINES,
  PATHS,
  POLYGON_MODES,
  shapesOf,
  submit,
} from "../../support/meshes.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { onSheet, written, type WrittenRow } from "../../support/sheet.ts";

const MODES = keysOf(OUTLINES);
const CLAUSES = ["gl/2.6.1/assembly"];

const assembly = glTable(
  "primitives/assembly",
  { clauses: CLAUSES },
  [
    // OpenGX cannot keep a colour for each vertex in a list, so one row is for that and the others have none.
    ...MODES.flatMap((mode) =>
      keysOf(PATHS).map((path) => ({
        id: slug(mode, path),
        needs: PATHS[path],
        mode,
        path,
        graded: path !== "list",
      }))
    ),
    {
      id: "colors-in-a-list",
      needs: PATHS.list,
      mode: "GL_TRIANGLE_STRIP",
      path: "list",
      graded: true,
    } as const,
  ],
  ({ mode, path, graded }) =>
    onSheet((gl, sheet) => {
      const points = OUTLINES[mode];
      if (!graded) gl.glColor4f(...AMBER);
      submit(gl, path, mode, {
        positions: points.map(toClip),
        colors: graded ? points.map(([x, y]) => gradient(x, y)) : undefined,
      });
      // A line's colour may be taken half a pixel along it.
      const slope = (POLYGON_MODES.includes(mode) ? 1 : 4) / SIDE;
      sheet.shapes(
        "the primitives cover their pixels in their vertices' colours",
        shapesOf(mode, points, () => graded ? gradient : AMBER),
        [frameStep, sampleOffset(slope)],
      );
    }),
);

const COUNTS: [Mode, number[]][] = [
  ["GL_LINES", [1, 3]],
  ["GL_LINE_STRIP", [1, 2]],
  ["GL_LINE_LOOP", [1, 2]],
  ["GL_TRIANGLES", [0, 2, 4, 5]],
  ["GL_TRIANGLE_STRIP", [2, 3, 4]],
  ["GL_TRIANGLE_FAN", [2, 3, 4]],
  ["GL_QUADS", [3, 5, 7]],
  ["GL_QUAD_STRIP", [3, 4, 5]],
  ["GL_POLYGON", [2, 3, 4, 5]],
];

const fewVertices = glTable(
  "primitives/few-vertices",
  { clauses: ["gl/2.6.1/incomplete"] },
  COUNTS.flatMap(([mode, counts]) => counts.map((count) => ({ id: slug(mode, count), mode, count }))),
  ({ mode, count }) =>
    onSheet((gl, sheet) => {
      const points = OUTLINES[mode].slice(0, count), next = [[24, 31], [31, 22], [31, 31]];
      gl.glColor4f(...AMBER);
      primitive(gl, mode, points);
      gl.glColor4f(...RED);
      primitive(gl, "GL_TRIANGLES", next);
      sheet.shapes("only whole primitives are drawn, and the next draw is unharmed", [
        ...shapesOf(mode, points, () => AMBER),
        { points: next, color: RED },
      ]);
    }),
);

const watertight = glTable(
  "primitives/watertight",
  { clauses: ["gl/3.5.1/shared-edges"] },
  POLYGON_MODES.map((mode) => ({ id: slug(mode), mode })),
  ({ mode }) =>
    onSheet((gl, sheet) => {
      // The inner edges are diagonals through pixel centres, and one vertical through a column of them.
      const [a, b, c, d] = corners([0, 0, SIDE, SIDE]), low = [15.5, 0], high = [15.5, SIDE];
      const points = {
        GL_TRIANGLES: [a, b, c, a, c, d],
        GL_TRIANGLE_FAN: [[16.5, 16.5], a, b, c, d, a],
        GL_QUADS: [a, low, high, d, low, b, c, high],
        GL_POLYGON: [a, b, c, d],
      }[mode as string] ?? [d, a, high, low, c, b];
      countFragments(gl);
      primitive(gl, mode, points);
      sheet.picture("every pixel is drawn exactly once", ONCE, BLENDED);
    }),
);

/** Counts just past those that a fixed buffer or a narrow counter would hold. */
const manyVertices = glTable(
  "primitives/many-vertices",
  { clauses: ["gl/2.6.1/any-count"] },
  [
    ...(["immediate", "arrays", "elements", "list"] as const).flatMap((path) =>
      // OpenGX cannot store colours in a list, which one row shows.
      [66, 258, 1026].map((count) => ({
        id: slug(path, count),
        needs: PATHS[path],
        path,
        count,
        colored: path !== "list",
      }))
    ),
    { id: "list-1026-colored", needs: PATHS.list, path: "list", count: 1026, colored: true },
  ],
  ({ path, count, colored }) =>
    onSheet((gl, sheet) => {
      const tiles = range(count / 6).map((i) => corners([i % 16 * 2, (i >> 4) * 2, 2, 2]));
      const positions = tiles.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]).map(toClip);
      submit(gl, path, "GL_TRIANGLES", {
        positions,
        colors: colored ? range(count).map((i) => nthColor(Math.floor(i / 6))) : undefined,
      });
      sheet.picture("every tile is there", (x, y) => {
        const tile = (x >> 1) + (y >> 1) * 16;
        if (tile >= tiles.length) return BACKGROUND;
        return colored ? nthColor(tile) : WHITE;
      });
    }),
);

const longRuns = glTable("primitives/long", { clauses: ["gl/2.6.1/any-count"] }, [
  {
    id: "strip",
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_TRIANGLE_STRIP", range(514).map((i) => [(i >> 1) / 8, i % 2 ? 4 : 20]));
      sheet.shapes("the strip has no gap", [{ points: corners([0, 4, SIDE, 16]), color: AMBER }]);
    },
  },
  ...(["GL_TRIANGLE_FAN", "GL_POLYGON"] as const).map((mode): WrittenRow => ({
    id: slug(mode),
    write(gl, sheet) {
      const points = range(70).map((i) => [16 + 15 * Math.cos(i * 0.089), 16 + 12 * Math.sin(i * 0.089)]);
      gl.glColor4f(...AMBER);
      primitive(gl, mode, points);
      sheet.shapes("all 70 vertices bound the shape", [{ points, color: AMBER }]);
    },
  })),
  {
    id: "past-sixteen-bits",
    write(gl, sheet) {
      // Vertices 65534 to 65536 make the one triangle with an area, which a split must not lose or turn over.
      const points = [[2, 3], [29, 6], [12, 28]], positions = new Int16Array(2 * 65537);
      for (let i = 0; i < 65537; i++) positions.set(points[Math.max(i - 65534, 0)], 2 * i);
      usePixelCoordinates(gl);
      gl.glEnable("GL_CULL_FACE");
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glVertexPointer(2, "GL_SHORT", 0, gl.data(positions));
      gl.glDrawArrays("GL_TRIANGLE_STRIP", 0, 65537);
      sheet.shapes("the strip's last triangle is drawn", [{ points, color: WHITE }]);
    },
  },
  {
    id: "draws",
    write(gl, sheet) {
      for (const i of range(128)) fillWith(gl, nthColor(i), [i % 16 * 2, (i >> 4) * 4, 2, 4]);
      sheet.picture("each of 128 draws has its own colour", (x) => nthColor(x >> 1));
    },
  },
], written);

const sequences = glTable(
  "primitives/two-draws",
  { clauses: CLAUSES },
  POLYGON_MODES.map((mode) => ({ id: slug(mode), mode })),
  ({ mode }) =>
    onSheet((gl, sheet) => {
      const halves = [0, 16].map((left) => OUTLINES[mode].map(([x, y]) => [left + x / 2, y]));
      gl.glEnable("GL_CULL_FACE");
      gl.glColor4f(...GREEN);
      for (const points of halves) primitive(gl, mode, points);
      sheet.shapes(
        "the second draw is not joined to the first, and starts its own winding",
        halves.flatMap((points) => shapesOf(mode, points, () => GREEN)),
      );
    }),
);

const degenerate = glTable("primitives/degenerate", { clauses: ["gl/3.5.1/coverage"] }, [
  {
    id: "stitched-strip",
    write(gl, sheet) {
      const points = [[2, 30], [2, 2], [12, 30], [12, 2], [12, 2], [20, 28], [20, 28], [20, 6], [30, 28], [
        30,
        6,
      ]];
      gl.glEnable("GL_CULL_FACE");
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_TRIANGLE_STRIP", points);
      sheet.shapes(
        "triangles without area draw nothing and keep the winding",
        shapesOf("GL_TRIANGLE_STRIP", points, () => AMBER),
      );
    },
  },
  {
    id: "collinear",
    write(gl, sheet) {
      primitive(gl, "GL_TRIANGLES", [[2.5, 2.5], [10.5, 10.5], [28.5, 28.5]]);
      sheet.picture("nothing is drawn", BACKGROUND);
    },
  },
  {
    id: "one-pixel",
    write(gl, sheet) {
      fillWith(gl, RED, [5, 9, 1, 1]);
      sheet.shapes("a quad of one pixel is not dropped", [{ points: corners([5, 9, 1, 1]), color: RED }]);
    },
  },
], written);

export default [
  ...assembly,
  ...fewVertices,
  ...watertight,
  ...manyVertices,
  ...longRuns,
  ...sequences,
  ...degenerate,
];
