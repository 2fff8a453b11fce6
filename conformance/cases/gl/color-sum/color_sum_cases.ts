/** The secondary colour, and separate specular light. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, frameStep, opaqueTexelStep, roundings, type Tolerance } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, corners, primitive, SIDE, toClip, WHOLE } from "../../support/canvas.ts";
import {
  BLACK,
  BROWN,
  clamp,
  eachChannel,
  mix,
  PINK,
  product,
  type Rgba,
  withAlpha,
} from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { blockOf, encodeComponent, solid, TYPES } from "../../support/images.ts";
import { FACING, LIT, underLamp, useLamp } from "../../support/lamp.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { onSheet, type Sheet, writtenAfter } from "../../support/sheet.ts";
import { carryAlpha, useTexture } from "../../support/textures.ts";

const SECONDARY: Rgba = [0.2, 0.6, 0.4, 0], TEXEL: Rgba = [0, 1, 1, 1], OTHER: Rgba = [0.4, 0, 0.8, 0];

const SUMMED: Tolerance = [frameStep, opaqueTexelStep, roundings(3, "the colour sum")];

function sum(primary: Rgba, secondary: Rgba): Rgba {
  return eachChannel((c) => c === 3 ? primary[3] : clamp(primary[c] + secondary[c]));
}

const setSecondary = (gl: SceneBuilder, [red, green, blue]: Rgba): void =>
  gl.glSecondaryColor3f(red, green, blue);

/** Sets the secondary colour at each vertex of a quad in the next cell. */
function shows(
  sheet: Sheet,
  what: string,
  wanted: Rgba,
  set = () => setSecondary(sheet.gl, SECONDARY),
): void {
  const box = sheet.cell();
  primitive(sheet.gl, "GL_QUADS", corners(box), set);
  sheet.region(what, box, wanted, SUMMED);
}

function startSum(gl: SceneBuilder): void {
  gl.glColor4f(...BROWN);
  gl.glEnable("GL_COLOR_SUM");
}

const SUM = { clauses: ["gl2/3.9/color-sum"], needs: ["secondary-color"] } as const;

const sums = glTable("color-sum/sum", SUM, [
  {
    id: "on-and-off",
    write(gl, sheet) {
      shows(sheet, "the secondary colour is added", sum(BROWN, SECONDARY));
      gl.glDisable("GL_COLOR_SUM");
      shows(sheet, "and only while GL_COLOR_SUM is on", BROWN);
    },
  },
  { id: "initial", write: (_, sheet) => sheet.swatch("the secondary colour starts black", BROWN) },
  {
    id: "set-before-begin",
    write(gl, sheet) {
      for (const color of [SECONDARY, OTHER]) {
        setSecondary(gl, color);
        sheet.swatch(`the current (${color.slice(0, 3)}) is added`, sum(BROWN, color), SUMMED);
      }
    },
  },
  {
    id: "clamped",
    write(gl, sheet) {
      gl.glColor4f(...PINK);
      shows(sheet, "the sum stops at 1", sum(PINK, SECONDARY));
    },
  },
  {
    id: "after-texturing",
    write(gl, sheet) {
      useTexture(gl, solid(8, 8, TEXEL));
      shows(sheet, "the texture does not darken it", sum(product(BROWN, TEXEL), SECONDARY));
    },
  },
  {
    id: "alpha-unchanged",
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      blendByAlpha(gl);
      gl.glColor4f(...withAlpha(BROWN, 0.4));
      shows(sheet, "the primary colour's alpha blends the sum", over(sum(withAlpha(BROWN, 0.4), SECONDARY)));
    },
  },
  {
    id: "before-fog",
    needs: ["fog"],
    write(gl, sheet) {
      gl.glEnable("GL_FOG");
      gl.glFogi("GL_FOG_MODE", "GL_LINEAR");
      gl.glFogf("GL_FOG_END", 100);
      gl.glMatrixMode("GL_PROJECTION");
      gl.glFrustum(-0.02, 0.02, -0.02, 0.02, 1, 100);
      gl.glMatrixMode("GL_MODELVIEW");
      gl.glTranslatef(0, 0, -50);
      const box = sheet.cell();
      primitive(gl, "GL_QUADS", corners(box), () => setSecondary(gl, SECONDARY));
      sheet.region("fog dims the sum", box, mix(sum(BROWN, SECONDARY), BLACK, 0.5), [
        ...SUMMED,
        roundings(6, "a table of fog"),
      ]);
    },
  },
  {
    id: "interpolated",
    write(gl, sheet) {
      // The quad is twice as wide as the frame, so it is clipped too.
      primitive(
        gl,
        "GL_QUADS",
        corners([0, 0, 2 * SIDE, SIDE]),
        (i) => setSecondary(gl, i === 1 || i === 2 ? OTHER : SECONDARY),
      );
      sheet.region(
        "it is interpolated",
        WHOLE,
        (x) => sum(BROWN, mix(SECONDARY, OTHER, (x + 0.5) / (2 * SIDE))),
        SUMMED,
      );
    },
  },
  {
    id: "flat",
    needs: ["flat-shading"],
    write(gl, sheet) {
      gl.glShadeModel("GL_FLAT");
      primitive(
        gl,
        "GL_TRIANGLES",
        [[0, 0], [SIDE, 0], [0, SIDE]],
        (i) => setSecondary(gl, i === 2 ? SECONDARY : OTHER),
      );
      sheet.region("flat shading takes the last vertex's", [2, 2, 8, 8], sum(BROWN, SECONDARY), SUMMED);
    },
  },
  {
    id: "unused-under-lighting",
    write(gl, sheet) {
      const box = sheet.cell();
      useLamp(gl);
      primitive(gl, "GL_QUADS", corners(box), () => {
        gl.glNormal3f(...FACING);
        setSecondary(gl, SECONDARY);
      });
      sheet.region("lighting makes both colours itself", box, underLamp(FACING), LIT);
    },
  },
], writtenAfter(startSum));

