/** Hands each primitive of one draw to the rasterizer of its kind. */
import { GL } from "../../api/gl_enums.ts";
import type { PrimitiveSink } from "../../gl/geometry/pipeline.ts";
import type { FragmentPipeline } from "./fragment_pipeline.ts";
import { DEPTH_MAX } from "./framebuffer.ts";
import { LineStipple } from "./line_values.ts";
import { drawLine } from "./lines.ts";
import { drawPoint } from "./points.ts";
import { drawSmoothLine } from "./smooth_lines.ts";
import { TriangleRasterizer } from "./triangles.ts";

export class Rasterizer implements PrimitiveSink {
  readonly textured: boolean;
  readonly laterUnits: readonly number[] | undefined;
  /** Two steps of the buffer, so that rounding cannot undo one unit of offset. */
  readonly depthResolution = 2 / DEPTH_MAX;
  #stipple: LineStipple | null = null;
  #triangles: TriangleRasterizer | null = null;
  readonly #out: FragmentPipeline;

  constructor(out: FragmentPipeline) {
    this.#out = out;
    this.textured = out.textures?.usesFirstUnit ?? false;
    this.laterUnits = out.textures?.laterUnits;
  }

  point(vertices: Float64Array, a: number): void {
    drawPoint(this.#out, vertices, a);
  }

  line(vertices: Float64Array, a: number, b: number, restart: boolean): void {
    const { state } = this.#out.target;
    const stipple = this.#stipple ??= new LineStipple(state);
    if (restart) stipple.travelled = 0;
    (state.enabled.has(GL.LINE_SMOOTH) ? drawSmoothLine : drawLine)(this.#out, stipple, vertices, a, b);
  }

  triangle(vertices: Float64Array, a: number, b: number, c: number): void {
    (this.#triangles ??= new TriangleRasterizer(this.#out)).draw(vertices, a, b, c);
  }
}
