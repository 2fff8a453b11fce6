/** Which pixels a plain or wide line takes, and what it carries along. */
import type { Expectation } from "../../../case.ts";
import { colorAt, frameStep, sampleOffset } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import {
  fillWith,
  type Point,
  primitive,
  primitiveAt,
  setProjection,
  SIDE,
  WHOLE,
} from "../../support/canvas.ts";
import { AMBER, BACKGROUND, BLACK, BLUE, GREEN, mix, RED } from "../../support/colors.ts";
import { countFragments, ONCE } from "../../support/coverage.ts";
import { BLENDED } from "../../support/fragments.ts";
import { range } from "../../support/names.ts";
import { lineShapes } from "../../support/shapes.ts";
import { onSheet, type Sheet, written } from "../../support/sheet.ts";
import { speckled, STORED } from "../../support/texels.ts";
import { sampler, useTexture } from "../../support/textures.ts";

const BASIC = { clauses: ["gl/3.4.1/lines"] };
const EXACT = { ...BASIC, needs: ["exact-rasterization"] } as const;
const WIDE = { clauses: ["gl/3.4.2/wide-lines"] };

/** One for each octant and axis. No segment passes exactly between two pixels. */
const DIRECTIONS = {
  "right": [13, 0],
  "up": [0, 13],
  "left": [-13, 0],
  "down": [0, -13],
  "right-and-a-little-up": [13, 4],
  "up-and-a-little-right": [6, 13],
  "up-and-a-little-left": [-2, 13],
  "left-and-a-little-up": [-13, 10],
  "left-and-a-little-down": [-13, -6],
  "down-and-a-little-left": [-8, -13],
  "down-and-a-little-right": [4, -13],
  "right-and-a-little-down": [13, -2],
  "diagonal": [11, -11],
};

const CENTRE = [15.5, 16.5];

const SEGMENTS = Object.entries(DIRECTIONS).map(([id, [dx, dy]]) => ({
  id,
  from: CENTRE,
  to: [CENTRE[0] + dx, CENTRE[1] + dy],
}));

/** 0 for a segment that runs mostly along x, and 1 for y. */
function majorAxis(from: Point, to: Point): number {
  return Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
}

/** Where the segment crosses the middle of a column or row. */
function minorAt(from: Point, to: Point, step: number): number {
  const major = majorAxis(from, to), minor = 1 - major;
  return from[minor] + (to[minor] - from[minor]) * (step + 0.5 - from[major]) / (to[major] - from[major]);
}

/** What holds for any port: an unbroken line within a pixel of the ideal one. */
function followsSegment(from: Point, to: Point): Expectation {
  const major = majorAxis(from, to), [low, high] = [from[major], to[major]].sort((a, b) => a - b);
  const lineName = major ? "row" : "column";
  return {
    what: "the line is unbroken, and stays within a pixel of the segment",
    reads: ["picture"],
    check({ picture }) {
      for (const step of range(SIDE)) {
        const drawn = range(SIDE).filter((across) =>
          colorAt(picture, major ? across : step, major ? step : across)[0] > 0.5
        );
        const ideal = minorAt(from, to, step), pastTheEnds = Math.max(low - step - 0.5, step + 0.5 - high);
        const isMissing = pastTheEnds < -1 && drawn.length === 0;
        const strays = drawn.some((across) => pastTheEnds > 1 || Math.abs(across + 0.5 - ideal) > 1);
        if (!isMissing && !strays) continue;
        return {
          expected: `in ${lineName} ${step} of the window, ${
            pastTheEnds > 1 ? "no pixel" : `a pixel at ${ideal.toFixed(2)}`
          }`,
          actual: drawn.length ? `pixels ${drawn.join(", ")}` : "no pixel",
        };
      }
      return undefined;
    },
  };
}

const loose = glTable("lines/direction", BASIC, SEGMENTS, ({ from, to }) =>
  onSheet((gl, sheet) => {
    gl.glColor4f(...RED);
    primitive(gl, "GL_LINES", [from, to]);
    sheet.expect(followsSegment(from, to));
  }));

/** Whether a segment leaves the diamond about a pixel's centre: it passes through, and does not end there. */
function exitsDiamond(from: Point, to: Point, x: number, y: number): boolean {
  // In coordinates that are turned by 45 degrees, the diamond is a square.
  const turned = (
    [px, py]: Point,
  ): number[] => [px - x - 0.5 + (py - y - 0.5), px - x - 0.5 - (py - y - 0.5)];
  const [start, end] = [turned(from), turned(to)];
  const spans = [0, 1].map((axis) =>
    [-0.5, 0.5].map((edge) => (edge - start[axis]) / (end[axis] - start[axis]))
  );
  const enters = Math.max(0, ...spans.map((span) => Math.min(...span)));
  const leaves = Math.min(...spans.map((span) => Math.max(...span)));
  return enters < leaves && leaves <= 1;
}

