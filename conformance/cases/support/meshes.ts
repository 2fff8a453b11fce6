/** Vertices for each primitive mode, the ways to submit them, and the primitives that they make (2.6.1). */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Capability } from "../../../backends/capabilities/capabilities.ts";
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import { type Color, frameStep, gxSampleOffset, type Tolerance } from "../../expect/mod.ts";
import { type Point, primitiveAt, SIDE } from "./canvas.ts";
import type { Rgba } from "./colors.ts";
import type { Vector } from "./matrices.ts";
import { range } from "./names.ts";
import { lineShapes, pointShape, type Shader, type Shape } from "./shapes.ts";

const LADDER = [[2, 28], [3, 4], [11, 26], [13, 3], [20, 29], [22, 6], [30, 25], [31, 9]];
const STAIRS = [[3.5, 4.5], [27.5, 4.5], [27.5, 14.5], [15.5, 14.5], [15.5, 27.5], [3.5, 27.5]];

/** Window positions. Every polygon is convex and counter-clockwise, and lines run through pixel centres. */
export const OUTLINES = {
  GL_POINTS: STAIRS,
  GL_LINES: STAIRS,
  GL_LINE_STRIP: STAIRS,
  GL_LINE_LOOP: STAIRS,
  GL_TRIANGLES: [[2, 3], [17, 2], [5, 18], [29, 9], [27, 30], [11, 25]],
  GL_TRIANGLE_STRIP: LADDER.slice(0, 7),
  GL_TRIANGLE_FAN: [[15, 3], [30, 6], [27, 22], [16, 30], [5, 24], [2, 8]],
  GL_QUADS: [[2, 3], [14, 2], [13, 14], [4, 12], [17, 17], [30, 15], [28, 29], [16, 27]],
  GL_QUAD_STRIP: LADDER,
  GL_POLYGON: [[10, 2], [24, 4], [30, 18], [17, 30], [3, 20], [4, 8]],
} satisfies Record<string, Point[]>;

export type Mode = keyof typeof OUTLINES;

export const POLYGON_MODES: readonly Mode[] = [
  "GL_TRIANGLES",
  "GL_TRIANGLE_STRIP",
  "GL_TRIANGLE_FAN",
  "GL_QUADS",
  "GL_QUAD_STRIP",
  "GL_POLYGON",
];

/** The vertex indices of each primitive, in the order that decides its facing. */
export function assembled(mode: Mode, count: number): number[][] {
  const each = (primitives: number, indices: (i: number) => number[]): number[][] =>
    range(Math.max(Math.floor(primitives), 0)).map(indices);
  switch (mode) {
    case "GL_POINTS":
      return each(count, (i) => [i]);
    case "GL_LINES":
      return each(count / 2, (i) => [2 * i, 2 * i + 1]);
    case "GL_LINE_STRIP":
      return each(count - 1, (i) => [i, i + 1]);
    case "GL_LINE_LOOP":
      return each(count > 1 ? count : 0, (i) => [i, (i + 1) % count]);
    case "GL_TRIANGLES":
      return each(count / 3, (i) => [3 * i, 3 * i + 1, 3 * i + 2]);
    case "GL_TRIANGLE_STRIP":
      return each(count - 2, (i) => i % 2 ? [i + 1, i, i + 2] : [i, i + 1, i + 2]);
    case "GL_TRIANGLE_FAN":
      return each(count - 2, (i) => [0, i + 1, i + 2]);
    case "GL_QUADS":
      return each(count / 4, (i) => [4 * i, 4 * i + 1, 4 * i + 2, 4 * i + 3]);
    case "GL_QUAD_STRIP":
      return each(count / 2 - 1, (i) => [2 * i + 2, 2 * i, 2 * i + 1, 2 * i + 3]);
    case "GL_POLYGON":
      return each(count > 2 ? 1 : 0, () => range(count));
  }
}

/** The shapes that a primitive covers. `colorOf` gets the vertex whose colour flat shading would use. */
export function shapesOf(
  mode: Mode,
  points: readonly Point[],
  colorOf: (provoking: number) => Color | Shader,
): Shape[] {
  return assembled(mode, points.length).flatMap((indices) => {
    const color = colorOf(mode === "GL_POLYGON" ? 0 : indices.at(-1)!);
    const corners = indices.map((i) => points[i]);
    if (corners.length === 1) return [pointShape(corners[0], 1, color)];
    return corners.length === 2 ? lineShapes(corners[0], corners[1], 1, color) : [{ points: corners, color }];
  });
}

