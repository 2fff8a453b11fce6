/** Checks on how a texture is sampled, which the tables for filters, borders and mipmaps share. */
import type { EnumName } from "../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import { type Box, frameStep, gxSampleOffset, roundings, type Tolerance } from "../../expect/mod.ts";
import type { Sheet } from "./sheet.ts";
import { STORED } from "./texels.ts";
import { type Extent, fillTextured, type Lookup, mapped, type Wrap } from "./textures.ts";

/** For a linear filter on a `saturated` image. */
export const FILTERED: Tolerance = [frameStep, roundings(3, "a filter's weights and sums")];

/** As `FILTERED`, where the coordinates move by at most this many texels from one pixel to the next. */
export function filteredAt(texelsPerPixel: number): Tolerance {
  return [...FILTERED, gxSampleOffset(texelsPerPixel)];
}

export function setWraps(gl: SceneBuilder, s: Wrap, t: Wrap = s, target: EnumName = "GL_TEXTURE_2D"): void {
  gl.glTexParameteri(target, "GL_TEXTURE_WRAP_S", s);
  gl.glTexParameteri(target, "GL_TEXTURE_WRAP_T", t);
}

/** Draws a part of texture space over a box, or over the next cell, and expects what `lookup` finds there. */
export function samples(
  sheet: Sheet,
  what: string,
  lookup: Lookup,
  extent: Extent,
  tolerance: Tolerance = STORED,
  box: Box = sheet.cell(),
): void {
  fillTextured(sheet.gl, box, extent);
  sheet.region(what, box, mapped(box, lookup, extent), tolerance);
}

/** Fills the next cell from one pair of coordinates, so that a port's sample point plays no part. */
export function samplesAt(
  sheet: Sheet,
  what: string,
  lookup: Lookup,
  s: number,
  t: number,
  tolerance = FILTERED,
): void {
  const box = sheet.cell();
  fillTextured(sheet.gl, box, [s, t, s, t]);
  sheet.region(`${what}, at (${s}, ${t})`, box, () => lookup(s, t), tolerance);
}
