/** Joins vertices into primitives, then culls, clips and widens them into screen triangles. */
import { Clipper } from "../../../raster/clipper.ts";
import * as bp from "../../registers/bp.ts";
import type { Primitive } from "../../registers/commands.ts";
import { CLIP, SCREEN, texcoordOffset, type Vertices } from "./vertex_format.ts";
import { outcode, type Viewport } from "./viewport.ts";

/** Takes three vertices of `data`, by offset, with their screen positions filled in. */
export interface TriangleSink {
  triangle(data: Float64Array, a: number, b: number, c: number): void;
}

const CULL_COUNTERCLOCKWISE = 1, CULL_CLOCKWISE = 2;

/** How much of a texture lies across a line or a point, by the register's code. */
const TEXTURE_OFFSETS = [0, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 1, 1];

// Scratch memory, shared by every context.
const clippers: Clipper[] = [];
const corners = new Float64Array(4 * texcoordOffset(8));
let outcodes = new Uint8Array(0);

export class PrimitiveAssembler {
  readonly #culling: number;
  #data: Float64Array = corners;
  #stride = 0;
  #order!: Uint16Array;
  readonly #registers: Uint32Array;
  readonly #viewport: Viewport;
  readonly #sink: TriangleSink;

  constructor(
    registers: Uint32Array,
    viewport: Viewport,
    sink: TriangleSink,
  ) {
    this.#registers = registers;
    this.#viewport = viewport;
    this.#sink = sink;
    this.#culling = bp.GENERAL_MODE.get(registers, "culling");
  }

  /** `order` names the vertex in each of the draw's `count` places. */
  draw(primitive: Primitive, vertices: Vertices, order: Uint16Array, count: number): void {
    this.#take(vertices);
    this.#order = order;
    switch (primitive) {
      case "points":
        for (let i = 0; i < count; i++) this.#point(i);
        break;
      case "lines":
        for (let i = 1; i < count; i += 2) this.#line(i - 1, i);
        break;
      case "line strip":
        for (let i = 1; i < count; i++) this.#line(i - 1, i);
        break;
      case "triangles":
        for (let i = 2; i < count; i += 3) this.#triangle(i - 2, i - 1, i);
        break;
      case "triangle strip":
        // Every second triangle has two corners exchanged, so that all face the same way.
        for (let i = 2; i < count; i++) this.#triangle(i - 2, i - 1 + (i % 2), i - (i % 2));
        break;
      case "triangle fan":
        for (let i = 2; i < count; i++) this.#triangle(0, i - 1, i);
        break;
      case "quads":
        // Each half is drawn once its last vertex is in, so three left over still make a triangle.
        for (let i = 2; i < count; i++) if (i % 4 >= 2) this.#triangle(i - (i % 4), i - 1, i);
    }
  }

