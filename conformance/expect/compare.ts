/** The one comparison of pixels behind every expectation on a picture. */
import type { Picture } from "../../backends/backend.ts";
import type { Mismatch } from "../case.ts";
import type { Limit } from "./tolerance.ts";

/** Where row 0 is: at the bottom, as in OpenGL's window coordinates, or at the top, as in a picture. */
export type Origin = "gl" | "picture";

/** Wanted colours for some of a picture's pixels. */
export interface Target {
  /** Three bytes a pixel, top row first. Pixels that are not compared hold what was drawn. */
  pixels: Uint8Array;
  /** One byte a pixel: 1 where it is compared. */
  compared: Uint8Array;
}

const CHANNELS = ["red", "green", "blue"];
const WRONG = 2;

/** Compares a picture with a target of its size, and describes the worst pixel if any is wrong. */
export function comparePixels(
  actual: Picture,
  target: Target,
  limit: Limit,
  origin: Origin,
): Mismatch | undefined {
  const verdicts = target.compared.slice();
  let compared = 0, wrong = 0, worst = 0, worstExcess = 0;
  for (let index = 0; index < verdicts.length; index++) {
    if (!verdicts[index]) continue;
    compared++;
    let excess = 0;
    for (let c = 0, at = index * 3; c < 3; c++, at++) {
      excess = Math.max(excess, Math.abs(actual.pixels[at] - target.pixels[at]) - limit.steps[c]);
    }
    if (excess === 0) continue;
    verdicts[index] = WRONG;
    wrong++;
    if (excess > worstExcess) [worst, worstExcess] = [index, excess];
  }
  if (compared === 0) throw new Error("the expectation compares no pixel, so it could never fail");
  if (wrong === 0) return undefined;

  const pixel = { x: worst % actual.width, y: Math.floor(worst / actual.width) };
  const [wanted, seen] = [target.pixels, actual.pixels].map((
    all,
  ) => [...all.subarray(worst * 3, worst * 3 + 3)]);
  const count = compared > 1 ? `; ${wrong} of ${compared} compared pixels are wrong` : "";
  return {
    expected: `RGB (${wanted.join(", ")}) at ${describePlace(pixel, actual.height, origin)}`,
    actual: `RGB (${seen.join(", ")}): ${describeChannels(wanted, seen, limit)}${count}`,
    tolerance: limit.text,
    pixel,
    pictures: { expected: { ...actual, pixels: target.pixels }, actual, verdicts },
  };
}

/** A mismatch unless the picture has this size. */
export function compareSize(actual: Picture, width: number, height: number): Mismatch | undefined {
  if (actual.width === width && actual.height === height) return undefined;
  return { expected: `a picture of ${width}x${height}`, actual: `one of ${actual.width}x${actual.height}` };
}

function describePlace({ x, y }: { x: number; y: number }, height: number, origin: Origin): string {
  const inPicture = `pixel (${x}, ${y}) from the top left`;
  return origin === "picture" ? inPicture : `window (${x}, ${height - 1 - y}), which is ${inPicture}`;
}

function describeChannels(wanted: number[], seen: number[], limit: Limit): string {
  return CHANNELS.flatMap((name, c) => {
    const error = seen[c] - wanted[c];
    return Math.abs(error) > limit.steps[c]
      ? `${name} is ${Math.abs(error)} too ${error > 0 ? "high" : "low"}`
      : [];
  }).join(", ");
}
