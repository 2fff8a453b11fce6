/** glClear. Of the fragment operations only the scissor box, dithering and the write masks apply. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import type { Target } from "./fragment_pipeline.ts";
import { throughMask } from "./fragment_tests.ts";
import { DEPTH_MAX } from "./framebuffer.ts";

const value = new Float64Array(4);
/** The clear colour as it is stored in a block of 4x4 pixels, after which the dither pattern repeats. */
const tile = new Int32Array(16);

export function clear(target: Target, mask: number): void {
  const { state: { depth, stencil }, framebuffer } = target;
  if (mask & GL.COLOR_BUFFER_BIT) clearColor(target);
  if (mask & GL.DEPTH_BUFFER_BIT && depth.mask) {
    const value = Math.round(clamp(depth.clear) * DEPTH_MAX);
    forEachRow(target, (from, to) => framebuffer.depth.fill(value, from, to));
  }
  if (mask & GL.STENCIL_BUFFER_BIT) {
    const buffer = framebuffer.stencil;
    forEachRow(target, (from, to) => {
      if ((stencil.writeMask & 255) === 255) return void buffer.fill(stencil.clear, from, to);
      for (let at = from; at < to; at++) {
        buffer[at] = throughMask(buffer[at], stencil.clear, stencil.writeMask);
      }
    });
  }
}

/** Visits each row within the bounds, as a range of offsets in the buffers. */
export function forEachRow(target: Target, visit: (from: number, to: number, y: number) => void): void {
  const { bounds: { left, right, lowY, highY }, framebuffer: { width } } = target;
  for (let y = lowY; y < highY; y++) visit(y * width + left, y * width + right, y);
}

function clearColor(target: Target): void {
  const { state: { colorBuffer }, framebuffer, writer } = target;
  value.set(framebuffer.format.rgba ? colorBuffer.clearColor : [colorBuffer.clearIndex]);
  for (let n = 0; n < tile.length; n++) tile[n] = writer.encode(value, 0, n & 3, n >> 2);
  const solid = writer.mask === -1 && tile.every((word) => word === tile[0]);
  for (const side of writer.sides) {
    const buffer = framebuffer.color(side);
    forEachRow(target, (from, to, y) => {
      if (solid) return void buffer.fill(tile[0], from, to);
      for (let at = from, x = target.bounds.left; at < to; at++, x++) {
        buffer[at] = throughMask(buffer[at], tile[(y & 3) << 2 | x & 3], writer.mask);
      }
    });
  }
}
