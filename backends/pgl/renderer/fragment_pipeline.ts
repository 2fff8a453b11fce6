/** Collects the fragments that rasterization makes, and runs the batch through the stages in OpenGL's order. */
import { GL } from "../../api/gl_enums.ts";
import type { Visual } from "../../gl/driver.ts";
import { type GLState, sumsColors } from "../../gl/state/state.ts";
import type { Bounds } from "../../raster/triangle.ts";
import type { ColorWriter } from "./color_writer.ts";
import { addVisible, interpolateDepths, testDepth } from "./depth.ts";
import { testAlpha, testStencilAndDepth, testStipple } from "./fragment_tests.ts";
import { addAll, CAPACITY, fragments, keepSurvivors } from "./fragments.ts";
import type { Framebuffer } from "./framebuffer.ts";
import {
  fitPlanes,
  interpolateColors,
  interpolateFogDistances,
  interpolateSecondaryColors,
  setPrimitive,
} from "./interpolation.ts";
import { addSecondaryColors, applyCoverage, applyFog } from "./shading.ts";
import type { TextureStages } from "./texture_stages.ts";

const { coverages } = fragments;

/** Where one call draws, and how colours get there. */
export interface Target {
  readonly state: GLState;
  readonly framebuffer: Framebuffer;
  /** The window, cut to the scissor box. */
  readonly bounds: Bounds;
  readonly writer: ColorWriter;
  /** A framebuffer object may lack depth and stencil, whose tests then pass. */
  readonly visual: Visual;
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
 * When the stencil and depth tests run. OpenGL has them last; the sooner a hidden fragment goes, the less is
 * spent on it. They can precede shading where no colour decides a fragment's fate, and where the depth test is
 * the only one, a hidden fragment need not enter the batch at all.
 */
type TestTime = "entry" | "before-shading" | "last";

/**
 * For each primitive call `begin`, give it fragments within the bounds, none twice, and call `end`.
 * Small primitives share a batch, so call `flush` after the last one.
 */
export class FragmentPipeline {
  readonly fogged: boolean;
  readonly sumsColors: boolean;
  readonly #rgba: boolean;
  readonly #width: number;
  readonly #testsAlpha: boolean;
  readonly #depthBuffer: Int32Array | null;
  readonly #stencilBuffer: Uint8Array | null;
  #style = PLAIN;
  #testsAt: TestTime;
  #count = 0;
  /** Fragments before this one have their values. */
  #interpolated = 0;

  constructor(readonly target: Target, readonly textures: TextureStages | null) {
    const { state: { enabled }, framebuffer, visual } = target;
    this.#rgba = framebuffer.format.rgba;
    this.#width = framebuffer.width;
    this.sumsColors = this.#rgba && sumsColors(target.state);
    this.fogged = enabled.has(GL.FOG);
    this.#testsAlpha = this.#rgba && enabled.has(GL.ALPHA_TEST);
    this.#depthBuffer = enabled.has(GL.DEPTH_TEST) && visual.depthBits > 0 ? framebuffer.depth : null;
    this.#stencilBuffer = enabled.has(GL.STENCIL_TEST) && visual.stencilBits > 0 ? framebuffer.stencil : null;
    this.#testsAt = this.#testTime();
  }

  /** Starts a primitive whose values are those of the vertices at `a`, `b` and `c`, spread as `basis` says. */
  begin(style: Style, basis: Float64Array, vertices: Float64Array, a: number, b: number, c: number): void {
    if (style !== this.#style) {
      this.flush();
      this.#style = style;
      this.#testsAt = this.#testTime();
    }
    setPrimitive(basis, vertices, a, b, c);
  }

  /** Adds the pixels of row `y` from `x` up to `end`. */
  addSpan(y: number, x: number, end: number): void {
    const row = y * this.#width;
    while (x < end) {
      const count = this.#count, stop = Math.min(end, x + CAPACITY - count);
      this.#count = this.#testsAt === "entry"
        ? addVisible(count, y, row, x, stop, this.target.state.depth, this.#depthBuffer!)
        : addAll(count, y, row, x, stop);
      x = stop;
      if (this.#count === CAPACITY) this.flush();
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
    this.textures?.shade(count, state);
    if (this.sumsColors) addSecondaryColors(count);
    if (this.fogged) applyFog(count, state.fog, this.#rgba);
    if (this.#style.smooth) applyCoverage(count, this.#rgba);
    if (this.#testsAlpha) keepSurvivors(0, count = testAlpha(0, count, state.colorBuffer), true);
    if (this.#testsAt === "last") count = this.#testStencilAndDepth(0, count, true);
    writer.write(count, framebuffer);
  }

  /** Does all that needs the current primitive's planes. */
  #interpolate(): void {
    const from = this.#interpolated;
    let to = this.#count;
    if (from === to) return;
    const { target } = this;
    if (this.#style.stippled) {
      keepSurvivors(from, to = testStipple(from, to, target.state.polygonStipple), false);
    }
    if (this.#depthBuffer && this.#testsAt !== "entry") interpolateDepths(from, to);
    if (this.#testsAt === "before-shading") to = this.#testStencilAndDepth(from, to, false);
    fitPlanes(this);
    interpolateColors(from, to, this.#rgba);
    this.textures?.interpolate(from, to, target.framebuffer.height - 1);
    if (this.sumsColors) interpolateSecondaryColors(from, to);
    if (this.fogged) interpolateFogDistances(from, to);
    this.#style.override?.(from, to);
    this.#count = this.#interpolated = to;
  }

  #testTime(): TestTime {
    if (this.#testsAlpha || this.#style.override) return "last";
    return this.#depthBuffer && !this.#stencilBuffer && !this.#style.stippled ? "entry" : "before-shading";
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
