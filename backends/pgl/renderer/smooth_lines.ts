/**
 * Rasterizes smooth line segments. A segment's rectangle grows by half a pixel on every side, and coverage
 * rises over the outermost pixel. It is laid on the rectangle's two triangles in perspective, as a texture
 * would be, because that is how Mesa's pictures show it.
 */
import { Vertex } from "../../gl/geometry/vertex.ts";
import { clamp } from "../../gl/numbers.ts";
import { TriangleSetup } from "../../raster/triangle.ts";
import { type FragmentPipeline, SMOOTH } from "./fragment_pipeline.ts";
import { MAX_SIZE, RULES } from "./grid.ts";
import { type LineStipple, ramp } from "./line_values.ts";

const { WINDOW } = Vertex;

const setup = new TriangleSetup(RULES);

/** The segment being drawn. */
const segment = {
  /** Where the grown rectangle's centre line starts, its direction as a unit vector, and its length. */
  x: 0.5,
  y: 0.5,
  ux: 0.5,
  uy: 0.5,
  length: 0.5,
  /** The grown rectangle's width. */
  width: 0.5,
  /** 1 / w at the two ends. */
  startWeight: 0.5,
  endWeight: 0.5,
};

export function drawSmoothLine(
  out: FragmentPipeline,
  stipple: LineStipple,
  v: Float64Array,
  a: number,
  b: number,
): void {
  const dx = v[b + WINDOW] - v[a + WINDOW], dy = v[b + WINDOW + 1] - v[a + WINDOW + 1];
  const distance = Math.sqrt(dx * dx + dy * dy);
  if (!(distance > 0 && distance < Infinity)) return;
  const ux = segment.ux = dx / distance, uy = segment.uy = dy / distance;
  const x = segment.x = v[a + WINDOW] - ux / 2, y = segment.y = v[a + WINDOW + 1] - uy / 2;
  segment.length = distance + 1;
  segment.width = clamp(out.target.state.line.width, 1, MAX_SIZE) + 1;
  segment.startWeight = v[a + WINDOW + 3];
  segment.endWeight = v[b + WINDOW + 3];

  const endX = x + dx + ux, endY = y + dy + uy;
  const leftX = -uy * segment.width / 2, leftY = ux * segment.width / 2;
  Object.assign(setup.bounds, out.target.bounds);
  out.begin(SMOOTH, ramp(x, y, dx + ux, dy + uy), v, a, b, b);
  addHalf(
    out,
    stipple,
    setup.scan(x + leftX, y + leftY, endX - leftX, endY - leftY, x - leftX, y - leftY),
    1,
  );
  addHalf(
    out,
    stipple,
    setup.scan(x + leftX, y + leftY, endX - leftX, endY - leftY, endX + leftX, endY + leftY),
    -1,
  );
  out.end();
  stipple.travelled += distance;
}

/** Adds the spans of one triangle: with `side` 1 the one along the right edge, with -1 along the left. */
function addHalf(out: FragmentPipeline, stipple: LineStipple, count: number, side: number): void {
  const { ux, uy, length, width, startWeight, endWeight } = segment, { spans } = setup;
  // The weight of the one corner that is not on that edge.
  const apexWeight = side > 0 ? startWeight : endWeight;
  // A segment under a pixel long fades out as it shrinks.
  const faintness = Math.min(2 * (length - 1) / length, 1);
  for (let n = 0; n < 3 * count; n += 3) {
    const row = spans[n], y = row + 0.5 - segment.y;
    for (let column = spans[n + 1]; column < spans[n + 2]; column++) {
      const x = column + 0.5 - segment.x;
      const along = x * ux + y * uy, across = width / 2 + side * (y * ux - x * uy);
      const w = 1 / (startWeight + (endWeight - startWeight) * along / length);
      const ends = insideBy(along * endWeight * w * faintness, length * faintness);
      out.addCovered(
        column,
        row,
        ends * insideBy(across * apexWeight * w, width) * stipple.coverage(along - 0.5),
      );
    }
  }
}

/** How far `place` lies inside the range from 0 to `size`, up to 1. */
function insideBy(place: number, size: number): number {
  return clamp(Math.min(place, size - place), 0, 1);
}
