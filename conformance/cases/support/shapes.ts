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
  const layers = shapes.map(({ points, color }) => ({ depthInside: insideDistance(points), color }))
    .reverse();
  return (column, row) => {
    const x = column + 0.5, y = row + 0.5;
    for (const { depthInside, color } of layers) {
      const distance = depthInside(x, y);
      if (distance < -EDGE_MARGIN) continue;
      if (distance < EDGE_MARGIN) return undefined;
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
  const turn = Math.sign(signedArea(points));
  if (turn === 0) return () => -Infinity;
  const edges = points.flatMap(([x, y], i) => {
    const [dx, dy] = [0, 1].map((axis) => points[(i + 1) % points.length][axis] - points[i][axis]);
    const scale = turn / Math.hypot(dx, dy);
    return Number.isFinite(scale) ? [{ a: -dy * scale, b: dx * scale, c: (dy * x - dx * y) * scale }] : [];
  });
  return (x, y) => {
    let nearest = Infinity;
    for (let i = 0; i < edges.length; i++) {
      nearest = Math.min(nearest, edges[i].a * x + edges[i].b * y + edges[i].c);
    }
    return nearest;
  };
}

/**
 * Interpolates values over the plane of the first three points, as equation 3.4 does. A point's fourth
 * number is its clip w, which makes the result perspective-correct.
 */
export function interpolated(
  points: readonly Point[],
  values: readonly (readonly number[])[],
): (x: number, y: number) => number[] {
  const [p, q, r] = points;
  const weight = (a: Point, b: Point, w = 1) => (x: number, y: number): number =>
    ((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y)) / w;
  const [weightP, weightQ, weightR] = [weight(q, r, p[3]), weight(r, p, q[3]), weight(p, q, r[3])];
  return (x, y) => {
    const a = weightP(x, y), b = weightQ(x, y), c = weightR(x, y);
    return values[0].map((first, i) => (a * first + b * values[1][i] + c * values[2][i]) / (a + b + c));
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
