/** MAME has three faults of its own that would show in most pictures. A stream is rewritten to cancel them. */
import { BLOCK_WORDS, Filter, ParameterType, SMALLEST_TEXTURE, Word } from "../../pvr/format/parameters.ts";
import { decodeStream } from "../../pvr/gpu/gpu.ts";
import { streamOffset } from "../../pvr/gpu/ta/header.ts";
import type { PvrStream } from "../../stream.ts";

/** MAME gives a sample on an edge to the other side, so everything moves left by half a step of the model's grid. */
const LEFTWARD = 1 / 512;

/** The same upward. Neighbours move by different multiples, as MAME shades wrongly under a level top edge. */
const UPWARD = 1 / 16384;

/** The words of a sprite's corners, x first. */
const SPRITE_CORNERS = [1, 4, 7, 10];

/** The stream that makes MAME draw what the original means. */
export function corrected(stream: PvrStream): PvrStream {
  const { draws, vertices } = decodeStream(stream);
  const ta = stream.ta.slice(), floats = new Float32Array(ta.buffer);
  for (const { control, tsp, first, end } of draws) {
    const starts = new Set<number>();
    for (let at = first; at < end; at += BLOCK_WORDS) starts.add(streamOffset(vertices.words[at]) / 4);
    const isSprite = control.type === ParameterType.SPRITE;
    const positions = [...starts].flatMap((at) =>
      isSprite ? SPRITE_CORNERS.map((word) => at + word) : at + Word.X
    );
    positions.forEach((x, n) => {
      floats[x] -= LEFTWARD;
      floats[x + 1] -= (1 + n % 3) * UPWARD;
    });
    if (isSprite || !control.textured || control.shortUv) continue;
    const bilinear = tsp.filter === Filter.BILINEAR;
    correctAxis(floats, [...starts].map((at) => at + Word.U), bilinear, tsp.width, tsp.clampU);
    correctAxis(floats, [...starts].map((at) => at + Word.V), bilinear, tsp.height, tsp.clampV);
  }
  return { ...stream, ta };
}

/** MAME's filter lacks the offset of half a texel, and it fetches wrongly at negative coordinates. */
function correctAxis(
  floats: Float32Array,
  places: number[],
  bilinear: boolean,
  size: number,
  clamped: number,
): void {
  const halfTexel = bilinear ? 0.5 / (SMALLEST_TEXTURE << size) : 0;
  const least = places.reduce((least, at) => Math.min(least, floats[at] - halfTexel), 0);
  // An even number of repeats changes nothing, mirrored or not.
  const repeats = clamped ? 0 : 2 * Math.ceil(-least / 2);
  for (const at of places) floats[at] += repeats - halfTexel;
}