/** A wide line is a thin one, moved back by half its extra width and repeated along the minor axis. */
function expectPixels(sheet: Sheet, what: string, segments: [Point, Point][], width = 1): void {
  const covers = ([from, to]: [Point, Point], x: number, y: number): boolean => {
    const [alongX, alongY] = majorAxis(from, to) ? [1, 0] : [0, 1], back = (width - 1) / 2;
    const moved = ([px, py]: Point): Point => [px - alongX * back, py - alongY * back];
    return range(width).some((i) => exitsDiamond(moved(from), moved(to), x - alongX * i, y - alongY * i));
  };
  sheet.picture(what, (x, y) => segments.some((segment) => covers(segment, x, y)) ? ONCE : BLACK, BLENDED);
}

const exact = glTable("lines/diamond-exit", EXACT, [
  ...SEGMENTS.map((segment) => ({ id: segment.id, segments: [segment] })),
  {
    id: "ends-inside-diamonds",
    segments: [{ from: [2.625, 3.375], to: [20.375, 9.625] }, { from: [27.75, 29.375], to: [23.375, 12.25] }],
  },
  {
    id: "ends-between-diamonds",
    segments: [
      { from: [2.125, 3.125], to: [20.875, 5.875] },
      { from: [2.875, 8.125], to: [20.125, 12.875] },
      { from: [25.125, 29.875], to: [26.875, 12.125] },
      { from: [29.875, 29.125], to: [30.125, 12.875] },
    ],
  },
  {
    id: "short",
    segments: [
      { from: [4.375, 4.5], to: [4.625, 4.5] },
      { from: [9.5, 9.5], to: [9.5, 9.5] },
      { from: [14.5, 14.5], to: [15.5, 14.5] },
    ],
  },
], ({ segments }) =>
  onSheet((gl, sheet) => {
    const pairs = segments.map(({ from, to }): [Point, Point] => [from, to]);
    countFragments(gl);
    primitive(gl, "GL_LINES", pairs.flat());
    expectPixels(sheet, "a pixel is drawn, once, if the segment leaves its diamond", pairs);
  }));

/**
 * Segments that pass exactly between two pixels. The rule moves them left by a tiny amount, and down by its
 * square. OpenGL lets a line stray from that by a pixel, so this is not required.
 */
const ties = glTable("lines/diamond-exit/tie", { ...EXACT, level: "documented" }, [
  { id: "level", from: [3.5, 9], to: [20.5, 9] },
  { id: "upright", from: [9, 3.5], to: [9, 20.5] },
  { id: "shallow-rising", from: [3.5, 4.5], to: [19.5, 12.5] },
  { id: "shallow-falling", from: [3.5, 12.5], to: [19.5, 4.5] },
  { id: "steep-rising", from: [4.5, 3.5], to: [12.5, 19.5] },
  { id: "steep-falling", from: [4.5, 19.5], to: [12.5, 3.5] },
], ({ from, to }) =>
  onSheet((gl, sheet) => {
    const nudged = ([x, y]: Point): Point => [x - 2 ** -10, y - 2 ** -20];
    countFragments(gl);
    primitive(gl, "GL_LINES", [from, to]);
    expectPixels(sheet, "a tie goes to the left, or else down", [[nudged(from), nudged(to)]]);
  }));

const PATH = [[3.5, 4.5], [20.5, 4.5], [27.5, 17.5], [27.5, 28.5], [8.5, 22.5]];

const joins = glTable(
  "lines/joins",
  EXACT,
  [{ id: "strip", closed: false }, { id: "loop", closed: true }],
  ({ closed }) =>
    onSheet((gl, sheet) => {
      const path = closed ? [...PATH.slice(0, 4), [3.5, 20.5]] : PATH;
      countFragments(gl);
      primitive(gl, closed ? "GL_LINE_LOOP" : "GL_LINE_STRIP", path);
      const segments = range(closed ? 5 : 4).map((i): [Point, Point] => [path[i], path[(i + 1) % 5]]);
      expectPixels(sheet, "each joint is drawn exactly once", segments);
    }),
);

/** An odd width lies evenly about a pixel's centre, and an even one about its edge. */
function drawCross(sheet: Sheet, width: number): ReturnType<typeof lineShapes> {
  const half = width % 2 / 2;
  return [[[1, 5 + half], [31, 5 + half]], [[12 + half, 31], [12 + half, 12]]].flatMap(([from, to]) => {
    primitive(sheet.gl, "GL_LINES", [from, to]);
    return lineShapes(from, to, width, AMBER);
  });
}

