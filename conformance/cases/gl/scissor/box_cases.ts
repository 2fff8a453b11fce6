/** The scissor box, on whole tiles of the PVR and on any pixel. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, inBox } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, fillWith, primitive, SIDE, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, BLUE, GREEN, RED, type Rgba, withAlpha } from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { lineShapes, painted, pointShape } from "../../support/shapes.ts";
import { onSheet, type Sheet, written } from "../../support/sheet.ts";
import { carryAlpha } from "../../support/textures.ts";

const TILES = { clauses: ["gl/4.1.2/scissor"], needs: ["scissor"] } as const;
const PIXELS = { clauses: ["gl/4.1.2/scissor"], needs: ["scissor", "pixel-scissor"] } as const;

/** Three tiles by two, so that neither a flip nor a swap of axes goes unseen. */
const TILED = [96, 64] as const;

function fillViewport(gl: SceneBuilder, color: Rgba): void {
  fillWith(gl, color, WHOLE);
}

function scissor(gl: SceneBuilder, box: Box): void {
  gl.glEnable("GL_SCISSOR_TEST");
  gl.glScissor(...box);
}

/** Later boxes lie over earlier ones. */
function expectBoxes(sheet: Sheet, what: string, boxes: [Box, Rgba][], rest = BACKGROUND): void {
  sheet.picture(what, (x, y) => boxes.findLast(([box]) => inBox(box, x, y))?.[1] ?? rest);
}

function fillsOnly(box: Box, size?: readonly [number, number]): ReturnType<typeof onSheet> {
  return onSheet((gl, sheet) => {
    scissor(gl, box);
    fillViewport(gl, AMBER);
    expectBoxes(sheet, `a quad over everything fills only the box ${box.join(", ")}`, [[box, AMBER]]);
  }, size);
}

const tiles = glTable("scissor/tiles", TILES, [
  { id: "bottom-left", box: [0, 0, 32, 32] },
  { id: "top-right", box: [32, 32, 64, 32] },
  { id: "column", box: [32, 0, 32, 64] },
  { id: "past-the-frame", box: [64, -32, 128, 64] },
  { id: "outside-the-frame", box: [128, 0, 32, 32] },
  { id: "empty", box: [32, 32, 0, 0] },
], ({ box }) => fillsOnly(box, TILED));

const pixels = glTable("scissor/pixels", PIXELS, [
  { id: "bottom-left", box: [0, 0, 8, 8] },
  { id: "odd-edges", box: [3, 5, 18, 9] },
  { id: "one-pixel", box: [21, 10, 1, 1] },
  { id: "all-but-the-rim", box: [1, 1, 30, 30] },
  { id: "negative-corner", box: [-5, -9, 12, 20] },
  { id: "past-the-top-right", box: [19, 26, 5000, 5000] },
  { id: "no-width", box: [4, 4, 0, 9] },
  { id: "no-height", box: [4, 4, 9, 0] },
  { id: "left-of-the-frame", box: [-20, 4, 10, 9] },
  { id: "above-the-frame", box: [4, 40, 10, 9] },
  { id: "frame-of-odd-height", box: [0, 0, 32, 32], size: [48, 44] },
], (row) => fillsOnly(row.box, row.size));

const OUTSIDE = [
  { id: "left", box: [-64, 0, 32, 32] },
  { id: "right", box: [64, 0, 32, 32] },
  { id: "below", box: [0, -64, 32, 32] },
  { id: "above", box: [0, 64, 32, 32] },
  { id: "touching-the-left", box: [-32, 0, 32, 32] },
  { id: "touching-the-right", box: [32, 0, 32, 32] },
  { id: "touching-the-bottom", box: [0, -32, 32, 32] },
  { id: "touching-the-top", box: [0, 32, 32, 32] },
] as const;

const outside = glTable("scissor/outside", TILES, OUTSIDE, ({ box }) =>
  onSheet((gl, sheet) => {
    scissor(gl, box);
    fillViewport(gl, AMBER);
    sheet.picture("a quad does not reach the window", BACKGROUND);
  }));

const clearedOutside = glTable("scissor/outside", TILES, [{
  id: "clears",
  write(gl, sheet) {
    gl.glClearColor(...RED);
    for (const { box } of OUTSIDE) {
      scissor(gl, box);
      gl.glClear("GL_COLOR_BUFFER_BIT");
    }
    sheet.picture("no red clear reaches the window, from any side", BACKGROUND);
  },
}], written);

const LOW: Box = [0, 0, 64, 32], HIGH: Box = [32, 32, 64, 32], RIGHT: Box = [64, 0, 32, 64];

