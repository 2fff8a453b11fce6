/** The parts of a texture's header that depend on how large the draw shows it: the filter and the mipmap bias. */
import type { DriverContext } from "../../../gl/driver.ts";
import { clamp } from "../../../gl/numbers.ts";
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, Filter, NEUTRAL_MIP_BIAS, VERTEX_EOL, Word } from "../../format/parameters.ts";
import type { TextureBinding } from "./binding.ts";

/**
 * OpenGL changes level at 1.41 texels to a pixel. A console is reported to change at 2, so this factor makes up
 * for it in a draw that spans several levels.
 */
const ROUNDING_UP = Math.SQRT2;

/** The least that a console's estimate of the texels to a pixel is taken to be, as a share of the true figure. */
const LOW_ESTIMATE = 0.96;

/** The values of the header's field, in quarters, the least change first. */
const BIASES = [4, 5, 3, 6, 7, 8, 2, 9, 10, 11, 12, 13, 14, 15, 1];

/** Settles both for the finished strips from word `first` to the end of the list. */
export function chooseFiltering(
  gl: DriverContext,
  texture: TextureBinding,
  { words, floats, length }: BlockList,
  first: number,
): void {
  const mipmapped = texture.levels.length > 1, factor = 2 ** texture.lodBias;
  if (texture.filter === texture.minFilter && !mipmapped) return;
  let minifiedArea = 0, least = Infinity, most = 0;
  for (let c = first, inStrip = 0; c < length; c += BLOCK_WORDS) {
    const area = inStrip >= 2 ? Math.abs(cross(floats, c, Word.X, Word.Y)) : 0;
    if (area > 0) {
      const scale = texelsTimesArea(floats, c, texture.size) / area, spread = perspectiveSpread(floats, c);
      minifiedArea += scale * factor > 1 ? area : -area;
      least = Math.min(least, scale / spread);
      most = Math.max(most, scale * spread);
    }
    inStrip = words[c] === VERTEX_EOL ? 0 : inStrip + 1;
  }
  // A header has one filter where OpenGL has two, so the draw gets the one that most of its pixels would.
  if (minifiedArea > 0) texture.filter = texture.minFilter;
  if (mipmapped && least <= most) texture.mipBias = biasFor(gl, least, most, texture);
}

/**
 * A draw that lies in one level gets a bias that picks it however the chip rounds: down from a low estimate,
 * as measured on one console, or to the nearest, as emulators do.
 */
function biasFor(
  gl: DriverContext,
  least: number,
  most: number,
  { lodBias, levels }: TextureBinding,
): number {
  const level = (texels: number, round: (exact: number) => number): number =>
    clamp(round(Math.log2(texels)), 0, levels.length - 1);
  const asked = 2 ** lodBias, wanted = level(least * asked, Math.round);
  const picksIt = (bias: number): boolean => {
    const factor = bias / NEUTRAL_MIP_BIAS;
    return level(least * factor * LOW_ESTIMATE, Math.floor) === wanted &&
      level(most * factor, Math.round) === wanted;
  };
  const found = level(most * asked, Math.round) === wanted ? BIASES.find(picksIt) : undefined;
  if (found) return found;
  const nearest = Math.round(NEUTRAL_MIP_BIAS * ROUNDING_UP * asked),
    possible = clamp(nearest, 1, BIASES.length);
  if (possible !== nearest) {
    gl.report("unsupported", "the PVR can bias the level of detail by no more than about two levels");
  }
  return possible;
}

/** Whether the finished vertices from word `first` on sample nothing but the image's own texels. */
export function staysInside(
  { filter, uvScale, size }: TextureBinding,
  { floats, length }: BlockList,
  first: number,
): boolean {
  for (let axis = 0; axis < 2; axis++) {
    // Where the image fills the header's size, the hardware clamps it.
    const margin = filter === Filter.POINT ? 0 : 0.5 / size[axis],
      limit = uvScale[axis] === 1 ? Infinity : uvScale[axis] - margin;
    for (let at = first + Word.U + axis; at < length; at += BLOCK_WORDS) if (floats[at] > limit) return false;
  }
  return true;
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
