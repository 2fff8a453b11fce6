/** The lists that are drawn over the opaque one, where every visible pixel of every triangle is shaded. */
import { DepthTest } from "../../format/parameters.ts";
import { PT_ALPHA_REF, Register } from "../../format/registers.ts";
import { ALPHA, alphaOf, RGB } from "../color.ts";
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

/**
 * The alpha test makes a pixel's alpha 255 or 0, and either way the pixel is then blended. So it takes the
 * header's factors to leave a rejected pixel out. A pixel that passes writes its depth, whatever the header says.
 */
export class PunchThrough extends Layer {
  readonly #reference = this.core.memory.field(Register.PT_ALPHA_REF, PT_ALPHA_REF.reference);

  protected store(draw: Draw, at: number, colors: Int32Array, count: number, firstZ: number): void {
    const { isp: { depths, z }, accumulator } = this.core, reference = this.#reference;
    for (let n = 0; n < count; n++) {
      const passes = alphaOf(colors[n]) >= reference;
      colors[n] = passes ? colors[n] | ALPHA : colors[n] & RGB;
      if (passes) depths[at + n] = z[firstZ + n];
    }
    accumulator.blend(draw, at, colors, count);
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
