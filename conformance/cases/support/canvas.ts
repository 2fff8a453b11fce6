/**
 * The frame that general cases draw on, and the few ordinary calls that they draw with. Positions are
 * window coordinates, which these helpers turn into clip coordinates, so the matrices stay the identity.
 */
import type { EnumName } from "../../../backends/api/api.ts";
import { buildScene, type SceneBuilder } from "../../../backends/scene/builder.ts";
import type { Scene } from "../../../backends/scene/scene.ts";
import type { Box } from "../../expect/mod.ts";
import { BACKGROUND, type Rgba } from "./colors.ts";

/** Window x and y, and perhaps a normalized device z, which is 0 otherwise. */
export type Point = readonly number[];

/** Some calls. */
export type Draw = (gl: SceneBuilder) => void;

/** Pixels along each side of the canvas: one tile of the PVR. */
export const SIDE = 32;

/** All of the canvas. */
export const WHOLE: Box = [0, 0, SIDE, SIDE];

/** A scene that clears colour and depth, then draws. */
export function canvas(draw: Draw, size: readonly [number, number] = [SIDE, SIDE]): Scene {
  return buildScene(size, (gl) => {
    gl.glClearColor(...BACKGROUND);
    gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
    draw(gl);
  });
}

/** The normalized device coordinates of a point on the canvas. */
export function toClip(point: Point): [number, number, number] {
  return [2 * point[0] / SIDE - 1, 2 * point[1] / SIDE - 1, point[2] ?? 0];
}

/** A box's corners, counter-clockwise from the bottom left. */
export function corners([x, y, width, height]: Box, z = 0): Point[] {
  return [[x, y, z], [x + width, y, z], [x + width, y + height, z], [x, y + height, z]];
}

/** One primitive through glBegin. `before` sets each vertex's attributes. */
export function primitive(
  gl: SceneBuilder,
  mode: EnumName,
  points: readonly Point[],
  before?: (index: number) => void,
): void {
  primitiveAt(gl, mode, points.map(toClip), before);
}

/** As `primitive`, for vertices in object coordinates. */
export function primitiveAt(
  gl: SceneBuilder,
  mode: EnumName,
  vertices: readonly Point[],
  before?: (index: number) => void,
): void {
  gl.glBegin(mode);
  for (let index = 0; index < vertices.length; index++) {
    const vertex = vertices[index];
    before?.(index);
    gl.glVertex3f(vertex[0], vertex[1], vertex[2] ?? 0);
  }
  gl.glEnd();
}

/** A counter-clockwise quad over a box, in the current colour. */
export function fill(gl: SceneBuilder, box: Box, z = 0): void {
  primitive(gl, "GL_QUADS", corners(box, z));
}

/** Sets the current colour, then fills a box. */
export function fillWith(gl: SceneBuilder, color: Rgba, box: Box, z = 0): void {
  gl.glColor4f(...color);
  fill(gl, box, z);
}

/** Makes glVertex take window coordinates, for calls that take integers. */
export function usePixelCoordinates(gl: SceneBuilder): void {
  setProjection(gl, () => gl.glOrtho(0, SIDE, 0, SIDE, -8, 8));
}

/** Replaces the projection with what `multiply` makes of the identity, and goes back to the modelview. */
export function setProjection(gl: SceneBuilder, multiply: () => void): void {
  gl.glMatrixMode("GL_PROJECTION");
  gl.glLoadIdentity();
  multiply();
  gl.glMatrixMode("GL_MODELVIEW");
}

/** Turns on the blending that makes a fragment's alpha visible. */
export function blendByAlpha(gl: SceneBuilder): void {
  gl.glEnable("GL_BLEND");
  gl.glBlendFunc("GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA");
}

export function setEnabled(gl: SceneBuilder, cap: EnumName, on: boolean): void {
  if (on) gl.glEnable(cap);
  else gl.glDisable(cap);
}
