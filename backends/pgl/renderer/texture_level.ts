/** A texture image made ready for sampling, and the two filters that work within one level. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import { innerSize, type Texture, type TextureImage } from "../../gl/state/texture.ts";
import { fragments } from "./fragments.ts";

const { ss, ts } = fragments;

/** Moves a coordinate that rounding left a hair short of a texel's edge onto that texel. */
const NUDGE = 2 ** -30;

/**
 * In 256ths of a texel: half a texel back to the centres, a whole one on for the frame, and half a step to
 * round. The large term, which a mask drops again, makes a negative coordinate round down like any other.
 */
const TO_FRAME = 128.5 + 2 ** 36;

/** Every other channel of a texel. The gaps leave room to multiply two channels at once. */
const PAIR = 0xff00ff;

/**
 * The image inside a frame one texel wide. The frame holds whatever the wrap modes find past each edge, so
 * the filters need no special cases.
 */
export class TextureLevel {
  /** Without the frame. */
  readonly width: number;
  readonly height: number;
  readonly #wrapS: number;
  readonly #wrapT: number;
  /** Sides are powers of two, so masking a coordinate in 256ths of a texel repeats it. */
  readonly #maskS: number;
  readonly #maskT: number;
  readonly #borderColor: number;
  readonly #words: Int32Array;

  constructor(texture: Texture, image: TextureImage) {
    [this.width, this.height] = innerSize(texture, image);
    this.#wrapS = texture.parameters.wrapS;
    this.#wrapT = wrapTOf(texture);
    this.#maskS = this.#wrapS === GL.REPEAT ? 256 * this.width - 1 : -1;
    this.#maskT = this.#wrapT === GL.REPEAT ? 256 * this.height - 1 : -1;
    this.#borderColor = borderTexel(texture, image);
    this.#words = this.#framed(image);
  }

  /** Whether the frame still suits the texture's parameters. */
  suits(texture: Texture, image: TextureImage): boolean {
    return this.#wrapS === texture.parameters.wrapS && this.#wrapT === wrapTOf(texture) &&
      this.#borderColor === borderTexel(texture, image);
  }

  /** Brings the first `count` fragments' coordinates between 0 and 1, along each axis that does not repeat. */
  clampCoordinates(count: number): void {
    if (this.#wrapS !== GL.REPEAT) { for (let i = 0; i < count; i++) ss[i] = clamp(ss[i], 0, 1); }
    if (this.#wrapT !== GL.REPEAT) { for (let i = 0; i < count; i++) ts[i] = clamp(ts[i], 0, 1); }
  }

  /** Samples for the fragments from `from` up to `to`, whose coordinates have been through `clampCoordinates`. */
  sampleNearest(from: number, to: number, out: Int32Array): void {
    const { width, height } = this, words = this.#words, stride = width + 2;
    const maskS = this.#maskS >> 8, maskT = this.#maskT >> 8;
    for (let i = from; i < to; i++) {
      const column = Math.min(Math.floor((ss[i] + NUDGE) * width) & maskS, width - 1);
      const row = Math.min(Math.floor((ts[i] + NUDGE) * height) & maskT, height - 1);
      out[i] = words[Math.imul(row + 1, stride) + column + 1 | 0];
    }
  }

  /** Weights have 8 bits. */
  sampleLinear(from: number, to: number, out: Int32Array): void {
    const words = this.#words, stride = this.width + 2;
    const maskS = this.#maskS, maskT = this.#maskT;
    const scaleS = 256 * this.width, scaleT = 256 * this.height;
    for (let i = from; i < to; i++) {
      const u = ss[i] * scaleS + TO_FRAME & maskS, v = ts[i] * scaleT + TO_FRAME & maskT;
      const below = Math.imul(v >> 8, stride) + (u >> 8) | 0, above = below + stride | 0;
      const a = words[below], b = words[below + 1 | 0], c = words[above], d = words[above + 1 | 0];
      const across = u & 255, up = v & 255;
      const even = mix(mix(a & PAIR, b & PAIR, across), mix(c & PAIR, d & PAIR, across), up);
      const odd = mix(
        mix(a >> 8 & PAIR, b >> 8 & PAIR, across),
        mix(c >> 8 & PAIR, d >> 8 & PAIR, across),
        up,
      );
      out[i] = even | odd << 8;
    }
  }

  #framed(image: TextureImage): Int32Array {
    const { width, height } = this;
    const source = new Int32Array(image.rgba.slice().buffer);
    const words = new Int32Array((width + 2) * (height + 2)).fill(this.#borderColor);
    const left = sourceOf(-1, width, image.border, this.#wrapS);
    const right = sourceOf(width, width, image.border, this.#wrapS);
    for (let y = -1; y <= height; y++) {
      const row = sourceOf(y, height, (image.height - height) / 2, this.#wrapT);
      if (row === null) continue;
      const from = row * image.width, to = (y + 1) * (width + 2);
      words.set(source.subarray(from + image.border, from + image.border + width), to + 1);
      if (left !== null) words[to] = source[from + left];
      if (right !== null) words[to + width + 1] = source[from + right];
    }
    return words;
  }
}

/** Mixes a range of `other` into `texels`, each by its weight out of 256. */
export function mixLevels(
  from: number,
  to: number,
  texels: Int32Array,
  other: Int32Array,
  weights: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const a = texels[i], b = other[i];
    texels[i] = mix(a & PAIR, b & PAIR, weights[i]) | mix(a >> 8 & PAIR, b >> 8 & PAIR, weights[i]) << 8;
  }
}

/** Two pairs of channels, mixed by `weight` out of 256. */
function mix(a: number, b: number, weight: number): number {
  return ((a << 8) + Math.imul(b - a | 0, weight) | 0) + 0x800080 >> 8 & PAIR;
}

/** The image's row or column for texel `n` of `size`, which may be one past either end; null for the border colour. */
function sourceOf(n: number, size: number, border: number, mode: number): number | null {
  if (mode === GL.REPEAT) return (n + size) % size + border;
  if (mode === GL.CLAMP_TO_EDGE) return clamp(n, 0, size - 1) + border;
  return border > 0 || (n >= 0 && n < size) ? n + border : null;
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
  return BORDER_CHANNELS[baseFormat].reduce((word, channel, n) => word | byte(channel) << 8 * n, 0);
}
