/** Internal formats, and the conversion between rectangles of pixels and a texture image's bytes. */
import { GL } from "../../api/gl_enums.ts";
import type { PixelRectangle } from "../driver.ts";
import type { Box } from "../state/state.ts";
import type { TextureImage } from "../state/texture.ts";
import { type Layout, LUMINANCE } from "./layout.ts";

/** The sized formats of each base format have consecutive enums. */
const SIZED_FORMATS = [
  [GL.ALPHA4, GL.ALPHA16, GL.ALPHA],
  [GL.LUMINANCE4, GL.LUMINANCE16, GL.LUMINANCE],
  [GL.LUMINANCE4_ALPHA4, GL.LUMINANCE16_ALPHA16, GL.LUMINANCE_ALPHA],
  [GL.INTENSITY, GL.INTENSITY16, GL.INTENSITY],
  [GL.R3_G3_B2, GL.R3_G3_B2, GL.RGB],
  [GL.RGB4, GL.RGB16, GL.RGB],
  [GL.RGBA2, GL.RGBA16, GL.RGBA],
];

const BY_COMPONENT_COUNT = [GL.LUMINANCE, GL.LUMINANCE_ALPHA, GL.RGB, GL.RGBA];

/** A component that the base format lacks. */
const NONE = -1;

/** For each base format, the channel of the source that goes to each byte of a texel. */
const SOURCE_CHANNELS: Readonly<Record<number, readonly number[]>> = {
  [GL.ALPHA]: [NONE, NONE, NONE, 3],
  [GL.LUMINANCE]: [0, 0, 0, NONE],
  [GL.LUMINANCE_ALPHA]: [0, 0, 0, 3],
  [GL.INTENSITY]: [0, 0, 0, 0],
  [GL.RGB]: [0, 1, 2, NONE],
  [GL.RGBA]: [0, 1, 2, 3],
  [GL.COLOR_INDEX]: [0, NONE, NONE, NONE],
};

/** The base format of one of OpenGL 1.1's internal formats, or nothing for any other value. */
export function baseFormatOf(internalFormat: number): number | undefined {
  if (internalFormat >= GL.ALPHA && internalFormat <= GL.LUMINANCE_ALPHA) return internalFormat;
  return BY_COMPONENT_COUNT[internalFormat - 1] ??
    SIZED_FORMATS.find(([first, last]) => internalFormat >= first && internalFormat <= last)?.[2];
}

/** Stores pixels with their bottom left corner at a texel, counted from the border's corner. */
export function storeTexels(
  image: TextureImage,
  { x: left, y: bottom }: Box,
  { kind, width, height, values }: PixelRectangle,
): void {
  const [step, scale] = kind === "rgba" ? [4, 255] : [1, 1];
  const { rgba } = image;
  for (const [byte, channel] of SOURCE_CHANNELS[image.baseFormat].entries()) {
    for (let y = 0; y < height; y++) {
      let to = 4 * ((bottom + y) * image.width + left) + byte;
      for (let x = 0, from = y * width * step + channel; x < width; x++, from += step, to += 4) {
        rgba[to] = channel === NONE ? 255 : values[from] * scale + 0.5;
      }
    }
  }
}

/**
 * The short way for the usual upload: colours that are bytes already, and that the pixel transfer leaves alone.
 * It gives what `unpackPixels` and `storeTexels` would. `memory` holds the whole image.
 */
export function copyTexels(image: TextureImage, region: Box, layout: Layout, memory: Uint8Array): void {
  const { channels, start, rowStride } = layout;
  for (const [byte, channel] of SOURCE_CHANNELS[image.baseFormat].entries()) {
    const component = channels.findIndex((given) =>
      given === channel || (given === LUMINANCE && channel !== 3)
    );
    const isGiven = channel !== NONE && component >= 0;
    const absent = Uint8Array.of(channel === NONE || channel === 3 ? 255 : 0);
    for (let y = 0; y < region.height; y++) {
      const to = 4 * ((region.y + y) * image.width + region.x) + byte;
      if (isGiven) {
        copyChannel(memory, start + y * rowStride + component, channels.length, image.rgba, to, region.width);
      } else copyChannel(absent, 0, 0, image.rgba, to, region.width);
    }
  }
}

/** The same short way for pixels that are packed into 16 bits, in the host's byte order. */
export function copyPackedTexels(image: TextureImage, region: Box, layout: Layout, memory: Uint8Array): void {
  const { width, height } = region;
  const { start, rowStride, fields = [] } = layout;
  const count = layout.channels.length;
  const bytes = new Uint8Array(width * height * count);
  for (const [component, [shift, bits]] of fields.entries()) {
    const largest = (1 << bits) - 1;
    const levels = new Uint8Array(largest + 1).map((_, value) => value / largest * 255 + 0.5);
    for (let y = 0, to = component; y < height; y++) {
      for (let x = 0, from = start + y * rowStride; x < width; x++, from += 2, to += count) {
        const word = memory[from] | (memory[from + 1] << 8);
        bytes[to] = levels[(word >> shift) & largest];
      }
    }
  }
  copyTexels(image, region, { ...layout, start: 0, rowStride: width * count }, bytes);
}

function copyChannel(
  source: Uint8Array,
  from: number,
  step: number,
  rgba: Uint8Array,
  to: number,
  count: number,
): void {
  for (const end = to + 4 * count; to < end; from += step, to += 4) rgba[to] = source[from];
}

/** Sets the components that the image's format lacks, as an image that was not uploaded needs. */
export function blankTexels({ rgba, baseFormat }: TextureImage): void {
  for (const [byte, channel] of SOURCE_CHANNELS[baseFormat].entries()) {
    if (channel === NONE) copyChannel(Uint8Array.of(255), 0, 0, rgba, byte, rgba.length / 4);
  }
}

/** The texels as glGetTexImage gives them: luminance and intensity in red alone, and 1 for a missing alpha. */
export function loadTexels({ rgba, baseFormat }: TextureImage): Float64Array {
  const isStored = SOURCE_CHANNELS[baseFormat].map((channel, byte) => channel === byte);
  return Float64Array.from(rgba, (value, at) => isStored[at % 4] ? value / 255 : Number(at % 4 === 3));
}
