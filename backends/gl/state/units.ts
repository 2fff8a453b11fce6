/**
 * Where each texture unit keeps its state. Unit 0 has the names and enums of OpenGL 1.1, so a driver with one
 * unit need not know of the others.
 */
import { GL } from "../../api/gl_enums.ts";
import type { TexturingState } from "./texture.ts";

/** Units that the front end keeps. A port may draw with fewer. */
export const UNIT_COUNT = 4;

/** By unit: its coordinates among the current values and the arrays. */
export const COORDINATE_NAMES = ["texCoord", "texCoord1", "texCoord2", "texCoord3"] as const;

/** By unit: its matrix. */
export const MATRIX_NAMES = ["texture", "texture1", "texture2", "texture3"] as const;

/** The key of a unit's enable in `state.enabled`, or of its binding to a target. */
export function onUnit(name: number, unit: number): number {
  return name + (unit << 16);
}

/** Whether each unit has this enable of its own. */
export function isUnitEnable(cap: number): boolean {
  return cap === GL.TEXTURE_1D || cap === GL.TEXTURE_2D ||
    (cap >= GL.TEXTURE_GEN_S && cap <= GL.TEXTURE_GEN_Q);
}

/** A unit's environment and coordinate generation. */
export function texturingOf(
  state: { texturing: TexturingState; laterTexturing: readonly TexturingState[] },
  unit: number,
): TexturingState {
  return unit === 0 ? state.texturing : state.laterTexturing[unit - 1];
}
