/** How a texel and a fragment's colour are combined. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { frameStep, gxSampleOffset, roundings, type Tolerance } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { blendByAlpha, corners, primitive, SIDE, WHOLE } from "../../support/canvas.ts";
import { eachChannel, mix, product, type Rgba, WHITE, withAlpha } from "../../support/colors.ts";
import {
  BASE_FORMATS,
  type BaseFormat,
  over,
  textured,
  type TextureFunction,
} from "../../support/fragments.ts";
import { type Image, recolored, solid } from "../../support/images.ts";
import { slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import { saturated, speckled, STORED_WITH_ALPHA, texImage } from "../../support/texels.ts";
import {
  cornerCoordinates,
  mapped,
  newTexture,
  sampler,
  showsImage,
  useTexture,
} from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/3.8.5/environment"] };

const FRAGMENT: Rgba = [1, 0.4, 0.8, 0.6];
const CONSTANT: Rgba = [0.2, 1, 0, 0.2];

/** Texels of 0 and 1 lose nothing in storage. */
const COMBINED: Tolerance = [frameStep, roundings(4, "the texture function and blending")];

const NEEDS: Record<TextureFunction, NonNullable<Row["needs"]>> = {
  GL_MODULATE: [],
  GL_REPLACE: ["gl-1.1"],
  GL_DECAL: ["texture-env-decal"],
  GL_BLEND: ["texture-env-blend"],
};

function setMode(gl: SceneBuilder, mode: TextureFunction): void {
  gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", mode);
}

function setConstant(gl: SceneBuilder, color: Rgba): void {
  gl.glTexEnvfv("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", color);
}

/** Draws the texture plainly and then blended, and expects `combine` of each texel. */
function combines(
  sheet: Sheet,
  what: string,
  image: Image,
  combine: (texel: Rgba) => Rgba,
  tolerance = COMBINED,
): void {
  showsImage(sheet, `${what}: the colour`, recolored(image, combine), tolerance);
  blendByAlpha(sheet.gl);
  showsImage(
    sheet,
    `${what}: the alpha, by blending`,
    recolored(image, (texel) => over(combine(texel))),
    tolerance,
  );
  sheet.gl.glDisable("GL_BLEND");
}

/** GL_DECAL is defined for the first two base formats alone. */
const functions = glTable(
  "texture/environment",
  OPTIONS,
  (["GL_MODULATE", "GL_REPLACE", "GL_DECAL", "GL_BLEND"] as const).flatMap((mode) =>
    BASE_FORMATS.slice(0, mode === "GL_DECAL" ? 2 : undefined)
      .map((base) => ({ id: slug(mode, base), needs: NEEDS[mode], mode, base }))
  ),
  ({ mode, base }) =>
    onSheet((gl, sheet) => {
      const combine = (texel: Rgba): Rgba => textured(mode, base, texel, FRAGMENT, CONSTANT);
      if (mode === "GL_BLEND") setConstant(gl, CONSTANT);
      gl.glColor4f(...FRAGMENT);
      [saturated(8, 8), speckled(8, 8)].forEach((image, i) => {
        newTexture(gl, i + 1);
        texImage(gl, image, { internal: base, format: base === "GL_INTENSITY" ? "GL_LUMINANCE" : base });
        gl.glBindTexture("GL_TEXTURE_2D", i + 1);
        setMode(gl, mode);
        const texels = i ? "texels in thirds" : "texels of 0 and 1";
        combines(sheet, `${mode} on ${base} ${texels}`, image, combine, i ? STORED_WITH_ALPHA : COMBINED);
      });
    }),
);

const IMAGE = saturated(8, 8, 2);

function behavesAs(
  sheet: Sheet,
  what: string,
  mode: TextureFunction,
  base: BaseFormat,
  constant?: Rgba,
): void {
  sheet.gl.glColor4f(...FRAGMENT);
  combines(sheet, what, IMAGE, (texel) => textured(mode, base, texel, FRAGMENT, constant));
}

