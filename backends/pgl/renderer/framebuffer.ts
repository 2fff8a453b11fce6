/** A window's buffers. Rows run from the bottom up, as OpenGL's window coordinates do. */
import type { Picture } from "../../backend.ts";

/** What the renderer needs to know of a visual config. Depth has 24 bits and stencil 8 in all of them. */
export interface PixelFormat {
  /** False for colour index. */
  rgba: boolean;
  /** Bits of each channel, 8 at most. */
  redSize: number;
  greenSize: number;
  blueSize: number;
  alphaSize: number;
  /** Bits of a colour index, 8 at most. */
  bufferSize: number;
  /** 0 where there is no accumulation buffer. */
  accumRedSize: number;
  doubleBuffer: boolean;
}

/** One of the two colour buffers. */
export type Side = "front" | "back";

/** The largest value in the depth buffer. */
export const DEPTH_MAX = 0xffffff;

/** The alpha bits of a stored pixel. */
export const ALPHA_BITS = 0xff << 24;

/** Each buffer is allocated when it is first asked for, so a scene pays only for those it uses. */
interface Buffers {
  front?: Int32Array;
  back?: Int32Array;
  depth?: Int32Array;
  stencil?: Uint8Array;
  accum?: Int16Array;
}

/** The buffers of one window. Contexts draw into it; it outlives them. */
export class Framebuffer {
  #buffers: Buffers;
  #width: number;
  #height: number;

  /** `lent` has the buffers that belong to something else, such as a texture. */
  constructor(readonly format: PixelFormat, width: number, height: number, lent: Buffers = {}) {
    this.#buffers = lent;
    this.#width = width;
    this.#height = height;
  }

  get width(): number {
    return this.#width;
  }

  get height(): number {
    return this.#height;
  }

  /**
   * A colour buffer: one word a pixel, red in the low byte and alpha in the high one. A channel of fewer
   * than 8 bits is stored as the byte it displays as. A colour index is the whole word.
   */
  color(side: Side): Int32Array {
    const stored = this.format.doubleBuffer ? side : "front";
    return this.#buffers[stored] ??= this.#newColorBuffer();
  }

  /** Depths from 0 to `DEPTH_MAX`, at first the farthest. */
  get depth(): Int32Array {
    return this.#buffers.depth ??= new Int32Array(this.#width * this.#height).fill(DEPTH_MAX);
  }

  get stencil(): Uint8Array {
    return this.#buffers.stencil ??= new Uint8Array(this.#width * this.#height);
  }

  /** Four signed 16-bit fractions a pixel. */
  get accum(): Int16Array {
    return this.#buffers.accum ??= new Int16Array(4 * this.#width * this.#height);
  }

  /** Exchanges the front and back buffers. A single-buffered window stays as it is. */
  swap(): void {
    if (!this.format.doubleBuffer) return;
    const { front, back } = this.#buffers;
    this.#buffers.front = back;
    this.#buffers.back = front;
  }

  /** Changes the size. What both sizes hold, from the bottom left corner, is kept. */
  resize(width: number, height: number): void {
    const old = this.#buffers;
    const [oldWidth, rows] = [this.#width, Math.min(height, this.#height)];
    const keep = (from: Int32Array | Uint8Array | Int16Array, to: typeof from, perPixel = 1): void => {
      for (let y = 0; y < rows; y++) {
        const start = y * oldWidth * perPixel;
        to.set(from.subarray(start, start + Math.min(width, oldWidth) * perPixel), y * width * perPixel);
      }
    };
    [this.#buffers, this.#width, this.#height] = [{}, width, height];
    if (old.front) keep(old.front, this.color("front"));
    if (old.back) keep(old.back, this.color("back"));
    if (old.depth) keep(old.depth, this.depth);
    if (old.stencil) keep(old.stencil, this.stencil);
    if (old.accum) keep(old.accum, this.accum, 4);
  }

  /** The stored word of the opaque colour nearest to three bytes. */
  nearestColor(red: number, green: number, blue: number): number {
    const { redSize, greenSize, blueSize } = this.format;
    return quantize(red / 255, redSize, 0.5) | quantize(green / 255, greenSize, 0.5) << 8 |
      quantize(blue / 255, blueSize, 0.5) << 16 | ALPHA_BITS;
  }

  /** A colour buffer as a picture. There is no palette, so an index shows as that level of grey. */
  picture(side: Side): Picture {
    const { width, height } = this;
    const color = this.color(side);
    const pixels = new Uint8Array(3 * width * height);
    const step = this.format.rgba ? 8 : 0;
    for (let y = 0; y < height; y++) {
      copyRow(color, (height - 1 - y) * width, width, pixels, 3 * y * width, step);
    }
    return { width, height, pixels };
  }

  #newColorBuffer(): Int32Array {
    const buffer = new Int32Array(this.#width * this.#height);
    // Without alpha planes, alpha reads as 1.
    return this.format.rgba && this.format.alphaSize === 0 ? buffer.fill(ALPHA_BITS) : buffer;
  }
}

/** Red, green and blue lie `step` bits apart in a word. */
function copyRow(
  words: Int32Array,
  from: number,
  count: number,
  bytes: Uint8Array,
  to: number,
  step: number,
): void {
  for (const end = from + count; from < end; from++, to += 3) {
    const word = words[from];
    bytes[to] = word;
    bytes[to + 1] = word >> step;
    bytes[to + 2] = word >> step >> step;
  }
}

/**
 * Cuts a fraction to `bits` bits and gives the byte that displays it; with no bits, 255.
 * `threshold` is added before rounding down: 0.5 picks the nearest level, and others dither.
 */
export function quantize(fraction: number, bits: number, threshold: number): number {
  const top = (1 << bits) - 1;
  return top === 0 ? 255 : ((fraction * top + threshold | 0) * 255 / top + 0.5) | 0;
}
