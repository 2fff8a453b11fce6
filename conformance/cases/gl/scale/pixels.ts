/** Gives each of up to 1,024 objects a pixel and a colour. */
import type { Box, Tolerance } from "../../../expect/mod.ts";
import { SIDE } from "../../support/canvas.ts";
import { BACKGROUND, nthColor, type Rgba } from "../../support/colors.ts";
import { Sheet } from "../../support/sheet.ts";

/** Past the 192 and the 256 that the ports' tables once held, and then a game's worth. */
export const COUNTS = [300, 1000] as const;

/** A prime, so that two objects whose numbers differ by a table's size do not look alike. */
export const COLORS = 7;

export function colorOf(index: number): Rgba {
  return nthColor(index % COLORS);
}

export function pixelOf(index: number): Box {
  return [index % SIDE, Math.floor(index / SIDE), 1, 1];
}

/** The first `count` pixels have their own colours, and the others are untouched. */
export function expectEach(sheet: Sheet, what: string, count: number, tolerance?: Tolerance): void {
  sheet.picture(what, (x, y) => x + SIDE * y < count ? colorOf(x + SIDE * y) : BACKGROUND, tolerance);
}
