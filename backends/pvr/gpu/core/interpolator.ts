/** Perspective-correct values across a triangle. A vertex's z is 1/w, so each plane holds value times z. */
import type { TriangleSetup } from "../../../raster/triangle.ts";
import type { BlockList } from "../../format/block_list.ts";
import { Word } from "../../format/parameters.ts";
import { argb, saturate } from "../color.ts";

/** Where each plane's three numbers start. A colour has four planes: blue, green, red, alpha. */
export const Plane = { Z: 0, U: 3, V: 6, COLOR: 9, OFFSET_COLOR: 21 } as const;

/** A plane's numbers: its value at pixel (0, 0), and its change from one column and one row to the next. */
const ORIGIN = 0, PER_X = 1, PER_Y = 2, PLANE_SIZE = 3;

/** From the start of a colour's planes. */
const BLUE = 0, GREEN = PLANE_SIZE, RED = 2 * PLANE_SIZE, ALPHA = 3 * PLANE_SIZE;

/** The triangle being drawn: where its corners are in a vertex list, and its coverage. */
export interface Triangle {
  vertices: BlockList;
  a: number;
  b: number;
  c: number;
  setup: TriangleSetup;
}

/** Load a triangle's planes, then move from span to span and read values. */
export class Interpolator {
  /** 1/z at each pixel of the span. */
  readonly w: Float64Array;
  count = 0;
  #x = 0;
  #y = 0;
  readonly #planes = new Float64Array(Plane.OFFSET_COLOR + 4 * PLANE_SIZE);

  constructor(width: number) {
    this.w = new Float64Array(width);
  }

  loadDepth({ vertices: { floats }, a, b, c, setup }: Triangle): void {
    setup.plane(floats[a + Word.Z], floats[b + Word.Z], floats[c + Word.Z], this.#planes, Plane.Z);
  }

  loadCoordinates(triangle: Triangle): void {
    const { vertices: { floats }, a, b, c } = triangle;
    this.#load(triangle, Plane.U, floats[a + Word.U], floats[b + Word.U], floats[c + Word.U]);
    this.#load(triangle, Plane.V, floats[a + Word.V], floats[b + Word.V], floats[c + Word.V]);
  }

  loadColor(triangle: Triangle, plane: number, word: number): void {
    const { vertices: { words }, a, b, c } = triangle;
    const p = words[a + word] | 0, q = words[b + word] | 0, r = words[c + word] | 0;
    for (let channel = 0, shift = 0; channel < 4; channel++, shift += 8) {
      const at = plane + channel * PLANE_SIZE;
      this.#load(triangle, at, (p >> shift) & 255, (q >> shift) & 255, (r >> shift) & 255);
    }
  }

  #load(
    { vertices: { floats }, a, b, c, setup }: Triangle,
    plane: number,
    p: number,
    q: number,
    r: number,
  ): void {
    setup.plane(p * floats[a + Word.Z], q * floats[b + Word.Z], r * floats[c + Word.Z], this.#planes, plane);
  }

  moveTo(x: number, y: number, count: number): void {
    this.#x = x;
    this.#y = y;
    this.count = count;
  }

  /** Fills `w`, which every value but z needs. */
  divide(): void {
    const w = this.w, start = this.start(Plane.Z), slope = this.slope(Plane.Z);
    for (let n = 0, count = this.count; n < count; n++) w[n] = 1 / (start + n * slope);
  }

  /** A plane at the span's first pixel. */
  start(plane: number): number {
    const planes = this.#planes;
    return planes[plane + ORIGIN] + this.#x * planes[plane + PER_X] + this.#y * planes[plane + PER_Y];
  }

  /** A plane's change from one pixel to the next. */
  slope(plane: number): number {
    return this.#planes[plane + PER_X];
  }

  /** Fills `out` with a colour, each channel rounded to the nearest. */
  colors(plane: number, out: Int32Array): void {
    const w = this.w;
    const b = this.start(plane + BLUE), db = this.slope(plane + BLUE);
    const g = this.start(plane + GREEN), dg = this.slope(plane + GREEN);
    const r = this.start(plane + RED), dr = this.slope(plane + RED);
    const a = this.start(plane + ALPHA), da = this.slope(plane + ALPHA);
    for (let n = 0, count = this.count; n < count; n++) {
      out[n] = argb(
        saturate((a + n * da) * w[n] + 0.5),
        saturate((r + n * dr) * w[n] + 0.5),
        saturate((g + n * dg) * w[n] + 0.5),
        saturate((b + n * db) * w[n] + 0.5),
      );
    }
  }

  /** How far (u, v) moves from pixel `n` of the span to its neighbour, along x or y, whichever is farther. */
  textureStep(n: number): number {
    const planes = this.#planes, w = this.w[n];
    const u = (this.start(Plane.U) + n * this.slope(Plane.U)) * w;
    const v = (this.start(Plane.V) + n * this.slope(Plane.V)) * w;
    let squared = 0;
    for (let axis = PER_X; axis <= PER_Y; axis++) {
      const du = planes[Plane.U + axis] - u * planes[Plane.Z + axis];
      const dv = planes[Plane.V + axis] - v * planes[Plane.Z + axis];
      squared = Math.max(squared, du * du + dv * dv);
    }
    return Math.sqrt(squared) * w;
  }
}
