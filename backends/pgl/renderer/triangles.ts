/** Rasterizes filled triangles. */
import { GL } from "../../api/gl_enums.ts";
import { Vertex } from "../../gl/geometry/vertex.ts";
import type { GLState } from "../../gl/state/state.ts";
import { TriangleSetup } from "../../raster/triangle.ts";
import type { FragmentPipeline, Style } from "./fragment_pipeline.ts";
import { RULES } from "./grid.ts";

const { WINDOW } = Vertex;

/** A smooth triangle is scanned in a window this many times as wide and as high. */
const SAMPLES = 4;

const coarse = new TriangleSetup(RULES);
const fine = new TriangleSetup({ ...RULES, grid: RULES.grid / SAMPLES, valueSample: SAMPLES / 2 });

/** The basis of `fine`, by whole pixels. */
function coarsenedBasis(): Float64Array {
  return fine.basis.map((value, i) => i < 2 ? value / SAMPLES : value * SAMPLES);
}

/**
 * Area coverage shows the seams of a mesh under all but one blend function, and many programs turn
 * GL_POLYGON_SMOOTH on because most drivers take one sample whatever it says. So does this one, unless the
 * program sets that blend function or asks for the nicest result.
 */
function measuresCoverage({ enabled, hints, colorBuffer }: GLState): boolean {
  return enabled.has(GL.POLYGON_SMOOTH) &&
    (hints[GL.POLYGON_SMOOTH_HINT] === GL.NICEST || colorBuffer.blendSource === GL.SRC_ALPHA_SATURATE);
}

export class TriangleRasterizer {
  readonly #style: Style;
  readonly #out: FragmentPipeline;

  constructor(out: FragmentPipeline) {
    this.#out = out;
    const { state, bounds } = out.target;
    const smooth = measuresCoverage(state);
    this.#style = { smooth, stippled: state.enabled.has(GL.POLYGON_STIPPLE), override: null };
    const scale = smooth ? SAMPLES : 1, scaled = (smooth ? fine : coarse).bounds;
    scaled.left = bounds.left * scale;
    scaled.right = bounds.right * scale;
    scaled.lowY = bounds.lowY * scale;
    scaled.highY = bounds.highY * scale;
  }

  draw(v: Float64Array, a: number, b: number, c: number): void {
    const out = this.#out, { smooth } = this.#style;
    const setup = smooth ? fine : coarse, scale = smooth ? SAMPLES : 1;
    const count = setup.scan(
      v[a + WINDOW] * scale,
      v[a + WINDOW + 1] * scale,
      v[b + WINDOW] * scale,
      v[b + WINDOW + 1] * scale,
      v[c + WINDOW] * scale,
      v[c + WINDOW + 1] * scale,
    );
    if (count === 0) return;
    const { spans } = setup;
    out.begin(this.#style, smooth ? coarsenedBasis() : coarse.basis, v, a, b, c);
    if (smooth) this.#addSamples(spans, 3 * count);
    else for (let n = 0; n < 3 * count; n += 3) out.addSpan(spans[n], spans[n + 1], spans[n + 2]);
    out.end();
  }

  /** Counts the samples in each pixel, taking together the fine spans of one row of pixels. */
  #addSamples(spans: Int32Array, end: number): void {
    for (let first = 0, next = 0; first < end; first = next) {
      const y = spans[first] / SAMPLES | 0;
      let left = Infinity, right = 0;
      for (; next < end && spans[next] < (y + 1) * SAMPLES; next += 3) {
        left = Math.min(left, spans[next + 1]);
        right = Math.max(right, spans[next + 2]);
      }
      for (let x = left / SAMPLES | 0; x * SAMPLES < right; x++) {
        let samples = 0;
        for (let n = first; n < next; n += 3) {
          samples += Math.max(
            Math.min(spans[n + 2], (x + 1) * SAMPLES) - Math.max(spans[n + 1], x * SAMPLES),
            0,
          );
        }
        this.#out.addCovered(x, y, samples / SAMPLES ** 2);
      }
    }
  }
}
