/** The auto-sorted translucent list: each pixel is blended from its farthest fragment to its nearest. */
import { BlockList } from "../../format/block_list.ts";
import type { Draw } from "../ta/header.ts";
import type { Core } from "./core.ts";
import { Layer } from "./layers.ts";

/** Rows that are sorted together, which bounds the fragments held at once. */
const BAND = 16;

/** The words of a stored fragment. Those of one pixel are chained from the farthest. */
const Fragment = { NEXT: 0, Z: 1, COLOR: 2, DRAW: 3 } as const;

/** Ends a chain. The block there holds no fragment. */
const NONE = 0;

class Sorter extends Layer {
  readonly #fragments = new BlockList();
  readonly #farthest = new Uint32Array(this.core.width * BAND);
  #firstPixel = 0;
  #drawIndex = 0;

  drawBand(draws: readonly Draw[], top: number): void {
    const { isp, width, height } = this.core;
    Object.assign(isp.triangle.setup.bounds, { lowY: top, highY: Math.min(top + BAND, height) });
    this.#firstPixel = top * width;
    this.#farthest.fill(NONE);
    this.#fragments.length = 0;
    this.#fragments.extend(1);
    draws.forEach((draw, index) => {
      this.#drawIndex = index;
      isp.walk(draw, this);
    });
    this.#blend(draws);
  }

  /** Of two fragments at one depth, the later goes in front. */
  protected store(_draw: Draw, at: number, colors: Int32Array, count: number, firstZ: number): void {
    for (let n = 0; n < count; n++) {
      const fragment = this.#fragments.extend(1), words = this.#fragments.words;
      const pixel = at + n - this.#firstPixel, z = this.core.isp.z[firstZ + n];
      let behind: number = NONE, ahead = this.#farthest[pixel];
      while (ahead !== NONE && (words[ahead + Fragment.Z] | 0) <= z) {
        behind = ahead;
        ahead = words[ahead + Fragment.NEXT];
      }
      if (behind === NONE) this.#farthest[pixel] = fragment;
      else words[behind + Fragment.NEXT] = fragment;
      words[fragment + Fragment.NEXT] = ahead;
      words[fragment + Fragment.Z] = z;
      words[fragment + Fragment.COLOR] = colors[n];
      words[fragment + Fragment.DRAW] = this.#drawIndex;
    }
  }

  #blend(draws: readonly Draw[]): void {
    const words = this.#fragments.words, color = new Int32Array(1);
    this.#farthest.forEach((farthest, pixel) => {
      for (let fragment = farthest; fragment !== NONE; fragment = words[fragment + Fragment.NEXT]) {
        color[0] = words[fragment + Fragment.COLOR];
        this.core.accumulator.blend(
          draws[words[fragment + Fragment.DRAW]],
          this.#firstPixel + pixel,
          color,
          1,
        );
      }
    });
  }
}

/** Finishes a frame. */
export function drawAutoSorted(core: Core, draws: readonly Draw[]): void {
  const sorter = new Sorter(core);
  for (let top = 0; top < core.height; top += BAND) sorter.drawBand(draws, top);
}
