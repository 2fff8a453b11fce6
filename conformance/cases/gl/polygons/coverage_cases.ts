/** Which pixels a filled polygon takes. */
import { type Box, frameStep, inBox, roundings } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, fill, type Point, primitive, SIDE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, BLACK, WHITE } from "../../support/colors.ts";
import {
  countFragments,
  expectBoxFiltered,
  expectSolid,
  ONCE,
  showCoverage,
} from "../../support/coverage.ts";
import { BLENDED } from "../../support/fragments.ts";
import { range } from "../../support/names.ts";
import { insideDistance, painted } from "../../support/shapes.ts";
import { onSheet, written, writtenAfter } from "../../support/sheet.ts";

const COVERAGE = { clauses: ["gl/3.5.1/coverage"] };

const TRIANGLES = {
  "flat-bottom": [[2, 3], [29, 3], [11, 28]],
  "flat-top": [[4, 27], [19, 2], [30, 27]],
  "middle-vertex-left": [[21.4, 1.7], [27.8, 30.2], [2.6, 12.9]],
  "middle-vertex-right": [[7.3, 2.2], [30.1, 19.6], [3.9, 29.4]],
  "sliver": [[1.2, 2.4], [30.7, 26.1], [28.9, 28.8]],
  "a-few-pixels": [[10.1, 10.1], [13.8, 10.9], [11.2, 13.9]],
  "larger-than-the-frame": [[-300, -200], [400, 235], [-150, 500]],
};

const ROWS = Object.entries(TRIANGLES).map(([id, points]) => ({ id, points }));

/** The same corners from each start, both ways round. */
function orderings(points: Point[]): Point[][] {
  return range(3).flatMap((start) => {
    const turned = range(3).map((i) => points[(start + i) % 3]);
    return [turned, turned.toReversed()];
  });
}

const triangles = glTable("polygons/coverage", COVERAGE, ROWS, ({ points }) =>
  onSheet((gl, sheet) => {
    gl.glColor4f(...AMBER);
    primitive(gl, "GL_TRIANGLES", points);
    sheet.shapes("the pixels inside are drawn, and no others", [{ points, color: AMBER }]);
  }));

/** In pixels. OpenGL asks for four bits of sub-pixel precision. */
const SUB_PIXEL = 1 / 16;

const exact = glTable(
  "polygons/centres",
  { ...COVERAGE, needs: ["exact-rasterization"] },
  ROWS.slice(2, 5),
  ({ points }) =>
    onSheet((gl, sheet) => {
      const depth = insideDistance(points);
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_TRIANGLES", points);
      sheet.picture("a pixel is drawn if its centre is inside", (x, y) => {
        const inside = depth(x + 0.5, y + 0.5);
        return Math.abs(inside) < SUB_PIXEL ? undefined : inside > 0 ? AMBER : BACKGROUND;
      });
    }),
);

const others = glTable("polygons/coverage", COVERAGE, [
  {
    id: "any-vertex-order",
    write(gl, sheet) {
      const points = TRIANGLES["middle-vertex-left"];
      countFragments(gl);
      gl.glColor4f(0.16, 0.08, 0.12, 1);
      primitive(gl, "GL_TRIANGLES", orderings(points).flat());
      const sum = [0.96, 0.48, 0.72];
      sheet.picture(
        "all six orders of the vertices cover the same pixels",
        painted([{ points, color: sum }], BLACK),
        [
          frameStep,
          roundings(6, "six blends"),
        ],
      );
    },
  },
  {
    id: "edges-near-centres",
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      fill(gl, [2.3, 3.3, 5.4, 4.4]);
      fill(gl, [12.7, 13.7, 5.6, 4.6]);
      fill(gl, [24.7, 2, 0.6, 20]);
      const boxes: Box[] = [[2, 3, 6, 5], [13, 14, 5, 4]];
      sheet.picture(
        "only centres count, however much of a pixel is covered",
        (x, y) => boxes.some((box) => inBox(box, x, y)) ? AMBER : BACKGROUND,
      );
    },
  },
  {
    id: "no-area",
    write(gl, sheet) {
      const after = [[4, 20], [12, 20], [4, 30]];
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_TRIANGLES", [
        [2, 2],
        [10, 10],
        [18, 18],
        [20.5, 4.5],
        [20.5, 4.5],
        [20.5, 14.5],
        ...after,
      ]);
      sheet.shapes("a triangle without area draws nothing, and spoils no other", [{
        points: after,
        color: AMBER,
      }]);
    },
  },
], written);