const FORMS = keysOf(TYPES).flatMap((type) =>
  ["", "v"].map((vector) => ({ type, vector, name: `glSecondaryColor3${TYPES[type].suffix}${vector}` }))
);
const GIVING = { ...SUM, clauses: ["gl2/2.7/secondary-color"] };

const forms = glTable(
  "color-sum/forms",
  GIVING,
  FORMS.map((form) => ({ ...form, id: slug(form.name) })),
  ({ type, vector, name }) =>
    onSheet((gl, sheet) => {
      const values = SECONDARY.slice(0, 3).map((value) => encodeComponent(type, value));
      startSum(gl);
      shows(
        sheet,
        `${name} sets it`,
        sum(BROWN, SECONDARY),
        () => gl.call(name, ...vector ? [values] : values),
      );
    }),
);

function drawArrays(gl: SceneBuilder, boxes: Box[]): void {
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(
    3,
    "GL_FLOAT",
    0,
    gl.data({ f32: boxes.flatMap((box) => corners(box).flatMap(toClip)) }),
  );
  gl.glDrawArrays("GL_QUADS", 0, 4 * boxes.length);
}

const arrays = glTable("color-sum/array", GIVING, [
  { id: "floats", type: "GL_FLOAT", textured: false },
  { id: "floats-textured", type: "GL_FLOAT", textured: true },
  { id: "bytes", type: "GL_UNSIGNED_BYTE", textured: true },
  { id: "shorts", type: "GL_UNSIGNED_SHORT", textured: true },
], ({ type, textured }) =>
  onSheet((gl, sheet) => {
    const colors = [SECONDARY, OTHER], boxes = colors.map(() => sheet.cell());
    const values = colors.flatMap((color) => range(4).flatMap(() => color.slice(0, 3)));
    if (textured) useTexture(gl, solid(8, 8, TEXEL));
    startSum(gl);
    gl.glEnableClientState("GL_SECONDARY_COLOR_ARRAY");
    gl.glSecondaryColorPointer(
      3,
      type,
      0,
      gl.data(blockOf(type, values.map((value) => encodeComponent(type, value)))),
    );
    drawArrays(gl, boxes);
    const primary = textured ? product(BROWN, TEXEL) : BROWN;
    boxes.forEach((box, i) =>
      sheet.region(`quad ${i + 1} has its own`, box, sum(primary, colors[i]), SUMMED)
    );
  }));

/** A light from the eye's direction on a surface that faces it gives the material's colours as they are. */
function shine(gl: SceneBuilder): void {
  gl.glEnable("GL_LIGHTING");
  gl.glEnable("GL_LIGHT0");
  gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", BLACK);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", BROWN);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_SPECULAR", SECONDARY);
  gl.glLightModeli("GL_LIGHT_MODEL_COLOR_CONTROL", "GL_SEPARATE_SPECULAR_COLOR");
  useTexture(gl, solid(8, 8, TEXEL));
}

function showsLit(sheet: Sheet, what: string, wanted: Rgba): void {
  shows(sheet, what, wanted, () => sheet.gl.glNormal3f(...FACING));
}

const APART = sum(product(BROWN, TEXEL), SECONDARY);

const specular = glTable("color-sum/specular", {
  clauses: ["gl2/2.14.1/separate-specular"],
  needs: ["separate-specular", "specular"],
}, [
  {
    id: "on-and-off",
    write(gl, sheet) {
      showsLit(sheet, "the highlight is added after the texture, without GL_COLOR_SUM", APART);
      gl.glLightModeli("GL_LIGHT_MODEL_COLOR_CONTROL", "GL_SINGLE_COLOR");
      showsLit(sheet, "as a single colour it is textured too", product(sum(BROWN, SECONDARY), TEXEL));
    },
  },
  {
    id: "untextured",
    write(gl, sheet) {
      gl.glDisable("GL_TEXTURE_2D");
      showsLit(sheet, "without a texture the highlight is added once", sum(BROWN, SECONDARY));
    },
  },
  {
    id: "tracked",
    needs: ["color-material"],
    write(gl, sheet) {
      gl.glColorMaterial("GL_FRONT_AND_BACK", "GL_SPECULAR");
      gl.glEnable("GL_COLOR_MATERIAL");
      gl.glColor4f(...OTHER);
      showsLit(sheet, "the highlight may follow glColor", sum(product(BROWN, TEXEL), OTHER));
    },
  },
  {
    id: "back-face",
    needs: ["two-sided-lighting"],
    write(gl, sheet) {
      gl.glLightModeli("GL_LIGHT_MODEL_TWO_SIDE", 1);
      gl.glMaterialfv("GL_FRONT", "GL_SPECULAR", OTHER);
      gl.glFrontFace("GL_CW");
      shows(sheet, "a back face has its own highlight", APART, () => gl.glNormal3f(0, 0, -1));
    },
  },
  {
    id: "lighting-off",
    write(gl, sheet) {
      showsLit(sheet, "with lighting", APART);
      gl.glDisable("GL_LIGHTING");
      sheet.swatch("without lighting no highlight is left", TEXEL, SUMMED);
    },
  },
], writtenAfter(shine));

export default [...sums, ...forms, ...arrays, ...specular];
