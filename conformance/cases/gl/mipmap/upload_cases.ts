/** Building, changing and keeping a chain of mipmap levels. */
import { glTable } from "../../../table.ts";
import { AMBER, WHITE } from "../../support/colors.ts";
import { textured } from "../../support/fragments.ts";
import { cropped, patched, recolored } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { samples, setWraps } from "../../support/sampling.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import {
  complement,
  drawUnchecked,
  shows,
  speckled,
  STORED_WITH_ALPHA,
  texImage,
  texSubImage,
  withoutPadding,
} from "../../support/texels.ts";
import { sampler, setFilters, useTexture } from "../../support/textures.ts";
import {
  type Chain,
  extentAt,
  newMipmappedTexture,
  showsLevel,
  showsLevels,
  speckledChain,
  uploadLevels,
  useChain,
} from "./chain.ts";

const OPTIONS = { clauses: ["gl/3.8.1/mipmap-levels"], needs: ["mipmaps"] } as const;

const shapes = glTable("mipmap/shape", OPTIONS, [
  { id: "8x8", width: 8, height: 8 },
  { id: "16x16", width: 16, height: 16 },
  { id: "64x64", width: 64, height: 64 },
  { id: "32x8", width: 32, height: 8, needs: ["oblong-mipmaps"] },
  { id: "8x16", width: 8, height: 16, needs: ["oblong-mipmaps"] },
  { id: "4x4", width: 4, height: 4, needs: ["small-textures"] },
  { id: "16x1", width: 16, height: 1, needs: ["oblong-mipmaps", "small-textures"] },
], ({ width, height }) =>
  onSheet((gl, sheet) => {
    const chain = speckledChain(width, height);
    useChain(gl, chain);
    showsLevels(sheet, `in a ${width}x${height} chain`, chain);
  }));

const lastLevels = glTable("mipmap/last-level", OPTIONS, [
  { id: "8x8", width: 8, height: 8 },
  { id: "64x64-rgba", width: 64, height: 64, format: "GL_RGBA" },
  { id: "32x8", width: 32, height: 8, needs: ["oblong-mipmaps"] },
  { id: "1x1", width: 1, height: 1, needs: ["small-textures"] },
], ({ width, height, format }) =>
  onSheet((gl, sheet) => {
    const chain = speckledChain(width, height);
    useChain(gl, chain, 1, { format });
    // If the level lay outside the texture's memory, the next texture would overwrite it.
    useChain(gl, speckledChain(8, 8, 3), 2);
    gl.glBindTexture("GL_TEXTURE_2D", 1);
    showsLevel(sheet, `in a ${width}x${height} chain`, chain, chain.length - 1, STORED_WITH_ALPHA);
  }));

/** Texels of other sizes move the levels elsewhere. */
const formats = glTable(
  "mipmap/format",
  OPTIONS,
  (["GL_RGBA", "GL_LUMINANCE", "GL_LUMINANCE_ALPHA"] as const).map((format) => ({
    id: slug(format),
    format,
  })),
  ({ format }) =>
    onSheet((gl, sheet) => {
      const chain = speckledChain(16);
      useChain(gl, chain, 1, { format });
      const kept = chain.map((image) =>
        recolored(image, (texel) => textured("GL_MODULATE", format, texel, WHITE))
      );
      showsLevels(sheet, `in a ${format} chain`, kept, STORED_WITH_ALPHA);
    }),
);

const CHAIN = speckledChain(16), OTHER = speckledChain(16, 16, 1);

const orders = glTable("mipmap/order", OPTIONS, [
  { id: "smallest-first", levels: [4, 3, 2, 1, 0] },
  { id: "base-last", levels: [1, 2, 3, 4, 0] },
  { id: "scattered", levels: [2, 0, 4, 1, 3] },
  { id: "base-again", levels: [0, 1, 2, 3, 4, 0] },
  { id: "each-twice", levels: [0, 0, 1, 1, 2, 2, 3, 3, 4, 4] },
], ({ levels }) =>
  onSheet((gl, sheet) => {
    newMipmappedTexture(gl);
    uploadLevels(gl, CHAIN, levels);
    showsLevels(sheet, `after uploads in the order ${levels.join(", ")}`, CHAIN);
  }));

