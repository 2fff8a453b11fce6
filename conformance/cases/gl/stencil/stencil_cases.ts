/** The stencil test, its operations and its write mask. Values keep to four bits, and to the largest. */
import { type Box, inBox } from "../../../expect/mod.ts";
import { EFFECTS, showsEffect, withEffect } from "../../support/effects.ts";
import { PATHS, pointAt } from "../../support/meshes.ts";
import { corners, fill, fillWith, primitive, SIDE, toClip } from "../../support/canvas.ts";
import { compile, reserveLists } from "../lists/compiling.ts";
import { glTable } from "../../../table.ts";
import { AMBER, BACKGROUND, RED, withAlpha } from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { COMPARISONS } from "../../support/fragments.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import { ALL_BITS, stencilIs, writeStencil } from "../../support/stencil_probe.ts";

const TEST = { clauses: ["gl/4.1.4/stencil-test"], needs: ["stencil"] } as const;
const OPERATIONS = { clauses: ["gl/4.1.4/stencil-operations"], needs: ["stencil"] } as const;

type Comparison = keyof typeof COMPARISONS;

function compares(
  sheet: Sheet,
  func: Comparison,
  reference: number,
  stored: number,
  mask: number,
  passes: boolean,
): void {
  const { gl } = sheet, box = sheet.cell();
  writeStencil(gl, box, stored);
  gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_KEEP");
  gl.glStencilFunc(func, reference, mask);
  fillWith(gl, AMBER, box);
  const what = `reference ${reference} ${func} stored ${stored}, under mask 0x${mask.toString(16)}`;
  sheet.region(`${what}, ${passes ? "passes" : "fails"}`, box, passes ? AMBER : BACKGROUND);
}

const functions = glTable(
  "stencil/function",
  TEST,
  keysOf(COMPARISONS).map((func) => ({ id: slug(func), func })),
  ({ func }) =>
    onSheet((_, sheet) => {
      for (const stored of [5, 6, 7]) {
        compares(sheet, func, 6, stored, ALL_BITS, COMPARISONS[func](6, stored));
      }
      // The mask turns each of these comparisons into another.
      for (const [reference, stored] of [[0b1010, 0b0011], [0b1000, 0b0010], [0b0100, 0b1011]]) {
        compares(
          sheet,
          func,
          reference,
          stored,
          0b0110,
          COMPARISONS[func](reference & 0b0110, stored & 0b0110),
        );
      }
    }),
);

const REFERENCE = 9;

/** Pairs of a stored value and what the operation makes of it. */
const RESULTS = {
  GL_KEEP: [[5, 5]],
  GL_ZERO: [[5, 0]],
  GL_REPLACE: [[5, REFERENCE]],
  GL_INCR: [[5, 6], [ALL_BITS, ALL_BITS]],
  GL_DECR: [[5, 4], [0, 0]],
  GL_INVERT: [[0, ALL_BITS], [ALL_BITS, 0]],
} as const;

/** In the order of glStencilOp's arguments. */
const OUTCOMES = ["stencil-fail", "depth-fail", "pass"] as const;

const operations = glTable(
  "stencil/operation",
  OPERATIONS,
  keysOf(RESULTS).flatMap((operation) =>
    OUTCOMES.map((slot) => ({ id: slug(operation, "on", slot), operation, slot }))
  ),
  ({ operation, slot }) =>
    onSheet((gl, sheet) => {
      // The other two outcomes get an operation with another result.
      const other = operation === "GL_KEEP" ? "GL_ZERO" : "GL_KEEP";
      const [onFail, onDepthFail, onPass] = OUTCOMES.map((outcome) => outcome === slot ? operation : other);
      for (const outcome of OUTCOMES) {
        for (const [stored, result] of RESULTS[operation]) {
          const box = sheet.cell();
          writeStencil(gl, box, stored);
          gl.glStencilFunc(outcome === "stencil-fail" ? "GL_NEVER" : "GL_ALWAYS", REFERENCE, ALL_BITS);
          gl.glStencilOp(onFail, onDepthFail, onPass);
          gl.glEnable("GL_DEPTH_TEST");
          gl.glDepthFunc(outcome === "pass" ? "GL_LESS" : "GL_GREATER");
          fillWith(gl, AMBER, box);
          const wanted = outcome === slot ? result : other === "GL_KEEP" ? stored : 0;
          stencilIs(sheet, `after a ${outcome} on ${stored}`, box, wanted);
        }
      }
    }),
);

