/** What the probes draw, in the calls that every driver is likeliest to get right. */
import type { Numeric, SceneBuilder } from "../../scene/builder.ts";
import { ahead, type Step, type Way } from "./probe.ts";

/** A probe's frame is two of the PVR's tiles wide and high. */
export const SIDE = 64;

/** Red, green, blue and alpha, from 0 to 1. */
export type Color = readonly [number, number, number, number];

export const WHITE: Color = [1, 1, 1, 1];
export const RED: Color = [1, 0, 0, 1];
export const GREEN: Color = [0, 1, 0, 1];
export const BLACK: Color = [0, 0, 0, 1];
export const HALF_CLEAR: Color = [1, 0.5, 0, 0.5];

/** A rectangle in clip coordinates, which are also the eye's while the matrices are as they start. */
export interface Quad {
  color?: Color;
  left?: number;
  right?: number;
  z?: number;
  /** The texture coordinates run from 0 to this. */
  repeats?: number;
  /** The length of the normal, which points at the viewer. Without it there is no normal. */
  normal?: number;
  /** Gives a vertex more attributes. `s` and `t` are 0 or 1. */
  atCorner?(s: number, t: number): void;
}

const HALF_SIDE = 0.75;
const CORNERS = [[0, 0], [1, 0], [1, 1], [0, 0], [1, 1], [0, 1]];

/** Draws a rectangle as two triangles that face the viewer, with every attribute at every vertex. */
export function quad(gl: SceneBuilder, shape: Quad = {}): void {
  const { color = WHITE, left = -HALF_SIDE, right = HALF_SIDE, z = -0.5, repeats, normal } = shape;
  gl.glBegin("GL_TRIANGLES");
  for (const [s, t] of CORNERS) {
    gl.glColor4f(...color);
    if (normal) gl.glNormal3f(0, 0, normal);
    if (repeats) gl.glTexCoord2f(s * repeats, t * repeats);
    shape.atCorner?.(s, t);
    gl.glVertex3f(s ? right : left, t ? HALF_SIDE : -HALF_SIDE, z);
  }
  gl.glEnd();
}

/** A step that draws a rectangle. */
export const drawn = (shape: Quad): Step => (gl) => quad(gl, shape);

export const plainQuad: Step = drawn({});
export const texturedQuad: Step = drawn({ repeats: 1 });
export const litQuad: Step = drawn({ normal: 1 });

/** Draws a primitive with vertices in the current colour. */
export function primitive(gl: SceneBuilder, mode: Numeric, points: readonly (readonly number[])[]): void {
  gl.glBegin(mode);
  for (const [x, y, z = -0.5] of points) gl.glVertex3f(x, y, z);
  gl.glEnd();
}

/** The three corners of a triangle, for a vertex array. */
export const TRIANGLE: readonly number[] = [-0.75, -0.75, -0.5, 0.75, -0.5, -0.5, 0, 0.75, -0.5];

/** Draws the triangle from a vertex array. */
export function arrayTriangle(gl: SceneBuilder): void {
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: [...TRIANGLE] }));
  gl.glDrawArrays("GL_TRIANGLES", 0, 3);
}

export const clear: Step = (gl) => gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");

/** The clip coordinate of a window coordinate. */
export const atPixel = (pixels: number): number => 2 * pixels / SIDE - 1;

/** Opaque RGBA bytes, all of one colour or else in a pattern that has no symmetry. */
export function texels(count: number, color?: Color): number[] {
  return Array.from(
    { length: count },
    (_, i) =>
      color?.map((value) => Math.round(value * 255)) ?? [i * 37 % 256, i * 101 % 256, i * 11 % 256, 255],
  ).flat();
}

/** Uploads one level of the bound texture. */
export function image(gl: SceneBuilder, width: number, height: number, color?: Color, level = 0): void {
  const bytes = texels(width * height, color);
  gl.glTexImage2D("GL_TEXTURE_2D", level, "GL_RGBA", width, height, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", bytes);
}

/** Sets a parameter of the bound texture. */
export function parameter(gl: SceneBuilder, name: Numeric, value: Numeric): void {
  gl.glTexParameteri("GL_TEXTURE_2D", name, value);
}

/** Makes a texture, lets `upload` fill it, and turns texturing on. */
export function texture(gl: SceneBuilder, upload: Step = () => image(gl, 8, 8), name = 1): void {
  gl.glGenTextures(1, [name]);
  gl.glBindTexture("GL_TEXTURE_2D", name);
  parameter(gl, "GL_TEXTURE_MIN_FILTER", "GL_NEAREST");
  parameter(gl, "GL_TEXTURE_MAG_FILTER", "GL_NEAREST");
  upload(gl);
  // Some drivers load a texture only when it is bound.
  gl.glBindTexture("GL_TEXTURE_2D", name);
  gl.glEnable("GL_TEXTURE_2D");
}

/** A way that draws a texture which `upload` fills in two ways. */
export function uploaded(upload: Way, shape: Quad = { repeats: 1 }): Way {
  return (gl, on) => {
    texture(gl, () => upload(gl, on));
    quad(gl, shape);
  };
}

/** Turns on a light in front of the rectangle, and no others. */
export function lamp(gl: SceneBuilder, light: Numeric = "GL_LIGHT0"): void {
  gl.glEnable("GL_LIGHTING");
  gl.glEnable(light);
  gl.glLightfv(light, "GL_DIFFUSE", [0.6, 0.6, 0.6, 1]);
  gl.glLightfv(light, "GL_POSITION", [0, 0, 3, 1]);
}

/** Turns blending by alpha on. */
export function blend(gl: SceneBuilder): void {
  gl.glEnable("GL_BLEND");
  gl.glBlendFunc("GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA");
}

/** Multiplies the projection by whatever `write` gives it. */
export function project(gl: SceneBuilder, write: Step): void {
  gl.glMatrixMode("GL_PROJECTION");
  write(gl);
  gl.glMatrixMode("GL_MODELVIEW");
}

/** A view in which the rectangle at its usual depth is still in sight. */
export const perspective: Step = (gl) => project(gl, () => gl.glFrustum(-0.5, 0.5, -0.5, 0.5, 0.25, 4));

/** The premise of every probe. */
export const DRAWING: Way = (gl, on) => quad(gl, { color: on ? RED : GREEN });

export const TEXTURING: Way = uploaded((gl, on) => image(gl, 8, 8, on ? RED : GREEN));

export const LIGHTING: Way = (gl, on) => {
  lamp(gl);
  gl.glLightfv("GL_LIGHT0", "GL_DIFFUSE", on ? RED : GREEN);
  litQuad(gl);
};

export const BLENDING: Way = ahead(blend, drawn({ color: HALF_CLEAR }));

export const DEPTH_TESTING: Way = (gl, on) => {
  gl.glEnable("GL_DEPTH_TEST");
  quad(gl, { color: RED });
  quad(gl, { color: GREEN, z: on ? -0.75 : -0.25 });
};
