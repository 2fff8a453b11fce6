/** Gathers the pixels of screen triangles into batches, and runs the pixel program on each batch. */
import { type Bounds, TriangleSetup } from "../../../raster/triangle.ts";
import { MAX_DEPTH } from "../../registers/commands.ts";
import type { Efb } from "../efb.ts";
import type { TriangleSink } from "../geometry/primitives.ts";
import { SCREEN } from "../geometry/vertex_format.ts";
import * as batches from "./fragments.ts";
import { interpolateColor, interpolateLod, interpolateTexcoord } from "./interpolation.ts";
import type { PixelProgram } from "./program.ts";
import type { Sampling } from "./sampling.ts";

/** Vertices snap to the nearest sixteenth of a pixel. Coverage is then tested at 9/16. */
const GRID = 16, SAMPLE = 9 / 16;

/** An edge snaps past the sample from half a step beyond it. */
const SNAPPED_EDGE = SAMPLE + 0.5 / GRID;

/** The set-up for each sampling, shared by every context. */
const setups = new Map<Sampling, TriangleSetup>();

/** Every vertex is moved by this much, which brings the set-up's own threshold to the sampling's. */
function nudgeOf({ edge }: Sampling): number {
  return SNAPPED_EDGE - edge;
}

function setupFor(sampling: Sampling): TriangleSetup {
  if (!setups.has(sampling)) {
    const valueSample = sampling.value + nudgeOf(sampling);
    setups.set(
      sampling,
      new TriangleSetup({ grid: GRID, sample: SAMPLE, valueSample, horizontalEdge: "low-y" }),
    );
  }
  return setups.get(sampling)!;
}

const { BATCH, fragments, passes } = batches;
const { x: xs, y: ys, pixel, depth } = fragments;

const depthPlane = new Float64Array(3);
const planes = new Float64Array(9);

export class Rasterizer implements TriangleSink {
  /** Fragments in the batch. */
  #count = 0;
  readonly #efb: Efb;
  readonly #program: PixelProgram;
  readonly #bounds: Bounds;
  readonly #setup: TriangleSetup;
  readonly #nudge: number;

  constructor(
    efb: Efb,
    program: PixelProgram,
    bounds: Bounds,
    sampling: Sampling,
  ) {
    this.#setup = setupFor(sampling);
    this.#nudge = nudgeOf(sampling);
    this.#efb = efb;
    this.#program = program;
    this.#bounds = bounds;
    efb.cover(bounds.right, bounds.highY);
  }

  begin(): void {
    Object.assign(this.#setup.bounds, this.#bounds);
  }

  triangle(data: Float64Array, a: number, b: number, c: number): void {
    const setup = this.#setup, nudge = this.#nudge;
    const x = SCREEN, y = SCREEN + 1, z = SCREEN + 2;
    const spanCount = setup.scan(
      data[a + x] + nudge,
      data[a + y] + nudge,
      data[b + x] + nudge,
      data[b + y] + nudge,
      data[c + x] + nudge,
      data[c + y] + nudge,
    );
    if (spanCount === 0) return;
    setup.plane(data[a + z], data[b + z], data[c + z], depthPlane, 0);
    const { spans } = setup, { usesDepth } = this.#program;
    let first = this.#count;
    for (let span = 0; span < 3 * spanCount; span += 3) {
      for (let start = spans[span + 1], end = spans[span + 2]; start < end;) {
        const stop = Math.min(end, start + BATCH - this.#count);
        if (usesDepth) this.#gather(spans[span], start, stop);
        else this.#gatherAll(spans[span], start, stop);
        start = stop;
        if (this.#count < BATCH) continue;
        this.#interpolate(data, a, b, c, first);
        this.finish();
        first = 0;
      }
    }
    if (this.#count > first) this.#interpolate(data, a, b, c, first);
  }

  /** Draws what is left in the batch. */
  finish(): void {
    if (this.#count > 0) this.#program.run(this.#count);
    this.#count = 0;
  }

  /** Adds every pixel of a span, without its depth. */
  #gatherAll(y: number, start: number, end: number): void {
    let count = this.#count | 0;
    for (let x = start | 0, at = (y * this.#efb.width + start) | 0; x < end; x++, at++) {
      xs[count] = x;
      ys[count] = y;
      pixel[count++] = at;
    }
    this.#count = count;
  }

  /** Adds the pixels of a span that pass the early depth test. */
  #gather(y: number, start: number, end: number): void {
    const { depths, width } = this.#efb, { earlyDepth } = this.#program;
    // Each is made a plain integer here, or V8 checks its type again for every pixel.
    const comparison = earlyDepth.comparison | 0, update = earlyDepth.update === true, far = MAX_DEPTH | 0;
    const base = depthPlane[0] + y * depthPlane[2], slope = depthPlane[1];
    let count = this.#count | 0;
    for (let x = start | 0, at = (y * width + start) | 0; x < end; x++, at++) {
      const exact = base + x * slope;
      const z = exact >= far ? far : exact > 0 ? exact | 0 : 0;
      if (!passes(comparison, z, depths[at])) continue;
      if (update) depths[at] = z;
      xs[count] = x;
      ys[count] = y;
      pixel[count] = at;
      depth[count++] = z;
    }
    this.#count = count;
  }

  /** Gives the fragments from `first` on their colours and coordinates. */
  #interpolate(data: Float64Array, a: number, b: number, c: number, first: number): void {
    const setup = this.#setup, count = this.#count, { colors, lookups } = this.#program;
    for (let n = 0; n < colors.length; n++) {
      const { offset, plane } = colors[n];
      setup.plane(data[a + offset], data[b + offset], data[c + offset], planes, 0);
      interpolateColor(plane, planes, first, count);
    }
    const wa = data[a + SCREEN + 3], wb = data[b + SCREEN + 3], wc = data[c + SCREEN + 3];
    for (let n = 0; n < lookups.length; n++) {
      const lookup = lookups[n];
      for (let axis = 0, at = lookup.offset; axis < 3; axis++, at++) {
        const scale = axis === 0 ? lookup.scaleS : axis === 1 ? lookup.scaleT : 1;
        setup.plane(
          data[a + at] * scale * wa,
          data[b + at] * scale * wb,
          data[c + at] * scale * wc,
          planes,
          3 * axis,
        );
      }
      interpolateTexcoord(lookup, planes, first, count);
      if (lookup.sampler.needsLod) interpolateLod(lookup, planes, first, count);
    }
  }
}
