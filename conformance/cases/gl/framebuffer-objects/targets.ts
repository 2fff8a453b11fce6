/** Makes framebuffer objects, and shows in the window what their textures hold. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, frameStep, type Tolerance } from "../../../expect/mod.ts";
import { fillWith, SIDE, WHOLE } from "../../support/canvas.ts";
import { MINT, RED, WHITE } from "../../support/colors.ts";
import { type Image, patched, solid } from "../../support/images.ts";
import { type Sheet } from "../../support/sheet.ts";
import { STORED } from "../../support/texels.ts";
import { type Extent, fillTextured, mapped, newTexture, sampler, upload } from "../../support/textures.ts";

export const FRAMEBUFFER = "GL_FRAMEBUFFER", COLOR = "GL_COLOR_ATTACHMENT0";

/** The frame's own rounding comes twice: into the texture, and out of it. */
export const DRAWN_TWICE: Tolerance = [...STORED, frameStep];

interface Target {
  /** Of the texture and of the framebuffer. */
  name?: number;
  size?: readonly [number, number];
  format?: "GL_RGB" | "GL_RGBA";
  /** What the texture holds at first. */
  image?: Image;
}

/** Makes a texture and a framebuffer object of one name, and leaves both bound, with texturing off. */
export function attachTarget(
  gl: SceneBuilder,
  { name = 1, size = [SIDE, SIDE], format = "GL_RGBA", image }: Target = {},
): void {
  newTexture(gl, name);
  if (image) upload(gl, image, format);
  else gl.glTexImage2D("GL_TEXTURE_2D", 0, format, ...size, 0, format, "GL_UNSIGNED_BYTE", null);
  gl.glDisable("GL_TEXTURE_2D");
  gl.glGenFramebuffers(1, [name]);
  gl.glBindFramebuffer(FRAMEBUFFER, name);
  gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", name, 0);
}

/** As `attachTarget`, and binds the framebuffer again. OpenGX loses the first draw otherwise, which one case shows. */
export function newTarget(gl: SceneBuilder, target: Target = {}): void {
  attachTarget(gl, target);
  gl.glBindFramebuffer(FRAMEBUFFER, 0);
  gl.glBindFramebuffer(FRAMEBUFFER, target.name ?? 1);
}

/** A corner that no flip or turn leaves in its place. */
export const CORNER: Box = [4, 2, 10, 6];
export const MARKED = patched(
  solid(SIDE, SIDE, MINT),
  solid(CORNER[2], CORNER[3], RED),
  CORNER[0],
  CORNER[1],
);

/** Draws `MARKED` with quads alone. */
export function drawMarked(gl: SceneBuilder): void {
  fillWith(gl, MINT, WHOLE);
  fillWith(gl, RED, CORNER);
}

/** Goes back to the window, and draws a texture over a box. */
export function present(gl: SceneBuilder, name = 1, box: Box = WHOLE, extent?: Extent): void {
  gl.glBindFramebuffer(FRAMEBUFFER, 0);
  gl.glBindTexture("GL_TEXTURE_2D", name);
  gl.glEnable("GL_TEXTURE_2D");
  gl.glColor4f(...WHITE);
  fillTextured(gl, box, extent);
  gl.glDisable("GL_TEXTURE_2D");
}

export function textureHolds(sheet: Sheet, what: string, image: Image, name = 1, box: Box = WHOLE): void {
  present(sheet.gl, name, box);
  sheet.region(what, box, mapped(box, sampler(image)), DRAWN_TWICE);
}

export const LEFT: Box = [0, 0, SIDE / 2, SIDE], RIGHT: Box = [SIDE / 2, 0, SIDE / 2, SIDE];

/** The left half of a texture over the left half of the window. */
export function leftHalfHolds(sheet: Sheet, what: string, image: Image): void {
  present(sheet.gl, 1, LEFT, [0, 0, 0.5, 1]);
  sheet.region(what, LEFT, mapped(WHOLE, sampler(image)), DRAWN_TWICE);
}

export function attachRenderbuffer(
  gl: SceneBuilder,
  name: number,
  format: EnumName,
  ...points: EnumName[]
): void {
  gl.glGenRenderbuffers(1, [name]);
  gl.glBindRenderbuffer("GL_RENDERBUFFER", name);
  gl.glRenderbufferStorage("GL_RENDERBUFFER", format, SIDE, SIDE);
  for (const point of points) gl.glFramebufferRenderbuffer(FRAMEBUFFER, point, "GL_RENDERBUFFER", name);
}

export const needs = ["framebuffer-objects"] as const;
export const ATTACHMENTS = ["ext/EXT_framebuffer_object/attachments"],
  NAMES = ["ext/EXT_framebuffer_object/names"];
