/** A driver shares VRAM out by itself. Whatever the order of uploads and deletions, no two textures may overlap. */
import { table } from "../../../table.ts";
import { nthColor } from "../../support/colors.ts";
import { type Image, solid } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { samples } from "../../support/sampling.ts";
import { CELL, onSheet } from "../../support/sheet.ts";
import { newTexture, upload, useTexture } from "../../support/textures.ts";

type Size = readonly [width: number, height: number];

/** From 128 bytes to 8 KiB, on both sides of VRAM's pages of 2 KiB. */
const SIZES: Size[] = [[8, 8], [32, 32], [16, 8], [64, 32], [16, 16], [32, 16], [64, 64]];
const SMALL = SIZES.filter(([width, height]) => width * height < 32 * 32);
const NAMES = range(16).map((n) => n + 1);

export default table("pvr/texture/memory", { clauses: ["gldc/driver/texture-pictures"] }, [
  { id: "small", sizes: SMALL, replace: "nothing" },
  { id: "mixed", sizes: SIZES, replace: "nothing" },
  { id: "small-into-gaps", sizes: SMALL, replace: "by deleting" },
  { id: "mixed-into-gaps", sizes: SIZES, replace: "by deleting" },
  { id: "mixed-resized", sizes: SIZES, replace: "by uploading" },
], ({ sizes, replace }) =>
  onSheet((gl, sheet) => {
    const replaced = replace === "nothing" ? [] : NAMES.filter((name) => name % 3 !== 1);
    const imageOf = (name: number, again: boolean): Image => {
      const n = again ? 2 * name + 1 : name;
      return solid(...sizes[n % sizes.length], nthColor(n));
    };
    for (const name of NAMES) useTexture(gl, imageOf(name, false), "GL_RGB", name);
    if (replace === "by deleting") gl.glDeleteTextures(replaced.length, replaced);
    for (const name of replaced.toReversed()) {
      if (replace === "by deleting") newTexture(gl, name);
      else gl.glBindTexture("GL_TEXTURE_2D", name);
      upload(gl, imageOf(name, true));
    }
    for (const name of NAMES) {
      const { width, height, at } = imageOf(name, replaced.includes(name));
      // Around the corner, which takes in the first and the last texels in memory.
      const s = CELL / 2 / width, t = CELL / 2 / height;
      gl.glBindTexture("GL_TEXTURE_2D", name);
      samples(sheet, `texture ${name}, of ${width}x${height}, has its own texels`, () => at(0, 0), [
        -s,
        -t,
        s,
        t,
      ]);
    }
  }));
