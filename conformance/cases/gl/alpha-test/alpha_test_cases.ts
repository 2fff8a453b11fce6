/** The alpha test. Most cases keep to what the PVR can do: one lower bound for a whole frame. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, corners, fillWith, primitive, SIDE, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN, RED, withAlpha } from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { BLENDED, COMPARISONS, over } from "../../support/fragments.ts";
import { recolored } from "../../support/images.ts";
import { keysOf, slug } from "../../support/names.ts";
import { onSheet, type Sheet, writtenAfter } from "../../support/sheet.ts";
import { saturated, speckled, STORED_WITH_ALPHA } from "../../support/texels.ts";
import { carryAlpha, fillTextured, showsImage, useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/4.1.3/alpha-test"], needs: ["alpha-test"] } as const;

type Comparison = keyof typeof COMPARISONS;

function testAlpha(gl: SceneBuilder, func: Comparison, reference: number): void {
  gl.glEnable("GL_ALPHA_TEST");
  gl.glAlphaFunc(func, reference);
}

function alphaPasses(sheet: Sheet, when: string, alpha: number, passes: boolean): void {
  sheet.gl.glColor4f(...withAlpha(AMBER, alpha));
  sheet.swatch(
    `${when}, alpha ${+alpha.toFixed(3)} ${passes ? "passes" : "fails"}`,
    passes ? AMBER : BACKGROUND,
  );
}

/** The functions that a least passing alpha can stand for. */
const LOWER_BOUNDS: readonly Comparison[] = ["GL_GREATER", "GL_GEQUAL", "GL_NEVER", "GL_ALWAYS"];

/** 0.6 is a whole number of steps in four bits and in eight. */
const functions = glTable(
  "alpha-test/function",
  OPTIONS,
  keysOf(COMPARISONS).map((func) => ({
    id: slug(func),
    needs: LOWER_BOUNDS.includes(func) ? [] : ["alpha-test-functions"] as const,
    func,
  })),
  ({ func }, port) =>
    onSheet((gl, sheet) => {
      carryAlpha(gl, port);
      testAlpha(gl, func, 0.6);
      // Modulating by the white texture may lose a step, so on the PVR equality is left to the next table.
      for (const alpha of [0, 0.2, 0.6 - 2 / 255, ...port === "pvr" ? [] : [0.6], 0.6 + 2 / 255, 1]) {
        alphaPasses(sheet, `under ${func} 0.6`, alpha, COMPARISONS[func](alpha, 0.6));
      }
    }),
);

const equality = glTable(
  "alpha-test/equal-to-the-reference",
  { ...OPTIONS, ports: ["pvr"] },
  (["GL_GREATER", "GL_GEQUAL"] as const).map((func) => ({ id: slug(func), func })),
  ({ func }) =>
    onSheet((gl, sheet) => {
      testAlpha(gl, func, 0.6);
      alphaPasses(sheet, `under ${func} 0.6`, 0.6, COMPARISONS[func](0.6, 0.6));
      alphaPasses(sheet, `under ${func} 0.6`, 1, true);
    }),
);

const references = glTable("alpha-test/reference", OPTIONS, [
  { id: "above-0", func: "GL_GREATER", reference: 0, passing: [0.2, 1], failing: [0] },
  { id: "above-1", func: "GL_GREATER", reference: 1, passing: [], failing: [0.2, 1] },
  { id: "clamped-to-0", func: "GL_GREATER", reference: -0.5, passing: [0.2], failing: [0] },
  { id: "clamped-to-1", func: "GL_GEQUAL", reference: 1.5, passing: [1], failing: [0.8] },
], ({ func, reference, passing, failing }, port) =>
  onSheet((gl, sheet) => {
    carryAlpha(gl, port);
    testAlpha(gl, func, reference);
    for (const alpha of passing) alphaPasses(sheet, `under ${func} ${reference}`, alpha, true);
    for (const alpha of failing) alphaPasses(sheet, `under ${func} ${reference}`, alpha, false);
  }));

const state = glTable("alpha-test/state", OPTIONS, [
  {
    id: "off-and-on",
    write(gl, sheet) {
      gl.glAlphaFunc("GL_GREATER", 0.5);
      alphaPasses(sheet, "before the test is enabled", 0.2, true);
      gl.glEnable("GL_ALPHA_TEST");
      alphaPasses(sheet, "with the test on", 0.2, false);
      alphaPasses(sheet, "with the test on", 1, true);
      gl.glDisable("GL_ALPHA_TEST");
      alphaPasses(sheet, "with the test off again", 0.2, true);
      gl.glEnable("GL_ALPHA_TEST");
      alphaPasses(sheet, "with the test on again", 0.2, false);
    },
  },
  {
    id: "initial",
    write(gl, sheet) {
      gl.glEnable("GL_ALPHA_TEST");
      alphaPasses(sheet, "under the initial GL_ALWAYS", 0, true);
    },
  },
  {
    id: "changed-between-draws",
    needs: ["alpha-test-functions"],
    write(gl, sheet) {
      gl.glEnable("GL_ALPHA_TEST");
      const steps = [["GL_GREATER", 0.2], ["GL_GREATER", 0.8], ["GL_LESS", 0.8], ["GL_LESS", 0.2], [
        "GL_ALWAYS",
        0.2,
      ]] as const;
      for (const [func, reference] of steps) {
        gl.glAlphaFunc(func, reference);
        alphaPasses(sheet, `after a change to ${func} ${reference}`, 0.4, COMPARISONS[func](0.4, reference));
      }
    },
  },
], writtenAfter((gl, _, port) => carryAlpha(gl, port)));

