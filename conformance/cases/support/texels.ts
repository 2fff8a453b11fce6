/**
 * Texture images that fit any reasonable storage. OpenGL leaves a texture's precision to the port, so these
 * have two colours in each 4x4 block, which block compression keeps, and channels that lie far apart.
 */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Numeric, SceneBuilder } from "../../../backends/scene/builder.ts";
import { type Box, frameStep, roundings, stepOf, type Tolerance } from "../../expect/mod.ts";
import { blendByAlpha } from "./canvas.ts";
import { eachChannel, type Rgba } from "./colors.ts";
import { over } from "./fragments.ts";
import {
  type DataType,
  type Image,
  noise,
  packed,
  type PixelFormat,
  recolored,
  remembered,
} from "./images.ts";
import type { Sheet } from "./sheet.ts";
import { fillTextured, showsImage } from "./textures.ts";

/** For a texture without alpha, in any 16-bit format. */
export const STORED: Tolerance = [frameStep, stepOf([5, 5, 5], "a 16-bit texel")];

/** For a texture with alpha, in any 16-bit format. */
export const STORED_WITH_ALPHA: Tolerance = [
  frameStep,
  stepOf([4, 4, 4], "a 16-bit texel with alpha"),
  roundings(3, "modulation and blending"),
];

const BLOCK = 4;

/** Two colours a block, scattered so that no shift, flip or swap of texels goes unseen. */
function twoTone(
  width: number,
  height: number,
  seed: number,
  tone: (random: Rgba, second: boolean) => Rgba,
): Image {
  const scatter = noise(width, height, 2 * seed), blocks = noise(width, height, 2 * seed + 1);
  // Pairs of texels differ, so that even the smallest image has both colours.
  const isSecond = (x: number, y: number): boolean =>
    (scatter.at(x >> 1, height > 2 && width > 1 ? y : y >> 1)[0] > 0.5) !== ((x + y) % 2 === 0);
  const at = (x: number, y: number): Rgba =>
    tone(blocks.at(Math.floor(x / BLOCK), Math.floor(y / BLOCK)), isSecond(x, y));
  return remembered({ width, height, at });
}

/** Every texel has 0, 1/3, 2/3 and 1 in its channels, in some order. A block's two colours are complements. */
export function speckled(width: number, height: number, seed = 0): Image {
  return twoTone(width, height, seed, (random, second) => {
    const order = [0, 1, 2, 3].sort((a, b) => random[a] - random[b]);
    return eachChannel((c) => (second ? 3 - order[c] : order[c]) / 3);
  });
}

/** Channels of 0 and 1, which every format holds exactly. That leaves only a filter's own error. */
export function saturated(width: number, height: number, seed = 0): Image {
  return recolored(speckled(width, height, seed), (color) => eachChannel((c) => Math.round(color[c])));
}

/** Differs from a `speckled` image in every channel of every texel, but brings no new colour to a block. */
export function complement(image: Image): Image {
  return recolored(image, (color) => eachChannel((c) => 1 - color[c]));
}

/** How an image is handed over. It goes to level 0 as GL_RGB and unsigned bytes, unless this says otherwise. */
export interface Upload {
  level?: number;
  /** The same as `format` unless given. */
  internal?: Numeric;
  format?: PixelFormat;
  type?: DataType;
  /** The unpack alignment that is in force. */
  alignment?: number;
  /** The image includes its border. */
  border?: number;
}

export function texImage(
  gl: SceneBuilder,
  image: Image,
  how: Upload = {},
  target: EnumName = "GL_TEXTURE_2D",
): void {
  const { level = 0, format = "GL_RGB", internal = format, type = "GL_UNSIGNED_BYTE", border = 0 } = how;
  const pixels = gl.data(packed(image, format, type, how.alignment));
  if (target === "GL_TEXTURE_1D") {
    gl.glTexImage1D(target, level, internal, image.width, border, format, type, pixels);
  } else gl.glTexImage2D(target, level, internal, image.width, image.height, border, format, type, pixels);
}

export function texSubImage(gl: SceneBuilder, image: Image, x: number, y: number, how: Upload = {}): void {
  const { level = 0, format = "GL_RGB", type = "GL_UNSIGNED_BYTE" } = how;
  const pixels = gl.data(packed(image, format, type, how.alignment));
  gl.glTexSubImage2D("GL_TEXTURE_2D", level, x, y, image.width, image.height, format, type, pixels);
}

/**
 * Makes uploads whose rows would need padding at the initial alignment. Without padding, a port that ignores
 * the alignment fails the cases for that and no others.
 */
export function withoutPadding<T>(gl: SceneBuilder, upload: (how: Upload) => T): T {
  gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
  const result = upload({ alignment: 1 });
  gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 4);
  return result;
}

/** Draws the texture over a box, or over the next cell, and expects the colours of this image. */
export function shows(sheet: Sheet, what: string, image: Image, box?: Box): void {
  showsImage(sheet, what, image, STORED, box);
}

/** Draws the texture twice: as it is, for its colours, and blended, for its alpha. */
export function showsWithAlpha(sheet: Sheet, what: string, image: Image): void {
  showsImage(sheet, `${what}: its colours`, image, STORED_WITH_ALPHA);
  blendByAlpha(sheet.gl);
  showsImage(
    sheet,
    `${what}: its alpha, by blending`,
    recolored(image, (color) => over(color)),
    STORED_WITH_ALPHA,
  );
  sheet.gl.glDisable("GL_BLEND");
}

/**
 * A draw that makes a port convert and cache the texture, for a case that goes on to change it. What becomes
 * of such a draw has cases of its own, because a port that renders late would otherwise fail them all.
 */
export function drawUnchecked(sheet: Sheet): void {
  fillTextured(sheet.gl, sheet.cell());
}
