/** Compares two pictures, channel by channel. */
import type { Picture } from "../../backends/backend.ts";

/** The values of a comparison's `verdicts`. */
export const Verdict = { notCompared: 0, within: 1, wrong: 2 } as const;

/** How two pictures of one size differ. */
export interface Comparison {
  /** One `Verdict` a pixel. */
  verdicts: Uint8Array;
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
  const verdicts = new Uint8Array(expected.width * expected.height).fill(Verdict.within);
  let wrong = 0;
  let largest = 0;
  let worst = 0;
  for (let i = 0, at = 0; i < verdicts.length; i++, at += 3) {
    const red = a[at] - b[at], green = a[at + 1] - b[at + 1], blue = a[at + 2] - b[at + 2];
    if ((red | green | blue) === 0) continue;
    const gap = Math.max(Math.abs(red), Math.abs(green), Math.abs(blue));
    if (gap > levels) {
      verdicts[i] = Verdict.wrong;
      wrong++;
    }
    if (gap > largest) {
      largest = gap;
      worst = i;
    }
  }
  const pixel = { x: worst % expected.width, y: Math.floor(worst / expected.width) };
  return { verdicts, wrong, largest, pixel };
}