const RIM = [[0, 0], [13, 0], [SIDE, 0], [SIDE, 9], [SIDE, SIDE], [20, SIDE], [0, SIDE], [0, 17]];

function spokes(hub: Point): Point[] {
  return RIM.flatMap((point, i) => [hub, point, RIM[(i + 1) % RIM.length]]);
}

/** Nine quads whose inner edges run through the given offset within their pixels. */
function grid(offset: number): Point[] {
  const xs = [0, 7 + offset, 20 + offset, SIDE], ys = [0, 12 + offset, 17 + offset, SIDE];
  return range(9).flatMap((i) => {
    const column = i % 3, row = Math.floor(i / 3);
    return corners([xs[column], ys[row], xs[column + 1] - xs[column], ys[row + 1] - ys[row]]);
  });
}

const shared = glTable("polygons/shared-edges", { clauses: ["gl/3.5.1/shared-edges"] }, [
  { id: "diagonal-of-a-quad", mode: "GL_QUADS", vertices: corners([0, 0, SIDE, SIDE]) },
  { id: "through-pixel-centres", mode: "GL_QUADS", vertices: grid(0.5) },
  { id: "through-the-gx-sample", mode: "GL_QUADS", vertices: grid(7 / 12) },
  { id: "hub-on-a-pixel-centre", mode: "GL_TRIANGLES", vertices: spokes([11.5, 11.5]) },
  { id: "hub-anywhere", mode: "GL_TRIANGLES", vertices: spokes([18.37, 14.81]) },
  { id: "fan", mode: "GL_TRIANGLE_FAN", vertices: [[16.5, 8.5], ...RIM, RIM[0]] },
  {
    id: "strip-of-slivers",
    mode: "GL_TRIANGLE_STRIP",
    vertices: range(41).flatMap((i) => [[SIDE * (i / 40) ** 2, SIDE], [SIDE * i / 40, 0]]),
  },
], ({ mode, vertices }) =>
  onSheet((gl, sheet) => {
    countFragments(gl);
    primitive(gl, mode, vertices);
    sheet.picture("every pixel is drawn once: none is missed, and none doubled", ONCE, BLENDED);
  }));

const SMOOTH_TRIANGLE = TRIANGLES["middle-vertex-right"];

const smooth = glTable(
  "polygons/smooth",
  { clauses: ["gl/3.5.3/smooth-polygons"], needs: ["antialiasing"] },
  [
    {
      id: "solid-inside",
      write(gl, sheet) {
        primitive(gl, "GL_TRIANGLES", SMOOTH_TRIANGLE);
        expectSolid(sheet, "the triangle", insideDistance(SMOOTH_TRIANGLE));
      },
    },
    {
      id: "box-filter",
      // Most libraries, and Mesa among them, take one sample a pixel whatever the switch says.
      level: "advisory",
      write(gl, sheet) {
        primitive(gl, "GL_TRIANGLES", SMOOTH_TRIANGLE);
        expectBoxFiltered(sheet, "the triangle", insideDistance(SMOOTH_TRIANGLE));
      },
    },
    {
      id: "shares-add-up",
      write(gl, sheet) {
        gl.glColor4f(...ONCE);
        primitive(gl, "GL_TRIANGLES", spokes([18.37, 14.81]));
        sheet.picture("the triangles that share a pixel cover it once between them", ONCE, [
          frameStep,
          roundings(8, "eight blends"),
        ]);
      },
    },
    {
      id: "off-again",
      write(gl, sheet) {
        fill(gl, [2.3, 2.3, 8.4, 8.4]);
        gl.glDisable("GL_POLYGON_SMOOTH");
        fill(gl, [18.3, 18.3, 8.4, 8.4]);
        sheet.region(
          "a plain quad after a smooth one has hard edges",
          [16, 16, 16, 16],
          (x, y) => inBox([18, 18, 9, 9], x, y) ? WHITE : BLACK,
        );
      },
    },
  ],
  writtenAfter((gl) => {
    showCoverage(gl, "GL_POLYGON_SMOOTH");
    gl.glHint("GL_POLYGON_SMOOTH_HINT", "GL_NICEST");
  }),
);

export default [...triangles, ...exact, ...others, ...shared, ...smooth];
