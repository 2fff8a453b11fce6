/** Which pixels a shape covers, and what its vertices' values come to there. */
import type { Expectation } from "../../../../case.ts";
import { type Box, inBox } from "../../../../expect/mod.ts";
import { BLACK, INK, type Numbers, pixelsAre } from "./scene.ts";

/** Where in a pixel coverage is decided once the corners have snapped, and where values are taken. */
export const COVERAGE_SAMPLE = 9 / 16, VALUE_SAMPLE = 513 / 1024;

/** A corner snaps to sixteenths, in such a way that it passes the sample where it passes 7/12. */
function snap(place: number): number {
  return COVERAGE_SAMPLE + Math.ceil(16 * (place - 7 / 12)) / 16;
}

/** How much of each corner there is at a point. All three are positive inside. */
function shares(triangle: readonly Numbers[], x: number, y: number): number[] {
  const areas = [0, 1, 2].map((i) => {
    const [[ax, ay], [bx, by]] = [triangle[(i + 1) % 3], triangle[(i + 2) % 3]];
    return (ax - x) * (by - y) - (bx - x) * (ay - y);
  });
  return areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
}

/** Nudging the sample right, and far less down, gives the top-left rule. */
export function covers(triangle: readonly Numbers[], x: number, y: number): boolean {
  const snapped = triangle.map((corner) => corner.map(snap));
  return shares(snapped, x + COVERAGE_SAMPLE + 2 ** -16, y + COVERAGE_SAMPLE + 2 ** -30)
    .every((share) => share > 0);
}

/** The three corners' values, linear on the screen. */
export function interpolated(
  triangle: readonly Numbers[],
  values: readonly Numbers[],
  x: number,
  y: number,
): number[] {
  const [a, b, c] = shares(triangle, x + VALUE_SAMPLE, y + VALUE_SAMPLE);
  return values[0].map((_, n) => a * values[0][n] + b * values[1][n] + c * values[2][n]);
}

/** The picture is INK where `isInked` says so, and black elsewhere. */
export function inkedWhere(what: string, isInked: (x: number, y: number) => boolean): Expectation {
  return pixelsAre(what, (x, y) => isInked(x, y) ? INK : BLACK);
}

export function inkedBoxes(what: string, ...boxes: Box[]): Expectation {
  return inkedWhere(what, (x, y) => boxes.some((box) => inBox(box, x, y)));
}
