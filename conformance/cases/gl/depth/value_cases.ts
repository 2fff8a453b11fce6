/** The depth that a fragment gets: across a polygon, under perspective, and through glDepthRange. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Box } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import {
  corners,
  fillWith,
  primitive,
  primitiveAt,
  setProjection,
  SIDE,
  toClip,
  WHOLE,
} from "../../support/canvas.ts";
import { AMBER, clamp, GREEN, RED, type Rgba } from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { onSheet, written } from "../../support/sheet.ts";

/** Covers a box at a distance from the eye, under a frustum whose sides slope at 45 degrees. */
function fillAt(gl: SceneBuilder, color: Rgba, box: Box, distance: number): void {
  gl.glColor4f(...color);
  primitiveAt(
    gl,
    "GL_QUADS",
    corners(box).map(toClip).map(([x, y]) => [x * distance, y * distance, -distance]),
  );
}

const slopes = glTable("depth/slope", { clauses: ["gl/3.5.1/depth", "gl/4.1.5/depth-test"] }, [
  { id: "along-x", perX: 1, perY: 0 },
  { id: "along-y", perX: 0, perY: -1 },
  { id: "oblique", perX: -0.75, perY: 0.4 },
], ({ perX, perY }) =>
  onSheet((gl, sheet) => {
    // In pixels from the line where the two planes meet.
    const behind = (x: number, y: number): number => perX * (x - 13) + perY * (y - 18);
    gl.glEnable("GL_DEPTH_TEST");
    fillWith(gl, RED, WHOLE, 0.125);
    gl.glColor4f(...GREEN);
    primitive(gl, "GL_QUADS", corners(WHOLE).map(([x, y]) => [x, y, 0.125 + behind(x, y) / SIDE]));
    sheet.picture("a sloping green quad shows where it is in front of a level red one", (x, y) => {
      const distance = behind(x + 0.5, y + 0.5);
      return Math.abs(distance) < 0.25 ? undefined : distance < 0 ? GREEN : RED;
    });
  }));

/** A 16-bit buffer tells each pair of distances apart. */
const frustums = glTable("depth/frustum", { clauses: ["gl/4.1.5/depth-test", "gl/2.10.1/depth-range"] }, [
  { id: "near-0.1", near: 0.1, far: 100, distances: [0.11, 0.5, 5, 80] },
  { id: "near-1", near: 1, far: 10, distances: [1.1, 2, 5, 9] },
  { id: "near-50", near: 50, far: 4000, distances: [55, 300, 1000, 3600] },
], ({ near, far, distances }) =>
  onSheet((gl, sheet) => {
    setProjection(gl, () => gl.glFrustum(-near, near, -near, near, near, far));
    gl.glEnable("GL_DEPTH_TEST");
    for (const distance of distances) {
      for (const [ratio, color] of [[0.94, GREEN], [1.06, RED]] as const) {
        const box = sheet.cell();
        fillAt(gl, RED, box, distance);
        fillAt(gl, GREEN, box, distance * ratio);
        sheet.region(`of red at ${distance} and green at ${ratio} times that, the nearer shows`, box, color);
      }
    }
  }));

const precision = glTable("depth/precision", { clauses: ["gl/3.5.1/depth", "gl/4.1.5/depth-test"] }, [
  {
    id: "sixteen-bits",
    write(gl, sheet) {
      const fourSteps = 4 * 2 / 2 ** 16;
      gl.glEnable("GL_DEPTH_TEST");
      for (const z of [-0.99, -0.3, 0, 0.6, 0.99]) {
        for (const side of [-1, 1]) {
          const box = sheet.cell();
          fillWith(gl, RED, box, z);
          fillWith(gl, GREEN, box, z + side * fourSteps);
          sheet.region(`four steps of 16 bits are told apart at z = ${z}`, box, side < 0 ? GREEN : RED);
        }
      }
    },
  },
  {
    id: "second-pass-is-equal",
    write(gl, sheet) {
      const vertices = [[-4, -3, -2.3], [30, -9, -7.7], [-5, 22, -4.1]];
      setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 9));
      gl.glEnable("GL_DEPTH_TEST");
      gl.glColor4f(...RED);
      primitiveAt(gl, "GL_TRIANGLES", vertices);
      gl.glDepthFunc("GL_EQUAL");
      gl.glEnable("GL_BLEND");
      gl.glColor4f(...GREEN);
      primitiveAt(gl, "GL_TRIANGLES", vertices);
      sheet.picture("the same triangle has the same depths when it is blended", GREEN);
    },
  },
  {
    id: "crossing-under-perspective",
    write(gl, sheet) {
      setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 9));
      gl.glEnable("GL_DEPTH_TEST");
      fillAt(gl, RED, WHOLE, 3);
      gl.glColor4f(...GREEN);
      primitiveAt(gl, "GL_QUADS", [[-2, -2, -2], [6, -6, -6], [6, 6, -6], [-2, 2, -2]]);
      // One over the distance is linear in the window, and 1/3 lies midway between 1/2 and 1/6.
      sheet.picture("a receding wall meets a level one in the middle", (x) => x < SIDE / 2 ? GREEN : RED);
    },
  },
], written);

const RANGE_OPTIONS = { clauses: ["gl/2.10.1/depth-range"], needs: ["depth-range"] } as const;

const ranges = glTable("depth/range", RANGE_OPTIONS, [
  { id: "front-part", near: 0, far: 0.25 },
  { id: "middle", near: 0.25, far: 0.875 },
  { id: "reversed", near: 1, far: 0 },
  { id: "reversed-part", near: 0.75, far: 0.25 },
  { id: "one-value", near: 0.375, far: 0.375 },
  { id: "clamped", near: -2, far: 5 },
], ({ near, far }) =>
  onSheet((gl, sheet) => {
    gl.glEnable("GL_DEPTH_TEST");
    for (const z of [-0.75, 0, 0.5]) {
      const box = sheet.cell(), depth = clamp(near) + (clamp(far) - clamp(near)) * (z + 1) / 2;
      gl.glDepthRange(near, far);
      fillWith(gl, AMBER, box, z);
      gl.glDepthRange(0, 1);
      holds(sheet, `z = ${z} in the range ${near} to ${far}`, box, AMBER, 2 * depth - 1);
    }
  }));

const layers = glTable("depth/range", RANGE_OPTIONS, [{
  id: "layers-under-perspective",
  write(gl, sheet) {
    const [front, back] = [sheet.cell(), sheet.cell()];
    setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 9));
    gl.glEnable("GL_DEPTH_TEST");
    for (const box of [front, back]) fillAt(gl, RED, box, 2);
    gl.glDepthRange(0, 0.3);
    fillAt(gl, GREEN, front, 8);
    gl.glDepthRange(0.7, 1);
    fillAt(gl, GREEN, back, 1.25);
    sheet.region("a far quad in the front of the range covers a near one", front, GREEN);
    sheet.region("a near quad in the back of the range is hidden", back, RED);
  },
}], written);

export default [...slopes, ...frustums, ...precision, ...ranges, ...layers];
