import { Clipper, type ClipPlane, clipPlane } from "../../../raster/clipper.ts";
import { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, Word } from "../../format/parameters.ts";
import type { Area } from "../frame/coverage.ts";
import type { TriangleWriter } from "./strip_writer.ts";

/** A vertex while it is cut: x, y, z and 1, then u, v and the bytes of both colours, each times z. */
const UV = 4, COLORS = 6, STRIDE = 14;

/** Cuts triangles to a rectangle of pixels, for a scissor box that does not lie on tiles. */
export class Cutter implements TriangleWriter {
  readonly #planes: readonly ClipPlane[];
  readonly #clipper = new Clipper(STRIDE);
  readonly #vertex = new Float64Array(STRIDE);
  readonly #pieces = new BlockList();

  constructor({ left, top, right, bottom }: Area, readonly next: TriangleWriter) {
    this.#planes = [
      clipPlane(1, 0, 0, -left),
      clipPlane(0, 1, 0, -top),
      clipPlane(-1, 0, 0, right),
      clipPlane(0, -1, 0, bottom),
    ];
  }

  triangle(corners: BlockList, a: number, b: number, c: number): void {
    this.#clipper.begin();
    this.#unpack(corners, a);
    this.#unpack(corners, b);
    this.#unpack(corners, c);
    const count = this.#clipper.clipPolygon(this.#planes);
    this.#pieces.length = 0;
    for (let n = 0; n < count; n++) this.#pack(this.#clipper.vertices, n * STRIDE);
    for (let n = 2; n < count; n++) {
      this.next.triangle(this.#pieces, 0, (n - 1) * BLOCK_WORDS, n * BLOCK_WORDS);
    }
  }

  #unpack({ words, floats }: BlockList, at: number): void {
    const vertex = this.#vertex, z = floats[at + Word.Z];
    for (let n = 0; n < 3; n++) vertex[n] = floats[at + Word.X + n];
    vertex[3] = 1;
    for (let n = 0; n < 2; n++) vertex[UV + n] = floats[at + Word.U + n] * z;
    for (let n = 0; n < 8; n++) {
      const color = words[at + Word.COLOR + (n >> 2)], shift = 8 * (n & 3);
      vertex[COLORS + n] = ((color >>> shift) & 255) * z;
    }
    this.#clipper.add(vertex, 0);
  }

  #pack(vertices: Float64Array, from: number): void {
    const at = this.#pieces.extend(1), { words, floats } = this.#pieces, z = vertices[from + 2];
    for (let n = 0; n < 3; n++) floats[at + Word.X + n] = vertices[from + n];
    for (let n = 0; n < 2; n++) floats[at + Word.U + n] = vertices[from + UV + n] / z;
    words[at + Word.COLOR] = words[at + Word.OFFSET_COLOR] = 0;
    for (let n = 0; n < 8; n++) {
      const channel = Math.round(vertices[from + COLORS + n] / z), shift = 8 * (n & 3);
      words[at + Word.COLOR + (n >> 2)] |= channel << shift;
    }
  }
}