/** Colours that are linear in the position, so that it does not matter how a polygon is cut into triangles. */
export function gradient(x: number, y: number): Rgba {
  return [x / SIDE, y / SIDE, 1 - (x + 3 * y) / (4 * SIDE), 1];
}

/** For `gradient` between vertices on whole pixels. */
export const GRADED: Tolerance = [frameStep, gxSampleOffset(1 / SIDE)];

/** Vertices in object coordinates, with the attributes that they have. */
export interface Mesh {
  positions: readonly Vector[];
  colors?: readonly Rgba[];
  normals?: readonly Vector[];
  coordinates?: readonly Vector[];
}

/** The ways to submit a mesh, with what each needs. */
export const PATHS = {
  "immediate": [],
  "arrays": ["gl-1.1"],
  "elements": ["gl-1.1"],
  "array-element": ["gl-1.1"],
  "list": ["display-lists"],
} as const satisfies Record<string, readonly Capability[]>;

export type Path = keyof typeof PATHS;

/** Elements before the first that is drawn. */
const SKIPPED = 2;

/** Draws a mesh, and leaves no array enabled. */
export function submit(gl: SceneBuilder, path: Path, mode: EnumName, mesh: Mesh): void {
  const count = mesh.positions.length;
  if (path === "immediate") return immediate(gl, mode, mesh);
  if (path === "list") {
    gl.glGenLists(1, { returns: 1 });
    gl.glNewList(1, "GL_COMPILE");
    immediate(gl, mode, mesh);
    gl.glEndList();
    return gl.glCallList(1);
  }
  // Indexed draws find the vertices in reverse, so that ignoring the indices shows.
  const order = range(count).map((i) => path === "arrays" ? i : count - 1 - i);
  const enabled = pointAt(gl, mesh, [...range(SKIPPED).map(() => count >> 1), ...order]);
  const indices = order.map((i) => i + SKIPPED);
  if (path === "arrays") gl.glDrawArrays(mode, SKIPPED, count);
  else if (path === "elements") {
    gl.glDrawElements(mode, count, "GL_UNSIGNED_SHORT", gl.data({ u16: indices }));
  } else {
    gl.glBegin(mode);
    for (const index of indices) gl.glArrayElement(index);
    gl.glEnd();
  }
  for (const array of enabled) gl.glDisableClientState(array);
}

/**
 * Sets and enables packed arrays that hold a mesh's vertices in the given order. They are of floats, but colours
 * with alpha are bytes, since GLdc misreads four floats.
 */
export function pointAt(
  gl: SceneBuilder,
  mesh: Mesh,
  order: readonly number[] = range(mesh.positions.length),
): EnumName[] {
  const enabled: EnumName[] = [];
  const enable = (array: EnumName, values: readonly Vector[], type = "f32"): { data: string } => {
    gl.glEnableClientState(array);
    enabled.push(array);
    return gl.data({ [type]: order.flatMap((i) => values[i]) });
  };
  gl.glVertexPointer(mesh.positions[0].length, "GL_FLOAT", 0, enable("GL_VERTEX_ARRAY", mesh.positions));
  if (mesh.colors?.every((color) => color[3] === 1)) {
    gl.glColorPointer(
      3,
      "GL_FLOAT",
      0,
      enable("GL_COLOR_ARRAY", mesh.colors.map((color) => color.slice(0, 3))),
    );
  } else if (mesh.colors) {
    const bytes = mesh.colors.map((color) => color.map((channel) => Math.round(255 * channel)));
    gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 0, enable("GL_COLOR_ARRAY", bytes, "u8"));
  }
  if (mesh.normals) gl.glNormalPointer("GL_FLOAT", 0, enable("GL_NORMAL_ARRAY", mesh.normals));
  if (mesh.coordinates) {
    gl.glTexCoordPointer(2, "GL_FLOAT", 0, enable("GL_TEXTURE_COORD_ARRAY", mesh.coordinates));
  }
  return enabled;
}

function immediate(
  gl: SceneBuilder,
  mode: EnumName,
  { positions, colors, normals, coordinates }: Mesh,
): void {
  primitiveAt(gl, mode, positions, (i) => {
    if (colors) gl.glColor4f(...colors[i]);
    if (normals) gl.glNormal3f(normals[i][0], normals[i][1], normals[i][2]);
    if (coordinates) gl.glTexCoord2f(coordinates[i][0], coordinates[i][1]);
  });
}
