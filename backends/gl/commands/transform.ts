/** Matrices, the viewport and clip planes. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import { MAX_SCENE_SIDE } from "../../scene/limits.ts";
import type { GLContext } from "../context.ts";
import { checkEnumRange, checkSize, checkValue, lookUpEnum, pop, push } from "../errors.ts";
import {
  frustum,
  IDENTITY,
  type Matrix,
  multiply,
  ortho,
  rotation,
  scaling,
  transformPlane,
  translation,
  transpose,
} from "../matrix.ts";
import { clamp } from "../numbers.ts";
import { Dirty } from "../state/dirty.ts";
import type { GLState } from "../state/state.ts";
import { MATRIX_NAMES } from "../state/units.ts";
import { type Commands, family, writeAnswer } from "./command.ts";

export const MAX_VIEWPORT_SIDE: number = 4 * MAX_SCENE_SIDE;

/** By matrix mode. `depth` counts the top too. */
export const MATRIX_STACKS = {
  [GL.MODELVIEW]: { name: "modelview", depth: 32, dirty: Dirty.Modelview },
  [GL.PROJECTION]: { name: "projection", depth: 32, dirty: Dirty.Projection },
  [GL.TEXTURE]: { name: "texture", depth: 10, dirty: Dirty.TextureMatrix },
} as const;

type Bounds = [left: number, right: number, bottom: number, top: number, near: number, far: number];

function currentStack(
  { state }: GLContext,
): { name: keyof GLState["matrices"]; depth: number; dirty: number } {
  const stack = MATRIX_STACKS[state.transform.matrixMode as keyof typeof MATRIX_STACKS];
  return stack.name === "texture" ? { ...stack, name: MATRIX_NAMES[state.activeUnit] } : stack;
}

function load(gl: GLContext, matrix: Matrix): void {
  const { name, dirty } = currentStack(gl);
  gl.state.matrices[name] = matrix;
  gl.dirty |= dirty;
}

function apply(gl: GLContext, matrix: ArrayLike<number>): void {
  load(gl, multiply(gl.state.matrices[currentStack(gl).name], matrix));
}

function checkVolume([left, right, bottom, top, near, far]: Bounds): void {
  checkValue(left !== right && bottom !== top && near !== far, "the view volume is flat");
}

function clipPlaneIndex(plane: number): number {
  return checkEnumRange("clip plane", plane, GL.CLIP_PLANE0, GL.CLIP_PLANE5);
}

function setDepthRange(gl: GLContext, near: number, far: number): void {
  Object.assign(gl.state.viewport, { near: clamp(near), far: clamp(far) });
  gl.dirty |= Dirty.Viewport;
}

export const TRANSFORM_COMMANDS: Commands = {
  glMatrixMode(gl, mode: number): void {
    lookUpEnum("matrix mode", mode, MATRIX_STACKS);
    gl.state.transform.matrixMode = mode;
  },
  glLoadIdentity: (gl) => load(gl, IDENTITY),
  ...family("glLoadMatrix", () => (gl, m: NumberArray) => load(gl, [...m.subarray(0, 16)])),
  ...family("glMultMatrix", () => (gl, m: NumberArray) => apply(gl, [...m])),
  ...family("glLoadTransposeMatrix", () => (gl, m: NumberArray) => load(gl, transpose([...m]))),
  ...family("glMultTransposeMatrix", () => (gl, m: NumberArray) => apply(gl, transpose([...m]))),
  ...family(
    "glRotate",
    () => (gl, angle: number, x: number, y: number, z: number) => apply(gl, rotation(angle, x, y, z)),
  ),
  ...family("glScale", () => (gl, x: number, y: number, z: number) => apply(gl, scaling(x, y, z))),
  ...family("glTranslate", () => (gl, x: number, y: number, z: number) => apply(gl, translation(x, y, z))),
  glFrustum(gl, ...bounds: Bounds): void {
    checkVolume(bounds);
    checkValue(bounds[4] > 0 && bounds[5] > 0, "near and far must be positive");
    apply(gl, frustum(...bounds));
  },
  glOrtho(gl, ...bounds: Bounds): void {
    checkVolume(bounds);
    apply(gl, ortho(...bounds));
  },
  glPushMatrix(gl): void {
    const { name, depth } = currentStack(gl);
    push(name, gl.matrixStacks[name], depth - 1, gl.state.matrices[name]);
  },
  glPopMatrix(gl): void {
    const { name } = currentStack(gl);
    load(gl, pop(name, gl.matrixStacks[name]));
  },

  glViewport(gl, x: number, y: number, width: number, height: number): void {
    checkSize(width, height);
    Object.assign(gl.state.viewport, {
      x,
      y,
      width: Math.min(width, MAX_VIEWPORT_SIDE),
      height: Math.min(height, MAX_VIEWPORT_SIDE),
    });
    gl.dirty |= Dirty.Viewport;
  },
  glDepthRange: setDepthRange,
  glDepthRangef: setDepthRange,

  glClipPlane(gl, plane: number, equation: NumberArray): void {
    gl.state.transform.clipPlanes[clipPlaneIndex(plane)] = transformPlane(gl.state.matrices.modelview, [
      ...equation,
    ]);
    gl.dirty |= Dirty.ClipPlanes;
  },
  glGetClipPlane(gl, plane: number, out: NumberArray): void {
    writeAnswer(gl.state.transform.clipPlanes[clipPlaneIndex(plane)], GL.DOUBLE, out);
  },
};
