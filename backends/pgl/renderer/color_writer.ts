/** The last steps to a colour buffer: blending, dithering, the logic op and the write mask. */
import { GL } from "../../api/gl_enums.ts";
import { logicOp } from "../../common/logic_op.ts";
import type { ColorBufferState, GLState } from "../../gl/state/state.ts";
import { blend } from "./blending.ts";
import { throughMask } from "./fragment_tests.ts";
import { fragments } from "./fragments.ts";
import { ALPHA_BITS, type Framebuffer, type PixelFormat, quantize, type Side } from "./framebuffer.ts";

const { xs, ys, pixels, colors } = fragments;

/** Bayer's ordered dither, as thresholds between 0 and 1. */
const DITHER = Float64Array.of(0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5).map((n) =>
  (n + 0.5) / 16
);

/** The colour buffers that an argument of glDrawBuffer or glReadBuffer names. */
export function sidesOf(buffer: number, { doubleBuffer }: PixelFormat): Side[] {
  if (buffer === GL.NONE) return [];
  if (buffer === GL.FRONT || buffer === GL.FRONT_LEFT || !doubleBuffer) return ["front"];
  return buffer === GL.BACK || buffer === GL.BACK_LEFT ? ["back"] : ["front", "back"];
}

/** Writes colours under the state that held when it was made. */
export class ColorWriter {
  readonly sides: readonly Side[];
  /** The bits of a stored word that may change. */
  readonly mask: number;
  readonly blends: boolean;
  readonly #state: ColorBufferState;
  readonly #logicOp: number;
  readonly #dithers: boolean;
  /** Whether red, green and blue all have 8 bits, which are never dithered. */
  readonly #deep: boolean;
  readonly #format: PixelFormat;

  constructor({ enabled, colorBuffer }: GLState, format: PixelFormat, drawBuffer: number) {
    this.#format = format;
    const logical = enabled.has(format.rgba ? GL.COLOR_LOGIC_OP : GL.INDEX_LOGIC_OP);
    this.mask = writeMask(colorBuffer, format);
    this.sides = this.mask === 0 ? [] : sidesOf(drawBuffer, format);
    this.blends = format.rgba && enabled.has(GL.BLEND) && !logical;
    this.#state = colorBuffer;
    this.#logicOp = logical ? colorBuffer.logicOp : GL.COPY;
    this.#dithers = enabled.has(GL.DITHER);
    this.#deep = format.rgba && format.redSize + format.greenSize + format.blueSize === 24;
  }

  /** The word that stores the colour or index at `values[at]` in pixel (x, y), before the mask. */
  encode(values: Float64Array, at: number, x: number, y: number): number {
    const { rgba, redSize, greenSize, blueSize, alphaSize } = this.#format;
    const threshold = this.#dithers && !this.#deep ? DITHER[(y & 3) << 2 | x & 3] : 0.5;
    if (!rgba) return Math.floor(values[at] + threshold) | 0;
    return quantize(values[at], redSize, threshold) | quantize(values[at + 1], greenSize, threshold) << 8 |
      quantize(values[at + 2], blueSize, threshold) << 16 | quantize(values[at + 3], alphaSize, 0.5) << 24;
  }

  /** Writes the first `count` fragments. */
  write(count: number, framebuffer: Framebuffer): void {
    for (let n = 0; n < this.sides.length; n++) {
      const buffer = framebuffer.color(this.sides[n]);
      const values = this.blends ? blend(count, this.#state, buffer) : colors;
      if (this.#deep && this.#logicOp === GL.COPY) storeBytes(count, values, buffer, this.mask);
      else this.#store(count, values, buffer);
    }
  }

  #store(count: number, values: Float64Array, buffer: Int32Array): void {
    for (let i = 0; i < count; i++) {
      const stored = buffer[pixels[i]], word = this.encode(values, 4 * i, xs[i], ys[i]);
      const combined = this.#logicOp === GL.COPY ? word : this.#combine(word, stored);
      buffer[pixels[i]] = throughMask(stored, combined, this.mask);
    }
  }

  /** A logic op works on a channel's own bits, which are the top ones of the byte that displays it. */
  #combine(source: number, stored: number): number {
    const { rgba, redSize, greenSize, blueSize } = this.#format;
    const word = logicOp(this.#logicOp, source, stored);
    if (!rgba) return word;
    const redisplay = (shift: number, bits: number): number =>
      quantize(((word >> shift & 255) >> 8 - bits) / ((1 << bits) - 1), bits, 0.5) << shift;
    return redisplay(0, redSize) | redisplay(8, greenSize) | redisplay(16, blueSize) | word & ALPHA_BITS;
  }
}

function writeMask({ colorMask, indexMask }: ColorBufferState, format: PixelFormat): number {
  if (!format.rgba) return indexMask & (1 << format.bufferSize) - 1;
  const mask = colorMask.reduce((bits, on, channel) => on ? bits | 255 << 8 * channel : bits, 0);
  return format.alphaSize > 0 ? mask : mask & ~ALPHA_BITS;
}

/** The short way, for eight bits a channel and no logic op. */
function storeBytes(count: number, values: Float64Array, buffer: Int32Array, mask: number): void {
  for (let i = 0; i < count; i++) {
    const at = i << 2, pixel = pixels[i];
    const word = values[at] * 255 + 0.5 | values[at | 1] * 255 + 0.5 << 8 | values[at | 2] * 255 + 0.5 << 16 |
      values[at | 3] * 255 + 0.5 << 24;
    buffer[pixel] = mask === -1 ? word : throughMask(buffer[pixel], word, mask);
  }
}
