/** Mipmap chains, and draws that pick one of their levels. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { nthColor } from "../../support/colors.ts";
import { type Image, solid } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { samples } from "../../support/sampling.ts";
import { CELL, type Sheet } from "../../support/sheet.ts";
import { speckled, STORED, texImage, type Upload, withoutPadding } from "../../support/texels.ts";
import { type Extent, newTexture, sampler, setFilters } from "../../support/textures.ts";

/** The images of every level, from 0 down to 1x1. */
export type Chain = Image[];

export function chainOf(
  width: number,
  height: number,
  image: (width: number, height: number, level: number) => Image,
): Chain {
  return range(Math.log2(Math.max(width, height)) + 1)
    .map((level) => image(Math.max(width >> level, 1), Math.max(height >> level, 1), level));
}

/** One colour a level, which shows the level that was chosen. */
export function flatChain(width: number, height = width): Chain {
  return chainOf(width, height, (w, h, level) => solid(w, h, nthColor(level)));
}

/** Unrelated patterns, which show whether a level's texels are all in place. */
export function speckledChain(width: number, height = width, seed = 0): Chain {
  return chainOf(width, height, (w, h, level) => speckled(w, h, 16 * seed + level));
}

/** A new texture that takes the nearest texel of the nearest level, and has no image yet. */
export function newMipmappedTexture(gl: SceneBuilder, name = 1): void {
  newTexture(gl, name);
  setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
}

export function uploadLevels(
  gl: SceneBuilder,
  chain: Chain,
  levels: readonly number[] = range(chain.length),
  how: Upload = {},
): void {
  withoutPadding(gl, (tight) => {
    for (const level of levels) texImage(gl, chain[level], { ...how, ...tight, level });
  });
}

export function useChain(gl: SceneBuilder, chain: Chain, name = 1, how: Upload = {}): void {
  newMipmappedTexture(gl, name);
  uploadLevels(gl, chain, undefined, how);
  gl.glBindTexture("GL_TEXTURE_2D", name);
}

/** A cell that is centred on the image's corner, where a pixel spans this many texels of level 0. */
export function extentAt([{ width, height }]: Chain, alongS: number, alongT = alongS): Extent {
  const s = CELL / 2 * alongS / width, t = CELL / 2 * alongT / height;
  return [-s, -t, s, t];
}

/** Draws a level at one texel a pixel, and expects its image. */
export function showsLevel(
  sheet: Sheet,
  when: string,
  chain: Chain,
  level: number,
  tolerance = STORED,
): void {
  const what = `${when}, level ${level} shows at ${2 ** level} texels a pixel`;
  samples(sheet, what, sampler(chain[level]), extentAt(chain, 2 ** level), tolerance);
}

/** Every level but the last, which has cases of its own because both OpenGX and GLdc have lost it. */
export function showsLevels(sheet: Sheet, when: string, chain: Chain, tolerance = STORED): void {
  for (const level of range(chain.length - 1)) showsLevel(sheet, when, chain, level, tolerance);
}
