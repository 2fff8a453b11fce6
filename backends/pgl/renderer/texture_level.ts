/**
 * A texture image made ready for sampling, and the two filters that work within one level. The linear filter
 * works in fixed point, on two channels of a texel at once.
 */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import { innerSize, isPowerOfTwo, type Texture, type TextureImage } from "../../gl/state/texture.ts";
import { fragments } from "./fragments.ts";

const { ss, ts } = fragments;

/** Bits after the point in a texel coordinate, which are also the bits of a weight. */
const WEIGHT_BITS = 8;
/** One whole texel, and the weight that takes all of the second value. */
const WHOLE = 1 << WEIGHT_BITS;
const FRACTION_MASK = WHOLE - 1;
/** The same, for the mixing of two levels. */
export const FULL_WEIGHT = WHOLE;

const CHANNEL_BITS = 8;
/** Every other channel of a texel. The gaps leave room to multiply two channels by a weight at once. */
const PAIR = 0x00ff00ff;
/** Half a step in each channel of a pair that has been multiplied by a weight. */
const PAIR_ROUNDING = 0x00800080;

/** Moves a coordinate that rounding left a hair short of a texel's edge onto that texel. */
const NUDGE = 2 ** -30;

/** Makes a negative coordinate round down like any other. The conversion to 32 bits drops it again. */
const LIFT = 2 ** 36;
/** One texel on for the frame, half a texel back to the centres, and half a step to round. */
const TO_FRAME = WHOLE - WHOLE / 2 + 0.5 + LIFT;

/** One direction of a level, without the frame. */
class Axis {
  /** Repeats a texel's number where the size is a power of two, and is all ones otherwise. */
  readonly mask: number;
  /** The last texel that the nearest filter can take. Clamping to the border reaches the frame. */
  readonly last: number;

  constructor(readonly size: number, readonly wrap: number) {
    this.mask = wrap === GL.REPEAT && isPowerOfTwo(size) ? size - 1 : -1;
    this.last = wrap === GL.CLAMP_TO_BORDER ? size : size - 1;
  }

  /** Brings the first `count` coordinates between 0 and 1, unless the mask or the border takes care of them. */
  fold(values: Float64Array, count: number): void {
    const { wrap } = this;
    if (this.mask !== -1 || wrap === GL.CLAMP_TO_BORDER) return;
    if (wrap === GL.REPEAT) {
      for (let i = 0; i < count; i++) values[i] -= Math.floor(values[i] + NUDGE);
    } else if (wrap === GL.MIRRORED_REPEAT) {
      for (let i = 0; i < count; i++) values[i] = Math.abs(values[i] - 2 * Math.round(values[i] / 2));
    }
    for (let i = 0; i < count; i++) values[i] = clamp(values[i], 0, 1);
  }

  /** Under GL_CLAMP_TO_BORDER, stops coordinates at the centres of the frame's texels. */
  stopAtBorder(values: Float64Array, from: number, to: number): void {
    if (this.wrap !== GL.CLAMP_TO_BORDER) return;
    const halfTexel = 0.5 / this.size;
    for (let i = from; i < to; i++) values[i] = clamp(values[i], -halfTexel, 1 + halfTexel);
  }

  /** The image's row or column for texel `n`, which may be one past either end. Null for the border colour. */
  sourceOf(n: number, border: number): number | null {
    const { size, wrap } = this;
    if (wrap === GL.REPEAT) return (n + size) % size + border;
    if (wrap === GL.CLAMP_TO_EDGE || wrap === GL.MIRRORED_REPEAT) return clamp(n, 0, size - 1) + border;
    return border > 0 || (n >= 0 && n < size) ? n + border : null;
  }
}

/**
 * The image inside a frame one texel wide. The frame holds whatever the wrap modes find past each edge, so
 * the filters need no special cases.
 */
export class TextureLevel {
  /** Without the frame. */
  readonly width: number;
  readonly height: number;
  readonly #s: Axis;
  readonly #t: Axis;
  readonly #borderColor: number;
  readonly #words: Int32Array;

  constructor(texture: Texture, image: TextureImage) {
    [this.width, this.height] = innerSize(texture, image);
    this.#s = new Axis(this.width, texture.parameters.wrapS);
    this.#t = new Axis(this.height, wrapTOf(texture));
    this.#borderColor = borderTexel(texture, image);
    this.#words = this.#framed(image);
  }

  /** Whether the frame still suits the texture's parameters. */
  suits(texture: Texture, image: TextureImage): boolean {
    return this.#s.wrap === texture.parameters.wrapS && this.#t.wrap === wrapTOf(texture) &&
      this.#borderColor === borderTexel(texture, image);
  }

  /** Applies the wrap modes to the first `count` fragments' coordinates. The largest level's serves them all. */
  foldCoordinates(count: number): void {
    this.#s.fold(ss, count);
    this.#t.fold(ts, count);
  }

  /** Samples for the fragments from `from` up to `to`. Of two levels, sample the smaller first: its border lies further out. */
  sample(linear: boolean, from: number, to: number, out: Int32Array): void {
    this.#s.stopAtBorder(ss, from, to);
    this.#t.stopAtBorder(ts, from, to);
    if (linear) this.#sampleLinear(from, to, out);
    else this.#sampleNearest(from, to, out);
  }

