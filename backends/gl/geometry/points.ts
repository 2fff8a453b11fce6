/** What a rasterizer needs to know of a point: its size, and whether it is a sprite. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../numbers.ts";
import type { GLState } from "../state/state.ts";
import { texturingOf } from "../state/units.ts";
import { Vertex } from "./vertex.ts";

/** Whether a point's size depends on its distance from the eye. */
export function attenuatesPoints({ point: { attenuation } }: GLState): boolean {
  return attenuation[0] !== 1 || attenuation[1] !== 0 || attenuation[2] !== 0;
}

/** The size of the processed vertex at offset `at`, after glPointParameter and before the driver's own limits. */
export function pointSizeAt({ point }: GLState, vertices: Float64Array, at: number): number {
  const [constant, linear, quadratic] = point.attenuation;
  let divisor = constant;
  if (linear !== 0 || quadratic !== 0) {
    const eye = at + Vertex.EYE;
    const distance = Math.hypot(vertices[eye], vertices[eye + 1], vertices[eye + 2]);
    divisor += linear * distance + quadratic * distance * distance;
  }
  return clamp(point.size / Math.sqrt(divisor), point.minSize, point.maxSize ?? Infinity);
}

/** Whether a unit's coordinates run from 0 to 1 across each point. `point.spriteOrigin` says where t is 0. */
export function replacesCoordinates(state: GLState, unit: number): boolean {
  return state.enabled.has(GL.POINT_SPRITE) && texturingOf(state, unit).coordReplace;
}
