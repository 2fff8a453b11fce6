/** Hands each primitive of one draw to the rasterizer of its kind. */
import type { PrimitiveSink } from "../../gl/geometry/pipeline.ts";
import type { FragmentPipeline } from "./fragment_pipeline.ts";
import { DEPTH_MAX } from "./framebuffer.ts";
import { LineRasterizer } from "./lines.ts";
import { drawPoint } from "./points.ts";
import { TriangleRasterizer } from "./triangles.ts";

export class Rasterizer implements PrimitiveSink {
  readonly textured: boolean;
  /** Two steps of the buffer, so that rounding cannot undo one unit of offset. */
  readonly depthResolution = 2 / DEPTH_MAX;
  #lines: LineRasterizer | null = null;
  #triangles: TriangleRasterizer | null = null;

  constructor(private readonly out: FragmentPipeline) {
    this.textured = out.textured;
  }

  point(vertices: Float64Array, a: number): void {
    drawPoint(this.out, vertices, a);
  }

  line(vertices: Float64Array, a: number, b: number, restart: boolean): void {
    (this.#lines ??= new LineRasterizer(this.out)).draw(vertices, a, b, restart);
  }

  triangle(vertices: Float64Array, a: number, b: number, c: number): void {
    (this.#triangles ??= new TriangleRasterizer(this.out)).draw(vertices, a, b, c);
  }
}
