/** Expectations that hold a scene against another, played on the same backend. */
import type { Picture } from "../../backends/backend.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Expectation, Mismatch } from "../case.ts";
import { comparePixels, compareSize } from "./compare.ts";
import type { PixelOptions } from "./pixels.ts";
import { EXACT, FRAME, type Limit, limitOf } from "./tolerance.ts";

/**
 * The picture equals the other scene's, exactly unless a tolerance is given. Two pictures of one flat
 * colour would match on a backend that draws nothing, so they fail unless `mayBeFlat` is set.
 */
export function samePicture(
  what: string,
  other: Scene,
  options: PixelOptions & { mayBeFlat?: boolean } = {},
): Expectation {
  const { tolerance = EXACT, origin = "gl", mayBeFlat = false } = options;
  return {
    what,
    reads: ["picture"],
    otherScenes: [other],
    check({ picture }, { port, others: [{ picture: wanted }] }) {
      const mismatch = compare(picture, wanted, limitOf(tolerance, port), origin);
      if (mismatch || mayBeFlat || !isFlat(wanted)) return mismatch;
      const color = wanted.pixels.subarray(0, 3).join(", ");
      return {
        expected: "both scenes to draw something",
        actual: `both pictures are RGB (${color}) all over`,
      };
    },
  };
}

/** Some pixel differs from the other scene's by more than the tolerance, one step of the frame unless given. */
export function differentPicture(
  what: string,
  other: Scene,
  options: Pick<PixelOptions, "tolerance"> = {},
): Expectation {
  return {
    what,
    reads: ["picture"],
    otherScenes: [other],
    check({ picture }, { port, others: [{ picture: unwanted }] }) {
      const limit = limitOf(options.tolerance ?? FRAME, port);
      if (compare(picture, unwanted, limit, "picture")) return undefined;
      return {
        expected: "the two pictures to differ",
        actual: "they match at every pixel",
        tolerance: limit.text,
      };
    },
  };
}

function compare(
  actual: Picture,
  wanted: Picture,
  limit: Limit,
  origin: "gl" | "picture",
): Mismatch | undefined {
  const compared = new Uint8Array(wanted.width * wanted.height).fill(1);
  return compareSize(actual, wanted.width, wanted.height) ??
    comparePixels(actual, { pixels: wanted.pixels, compared }, limit, origin);
}

function isFlat({ pixels }: Picture): boolean {
  return pixels.every((byte, at) => byte === pixels[at % 3]);
}
