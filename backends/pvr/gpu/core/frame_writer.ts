/** Writes the accumulated colours out at the frame's depth. */
import type { Picture } from "../../../backend.ts";
import { unpack } from "../../../common/bit_fields.ts";
import { FB_W_CTRL, FrameFormat, Register } from "../../format/registers.ts";
import { blueOf, greenOf, redOf, widen } from "../color.ts";
import type { Core } from "./core.ts";

/** Bits of red and blue, then of green. The other formats keep all eight. */
const CHANNEL_BITS: Readonly<Record<number, readonly [number, number]>> = {
  [FrameFormat.RGB0555]: [5, 5],
  [FrameFormat.RGB565]: [5, 6],
  [FrameFormat.ARGB4444]: [4, 4],
  [FrameFormat.ARGB1555]: [5, 5],
};

/** The chip's ordered dither, in sixteenths of a step, four pixels to a row. */
const DITHER = [5, 13, 7, 15, 9, 1, 11, 3, 6, 14, 4, 12, 10, 2, 8, 0];

const DITHER_BITS = 4;

/** What each value of a channel is shown as: 256 entries for each threshold. */
function shownLevels(bits: number, thresholds: readonly number[]): Uint8Array {
  return new Uint8Array(256 * thresholds.length).map((_, n) => {
    const value = n & 255, threshold = thresholds[n >> 8];
    const dropped = 8 - bits;
    const raised = Math.min(value + ((threshold << dropped) >> DITHER_BITS), 255);
    return widen(raised >> dropped, bits);
  });
}

/** By a channel's bits: its levels without the dither, then with it. */
const SHOWN_LEVELS = new Map(
  [4, 5, 6, 8].map((bits) => [bits, [[0], DITHER].map((t) => shownLevels(bits, t))]),
);

/** The frame as a display shows it. Low bits are dropped, after the dither where that is on. */
export function writeFrame({ accumulator: { colors }, memory, width, height }: Core): Picture {
  const { format, dither } = unpack(FB_W_CTRL, memory.register(Register.FB_W_CTRL));
  const [redBlue, green] = (CHANNEL_BITS[format] ?? [8, 8]).map((bits) => SHOWN_LEVELS.get(bits)![dither]);
  const pixels = new Uint8Array(3 * colors.length);
  for (let y = 0, n = 0; y < height; y++) {
    for (let x = 0; x < width; x++, n++) {
      const levels = dither ? 256 * (4 * (y & 3) + (x & 3)) : 0, color = colors[n];
      pixels[3 * n] = redBlue[levels + redOf(color)];
      pixels[3 * n + 1] = green[levels + greenOf(color)];
      pixels[3 * n + 2] = redBlue[levels + blueOf(color)];
    }
  }
  return { width, height, pixels };
}
