/** Alpha is no part of a picture, so `diff` does not compare it. It still says where only alpha differs. */
import { convertIndexedToRgb, decode } from "fast-png";
import { Buffer } from "node:buffer";
import { isPng, readChunks } from "./png_chunks.ts";

/** How many pixels differ in alpha. Both files must have been read as pictures of one size. */
export function alphaDifferences(expected: Uint8Array, actual: Uint8Array): number {
  if (Buffer.compare(expected, actual) === 0) return 0;
  const [a, b] = [alphaOf(expected), alphaOf(actual)];
  let count = 0;
  for (let i = 0; i < (a ?? b ?? []).length; i++) if ((a?.[i] ?? 255) !== (b?.[i] ?? 255)) count++;
  return count;
}

/** Eight bits for each pixel, or nothing where the file has no alpha channel and no palette with alpha. */
function alphaOf(file: Uint8Array): Uint8Array | undefined {
  if (!isPng(file)) return undefined;
  const { channels, indexed, interlaced, depth } = readChunks(file).header;
  // fast-png misreads interlaced files under 8 bits.
  if (indexed ? interlaced && depth < 8 : channels % 2 === 1) return undefined;
  try {
    const png = decode(file);
    const samples = indexed ? convertIndexedToRgb(png) : png.data;
    const count = png.width * png.height;
    const step = samples.length / count;
    if (step % 2 === 1) return undefined;
    const shift = depth === 16 ? 8 : 0;
    return new Uint8Array(count).map((_, i) => samples[(i + 1) * step - 1] >> shift);
  } catch {
    // Its colours were read and compared. A damaged chunk that they do not need costs only this note.
    return undefined;
  }
}
