/** Compares two pictures, channel by channel. */
import type { Picture } from "../../backends/backend.ts";

/** The values of `verdicts`, which has one for each pixel. */
export const Verdict = { notCompared: 0, within: 1, wrong: 2 } as const;

/** How two pictures of one size differ. */
export interface Comparison {
  /** Pixels with a channel outside the tolerance. */
  wrong: number;
  /** The largest difference of a channel, in levels of 255. */
  largest: number;
  /** The first pixel with that difference, counted from the top left. */
  pixel: { x: number; y: number };
}

/** Such as "64x48". */
export function sizeOf({ width, height }: Picture): string {
  return `${width}x${height}`;
}

/** A pixel's channels, such as "(255, 128, 0)". */
export function colorAt({ width, pixels }: Picture, { x, y }: { x: number; y: number }): string {
  const at = (y * width + x) * 3;
  return `(${pixels.subarray(at, at + 3).join(", ")})`;
}

/** A pixel is wrong when a channel differs by more than `levels` of 255. */
export function comparePictures(
  expected: Picture,
  actual: Picture,
  levels = 0,
): Comparison {
  if (sizeOf(expected) !== sizeOf(actual)) {
    throw new Error(`expected pictures of one size, found ${sizeOf(expected)} and ${sizeOf(actual)}`);
  }
  const [a, b] = [expected.pixels, actual.pixels];
  const [wordsA, wordsB] = [wordsOf(a), wordsOf(b)];
  const count = expected.width * expected.height;
  let wrong = 0;
  let largest = 0;
  let worst = 0;
  for (
    let group = skipEqual(wordsA, wordsB, 0);
    4 * group < count;
    group = skipEqual(wordsA, wordsB, group + 1)
  ) {
    for (let i = 4 * group, end = Math.min(i + 4, count); i < end; i++) {
      const gap = gapAt(a, b, 3 * i);
      if (gap > levels) wrong++;
      if (gap > largest) {
        largest = gap;
        worst = i;
      }
    }
  }
  const pixel = { x: worst % expected.width, y: Math.floor(worst / expected.width) };
  return { wrong, largest, pixel };
}

/** One `Verdict` a pixel. It is apart from the comparison, since filling it takes longer than comparing does. */
export function verdictsOf(expected: Picture, actual: Picture, levels = 0): Uint8Array {
  const verdicts = new Uint8Array(expected.width * expected.height);
  for (let i = 0; i < verdicts.length; i++) {
    verdicts[i] = gapAt(expected.pixels, actual.pixels, 3 * i) > levels ? Verdict.wrong : Verdict.within;
  }
  return verdicts;
}

function gapAt(a: Uint8Array, b: Uint8Array, at: number): number {
  return Math.max(Math.abs(a[at] - b[at]), Math.abs(a[at + 1] - b[at + 1]), Math.abs(a[at + 2] - b[at + 2]));
}

function wordsOf(bytes: Uint8Array): Int32Array {
  const { buffer, byteOffset, length } = bytes.byteOffset % 4 ? new Uint8Array(bytes) : bytes;
  return new Int32Array(buffer, byteOffset, length >> 2);
}

/** Four pixels are three words, and most such groups are equal. Gives the next group that may not be. */
function skipEqual(a: Int32Array, b: Int32Array, group: number): number {
  let at = 3 * group;
  const last = a.length - 3;
  while (at <= last && (a[at] ^ b[at] | a[at + 1] ^ b[at + 1] | a[at + 2] ^ b[at + 2]) === 0) at += 3;
  return at / 3 | 0;
}
