/** The image synthesis processor: which pixels each triangle covers, and which of those are in front. */
import { doubleArea, TriangleSetup } from "../../../raster/triangle.ts";
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, Cull, DepthTest, TILE_PIXELS, UserClip, Word } from "../../format/parameters.ts";
import { type Draw, Mark } from "../ta/header.ts";
import { type Interpolator, Plane, type Triangle } from "./interpolator.ts";

const { LESS, EQUAL, GREATER } = DepthTest;

/**
 * A depth is kept as a float's word without the low four bits, which leaves 19 bits of mantissa.
 * The words of positive floats are in the same order as their values.
 */
export const DEPTH_BITS = ~0xf;

/** What a pass does with triangles. */
export interface Pass {
  /** Whether to look at the triangle whose last vertex is `c`. Every one, where this is left out. */
  wants?(c: number): boolean;
  /** Called before the spans of a triangle that has any. */
  begin?(draw: Draw, triangle: Triangle): void;
  /** Pixels from `x` up to but not including `end`. */
  span(draw: Draw, x: number, end: number, y: number): void;
}

/** Pixel centres are sampled, and a triangle owns its top and left edges. */
export function newSetup(): TriangleSetup {
  return new TriangleSetup({ grid: 256, sample: 0.5, valueSample: 0.5, horizontalEdge: "low-y" });
}

/** Finds a triangle's spans, and returns how many there are. */
export function scan({ vertices: { floats: f }, a, b, c, setup }: Triangle): number {
  return setup.scan(f[a + Word.X], f[a + Word.Y], f[b + Word.X], f[b + Word.Y], f[c + Word.X], f[c + Word.Y]);
}

/** The one bit of a depth test that would pass this z. */
function comparison(z: number, stored: number): number {
  return z > stored ? GREATER : z < stored ? LESS : EQUAL;
}

/** Walks strips, and keeps the depth buffer. */
export class Isp {
  readonly triangle: Triangle;
  readonly depths: Int32Array;
  /** After `test`: whether each pixel of the span passed, and its depth. */
  readonly passed: Uint8Array;
  readonly z: Int32Array;
  /** The same memory as `z`. */
  readonly #zFloats: Float32Array;

  constructor(
    vertices: BlockList,
    readonly span: Interpolator,
    readonly width: number,
    height: number,
    readonly culledArea: number,
  ) {
    this.triangle = { vertices, a: 0, b: 0, c: 0, setup: newSetup() };
    Object.assign(this.triangle.setup.bounds, { right: width, highY: height });
    this.depths = new Int32Array(width * height);
    this.passed = new Uint8Array(width);
    this.z = new Int32Array(width);
    this.#zFloats = new Float32Array(this.z.buffer);
  }

  /** Takes every triangle of a draw that is not culled through a pass. */
  walk(draw: Draw, pass: Pass): void {
    const triangle = this.triangle, words = triangle.vertices.words;
    for (let c = draw.first, inStrip = 0; c < draw.end; c += BLOCK_WORDS) {
      if (inStrip >= 2 && (!pass.wants || pass.wants(c))) {
        triangle.a = c - 2 * BLOCK_WORDS;
        triangle.b = c - BLOCK_WORDS;
        triangle.c = c;
        const usable = ((words[triangle.a] | words[triangle.b] | words[c]) & Mark.UNUSABLE) === 0;
        if (usable && !this.#isCulled(draw.isp.cull, inStrip & 1)) this.#cover(draw, pass);
      }
      inStrip = words[c] & Mark.END_OF_STRIP ? 0 : inStrip + 1;
    }
  }

  /** Compares a span's z with the depth buffer, and leaves the outcome in `passed` and `z`. */
  test(depthTest: number, x: number, end: number, y: number): void {
    const { depths, passed, z } = this, at = y * this.width + x, count = end - x;
    this.#interpolate(x, y, count);
    for (let n = 0; n < count; n++) {
      z[n] &= DEPTH_BITS;
      passed[n] = depthTest & comparison(z[n], depths[at + n]);
    }
  }

  /** The same test for the opaque list, which only has to note in `tags` which triangle shows. */
  tag({ depthTest, keepDepth }: Draw["isp"], tags: Int32Array, x: number, end: number, y: number): void {
    const { depths, z } = this, at = y * this.width + x, count = end - x, tag = this.triangle.c;
    const passesGreater = (depthTest & GREATER) !== 0, passesLess = (depthTest & LESS) !== 0;
    const passesEqual = (depthTest & EQUAL) !== 0, writes = keepDepth === 0;
    this.#interpolate(x, y, count);
    for (let n = 0; n < count; n++) {
      const depth = z[n] & DEPTH_BITS, stored = depths[at + n];
      if (depth > stored ? passesGreater : depth < stored ? passesLess : passesEqual) {
        tags[at + n] = tag;
        if (writes) depths[at + n] = depth;
      }
    }
  }

  /** Fills `z` with a span's depths, as whole floats. */
  #interpolate(x: number, y: number, count: number): void {
    const span = this.span, floats = this.#zFloats;
    span.moveTo(x, y, count);
    const start = span.start(Plane.Z), slope = span.slope(Plane.Z);
    for (let n = 0; n < count; n++) floats[n] = start + n * slope;
  }

  /** Every other triangle of a strip winds the other way. */
  #isCulled(cull: number, odd: number): boolean {
    if (cull === Cull.NONE) return false;
    const { vertices: { floats: f }, a, b, c } = this.triangle;
    const area = doubleArea(
      f[a + Word.X],
      f[a + Word.Y],
      f[b + Word.X],
      f[b + Word.Y],
      f[c + Word.X],
      f[c + Word.Y],
    );
    if (Math.abs(area) <= this.culledArea) return true;
    const isClockwise = odd ? area <= 0 : area > 0;
    return cull === (isClockwise ? Cull.CLOCKWISE : Cull.COUNTER_CLOCKWISE);
  }

  #cover(draw: Draw, pass: Pass): void {
    const count = scan(this.triangle), spans = this.triangle.setup.spans;
    if (count === 0) return;
    this.span.loadDepth(this.triangle);
    pass.begin?.(draw, this.triangle);
    const clipped = draw.userClip >= UserClip.INSIDE;
    for (let at = 0; at < 3 * count; at += 3) {
      if (clipped) clipToTiles(draw, pass, spans[at + 1], spans[at + 2], spans[at]);
      else pass.span(draw, spans[at + 1], spans[at + 2], spans[at]);
    }
  }
}

function clipToTiles(draw: Draw, pass: Pass, x: number, end: number, y: number): void {
  const { left, top, right, bottom } = draw.tileClip, row = Math.floor(y / TILE_PIXELS);
  const from = Math.max(x, left * TILE_PIXELS), to = Math.min(end, (right + 1) * TILE_PIXELS);
  const meets = row >= top && row <= bottom && from < to;
  if (draw.userClip === UserClip.INSIDE) {
    if (meets) pass.span(draw, from, to, y);
  } else if (!meets) {
    pass.span(draw, x, end, y);
  } else {
    if (x < from) pass.span(draw, x, from, y);
    if (to < end) pass.span(draw, to, end, y);
  }
}
