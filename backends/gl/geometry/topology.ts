/** How each of OpenGL's ten modes groups vertices into points, lines and triangles. */
import { GL } from "../../api/gl_enums.ts";
import type { Draw } from "../draw.ts";

/** Flags of a triangle with corners a, b and c. */
export const TriangleFlag = {
  /** Which of its edges are edges of the polygon that it is part of. */
  EDGE_AB: 1,
  EDGE_BC: 2,
  EDGE_CA: 4,
  /** It is the first triangle of its polygon. */
  FIRST: 8,
  /** Its vertices' edge flags count, as they do outside strips and fans. */
  FLAGGED: 16,
} as const;

const { EDGE_AB, EDGE_BC, EDGE_CA, FIRST, FLAGGED } = TriangleFlag;
const WHOLE = EDGE_AB | EDGE_BC | EDGE_CA | FIRST;

/** Takes primitives as vertex numbers. The last vertex of each is the one that flat shading uses. */
export interface PrimitiveVisitor {
  point(a: number): void;
  /** `first` is false for a segment that goes on from the one before. */
  line(a: number, b: number, first: boolean): void;
  /** In the winding of the polygon that it is part of. */
  triangle(a: number, b: number, c: number, flags: number): void;
}

/** Visits a draw's primitives in order. Vertices that complete none are left out. */
export function visitPrimitives({ mode, count, indices }: Draw, to: PrimitiveVisitor): void {
  const at = (i: number): number => indices ? indices[i] : i;
  switch (mode) {
    case GL.POINTS:
      for (let i = 0; i < count; i++) to.point(at(i));
      break;
    case GL.LINES:
      for (let i = 1; i < count; i += 2) to.line(at(i - 1), at(i), true);
      break;
    case GL.LINE_STRIP:
    case GL.LINE_LOOP:
      for (let i = 1; i < count; i++) to.line(at(i - 1), at(i), i === 1);
      if (mode === GL.LINE_LOOP && count > 1) to.line(at(count - 1), at(0), false);
      break;
    case GL.TRIANGLES:
      for (let i = 2; i < count; i += 3) to.triangle(at(i - 2), at(i - 1), at(i), WHOLE | FLAGGED);
      break;
    case GL.TRIANGLE_STRIP:
      for (let i = 2; i < count; i++) to.triangle(at(i - 2 + (i & 1)), at(i - 1 - (i & 1)), at(i), WHOLE);
      break;
    case GL.TRIANGLE_FAN:
      for (let i = 2; i < count; i++) to.triangle(at(0), at(i - 1), at(i), WHOLE);
      break;
    case GL.QUADS:
      for (let i = 3; i < count; i += 4) {
        to.triangle(at(i - 3), at(i - 2), at(i), EDGE_AB | EDGE_CA | FIRST | FLAGGED);
        to.triangle(at(i - 2), at(i - 1), at(i), EDGE_AB | EDGE_BC | FLAGGED);
      }
      break;
    case GL.QUAD_STRIP:
      for (let i = 3; i < count; i += 2) {
        to.triangle(at(i - 1), at(i - 3), at(i), EDGE_AB | EDGE_CA | FIRST);
        to.triangle(at(i - 3), at(i - 2), at(i), EDGE_AB | EDGE_BC);
      }
      break;
    case GL.POLYGON:
      for (let i = 2; i < count; i++) {
        const ends = (i === 2 ? EDGE_CA | FIRST : 0) | (i === count - 1 ? EDGE_BC : 0);
        to.triangle(at(i - 1), at(i), at(0), EDGE_AB | FLAGGED | ends);
      }
  }
}
