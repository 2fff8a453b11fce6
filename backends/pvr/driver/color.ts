import { toByte } from "../../gl/numbers.ts";

/** The word 0xAARRGGBB for the red, green, blue and alpha at `at`. */
export function packColor(values: ArrayLike<number>, at = 0): number {
  const red = toByte(values[at]), green = toByte(values[at + 1]), blue = toByte(values[at + 2]);
  const alpha = toByte(values[at + 3]);
  return (alpha << 24) | (red << 16) | (green << 8) | blue;
}
