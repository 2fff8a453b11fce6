/** Turns OpenGL's ten modes into GX's seven primitives. */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import type { Draw } from "../../../gl/draw.ts";
import { visitPrimitives } from "../../../gl/geometry/topology.ts";

/** Vertex numbers in the order of the FIFO. The arrays are valid until the next draw. */
export interface Primitives {
  type: number;
  count: number;
  order: Uint32Array;
  /** Where each vertex takes its colour and normal from. GX has no flat shading, so they are repeated. */
  shading: Uint32Array;
}

/** The most vertices that one draw command can count and that end on a whole line, triangle and quad. */
export const MAX_COMMAND_VERTICES = 65532;

interface Mapping {
  type: number;
  /** Vertices to send, for `count` from the program. */
  sent(count: number): number;
  /** Which of the program's vertices is sent in place `i`. Unless given, the one in that place. */
  source?(i: number, count: number): number;
}

const groupsOf = (size: number) => (count: number): number => count - count % size;
const atLeast = (least: number) => (count: number): number => count < least ? 0 : count;

/**
 * GX splits a quad between its first and third vertices. Starting at the second moves that diagonal to where
 * flat shading and desktop drivers have it, so colours and coordinates are interpolated alike.
 */
const QUAD = [1, 2, 3, 0], STRIP_QUAD = [0, 1, 3, 2];

const MAPPINGS: Readonly<Record<number, Mapping>> = {
  [GL.POINTS]: { type: GX.POINTS, sent: groupsOf(1) },
  [GL.LINES]: { type: GX.LINES, sent: groupsOf(2) },
  [GL.LINE_STRIP]: { type: GX.LINESTRIP, sent: atLeast(2) },
  [GL.LINE_LOOP]: {
    type: GX.LINESTRIP,
    sent: (count) => atLeast(3)(count + 1),
    source: (i, count) => i % count,
  },
  [GL.TRIANGLES]: { type: GX.TRIANGLES, sent: groupsOf(3) },
  [GL.TRIANGLE_STRIP]: { type: GX.TRIANGLESTRIP, sent: atLeast(3) },
  [GL.TRIANGLE_FAN]: { type: GX.TRIANGLEFAN, sent: atLeast(3) },
  [GL.POLYGON]: { type: GX.TRIANGLEFAN, sent: atLeast(3) },
  [GL.QUADS]: { type: GX.QUADS, sent: groupsOf(4), source: (i) => i - i % 4 + QUAD[i % 4] },
  [GL.QUAD_STRIP]: {
    type: GX.QUADS,
    sent: (count) => 4 * Math.max((count >> 1) - 1, 0),
    source: (i) => 2 * (i >> 2) + STRIP_QUAD[i % 4],
  },
};

let order = new Uint32Array(), shading = new Uint32Array();

export function primitivesOf(draw: Draw, flat: boolean): Primitives {
  // No mode needs more than three vertices for each of the program's.
  if (order.length < 3 * draw.count) {
    [order, shading] = [new Uint32Array(3 * draw.count), new Uint32Array(3 * draw.count)];
  }
  const { type, sent, source } = MAPPINGS[draw.mode];
  const count = sent(draw.count);
  const { indices, arrays } = draw;
  if ((flat && (arrays.color || arrays.normal)) || count > MAX_COMMAND_VERTICES) return separated(draw, flat);
  for (let i = 0; i < count; i++) {
    const place = source ? source(i, draw.count) : i;
    order[i] = indices ? indices[place] : place;
  }
  return { type, count, order, shading: order };
}

/** Points, lines or triangles that share no vertices, so that each has its own colour and a command can end after any. */
function separated(draw: Draw, flat: boolean): Primitives {
  let count = 0;
  const add = (vertex: number, last: number): void => {
    shading[count] = flat ? last : vertex;
    order[count++] = vertex;
  };
  visitPrimitives(draw, {
    point: (a) => add(a, a),
    line(a, b) {
      add(a, b);
      add(b, b);
    },
    triangle(a, b, c) {
      add(a, c);
      add(b, c);
      add(c, c);
    },
  });
  const type = draw.mode === GL.POINTS ? GX.POINTS : draw.mode < GL.TRIANGLES ? GX.LINES : GX.TRIANGLES;
  return { type, count, order, shading };
}
