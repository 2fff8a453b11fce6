/** Chooses the filter and the mipmap levels for each fragment, and fetches its texel. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import {
  consistentLevels,
  MAX_LOD_BIAS,
  type Texture,
  type TextureImage,
  usesMipmaps,
} from "../../gl/state/texture.ts";
import { CAPACITY, fragments } from "./fragments.ts";
import { FULL_WEIGHT, mixLevels, TextureLevel } from "./texture_level.ts";

const { scales } = fragments;

/** In the place of a level's number. */
const MAGNIFIED = -1;

/** Keeps a texture that is mapped texel for pixel on the magnified side. */
const LEAST_MINIFIED = 1 + 2 ** -20;

const chosenLevels = new Int32Array(CAPACITY);
/** How much of the next smaller level to mix in, out of `FULL_WEIGHT`. */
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
  /** The bias and the range of the level of detail, as a factor and limits for a squared scale. Null if they do nothing. */
  readonly #adjustment: { factor: number; least: number; most: number } | null;

  /** `unitBias` is the level of detail that the texture's unit adds. */
  constructor(texture: Texture, unitBias: number) {
    const { minFilter, magFilter, lodBias, minLod, maxLod } = texture.parameters;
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
    const bias = clamp(lodBias + unitBias, -MAX_LOD_BIAS, MAX_LOD_BIAS);
    const isAdjusted = bias !== 0 || minLod > 0 || maxLod < images.length;
    this.#adjustment = isAdjusted ? { factor: 4 ** bias, least: 4 ** minLod, most: 4 ** maxLod } : null;
  }

  /** Writes the texels of the first `count` fragments to `out`. */
  sample(count: number, out: Int32Array): void {
    const levels = this.#levels;
    levels[0].foldCoordinates(count);
    if (!this.needsScale) return levels[0].sample(this.#magnifiesLinearly, 0, count, out);
    this.#adjustScales(count);
    this.#chooseLevels(count);
    // Neighbouring fragments mostly share a level, so they are sampled in runs.
    for (let from = 0, to = 0; from < count; from = to) {
      const level = chosenLevels[from];
      while (to < count && chosenLevels[to] === level) to++;
      if (level === MAGNIFIED) {
        levels[0].sample(this.#magnifiesLinearly, from, to, out);
        continue;
      }
      const mixes = this.#mixesLevels && level + 1 < levels.length;
      if (mixes) levels[level + 1].sample(this.#minifiesLinearly, from, to, smallerTexels);
      levels[level].sample(this.#minifiesLinearly, from, to, out);
      if (mixes) mixLevels(from, to, out, smallerTexels, levelWeights);
    }
  }

  #adjustScales(count: number): void {
    if (!this.#adjustment) return;
    const { factor, least, most } = this.#adjustment;
    for (let i = 0; i < count; i++) scales[i] = clamp(scales[i] * factor, least, most);
  }

  #chooseLevels(count: number): void {
    const last = this.#levels.length - 1;
    const rounding = this.#mixesLevels ? 0 : 0.5;
    for (let i = 0; i < count; i++) {
      if (!(scales[i] > LEAST_MINIFIED)) {
        chosenLevels[i] = MAGNIFIED;
        continue;
      }
      // The scale is squared, so its logarithm is twice the level of detail.
      const detail = roughLog2(scales[i]) / 2;
      const place = Math.min(detail + rounding, last);
      const level = place | 0;
      chosenLevels[i] = level;
      levelWeights[i] = (place - level) * FULL_WEIGHT + 0.5;
    }
  }
}

/** For a value of 1 or more: exact at the powers of two and straight between them, as in hardware. */
function roughLog2(value: number): number {
  const bounded = Math.min(value, 2 ** 30);
  const exponent = 31 - Math.clz32(bounded);
  const mantissa = bounded / (1 << exponent);
  return exponent + mantissa - 1;
}
