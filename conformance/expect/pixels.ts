/**
 * Expectations on the colours of a picture. Colours run from 0 to 1. Positions are OpenGL's window
 * coordinates, with row 0 at the bottom, unless `origin` says otherwise.
 */
import type { Picture } from "../../backends/backend.ts";
import type { Expectation } from "../case.ts";
import { comparePixels, type Origin, type Target } from "./compare.ts";
import { FRAME, limitOf, type PerChannel, stepsOf, type Tolerance } from "./tolerance.ts";

/** Red, green, blue and perhaps alpha. A picture has no alpha, so a comparison ignores it. */
export type Color = readonly number[];

/** A rectangle of pixels, given as to glScissor. */
export type Box = readonly [x: number, y: number, width: number, height: number];

/** The colour of the pixel in column x and row y, or nothing to leave that pixel out. A colour is never changed once returned. */
export type Formula = (x: number, y: number) => Color | undefined;

/** How pixels are compared. */
export interface PixelOptions {
  /** One step of the port's frame unless given. A given tolerance replaces that, and does not add to it. */
  tolerance?: Tolerance;
  /** `gl` unless given. */
  origin?: Origin;
}

const EVERYWHERE: Box = [0, 0, Infinity, Infinity];

/** The colour that has these channels, from 0 to 255. */
export function fromBytes(bytes: ArrayLike<number>): Color {
  const color: number[] = [];
  for (let i = 0; i < bytes.length; i++) color.push(bytes[i] / 255);
  return color;
}

/** Whether a pixel lies in a box. */
export function inBox(box: Box, x: number, y: number): boolean {
  // Formulas ask this of every pixel, and destructuring the box would take most of their time.
  return x >= box[0] && x < box[0] + box[2] && y >= box[1] && y < box[1] + box[3];
}

/** One pixel has this colour. */
export function pixelIs(
  what: string,
  [x, y]: readonly [number, number],
  color: Color,
  options?: PixelOptions,
): Expectation {
  return regionIs(what, [x, y, 1, 1], color, options);
}

/** Every pixel of a box has this colour, or follows a formula. Channels are clamped to 0..1. */
export function regionIs(
  what: string,
  box: Box,
  wanted: Color | Formula,
  options: PixelOptions = {},
): Expectation {
  const { tolerance = FRAME, origin = "gl" } = options;
  return {
    what,
    reads: ["picture"],
    check({ picture }, { port }) {
      if (matches(wanted, box, picture, origin, stepsOf(tolerance, port))) return undefined;
      const formula = typeof wanted === "function" ? wanted : () => wanted;
      return comparePixels(
        picture,
        targetOf(formula, box, picture, origin),
        limitOf(tolerance, port),
        origin,
      );
    },
  };
}

/** The whole picture has one colour, or follows a formula. */
export function pictureIs(what: string, wanted: Color | Formula, options?: PixelOptions): Expectation {
  return regionIs(what, EVERYWHERE, wanted, options);
}

/** The colour that was drawn at a pixel, for checks that no formula can state. */
export function colorAt(picture: Picture, x: number, y: number, origin: Origin = "gl"): Color {
  const at = (rowOf(y, picture, origin) * picture.width + x) * 3;
  return fromBytes(picture.pixels.subarray(at, at + 3));
}

/** Whether some pixel is compared and none is wrong. Nearly every check ends here, so it allocates nothing. */
function matches(
  wanted: Color | Formula,
  box: Box,
  picture: Picture,
  origin: Origin,
  steps: PerChannel,
): boolean {
  const { pixels, width, height } = picture;
  const left = Math.max(Math.ceil(box[0]), 0), right = Math.min(box[0] + box[2], width);
  const bottom = Math.max(Math.ceil(box[1]), 0), top = Math.min(box[1] + box[3], height);
  // A formula mostly gives the same colour as for the pixel before, whose bytes can be kept.
  let last: Color | undefined, red = 0, green = 0, blue = 0;
  for (let y = bottom; y < top; y++) {
    let at = (rowOf(y, picture, origin) * width + left) * 3;
    for (let x = left; x < right; x++, at += 3) {
      const color = typeof wanted === "function" ? wanted(x, y) : wanted;
      if (!color) continue;
      if (color !== last) {
        last = color;
        red = toByte(color[0]);
        green = toByte(color[1]);
        blue = toByte(color[2]);
      }
      const isRight = Math.abs(pixels[at] - red) <= steps[0] &&
        Math.abs(pixels[at + 1] - green) <= steps[1] &&
        Math.abs(pixels[at + 2] - blue) <= steps[2];
      if (!isRight) return false;
    }
  }
  return last !== undefined;
}

function targetOf(
  formula: Formula,
  [left, bottom, width, height]: Box,
  picture: Picture,
  origin: Origin,
): Target {
  const pixels = new Uint8Array(picture.pixels);
  const compared = new Uint8Array(picture.width * picture.height);
  const right = Math.min(left + width, picture.width), top = Math.min(bottom + height, picture.height);
  for (let y = Math.max(Math.ceil(bottom), 0); y < top; y++) {
    const row = rowOf(y, picture, origin) * picture.width;
    for (let x = Math.max(Math.ceil(left), 0); x < right; x++) {
      const color = formula(x, y), index = row + x;
      if (!color) continue;
      compared[index] = 1;
      for (let c = 0; c < 3; c++) pixels[index * 3 + c] = toByte(color[c]);
    }
  }
  return { pixels, compared };
}

function rowOf(y: number, picture: Picture, origin: Origin): number {
  return origin === "gl" ? picture.height - 1 - y : y;
}

function toByte(channel: number): number {
  if (!Number.isFinite(channel)) throw new Error(`an expected colour has the channel ${channel}`);
  return Math.round(Math.min(Math.max(channel, 0), 1) * 255);
}
