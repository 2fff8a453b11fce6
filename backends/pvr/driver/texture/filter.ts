/** A header has one filter where OpenGL has two, so a draw gets the one that most of its pixels would. */
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, VERTEX_EOL, Word } from "../../format/parameters.ts";
import type { TextureBinding } from "./binding.ts";

/** Settles the filter for the finished strips from word `first` to the end of the list. */
export function chooseFilter(
  texture: TextureBinding,
  { words, floats, length }: BlockList,
  first: number,
): void {
  if (texture.filter === texture.minFilter) return;
  let minifiedArea = 0;
  for (let at = first, inStrip = 0; at < length; at += BLOCK_WORDS) {
    if (inStrip >= 2) minifiedArea += signedByScale(floats, at, texture.size);
    inStrip = words[at] === VERTEX_EOL ? 0 : inStrip + 1;
  }
  if (minifiedArea > 0) texture.filter = texture.minFilter;
}

/** Twice the area of the triangle that ends at word `c`: positive if it minifies, negative if it magnifies. */
function signedByScale(floats: Float32Array, c: number, [width, height]: TextureBinding["size"]): number {
  const a = c - 2 * BLOCK_WORDS, b = c - BLOCK_WORDS;
  const cross = (p: number, q: number): number =>
    (floats[a + p] - floats[c + p]) * (floats[b + q] - floats[c + q]) -
    (floats[a + q] - floats[c + q]) * (floats[b + p] - floats[c + p]);
  // Each of these is the texels from one pixel to the next, times the area.
  const alongX = Math.hypot(width * cross(Word.U, Word.Y), height * cross(Word.V, Word.Y));
  const alongY = Math.hypot(width * cross(Word.U, Word.X), height * cross(Word.V, Word.X));
  const area = Math.abs(cross(Word.X, Word.Y));
  return Math.max(alongX, alongY) > area ? area : -area;
}
