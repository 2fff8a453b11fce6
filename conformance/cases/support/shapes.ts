/** The picture that convex shapes make, worked out pixel by pixel with their edges left out. */
import type { Color, Formula } from "../../expect/mod.ts";
import type { Point } from "./canvas.ts";
import { BACKGROUND } from "./colors.ts";

/** A colour for a position in window coordinates, or nothing where OpenGL leaves room. */
export type Shader = (x: number, y: number) => Color | undefined;

/** A convex polygon of either winding. */
export interface Shape {
  points: readonly Point[];
  color: Color | Shader;
}

/** In pixels. It covers GX's sample point, and vertices that are snapped to a sub-pixel grid. */
const EDGE_MARGIN = 0.25;

const UNSURE: Shader = () => undefined;

/** Paints shapes in order over the background. */
export function painted(shapes: readonly Shape[], background: Color = BACKGROUND): Formula {
  const edges = shapes.map(({ points }) => edgesOf(points));
  return (column, row) => {
    const x = column + 0.5, y = row + 0.5;
    for (let i = shapes.length - 1; i >= 0; i--) {
      const distance = distanceInside(edges[i], x, y, -EDGE_MARGIN);
      if (distance < -EDGE_MARGIN) continue;
      if (distance < EDGE_MARGIN) return undefined;
      const { color } = shapes[i];
      return typeof color === "function" ? color(x, y) : color;
    }
    return background;
  };
}

/** Twice the area of a polygon: positive when it is counter-clockwise. */
export function signedArea(points: readonly Point[]): number {
  return points.reduce((sum, [x, y], i) => {
    const next = points[(i + 1) % points.length];
    return sum + x * next[1] - next[0] * y;
  }, 0);
}

/** How far a position lies inside the nearest edge. */
export function insideDistance(points: readonly Point[]): (x: number, y: number) => number {
  const edges = edgesOf(points);
  return (x, y) => distanceInside(edges, x, y, -Infinity);
}

/** Three numbers a, b and c for each edge, such that a x + b y + c is the distance inside it. */
type Edges = readonly number[];

/** One edge that every position lies outside. */
const NO_AREA: Edges = [0, 0, -Infinity];

function edgesOf(points: readonly Point[]): Edges {
  const turn = Math.sign(signedArea(points));
  if (turn === 0) return NO_AREA;
  const edges: number[] = [];
  for (let i = 0; i < points.length; i++) {
    const from = points[i], to = points[(i + 1) % points.length];
    const dx = to[0] - from[0], dy = to[1] - from[1], scale = turn / Math.hypot(dx, dy);
    if (Number.isFinite(scale)) edges.push(-dy * scale, dx * scale, (dy * from[0] - dx * from[1]) * scale);
  }
  return edges;
}

/** The distance inside the nearest edge. It stops at the first edge that gives less than `enough`. */
function distanceInside(edges: Edges, x: number, y: number, enough: number): number {
  let nearest = Infinity;
  for (let i = 0; i < edges.length && nearest >= enough; i += 3) {
    const distance = edges[i] * x + edges[i + 1] * y + edges[i + 2];
    if (distance < nearest) nearest = distance;
  }
  return nearest;
}

/**
 * Interpolates values over the plane of the first three points, as equation 3.4 does. A point's fourth
 * number is its clip w, which makes the result perspective-correct.
 */
export function interpolated(
  points: readonly Point[],
  values: readonly (readonly number[])[],
): (x: number, y: number) => number[] {
  const [[px, py, , pw = 1], [qx, qy, , qw = 1], [rx, ry, , rw = 1]] = points;
  const [atP, atQ, atR] = values;
  return (x, y) => {
    const a = ((qx - x) * (ry - y) - (rx - x) * (qy - y)) / pw;
    const b = ((rx - x) * (py - y) - (px - x) * (ry - y)) / qw;
    const c = ((px - x) * (qy - y) - (qx - x) * (py - y)) / rw;
    const result: number[] = [];
    for (let i = 0; i < atP.length; i++) result.push((a * atP[i] + b * atQ[i] + c * atR[i]) / (a + b + c));
    return result;
  };
}

/**
 * The pixels that any port's line covers. OpenGL measures a width along the minor axis and GLdc across the
 * line, and both may move an end by a pixel, so what lies between is left out.
 */
export function lineShapes(from: Point, to: Point, width: number, color: Color | Shader): Shape[] {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const band = (beyond: number, half: number): Point[] =>
    [[-beyond, -half], [length + beyond, -half], [length + beyond, half], [-beyond, half]]
      .map(([along, across]) => [from[0] + along * dx - across * dy, from[1] + along * dy + across * dx]);
  const slant = Math.max(Math.abs(dx), Math.abs(dy));
  return [
    { points: band(1 + width / 2, width / 2 + (slant < 1 ? 0.5 : 0)), color: UNSURE },
    { points: band(-1 - width / 2, width * slant / 2), color },
  ];
}

/** The square of a point. */
export function pointShape([x, y]: Point, size: number, color: Color | Shader): Shape {
  return {
    points: [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([i, j]) => [x + i * size / 2, y + j * size / 2]),
    color,
  };
}

/** What is left of a polygon where `side` is not negative. Every number of a vertex is interpolated. */
export function cut(polygon: readonly Point[], side: (vertex: Point) => number): Point[] {
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length], a = side(from), b = side(to);
    const crossing = a * b < 0 ? [from.map((value, k) => value + (to[k] - value) * a / (a - b))] : [];
    return a >= 0 ? [from, ...crossing] : crossing;
  });
}
