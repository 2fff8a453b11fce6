/** Writes the accumulated colours out at the frame's depth. */
import type { Picture } from "../../../backend.ts";
import { unpack } from "../../format/bit_fields.ts";
import { FB_W_CTRL, FrameFormat, Register } from "../../format/registers.ts";
import { widen } from "../color.ts";
import type { Core } from "./core.ts";

/** Bits of red and blue, then of green. The other formats keep all eight. */
const CHANNEL_BITS: Readonly<Record<number, readonly [number, number]>> = {
  [FrameFormat.RGB0555]: [5, 5],
  [FrameFormat.RGB565]: [5, 6],
  [FrameFormat.ARGB4444]: [4, 4],
  [FrameFormat.ARGB1555]: [5, 5],
};

/** Bayer's ordered dither, in sixteenths of a step, four pixels to a row. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

function reduce(value: number, threshold: number, width: number): number {
  return widen(Math.min(value + (threshold << 4 >> width), 255) >> 8 - width, width);
}

/** The frame as a display shows it. Low bits are dropped, after the dither where that is on. */
export function writeFrame({ accumulator: { colors }, memory, width, height }: Core): Picture {
  const { format, dither } = unpack(FB_W_CTRL, memory.register(Register.FB_W_CTRL));
  const [redBlue, green] = CHANNEL_BITS[format] ?? [8, 8];
  const pixels = new Uint8Array(3 * colors.length);
  for (let y = 0, n = 0; y < height; y++) {
    for (let x = 0; x < width; x++, n++) {
      const threshold = dither ? DITHER[4 * (y & 3) + (x & 3)] : 0, color = colors[n];
      pixels[3 * n] = reduce(color >> 16 & 255, threshold, redBlue);
      pixels[3 * n + 1] = reduce(color >> 8 & 255, threshold, green);
      pixels[3 * n + 2] = reduce(color & 255, threshold, redBlue);
    }
  }
  return { width, height, pixels };
}
