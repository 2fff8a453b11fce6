/** Rectangles of pixels between the unpacking and the driver. */
import { GL } from "../../api/gl_enums.ts";
import { MAX_SCENE_SIDE } from "../../scene/limits.ts";
import type { PixelKind, PixelRectangle } from "../driver.ts";
import { GLError } from "../errors.ts";

/** Refuses an image with more pixels than the largest frame, before any memory is taken for it. */
export function checkPixelCount(width: number, height: number): void {
  if (Math.max(width, 1) * Math.max(height, 1) > MAX_SCENE_SIDE ** 2) {
    throw new GLError(
      GL.OUT_OF_MEMORY,
      `${width}x${height} is over the limit of ${MAX_SCENE_SIDE ** 2} pixels`,
    );
  }
}

export function blankRectangle(kind: PixelKind, width: number, height: number): PixelRectangle {
  checkPixelCount(width, height);
  return { kind, width, height, values: new Float64Array(width * height * (kind === "rgba" ? 4 : 1)) };
}
