/** The opaque list and the background. As on the chip, visibility is settled first and each pixel is shaded once. */
import { BLOCK_WORDS } from "../../format/parameters.ts";
import { Register } from "../../format/registers.ts";
import type { Draw } from "../ta/header.ts";
import { readBackground } from "./background.ts";
import type { Core } from "./core.ts";
import type { Triangle } from "./interpolator.ts";
import { DEPTH_BITS, type Pass } from "./isp.ts";

/** A pixel's tag is where the last vertex of its triangle is, which is never the start of the list. */
const BACKGROUND = 0;

/** Fills the depth buffer, and tags each pixel with the triangle that shows there. */
class Visibility implements Pass {
  constructor(readonly core: Core, readonly tags: Int32Array) {}

  span(draw: Draw, x: number, end: number, y: number): void {
    this.core.isp.tag(draw.isp, this.tags, x, end, y);
  }
}

/** For each vertex, whether any pixel carries the tag of the triangle that ends with it. */
function shownTriangles(tags: Int32Array, vertices: number): Uint8Array {
  const shows = new Uint8Array(vertices);
  for (let n = 0, last = BACKGROUND; n < tags.length; n++) {
    if (tags[n] === last) continue;
    last = tags[n];
    shows[last / BLOCK_WORDS] = 1;
  }
  return shows;
}

/** Shades the pixels that carry each triangle's tag. */
class Shading implements Pass {
  readonly #shows: Uint8Array;
  #tag = BACKGROUND;

  constructor(readonly core: Core, readonly tags: Int32Array) {
    this.#shows = shownTriangles(tags, core.vertices.length / BLOCK_WORDS);
  }

  wants(c: number): boolean {
    return this.#shows[c / BLOCK_WORDS] === 1;
  }

  begin(draw: Draw, triangle: Triangle): void {
    this.#tag = triangle.c;
    this.core.tsp.load(draw, triangle);
  }

  span(draw: Draw | undefined, x: number, end: number, y: number): void {
    const { tsp, accumulator, width } = this.core, tags = this.tags, tag = this.#tag, row = y * width;
    for (let from = x; from < end; from++) {
      if (tags[row + from] !== tag) continue;
      let to = from + 1;
      while (to < end && tags[row + to] === tag) to++;
      accumulator.start(tsp.header, draw, row + from, tsp.shade(from, y, to - from), to - from);
      from = to;
    }
  }
}

/** Starts a frame. */
export function drawOpaque(core: Core, draws: readonly Draw[]): void {
  const tags = new Int32Array(core.width * core.height);
  core.isp.depths.fill(core.memory.register(Register.ISP_BACKGND_D) & DEPTH_BITS);
  const visibility = new Visibility(core, tags);
  for (const draw of draws) core.isp.walk(draw, visibility);

  const shading = new Shading(core, tags);
  const background = readBackground(core.memory);
  if (background) {
    core.span.loadDepth(background.triangle);
    core.tsp.load(background.header, background.triangle);
    for (let y = 0; y < core.height; y++) shading.span(undefined, 0, core.width, y);
  }
  for (const draw of draws) core.isp.walk(draw, shading);
}
