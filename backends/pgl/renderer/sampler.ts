/** Chooses the filter and the mipmap levels for each fragment, and fetches its texel. */
import { GL } from "../../api/gl_enums.ts";
import { consistentLevels, type Texture, type TextureImage, usesMipmaps } from "../../gl/state/texture.ts";
import { CAPACITY, fragments } from "./fragments.ts";
import { mixLevels, TextureLevel } from "./texture_level.ts";

const { scales, texels } = fragments;

/** In the place of a level's number. */
const MAGNIFIED = -1;

const chosenLevels = new Int32Array(CAPACITY);
/** How much of the next smaller level to mix in, out of 256. */
const levelWeights = new Int32Array(CAPACITY);
const smallerTexels = new Int32Array(CAPACITY);

/** Kept by image, because contexts can share a texture. */
const prepared = new WeakMap<TextureImage, TextureLevel>();

/** Call when an image's texels change. */
export function forgetImage(image: TextureImage): void {
  prepared.delete(image);
}

function prepare(texture: Texture, image: TextureImage): TextureLevel {
  const known = prepared.get(image);
  if (known?.suits(texture, image)) return known;
  const level = new TextureLevel(texture, image);
  prepared.set(image, level);
  return level;
}

/** Samples one complete texture, as it was when the sampler was made. */
export class Sampler {
  readonly baseFormat: number;
  /** Whether `sample` reads the fragments' scale factors. */
  readonly needsScale: boolean;
  /** The size that scale factors are measured in. A one-dimensional texture has no height. */
  readonly width: number;
  readonly height: number;
  readonly #levels: TextureLevel[];
  readonly #magnifiesLinearly: boolean;
  readonly #minifiesLinearly: boolean;
  readonly #mixesLevels: boolean;

  constructor(texture: Texture) {
    const { minFilter, magFilter } = texture.parameters;
    const images = consistentLevels(texture).slice(0, usesMipmaps(texture) ? undefined : 1);
    this.#levels = images.map((image) => prepare(texture, image));
    this.baseFormat = images[0].baseFormat;
    this.needsScale = minFilter !== magFilter;
    this.width = this.#levels[0].width;
    this.height = texture.target === GL.TEXTURE_1D ? 0 : this.#levels[0].height;
    this.#magnifiesLinearly = magFilter === GL.LINEAR;
    this.#minifiesLinearly = minFilter === GL.LINEAR || minFilter === GL.LINEAR_MIPMAP_NEAREST ||
      minFilter === GL.LINEAR_MIPMAP_LINEAR;
    this.#mixesLevels = minFilter === GL.NEAREST_MIPMAP_LINEAR || minFilter === GL.LINEAR_MIPMAP_LINEAR;
  }

  /** Fills in the texels of the first `count` fragments. */
  sample(count: number): void {
    this.#levels[0].clampCoordinates(count);
    if (!this.needsScale) return this.#sampleLevel(MAGNIFIED, 0, count, texels);
    this.#chooseLevels(count);
    for (let from = 0, to = 0; from < count; from = to) {
      const level = chosenLevels[from];
      while (to < count && chosenLevels[to] === level) to++;
      this.#sampleLevel(level, from, to, texels);
      if (this.#mixesLevels && level !== MAGNIFIED && level + 1 < this.#levels.length) {
        this.#sampleLevel(level + 1, from, to, smallerTexels);
        mixLevels(from, to, texels, smallerTexels, levelWeights);
      }
    }
  }

  #chooseLevels(count: number): void {
    const last = this.#levels.length - 1;
    const rounding = this.#mixesLevels ? 0 : 0.5;
    for (let i = 0; i < count; i++) {
      // The margin keeps a texture that is mapped texel for pixel on the magnified side.
      if (!(scales[i] > 1 + 2 ** -20)) {
        chosenLevels[i] = MAGNIFIED;
        continue;
      }
      const detail = Math.min(roughLog2(scales[i]) / 2 + rounding, last);
      chosenLevels[i] = detail;
      levelWeights[i] = (detail - chosenLevels[i]) * 256 + 0.5;
    }
  }

  #sampleLevel(level: number, from: number, to: number, out: Int32Array): void {
    const image = this.#levels[Math.max(level, 0)];
    if (level === MAGNIFIED ? this.#magnifiesLinearly : this.#minifiesLinearly) {
      image.sampleLinear(from, to, out);
    } else image.sampleNearest(from, to, out);
  }
}

/** For a value of 1 or more: exact at the powers of two and straight between them, as in hardware. */
function roughLog2(value: number): number {
  const bounded = Math.min(value, 2 ** 30);
  const exponent = 31 - Math.clz32(bounded);
  return exponent + bounded / (1 << exponent) - 1;
}
