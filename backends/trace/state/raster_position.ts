/** OpenGL 1.1 cannot set the raster position in window coordinates, so this does it the long way. */
import { GL } from "../../api/gl_enums.ts";
import type { GlCall } from "../gl_call.ts";

const HALF_VIEWPORT = 8;

/** What glWindowPos does. A small viewport around the point keeps it from being clipped. */
export function windowPosition([x, y, z = 0]: readonly number[]): GlCall[] {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const modes = [GL.PROJECTION, GL.MODELVIEW];
  const depth = 2 * Math.min(Math.max(z, 0), 1) - 1;
  return [
    ["glPushAttrib", GL.ENABLE_BIT | GL.VIEWPORT_BIT | GL.TRANSFORM_BIT],
    ["glDisable", GL.LIGHTING],
    ...modes.flatMap((mode): GlCall[] => [["glMatrixMode", mode], ["glPushMatrix"], ["glLoadIdentity"]]),
    ["glViewport", column - HALF_VIEWPORT, row - HALF_VIEWPORT, 2 * HALF_VIEWPORT, 2 * HALF_VIEWPORT],
    ["glRasterPos3f", (x - column) / HALF_VIEWPORT, (y - row) / HALF_VIEWPORT, depth],
    ...modes.flatMap((mode): GlCall[] => [["glMatrixMode", mode], ["glPopMatrix"]]),
    ["glPopAttrib"],
  ];
}