const state = glTable("texture/environment", OPTIONS, [
  ...(["GL_RGB", "GL_RGBA"] as const).map((base): WrittenRow => ({
    id: slug("initial", base),
    write(gl, sheet) {
      useTexture(gl, IMAGE, base);
      behavesAs(sheet, "the function is GL_MODULATE at first", "GL_MODULATE", base);
    },
  })),
  ...(["GL_REPLACE", "GL_DECAL", "GL_BLEND"] as const).map((other): WrittenRow => ({
    id: slug("changed-to", other, "and-back"),
    needs: NEEDS[other],
    write(gl, sheet) {
      useTexture(gl, IMAGE, "GL_RGBA");
      for (const mode of ["GL_MODULATE", other, "GL_MODULATE"] as const) {
        setMode(gl, mode);
        behavesAs(sheet, `changed to ${mode}`, mode, "GL_RGBA");
      }
    },
  })),
  {
    id: "outlasts-a-bind",
    write(gl, sheet) {
      useTexture(gl, IMAGE, "GL_RGBA");
      useTexture(gl, IMAGE, "GL_RGBA", 2);
      setMode(gl, "GL_REPLACE");
      behavesAs(sheet, "GL_REPLACE on the bound texture", "GL_REPLACE", "GL_RGBA");
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      behavesAs(sheet, "it holds for an older texture too", "GL_REPLACE", "GL_RGBA");
    },
  },
  {
    id: "follows-the-bound-format",
    needs: NEEDS.GL_REPLACE,
    write(gl, sheet) {
      useTexture(gl, IMAGE, "GL_RGBA");
      useTexture(gl, IMAGE, "GL_RGB", 2);
      setMode(gl, "GL_REPLACE");
      behavesAs(sheet, "GL_REPLACE on an RGB texture", "GL_REPLACE", "GL_RGB");
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      behavesAs(sheet, "and then on an RGBA texture", "GL_REPLACE", "GL_RGBA");
    },
  },
  {
    id: "ignored-without-texturing",
    write(gl, sheet) {
      useTexture(gl, IMAGE, "GL_RGBA");
      setMode(gl, "GL_REPLACE");
      behavesAs(sheet, "with texturing on", "GL_REPLACE", "GL_RGBA");
      gl.glDisable("GL_TEXTURE_2D");
      sheet.swatch("with texturing off the fragment keeps its colour", FRAGMENT);
    },
  },
  ...(["glTexEnvf", "glTexEnviv", "glTexEnvfv"] as const).map((call): WrittenRow => ({
    id: slug(call),
    write(gl, sheet) {
      useTexture(gl, IMAGE, "GL_RGBA");
      gl.call(
        call,
        "GL_TEXTURE_ENV",
        "GL_TEXTURE_ENV_MODE",
        call.endsWith("v") ? ["GL_REPLACE"] : "GL_REPLACE",
      );
      behavesAs(sheet, `${call} sets the function`, "GL_REPLACE", "GL_RGBA");
    },
  })),
  {
    id: "constant-changed",
    needs: NEEDS.GL_BLEND,
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      setMode(gl, "GL_BLEND");
      setConstant(gl, CONSTANT);
      behavesAs(sheet, "the first colour", "GL_BLEND", "GL_RGB", CONSTANT);
      setConstant(gl, [-1, 0.6, 3, 1]);
      behavesAs(sheet, "a second, which is clamped", "GL_BLEND", "GL_RGB", [0, 0.6, 1, 1]);
      gl.glTexEnviv("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", [2 ** 30, 2 ** 31 - 1, 2 ** 29, 0]);
      behavesAs(sheet, "a third, from integers", "GL_BLEND", "GL_RGB", [0.5, 1, 0.25, 0]);
    },
  },
  {
    id: "white-texture-keeps-alpha",
    write(gl, sheet) {
      useTexture(gl, solid(8, 8, WHITE), "GL_RGBA");
      gl.glColor4f(...withAlpha(WHITE, 0.5));
      combines(sheet, "an opaque white texture changes nothing", IMAGE, () => withAlpha(WHITE, 0.5));
    },
  },
  {
    id: "smooth-colors",
    write(gl, sheet) {
      const [left, right]: Rgba[] = [FRAGMENT, [0.2, 1, 0, 1]], coordinates = cornerCoordinates();
      const texels = mapped(WHOLE, sampler(IMAGE));
      useTexture(gl, IMAGE, "GL_RGBA");
      blendByAlpha(gl);
      primitive(gl, "GL_QUADS", corners(WHOLE), (i) => {
        gl.glColor4f(...coordinates[i][0] ? right : left);
        gl.glTexCoord2f(...coordinates[i]);
      });
      sheet.picture(
        "the interpolated colour and alpha are modulated",
        (x, y) => over(product(mix(left, right, (x + 0.5) / SIDE), eachChannel((c) => texels(x, y)![c]))),
        [...COMBINED, gxSampleOffset(1 / SIDE)],
      );
    },
  },
], written);

export default [...functions, ...state];
