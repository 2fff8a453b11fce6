/** Copies from the EFB to a texture in RAM, and the clear that can follow one. */
import type { MemoryBlock } from "../../stream.ts";
import * as bp from "../registers/bp.ts";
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

/** Reads one channel at a place counted from the copy's corner. */
type ChannelReader = (x: number, y: number, channel: number) => number;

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
  let read = filtered(registers, pixelReader(efb, source, halve), height);
  if (intensity && convert) read = asYuv(read);

  const address = bp.LINE_BYTES * bp.COPY_ADDRESS.get(registers, "line");
  const stride = bp.LINE_BYTES * bp.COPY_STRIDE.get(registers, "lines");
  return Array.from({ length: Math.ceil(height / tile.height) }, (_, row) => {
    const bytes = new Uint8Array(imageBytes(tile, width, 1));
    for (let at = 0, left = 0; at < bytes.length; at += tile.bytes, left += tile.width) {
      for (let n = 0; n < tile.width * tile.height; n++) {
        const x = left + n % tile.width, y = row * tile.height + Math.floor(n / tile.width);
        storeTexel(bytes, at, n, bits, encode(read(x, y, 0), read(x, y, 1), read(x, y, 2), read(x, y, 3)));
      }
    }
    return { address: address + row * stride, bytes };
  });
}

/** Depth reads as a colour, with its top byte as red. Halving takes the mean of four pixels. */
function pixelReader(
  { colors, depths, width, height, format }: Efb,
  source: Rectangle,
  halve: number,
): ChannelReader {
  const read: ChannelReader = (x, y, channel) => {
    const at = clamp(source.top + y, 0, height - 1) * width + Math.min(source.left + x, width - 1);
    if (format !== DEPTH_FORMAT) return channelOf(colors[at], channel);
    return channel === ALPHA ? 255 : channelOf(depths[at], 2 - channel);
  };
  if (!halve) return read;
  return (x, y, channel) => {
    const upper = read(2 * x, 2 * y, channel) + read(2 * x + 1, 2 * y, channel);
    const lower = read(2 * x, 2 * y + 1, channel) + read(2 * x + 1, 2 * y + 1, channel);
    return (upper + lower) >> 2;
  };
}

/** The three-row filter, then gamma. Neither touches alpha. */
function filtered(registers: Uint32Array, read: ChannelReader, height: number): ChannelReader {
  const taps = bp.COPY_FILTER.map((tap) => tap.get(registers, "weight"));
  const above = taps[0] + taps[1], middle = taps[2] + taps[3] + taps[4], below = taps[5] + taps[6];
  const { clampTop, clampBottom, gamma } = bp.COPY.read(registers);
  if (!above && middle === 1 << WEIGHT_BITS && !below && !gamma) return read;
  return (x, y, channel) => {
    if (channel === ALPHA) return read(x, y, channel);
    const up = clampTop && y === 0 ? y : y - 1, down = clampBottom && y === height - 1 ? y : y + 1;
    const sum = above * read(x, up, channel) + middle * read(x, y, channel) + below * read(x, down, channel);
    const value = Math.min((sum >> WEIGHT_BITS) & SUM_MASK, 255);
    return Math.round(255 * (value / 255) ** (1 / GAMMAS[gamma]));
  };
}

function asYuv(read: ChannelReader): ChannelReader {
  return (x, y, channel) => {
    if (channel === ALPHA) return read(x, y, channel);
    const [red, green, blue, offset] = YUV[channel];
    const sum = red * read(x, y, 0) + green * read(x, y, 1) + blue * read(x, y, 2);
    return ((sum + 128) >> 8) + offset;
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
    for (let at = start; at < end; at++) colors[at] = (colors[at] & ~mask) | color;
    if (clearsDepth) depths.fill(depth, start, end);
  }
}
