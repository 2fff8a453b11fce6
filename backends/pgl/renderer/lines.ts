/** Rasterizes aliased line segments, by the diamond-exit rule. */
import { Vertex } from "../../gl/geometry/vertex.ts";
import { clamp } from "../../gl/numbers.ts";
import { type FragmentPipeline, PLAIN } from "./fragment_pipeline.ts";
import { MAX_SIZE, snap } from "./grid.ts";
import { type LineStipple, ramp } from "./line_values.ts";

const { WINDOW } = Vertex;

/** Where a segment passes exactly between two pixels, it counts as a little to the left, or else below. */
const TIE = 2 ** -30;

/** Each step along the major axis makes a run of pixels, as long as the line is wide, along the minor one. */
export function drawLine(
  out: FragmentPipeline,
  stipple: LineStipple,
  v: Float64Array,
  a: number,
  b: number,
): void {
  const { bounds, state } = out.target;
  const dx = v[b + WINDOW] - v[a + WINDOW], dy = v[b + WINDOW + 1] - v[a + WINDOW + 1];
  const xMajor = snap(Math.abs(dx)) >= snap(Math.abs(dy));
  const major = xMajor ? WINDOW : WINDOW + 1, minor = xMajor ? WINDOW + 1 : WINDOW;
  const major0 = snap(v[a + major]), major1 = snap(v[b + major]);
  const minor0 = snap(v[a + minor]), minor1 = snap(v[b + minor]);
  const direction = Math.sign(major1 - major0);
  const first = firstNotLeft(major0, minor0, direction);
  const steps = (firstNotLeft(major1, minor1, direction) - first) * direction;
  if (!(steps > 0 && steps < Infinity)) return;

  const last = first + (steps - 1) * direction;
  const low = Math.max(Math.min(first, last), xMajor ? bounds.left : bounds.lowY);
  const high = Math.min(Math.max(first, last) + 1, xMajor ? bounds.right : bounds.highY);
  const width = Math.round(clamp(state.line.width, 1, MAX_SIZE));
  const slope = (minor1 - minor0) / (major1 - major0);
  const origin = minor0 - (width - 1) / 2 + (xMajor && slope > 0 ? TIE : -TIE);
  const basis = ramp(v[a + WINDOW], v[a + WINDOW + 1], xMajor ? dx : 0, xMajor ? 0 : dy);
  out.begin(PLAIN, basis, v, a, b, b);
  for (let step = low; step < high; step++) {
    if (!stipple.isOn(Math.abs(step - first))) continue;
    const run = Math.floor(origin + (step + 0.5 - major0) * slope);
    if (xMajor) out.addRectangle(step, run, 1, width);
    else out.addRectangle(run, step, width, 1);
  }
  out.end();
  stipple.travelled += steps;
}

/** For a point of a segment that runs in `direction`, the first major coordinate whose diamond it has yet to leave. */
function firstNotLeft(major: number, minor: number, direction: number): number {
  const pixel = Math.floor(major);
  const past = (major - pixel - 0.5) * direction;
  const hasLeft = past > 0 && past + Math.abs(minor - Math.floor(minor) - 0.5) >= 0.5;
  return hasLeft ? pixel + direction : pixel;
}