const CUT_OUT = saturated(8, 8);

const stages = glTable("alpha-test/with", OPTIONS, [
  {
    id: "untextured-alpha",
    write(_, sheet) {
      alphaPasses(sheet, "without a texture", 0.2, false);
      alphaPasses(sheet, "without a texture", 1, true);
    },
  },
  {
    id: "cut-out-texture",
    write(gl, sheet) {
      useTexture(gl, CUT_OUT, "GL_RGBA");
      showsImage(
        sheet,
        "clear texels are dropped",
        recolored(CUT_OUT, (texel) => texel[3] ? texel : BACKGROUND),
      );
    },
  },
  {
    id: "modulated-alpha",
    write(gl, sheet) {
      const image = speckled(8, 8);
      useTexture(gl, image, "GL_RGBA");
      for (const alpha of [1, 0.6, 0.4]) {
        const kept = recolored(image, (texel) => texel[3] * alpha > 0.5 ? texel : BACKGROUND);
        gl.glColor4f(1, 1, 1, alpha);
        showsImage(sheet, `the texel's alpha times ${alpha} is tested`, kept, STORED_WITH_ALPHA);
      }
    },
  },
  {
    id: "smooth-alpha",
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      primitive(
        gl,
        "GL_QUADS",
        corners(WHOLE),
        (i) => gl.glColor4f(...withAlpha(AMBER, [0.2, 1, 1, 0.2][i])),
      );
      // The alpha crosses 0.5 three eighths of the way across.
      sheet.picture("each fragment is tested by its own alpha", (x) => x < 3 / 8 * SIDE ? BACKGROUND : AMBER);
    },
  },
  {
    id: "depth",
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      const [failed, passed] = [sheet.cell(), sheet.cell()];
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, withAlpha(AMBER, 0.2), failed);
      fillWith(gl, AMBER, passed);
      gl.glDisable("GL_ALPHA_TEST");
      holds(sheet, "after a fragment that failed", failed, BACKGROUND, 1);
      holds(sheet, "after one that passed", passed, AMBER, 0);
    },
  },
  {
    id: "depth-through-a-cut-out",
    write(gl, sheet) {
      useTexture(gl, CUT_OUT, "GL_RGBA");
      gl.glEnable("GL_DEPTH_TEST");
      fillTextured(gl, [0, 0, 8, 8]);
      gl.glDisable("GL_TEXTURE_2D");
      gl.glDisable("GL_ALPHA_TEST");
      fillWith(gl, GREEN, [0, 0, 8, 8], 0.5);
      sheet.region(
        "a later draw behind shows through the holes",
        [0, 0, 8, 8],
        (x, y) => CUT_OUT.at(x, y)[3] ? CUT_OUT.at(x, y) : GREEN,
      );
    },
  },
  {
    id: "hidden-by-depth",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glEnable("GL_DEPTH_TEST");
      gl.glDisable("GL_ALPHA_TEST");
      fillWith(gl, RED, box);
      gl.glEnable("GL_ALPHA_TEST");
      fillWith(gl, GREEN, box, 0.5);
      sheet.region("a fragment that passes is still tested for depth", box, RED);
    },
  },
  {
    id: "blending",
    needs: ["alpha-test-blending"],
    write(gl, sheet) {
      blendByAlpha(gl);
      alphaPasses(sheet, "while blending", 0.4, false);
      gl.glColor4f(...withAlpha(RED, 0.6));
      sheet.swatch("a fragment that passes is blended", over(withAlpha(RED, 0.6)), BLENDED);
    },
  },
  {
    id: "color-mask",
    needs: ["alpha-test-blending", "color-mask"],
    write(gl, sheet) {
      const [failed, passed] = [sheet.cell(), sheet.cell()];
      gl.glEnable("GL_DEPTH_TEST");
      gl.glColorMask(false, false, false, false);
      fillWith(gl, withAlpha(AMBER, 0.2), failed);
      fillWith(gl, AMBER, passed);
      gl.glColorMask(true, true, true, true);
      holds(sheet, "after a masked fragment that failed", failed, BACKGROUND, 1);
      holds(sheet, "after one that passed", passed, BACKGROUND, 0);
    },
  },
], writtenAfter((gl) => testAlpha(gl, "GL_GREATER", 0.5)));

export default [...functions, ...equality, ...references, ...state, ...stages];
