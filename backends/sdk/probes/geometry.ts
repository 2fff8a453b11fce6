/** Probes for transformation, clipping and rasterization. */
import type { Numeric, SceneBuilder } from "../../scene/builder.ts";
import {
  atPixel,
  blend,
  DEPTH_TESTING,
  drawn,
  GREEN,
  perspective,
  plainQuad,
  primitive,
  project,
  quad,
  RED,
  SIDE,
} from "./drawing.ts";
import { ahead, between, type Probe, resultProbe, type Step, switchProbe, type Way } from "./probe.ts";

/** The identity with one element changed. Elements are counted down the columns. */
function identityWith(element: number, value: number): number[] {
  return Array.from({ length: 16 }, (_, i) => i === element ? value : Number(i % 5 === 0));
}

const X_FROM_Y = 4, W_FROM_X = 3, W_FROM_Y = 7, W_FROM_W = 15;

const modelview = (element: number, value: number): Way =>
  ahead((gl) => gl.glLoadMatrixf(identityWith(element, value)), plainQuad);

const projection = (element: number, value: number): Way =>
  ahead((gl) => project(gl, () => gl.glLoadMatrixf(identityWith(element, value))), plainQuad);

const clippedBy = (plane: Numeric, equation: number[]): Way =>
  ahead((gl) => {
    gl.glClipPlane(plane, equation);
    gl.glEnable(plane);
  }, plainQuad);

const slantedLine: Step = (gl) => primitive(gl, "GL_LINES", [[-0.8, -0.5], [0.8, 0.2]]);
const slantedTriangle: Step = (gl) => primitive(gl, "GL_TRIANGLES", [[-0.8, -0.5], [0.8, 0.2], [0.1, 0.9]]);
const largePoint: Step = (gl) => {
  gl.glPointSize(9);
  primitive(gl, "GL_POINTS", [[0, 0]]);
};

const smoothed = (switchName: Numeric, draw: Step): Way =>
  between(blend, (gl) => gl.glEnable(switchName), draw);

const stippledLine = (factor: number, pattern: number): Way =>
  ahead((gl) => {
    gl.glLineStipple(factor, pattern);
    gl.glEnable("GL_LINE_STIPPLE");
  }, slantedLine);

const stippledPolygon = (byte: number): Way =>
  ahead((gl) => {
    gl.glPolygonStipple(Array(128).fill(byte));
    gl.glEnable("GL_POLYGON_STIPPLE");
  }, plainQuad);

const overRed: Step = (gl) => {
  gl.glEnable("GL_DEPTH_TEST");
  quad(gl, { color: RED });
};

/** The second rectangle is as deep as the first, so the change decides which is seen. */
const tieBrokenBy = (change: Step): Way[] =>
  (["GL_LESS", "GL_LEQUAL"] as const).map((test) =>
    between(overRed, change, (gl) => {
      gl.glDepthFunc(test);
      quad(gl, { color: GREEN });
    })
  );

const offsetBy = (amount: number): Way[] =>
  tieBrokenBy((gl) => {
    gl.glPolygonOffset(amount, amount * 100);
    gl.glEnable("GL_POLYGON_OFFSET_FILL");
  });

/** A triangle with a colour at each corner. Its last corner is `distance` away, and keeps its place in the frame. */
function shadedTriangle(gl: SceneBuilder, mode: Numeric = "GL_TRIANGLES", distance = 0.5): void {
  gl.glBegin(mode);
  for (const [corner, [x, y, z]] of [[-1, -1, 0.5], [1, -1, 0.5], [0, 1, distance]].entries()) {
    gl.glColor4f(Number(corner === 0), Number(corner === 1), Number(corner === 2), 1);
    gl.glVertex3f(x * z, y * z, -z);
  }
  gl.glEnd();
}

