/** Selection mode: primitives that reach the view volume are reported as hits under the current names. */
import { GL } from "../../api/gl_enums.ts";
import type { Draw } from "../draw.ts";
import type { DriverContext } from "../driver.ts";
import { drawPrimitives, type PrimitiveSink } from "../geometry/pipeline.ts";
import { Vertex } from "../geometry/vertex.ts";
import { clamp, fromUnit } from "../numbers.ts";
import { OutputBuffer } from "./output_buffer.ts";

/** OpenGL's minimum. */
export const NAME_STACK_DEPTH = 64;

export class Selection implements PrimitiveSink {
  readonly output: OutputBuffer = new OutputBuffer();
  names: readonly number[] = [];
  readonly textured = false;
  readonly depthResolution = null;
  #hits = 0;
  /** The window depths reached since the names last changed. */
  #depths: [nearest: number, farthest: number] | null = null;

  draw(gl: DriverContext, draw: Draw): void {
    drawPrimitives(gl, draw, this);
  }

  point(vertices: Float64Array, a: number): void {
    this.hit(vertices[a + Vertex.WINDOW + 2]);
  }

  line(vertices: Float64Array, a: number, b: number): void {
    this.point(vertices, a);
    this.point(vertices, b);
  }

  triangle(vertices: Float64Array, a: number, b: number, c: number): void {
    this.line(vertices, a, b);
    this.point(vertices, c);
  }

  hit(depth: number): void {
    const [nearest, farthest] = this.#depths ?? [depth, depth];
    this.#depths = [Math.min(nearest, depth), Math.max(farthest, depth)];
  }

  /** Writes the hit record for the current names, if anything was hit. */
  closeHit(): void {
    if (!this.#depths) return;
    const depths = this.#depths.map((depth) => fromUnit(GL.UNSIGNED_INT, clamp(depth)));
    this.output.write([this.names.length, ...depths, ...this.names]);
    this.#hits++;
    this.#depths = null;
  }

  /** Leaves selection mode, and gives the number of hits: -1 if they did not all fit. */
  finish(): number {
    this.closeHit();
    const hits = this.#hits;
    this.#hits = 0;
    this.names = [];
    return this.output.finish() < 0 ? -1 : hits;
  }
}
