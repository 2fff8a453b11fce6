/** Projections, and quads at known depths under them. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Box } from "../../../expect/mod.ts";
import { corners, type Draw, primitiveAt, setProjection, toClip, WHOLE } from "../../support/canvas.ts";
import type { Rgba } from "../../support/colors.ts";
import { dot } from "../../support/matrices.ts";
import { cornerCoordinates } from "../../support/textures.ts";

/** A projection, and where in eye space a point of the canvas has a given depth from 0 to 1. */
export interface View {
  use: Draw;
  eye(x: number, y: number, depth: number): number[];
}

export const orthographic = (near: number, far: number): View => ({
  use: (gl) => setProjection(gl, () => gl.glOrtho(-1, 1, -1, 1, near, far)),
  eye: (x, y, depth) => [x, y, -near - depth * (far - near)],
});

export const perspective = (near: number, far: number): View => ({
  use: (gl) => setProjection(gl, () => gl.glFrustum(-near, near, -near, near, near, far)),
  eye(x, y, depth) {
    const distance = near * far / (far - depth * (far - near));
    return [x * distance, y * distance, -distance];
  },
});

/** The columns of a rotation. */
type Axes = readonly (readonly [number, number, number])[];

export const UNTURNED: Axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
export const YAWED: Axes = [[0.96, 0, 0.28], [0, 1, 0], [-0.28, 0, 0.96]];
export const PITCHED: Axes = [[1, 0, 0], [0, 0.96, 0.28], [0, -0.28, 0.96]];
export const ASKEW: Axes = [[0.6, 0, 0.8], [0.48, 0.8, -0.36], [-0.64, 0.6, 0.48]];

function multiplied(view: View, matrix: readonly number[]): Draw {
  return (gl) => {
    view.use(gl);
    gl.glMatrixMode("GL_PROJECTION");
    gl.glMultMatrixf(matrix);
    gl.glMatrixMode("GL_MODELVIEW");
  };
}

/** The same view, with the camera turned and moved back inside the projection matrix. */
export function turned(view: View, axes: Axes, back: number): View {
  return {
    use: multiplied(view, [...axes.flatMap((axis) => [...axis, 0]), 0, 0, -back, 1]),
    eye(...at) {
      const [x, y, z] = view.eye(...at);
      return axes.map((axis) => dot(axis, [x, y, z + back]));
    },
  };
}

/** The same view, with every clip coordinate doubled. */
export function doubled(view: View): View {
  return { use: multiplied(view, [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2]), eye: view.eye };
}

/** A quad whose depth runs from its left edge to its right, with a texture once over it. */
export function sheet(
  gl: SceneBuilder,
  view: View,
  color: Rgba,
  [left, right]: readonly number[],
  box: Box = WHOLE,
): void {
  view.use(gl);
  gl.glColor4f(...color);
  primitiveAt(
    gl,
    "GL_QUADS",
    corners(box).map((corner, n) => {
      const [x, y] = toClip(corner);
      return view.eye(x, y, n === 1 || n === 2 ? right : left);
    }),
    (n) => gl.glTexCoord2f(...cornerCoordinates()[n]),
  );
}

export const FLAT = orthographic(-2, 5), DEEP = perspective(1, 10), DEEPER = perspective(0.5, 80);
