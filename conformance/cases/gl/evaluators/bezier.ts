/** The polynomials of section 5.1, and the calls that define them. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { scaled, sum, type Vector } from "../../support/matrices.ts";

/** Control points by u, then by v. */
export type Net = readonly (readonly Vector[])[];

/** Neither starts at 0 or has the length 1, and v runs backwards. */
export const U_DOMAIN = [-1, 3] as const;
export const V_DOMAIN = [4, 2] as const;

/** The parameter that lies a fraction of the way through a domain. */
export function along([from, to]: readonly [number, number], fraction: number): number {
  return from + (to - from) * fraction;
}

/** By de Casteljau's construction, for a fraction of the domain. */
export function curveAt(points: readonly Vector[], u: number): Vector {
  if (points.length === 1) return points[0];
  return curveAt(points.slice(1).map((next, i) => sum(scaled(points[i], 1 - u), scaled(next, u))), u);
}

export function surfaceAt(net: Net, u: number, v: number): Vector {
  return curveAt(net.map((row) => curveAt(row, v)), u);
}

const GAP = 99;

/** Defines and enables a map, such as `VERTEX_3`. Its points have a gap after each. */
export function useCurve(gl: SceneBuilder, target: string, points: readonly Vector[], type = "f"): void {
  const values = points.flatMap((point) => [...point, GAP]);
  gl.call(`glMap1${type}`, `GL_MAP1_${target}`, ...U_DOMAIN, points[0].length + 1, points.length, values);
  gl.call("glEnable", `GL_MAP1_${target}`);
}

/** As `useCurve`. In the float form v is the faster index in memory, and in the double form u is. */
export function useSurface(gl: SceneBuilder, target: string, net: Net, type = "f"): void {
  const [uOrder, vOrder, span] = [net.length, net[0].length, net[0][0].length + 1];
  const stored = type === "f" ? net : net[0].map((_, j) => net.map((row) => row[j]));
  const [uStride, vStride] = type === "f" ? [span * vOrder, span] : [span, span * uOrder];
  const values = stored.flat().flatMap((point) => [...point, GAP]);
  gl.call(
    `glMap2${type}`,
    `GL_MAP2_${target}`,
    ...U_DOMAIN,
    uStride,
    uOrder,
    ...V_DOMAIN,
    vStride,
    vOrder,
    values,
  );
  gl.call("glEnable", `GL_MAP2_${target}`);
}