  #sampleNearest(from: number, to: number, out: Int32Array): void {
    const { width, height } = this, words = this.#words, stride = width + 2;
    const { mask: maskS, last: lastColumn } = this.#s, { mask: maskT, last: lastRow } = this.#t;
    for (let i = from; i < to; i++) {
      const u = Math.floor((ss[i] + NUDGE) * width);
      const v = Math.floor((ts[i] + NUDGE) * height);
      const column = Math.min(u & maskS, lastColumn) + 1;
      const row = Math.min(v & maskT, lastRow) + 1;
      out[i] = words[(Math.imul(row, stride) + column) | 0];
    }
  }

  #sampleLinear(from: number, to: number, out: Int32Array): void {
    const words = this.#words, stride = this.width + 2;
    const scaleS = WHOLE * this.width, scaleT = WHOLE * this.height;
    const maskS = (this.#s.mask << WEIGHT_BITS) | FRACTION_MASK;
    const maskT = (this.#t.mask << WEIGHT_BITS) | FRACTION_MASK;
    for (let i = from; i < to; i++) {
      const u = (ss[i] * scaleS + TO_FRAME) & maskS;
      const v = (ts[i] * scaleT + TO_FRAME) & maskT;
      const column = u >> WEIGHT_BITS, across = u & FRACTION_MASK;
      const row = v >> WEIGHT_BITS, up = v & FRACTION_MASK;

      const below = (Math.imul(row, stride) + column) | 0;
      const above = (below + stride) | 0;
      const lowLeft = words[below], lowRight = words[(below + 1) | 0];
      const highLeft = words[above], highRight = words[(above + 1) | 0];

      const lowRedBlue = mix(lowLeft & PAIR, lowRight & PAIR, across);
      const highRedBlue = mix(highLeft & PAIR, highRight & PAIR, across);
      const redBlue = mix(lowRedBlue, highRedBlue, up);
      const lowGreenAlpha = mix((lowLeft >> CHANNEL_BITS) & PAIR, (lowRight >> CHANNEL_BITS) & PAIR, across);
      const highGreenAlpha = mix(
        (highLeft >> CHANNEL_BITS) & PAIR,
        (highRight >> CHANNEL_BITS) & PAIR,
        across,
      );
      const greenAlpha = mix(lowGreenAlpha, highGreenAlpha, up);
      out[i] = redBlue | (greenAlpha << CHANNEL_BITS);
    }
  }

  #framed(image: TextureImage): Int32Array {
    const { width, height } = this, { border } = image, stride = width + 2;
    const source = new Int32Array(image.rgba.buffer, image.rgba.byteOffset, image.width * image.height);
    // At the frame's far edge the linear filter reads one texel further, with no weight.
    const words = new Int32Array(stride * (height + 3) + 1).fill(this.#borderColor);
    const left = this.#s.sourceOf(-1, border), right = this.#s.sourceOf(width, border);
    for (let y = -1; y <= height; y++) {
      const row = this.#t.sourceOf(y, (image.height - height) / 2);
      if (row === null) continue;
      const from = row * image.width, to = (y + 1) * stride;
      words.set(source.subarray(from + border, from + border + width), to + 1);
      if (left !== null) words[to] = source[from + left];
      if (right !== null) words[to + width + 1] = source[from + right];
    }
    return words;
  }
}

/** Mixes a range of `other` into `texels`, each by its weight out of `FULL_WEIGHT`. */
export function mixLevels(
  from: number,
  to: number,
  texels: Int32Array,
  other: Int32Array,
  weights: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const first = texels[i], second = other[i];
    const redBlue = mix(first & PAIR, second & PAIR, weights[i]);
    const greenAlpha = mix((first >> CHANNEL_BITS) & PAIR, (second >> CHANNEL_BITS) & PAIR, weights[i]);
    texels[i] = redBlue | (greenAlpha << CHANNEL_BITS);
  }
}

/** Two pairs of channels, mixed by `weight` out of `WHOLE`. Each `| 0` keeps a sum in 32 bits. */
function mix(first: number, second: number, weight: number): number {
  const change = Math.imul((second - first) | 0, weight);
  const sum = ((first << WEIGHT_BITS) + change) | 0;
  return ((sum + PAIR_ROUNDING) >> WEIGHT_BITS) & PAIR;
}

/** A one-dimensional texture is the same at every t. */
function wrapTOf(texture: Texture): number {
  return texture.target === GL.TEXTURE_1D ? GL.CLAMP_TO_EDGE : texture.parameters.wrapT;
}

/** Which channel of the border colour each channel of a texel takes. The fifth is always 1. */
const BORDER_CHANNELS: Readonly<Record<number, readonly number[]>> = {
  [GL.ALPHA]: [4, 4, 4, 3],
  [GL.LUMINANCE]: [0, 0, 0, 4],
  [GL.LUMINANCE_ALPHA]: [0, 0, 0, 3],
  [GL.INTENSITY]: [0, 0, 0, 0],
  [GL.RGB]: [0, 1, 2, 4],
  [GL.RGBA]: [0, 1, 2, 3],
};

function borderTexel({ parameters }: Texture, { baseFormat }: TextureImage): number {
  const byte = (channel: number): number => Math.round(255 * clamp(parameters.borderColor[channel] ?? 1));
  return BORDER_CHANNELS[baseFormat].reduce(
    (word, channel, n) => word | (byte(channel) << CHANNEL_BITS * n),
    0,
  );
}
