/** OpenGL's colours as GX's bytes. */
import { toByte } from "../../gl/numbers.ts";

export function toBytes(color: readonly number[]): number[] {
  return color.map(toByte);
}

/** The word whose big-endian bytes are the red, green, blue and alpha found from `at` on. */
export function toWord(channels: ArrayLike<number>, at: number): number {
  return (toByte(channels[at]) << 24) | (toByte(channels[at + 1]) << 16) | (toByte(channels[at + 2]) << 8) |
    toByte(channels[at + 3]);
}
