/** Collects the fragments that rasterization makes, and runs the batch through the stages in OpenGL's order. */
import { GL } from "../../api/gl_enums.ts";
import type { GLState } from "../../gl/state/state.ts";
import type { Bounds } from "../../raster/triangle.ts";
import type { ColorWriter } from "./color_writer.ts";
import { testAlpha, testDepth, testStencilAndDepth, testStipple } from "./fragment_tests.ts";
import { CAPACITY, fragments, keepSurvivors } from "./fragments.ts";
import type { Framebuffer } from "./framebuffer.ts";
import {
  fitPlanes,
  interpolateColors,
  interpolateDepths,
  interpolateFogDistances,
  interpolateTexCoords,
  measureTextureScales,
  type PlaneFitter,
} from "./interpolation.ts";
import type { Sampler } from "./sampler.ts";
import { applyCoverage, applyFog, applyTexture } from "./shading.ts";

const { xs, ys, pixels, coverages } = fragments;

/** Where one call draws, and how colours get there. */
export interface Target {
  readonly state: GLState;
  readonly framebuffer: Framebuffer;
  /** The window, cut to the scissor box. */
  readonly bounds: Bounds;
  readonly writer: ColorWriter;
}

/** What sets one kind of primitive's fragments apart. */
export interface Style {
  /** They come with a coverage. */
  readonly smooth: boolean;
  /** The polygon stipple applies. */
  readonly stippled: boolean;
  /** Gives a range of them colours or depths of their own. */
  readonly override: ((from: number, to: number) => void) | null;
}

export const PLAIN: Style = { smooth: false, stippled: false, override: null };
export const SMOOTH: Style = { smooth: true, stippled: false, override: null };

/**
 * For each primitive call `begin`, give it fragments within the bounds, none twice, and call `end`.
 * Small primitives share a batch, so call `flush` after the last one.
 */
export class FragmentPipeline {
  readonly textured: boolean;
  readonly fogged: boolean;
  readonly #rgba: boolean;
  readonly #width: number;
  readonly #testsAlpha: boolean;
  readonly #depthBuffer: Int32Array | null;
  readonly #stencilBuffer: Uint8Array | null;
  #style = PLAIN;
  /** Where colour cannot decide a fragment's fate, stencil and depth go first and spare the hidden ones. */
  #testsEarly: boolean;
  #count = 0;
  /** Fragments before this one have their values. */
  #interpolated = 0;

  constructor(readonly target: Target, private readonly sampler: Sampler | null) {
    const { state: { enabled }, framebuffer } = target;
    this.#rgba = framebuffer.format.rgba;
    this.#width = framebuffer.width;
    this.textured = sampler !== null;
    this.fogged = enabled.has(GL.FOG);
    this.#testsAlpha = this.#rgba && enabled.has(GL.ALPHA_TEST);
    this.#testsEarly = !this.#testsAlpha;
    this.#depthBuffer = enabled.has(GL.DEPTH_TEST) ? framebuffer.depth : null;
    this.#stencilBuffer = enabled.has(GL.STENCIL_TEST) ? framebuffer.stencil : null;
  }

  /** Starts a primitive whose values are those of the vertices at `a`, `b` and `c`. */
  begin(style: Style, fit: PlaneFitter, vertices: Float64Array, a: number, b: number, c: number): void {
    if (style !== this.#style) {
      this.flush();
      this.#style = style;
      this.#testsEarly = !this.#testsAlpha && style.override === null;
    }
    fitPlanes(fit, vertices, a, b, c, this);
  }

  /** Adds the pixels of row `y` from `x` up to `end`. */
  addSpan(y: number, x: number, end: number): void {
    const row = y * this.#width;
    while (x < end) {
      let i = this.#count;
      for (const stop = Math.min(end, x + CAPACITY - i); x < stop; x++, i++) {
        xs[i] = x;
        ys[i] = y;
        pixels[i] = row + x;
      }
      this.#count = i;
      if (i === CAPACITY) this.flush();
    }
  }

  /** Adds the part of a rectangle that is within the bounds. */
  addRectangle(left: number, lowY: number, width: number, height: number): void {
    const { bounds } = this.target;
    const from = Math.max(left, bounds.left), to = Math.min(left + width, bounds.right);
    const highY = Math.min(lowY + height, bounds.highY);
    for (let y = Math.max(lowY, bounds.lowY); y < highY && from < to; y++) {
      this.addSpan(y | 0, from | 0, to | 0);
    }
  }

  /** Adds one pixel of a smooth primitive, unless none of it is covered. */
  addCovered(x: number, y: number, coverage: number): void {
    if (!(coverage > 0)) return;
    coverages[this.#count] = coverage;
    this.addSpan(y, x, x + 1);
  }

  end(): void {
    // Blending reads all its pixels before it writes any, so the next primitive must not share the batch.
    if (this.target.writer.blends) this.flush();
    else this.#interpolate();
  }

  flush(): void {
    this.#interpolate();
    const { state, framebuffer, writer } = this.target;
    let count = this.#count;
    this.#count = this.#interpolated = 0;
    if (count === 0) return;
    if (this.sampler) {
      this.sampler.sample(count);
      applyTexture(count, state.texturing, this.sampler.baseFormat);
    }
    if (this.fogged) applyFog(count, state.fog, this.#rgba);
    if (this.#style.smooth) applyCoverage(count, this.#rgba);
    if (this.#testsAlpha) keepSurvivors(0, count = testAlpha(0, count, state.colorBuffer), true);
    if (!this.#testsEarly) count = this.#testStencilAndDepth(0, count, true);
    writer.write(count, framebuffer);
  }

  /** Does all that needs the current primitive's planes. */
  #interpolate(): void {
    const from = this.#interpolated;
    let to = this.#count;
    if (from === to) return;
    const { sampler, target } = this;
    if (this.#style.stippled) {
      keepSurvivors(from, to = testStipple(from, to, target.state.polygonStipple), false);
    }
    if (this.#depthBuffer) interpolateDepths(from, to);
    if (this.#testsEarly) to = this.#testStencilAndDepth(from, to, false);
    interpolateColors(from, to, this.#rgba);
    if (sampler) interpolateTexCoords(from, to);
    if (sampler?.needsScale) {
      measureTextureScales(from, to, sampler.width, sampler.height, target.framebuffer.height - 1);
    }
    if (this.fogged) interpolateFogDistances(from, to);
    this.#style.override?.(from, to);
    this.#count = this.#interpolated = to;
  }

  #testStencilAndDepth(from: number, to: number, shaded: boolean): number {
    const { state } = this.target;
    if (this.#stencilBuffer) {
      to = testStencilAndDepth(from, to, state, this.#stencilBuffer, this.#depthBuffer);
    } else if (this.#depthBuffer) to = testDepth(from, to, state.depth, this.#depthBuffer);
    else return to;
    keepSurvivors(from, to, shaded);
    return to;
  }
}
