/** Rasterizes line segments: aliased ones by the diamond-exit rule, and smooth ones as rectangles. */
import { GL } from "../../api/gl_enums.ts";
import { Vertex } from "../../gl/geometry/vertex.ts";
import { clamp } from "../../gl/numbers.ts";
import { TriangleSetup } from "../../raster/triangle.ts";
import { type FragmentPipeline, PLAIN, SMOOTH } from "./fragment_pipeline.ts";
import { MAX_SIZE, RULES, snap } from "./grid.ts";
import type { PlaneFitter } from "./interpolation.ts";

const { WINDOW } = Vertex;

/** OpenGL settles ties by moving a segment a little to the left, and far less downwards. */
const TIE_X = 2 ** -14, TIE_Y = 2 ** -36;

/** Values change from one end of a segment to the other along one direction, and not across it. */
class Ramp implements PlaneFitter {
  /** The fraction of the way along, as a plane. */
  readonly #fraction = new Float64Array(3);

  /** The fraction is 0 at (x, y), and 1 a further (dx, dy) on. */
  aim(x: number, y: number, dx: number, dy: number): void {
    const scale = 1 / (dx * dx + dy * dy);
    this.#fraction[0] = ((0.5 - x) * dx + (0.5 - y) * dy) * scale;
    this.#fraction[1] = dx * scale;
    this.#fraction[2] = dy * scale;
  }

  plane(start: number, end: number, _third: number, out: Float64Array, at: number): void {
    for (let i = 0; i < 3; i++) out[at + i] = (end - start) * this.#fraction[i];
    out[at] += start;
  }
}

const ramp = new Ramp();
const setup = new TriangleSetup(RULES);

export class LineRasterizer {
  readonly #smooth: boolean;
  readonly #width: number;
  readonly #pattern: number;
  readonly #repeat: number;
  /** Steps taken along the stipple pattern before the current segment. */
  #travelled = 0;

  constructor(private readonly out: FragmentPipeline) {
    const { enabled, line } = out.target.state;
    this.#smooth = enabled.has(GL.LINE_SMOOTH);
    this.#width = clamp(line.width, 1, MAX_SIZE);
    this.#pattern = enabled.has(GL.LINE_STIPPLE) ? line.stipplePattern : 0xffff;
    this.#repeat = line.stippleRepeat;
  }

  draw(v: Float64Array, a: number, b: number, restart: boolean): void {
    if (restart) this.#travelled = 0;
    const x = v[a + WINDOW], y = v[a + WINDOW + 1];
    const dx = v[b + WINDOW] - x, dy = v[b + WINDOW + 1] - y;
    const length = Math.sqrt(dx * dx + dy * dy);
    if (!(length > 0 && length < Infinity)) return;
    if (this.#smooth) {
      // The soft ends reach half a pixel further, and the values are stretched over them.
      const ux = dx / length, uy = dy / length;
      ramp.aim(x - ux / 2, y - uy / 2, dx + ux, dy + uy);
      this.out.begin(SMOOTH, ramp, v, a, b, b);
      this.#addSmooth(x, y, ux, uy, length);
    } else {
      const x0 = snap(x) - TIE_X, y0 = snap(y) - TIE_Y;
      const x1 = snap(v[b + WINDOW]) - TIE_X, y1 = snap(v[b + WINDOW + 1]) - TIE_Y;
      const xMajor = Math.abs(x1 - x0) >= Math.abs(y1 - y0);
      ramp.aim(x, y, xMajor ? dx : 0, xMajor ? 0 : dy);
      this.out.begin(PLAIN, ramp, v, a, b, b);
      if (xMajor) this.#addAliased(x0, y0, x1, y1, true);
      else this.#addAliased(y0, x0, y1, x1, false);
    }
    this.out.end();
  }

  #isOn(step: number): boolean {
    return (this.#pattern >> ((this.#travelled + step) / this.#repeat & 15) & 1) === 1;
  }

  /** Takes the ends as major and minor coordinates. Each step is a run of pixels along the minor axis. */
  #addAliased(major0: number, minor0: number, major1: number, minor1: number, xMajor: boolean): void {
    const { out } = this, { bounds } = out.target;
    const width = Math.round(this.#width);
    const direction = Math.sign(major1 - major0), slope = (minor1 - minor0) / (major1 - major0);
    const first = firstNotLeft(major0, minor0, direction);
    const steps = (firstNotLeft(major1, minor1, direction) - first) * direction;
    const last = first + (steps - 1) * direction;
    const low = Math.max(Math.min(first, last), xMajor ? bounds.left : bounds.lowY);
    const high = Math.min(Math.max(first, last) + 1, xMajor ? bounds.right : bounds.highY);
    if (!(steps > 0)) return;
    for (let major = low; major < high; major++) {
      if (!this.#isOn(Math.abs(major - first))) continue;
      const minor = Math.floor(minor0 + (major + 0.5 - major0) * slope - (width - 1) / 2);
      if (xMajor) out.addRectangle(major, minor, 1, width);
      else out.addRectangle(minor, major, width, 1);
    }
    this.#travelled += steps;
  }

  /** Takes the start and a unit vector. Coverage falls off over one pixel around the segment's rectangle. */
  #addSmooth(x: number, y: number, ux: number, uy: number, length: number): void {
    const reach = this.#width / 2 + 0.5;
    const x0 = x - ux / 2, y0 = y - uy / 2, x1 = x0 + ux * (length + 1), y1 = y0 + uy * (length + 1);
    const sideX = -uy * reach, sideY = ux * reach;
    Object.assign(setup.bounds, this.out.target.bounds);
    for (let side = -1; side <= 1; side += 2) {
      // Two triangles on either side of one diagonal.
      const cornerX = side < 0 ? x0 - sideX : x1 + sideX, cornerY = side < 0 ? y0 - sideY : y1 + sideY;
      const count = setup.scan(x0 + sideX, y0 + sideY, x1 - sideX, y1 - sideY, cornerX, cornerY);
      for (let n = 0; n < 3 * count; n += 3) {
        const row = setup.spans[n];
        for (let column = setup.spans[n + 1]; column < setup.spans[n + 2]; column++) {
          const along = (column + 0.5 - x) * ux + (row + 0.5 - y) * uy;
          const across = (row + 0.5 - y) * ux - (column + 0.5 - x) * uy;
          const coverage = clamp(reach - Math.abs(across)) * this.#coverageAlong(along, length);
          this.out.addCovered(column, row, coverage);
        }
      }
    }
    this.#travelled += length;
  }

  /** How much of the pixel-long stretch around `along` lies on the segment, and on a dash of its stipple. */
  #coverageAlong(along: number, length: number): number {
    const from = Math.max(along - 0.5, 0), to = Math.min(along + 0.5, length);
    const boundary = Math.min(Math.floor(this.#travelled + from) + 1 - this.#travelled, to);
    return (this.#isOn(from) ? boundary - from : 0) + (this.#isOn(from + 1) ? to - boundary : 0);
  }
}

/** For a point of a segment that runs in `direction`, the first major coordinate whose diamond it has yet to leave. */
function firstNotLeft(major: number, minor: number, direction: number): number {
  const pixel = Math.floor(major);
  const past = (major - pixel - 0.5) * direction;
  const hasLeft = past > 0 && past + Math.abs(minor - Math.floor(minor) - 0.5) >= 0.5;
  return hasLeft ? pixel + direction : pixel;
}
