/** Points: their squares, what they carry, and their smooth form. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, inBox } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { type Point, primitive, primitiveAt, setProjection } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, nthColor } from "../../support/colors.ts";
import { expectBoxFiltered, expectSolid, showCoverage } from "../../support/coverage.ts";
import { holds } from "../../support/depth_probe.ts";
import { range } from "../../support/names.ts";
import { pointShape } from "../../support/shapes.ts";
import { onSheet, written, writtenAfter } from "../../support/sheet.ts";
import { speckled, STORED } from "../../support/texels.ts";
import { useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/3.3/points"] };

function drawPoint(gl: SceneBuilder, point: Point): void {
  primitive(gl, "GL_POINTS", [point]);
}

/** An odd square is centred on the pixel that holds the point, and an even one on the nearest corner. */
function squareOf([x, y]: Point, side: number): Box {
  const start = (centre: number): number =>
    side % 2 ? Math.floor(centre) - (side - 1) / 2 : Math.round(centre) - side / 2;
  return [start(x), start(y), side, side];
}

/** Each lies clear of the pixels' centres and edges, where ports may break a tie their own way. */
const PLACES = [[5.25, 6.25], [24.75, 7.25], [8.25, 23.75], [22.75, 25.75]];

const sizes = glTable("points/size", OPTIONS, [
  { id: "initial", side: 1 },
  { id: "2", pointSize: 2, side: 2 },
  { id: "3", pointSize: 3, side: 3 },
  { id: "6", pointSize: 6, side: 6 },
  { id: "9", pointSize: 9, side: 9 },
  { id: "rounded-up-to-1", pointSize: 0.25, side: 1 },
  { id: "rounded-down", pointSize: 3.3, side: 3 },
  { id: "rounded-up", pointSize: 3.7, side: 4 },
], ({ pointSize, side }) =>
  onSheet((gl, sheet) => {
    if (pointSize) gl.glPointSize(pointSize);
    primitive(gl, "GL_POINTS", PLACES, (i) => gl.glColor4f(...nthColor(i)));
    sheet.picture(`each point fills a square of ${side}x${side} pixels in its own colour`, (x, y) => {
      const index = PLACES.findIndex((place) => inBox(squareOf(place, side), x, y));
      return index < 0 ? BACKGROUND : nthColor(index);
    });
  }));

const state = glTable("points/state", OPTIONS, [
  {
    id: "size-changed",
    write(gl, sheet) {
      const shapes = [5, 1, 3, 7].map((size, i) => {
        const point = [4.5 + 7 * i, 10.5 + 3 * i];
        gl.glPointSize(size);
        drawPoint(gl, point);
        return pointShape(point, size, AMBER);
      });
      sheet.shapes("each point has the size of its time", shapes);
    },
  },
  {
    id: "size-is-in-pixels",
    write(gl, sheet) {
      gl.glPointSize(4);
      gl.glLineWidth(9);
      gl.glViewport(0, 8, 32, 16);
      setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 9));
      primitiveAt(gl, "GL_POINTS", [[-1, 0, -2], [4, 2, -8]]);
      sheet.shapes("neither distance, viewport nor line width changes a point's size", [
        pointShape([8, 16], 4, AMBER),
        pointShape([24, 18], 4, AMBER),
      ]);
    },
  },
  {
    id: "at-the-frame-edge",
    write(gl, sheet) {
      const points = [[0.5, 9.5], [31.5, 20.5], [12.5, 0.5], [17.5, 31.5]];
      gl.glPointSize(5);
      primitive(gl, "GL_POINTS", points);
      sheet.shapes(
        "a wide point is cut off, and does not wrap round",
        points.map((point) => pointShape(point, 5, AMBER)),
      );
    },
  },
  {
    id: "depth",
    write(gl, sheet) {
      gl.glEnable("GL_DEPTH_TEST");
      gl.glPointSize(8);
      drawPoint(gl, [12, 20, 0.375]);
      holds(sheet, "all over a wide point", [8, 16, 8, 8], AMBER, 0.375);
    },
  },
], writtenAfter((gl) => gl.glColor4f(...AMBER)));

const textured = glTable("points/state", OPTIONS, [{
  id: "textured",
  write(gl, sheet) {
    const image = speckled(8, 8), points = range(4).map((i) => [4 + 8 * i, 12]);
    useTexture(gl, image);
    gl.glPointSize(6);
    primitive(gl, "GL_POINTS", points, (i) => gl.glTexCoord2f((2 * i + 0.5) / 8, (7.5 - i) / 8));
    sheet.shapes(
      "all of a point has one texel",
      points.map((point, i) => pointShape(point, 6, image.at(2 * i, 7 - i))),
      STORED,
    );
  },
}], written);

const SMOOTH = { clauses: ["gl/3.3/smooth-points"], needs: ["antialiasing"] } as const;

/** Mesa draws discs with hard rims, so only the advisory case asks for a soft one. */
const discs = glTable("points/smooth", SMOOTH, [
  { id: "large", centre: [15.3, 16.6], diameter: 20 },
  { id: "fractional-size", centre: [9, 21.5], diameter: 8.5 },
  { id: "box-filter", level: "advisory", centre: [15.3, 16.6], diameter: 20 },
], ({ centre: [x, y], diameter, level }) =>
  onSheet((gl, sheet) => {
    showCoverage(gl, "GL_POINT_SMOOTH");
    gl.glPointSize(diameter);
    drawPoint(gl, [x, y]);
    const expectRim = level ? expectBoxFiltered : expectSolid;
    expectRim(sheet, "the disc", (atX, atY) => diameter / 2 - Math.hypot(atX - x, atY - y));
  }));

const switched = glTable("points/smooth", SMOOTH, [{
  id: "off-again",
  write(gl, sheet) {
    showCoverage(gl, "GL_POINT_SMOOTH");
    gl.glPointSize(12);
    drawPoint(gl, [8, 8]);
    gl.glDisable("GL_POINT_SMOOTH");
    drawPoint(gl, [24, 24]);
    sheet.region("a smooth point leaves its corner", [2, 2, 1, 1], [0, 0, 0]);
    sheet.region("a plain one after it is square", [18, 18, 12, 12], [1, 1, 1]);
  },
}], written);

export default [...sizes, ...state, ...textured, ...discs, ...switched];
