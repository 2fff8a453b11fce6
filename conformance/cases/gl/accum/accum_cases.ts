/** The accumulation buffer. */
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, frameStep, inBox, roundings, type Tolerance } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { type Draw, fillWith, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, clamped, eachChannel, GREEN, PINK, type Rgba } from "../../support/colors.ts";
import { noise, recolored } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { onSheet, written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import {
  AT,
  boxOf,
  eachPixel,
  IMAGE,
  paintImage,
  pure,
  readMargin,
  readsBack,
  showing,
} from "../pixels/support.ts";

const needs = ["accumulation"] as const;

const ACCUMULATED: Tolerance = [frameStep, roundings(1, "the accumulation buffer")];

/** What each operation makes of a stored value, given the colour buffer's. */
const OPERATIONS = {
  GL_LOAD: (_stored, color, value) => color * value,
  GL_ACCUM: (stored, color, value) => stored + color * value,
  GL_ADD: (stored, _color, value) => stored + value,
  GL_MULT: (stored, _color, value) => stored * value,
} satisfies Record<string, (stored: number, color: number, value: number) => number>;

type Step = readonly [keyof typeof OPERATIONS, number];

const START: Rgba = [0.1, 0.4, 0.25, 0.3];

function clearTo(gl: SceneBuilder, color: Rgba): void {
  gl.glClearAccum(...color);
  gl.glClear("GL_ACCUM_BUFFER_BIT");
}

/** Gives the buffer its first values. OpenGX has no buffer to clear until an operation has made one. */
function startWith(gl: SceneBuilder, color: Rgba): void {
  gl.glAccum("GL_LOAD", 1);
  clearTo(gl, color);
}

/** What GL_RETURN gives after these steps, each of which found `colors[i]` in the colour buffer. */
function returned(steps: readonly Step[], colors: readonly Rgba[], scale = 1): Rgba {
  const stored = (c: number): number =>
    steps.reduce((sum, [operation, value], i) => OPERATIONS[operation](sum, colors[i][c], value), START[c]);
  return clamped(eachChannel((c) => stored(c) * scale));
}

/** No stored value leaves -1..1, where OpenGL leaves the result undefined. */
const SEQUENCES: { id: string; steps: Step[]; scale?: number }[] = [
  { id: "load", steps: [["GL_LOAD", 0.75]] },
  { id: "load-zero", steps: [["GL_LOAD", 0], ["GL_ADD", 0.5]] },
  { id: "accum", steps: [["GL_ACCUM", 0.5]] },
  { id: "add", steps: [["GL_ADD", 0.3]] },
  { id: "mult", steps: [["GL_MULT", 2]] },
  { id: "mult-zero", steps: [["GL_MULT", 0], ["GL_ACCUM", 0.5]] },
  { id: "average-of-three", steps: [["GL_LOAD", 1 / 3], ["GL_ACCUM", 1 / 3], ["GL_ACCUM", 1 / 3]] },
  { id: "motion-blur", steps: [["GL_LOAD", 1], ["GL_MULT", 0.6], ["GL_ACCUM", 0.4]] },
  { id: "difference", steps: [["GL_LOAD", 0.5], ["GL_ACCUM", -0.5], ["GL_ADD", 0.5]] },
  { id: "negative-load", steps: [["GL_LOAD", -1], ["GL_ADD", 1]] },
  { id: "negative-mult", steps: [["GL_ADD", -0.9], ["GL_MULT", -1]] },
  { id: "return-scaled", steps: [["GL_LOAD", 1]], scale: 0.5 },
  { id: "return-negated", steps: [["GL_LOAD", -1]], scale: -0.75 },
  { id: "return-clamps-at-1", steps: [["GL_LOAD", 0.5]], scale: 4 },
  { id: "return-clamps-at-0", steps: [["GL_ACCUM", -0.5]] },
];

const operations = glTable(
  "accum/operations",
  { clauses: ["gl/4.2.4/operations"], needs },
  SEQUENCES.flatMap((row) => [
    { ...row, readsAlpha: false },
    { ...row, id: `${row.id}-alpha`, needs: ["read-pixels", "destination-alpha"] as const, readsAlpha: true },
  ]),
  ({ steps, scale = 1, readsAlpha }, port) =>
    onSheet((gl, sheet) => {
      const images = steps.map((_, i) => noise(IMAGE.width, IMAGE.height, i)).map((image) =>
        readsAlpha ? image : pure(image)
      );
      startWith(gl, START);
      steps.forEach(([operation, value], i) => {
        paintImage(gl, images[i]);
        gl.glAccum(operation, value);
      });
      gl.glAccum("GL_RETURN", scale);
      const at = (x: number, y: number): Rgba =>
        returned(steps, images.map((image) => image.at(x, y)), scale);
      sheet.region(
        "each pixel follows the formula",
        boxOf(IMAGE),
        showing([{ ...IMAGE, at }, AT]),
        ACCUMULATED,
      );
      if (!readsAlpha) return;
      sheet.region(
        "so does the background",
        [16, 16, 16, 16],
        returned(steps, steps.map(() => BACKGROUND), scale),
        ACCUMULATED,
      );
      const alphas = eachPixel(IMAGE, (x, y) => at(x, y)[3]);
      readsBack(
        sheet,
        "and so does alpha",
        [boxOf(IMAGE), "GL_ALPHA", "GL_FLOAT"],
        alphas,
        readMargin(port, "GL_FLOAT", 2),
      );
    }),
);

/** OpenGX takes the frame into the buffer as RGB565, which holds these colours exactly. */
const PURE = pure(IMAGE);

const buffer = glTable("accum/buffer", { clauses: ["gl/4.2.4/operations"], needs }, [
  {
    id: "only-return-draws",
    write(gl, sheet) {
      paintImage(gl, PURE);
      for (const operation of ["GL_LOAD", "GL_ACCUM", "GL_MULT", "GL_ADD"] as const) {
        gl.glAccum(operation, 0.25);
      }
      sheet.picture("the colour buffer is as it was", showing([PURE, AT]));
    },
  },
  {
    id: "return-keeps-the-values",
    write(gl, sheet) {
      paintImage(gl, PURE);
      gl.glAccum("GL_LOAD", 1);
      gl.glAccum("GL_RETURN", 0.25);
      gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT|GL_STENCIL_BUFFER_BIT");
      gl.glAccum("GL_RETURN", 1);
      sheet.region(
        "neither GL_RETURN nor other clears change them",
        boxOf(PURE),
        showing([PURE, AT]),
        ACCUMULATED,
      );
    },
  },
  {
    id: "more-bits-than-the-frame",
    level: "advisory",
    write(gl, sheet) {
      paintImage(gl, IMAGE);
      range(32).forEach((i) => gl.glAccum(i === 0 ? "GL_LOAD" : "GL_ACCUM", 1 / 32));
      gl.glAccum("GL_RETURN", 1);
      sheet.picture("32 small shares add up to the whole", showing([IMAGE, AT]), ACCUMULATED);
    },
  },
], written);

const clears = glTable("accum/clear", { clauses: ["gl/4.2.4/clear"], needs }, [
  {
    id: "before-any-operation",
    write(gl, sheet) {
      clearTo(gl, PINK);
      gl.glAccum("GL_RETURN", 1);
      sheet.picture("the first thing to touch the buffer may be a clear", PINK, ACCUMULATED);
    },
  },
  {
    id: "after-an-operation",
    write(gl, sheet) {
      startWith(gl, PINK);
      gl.glAccum("GL_RETURN", 1);
      sheet.picture("the clear value replaces what was loaded", PINK, ACCUMULATED);
    },
  },
  ...[
    { id: "positive", color: AMBER, scale: 1, wanted: AMBER },
    { id: "negative", color: [-0.8, -0.2, 0.5, 0], scale: -1, wanted: [0.8, 0.2, 0] },
    { id: "clamped-at-1", color: [3, 0.8, 1.5, 0], scale: 0.5, wanted: [0.5, 0.4, 0.5] },
    { id: "clamped-at-minus-1", color: [-0.4, -3, -1.5, 0], scale: -0.5, wanted: [0.2, 0.5, 0.5] },
  ].map(({ id, color, scale, wanted }): WrittenRow => ({
    id,
    write(gl, sheet) {
      startWith(gl, eachChannel((c) => color[c]));
      gl.glAccum("GL_RETURN", scale);
      sheet.picture("the clear value comes back", wanted, ACCUMULATED);
    },
  })),
  {
    id: "initial-value",
    write(gl, sheet) {
      gl.glAccum("GL_LOAD", 1);
      gl.glClear("GL_ACCUM_BUFFER_BIT");
      gl.glAccum("GL_ADD", 0.4);
      gl.glAccum("GL_RETURN", 1);
      sheet.picture("the clear value starts as 0", [0.4, 0.4, 0.4], ACCUMULATED);
    },
  },
  {
    id: "with-the-color-buffer",
    write(gl, sheet) {
      startWith(gl, PINK);
      gl.glClearColor(...GREEN);
      gl.glClearAccum(...START);
      gl.glClear("GL_COLOR_BUFFER_BIT|GL_ACCUM_BUFFER_BIT");
      gl.glAccum("GL_ACCUM", 0.5);
      gl.glAccum("GL_RETURN", 1);
      sheet.picture("each buffer gets its own value", returned([["GL_ACCUM", 0.5]], [GREEN]), ACCUMULATED);
    },
  },
  {
    id: "alone",
    write(gl, sheet) {
      paintImage(gl, IMAGE);
      clearTo(gl, PINK);
      sheet.picture("the colour buffer is as it was", showing([IMAGE, AT]));
    },
  },
], written);

const SCISSOR: Box = [5, 9, 13, 7];

/** `command` runs under the scissor box, and leaves `inside` there. */
function scissored(id: string, command: Draw, inside: Rgba): WrittenRow {
  return {
    id: `scissor-${id}`,
    needs: ["pixel-scissor"],
    write(gl, sheet) {
      gl.glScissor(...SCISSOR);
      gl.glEnable("GL_SCISSOR_TEST");
      command(gl);
      gl.glDisable("GL_SCISSOR_TEST");
      gl.glAccum("GL_RETURN", 1);
      sheet.picture("only the box changes", (x, y) => inBox(SCISSOR, x, y) ? inside : START, ACCUMULATED);
    },
  };
}

/** State that would change a polygon or an image, and leaves accumulation alone. */
const IGNORED: Record<string, Draw> = {
  "blending"(gl) {
    gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_ZERO", "GL_ONE");
  },
  "tests"(gl) {
    for (const test of ["GL_ALPHA_TEST", "GL_DEPTH_TEST", "GL_STENCIL_TEST"] as const) gl.glEnable(test);
    gl.glAlphaFunc("GL_NEVER", 0);
    gl.glDepthFunc("GL_NEVER");
    gl.glStencilFunc("GL_NEVER", 0, 0xff);
  },
  "logic-op"(gl) {
    gl.glEnable("GL_COLOR_LOGIC_OP");
    gl.glLogicOp("GL_CLEAR");
  },
  "pixel-transfer"(gl) {
    gl.glPixelTransferf("GL_RED_SCALE", 0);
    gl.glPixelZoom(2, 2);
  },
  "viewport": (gl) => gl.glViewport(20, 20, 4, 4),
};

const IGNORED_NEEDS: Record<string, Capability[]> = {
  "tests": ["alpha-test", "stencil"],
  "logic-op": ["logic-op"],
  "pixel-transfer": ["pixel-transfer"],
};

const state = glTable("accum/state", { clauses: ["gl/4.2.4/fragment-state"], needs }, [
  ...(["GL_LOAD", "GL_ACCUM", "GL_ADD", "GL_MULT"] as const).map((operation) =>
    scissored(slug(operation), (gl) => gl.glAccum(operation, 0.5), returned([[operation, 0.5]], [BACKGROUND]))
  ),
  scissored("clear", (gl) => clearTo(gl, PINK), PINK),
  {
    id: "scissor-return",
    needs: ["pixel-scissor"],
    write(gl, sheet) {
      gl.glScissor(...SCISSOR);
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glAccum("GL_RETURN", 1);
      sheet.picture(
        "only the box is drawn",
        (x, y) => inBox(SCISSOR, x, y) ? START : BACKGROUND,
        ACCUMULATED,
      );
    },
  },
  {
    id: "mask-on-return",
    needs: ["channel-mask"],
    write(gl, sheet) {
      fillWith(gl, AMBER, WHOLE);
      gl.glColorMask(true, false, true, true);
      gl.glAccum("GL_RETURN", 1);
      sheet.picture("green stays", [START[0], AMBER[1], START[2]], ACCUMULATED);
    },
  },
  {
    id: "no-mask-on-the-buffer",
    needs: ["color-mask"],
    write(gl, sheet) {
      gl.glColorMask(false, false, false, false);
      gl.glAccum("GL_ACCUM", 0.5);
      gl.glColorMask(true, true, true, true);
      gl.glAccum("GL_RETURN", 1);
      sheet.picture(
        "the mask does not guard the stored values",
        returned([["GL_ACCUM", 0.5]], [BACKGROUND]),
        ACCUMULATED,
      );
    },
  },
  ...Object.entries(IGNORED).map(([name, set]): WrittenRow => ({
    id: `no-${name}`,
    needs: IGNORED_NEEDS[name],
    write(gl, sheet) {
      paintImage(gl, PURE);
      set(gl);
      gl.glAccum("GL_ACCUM", 0.5);
      gl.glAccum("GL_RETURN", 1);
      const image = recolored(PURE, (color) => returned([["GL_ACCUM", 0.5]], [color]));
      sheet.region("the state does not apply", boxOf(PURE), showing([image, AT]), ACCUMULATED);
    },
  })),
], writtenAfter((gl) => startWith(gl, START)));

export default [...operations, ...buffer, ...clears, ...state];