const state = glTable("stencil/state", TEST, [
  {
    id: "off-and-on",
    write(gl, sheet) {
      const untested = sheet.cell();
      gl.glStencilFunc("GL_NEVER", 3, ALL_BITS);
      gl.glStencilOp("GL_REPLACE", "GL_REPLACE", "GL_REPLACE");
      fillWith(gl, AMBER, untested);
      sheet.swatch("before the test is enabled, a fragment passes", AMBER);
      gl.glEnable("GL_STENCIL_TEST");
      sheet.swatch("with the test on, it fails", BACKGROUND);
      gl.glDisable("GL_STENCIL_TEST");
      sheet.swatch("with the test off again, it passes", AMBER);
      stencilIs(sheet, "after a draw with the test off", untested, 0);
    },
  },
  {
    id: "initial",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glClearStencil(3);
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      gl.glEnable("GL_STENCIL_TEST");
      fillWith(gl, AMBER, box);
      sheet.swatch("the function is GL_ALWAYS at first", AMBER);
      stencilIs(sheet, "under the initial operations", box, 3);
    },
  },
  {
    id: "reference-is-clamped",
    write(_, sheet) {
      compares(sheet, "GL_EQUAL", -3, 0, ALL_BITS, true);
      compares(sheet, "GL_EQUAL", 2 ** 20, 0, ALL_BITS, false);
      compares(sheet, "GL_EQUAL", 2 ** 20, ALL_BITS, ALL_BITS, true);
    },
  },
  {
    id: "failure-spares-depth",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glEnable("GL_DEPTH_TEST");
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_NEVER", 0, ALL_BITS);
      fillWith(gl, AMBER, box);
      gl.glDisable("GL_STENCIL_TEST");
      holds(sheet, "after a failed stencil test", box, BACKGROUND, 1);
    },
  },
  {
    id: "with-depth",
    write(gl, sheet) {
      const [passed, hidden] = [sheet.cell(), sheet.cell()];
      gl.glEnable("GL_DEPTH_TEST");
      gl.glEnable("GL_STENCIL_TEST");
      fillWith(gl, AMBER, passed, 0.25);
      fillWith(gl, RED, hidden, -0.25);
      fillWith(gl, AMBER, hidden, 0.25);
      holds(sheet, "after passing both tests", passed, AMBER, 0.25);
      holds(sheet, "after failing the depth test alone", hidden, RED, -0.25);
    },
  },
], written);

const writes = glTable("stencil/write", OPERATIONS, [
  {
    id: "counts-within-a-draw",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilOp("GL_KEEP", "GL_ZERO", "GL_INCR");
      primitive(gl, "GL_QUADS", range(3).flatMap(() => corners(box)));
      stencilIs(sheet, "after three quads with no depth test", box, 3);
    },
  },
  {
    id: "replace-ignores-the-test-mask",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_ALWAYS", 0b1101, 0b0100);
      gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_REPLACE");
      fillWith(gl, AMBER, box);
      stencilIs(sheet, "after GL_REPLACE", box, 0b1101);
    },
  },
  {
    id: "mask-over-zero",
    clauses: ["gl/4.2.2/stencil-mask"],
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glStencilMask(0b0110);
      writeStencil(gl, box, 0b1101);
      stencilIs(sheet, "after GL_REPLACE on 0 under the write mask 6", box, 0b0100);
    },
  },
  {
    id: "after-the-alpha-test",
    needs: ["alpha-test"],
    write(gl, sheet) {
      const [failed, passed] = [sheet.cell(), sheet.cell()];
      gl.glEnable("GL_ALPHA_TEST");
      gl.glAlphaFunc("GL_GREATER", 0.5);
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_ALWAYS", 1, ALL_BITS);
      gl.glStencilOp("GL_REPLACE", "GL_REPLACE", "GL_REPLACE");
      fillWith(gl, withAlpha(AMBER, 0.2), failed);
      fillWith(gl, AMBER, passed);
      stencilIs(sheet, "after a failed alpha test", failed, 0);
      stencilIs(sheet, "after a passed one", passed, 1);
    },
  },
  {
    id: "with-color-masked",
    clauses: ["gl/4.2.2/color-mask"],
    needs: ["color-mask"],
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glColorMask(false, false, false, false);
      writeStencil(gl, box, 7);
      gl.glColorMask(true, true, true, true);
      stencilIs(sheet, "after a draw with colour masked", box, 7);
    },
  },
  {
    id: "mask",
    clauses: ["gl/4.2.2/stencil-mask"],
    write(gl, sheet) {
      const steps = [
        ["GL_REPLACE", 0b0110, 0b1101],
        ["GL_ZERO", 0b0110, 0b1001],
        ["GL_INVERT", 0b0110, 0b1101],
        ["GL_INCR", 0b0101, 0b1110],
        ["GL_REPLACE", 0, 0b1011],
      ] as const;
      for (const [operation, mask, result] of steps) {
        const box = sheet.cell();
        gl.glStencilMask(ALL_BITS);
        writeStencil(gl, box, 0b1011);
        gl.glStencilMask(mask);
        gl.glStencilFunc("GL_ALWAYS", 0b0100, ALL_BITS);
        gl.glStencilOp("GL_KEEP", "GL_KEEP", operation);
        fillWith(gl, AMBER, box);
        stencilIs(sheet, `after ${operation} on 11 under the write mask ${mask}`, box, result);
      }
    },
  },
], written);

