/** The sub-pixel grid that every primitive's vertices lie on. */
import type { RasterRules } from "../../raster/triangle.ts";

export const SUBPIXEL_BITS = 8;

export const RULES: RasterRules = {
  grid: 1 << SUBPIXEL_BITS,
  sample: 0.5,
  valueSample: 0.5,
  horizontalEdge: "low-y",
};

export function snap(coordinate: number): number {
  return Math.round(coordinate * RULES.grid) / RULES.grid;
}

/** The largest point size and line width. */
export const MAX_SIZE = 255;
