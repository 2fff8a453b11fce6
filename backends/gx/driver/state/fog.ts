/** Fog. GX finds a pixel's distance from its depth, so it has to be told how the two are related. */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { isStandardProjection } from "../../../gl/features.ts";
import { isAffine, type Matrix } from "../../../gl/matrix.ts";
import type { GLState } from "../../../gl/state/state.ts";
import * as lib from "../../library/mod.ts";
import { toBytes } from "../color.ts";
import type { Attributes } from "../vertices/attributes.ts";

/** The distances from the eye at the depths 0 and 1. */
export interface FogDistances {
  near: number;
  far: number;
  perspective: boolean;
}

/** Stands for the far plane of a projection that has none. */
const ENDLESS = 1e12;

/** GX's exponential fogs leave 2^-8 of the colour at their end, which is e to minus this. */
const EXPONENT_AT_END = 8 * Math.LN2;

/** Null without fog, and where a depth does not tell the distance, which is reported. */
export function fogDistances(gl: DriverContext, attributes: Attributes): FogDistances | null {
  const { enabled, matrices: { modelview, projection }, viewport } = gl.state;
  if (!enabled.has(GL.FOG)) return null;
  const perspective = !isAffine(projection);
  const span = viewport.far - viewport.near;
  if (!isStandardProjection(projection) || (perspective ? span <= 0 : span === 0)) {
    gl.report("unsupported", "GX takes fog from depth, and cannot under this projection and depth range");
    return null;
  }
  const side = perspective ? 1 : sideOfEye(gl, modelview, attributes);
  const [near, far] = [0, 1].map((depth) => {
    const deviceZ = 2 * (depth - viewport.near) / span - 1;
    const distance = perspective
      ? projection[14] / (deviceZ + projection[10])
      : (projection[14] - deviceZ) / projection[10];
    return Number.isFinite(distance) ? side * distance : ENDLESS;
  });
  return { near, far, perspective };
}

/** An orthographic view also shows what is behind the eye, where distance grows the other way: that gives -1. */
function sideOfEye(gl: DriverContext, m: Matrix, { positions, count }: Attributes): number {
  let ahead = false, behind = false;
  for (let at = 0; at < 4 * count; at += 4) {
    const z = m[2] * positions[at] + m[6] * positions[at + 1] + m[10] * positions[at + 2] +
      m[14] * positions[at + 3];
    ahead ||= z < 0;
    behind ||= z > 0;
  }
  if (ahead && behind) gl.report("unsupported", "GX cannot fog a draw that lies on both sides of the eye");
  return ahead ? 1 : -1;
}

/** For a rectangle of pixels, which has one distance whatever its depths. GX needs the two to differ. */
export function fogAtDistance({ enabled }: GLState, distance: number): FogDistances | null {
  return enabled.has(GL.FOG)
    ? { near: distance, far: distance * (1 + 1e-6) + 1e-9, perspective: false }
    : null;
}

export function sendFog(gx: lib.Gx, { fog }: GLState, distances: FogDistances | null): void {
  const color = toBytes(fog.color);
  if (!distances) return lib.GX_SetFog(gx, GX.FOG_NONE, 0, 0, 0, 0, color);
  const [type, start, end] = fog.mode === GL.LINEAR
    ? [GX.FOG_LIN, fog.start, fog.end]
    : fog.mode === GL.EXP
    ? [GX.FOG_EXP, 0, EXPONENT_AT_END / fog.density]
    : [GX.FOG_EXP2, 0, Math.sqrt(EXPONENT_AT_END) / fog.density];
  const projection = distances.perspective ? 0 : GX.FOG_ORTHO_LIN - GX.FOG_PERSP_LIN;
  lib.GX_SetFog(gx, type + projection, start, end, distances.near, distances.far, color);
}
