/** Wrapping, filtering and the choice of mip level. Anisotropy and the bias clamp are not modelled. */
import { TEXTURE_LOD, TEXTURE_MODE } from "../../registers/bp.ts";
import * as packed from "../color.ts";
import { BATCH, type Plane } from "../pixel/fragments.ts";
import type { Level } from "./source.ts";

const { mix } = packed;

/** A coordinate counts texels of level 0, with this many fraction bits. */
const TEXEL_FRACTION_BITS = 7;
export const ONE_TEXEL: number = 1 << TEXEL_FRACTION_BITS;
const HALF_TEXEL = ONE_TEXEL / 2, TEXEL_FRACTION = ONE_TEXEL - 1;

/** A level of detail counts levels, with this many fraction bits. The bias register has one more. */
export const LOD_FRACTION_BITS = 4;
const ONE_LEVEL = 1 << LOD_FRACTION_BITS;

/** Bytes 0 and 2 of a texel. */
const EVEN_BYTES = 0x00ff00ff;

/** Values of a wrap field. The others clamp. */
const REPEAT = 1, MIRROR = 2;

/** The mip filter that takes one level and does not mix two. */
const NEAREST_LEVEL = 1;

/** Texels of the smaller of two levels that are mixed. */
const smaller = new Int32Array(BATCH);

/** The fragments from `from` up to `to`, with their coordinates. */
interface Run {
  s: Plane;
  t: Plane;
  from: number;
  to: number;
}

export class Sampler {
  /** Whether the result depends on how fast the coordinates change. */
  readonly needsLod: boolean;
  readonly mode: ReturnType<(typeof TEXTURE_MODE)[number]["read"]>;
  readonly #minLod: number;
  readonly #maxLod: number;
  readonly #levels: readonly Level[];

  constructor(registers: Uint32Array, map: number, levels: readonly Level[]) {
    this.#levels = levels;
    this.mode = TEXTURE_MODE[map].read(registers);
    const lastLevel = ONE_LEVEL * (levels.length - 1);
    this.#minLod = Math.min(TEXTURE_LOD[map].get(registers, "minLod"), lastLevel);
    this.#maxLod = Math.min(TEXTURE_LOD[map].get(registers, "maxLod"), lastLevel);
    this.needsLod = levels.length > 1 || this.mode.minFilter !== this.mode.magFilter;
  }

  /** `lods` holds the logarithm of the step in texels, in sixteenths. */
  sample(s: Plane, t: Plane, lods: Plane, out: Plane, count: number): void {
    const run = { s, t, from: 0, to: count };
    if (!this.needsLod) return this.#filter(this.mode.magFilter, 0, run, out);
    const bias = this.mode.lodBias >> 1;
    // Neighbours mostly share their level of detail.
    for (; run.from < count; run.from = run.to) {
      const lod = lods[run.from];
      run.to = run.from + 1;
      while (run.to < count && lods[run.to] === lod) run.to++;
      this.#sampleLevels(lod + bias, run, out);
    }
  }

  #sampleLevels(wanted: number, run: Run, out: Plane): void {
    const { minFilter, magFilter, mipFilter } = this.mode;
    const linear = wanted > 0 ? minFilter : magFilter;
    const lod = wanted > this.#maxLod ? this.#maxLod : Math.max(wanted, this.#minLod);
    if (mipFilter === NEAREST_LEVEL) {
      const nearest = (lod + ONE_LEVEL / 2) >> LOD_FRACTION_BITS;
      return this.#filter(linear, nearest, run, out);
    }
    const level = lod >> LOD_FRACTION_BITS;
    const fraction = lod & (ONE_LEVEL - 1);
    this.#filter(linear, level, run, out);
    if (fraction === 0) return;
    this.#filter(linear, level + 1, run, smaller);
    for (let i = run.from; i < run.to; i++) out[i] = mix(out[i], smaller[i], fraction, LOD_FRACTION_BITS);
  }

  #filter(linear: number, level: number, run: Run, out: Plane): void {
    if (linear) this.#bilinear(level, run, out);
    else this.#nearest(level, run, out);
  }

  #nearest(level: number, { s, t, from, to }: Run, out: Plane): void {
    const { width, height, texels } = this.#levels[level], { wrapS, wrapT } = this.mode;
    for (let i = from; i < to; i++) {
      const column = wrap(s[i] >> (TEXEL_FRACTION_BITS + level), width, wrapS);
      const row = wrap(t[i] >> (TEXEL_FRACTION_BITS + level), height, wrapT);
      out[i] = texels[row * width + column];
    }
  }

  #bilinear(level: number, { s, t, from, to }: Run, out: Plane): void {
    const { width, height, texels } = this.#levels[level], { wrapS, wrapT } = this.mode;
    // Most textures repeat both ways, and that is worth telling apart.
    const repeats = wrapS === REPEAT && wrapT === REPEAT,
      lastColumn = (width - 1) | 0,
      lastRow = (height - 1) | 0;
    for (let i = from; i < to; i++) {
      // Texel centres lie half a texel in.
      const x = ((s[i] >> level) - HALF_TEXEL) | 0;
      const y = ((t[i] >> level) - HALF_TEXEL) | 0;
      const column = x >> TEXEL_FRACTION_BITS, across = x & TEXEL_FRACTION;
      const row = y >> TEXEL_FRACTION_BITS, down = y & TEXEL_FRACTION;
      const left = repeats ? column & lastColumn : wrap(column, width, wrapS);
      const right = repeats ? (column + 1) & lastColumn : wrap(column + 1, width, wrapS);
      const upper = Math.imul(repeats ? row & lastRow : wrap(row, height, wrapT), width);
      const lower = Math.imul(repeats ? (row + 1) & lastRow : wrap(row + 1, height, wrapT), width);
      const a = texels[(upper + left) | 0], b = texels[(upper + right) | 0];
      const c = texels[(lower + left) | 0], d = texels[(lower + right) | 0];
      const redBlue = weigh(a, b, c, d, across, down);
      const greenAlpha = weigh(a >> 8, b >> 8, c >> 8, d >> 8, across, down);
      out[i] = redBlue | (greenAlpha << 8);
    }
  }
}

/** Repeating and mirroring only mask bits, which is why they need a power of two. */
const wrap = (texel: number, size: number, mode: number): number => {
  const last = size - 1;
  if (mode === REPEAT) return texel & last;
  if (mode === MIRROR) return (texel & size ? ~texel : texel) & last;
  return texel < 0 ? 0 : texel < size ? texel : last;
};

/**
 * Filters bytes 0 and 2 of the texels a and b, which lie above c and d. A row's sum has 15 bits, so one word
 * holds it for both bytes. The fraction is dropped once, at the end, without rounding.
 */
const weigh = (a: number, b: number, c: number, d: number, across: number, down: number): number => {
  const upper = between(a & EVEN_BYTES, b & EVEN_BYTES, across);
  const lower = between(c & EVEN_BYTES, d & EVEN_BYTES, across);
  const byte0 = between(upper & 0xffff, lower & 0xffff, down) >> (2 * TEXEL_FRACTION_BITS);
  const byte2 = between(upper >> 16, lower >> 16, down) >> (2 * TEXEL_FRACTION_BITS);
  return byte0 | (byte2 << 16);
};

/** first * (128 - share) + second * share, with one multiply. */
const between = (first: number, second: number, share: number): number =>
  ((first << TEXEL_FRACTION_BITS) + Math.imul(second - first, share)) | 0;
