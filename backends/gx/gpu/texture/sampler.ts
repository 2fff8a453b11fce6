/** Wrapping, filtering and the choice of mip level. Coordinates are in 128ths of a texel. */
import { TEXTURE_LOD, TEXTURE_MODE } from "../../registers/bp.ts";
import { mix } from "../color.ts";
import { BATCH, type Plane } from "../pixel/fragments.ts";
import type { Level } from "./source.ts";

const REPEAT = 1, MIRROR = 2;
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
  private readonly minLod: number;
  private readonly maxLod: number;

  constructor(registers: Uint32Array, map: number, private readonly levels: readonly Level[]) {
    this.mode = TEXTURE_MODE[map].read(registers);
    const lastLevel = 16 * (levels.length - 1);
    this.minLod = Math.min(TEXTURE_LOD[map].get(registers, "minLod"), lastLevel);
    this.maxLod = Math.min(TEXTURE_LOD[map].get(registers, "maxLod"), lastLevel);
    this.needsLod = levels.length > 1 || this.mode.minFilter !== this.mode.magFilter;
  }

  /** `lods` holds the logarithm of the step in texels, in sixteenths. */
  sample(s: Plane, t: Plane, lods: Plane, out: Plane, count: number): void {
    const run = { s, t, from: 0, to: count };
    if (!this.needsLod) return this.filter(this.mode.magFilter, 0, run, out);
    // Neighbours mostly share their level of detail.
    for (; run.from < count; run.from = run.to) {
      const lod = lods[run.from];
      run.to = run.from + 1;
      while (run.to < count && lods[run.to] === lod) run.to++;
      this.sampleLevels(lod + (this.mode.lodBias >> 1), run, out);
    }
  }

  private sampleLevels(wanted: number, run: Run, out: Plane): void {
    const { minFilter, magFilter, mipFilter } = this.mode, linear = wanted > 0 ? minFilter : magFilter;
    let lod = wanted > this.maxLod ? this.maxLod : Math.max(wanted, this.minLod);
    if (mipFilter === NEAREST_LEVEL) lod = lod + 8 & ~15;
    this.filter(linear, lod >> 4, run, out);
    if ((lod & 15) === 0) return;
    this.filter(linear, (lod >> 4) + 1, run, smaller);
    for (let i = run.from; i < run.to; i++) out[i] = mix(out[i], smaller[i], lod & 15, 4);
  }

  private filter(linear: number, level: number, run: Run, out: Plane): void {
    if (linear) this.bilinear(level, run, out);
    else this.nearest(level, run, out);
  }

  private nearest(level: number, { s, t, from, to }: Run, out: Plane): void {
    const { width, height, texels } = this.levels[level], { wrapS, wrapT } = this.mode;
    for (let i = from; i < to; i++) {
      out[i] = texels[wrap(t[i] >> 7 + level, height, wrapT) * width + wrap(s[i] >> 7 + level, width, wrapS)];
    }
  }

  private bilinear(level: number, { s, t, from, to }: Run, out: Plane): void {
    const { width, height, texels } = this.levels[level], { wrapS, wrapT } = this.mode;
    for (let i = from; i < to; i++) {
      // Texel centres lie half a texel in.
      const x = (s[i] >> level) - 64 | 0, y = (t[i] >> level) - 64 | 0;
      const x0 = wrap(x >> 7, width, wrapS), x1 = wrap((x >> 7) + 1, width, wrapS);
      const row0 = Math.imul(wrap(y >> 7, height, wrapT), width);
      const row1 = Math.imul(wrap((y >> 7) + 1, height, wrapT), width);
      const a = texels[row0 + x0 | 0], b = texels[row0 + x1 | 0];
      const c = texels[row1 + x0 | 0], d = texels[row1 + x1 | 0];
      out[i] = weigh(a, b, c, d, x & 127, y & 127) |
        weigh(a >> 8, b >> 8, c >> 8, d >> 8, x & 127, y & 127) << 8;
    }
  }
}

// The helpers of the texel loops are constants: V8 checks a declared function anew at every inlined call.

/** Repeating and mirroring only mask bits, which is why they need a power of two. */
const wrap = (texel: number, size: number, mode: number): number => {
  if (mode === REPEAT) return texel & size - 1;
  if (mode === MIRROR) return (texel & size ? ~texel : texel) & size - 1;
  return texel < 0 ? 0 : texel < size ? texel : size - 1;
};

/** Bytes 0 and 2 of two texels over two others. Each row's sums have 15 bits, so both fit in one word. */
const weigh = (a: number, b: number, c: number, d: number, right: number, down: number): number => {
  const upper = between(a & 0xff00ff, b & 0xff00ff, right);
  const lower = between(c & 0xff00ff, d & 0xff00ff, right);
  const low = between(upper & 0xffff, lower & 0xffff, down) >> 14;
  const high = between(upper >> 16, lower >> 16, down) >> 14;
  return low | high << 16;
};

/** first * (128 - share) + second * share, with one multiply. */
const between = (first: number, second: number, share: number): number =>
  (first << 7) + Math.imul(second - first, share) | 0;