const state = glTable("scissor/state", TILES, [
  {
    id: "box-alone-does-nothing",
    size: TILED,
    write(gl, sheet) {
      gl.glScissor(...LOW);
      fillViewport(gl, RED);
      gl.glEnable("GL_SCISSOR_TEST");
      fillViewport(gl, GREEN);
      expectBoxes(sheet, "red is drawn before the test is enabled, and green after", [[LOW, GREEN]], RED);
    },
  },
  {
    id: "initial-box",
    size: TILED,
    write(gl, sheet) {
      gl.glEnable("GL_SCISSOR_TEST");
      fillViewport(gl, AMBER);
      sheet.picture("the box is the whole window at first", AMBER);
    },
  },
  {
    id: "off-and-on-again",
    size: TILED,
    write(gl, sheet) {
      scissor(gl, HIGH);
      fillViewport(gl, RED);
      gl.glDisable("GL_SCISSOR_TEST");
      fillViewport(gl, BLUE);
      gl.glEnable("GL_SCISSOR_TEST");
      fillViewport(gl, GREEN);
      expectBoxes(sheet, "blue is drawn with the test off, and green in the old box", [[HIGH, GREEN]], BLUE);
    },
  },
  {
    id: "box-changed",
    size: TILED,
    write(gl, sheet) {
      const boxes: [Box, Rgba][] = [[LOW, RED], [HIGH, GREEN], [[0, 0, 0, 0], AMBER], [RIGHT, BLUE]];
      gl.glEnable("GL_SCISSOR_TEST");
      for (const [box, color] of boxes) {
        gl.glScissor(...box);
        fillViewport(gl, color);
      }
      expectBoxes(sheet, "each draw has the box of its time", boxes);
    },
  },
  {
    id: "opaque-and-blended",
    size: TILED,
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      const glass = withAlpha(RED, 0.6);
      scissor(gl, RIGHT);
      fillViewport(gl, GREEN);
      blendByAlpha(gl);
      fillViewport(gl, glass);
      sheet.picture(
        "one box holds for both",
        (x, y) => inBox(RIGHT, x, y) ? over(glass, GREEN) : BACKGROUND,
        BLENDED,
      );
    },
  },
  {
    id: "viewport-changed",
    size: TILED,
    needs: ["viewport-clip"],
    write(gl, sheet) {
      scissor(gl, LOW);
      gl.glViewport(32, 0, 64, 64);
      fillViewport(gl, AMBER);
      expectBoxes(sheet, "glViewport neither moves nor resets the box", [[[32, 0, 32, 32], AMBER]]);
    },
  },
], written);

const INNER: Box = [5, 9, 16, 14];

const effects = glTable("scissor/effect", PIXELS, [
  {
    id: "spares-depth",
    write(gl, sheet) {
      const inside = sheet.cell(), outside = sheet.cell();
      gl.glEnable("GL_DEPTH_TEST");
      scissor(gl, inside);
      fillViewport(gl, AMBER);
      gl.glDisable("GL_SCISSOR_TEST");
      holds(sheet, "inside the box", inside, AMBER, 0);
      holds(sheet, "outside the box", outside, BACKGROUND, 1);
    },
  },
  {
    id: "slanted-triangle",
    write(gl, sheet) {
      const points = [[0, 2], [SIDE, 14], [9, 31]], whole = painted([{ points, color: AMBER }]);
      scissor(gl, INNER);
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_TRIANGLES", points);
      sheet.picture("the box cuts the triangle", (x, y) => inBox(INNER, x, y) ? whole(x, y) : BACKGROUND);
    },
  },
  {
    id: "points-and-lines",
    write(gl, sheet) {
      const points = [[5.5, 9.5], [4.5, 11.5], [20.5, 22.5], [12.5, 23.5]];
      const lines = [[0.5, 15.5], [31.5, 15.5], [9.5, 0.5], [9.5, 31.5]];
      const whole = painted([
        ...points.map((point) => pointShape(point, 1, AMBER)),
        ...lineShapes(lines[0], lines[1], 1, AMBER),
        ...lineShapes(lines[2], lines[3], 1, AMBER),
      ]);
      scissor(gl, INNER);
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_POINTS", points);
      primitive(gl, "GL_LINES", lines);
      sheet.picture("the box cuts points and lines", (x, y) => inBox(INNER, x, y) ? whole(x, y) : BACKGROUND);
    },
  },
], written);

export default [...tiles, ...pixels, ...outside, ...clearedOutside, ...state, ...effects];