/** By capability. */
export const GEOMETRY_PROBES = {
  "projective-modelview": resultProbe([
    modelview(W_FROM_W, 2),
    modelview(W_FROM_X, 0.5),
    (gl, on) => {
      gl.glBegin("GL_TRIANGLES");
      for (const [x, y] of [[-1, -1], [1, -1], [0, 1]]) gl.glVertex4f(x, y, -0.5, on ? 2 : 1);
      gl.glEnd();
    },
  ]),
  "general-projection": resultProbe([
    projection(X_FROM_Y, 0.5),
    projection(W_FROM_Y, 0.5),
    ahead((gl) => project(gl, () => gl.glRotatef(30, 0, 0, 1)), plainQuad),
  ]),
  "clip-planes": switchProbe([
    clippedBy("GL_CLIP_PLANE0", [1, 0, 0, 0]),
    clippedBy("GL_CLIP_PLANE1", [0, 1, 0, -2]),
  ]),
  "far-clip": resultProbe([
    (gl, on) => quad(gl, { z: on ? 1.5 : -0.5 }),
    (gl, on) => {
      perspective(gl);
      const z = on ? 8 : 1;
      primitive(gl, "GL_TRIANGLES", [[-z, -z, -z], [z, -z, -z], [0, z, -z]]);
    },
  ]),
  // Both viewports put the rectangle in the same place, and the smaller one cuts it.
  "viewport-clip": resultProbe([20, 32].map((width) => (gl, on) => {
    gl.glViewport(0, 0, on ? width : 2 * width, SIDE);
    quad(gl, { left: -1, right: on ? 3 : 1 });
  })),
  "depth-range": resultProbe([
    tieBrokenBy((gl) => gl.glDepthRange(0, 0.1))[0],
    tieBrokenBy((gl) => gl.glDepthRange(0.9, 1))[1],
  ], DEPTH_TESTING),
  "mixed-projections": resultProbe([(gl, on) => {
    overRed(gl);
    // Only the near plane differs, and it puts the second rectangle before or behind the first.
    const near = on ? 0.45 : 0.1;
    project(gl, () => gl.glFrustum(-2 * near, 2 * near, -2 * near, 2 * near, near, 4));
    quad(gl, { color: GREEN });
  }], DEPTH_TESTING),

  "exact-rasterization": resultProbe([
    (gl, on) => quad(gl, { right: atPixel(on ? 40.56 : 40.44) }),
    // A line lights a pixel when it leaves the diamond in it.
    (gl, on) => primitive(gl, "GL_LINES", [10.5, on ? 41.1 : 40.9].map((x) => [atPixel(x), atPixel(20.5)])),
  ]),
  "perspective-color": resultProbe([(gl, on) => {
    perspective(gl);
    shadedTriangle(gl, "GL_TRIANGLES", on ? 2 : 0.5);
  }]),
  "flat-shading": switchProbe(
    (["GL_TRIANGLES", "GL_TRIANGLE_STRIP"] as const).map((mode) =>
      ahead((gl) => gl.glShadeModel("GL_FLAT"), (gl) => shadedTriangle(gl, mode))
    ),
  ),
  "antialiasing": switchProbe([
    smoothed("GL_POINT_SMOOTH", largePoint),
    smoothed("GL_LINE_SMOOTH", slantedLine),
    smoothed("GL_POLYGON_SMOOTH", slantedTriangle),
  ]),
  "line-stipple": switchProbe([stippledLine(1, 0x00ff), stippledLine(2, 0)]),
  "polygon-stipple": switchProbe([stippledPolygon(0x0f), stippledPolygon(0)]),
  "polygon-mode": switchProbe([
    ahead((gl) => gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_LINE"), plainQuad),
    ahead((gl) => gl.glPolygonMode("GL_FRONT", "GL_POINT"), drawn({ color: RED })),
  ]),
  "polygon-offset": switchProbe([...offsetBy(-4), ...offsetBy(4)], DEPTH_TESTING),
} satisfies Record<string, Probe>;
