/** Rasterizes points. */
import { GL } from "../../api/gl_enums.ts";
import { Vertex } from "../../gl/geometry/vertex.ts";
import { clamp } from "../../gl/numbers.ts";
import { type FragmentPipeline, PLAIN, SMOOTH } from "./fragment_pipeline.ts";
import { MAX_SIZE, snap } from "./grid.ts";
import { CONSTANT } from "./interpolation.ts";

export function drawPoint(out: FragmentPipeline, v: Float64Array, at: number): void {
  const { enabled, point } = out.target.state;
  const size = clamp(point.size, 1, MAX_SIZE);
  const x = snap(v[at + Vertex.WINDOW]), y = snap(v[at + Vertex.WINDOW + 1]);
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
