/** Reads the buffers back. */
import type { PixelKind, PixelRectangle } from "../../gl/driver.ts";
import type { Box, GLState } from "../../gl/state/state.ts";
import { sidesOf } from "./color_writer.ts";
import { DEPTH_MAX, type Framebuffer } from "./framebuffer.ts";

/** Gives one value of the pixel at an offset in the buffers. */
type Reader = (pixel: number, channel: number) => number;

function readBuffer(state: GLState, framebuffer: Framebuffer): Int32Array {
  return framebuffer.color(sidesOf(state.pixelMode.readBuffer, framebuffer.format)[0]);
}

/** Reads the read buffer's colours as the exact fractions that their bits stand for. */
export function colorReader(state: GLState, framebuffer: Framebuffer): Reader {
  const { redSize, greenSize, blueSize, alphaSize } = framebuffer.format;
  const sizes = [redSize, greenSize, blueSize, alphaSize || 8];
  const buffer = readBuffer(state, framebuffer);
  return (pixel, channel) =>
    ((buffer[pixel] >> 8 * channel & 255) >> 8 - sizes[channel]) / ((1 << sizes[channel]) - 1);
}

function readerOf(kind: PixelKind, state: GLState, framebuffer: Framebuffer): Reader {
  if (kind === "rgba") return colorReader(state, framebuffer);
  if (kind === "depth") return (pixel) => framebuffer.depth[pixel] / DEPTH_MAX;
  const buffer = kind === "stencil" ? framebuffer.stencil : readBuffer(state, framebuffer);
  return (pixel) => buffer[pixel];
}

export function readPixels(
  state: GLState,
  framebuffer: Framebuffer,
  kind: PixelKind,
  box: Box,
): PixelRectangle {
  const read = readerOf(kind, state, framebuffer);
  const channels = kind === "rgba" ? 4 : 1;
  const values = new Float64Array(channels * box.width * box.height);
  const right = Math.min(box.x + box.width, framebuffer.width);
  for (let y = Math.max(box.y, 0); y < Math.min(box.y + box.height, framebuffer.height); y++) {
    for (let x = Math.max(box.x, 0); x < right; x++) {
      const to = channels * ((y - box.y) * box.width + x - box.x);
      for (let channel = 0; channel < channels; channel++) {
        values[to + channel] = read(y * framebuffer.width + x, channel);
      }
    }
  }
  return { kind, width: box.width, height: box.height, values };
}
