/** Sets up textures, draws with them, and samples them as sections 3.8.1 and 3.8.2 say. */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Port } from "../../../backends/backend.ts";
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import {
  alphaTexelStep,
  type Box,
  type Formula,
  frameStep,
  opaqueTexelStep,
  roundings,
  type Tolerance,
} from "../../expect/mod.ts";
import { corners, primitive } from "./canvas.ts";
import { clamp, mix, type Rgba, WHITE } from "./colors.ts";
import { type Image, packed, solid } from "./images.ts";
import type { Sheet } from "./sheet.ts";

/** For a texture without alpha. */
export const TEXTURED: Tolerance = [frameStep, opaqueTexelStep];

/** For a texture with alpha that is blended over the background: a step of its colour, and one of its alpha. */
export const TEXTURED_AND_BLENDED: Tolerance = [
  frameStep,
  alphaTexelStep,
  roundings(3, "modulation and blending"),
];

/** The coordinates at a box's bottom left and top right corners. */
export type Extent = readonly [s0: number, t0: number, s1: number, t1: number];

const ONCE: Extent = [0, 0, 1, 1];

/** Uploads one level of the bound texture as unsigned bytes. */
export function upload(
  gl: SceneBuilder,
  image: Image,
  format: "GL_RGB" | "GL_RGBA" = "GL_RGB",
  level = 0,
): void {
  const pixels = gl.data(packed(image, format));
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    level,
    format,
    image.width,
    image.height,
    0,
    format,
    "GL_UNSIGNED_BYTE",
    pixels,
  );
}

export function setFilters(
  gl: SceneBuilder,
  min: EnumName,
  mag: EnumName = min,
  target: EnumName = "GL_TEXTURE_2D",
): void {
  gl.glTexParameteri(target, "GL_TEXTURE_MIN_FILTER", min);
  gl.glTexParameteri(target, "GL_TEXTURE_MAG_FILTER", mag);
}

/** Makes and binds a texture object with nearest filters and no image, and enables texturing. */
export function newTexture(gl: SceneBuilder, name = 1): void {
  gl.glGenTextures(1, [name]);
  gl.glBindTexture("GL_TEXTURE_2D", name);
  setFilters(gl, "GL_NEAREST");
  gl.glEnable("GL_TEXTURE_2D");
}

/**
 * A new texture with an image. It is bound again after the upload, because early OpenGX needs that, and
 * one case for that fault says more than hundreds.
 */
export function useTexture(
  gl: SceneBuilder,
  image: Image,
  format: "GL_RGB" | "GL_RGBA" = "GL_RGB",
  name = 1,
): void {
  newTexture(gl, name);
  upload(gl, image, format);
  gl.glBindTexture("GL_TEXTURE_2D", name);
}

/** A name that no case uses for a texture of its own. */
const WHITE_TEXTURE = 99;

/**
 * For a case that needs the vertices' alpha to reach blending or the alpha test. GLdc drops it from untextured
 * draws, so on the PVR they get a white texture. The cases under `untextured-alpha` are for that fault.
 */
export function carryAlpha(gl: SceneBuilder, port: Port): void {
  if (port === "pvr") useTexture(gl, solid(8, 8, WHITE), "GL_RGB", WHITE_TEXTURE);
}

/** The texture coordinates of `corners`. */
export function cornerCoordinates([s0, t0, s1, t1]: Extent = ONCE): [number, number][] {
  return [[s0, t0], [s1, t0], [s1, t1], [s0, t1]];
}

export function fillTextured(gl: SceneBuilder, box: Box, extent: Extent = ONCE, z = 0): void {
  const coordinates = cornerCoordinates(extent);
  primitive(gl, "GL_QUADS", corners(box, z), (i) => gl.glTexCoord2f(...coordinates[i]));
}

/** A colour for a pair of texture coordinates, or nothing where OpenGL leaves room. */
export type Lookup = (s: number, t: number) => Rgba | undefined;

/** What `fillTextured` draws. */
export function mapped(
  [left, bottom, width, height]: Box,
  lookup: Lookup,
  [s0, t0, s1, t1]: Extent = ONCE,
): Formula {
  return (x, y) =>
    lookup(s0 + (s1 - s0) * (x + 0.5 - left) / width, t0 + (t1 - t0) * (y + 0.5 - bottom) / height);
}

/** Draws the texture once over the next cell, or over a given box, and expects this image. */
export function showsImage(
  sheet: Sheet,
  what: string,
  image: Image,
  tolerance: Tolerance = TEXTURED,
  box: Box = sheet.cell(),
): void {
  fillTextured(sheet.gl, box);
  sheet.region(what, box, mapped(box, sampler(image)), tolerance);
}

export type Wrap = "GL_REPEAT" | "GL_CLAMP" | "GL_CLAMP_TO_EDGE";

export interface Sampling {
  filter?: "GL_NEAREST" | "GL_LINEAR";
  wrapS?: Wrap;
  wrapT?: Wrap;
  /** The texels around the image. Without it, pixels that they reach are left out. */
  border?: (i: number, j: number) => Rgba;
}

/** In texels. A nearest sample this close to a texel's edge may fall on either side. */
const TEXEL_MARGIN = 0.12;

export function sampler(image: Image, sampling: Sampling = {}): Lookup {
  const { filter = "GL_NEAREST", wrapS = "GL_REPEAT", wrapT = "GL_REPEAT", border } = sampling;
  const { width, height } = image;
  const texel = (column: number, row: number): Rgba | undefined => {
    const i = wrapIndex(column, width, wrapS), j = wrapIndex(row, height, wrapT);
    return i >= 0 && j >= 0 && i < width && j < height ? image.at(i, j) : border?.(i, j);
  };
  if (filter === "GL_NEAREST") {
    return (s, t) => {
      const i = nearestIndex(s, width, wrapS), j = nearestIndex(t, height, wrapT);
      return i === undefined || j === undefined ? undefined : texel(i, j);
    };
  }
  return (s, t) => {
    const u = (wrapS === "GL_REPEAT" ? s : clamp(s)) * width - 0.5;
    const v = (wrapT === "GL_REPEAT" ? t : clamp(t)) * height - 0.5;
    const i = Math.floor(u), j = Math.floor(v);
    const a = texel(i, j), b = texel(i + 1, j), c = texel(i, j + 1), d = texel(i + 1, j + 1);
    return a && b && c && d && mix(mix(a, b, u - i), mix(c, d, u - i), v - j);
  };
}

function wrapIndex(index: number, size: number, wrap: Wrap): number {
  if (wrap === "GL_REPEAT") return (index % size + size) % size;
  return wrap === "GL_CLAMP" ? index : clamp(index, 0, size - 1);
}

function nearestIndex(coordinate: number, size: number, wrap: Wrap): number | undefined {
  const u = wrap === "GL_REPEAT" ? coordinate * size : clamp(coordinate * size, 0.5, size - 0.5);
  return size > 1 && Math.abs(u - Math.round(u)) < TEXEL_MARGIN ? undefined : Math.floor(u);
}