const changes = glTable("mipmap/change", OPTIONS, [
  ...[0, 1, 3].map((level): WrittenRow => ({
    id: `level-${level}-replaced`,
    write(gl, sheet) {
      const changed = CHAIN.with(level, complement(CHAIN[level]));
      useChain(gl, CHAIN);
      drawUnchecked(sheet);
      uploadLevels(gl, changed, [level]);
      showsLevels(sheet, `after level ${level} was replaced`, changed);
    },
  })),
  ...[0, 1, 2].map((level): WrittenRow => ({
    id: `sub-image-of-level-${level}`,
    clauses: ["gl/3.8/sub-image"],
    write(gl, sheet) {
      const patch = cropped(complement(CHAIN[level]), 1, 2, 3, 2);
      useChain(gl, CHAIN);
      withoutPadding(gl, (tight) => texSubImage(gl, patch, 1, 2, { ...tight, level }));
      showsLevels(
        sheet,
        `after a sub-image of level ${level}`,
        CHAIN.with(level, patched(CHAIN[level], patch, 1, 2)),
      );
    },
  })),
  {
    id: "levels-added-after-a-draw",
    write(gl, sheet) {
      const chain = speckledChain(8);
      useTexture(gl, chain[0]);
      drawUnchecked(sheet);
      uploadLevels(gl, chain, [1, 2, 3]);
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      showsLevels(sheet, "once the chain has grown", chain);
    },
  },
  ...[8, 32].map((side): WrittenRow => ({
    id: `replaced-by-${side}x${side}`,
    write(gl, sheet) {
      const chain = speckledChain(side, side, 2);
      useChain(gl, CHAIN);
      drawUnchecked(sheet);
      uploadLevels(gl, chain);
      showsLevels(sheet, "in the chain that replaced it", chain);
    },
  })),
  {
    id: "two-chains-interleaved",
    write(gl, sheet) {
      const chains = [CHAIN, OTHER];
      chains.forEach((_, i) => newMipmappedTexture(gl, i + 1));
      for (const level of range(CHAIN.length)) {
        chains.forEach((chain, i) => {
          gl.glBindTexture("GL_TEXTURE_2D", i + 1);
          uploadLevels(gl, chain, [level]);
        });
      }
      chains.forEach((chain, i) => {
        gl.glBindTexture("GL_TEXTURE_2D", i + 1);
        showsLevels(sheet, `in texture ${i + 1}`, chain);
      });
    },
  },
  {
    id: "wrap-outlasts-the-levels",
    clauses: ["gl/3.8/parameters", "gl/3.8/wrap"],
    write(gl, sheet) {
      newMipmappedTexture(gl);
      setWraps(gl, "GL_CLAMP", "GL_REPEAT");
      uploadLevels(gl, CHAIN);
      for (const level of range(4)) {
        const lookup = sampler(CHAIN[level], { wrapS: "GL_CLAMP" });
        samples(
          sheet,
          `level ${level} is clamped in s and repeats in t`,
          lookup,
          extentAt(CHAIN, 2 ** level),
        );
      }
    },
  },
], written);

/** Draws at the scales of levels 0 and 1. */
function isNotApplied(sheet: Sheet, what: string, chain: Chain): void {
  sheet.gl.glColor4f(...AMBER);
  for (const scale of [1, 2]) samples(sheet, what, () => AMBER, extentAt(chain, scale));
  sheet.gl.glColor4f(...WHITE);
}

const COMPLETENESS = {
  clauses: ["gl/3.8.1/completeness"],
  needs: ["mipmaps", "texture-completeness"],
} as const;

const incomplete = glTable("mipmap/incomplete", COMPLETENESS, [
  { id: "base-alone", missing: [1, 2, 3, 4] },
  { id: "no-base", missing: [0] },
  { id: "gap", missing: [2] },
  { id: "no-last-level", missing: [4] },
  { id: "wrong-width", missing: [2], instead: speckled(2, 4) },
  { id: "wrong-height", missing: [2], instead: speckled(4, 8) },
  { id: "wrong-format", missing: [2], instead: CHAIN[2], format: "GL_RGBA" },
], (row) =>
  onSheet((gl, sheet) => {
    const missing: readonly number[] = row.missing;
    newMipmappedTexture(gl);
    uploadLevels(gl, CHAIN, range(CHAIN.length).filter((level) => !missing.includes(level)));
    if (row.instead) texImage(gl, row.instead, { level: missing[0], format: row.format });
    isNotApplied(sheet, "the incomplete texture is not applied", CHAIN);
    uploadLevels(gl, CHAIN, missing);
    showsLevels(sheet, "once it is complete", CHAIN);
  }));

const filters = glTable("mipmap/incomplete", COMPLETENESS, [
  {
    id: "by-the-filter",
    write(gl, sheet) {
      const chain = speckledChain(8);
      useTexture(gl, chain[0]);
      shows(sheet, "level 0 is enough for GL_NEAREST", chain[0]);
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      isNotApplied(sheet, "it is not enough for a mipmap filter", chain);
      setFilters(gl, "GL_NEAREST");
      shows(sheet, "and is enough again for GL_NEAREST", chain[0]);
    },
  },
  {
    id: "initial-filter",
    needs: ["trilinear", "separate-filters"],
    write(gl, sheet) {
      gl.glEnable("GL_TEXTURE_2D");
      texImage(gl, CHAIN[0]);
      isNotApplied(sheet, "the initial minification filter needs mipmaps", CHAIN);
    },
  },
], written);

export default [...shapes, ...lastLevels, ...formats, ...orders, ...changes, ...incomplete, ...filters];
