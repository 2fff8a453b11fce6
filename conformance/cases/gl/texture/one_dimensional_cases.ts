/** One-dimensional textures, and how they stand beside two-dimensional ones. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { WHOLE } from "../../support/canvas.ts";
import { nthColor, WHITE } from "../../support/colors.ts";
import { cropped, type Image, packed, patched, solid } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { samples, samplesAt, setWraps } from "../../support/sampling.ts";
import { written } from "../../support/sheet.ts";
import {
  complement,
  saturated,
  shows,
  showsWithAlpha,
  speckled,
  STORED,
  texImage,
  type Upload,
} from "../../support/texels.ts";
import { sampler, setFilters, useTexture } from "../../support/textures.ts";

const TARGET = "GL_TEXTURE_1D";
const ROW = speckled(8, 1), SQUARE = speckled(8, 8, 1);

function useRow(gl: SceneBuilder, image: Image, how?: Upload): void {
  setFilters(gl, "GL_NEAREST", "GL_NEAREST", TARGET);
  texImage(gl, image, how, TARGET);
  gl.glEnable(TARGET);
}

export default glTable("texture/1d", {
  clauses: ["gl/3.8/one-dimensional"],
  needs: ["texture-1d", "small-textures"],
}, [
  {
    id: "t-is-ignored",
    write(gl, sheet) {
      const image = speckled(32, 1);
      useRow(gl, image);
      samples(sheet, "every row shows the one image", sampler(image), [0, -3, 1, 40], STORED, WHOLE);
    },
  },
  {
    id: "alpha",
    write(gl, sheet) {
      useRow(gl, ROW, { format: "GL_RGBA" });
      showsWithAlpha(sheet, "an RGBA row", ROW);
    },
  },
  {
    id: "wrap",
    clauses: ["gl/3.8/wrap"],
    write(gl, sheet) {
      useRow(gl, ROW);
      for (const wrapS of ["GL_CLAMP", "GL_REPEAT"] as const) {
        setWraps(gl, wrapS, "GL_REPEAT", TARGET);
        samples(sheet, `s follows ${wrapS}`, sampler(ROW, { wrapS }), [0.5, 0, 1.5, 1]);
      }
    },
  },
  {
    id: "linear",
    clauses: ["gl/3.8.1/filters"],
    write(gl, sheet) {
      const image = saturated(8, 1), lookup = sampler(image, { filter: "GL_LINEAR" });
      useRow(gl, image);
      setFilters(gl, "GL_LINEAR", "GL_LINEAR", TARGET);
      setWraps(gl, "GL_REPEAT", "GL_CLAMP", TARGET);
      for (const texels of [0.25, 2.75, 4, 7.875]) {
        samplesAt(sheet, "two texels are weighed, and no border of t", lookup, texels / 8, 0);
      }
    },
  },
  {
    id: "mipmaps",
    clauses: ["gl/3.8.1/level-of-detail"],
    needs: ["mipmaps", "oblong-mipmaps"],
    write(gl, sheet) {
      for (const level of range(4)) useRow(gl, solid(8 >> level, 1, nthColor(level)), { level });
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST", TARGET);
      for (const level of range(4)) {
        samples(sheet, `${2 ** level} texels a pixel take level ${level}`, () => nthColor(level), [
          0,
          0,
          2 ** level,
          0,
        ]);
      }
    },
  },
  {
    id: "sub-image",
    clauses: ["gl/3.8/sub-image"],
    write(gl, sheet) {
      const patch = cropped(complement(ROW), 3, 0, 4, 1);
      useRow(gl, ROW);
      gl.glTexSubImage1D(TARGET, 0, 3, 4, "GL_RGB", "GL_UNSIGNED_BYTE", gl.data(packed(patch, "GL_RGB")));
      shows(sheet, "texels 3 to 6 change", patched(ROW, patch, 3, 0));
    },
  },
  {
    id: "precedence",
    clauses: ["gl/3.8.6/application"],
    write(gl, sheet) {
      useTexture(gl, SQUARE);
      useRow(gl, ROW);
      shows(sheet, "with both enabled, two dimensions win", SQUARE);
      gl.glDisable("GL_TEXTURE_2D");
      shows(sheet, "then the row shows", ROW);
      gl.glDisable(TARGET);
      shows(sheet, "and with neither, no texture", solid(8, 8, WHITE));
    },
  },
  {
    id: "objects",
    clauses: ["gl/3.8.4/objects"],
    write(gl, sheet) {
      const other = complement(ROW);
      useRow(gl, ROW);
      gl.glGenTextures(2, [1, 2]);
      gl.glBindTexture(TARGET, 1);
      useRow(gl, other);
      gl.glBindTexture("GL_TEXTURE_2D", 2);
      shows(sheet, "each target has its own binding", other);
      gl.glDeleteTextures(1, [1]);
      shows(sheet, "and its own default texture", ROW);
    },
  },
], written);
