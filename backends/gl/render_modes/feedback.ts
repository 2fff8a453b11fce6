/** Feedback mode: primitives are described to the program instead of drawn. */
import { GL } from "../../api/gl_enums.ts";
import type { Draw } from "../draw.ts";
import type { DriverContext } from "../driver.ts";
import { drawPrimitives, type PrimitiveSink } from "../geometry/pipeline.ts";
import { Vertex } from "../geometry/vertex.ts";
import { OutputBuffer } from "./output_buffer.ts";

export class Feedback implements PrimitiveSink {
  readonly output: OutputBuffer = new OutputBuffer();
  type: number = GL["2D"];
  readonly textured = true;
  readonly depthResolution = null;
  readonly #gl: DriverContext;

  constructor(gl: DriverContext) {
    this.#gl = gl;
  }

  draw(draw: Draw): void {
    drawPrimitives(this.#gl, draw, this);
  }

  point(vertices: Float64Array, a: number): void {
    this.#primitive([GL.POINT_TOKEN], vertices, [a]);
  }

  line(vertices: Float64Array, a: number, b: number, restart: boolean): void {
    this.#primitive([restart ? GL.LINE_RESET_TOKEN : GL.LINE_TOKEN], vertices, [a, b]);
  }

  triangle(vertices: Float64Array, a: number, b: number, c: number): void {
    this.#primitive([GL.POLYGON_TOKEN, 3], vertices, [a, b, c]);
  }

  /** A bitmap or a rectangle of pixels is its token and the raster position. */
  rasterToken(token: number): void {
    const { position, color, index, texCoord } = this.#gl.state.raster;
    this.output.write([token]);
    this.#vertex(position, this.#gl.visual.rgba ? color : [index], texCoord);
  }

  #primitive(tokens: number[], vertices: Float64Array, offsets: number[]): void {
    this.output.write(tokens);
    for (const at of offsets) {
      const take = (
        from: number,
        count: number,
      ): number[] => [...vertices.subarray(at + from, at + from + count)];
      const position = [...take(Vertex.WINDOW, 3), vertices[at + Vertex.CLIP + 3]];
      this.#vertex(position, take(Vertex.COLOR, this.#gl.visual.rgba ? 4 : 1), take(Vertex.TEXTURE, 4));
    }
  }

  #vertex(position: readonly number[], color: readonly number[], texCoord: readonly number[]): void {
    const { type, output } = this;
    output.write(position.slice(0, type === GL["2D"] ? 2 : type === GL["4D_COLOR_TEXTURE"] ? 4 : 3));
    if (type >= GL["3D_COLOR"]) output.write(color);
    if (type >= GL["3D_COLOR_TEXTURE"]) output.write(texCoord);
  }
}
