/** Stippled and smooth lines. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { fill, type Point, primitive } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, BLACK, WHITE } from "../../support/colors.ts";
import { expectBoxFiltered, expectSmooth, showCoverage } from "../../support/coverage.ts";
import { range } from "../../support/names.ts";
import { insideDistance } from "../../support/shapes.ts";
import { onSheet, type Sheet, written, writtenAfter } from "../../support/sheet.ts";

const STIPPLE = {
  clauses: ["gl/3.4.2/line-stipple"],
  needs: ["line-stipple", "exact-rasterization"],
} as const;

/** It reads differently backwards, and with its bytes swapped. */
const PATTERN = 0b0001_0111_0010_1101;

/** The pixels of level and upright segments between pixel centres, in the order of drawing. */
function pixelsAlong(path: readonly Point[]): Point[] {
  return path.slice(1).flatMap((to, i) => {
    const from = path[i], [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    return range(Math.abs(dx + dy)).map((
      n,
    ) => [from[0] - 0.5 + n * Math.sign(dx), from[1] - 0.5 + n * Math.sign(dy)]);
  });
}

/** The pixels that a stipple leaves of a path, over which its count runs on. */
function dashes(path: readonly Point[], factor = 1, pattern = PATTERN): Point[] {
  return pixelsAlong(path).filter((_, count) => pattern >> Math.floor(count / factor) % 16 & 1);
}

function expectOnly(sheet: Sheet, what: string, pixels: Point[]): void {
  const drawn = new Set(pixels.map(String));
  sheet.picture(what, (x, y) => drawn.has(`${x},${y}`) ? AMBER : BACKGROUND);
}

function row(y: number, length = 27): Point[] {
  return [[2.5, y + 0.5], [2.5 + length, y + 0.5]];
}

function stipple(gl: SceneBuilder, factor = 1): void {
  gl.glColor4f(...AMBER);
  gl.glEnable("GL_LINE_STIPPLE");
  gl.glLineStipple(factor, PATTERN);
}

const factors = glTable("lines/stipple", STIPPLE, [
  { id: "factor-1", given: 1, factor: 1 },
  { id: "factor-3", given: 3, factor: 3 },
  { id: "factor-clamped-to-1", given: 0, factor: 1 },
], ({ given, factor }) =>
  onSheet((gl, sheet) => {
    const segments = [row(2), row(5).reverse(), [[4.5, 8.5], [4.5, 30.5]], [[9.5, 30.5], [9.5, 14.5]]];
    stipple(gl, given);
    primitive(gl, "GL_LINES", segments.flat());
    expectOnly(
      sheet,
      "each segment starts the pattern at its first vertex",
      segments.flatMap((segment) => dashes(segment, factor)),
    );
  }));

const CORNERS = [[3.5, 4.5], [24.5, 4.5], [24.5, 27.5], [3.5, 27.5]];

const counts = glTable("lines/stipple", STIPPLE, [
  {
    id: "strip",
    write(gl, sheet) {
      stipple(gl, 2);
      primitive(gl, "GL_LINE_STRIP", CORNERS);
      primitive(gl, "GL_LINE_STRIP", row(1));
      expectOnly(sheet, "the count runs on round corners, and restarts at glBegin", [
        ...dashes(CORNERS, 2),
        ...dashes(row(1), 2),
      ]);
    },
  },
  {
    id: "loop",
    write(gl, sheet) {
      stipple(gl);
      primitive(gl, "GL_LINE_LOOP", CORNERS);
      expectOnly(sheet, "the count runs on into the closing segment", dashes([...CORNERS, CORNERS[0]]));
    },
  },
  {
    id: "diagonal",
    write(gl, sheet) {
      stipple(gl);
      primitive(gl, "GL_LINES", [[2.5, 3.5], [29.5, 30.5]]);
      expectOnly(sheet, "the count is of fragments, not of length", dashes(row(0)).map(([x]) => [x, x + 1]));
    },
  },
  {
    id: "wide",
    write(gl, sheet) {
      stipple(gl);
      gl.glLineWidth(3);
      primitive(gl, "GL_LINES", row(9));
      expectOnly(sheet, "one bit serves a whole column", [8, 9, 10].flatMap((y) => dashes(row(y))));
    },
  },
  {
    id: "off-and-on",
    write(gl, sheet) {
      const draw = (y: number): void => primitive(gl, "GL_LINES", row(y));
      gl.glColor4f(...AMBER);
      gl.glEnable("GL_LINE_STIPPLE");
      draw(2);
      gl.glLineStipple(1, PATTERN);
      draw(6);
      gl.glLineStipple(2, 0xf0a1);
      draw(10);
      gl.glDisable("GL_LINE_STIPPLE");
      draw(14);
      expectOnly(sheet, "from the bottom: the initial solid pattern, two others, and none", [
        ...pixelsAlong(row(2)),
        ...dashes(row(6)),
        ...dashes(row(10), 2, 0xf0a1),
        ...pixelsAlong(row(14)),
      ]);
    },
  },
  {
    id: "spares-other-primitives",
    write(gl, sheet) {
      stipple(gl);
      gl.glLineStipple(1, 0);
      primitive(gl, "GL_LINES", row(20));
      primitive(gl, "GL_POINTS", [[7.5, 9.5]]);
      fill(gl, [12, 3, 2, 1]);
      expectOnly(sheet, "an empty pattern hides the line, but no point or polygon", [[7, 9], [12, 3], [
        13,
        3,
      ]]);
    },
  },
], written);

const SMOOTH = { clauses: ["gl/3.4.2/smooth-lines"], needs: ["antialiasing"] } as const;

const smooth = glTable("lines/smooth", SMOOTH, [
  { id: "thin", from: [2.3, 5.1], to: [29.6, 14.4], width: 1 },
  { id: "wide", from: [6.2, 27.7], to: [24.9, 5.3], width: 6 },
  { id: "fractional-width", from: [10.4, 2.6], to: [17.2, 28.9], width: 3.5 },
  { id: "level", from: [28.25, 12.25], to: [3.75, 12.25], width: 4 },
  { id: "box-filter", level: "advisory", from: [6.2, 27.7], to: [24.9, 5.3], width: 6 },
], ({ from, to, width, level }) =>
  onSheet((gl, sheet) => {
    const scale = width / 2 / Math.hypot(to[0] - from[0], to[1] - from[1]);
    const beside = (
      [x, y]: Point,
      side: number,
    ): Point => [x - side * scale * (to[1] - from[1]), y + side * scale * (to[0] - from[0])];
    showCoverage(gl, "GL_LINE_SMOOTH");
    gl.glLineWidth(width);
    primitive(gl, "GL_LINES", [from, to]);
    const expectRim = level ? expectBoxFiltered : expectSmooth;
    expectRim(
      sheet,
      "the rectangle",
      insideDistance([beside(from, 1), beside(from, -1), beside(to, -1), beside(to, 1)]),
    );
  }));

const smoothState = glTable("lines/smooth", SMOOTH, [
  {
    id: "off-again",
    write(gl, sheet) {
      primitive(gl, "GL_LINES", [[2, 4.25], [30, 4.25]]);
      gl.glDisable("GL_LINE_SMOOTH");
      primitive(gl, "GL_LINES", [[2, 20.25], [30, 20.25]]);
      sheet.region(
        "a plain line after a smooth one fills one row",
        [4, 16, 24, 8],
        (_, y) => y === 20 ? WHITE : BLACK,
      );
    },
  },
  {
    id: "ignores-polygon-stipple",
    needs: ["polygon-stipple"],
    write(gl, sheet) {
      gl.glEnable("GL_POLYGON_STIPPLE");
      gl.glPolygonStipple(gl.data({ u8: range(128).map(() => 0x11) }));
      gl.glLineWidth(5);
      primitive(gl, "GL_LINES", [[1, 10.5], [31, 10.5]]);
      sheet.region("a smooth line is no polygon, however it is drawn", [3, 10, 26, 1], WHITE);
    },
  },
  {
    id: "stippled-strip",
    clauses: STIPPLE.clauses,
    needs: ["line-stipple"],
    write(gl, sheet) {
      gl.glEnable("GL_LINE_STIPPLE");
      gl.glLineStipple(6, 0b101_0011);
      gl.glLineWidth(5);
      primitive(gl, "GL_LINE_STRIP", [[2, 4.5], [26, 4.5], [26, 28.5]]);
      for (const [i, color] of [WHITE, BLACK, WHITE, BLACK].entries()) {
        sheet.region(`the second segment goes on with bit ${4 + i}`, [25, 7 + 6 * i, 2, 1], color);
      }
    },
  },
  {
    id: "stippled",
    clauses: STIPPLE.clauses,
    needs: ["line-stipple"],
    write(gl, sheet) {
      gl.glEnable("GL_LINE_STIPPLE");
      gl.glLineStipple(6, 0b11101);
      gl.glLineWidth(5);
      primitive(gl, "GL_LINES", [[1, 10.5], [31, 10.5]]);
      for (const [bit, color] of [WHITE, BLACK, WHITE, WHITE].entries()) {
        sheet.region(`bit ${bit} decides the middle of its six pixels`, [3 + 6 * bit, 10, 2, 1], color);
      }
    },
  },
], writtenAfter((gl) => showCoverage(gl, "GL_LINE_SMOOTH")));

export default [...factors, ...counts, ...smooth, ...smoothState];