const widths = glTable("lines/width", WIDE, [
  { id: "2", given: 2, width: 2 },
  { id: "3", given: 3, width: 3 },
  { id: "6", given: 6, width: 6 },
  { id: "rounded-up-to-1", given: 0.25, width: 1 },
  { id: "rounded-down", given: 3.4, width: 3 },
  { id: "rounded-up", given: 3.6, width: 4 },
], ({ given, width }) =>
  onSheet((gl, sheet) => {
    gl.glColor4f(...AMBER);
    gl.glLineWidth(given);
    sheet.shapes(`a level and an upright line are ${width} pixels thick`, drawCross(sheet, width));
  }));

const slanted = glTable("lines/width", { ...WIDE, needs: ["exact-rasterization"] }, [
  { id: "slanted-odd", width: 5, offset: 0.5 },
  { id: "slanted-even", width: 4, offset: 0 },
], ({ width, offset }) =>
  onSheet((gl, sheet) => {
    const segments: [Point, Point][] = [[[2.5, 4 + offset], [27.5, 10 + offset]], [[12 + offset, 15.5], [
      20 + offset,
      30.5,
    ]]];
    countFragments(gl);
    gl.glLineWidth(width);
    primitive(gl, "GL_LINES", segments.flat());
    expectPixels(sheet, "the width is measured along the minor axis", segments, width);
  }));

const changed = glTable("lines/width", WIDE, [{
  id: "changed-between-draws",
  write(gl, sheet) {
    gl.glColor4f(...AMBER);
    gl.glPointSize(9);
    const shapes = [undefined, 5, 1, 3].flatMap((width, i) => {
      const from = [1, 3.5 + 8 * i], to = [31, 3.5 + 8 * i];
      if (width) gl.glLineWidth(width);
      primitive(gl, "GL_LINES", [from, to]);
      return lineShapes(from, to, width ?? 1, AMBER);
    });
    sheet.shapes("each line has the width of its time, and 1 at first", shapes);
  },
}], written);

const LEVEL = [[0, 9.5], [SIDE, 9.5]], UPRIGHT = [[20.5, SIDE], [20.5, 16]];

const carried = glTable("lines/interpolation", { clauses: ["gl/3.4.1/interpolation"] }, [
  ...[1, 3].map((width) => ({
    id: width === 1 ? "color" : "color-of-a-wide-line",
    write(gl: Sheet["gl"], sheet: Sheet) {
      if (width > 1) gl.glLineWidth(width);
      primitive(gl, "GL_LINES", [...LEVEL, ...UPRIGHT], (i) => gl.glColor4f(...i % 2 ? BLUE : GREEN));
      sheet.shapes("colour runs evenly from end to end", [
        ...lineShapes(LEVEL[0], LEVEL[1], width, (x) => mix(GREEN, BLUE, x / SIDE)),
        ...lineShapes(UPRIGHT[0], UPRIGHT[1], width, (_, y) => mix(GREEN, BLUE, (SIDE - y) / 16)),
      ], [frameStep, sampleOffset(1 / 16)]);
    },
  })),
  {
    id: "depth",
    write(gl, sheet) {
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, BACKGROUND, WHOLE, 0.25);
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_LINES", [[...LEVEL[0], -0.5], [...LEVEL[1], 0.5]]);
      sheet.shapes(
        "the line passes behind a quad three quarters of the way along",
        lineShapes(LEVEL[0], [24, 9.5], 1, AMBER),
      );
    },
  },
  {
    id: "texture",
    write(gl, sheet) {
      const image = speckled(8, 8), texelAt = sampler(image);
      useTexture(gl, image);
      primitive(gl, "GL_LINES", LEVEL, (i) => gl.glTexCoord2f(i, 1 - i / 2));
      sheet.shapes(
        "the line takes texels along its way",
        lineShapes(LEVEL[0], LEVEL[1], 1, (x) => texelAt(x / SIDE, 1 - x / SIDE / 2)),
        STORED,
      );
    },
  },
  {
    id: "texture-in-perspective",
    write(gl, sheet) {
      const image = speckled(8, 8), texelAt = sampler(image), y = 2 * 9.5 / SIDE - 1;
      useTexture(gl, image);
      setProjection(gl, () => gl.glFrustum(-0.5, 0.5, -0.5, 0.5, 0.5, 9));
      primitiveAt(gl, "GL_LINES", [[-1, y, -1], [3, 3 * y, -3]], (i) => gl.glTexCoord2f(i, 0.3));
      // Equation 3.2, with clip w of 1 and 3.
      const sAt = (share: number): number => share / 3 / (1 - share + share / 3);
      sheet.shapes(
        "texels crowd towards the far end",
        lineShapes(LEVEL[0], LEVEL[1], 1, (x) => texelAt(sAt(x / SIDE), 0.3)),
        STORED,
      );
    },
  },
], written);

export default [...loose, ...exact, ...ties, ...joins, ...widths, ...slanted, ...changed, ...carried];
