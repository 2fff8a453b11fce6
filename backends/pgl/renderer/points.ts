/** Rasterizes points. */
import { GL } from "../../api/gl_enums.ts";
import { pointSizeAt, replacesCoordinates } from "../../gl/geometry/points.ts";
import { textureSlot, Vertex } from "../../gl/geometry/vertex.ts";
import { clamp } from "../../gl/numbers.ts";
import { UNIT_COUNT } from "../../gl/state/units.ts";
import { type FragmentPipeline, PLAIN, SMOOTH } from "./fragment_pipeline.ts";
import { MAX_SIZE, snap } from "./grid.ts";
import { CONSTANT } from "./interpolation.ts";

const { STRIDE } = Vertex;

/** Three corners of a sprite: where s and t are 0, where s is 1, and where t is 1. */
const corners = new Float64Array(3 * STRIDE);

export function drawPoint(out: FragmentPipeline, v: Float64Array, at: number): void {
  const { state } = out.target, { enabled } = state;
  const size = clamp(pointSizeAt(state, v, at), 1, MAX_SIZE);
  const x = snap(v[at + Vertex.WINDOW]), y = snap(v[at + Vertex.WINDOW + 1]);
  if (enabled.has(GL.POINT_SPRITE)) return drawSprite(out, v.subarray(at, at + STRIDE), x, y, size);
  const smooth = enabled.has(GL.POINT_SMOOTH);
  out.begin(smooth ? SMOOTH : PLAIN, CONSTANT, v, at, at, at);
  if (smooth) {
    addDisc(out, x, y, size / 2);
  } else {
    const side = Math.ceil(size - 0.5);
    out.addRectangle(Math.floor(x - (side - 1) / 2), Math.floor(y - (side - 1) / 2), side, side);
  }
  out.end();
}

/** A sprite covers the pixel centres in a square of its exact size, and is never smooth. */
function drawSprite(out: FragmentPipeline, vertex: Float64Array, x: number, y: number, size: number): void {
  const { state } = out.target;
  for (let corner = 0; corner < 3; corner++) {
    corners.set(vertex, corner * STRIDE);
    for (let unit = 0; unit < UNIT_COUNT; unit++) {
      if (!replacesCoordinates(state, unit)) continue;
      corners.set([Number(corner === 1), Number(corner === 2), 0, 1], corner * STRIDE + textureSlot(unit));
    }
  }
  const left = x - size / 2, bottom = y - size / 2;
  const [originY, tPerY] = state.point.spriteOrigin === GL.LOWER_LEFT
    ? [bottom, 1 / size]
    : [bottom + size, -1 / size];
  out.begin(
    PLAIN,
    Float64Array.of(left - 0.5, originY - 0.5, 1 / size, 0, 0, tPerY),
    corners,
    0,
    STRIDE,
    2 * STRIDE,
  );
  const firstCentre = (edge: number): number => Math.ceil(edge - 0.5);
  const column = firstCentre(left), row = firstCentre(bottom);
  out.addRectangle(column, row, firstCentre(left + size) - column, firstCentre(bottom + size) - row);
  out.end();
}

/** Coverage falls from 1 to 0 over the pixel that straddles the rim. */
function addDisc(out: FragmentPipeline, centreX: number, centreY: number, radius: number): void {
  const { left, right, lowY, highY } = out.target.bounds;
  for (let y = Math.max(Math.floor(centreY - radius), lowY); y < Math.min(centreY + radius, highY); y++) {
    for (let x = Math.max(Math.floor(centreX - radius), left); x < Math.min(centreX + radius, right); x++) {
      const distance = Math.sqrt((x + 0.5 - centreX) ** 2 + (y + 0.5 - centreY) ** 2);
      out.addCovered(x | 0, y | 0, Math.min(radius + 0.5 - distance, 1));
    }
  }
}
