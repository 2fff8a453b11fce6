/** Copies from the EFB to a texture in RAM, and the clear that can follow one. */
import type { MemoryBlock } from "../../stream.ts";
import * as bp from "../registers/bp.ts";
import { times } from "../registers/register.ts";
import { copyTile, imageBytes } from "../registers/tiles.ts";
import { channelOf, clamp, rgba } from "./color.ts";
import { type Efb, writeMask } from "./efb.ts";
import { StreamFault } from "./faults.ts";
import { COPY_ENCODERS, storeTexel } from "./texture/copy_formats.ts";

interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Reads the packed colour at a place counted from the copy's corner. */
type PixelReader = (x: number, y: number) => number;

const ALPHA = 3;

/** The EFB's pixel format under which a copy reads depth. */
const DEPTH_FORMAT = 3;

/** The filter's weights are in 64ths, and its sum is kept to nine bits before it is capped. */
const WEIGHT_BITS = 6, SUM_MASK = 0x1ff;

const GAMMAS = [1, 1.7, 2.2, 2.2];

/** Luma and the two chromas: weights for red, green and blue in 256ths, then an offset. */
const YUV = [[66, 129, 25, 16], [-38, -74, 112, 128], [112, -94, -18, 128]];

export function copyRectangle(registers: Uint32Array): Rectangle {
  const origin = bp.COPY_ORIGIN.read(registers), extent = bp.COPY_EXTENT.read(registers);
  return { left: origin.x, top: origin.y, width: extent.x + 1, height: extent.y + 1 };
}

/** The texture, as one block of RAM for each row of tiles. */
export function copyToTexture(registers: Uint32Array, efb: Efb): MemoryBlock[] {
  const { formatHigh, formatLow, halve, intensity, convert } = bp.COPY.read(registers);
  const format = 8 * formatHigh + formatLow, tile = copyTile(format), encode = COPY_ENCODERS[format];
  if (!tile) throw new StreamFault(`the copy has the reserved format ${format}`);
  const source = copyRectangle(registers), bits = 8 * tile.bytes / (tile.width * tile.height);
  const shrink = halve ? 2 : 1;
  const width = Math.ceil(source.width / shrink), height = Math.ceil(source.height / shrink);
  // Whole tiles are written, so the copy reads on past its rectangle, and its filter one row further.
  efb.cover(source.left + source.width + 2 * tile.width, source.top + source.height + 2 * tile.height);
  let read = pixelReader(efb, source);
  if (halve) read = halved(read);
  read = filtered(registers, read, height);
  if (intensity && convert) read = asYuv(read);

  const address = bp.LINE_BYTES * bp.COPY_ADDRESS.get(registers, "line");
  const stride = bp.LINE_BYTES * bp.COPY_STRIDE.get(registers, "lines");
  const rows = Math.ceil(height / tile.height), rowBytes = imageBytes(tile, width, 1);
  const bytes = new Uint8Array(rows * rowBytes);
  for (let top = 0, at = 0; top < height; top += tile.height) {
    for (let left = 0; left < width; left += tile.width, at += tile.bytes) {
      for (let y = 0, n = 0; y < tile.height; y++) {
        for (let x = 0; x < tile.width; x++, n++) {
          const color = read(left + x, top + y);
          const texel = encode(
            channelOf(color, 0),
            channelOf(color, 1),
            channelOf(color, 2),
            channelOf(color, ALPHA),
          );
          storeTexel(bytes, at, n, bits, texel);
        }
      }
    }
  }
  return times(
    rows,
    (row) => ({
      address: address + row * stride,
      bytes: bytes.subarray(row * rowBytes, (row + 1) * rowBytes),
    }),
  );
}

/** Depth reads as an opaque colour, with its top byte as red. */
function pixelReader({ colors, depths, width, height, format }: Efb, source: Rectangle): PixelReader {
  return (x, y) => {
    const at = clamp(source.top + y, 0, height - 1) * width + Math.min(source.left + x, width - 1);
    if (format !== DEPTH_FORMAT) return colors[at];
    return rgba(channelOf(depths[at], 2), channelOf(depths[at], 1), channelOf(depths[at], 0), 255);
  };
}

/** Each texel is the mean of four pixels. */
function halved(read: PixelReader): PixelReader {
  return (x, y) => {
    const a = read(2 * x, 2 * y), b = read(2 * x + 1, 2 * y);
    const c = read(2 * x, 2 * y + 1), d = read(2 * x + 1, 2 * y + 1);
    const mean = (n: number): number =>
      (channelOf(a, n) + channelOf(b, n) + channelOf(c, n) + channelOf(d, n)) >> 2;
    return rgba(mean(0), mean(1), mean(2), mean(ALPHA));
  };
}

/** The three-row filter, then gamma. Neither touches alpha. */
function filtered(registers: Uint32Array, read: PixelReader, height: number): PixelReader {
  const taps = bp.COPY_FILTER.map((tap) => tap.get(registers, "weight"));
  const above = taps[0] + taps[1], middle = taps[2] + taps[3] + taps[4], below = taps[5] + taps[6];
  const { clampTop, clampBottom, gamma } = bp.COPY.read(registers);
  if (!above && middle === 1 << WEIGHT_BITS && !below && !gamma) return read;
  return (x, y) => {
    const upper = read(x, clampTop && y === 0 ? y : y - 1);
    const own = read(x, y);
    const lower = read(x, clampBottom && y === height - 1 ? y : y + 1);
    const filter = (n: number): number => {
      const sum = above * channelOf(upper, n) + middle * channelOf(own, n) + below * channelOf(lower, n);
      const value = Math.min((sum >> WEIGHT_BITS) & SUM_MASK, 255);
      return Math.round(255 * (value / 255) ** (1 / GAMMAS[gamma]));
    };
    return rgba(filter(0), filter(1), filter(2), channelOf(own, ALPHA));
  };
}

function asYuv(read: PixelReader): PixelReader {
  return (x, y) => {
    const color = read(x, y);
    const convert = ([red, green, blue, offset]: number[]): number => {
      const sum = red * channelOf(color, 0) + green * channelOf(color, 1) + blue * channelOf(color, 2);
      return ((sum + 128) >> 8) + offset;
    };
    return rgba(convert(YUV[0]), convert(YUV[1]), convert(YUV[2]), channelOf(color, ALPHA));
  };
}

/** Fills the copy's rectangle with the clear colour and depth, as far as the update switches allow. */
export function clearAfterCopy(registers: Uint32Array, efb: Efb): void {
  const { left, top, width, height } = copyRectangle(registers);
  efb.cover(left + width, top + height);
  const { red, alpha } = bp.CLEAR_RED_ALPHA.read(registers);
  const { green, blue } = bp.CLEAR_BLUE_GREEN.read(registers);
  const mask = writeMask(registers), color = efb.quantize(rgba(red, green, blue, alpha)) & mask;
  const depth = bp.CLEAR_DEPTH.get(registers, "depth"), clearsDepth = bp.DEPTH_MODE.get(registers, "update");
  const { colors, depths } = efb;
  for (let y = top; y < Math.min(top + height, efb.height); y++) {
    const start = y * efb.width + left, end = y * efb.width + Math.min(left + width, efb.width);
    if (mask === ~0) colors.fill(color, start, end);
    else for (let at = start; at < end; at++) colors[at] = (colors[at] & ~mask) | color;
    if (clearsDepth) depths.fill(depth, start, end);
  }
}
