/** Whether another correct renderer could have drawn a picture. Forks and the oracles are held to the same test. */
import type { Picture, Port } from "../../backends/backend.ts";
import { frameStep, type Limit, limitOf, type PerChannel, roundings } from "../expect/tolerance.ts";
import { Verdict } from "../pictures/compare.ts";
import type { ReferenceOptions } from "../expect/reference_kind.ts";

/** How two pictures of one size differ, edges aside. */
export interface Likeness {
  /** One `Verdict` a pixel. Those left out as edges are not compared. */
  verdicts: Uint8Array;
  wrong: number;
  edges: number;
  /** The largest difference of a channel among the compared pixels, in levels of 255. */
  largest: number;
  /** The wrong pixel that differs most. */
  pixel?: { x: number; y: number };
}

const PORT_TOLERANCE = [frameStep, roundings(4, "lighting, interpolation, texturing and blending")];

/** The port's stated tolerance, with a case's own terms. */
export function referenceLimit(port: Port, { tolerance = [] }: ReferenceOptions): Limit {
  const { steps, text } = limitOf([...PORT_TOLERANCE, ...tolerance], port);
  return { steps, text: `${text}; edges may move by a pixel` };
}

/**
 * Fill rules and sample points differ, so an edge may lie one pixel away. A pixel outside the tolerance is
 * left out as an edge if its colour lies between those of the expected pixel's neighbours.
 */
export function likenessOf(expected: Picture, actual: Picture, steps: PerChannel): Likeness {
  const { width, height } = expected;
  const likeness: Likeness = { verdicts: new Uint8Array(width * height), wrong: 0, edges: 0, largest: 0 };
  let worst = 0;
  for (let i = 0; i < width * height; i++) {
    let gap = 0;
    let within = true;
    for (let c = 0; c < 3; c++) {
      const difference = Math.abs(expected.pixels[3 * i + c] - actual.pixels[3 * i + c]);
      gap = Math.max(gap, difference);
      within &&= difference <= steps[c];
    }
    if (!within && isBetweenNeighbours(expected, actual, i, steps)) {
      likeness.edges++;
      continue;
    }
    likeness.verdicts[i] = within ? Verdict.within : Verdict.wrong;
    likeness.largest = Math.max(likeness.largest, gap);
    if (within) continue;
    likeness.wrong++;
    if (gap > worst) [worst, likeness.pixel] = [gap, { x: i % width, y: Math.floor(i / width) }];
  }
  return likeness;
}

function isBetweenNeighbours(expected: Picture, actual: Picture, index: number, steps: PerChannel): boolean {
  const { width, height, pixels } = expected;
  const [x, y] = [index % width, Math.floor(index / width)];
  for (let c = 0; c < 3; c++) {
    let [least, most] = [255, 0];
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
      for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
        least = Math.min(least, pixels[3 * (row * width + column) + c]);
        most = Math.max(most, pixels[3 * (row * width + column) + c]);
      }
    }
    const value = actual.pixels[3 * index + c];
    if (value < least - steps[c] || value > most + steps[c]) return false;
  }
  return true;
}
