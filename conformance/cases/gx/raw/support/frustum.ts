/** One perspective view, which is off centre, so that every term of its matrix counts. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { Numbers } from "./scene.ts";

export const NEAR_PLANE = 1, FAR_PLANE = 17;

/** The window in the near plane. */
const LEFT = -0.5, RIGHT = 1.5, BOTTOM = -0.75, TOP = 0.25;

export function projectFrustum(gx: SceneBuilder): void {
  const [width, height, depth] = [RIGHT - LEFT, TOP - BOTTOM, FAR_PLANE - NEAR_PLANE];
  const rows = [
    [2 * NEAR_PLANE / width, 0, (RIGHT + LEFT) / width, 0],
    [0, 2 * NEAR_PLANE / height, (TOP + BOTTOM) / height, 0],
    [0, 0, -NEAR_PLANE / depth, -NEAR_PLANE * FAR_PLANE / depth],
    [0, 0, -1, 0],
  ];
  gx.GX_LoadProjectionMtx(rows.flat(), "GX_PERSPECTIVE");
}

/** The point in view space that shows at a place in a picture of 32x32. */
export function atDistance([x, y]: Numbers, distance: number): Numbers {
  const inNearPlane = [LEFT + (RIGHT - LEFT) * x / 32, TOP - (TOP - BOTTOM) * y / 32, -NEAR_PLANE];
  return inNearPlane.map((value) => value * distance / NEAR_PLANE);
}

/** From 0 at the near plane to 1 at the far one. */
export function depthAtDistance(distance: number): number {
  return FAR_PLANE * (1 - NEAR_PLANE / distance) / (FAR_PLANE - NEAR_PLANE);
}
