/** The lists that are drawn over the opaque one, where every visible pixel of every triangle is shaded. */
import { DepthTest } from "../../format/parameters.ts";
import { PT_ALPHA_REF, Register } from "../../format/registers.ts";
import { ALPHA, alphaOf } from "../color.ts";
import type { Draw } from "../ta/header.ts";
import type { Core } from "./core.ts";
import type { Triangle } from "./interpolator.ts";
import type { Pass } from "./isp.ts";

/** Tests depth, shades each run of pixels that passed, and hands it on. */
export abstract class Layer implements Pass {
  constructor(readonly core: Core) {}

  /** Only a pre-sorted translucent list obeys the header. */
  protected depthTest(_draw: Draw): number {
    return DepthTest.GEQUAL;
  }

  /** Takes `count` shaded pixels from index `at`. Their z is in the ISP, from `firstZ` on. */
  protected abstract store(draw: Draw, at: number, colors: Int32Array, count: number, firstZ: number): void;

  begin(draw: Draw, triangle: Triangle): void {
    this.core.tsp.load(draw, triangle);
  }

  span(draw: Draw, x: number, end: number, y: number): void {
    const { isp, tsp, width } = this.core, passed = isp.passed, count = end - x;
    isp.test(this.depthTest(draw), x, end, y);
    for (let from = 0; from < count; from++) {
      if (!passed[from]) continue;
      let to = from + 1;
      while (to < count && passed[to]) to++;
      this.store(draw, y * width + x + from, tsp.shade(x + from, y, to - from), to - from, from);
      from = to;
    }
  }
}

/** Keeps a pixel whose alpha reaches the reference, as an opaque one. */
export class PunchThrough extends Layer {
  readonly #reference = this.core.memory.field(Register.PT_ALPHA_REF, PT_ALPHA_REF.reference);
  readonly #pixel = new Int32Array(1);

  protected store(draw: Draw, at: number, colors: Int32Array, count: number, firstZ: number): void {
    const { isp, accumulator } = this.core;
    for (let n = 0; n < count; n++) {
      if (alphaOf(colors[n]) < this.#reference) continue;
      this.#pixel[0] = colors[n] | ALPHA;
      accumulator.write(draw, at + n, this.#pixel, 1);
      if (!draw.isp.keepDepth) isp.depths[at + n] = isp.z[firstZ + n];
    }
  }
}

/** Blends in the order of submission. */
export class PreSorted extends Layer {
  protected override depthTest(draw: Draw): number {
    return draw.isp.depthTest;
  }

  protected store(draw: Draw, at: number, colors: Int32Array, count: number, firstZ: number): void {
    const { isp: { depths, z }, accumulator } = this.core;
    accumulator.blend(draw, at, colors, count);
    if (!draw.isp.keepDepth) { for (let n = 0; n < count; n++) depths[at + n] = z[firstZ + n]; }
  }
}
