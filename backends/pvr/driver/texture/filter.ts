/** The parts of a texture's header that depend on how large the draw shows it: the filter and the mipmap bias. */
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, NEUTRAL_MIP_BIAS, VERTEX_EOL, Word } from "../../format/parameters.ts";
import type { TextureBinding } from "./binding.ts";

/**
 * OpenGL changes level at 1.41 texels to a pixel. A console is reported to change at 2, so a bias of 6 quarters
 * comes closest for a draw that spans several levels.
 */
const SPANNING_BIAS = 6;

/** The least that a console's estimate of the texels to a pixel is taken to be, as a share of the true figure. */
const LOW_ESTIMATE = 0.96;

/** In quarters, the least change first. */
const BIASES = [4, 5, 3, 6, 7];

/** Settles both for the finished strips from word `first` to the end of the list. */
export function chooseFiltering(
  texture: TextureBinding,
  { words, floats, length }: BlockList,
  first: number,
): void {
  if (texture.filter === texture.minFilter && !texture.mipmapped) return;
  let minifiedArea = 0, least = Infinity, most = 0;
  for (let c = first, inStrip = 0; c < length; c += BLOCK_WORDS) {
    const area = inStrip >= 2 ? Math.abs(cross(floats, c, Word.X, Word.Y)) : 0;
    if (area > 0) {
      const scale = texelsTimesArea(floats, c, texture.size) / area, spread = perspectiveSpread(floats, c);
      minifiedArea += scale > 1 ? area : -area;
      least = Math.min(least, scale / spread);
      most = Math.max(most, scale * spread);
    }
    inStrip = words[c] === VERTEX_EOL ? 0 : inStrip + 1;
  }
  // A header has one filter where OpenGL has two, so the draw gets the one that most of its pixels would.
  if (minifiedArea > 0) texture.filter = texture.minFilter;
  if (texture.mipmapped) texture.mipBias = biasFor(least, most);
}

/**
 * A draw that lies in one level gets a bias that picks it however the chip rounds: down from a low estimate,
 * as measured on one console, or to the nearest, as emulators do.
 */
function biasFor(least: number, most: number): number {
  const level = (texels: number, round: (exact: number) => number): number =>
    Math.max(round(Math.log2(texels)), 0);
  const wanted = level(least, Math.round);
  if (level(most, Math.round) !== wanted) return SPANNING_BIAS;
  return BIASES.find((bias) => {
    const factor = bias / NEUTRAL_MIP_BIAS;
    return level(least * factor * LOW_ESTIMATE, Math.floor) === wanted &&
      level(most * factor, Math.round) === wanted;
  }) ?? SPANNING_BIAS;
}

/** The determinant of two of the vertices' words, over the triangle that ends at word `c`. */
function cross(floats: Float32Array, c: number, p: number, q: number): number {
  const a = c - 2 * BLOCK_WORDS, b = c - BLOCK_WORDS;
  return (floats[a + p] - floats[c + p]) * (floats[b + q] - floats[c + q]) -
    (floats[a + q] - floats[c + q]) * (floats[b + p] - floats[c + p]);
}

/** The texels from one pixel to the next, along x or y, times twice the triangle's area. */
function texelsTimesArea(floats: Float32Array, c: number, [width, height]: TextureBinding["size"]): number {
  const alongX = (width * cross(floats, c, Word.U, Word.Y)) ** 2 +
    (height * cross(floats, c, Word.V, Word.Y)) ** 2;
  const alongY = (width * cross(floats, c, Word.U, Word.X)) ** 2 +
    (height * cross(floats, c, Word.V, Word.X)) ** 2;
  return Math.sqrt(Math.max(alongX, alongY));
}

/** Perspective takes the scale this many times above and below its mean. */
function perspectiveSpread(floats: Float32Array, c: number): number {
  const p = floats[c - 2 * BLOCK_WORDS + Word.Z],
    q = floats[c - BLOCK_WORDS + Word.Z],
    r = floats[c + Word.Z];
  return Math.max(p, q, r) / Math.min(p, q, r);
}
