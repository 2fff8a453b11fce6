/** The PVR has one texture unit. A second texture is a second pass, whose blend multiplies what the first drew. */
import { BlendFactor, BLOCK_WORDS, DepthTest, Fog, List, Shading } from "../format/parameters.ts";
import type { Batch } from "./frame/frame.ts";
import type { PolygonState } from "./polygon_state.ts";
import type { TextureBinding } from "./texture/binding.ts";

const TRIANGLE_WORDS = 3 * BLOCK_WORDS;

/** The header of the second pass, given that of the first. */
export function secondPassState(first: PolygonState, lightmap: TextureBinding): PolygonState {
  return {
    ...first,
    list: List.TRANSLUCENT,
    depthTest: first.keepDepth ? first.depthTest : DepthTest.EQUAL,
    keepDepth: true,
    sourceFactor: BlendFactor.OTHER_COLOR,
    destinationFactor: BlendFactor.ZERO,
    fog: Fog.OFF,
    offsetColor: false,
    texture: { ...lightmap, shading: Shading.REPLACE },
  };
}

/**
 * The batches of both passes, in the order to send them. Where the first writes depth, that tells the second which
 * triangle shows. Otherwise each triangle is finished before the next, so that none darkens another.
 */
export function inPassOrder(first: Batch, second: Batch): Batch[] {
  if (!first.state.keepDepth) return [first, second];
  const triangle = (batch: Batch, n: number): Batch => {
    const start = batch.first + n * TRIANGLE_WORDS;
    const note = n === 0 ? batch.note : undefined;
    return { ...batch, state: { ...batch.state }, first: start, end: start + TRIANGLE_WORDS, note };
  };
  const length = (first.end - first.first) / TRIANGLE_WORDS;
  return Array.from({ length }, (_, n) => [triangle(first, n), triangle(second, n)]).flat();
}
