/** glClear. The consoles clear by drawing, so other state can leak into a clear, and out of it. */
import { buildScene, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, inBox, pictureIs, samePicture } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import {
  blendByAlpha,
  canvas,
  type Draw,
  fillWith,
  primitive,
  setProjection,
  SIDE,
  WHOLE,
} from "../../support/canvas.ts";
import {
  AMBER,
  BACKGROUND,
  BLACK,
  GREEN,
  nthColor,
  RED,
  type Rgba,
  WHITE,
  withAlpha,
} from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { BLENDED } from "../../support/fragments.ts";
import { slug } from "../../support/names.ts";
import { onSheet, written, type WrittenRow } from "../../support/sheet.ts";
import { ALL_BITS, stencilIs, writeStencil } from "../../support/stencil_probe.ts";
import { speckled } from "../../support/texels.ts";
import { useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/4.2.3/clear"] };
const STATE_OPTIONS = { clauses: ["gl/4.2.3/clear-state"] };
const BOTH = "GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT";

function clearTo(gl: SceneBuilder, color: Rgba, mask = "GL_COLOR_BUFFER_BIT"): void {
  gl.glClearColor(...color);
  gl.glClear(mask);
}

function clearDepthTo(gl: SceneBuilder, depth: number): void {
  gl.glClearDepth(depth);
  gl.glClear("GL_DEPTH_BUFFER_BIT");
}

/** Leaves red at z = -0.5 all over. */
function drawSomething(gl: SceneBuilder): void {
  gl.glEnable("GL_DEPTH_TEST");
  fillWith(gl, RED, WHOLE, -0.5);
}

const colors = glTable("clear/color", OPTIONS, [
  { id: "initial", wanted: BLACK },
  { id: "each-channel", given: [0.8, 0.2, 0.4, 0.6], wanted: [0.8, 0.2, 0.4] },
  { id: "clamped", given: [1.5, -0.25, 0.4, 9], wanted: [1, 0, 0.4] },
  { id: "frame-of-odd-size", given: AMBER, wanted: AMBER, size: [70, 38] },
], ({ given, wanted, size }) => ({
  scene: buildScene(size ?? [SIDE, SIDE], (gl) => {
    if (given) gl.glClearColor(given[0], given[1], given[2], given[3]);
    gl.glClear(BOTH);
  }),
  expect: [pictureIs("every pixel has the clear colour", wanted)],
}));

const buffers = glTable("clear/buffer", OPTIONS, [
  {
    id: "color-is-taken-at-the-clear",
    write(gl, sheet) {
      clearTo(gl, GREEN);
      gl.glClearColor(...RED);
      sheet.picture("the last clear counts, and a later glClearColor does not", GREEN);
    },
  },
  {
    id: "both-after-a-draw",
    write(gl, sheet) {
      drawSomething(gl);
      clearTo(gl, GREEN, BOTH);
      holds(sheet, "after clearing both", WHOLE, GREEN, 1);
    },
  },
  {
    id: "color-over-a-blended-draw",
    write(gl, sheet) {
      blendByAlpha(gl);
      fillWith(gl, withAlpha(RED, 0.6), WHOLE);
      clearTo(gl, GREEN);
      sheet.picture("the draw is gone", GREEN);
    },
  },
  {
    id: "color-alone",
    write(gl, sheet) {
      drawSomething(gl);
      clearTo(gl, GREEN);
      holds(sheet, "after clearing colour alone", WHOLE, GREEN, -0.5);
    },
  },
  {
    id: "depth-alone",
    needs: ["depth-clear"],
    write(gl, sheet) {
      drawSomething(gl);
      clearTo(gl, GREEN, "GL_DEPTH_BUFFER_BIT");
      holds(sheet, "after clearing depth alone", WHOLE, RED, 1);
    },
  },
  {
    id: "none",
    write(gl, sheet) {
      drawSomething(gl);
      gl.glClear(0);
      holds(sheet, "after a clear of no buffer", WHOLE, RED, -0.5);
    },
  },
  {
    id: "alpha",
    needs: ["destination-alpha"],
    write(gl, sheet) {
      clearTo(gl, withAlpha(GREEN, 0.4));
      gl.glEnable("GL_BLEND");
      gl.glBlendFunc("GL_DST_ALPHA", "GL_ZERO");
      gl.glColor4f(...WHITE);
      sheet.swatch("alpha is cleared too, shown as a grey", [0.4, 0.4, 0.4], BLENDED);
    },
  },
  {
    id: "stencil",
    needs: ["stencil"],
    write(gl, sheet) {
      drawSomething(gl);
      gl.glClearStencil(5);
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      holds(sheet, "after clearing stencil alone", [0, 0, 8, 8], RED, -0.5);
      stencilIs(sheet, "after clearing to 5", [8, 0, 8, 8], 5);
    },
  },
  {
    id: "stencil-is-spared",
    needs: ["stencil"],
    write(gl, sheet) {
      writeStencil(gl, WHOLE, 6);
      gl.glClear(BOTH);
      stencilIs(sheet, "after clearing colour and depth", WHOLE, 6);
    },
  },
  {
    id: "stencil-value-is-masked",
    needs: ["stencil"],
    write(gl, sheet) {
      gl.glClearStencil(0x10003);
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      stencilIs(sheet, "after clearing to 0x10003", sheet.cell(), 3);
    },
  },
  {
    id: "stencil-value-is-negative",
    needs: ["stencil"],
    write(gl, sheet) {
      gl.glClearStencil(-1);
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      stencilIs(sheet, "after clearing to -1", sheet.cell(), ALL_BITS);
    },
  },
], written);

const depths = glTable("clear/depth", { ...OPTIONS, needs: ["depth-clear"] }, [
  { id: "quarter", values: [0.25], wanted: 0.25 },
  { id: "zero", values: [0], wanted: 0 },
  { id: "clamped-to-0", values: [-3], wanted: 0 },
  { id: "clamped-to-1", values: [0.5, 1.25], wanted: 1 },
  { id: "changed-back", values: [0.25, 0.625, 0.25, 0.875], wanted: 0.875 },
  { id: "changed-between-draws", values: [0.75, 0.375], wanted: 0.375, draws: true },
], ({ values, wanted, draws }) =>
  onSheet((gl, sheet) => {
    for (const value of values) {
      if (draws) drawSomething(gl);
      clearDepthTo(gl, value);
    }
    holds(
      sheet,
      `after clearing depth to ${values.join(", then ")}`,
      WHOLE,
      draws ? RED : BACKGROUND,
      2 * wanted - 1,
    );
  }));

/** State that a clear has to ignore. Each also changes how `drawTriangles` comes out. */
const STATES: (Row & { set: Draw })[] = [
  { id: "blending", set: blendByAlpha },
  { id: "texture", set: (gl) => useTexture(gl, speckled(8, 8)) },
  { id: "lighting", set: (gl) => gl.glEnable("GL_LIGHTING") },
  { id: "fog", needs: ["fog"], set: (gl) => gl.glEnable("GL_FOG") },
  { id: "modelview", set: (gl) => gl.glTranslatef(0.5, -0.25, 0) },
  { id: "projection", set: (gl) => setProjection(gl, () => gl.glOrtho(-2, 1, -1, 3, -1, 1)) },
  { id: "viewport", set: (gl) => gl.glViewport(4, 8, 16, 12) },
  { id: "flat-shading", needs: ["flat-shading"], set: (gl) => gl.glShadeModel("GL_FLAT") },
  {
    id: "polygon-mode",
    needs: ["polygon-mode"],
    set: (gl) => gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_LINE"),
  },
  ...(["GL_FRONT", "GL_BACK"] as const).map((face) => ({
    id: slug("cull", face),
    set(gl: SceneBuilder) {
      gl.glEnable("GL_CULL_FACE");
      gl.glCullFace(face);
    },
  })),
  { id: "depth-test", set: (gl) => gl.glEnable("GL_DEPTH_TEST") },
  {
    id: "alpha-test",
    needs: ["alpha-test"],
    set(gl) {
      gl.glEnable("GL_ALPHA_TEST");
      gl.glAlphaFunc("GL_GREATER", 0.7);
    },
  },
  {
    id: "logic-op",
    needs: ["logic-op"],
    set(gl) {
      gl.glEnable("GL_COLOR_LOGIC_OP");
      gl.glLogicOp("GL_XOR");
    },
  },
  {
    id: "stencil-test",
    needs: ["stencil"],
    set(gl) {
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_NEVER", 0, ALL_BITS);
    },
  },
];

/** Two overlapping triangles of opposite windings, with the farther one last. */
function drawTriangles(gl: SceneBuilder): void {
  const points = [[2, 2, 0.25], [28, 5, 0.25], [9, 29, 0.25], [4, 8, 0.5], [20, 30, 0.5], [30, 12, 0.5]];
  primitive(gl, "GL_TRIANGLES", points, (i) => gl.glColor4f(...withAlpha(nthColor(i), i % 3 ? 1 : 0.2)));
}

/** Makes a port send its state to the hardware, and leaves nothing that a clear would have to remove. */
function drawNothing(gl: SceneBuilder): void {
  primitive(gl, "GL_TRIANGLES", [[4, 4], [4.25, 4], [4, 4.25]]);
}

const FAINT = withAlpha(GREEN, 0.4);

const ignored = glTable("clear/ignores", STATE_OPTIONS, STATES, ({ set }) =>
  onSheet((gl, sheet) => {
    set(gl);
    drawNothing(gl);
    clearTo(gl, FAINT);
    sheet.picture("the whole frame has the clear colour", FAINT);
  }));

const kept = glTable(
  "clear/keeps",
  STATE_OPTIONS,
  STATES.filter(({ id }) => id !== "stencil-test"),
  ({ set }) => ({
    scene: canvas((gl) => {
      set(gl);
      drawNothing(gl);
      gl.glClear(BOTH);
      drawTriangles(gl);
    }),
    expect: [samePicture(
      "a draw after a clear looks as it does without one",
      canvas((gl) => {
        set(gl);
        drawTriangles(gl);
      }),
    )],
  }),
);

const PART: Box = [5, 9, 16, 12];

const limits = glTable("clear/limit", STATE_OPTIONS, [
  {
    id: "current-color-stays",
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      clearTo(gl, GREEN, BOTH);
      sheet.swatch("a clear leaves the current colour", AMBER);
    },
  },
  {
    id: "depth-state-is-ignored",
    needs: ["depth-clear", "depth-range"],
    write(gl, sheet) {
      drawSomething(gl);
      gl.glDepthFunc("GL_NEVER");
      gl.glDepthRange(0.5, 0.75);
      gl.glClearDepth(0.375);
      clearTo(gl, GREEN, BOTH);
      gl.glDepthRange(0, 1);
      holds(sheet, "after a clear under GL_NEVER and a depth range", WHOLE, GREEN, -0.25);
    },
  },
  {
    id: "depth-test-off",
    needs: ["depth-clear"],
    write(gl, sheet) {
      drawSomething(gl);
      gl.glDisable("GL_DEPTH_TEST");
      clearDepthTo(gl, 0.75);
      holds(sheet, "after a clear with the depth test off", WHOLE, RED, 0.5);
    },
  },
  {
    id: "color-mask",
    clauses: ["gl/4.2.2/color-mask"],
    needs: ["color-mask", "depth-clear"],
    write(gl, sheet) {
      drawSomething(gl);
      gl.glColorMask(false, false, false, false);
      clearTo(gl, GREEN, BOTH);
      gl.glColorMask(true, true, true, true);
      holds(sheet, "after a clear with colour masked", WHOLE, RED, 1);
    },
  },
  {
    id: "depth-mask",
    clauses: ["gl/4.2.2/depth-mask"],
    write(gl, sheet) {
      drawSomething(gl);
      gl.glDepthMask(false);
      clearTo(gl, GREEN, BOTH);
      holds(sheet, "after a clear with depth masked", WHOLE, GREEN, -0.5);
    },
  },
  {
    id: "stencil-mask",
    clauses: ["gl/4.2.2/stencil-mask"],
    needs: ["stencil"],
    write(gl, sheet) {
      writeStencil(gl, WHOLE, 0b1010);
      gl.glStencilMask(0b0110);
      gl.glClearStencil(0b0101);
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      stencilIs(sheet, "after clearing 10 to 5 under the mask 6", WHOLE, 0b1100);
    },
  },
  ...([["scissor-tiles", [32, 0, 32, 32], []], ["scissor-pixels", PART, ["pixel-scissor"]]] as const).map((
    [id, box, needs],
  ): WrittenRow => ({
    id,
    clauses: ["gl/4.1.2/scissor"],
    needs: ["scissor", ...needs],
    size: [64, 64],
    write(gl, sheet) {
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(box[0], box[1], box[2], box[3]);
      clearTo(gl, GREEN, BOTH);
      sheet.picture("only the box is cleared", (x, y) => inBox(box, x, y) ? GREEN : BACKGROUND);
    },
  })),
  {
    id: "scissor-depth",
    clauses: ["gl/4.1.2/scissor"],
    needs: ["scissor", "pixel-scissor", "depth-clear"],
    write(gl, sheet) {
      drawSomething(gl);
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(...PART);
      clearDepthTo(gl, 0.75);
      gl.glDisable("GL_SCISSOR_TEST");
      fillWith(gl, GREEN, WHOLE, 0.25);
      fillWith(gl, AMBER, WHOLE, 0.75);
      sheet.picture(
        "a farther draw shows only where depth was cleared",
        (x, y) => inBox(PART, x, y) ? GREEN : RED,
      );
    },
  },
  {
    id: "scissor-stencil",
    clauses: ["gl/4.1.2/scissor"],
    needs: ["scissor", "pixel-scissor", "stencil"],
    write(gl, sheet) {
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(...PART);
      gl.glClearStencil(1);
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      gl.glDisable("GL_SCISSOR_TEST");
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_EQUAL", 1, ALL_BITS);
      fillWith(gl, GREEN, WHOLE);
      sheet.picture("stencil is cleared only in the box", (x, y) => inBox(PART, x, y) ? GREEN : BACKGROUND);
    },
  },
], written);

export default [...colors, ...buffers, ...depths, ...ignored, ...kept, ...limits];
