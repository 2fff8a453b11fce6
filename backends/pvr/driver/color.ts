import { toByte } from "../../gl/numbers.ts";

/** The word 0xAARRGGBB for the red, green, blue and alpha at `at`. */
export function packColor(values: ArrayLike<number>, at = 0): number {
  return toByte(values[at + 3]) << 24 | toByte(values[at]) << 16 | toByte(values[at + 1]) << 8 |
    toByte(values[at + 2]);
}
