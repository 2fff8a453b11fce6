/** The polynomial maps of evaluators. A curve is a surface whose order in v is 1. */
import { GL } from "../api/gl_enums.ts";

export const MAX_EVAL_ORDER = 30;

/** One direction of a map's domain. */
export interface MapAxis {
  order: number;
  from: number;
  to: number;
}

export interface EvaluatorMap {
  u: MapAxis;
  v: MapAxis;
  /** The control points, with v running fastest. */
  points: readonly (readonly number[])[];
}

/** The one control point that each map starts with, in the order of the targets' enums. */
const INITIAL_POINTS = [
  [1, 1, 1, 1], // colour
  [1], // index
  [0, 0, 1], // normal
  [0], // one to four texture coordinates
  [0, 0],
  [0, 0, 0],
  [0, 0, 0, 1],
  [0, 0, 0], // three or four coordinates of a vertex
  [0, 0, 0, 1],
];

/** From a curve's target to the same surface's. */
export const SURFACE_OFFSET: number = GL.MAP2_COLOR_4 - GL.MAP1_COLOR_4;

export const CONSTANT_AXIS: MapAxis = { order: 1, from: 0, to: 1 };

/** The map that a target has until glMap is called, or nothing for an enum that is no target. */
export function initialMap(target: number): EvaluatorMap | undefined {
  const point = INITIAL_POINTS[target - (target < GL.MAP2_COLOR_4 ? GL.MAP1_COLOR_4 : GL.MAP2_COLOR_4)];
  return point && { u: CONSTANT_AXIS, v: CONSTANT_AXIS, points: [point] };
}

/** The map's value, or its partial derivative in the direction `along`. */
export function evaluate(map: EvaluatorMap, u: number, v: number, along?: "u" | "v"): number[] {
  const uWeights = weights(map.u, u, along === "u");
  const vWeights = weights(map.v, v, along === "v");
  const sum = map.points[0].map(() => 0);
  map.points.forEach((point, at) => {
    const weight = uWeights[Math.floor(at / map.v.order)] * vWeights[at % map.v.order];
    point.forEach((component, i) => sum[i] += weight * component);
  });
  return sum;
}

/** The unit normal of a surface with three or four coordinates. */
export function surfaceNormal(map: EvaluatorMap, u: number, v: number): number[] {
  const point = evaluate(map, u, v);
  const [a, b] = (["u", "v"] as const).map((along) => {
    const slope = evaluate(map, u, v, along);
    // The quotient rule, without the division by w squared, which changes no direction.
    return point.length === 4 ? slope.map((d, i) => d * point[3] - slope[3] * point[i]) : slope;
  });
  const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const length = Math.hypot(...normal) || 1;
  return normal.map((component) => component / length);
}

/** The Bernstein polynomials of an axis at one place, or their derivatives. */
function weights({ order, from, to }: MapAxis, at: number, derive: boolean): number[] {
  const t = (at - from) / (to - from);
  let row = [1];
  for (let degree = 1; degree < order; degree++) {
    const [keep, pass] = derive && degree === order - 1
      ? [-degree / (to - from), degree / (to - from)]
      : [1 - t, t];
    row = [...row, 0].map((weight, i) => keep * weight + pass * (row[i - 1] ?? 0));
  }
  return derive && order === 1 ? [0] : row;
}
