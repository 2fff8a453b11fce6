/** User clip planes. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import {
  corners,
  fillWith,
  type Point,
  primitive,
  setProjection,
  toClip,
  WHOLE,
} from "../../support/canvas.ts";
import { AMBER, GREEN, RED } from "../../support/colors.ts";
import { dot, type Vector } from "../../support/matrices.ts";
import { GRADED, gradient } from "../../support/meshes.ts";
import { range } from "../../support/names.ts";
import { cut, lineShapes, pointShape } from "../../support/shapes.ts";
import { written, type WrittenRow } from "../../support/sheet.ts";

const SLANTED = [0.8, -0.5, 0, 0.2];

/** Six planes that leave a hexagon. */
const HEXAGON = range(6).map((i) => [Math.cos(i + 0.2), Math.sin(i + 0.2), 0, 0.6 + i / 20]);

function enablePlane(gl: SceneBuilder, index: number, plane: Vector): void {
  gl.call("glClipPlane", `GL_CLIP_PLANE${index}`, plane);
  gl.call("glEnable", `GL_CLIP_PLANE${index}`);
}

/** What planes in eye coordinates leave of a window polygon, when the projection is the identity. */
function inside(planes: readonly Vector[], polygon: Point[] = corners(WHOLE)): Point[] {
  return planes.reduce<Point[]>(
    (left, plane) => cut(left, (point) => dot(plane, [...toClip(point), 1])),
    polygon,
  );
}

export default glTable("clipping/planes", { clauses: ["gl/2.11/clip-planes"], needs: ["clip-planes"] }, [
  ...HEXAGON.map((plane, index): WrittenRow => ({
    id: `plane-${index}`,
    write(gl, sheet) {
      enablePlane(gl, index, plane);
      fillWith(gl, AMBER, WHOLE);
      sheet.shapes("one side is kept", [{ points: inside([plane]), color: AMBER }]);
    },
  })),
  ...[2, 6].map((count): WrittenRow => ({
    id: `${count}-at-once`,
    write(gl, sheet) {
      HEXAGON.slice(0, count).forEach((plane, index) => enablePlane(gl, index, plane));
      primitive(
        gl,
        "GL_QUADS",
        corners(WHOLE),
        (i) => gl.glColor4f(...gradient(corners(WHOLE)[i][0], corners(WHOLE)[i][1])),
      );
      sheet.shapes("what all planes keep is drawn, in its colours", [{
        points: inside(HEXAGON.slice(0, count)),
        color: gradient,
      }], GRADED);
    },
  })),
  {
    id: "z-term",
    write(gl, sheet) {
      const points = [[1, 2, -0.8], [31, 5, 0.6], [6, 31, 0.1]];
      enablePlane(gl, 0, [0, 0, -2, 0.1]);
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_TRIANGLES", points);
      sheet.shapes("the plane cuts by depth", [{ points: inside([[0, 0, -2, 0.1]], points), color: AMBER }]);
    },
  },
  {
    id: "disabled-again",
    write(gl, sheet) {
      enablePlane(gl, 1, SLANTED);
      fillWith(gl, AMBER, [0, 0, 32, 16]);
      gl.glDisable("GL_CLIP_PLANE1");
      fillWith(gl, GREEN, [0, 16, 32, 16]);
      sheet.shapes("only the first draw is cut", [{
        points: inside([SLANTED], corners([0, 0, 32, 16])),
        color: AMBER,
      }, { points: corners([0, 16, 32, 16]), color: GREEN }]);
    },
  },
  {
    id: "changed-between-draws",
    write(gl, sheet) {
      enablePlane(gl, 0, SLANTED);
      fillWith(gl, AMBER, WHOLE);
      gl.glClipPlane("GL_CLIP_PLANE0", [0, 1, 0, -0.5]);
      fillWith(gl, GREEN, WHOLE);
      sheet.shapes("each draw has its own plane", [{ points: inside([SLANTED]), color: AMBER }, {
        points: corners([0, 24, 32, 8]),
        color: GREEN,
      }]);
    },
  },
  {
    id: "fixed-when-given",
    write(gl, sheet) {
      gl.glTranslatef(0, 0.25, 0);
      gl.glRotatef(90, 0, 0, 1);
      gl.glScalef(2, 1, 1);
      enablePlane(gl, 0, [1, 0, 0, 0.25]);
      gl.glLoadIdentity();
      gl.glTranslatef(0, 0.125, 0);
      fillWith(gl, AMBER, WHOLE);
      sheet.shapes("the plane is y = -0.25 in eye space, whatever the later modelview", [{
        points: corners([0, 12, 32, 24]),
        color: AMBER,
      }]);
    },
  },
  {
    id: "before-the-projection",
    write(gl, sheet) {
      setProjection(gl, () => gl.glOrtho(-1, 0, -1, 1, -1, 1));
      enablePlane(gl, 0, [1, 0, 0, 0.75]);
      fillWith(gl, AMBER, WHOLE);
      sheet.shapes("the plane cuts eye coordinates", [{ points: corners([8, 0, 32, 32]), color: AMBER }]);
    },
  },
  {
    id: "points-and-lines",
    write(gl, sheet) {
      enablePlane(gl, 0, [1, 0, 0, 0.25]);
      gl.glColor4f(...RED);
      primitive(gl, "GL_POINTS", [[9.5, 4.5], [14.5, 4.5]]);
      primitive(gl, "GL_LINES", [[2, 10.5], [30, 10.5], [30, 16.5], [2, 16.5], [2, 22.5], [9, 22.5]]);
      sheet.shapes("nothing lies left of x = 12", [
        pointShape([14.5, 4.5], 1, RED),
        ...[10.5, 16.5].flatMap((y) => lineShapes([12, y], [30, y], 1, RED)),
      ]);
    },
  },
], written);