/** A console draws into the stencil buffer in a pass of its own, which must leave the next pass as it was. */
const afterPass = glTable(
  "stencil/after-a-pass",
  { clauses: ["gl/2.1/persistence", ...OPERATIONS.clauses], needs: ["stencil"] },
  EFFECTS.filter(({ size }) => !size),
  withEffect((gl, sheet, effect) => {
    gl.glEnable("GL_STENCIL_TEST");
    gl.glStencilOp("GL_REPLACE", "GL_REPLACE", "GL_REPLACE");
    gl.glStencilFunc("GL_ALWAYS", 1, ALL_BITS);
    for (const on of [true, false]) {
      effect.turn(gl, on);
      showsEffect(sheet, "a draw that writes stencil values", effect, on);
      showsEffect(sheet, "a second one, with no change between them", effect, on);
    }
    gl.glDisable("GL_STENCIL_TEST");
    showsEffect(sheet, "a draw with the stencil test off again", effect, false);
  }),
);

/** Many draws in a row inside one mask, as in a reflection. Arrays let a driver keep all of its state between them. */
const masked = glTable(
  "stencil/masked-draws",
  TEST,
  (["immediate", "arrays", "list"] as const).flatMap((path) =>
    (["GL_KEEP", "GL_REPLACE"] as const).map((operation) => ({
      id: slug(path, operation),
      needs: PATHS[path],
      path,
      operation,
    }))
  ),
  ({ path, operation }) =>
    onSheet((gl, sheet) => {
      const mask: Box = [8, 0, 16, SIDE], bands = range(3).map((i): Box => [0, 10 * i + 2, SIDE, 8]);
      const positions = bands.flatMap((band) => corners(band).map(toClip));
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      writeStencil(gl, mask, 1);
      gl.glStencilFunc("GL_EQUAL", 1, ALL_BITS);
      gl.glStencilOp("GL_KEEP", operation, operation);
      gl.glColor4f(...AMBER);
      if (path === "arrays") {
        pointAt(gl, { positions });
        bands.forEach((_, i) => gl.glDrawArrays("GL_QUADS", 4 * i, 4));
      } else if (path === "list") {
        reserveLists(gl, 1);
        compile(gl, 1, () => bands.forEach((band) => fill(gl, band)));
        gl.glCallList(1);
      } else bands.forEach((band) => fill(gl, band));
      sheet.picture("every draw shows inside the mask, and none outside", (x, y) =>
        inBox(mask, x, y) && bands.some((band) => inBox(band, x, y)) ? AMBER : BACKGROUND);
    }),
);

/** A console tests the stencil buffer as a texture, and has to set that up again although no stencil state changed. */
const unchanged = glTable("stencil/later-draw", TEST, [
  {
    id: "nothing-passes",
    write(gl, sheet) {
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_NEVER", 0, ALL_BITS);
      gl.glColor4f(...AMBER);
      sheet.swatch("the first draw fails", BACKGROUND);
      sheet.swatch("and so does a second, with no call between them", BACKGROUND);
    },
  },
  ...(["GL_MODELVIEW", "GL_PROJECTION"] as const).map((mode): WrittenRow => ({
    id: slug(mode, "changed"),
    write(gl, sheet) {
      const mask: Box = [8, 0, 8, SIDE], lower: Box = [0, 2, SIDE, 8], upper: Box = [0, 18, SIDE, 8];
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      writeStencil(gl, mask, 1);
      gl.glStencilFunc("GL_EQUAL", 1, ALL_BITS);
      gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_KEEP");
      fillWith(gl, AMBER, lower);
      gl.glMatrixMode(mode);
      gl.glScalef(-1, 1, 1);
      fill(gl, upper);
      sheet.picture(
        "the mask stays in its place when a reflection is drawn",
        (x, y) => inBox(mask, x, y) && (inBox(lower, x, y) || inBox(upper, x, y)) ? AMBER : BACKGROUND,
      );
    },
  })),
], written);

export default [...unchanged, ...afterPass, ...masked, ...functions, ...operations, ...state, ...writes];
