/** The nearest of 0 to 255 for a value from 0 to 1. NaN gives 0. */
export function toByte(value: number): number {
  return value >= 1 ? 255 : value > 0 ? value * 255 + 0.5 | 0 : 0;
}

/** The word 0xAARRGGBB for the red, green, blue and alpha at `at`. */
export function packColor(values: ArrayLike<number>, at = 0): number {
  return toByte(values[at + 3]) << 24 | toByte(values[at]) << 16 | toByte(values[at + 1]) << 8 |
    toByte(values[at + 2]);
}