  #take({ data, stride, count }: Vertices): void {
    this.#data = data;
    this.#stride = stride;
    if (outcodes.length < count) outcodes = new Uint8Array(2 * count);
    for (let i = 0; i < count; i++) {
      outcodes[i] = outcode(data, i * stride);
      this.#viewport.project(data, i * stride);
    }
  }

  #triangle(firstPlace: number, secondPlace: number, thirdPlace: number): void {
    const order = this.#order,
      first = order[firstPlace],
      second = order[secondPlace],
      third = order[thirdPlace];
    if (outcodes[first] & outcodes[second] & outcodes[third]) return;
    const data = this.#data,
      stride = this.#stride,
      a = first * stride,
      b = second * stride,
      c = third * stride;
    const clockwise = clipSpaceArea(data, a, b, c) * this.#viewport.clockwise > 0;
    if (this.#culling & (clockwise ? CULL_CLOCKWISE : CULL_COUNTERCLOCKWISE)) return;
    if (!(outcodes[first] | outcodes[second] | outcodes[third])) return this.#sink.triangle(data, a, b, c);
    const clipper = this.#clipper(a, clockwise ? b : c);
    clipper.add(data, clockwise ? c : b);
    const count = clipper.clipPolygon(this.#viewport.planes), cut = this.#projected(clipper, count);
    for (let i = 2; i < count; i++) this.#sink.triangle(cut, 0, (i - 1) * stride, i * stride);
  }

  /** A line is widened along its minor axis alone, so its ends are upright or level. */
  #line(firstPlace: number, secondPlace: number): void {
    const first = this.#order[firstPlace], second = this.#order[secondPlace];
    if (outcodes[first] & outcodes[second]) return;
    const stride = this.#stride, clipper = this.#clipper(first * stride, second * stride);
    if (!clipper.clipLine(this.#viewport.planes)) return;
    const ends = this.#projected(clipper, 2);
    const run = ends[stride + SCREEN] - ends[SCREEN], rise = ends[stride + SCREEN + 1] - ends[SCREEN + 1];
    const half = bp.LINE_STYLE.get(this.#registers, "sixths") / 12;
    const offset = TEXTURE_OFFSETS[bp.LINE_STYLE.get(this.#registers, "textureOffset")];
    const isLevel = Math.abs(run) > Math.abs(rise);
    const dx = isLevel ? 0 : Math.sign(rise) * half, dy = isLevel ? -Math.sign(run) * half : 0;
    for (let n = 0; n < 4; n++) {
      const side = n < 2 ? 1 : -1;
      this.#placeCorner(n, ends, n === 1 || n === 2 ? stride : 0, side * dx, side * dy);
      if (offset && side < 0) this.#shiftTexcoords(n, "lineOffset", offset, 0);
    }
    this.#drawCorners();
  }

  #point(place: number): void {
    const index = this.#order[place];
    if (outcodes[index]) return;
    const half = bp.POINT_STYLE.get(this.#registers, "sixths") / 12;
    const offset = TEXTURE_OFFSETS[bp.POINT_STYLE.get(this.#registers, "textureOffset")];
    for (let n = 0; n < 4; n++) {
      const right = n === 1 || n === 2 ? 1 : 0, below = n >> 1;
      this.#placeCorner(n, this.#data, index * this.#stride, (2 * right - 1) * half, (2 * below - 1) * half);
      if (offset) this.#shiftTexcoords(n, "pointOffset", right * offset, below * offset);
    }
    this.#drawCorners();
  }

  #clipper(a: number, b: number): Clipper {
    const clipper = clippers[this.#stride] ??= new Clipper(this.#stride);
    clipper.begin();
    clipper.add(this.#data, a);
    clipper.add(this.#data, b);
    return clipper;
  }

  #projected({ vertices }: Clipper, count: number): Float64Array {
    for (let i = 0; i < count; i++) this.#viewport.project(vertices, i * this.#stride);
    return vertices;
  }

  #placeCorner(corner: number, data: Float64Array, from: number, dx: number, dy: number): void {
    const at = corner * this.#stride;
    for (let n = 0; n < this.#stride; n++) corners[at + n] = data[from + n];
    corners[at + SCREEN] += dx;
    corners[at + SCREEN + 1] += dy;
  }

  #shiftTexcoords(corner: number, kind: "lineOffset" | "pointOffset", s: number, t: number): void {
    for (let texcoord = 0; texcoordOffset(texcoord) < this.#stride; texcoord++) {
      if (!bp.TEXCOORD_OFFSETS[texcoord].get(this.#registers, kind)) continue;
      corners[corner * this.#stride + texcoordOffset(texcoord)] += s;
      corners[corner * this.#stride + texcoordOffset(texcoord) + 1] += t;
    }
  }

  #drawCorners(): void {
    this.#sink.triangle(corners, 0, this.#stride, 2 * this.#stride);
    this.#sink.triangle(corners, 0, 2 * this.#stride, 3 * this.#stride);
  }
}

/** Has the sign of the visible part's area, even where a vertex is behind the eye. */
function clipSpaceArea(data: Float64Array, a: number, b: number, c: number): number {
  const x = CLIP, y = CLIP + 1, w = CLIP + 3;
  return data[a + x] * (data[b + y] * data[c + w] - data[c + y] * data[b + w]) +
    data[b + x] * (data[c + y] * data[a + w] - data[a + y] * data[c + w]) +
    data[c + x] * (data[a + y] * data[b + w] - data[b + y] * data[a + w]);
}
