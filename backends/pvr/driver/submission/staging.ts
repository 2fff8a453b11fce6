/** Submission: puts a draw's vertices, still in object space, into the driver's list as 32-byte vertices. */
import { GL } from "../../../api/gl_enums.ts";
import { type Draw, readAttribute } from "../../../gl/draw.ts";
import type { CurrentValues } from "../../../gl/state/state.ts";
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_BYTES, BLOCK_WORDS, VERTEX, VERTEX_EOL, Word } from "../../format/parameters.ts";
import { packColor } from "../color.ts";
import type { Path } from "./paths.ts";

let colors = new Float32Array(0);

/** The flags of vertex `n` of `count`: every third ends a strip for GL_TRIANGLES, and otherwise the last. */
export function flagsOf(mode: number, n: number, count: number): number {
  return (mode === GL.TRIANGLES ? n % 3 === 2 : n === count - 1) ? VERTEX_EOL : VERTEX;
}

/** How many of a draw's vertices make whole triangles. */
export function usedVertices({ mode, count }: Pick<Draw, "mode" | "count">): number {
  return count < 3 ? 0 : mode === GL.TRIANGLES ? count - count % 3 : count;
}

/**
 * Adds the vertices of a draw of triangles or of a strip, which must have a triangle. On the direct path
 * they are already there, flags and all. Returns the bytes that it stored, on the way and in the list.
 */
export function stage(list: BlockList, draw: Draw, path: Path, current: CurrentValues): number {
  const count = usedVertices(draw), first = list.extend(count);
  if (path === "direct") return 0;
  const copied = path === "fast"
    ? copyBlock(list, first, draw, count)
    : gather(list, first, draw, count, current);
  const words = list.words;
  for (let n = 0; n < count; n++) words[first + n * BLOCK_WORDS] = flagsOf(draw.mode, n, count);
  return copied;
}

/** The first vertex's flags and the last one's padding may lie outside the array, so they are not copied. */
function copyBlock(list: BlockList, first: number, draw: Draw, count: number): number {
  const from = draw.first * BLOCK_BYTES;
  const source = draw.arrays.vertex.bytes.subarray(from, from + count * BLOCK_BYTES - 8);
  new Uint8Array(list.words.buffer).set(source, 4 * (first + Word.X));
  return source.length;
}

/** Each attribute is read as four floats. The spare ones land on the next attribute, which then overwrites them. */
function gather(list: BlockList, first: number, draw: Draw, count: number, current: CurrentValues): number {
  const elements = draw.indices ? draw.indices.map((index) => index + draw.first) : draw.elements;
  const source = { arrays: draw.arrays, first: draw.first, elements, vertexCount: count };
  if (colors.length < 4 * count) colors = new Float32Array(4 * count);
  readAttribute(source, "vertex", current, list.floats, first + Word.X, BLOCK_WORDS);
  readAttribute(source, "texCoord", current, list.floats, first + Word.U, BLOCK_WORDS);
  readAttribute(source, "color", current, colors, 0, 4);
  const words = list.words;
  for (let n = 0, at = first; n < count; n++, at += BLOCK_WORDS) {
    words[at + Word.COLOR] = packColor(colors, 4 * n);
    words[at + Word.OFFSET_COLOR] = 0;
  }
  return count * (BLOCK_BYTES + 4 * colors.BYTES_PER_ELEMENT) + (draw.indices?.byteLength ?? 0);
}
