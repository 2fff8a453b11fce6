/**
 * The punch-through list always tests depth as "greater or equal", and always writes it. OpenGL can turn off
 * either. This file makes up for both as far as the hardware allows.
 */
import type { DriverContext } from "../../../gl/driver.ts";
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, DepthTest, List, Shading, Word } from "../../format/parameters.ts";
import { isSortedByDepth, keepColor, plainPolygon } from "../polygon_state.ts";
import { type Area, areaOf, Coverage } from "./coverage.ts";
import type { Rescaling } from "./depth.ts";
import type { Batch } from "./frame.ts";

/** Far in front of any z that a depth test uses. A power of two keeps a draw's perspective exactly. */
const IN_FRONT = 2 ** 40;

/** Short of the largest float, with room for the hardware's products. */
const NEAREST_Z = 2 ** 100;

/** Hands out z to draws without a depth test, so that each passes over all that came before it. */
export class Foreground {
  #nearest = 0;

  /** For the vertices from word `first` up to word `end`. */
  next(gl: DriverContext, { floats }: BlockList, first: number, end: number): Rescaling {
    let least = Infinity, most = 0;
    for (let at = first + Word.Z; at < end; at += BLOCK_WORDS) {
      least = Math.min(least, floats[at]);
      most = Math.max(most, floats[at]);
    }
    // The margin is for rounding. A flat draw at the same z as the last needs none.
    const isBehind = least * IN_FRONT < this.#nearest;
    let factor = isBehind ? 1.001 * this.#nearest / least : IN_FRONT;
    if (isBehind && most * factor > NEAREST_Z) {
      gl.report(
        "unsupported",
        "the PVR tests the depth of alpha-tested draws, and z has no room to keep more of them in order",
      );
      factor = IN_FRONT;
    }
    this.#nearest = Math.max(this.#nearest, most * factor);
    return { factor, shift: 0 };
  }
}

/**
 * The chip's product of two alphas of 255 is 254, which would fail a test against 1. Where every vertex is
 * opaque, the texel's alpha is the product, and another shading mode passes that on unchanged.
 */
export function keepTexelAlpha({ state: { texture }, first, end }: Batch, { words }: BlockList): void {
  if (texture?.shading !== Shading.MODULATE_ALPHA) return;
  for (let at = first; at < end; at += BLOCK_WORDS) if (words[at + Word.COLOR] >>> 24 !== 255) return;
  texture.shading = Shading.MODULATE;
}

/** The same triangles again, for their depth alone. */
function depthOnly(batch: Batch, depthTest: number, rescaling: Batch["rescaling"]): Batch {
  const { cull, tiles } = batch.state,
    state = { ...plainPolygon(), cull, tiles, depthTest, keepDepth: false };
  keepColor(state);
  return { ...batch, state, rescaling };
}

/** Keeps track of the depth that alpha-tested draws write although OpenGL's state says that they do not. */
export class StrayDepth {
  readonly #writers: Batch[] = [];
  readonly #covered = new Coverage();
  /** Whether a later draw in the translucent list would be tested against it. */
  #isInTheWay = false;

  /** Is told of each draw that is not in the opaque list, in OpenGL's order. */
  add(gl: DriverContext, batch: Batch, area: Area): void {
    const { list, depthTest, keepDepth } = batch.state;
    if (depthTest !== DepthTest.ALWAYS && this.#covered.meets(area)) {
      if (list === List.TRANSLUCENT) this.#isInTheWay = true;
      else reportStrayDepth(gl);
    }
    if (list !== List.PUNCH_THROUGH || !keepDepth) return;
    this.#writers.push(batch);
    this.#covered.add(area);
  }

  /**
   * What the translucent list has to start with: polygons that put the background's z back where the stray depth
   * is, and then the opaque list's depth again. That of other alpha-tested draws cannot be drawn again.
   */
  repairs(gl: DriverContext, batches: readonly Batch[], vertices: BlockList, backgroundZ: number): Batch[] {
    if (!this.#isInTheWay) return [];
    const writersIn = (list: number): Batch[] =>
      batches.filter(({ state }) => state.list === list && !state.keepDepth);
    const area = ({ first, end }: Batch): Area => areaOf(vertices, first, end);
    const opaque = writersIn(List.OPAQUE), overwritten = new Coverage();
    for (const batch of [...this.#writers, ...opaque.filter(({ state }) => !isSortedByDepth(state))]) {
      overwritten.add(area(batch));
    }
    if (writersIn(List.PUNCH_THROUGH).some((batch) => overwritten.meets(area(batch)))) reportStrayDepth(gl);
    return [
      ...this.#writers.map((batch) =>
        depthOnly(batch, DepthTest.ALWAYS, () => ({ factor: 0, shift: backgroundZ }))
      ),
      ...opaque.map((batch) => depthOnly(batch, batch.state.depthTest, batch.rescaling)),
    ];
  }
}

function reportStrayDepth(gl: DriverContext): void {
  gl.report(
    "unsupported",
    "the PVR writes the depth of every alpha-tested draw, which cannot be undone between two of them that overlap",
  );
}
