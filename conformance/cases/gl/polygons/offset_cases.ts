/** Polygon offset. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Box } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import {
  corners,
  fillWith,
  type Point,
  primitive,
  primitiveAt,
  setProjection,
  SIDE,
  WHOLE,
} from "../../support/canvas.ts";
import { GREEN, RED, type Rgba } from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";

const OPTIONS = { clauses: ["gl/3.5.5/polygon-offset"], needs: ["polygon-offset"] } as const;

/** Draws red without an offset and green at the same depth with one, and expects the winner. */
function decal(sheet: Sheet, what: string, winner: Rgba, enabled = true): void {
  const { gl } = sheet, box = sheet.cell();
  gl.glDisable("GL_POLYGON_OFFSET_FILL");
  fillWith(gl, RED, box, 0.25);
  if (enabled) gl.glEnable("GL_POLYGON_OFFSET_FILL");
  fillWith(gl, GREEN, box, 0.25);
  sheet.region(what, box, winner);
}

const units = glTable("polygons/offset", OPTIONS, [
  {
    id: "one-unit-is-enough",
    write(gl, sheet) {
      gl.glPolygonOffset(0, -1);
      decal(sheet, "one unit forwards passes GL_LESS", GREEN);
      gl.glDepthFunc("GL_LEQUAL");
      gl.glPolygonOffset(0, 1);
      decal(sheet, "one unit backwards fails GL_LEQUAL", RED);
    },
  },
  {
    id: "off-and-on",
    write(gl, sheet) {
      decal(sheet, "the offset is 0 at first", RED);
      gl.glPolygonOffset(0, -8);
      decal(sheet, "it does nothing while it is off", RED, false);
      decal(sheet, "and brings the quad forward when it is on", GREEN);
      gl.glPolygonOffset(0, 8);
      decal(sheet, "a change is picked up", RED);
    },
  },
  {
    id: "units-are-small",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glEnable("GL_POLYGON_OFFSET_FILL");
      gl.glPolygonOffset(100, -4);
      fillWith(gl, GREEN, box, 0.25);
      gl.glDisable("GL_POLYGON_OFFSET_FILL");
      holds(sheet, "a level quad has no slope, and four units hardly move it", box, GREEN, 0.25);
    },
  },
  {
    id: "is-stored",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glEnable("GL_POLYGON_OFFSET_FILL");
      gl.glPolygonOffset(0, 4);
      fillWith(gl, RED, box, 0.25);
      gl.glDisable("GL_POLYGON_OFFSET_FILL");
      fillWith(gl, GREEN, box, 0.25);
      sheet.region("a plain quad covers one that was pushed back", box, GREEN);
    },
  },
  {
    id: "clamped-to-the-depth-range",
    write(gl, sheet) {
      const box = sheet.cell(), [x, y, width, height] = box;
      const slope = [[x, y, -0.25], [x + width, y, 0.25], [x + width, y + height, 0.25], [
        x,
        y + height,
        -0.25,
      ]];
      gl.glEnable("GL_POLYGON_OFFSET_FILL");
      gl.glPolygonOffset(-100, 0);
      gl.glColor4f(...GREEN);
      primitive(gl, "GL_QUADS", slope);
      gl.glDisable("GL_POLYGON_OFFSET_FILL");
      holds(sheet, "a quad that is pulled past the near plane stops there", box, GREEN, -1);
    },
  },
  {
    id: "under-perspective",
    write(gl, sheet) {
      const wall = [[-2, -2, -2], [6, -6, -6], [6, 6, -6], [-2, 2, -2]];
      setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 9));
      gl.glColor4f(...RED);
      primitiveAt(gl, "GL_QUADS", wall);
      gl.glEnable("GL_POLYGON_OFFSET_FILL");
      gl.glPolygonOffset(-1, -1);
      gl.glColor4f(...GREEN);
      primitiveAt(gl, "GL_QUADS", [...wall.slice(1), wall[0]]);
      sheet.picture("a decal that is cut into other triangles wins everywhere", GREEN);
    },
  },
], writtenAfter((gl) => gl.glEnable("GL_DEPTH_TEST")));

/** A factor moves a sloping polygon as far in depth as that many pixels along its slope would. */
const factors = glTable("polygons/offset", OPTIONS, [
  { id: "factor-along-x", axis: 0, rising: 1, factor: 5 },
  { id: "factor-along-y", axis: 1, rising: -1, factor: 3 },
  { id: "negative-factor", axis: 0, rising: -1, factor: -6 },
], ({ axis, rising, factor }) =>
  onSheet((gl, sheet) => {
    const behind = (point: Point): number => rising * (point[axis] - SIDE / 2);
    gl.glEnable("GL_DEPTH_TEST");
    fillWith(gl, RED, WHOLE);
    gl.glEnable("GL_POLYGON_OFFSET_FILL");
    gl.glPolygonOffset(factor, 0);
    gl.glColor4f(...GREEN);
    primitive(gl, "GL_QUADS", corners(WHOLE).map(([x, y]) => [x, y, behind([x, y]) / SIDE]));
    sheet.picture(
      `a sloping quad meets a level one ${Math.abs(factor)} pixels from where it would`,
      (x, y) => behind([x + 0.5, y + 0.5]) + factor < 0 ? GREEN : RED,
    );
  }));

const SWITCHES = ["GL_FILL", "GL_LINE", "GL_POINT"] as const;

/** Draws over a red cell at its depth, and returns the pixels that the draw would turn green. */
function overRed(
  gl: SceneBuilder,
  [x, y]: Box,
  mode: "GL_QUADS" | "GL_LINE_LOOP" | "GL_POINTS",
  isPoints: boolean,
): Box {
  gl.glColor4f(...GREEN);
  primitive(gl, mode, corners([x + 1.5, y + 1.5, 5, 5]));
  return isPoints ? [x + 1, y + 1, 1, 1] : [x + 3, y + 1, 2, 1];
}

const switches = glTable(
  "polygons/offset",
  { ...OPTIONS, needs: ["polygon-offset", "polygon-mode"] },
  SWITCHES.map((enabled): WrittenRow => ({
    id: slug("switch-for", enabled),
    write(gl, sheet) {
      const cap = `GL_POLYGON_OFFSET_${enabled.slice(3)}` as EnumName;
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, RED, WHOLE);
      // While both faces are filled, llvmpipe takes any of the three switches for GL_POLYGON_OFFSET_FILL.
      gl.glPolygonMode("GL_BACK", "GL_LINE");
      gl.glEnable(cap);
      gl.glPolygonOffset(0, -64);
      for (const mode of SWITCHES) {
        const cell = sheet.cell();
        gl.glPolygonMode("GL_FRONT", mode);
        const rim = overRed(gl, cell, "GL_QUADS", mode === "GL_POINT");
        const probe: Box = mode === "GL_FILL" ? [cell[0] + 3, cell[1] + 3, 2, 2] : rim;
        sheet.region(
          `${cap} ${mode === enabled ? "moves" : "leaves"} a polygon in ${mode}`,
          probe,
          mode === enabled ? GREEN : RED,
        );
      }
      for (const mode of ["GL_LINE_LOOP", "GL_POINTS"] as const) {
        sheet.region(`${cap} leaves ${mode}`, overRed(gl, sheet.cell(), mode, mode === "GL_POINTS"), RED);
      }
    },
  })),
  written,
);

export default [...units, ...factors, ...switches];
