/** The accumulation buffer. A value that leaves -1 to 1, which OpenGL leaves undefined, stops at the end. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import { forEachRow } from "./clear.ts";
import type { Target } from "./fragment_pipeline.ts";
import { throughMask } from "./fragment_tests.ts";
import { colorReader } from "./read_pixels.ts";

const ONE = 0x7fff;

export function clearAccumulation(target: Target): void {
  update(target, (_stored, _pixel, channel) => target.state.accum.clear[channel]);
}

export function accumulate(target: Target, operation: number, value: number): void {
  if (operation === GL.RETURN) return returnColors(target, value);
  if (operation === GL.ADD) return update(target, (stored) => stored + value);
  if (operation === GL.MULT) return update(target, (stored) => stored * value);
  const read = colorReader(target.state, target.framebuffer);
  const kept = operation === GL.LOAD ? 0 : 1;
  update(target, (stored, pixel, channel) => kept * stored + value * read(pixel, channel));
}

function update(target: Target, next: (stored: number, pixel: number, channel: number) => number): void {
  const { accum } = target.framebuffer;
  forEachRow(target, (from, to) => {
    for (let at = 4 * from; at < 4 * to; at++) {
      accum[at] = Math.round(clamp(next(accum[at] / ONE, at >> 2, at & 3), -1, 1) * ONE);
    }
  });
}

function returnColors(target: Target, scale: number): void {
  const { framebuffer, writer } = target, { accum } = framebuffer;
  const color = new Float64Array(4);
  for (const side of writer.sides) {
    const buffer = framebuffer.color(side);
    forEachRow(target, (from, to, y) => {
      for (let at = from, x = target.bounds.left; at < to; at++, x++) {
        for (let channel = 0; channel < 4; channel++) {
          color[channel] = clamp(accum[4 * at + channel] / ONE * scale);
        }
        buffer[at] = throughMask(buffer[at], writer.encode(color, 0, x, y), writer.mask);
      }
    });
  }
}
