/** The article's 32-byte vertex, and the five ways to submit the same vertices. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { offsetBy, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../backends/scene/scene.ts";
import { type Formula, frameStep, roundings, sampleOffset, type Tolerance } from "../../../expect/mod.ts";
import { type Point, toClip } from "../../support/canvas.ts";
import { nthColor, type Rgba } from "../../support/colors.ts";
import { interpolated, painted } from "../../support/shapes.ts";
import { float, packedColor, VERTEX, VERTEX_EOL } from "./words.ts";

export interface FastVertex {
  /** In object coordinates. */
  position: readonly number[];
  uv: readonly number[];
  color: Rgba;
  /** As the mode needs them, unless given. */
  flags?: number;
  pad?: number;
}

export const STRIP = "GL_TRIANGLE_STRIP", TRIANGLES = "GL_TRIANGLES";
export type Mode = typeof STRIP | typeof TRIANGLES;

export const PATHS = ["immediate", "arrays", "indexed", "fast", "direct"] as const;
export type Path = (typeof PATHS)[number];

/** The vertices as the article's structure. */
export function fastBytes(mode: EnumName, vertices: readonly FastVertex[]): Uint32Array {
  return Uint32Array.from(vertices.flatMap(({ position, uv, color, flags, pad = 0 }, n) => {
    const ends = mode === "GL_TRIANGLES" ? n % 3 === 2 : n === vertices.length - 1;
    return [
      flags ?? (ends ? VERTEX_EOL : VERTEX),
      ...position.map(float),
      ...uv.map(float),
      packedColor(color),
      pad,
    ];
  }));
}

export function enableArrays(gl: SceneBuilder): void {
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glEnableClientState("GL_TEXTURE_COORD_ARRAY");
  gl.glEnableClientState("GL_COLOR_ARRAY");
}

/** The article's three pointer calls. */
export function pointAt(gl: SceneBuilder, vertices: DataPointer): void {
  enableArrays(gl);
  gl.glVertexPointer(3, "GL_FLOAT", 32, offsetBy(vertices, 4));
  gl.glTexCoordPointer(2, "GL_FLOAT", 32, offsetBy(vertices, 16));
  gl.glColorPointer("GL_BGRA", "GL_UNSIGNED_BYTE", 32, offsetBy(vertices, 24));
}

/** Reserves, sets the pointers and writes the vertices. Gives the program's pointer. */
export function fillReservation(
  gl: SceneBuilder,
  mode: EnumName,
  vertices: readonly FastVertex[],
): DataPointer {
  const pointer = gl.data(new Uint8Array(32 * vertices.length));
  gl.glDirectBufferReserve_INTERNAL_KOS(vertices.length, pointer, mode);
  pointAt(gl, pointer);
  gl.memcpy(pointer, gl.data(fastBytes(mode, vertices)), 32 * vertices.length);
  return pointer;
}

function separateArrays(gl: SceneBuilder, vertices: readonly FastVertex[]): void {
  enableArrays(gl);
  gl.glVertexPointer(
    3,
    "GL_FLOAT",
    0,
    gl.data(Float32Array.from(vertices.flatMap(({ position }) => position))),
  );
  gl.glTexCoordPointer(2, "GL_FLOAT", 0, gl.data(Float32Array.from(vertices.flatMap(({ uv }) => uv))));
  const bytes = vertices.flatMap(({ color }) => color.map((channel) => Math.round(255 * channel)));
  gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 0, gl.data(Uint8Array.from(bytes)));
}

/** Draws the vertices on one path. */
export function submit(gl: SceneBuilder, path: Path, mode: EnumName, vertices: readonly FastVertex[]): void {
  const count = vertices.length;
  switch (path) {
    case "immediate":
      gl.glBegin(mode);
      for (const { position: [x, y, z], uv: [u, v], color } of vertices) {
        gl.glColor4f(...color);
        gl.glTexCoord2f(u, v);
        gl.glVertex3f(x, y, z);
      }
      return gl.glEnd();
    case "arrays":
      separateArrays(gl, vertices);
      return gl.glDrawArrays(mode, 0, count);
    case "indexed":
      // Backwards, after an element that no index names.
      separateArrays(gl, [vertices[0], ...vertices.toReversed()]);
      return gl.glDrawElements(
        mode,
        count,
        "GL_UNSIGNED_SHORT",
        gl.data({ u16: vertices.map((_, n) => count - n) }),
      );
    case "fast":
      pointAt(gl, gl.data(fastBytes(mode, vertices)));
      return gl.glDrawArrays(mode, 0, count);
    case "direct":
      gl.glEnable("GL_DIRECT_BUFFER_KOS");
      fillReservation(gl, mode, vertices);
      gl.glDrawArrays(mode, 0, count);
      return gl.glDisable("GL_DIRECT_BUFFER_KOS");
  }
}

/** The triangles that a mode makes of some items, each in its winding. */
export function trianglesOf<T>(mode: Mode, items: readonly T[]): T[][] {
  return items.flatMap((item, n) => {
    if (mode === "GL_TRIANGLES") return n % 3 === 2 ? [items.slice(n - 2, n + 1)] : [];
    return n < 2 ? [] : [[items[n - 2 + n % 2], items[n - 1 - n % 2], item]];
  });
}

/** A vertex on the canvas, which remembers its window coordinates. */
export interface CanvasVertex extends FastVertex {
  at: Point;
}

/**
 * A ribbon across the canvas. As a strip it is counter-clockwise, and no two of its vertices are alike.
 * Its z rises by `slope`. GLdc bends colours on a slope without perspective, so most cases have none.
 */
export function ribbon(count: number, slope = 0): CanvasVertex[] {
  return Array.from({ length: count }, (_, n) => {
    const along = n / Math.max(count - 1, 1),
      at = [2 + 28 * along, n % 2 ? 3 + 3 * along : 29 - 5 * along, slope * (along - 0.5)];
    return { at, position: toClip(at), uv: [1.3 * along, n % 2 ? 0.1 : 0.9], color: nthColor(n) };
  });
}

/** What untextured vertices on the canvas look like. */
export function shaded(mode: Mode, vertices: readonly CanvasVertex[]): Formula {
  return painted(
    trianglesOf(mode, vertices).map((corners) => {
      const points = corners.map(({ at }) => at);
      return { points, color: interpolated(points, corners.map(({ color }) => color)) };
    }),
  );
}

/** For `shaded`, where no triangle is under five pixels wide. */
export const SHADED: Tolerance = [
  frameStep,
  roundings(2, "the vertex colour and its interpolation"),
  sampleOffset(1 / 5),
];
