/** Wrapping, filtering and the choice of mip level. Coordinates are in 128ths of a texel. */
import { TEXTURE_LOD, TEXTURE_MODE } from "../../registers/bp.ts";
import { mix } from "../color.ts";
import type { Plane } from "../pixel/fragments.ts";
import type { Level } from "./source.ts";

const REPEAT = 1, MIRROR = 2;
const NEAREST_LEVEL = 1;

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
    const { wrapS, wrapT, magFilter } = this.mode, level = this.levels[0];
    if (this.needsLod) this.sampleLevels(s, t, lods, out, count);
    else if (magFilter) {
      for (let i = 0; i < count; i++) {
        out[i] = bilinear(level, s[i], t[i], wrapS, wrapT);
      }
    } else for (let i = 0; i < count; i++) out[i] = nearest(level, s[i], t[i], wrapS, wrapT);
  }

  private sampleLevels(s: Plane, t: Plane, lods: Plane, out: Plane, count: number): void {
    const { minLod, maxLod, mode: { minFilter, magFilter, mipFilter, lodBias } } = this;
    for (let i = 0; i < count; i++) {
      const wanted = lods[i] + (lodBias >> 1);
      const linear = wanted > 0 ? minFilter : magFilter;
      let lod = wanted > maxLod ? maxLod : wanted < minLod ? minLod : wanted;
      if (mipFilter === NEAREST_LEVEL) lod = lod + 8 & ~15;
      const texel = this.texel(lod >> 4, s[i], t[i], linear);
      out[i] = lod & 15 ? mix(texel, this.texel((lod >> 4) + 1, s[i], t[i], linear), lod & 15, 4) : texel;
    }
  }

  private texel(level: number, s: number, t: number, linear: number): number {
    const { wrapS, wrapT } = this.mode;
    return linear
      ? bilinear(this.levels[level], s >> level, t >> level, wrapS, wrapT)
      : nearest(this.levels[level], s >> level, t >> level, wrapS, wrapT);
  }
}

/** Repeating and mirroring only mask bits, which is why they need a power of two. */
function wrap(texel: number, size: number, mode: number): number {
  if (mode === REPEAT) return texel & size - 1;
  if (mode === MIRROR) return (texel & size ? ~texel : texel) & size - 1;
  return texel < 0 ? 0 : texel < size ? texel : size - 1;
}

function nearest(
  { width, height, texels }: Level,
  s: number,
  t: number,
  wrapS: number,
  wrapT: number,
): number {
  return texels[wrap(t >> 7, height, wrapT) * width + wrap(s >> 7, width, wrapS)];
}

function bilinear(
  { width, height, texels }: Level,
  s: number,
  t: number,
  wrapS: number,
  wrapT: number,
): number {
  // Texel centres lie half a texel in.
  const x = s - 64 | 0, y = t - 64 | 0, right = x & 127, down = y & 127, left = 128 - right, up = 128 - down;
  const x0 = wrap(x >> 7, width, wrapS), x1 = wrap((x >> 7) + 1, width, wrapS);
  const row0 = wrap(y >> 7, height, wrapT) * width, row1 = wrap((y >> 7) + 1, height, wrapT) * width;
  const a = texels[row0 + x0], b = texels[row0 + x1], c = texels[row1 + x0], d = texels[row1 + x1];
  return weighRows(weighPair(a, b, left, right), weighPair(c, d, left, right), up, down) |
    weighRows(weighPair(a >> 8, b >> 8, left, right), weighPair(c >> 8, d >> 8, left, right), up, down) << 8;
}

/** Works on bytes 0 and 2 at once. Each sum has 15 bits, so it stays in its half of the word. */
function weighPair(first: number, second: number, left: number, right: number): number {
  return Math.imul(first & 0xff00ff, left) + Math.imul(second & 0xff00ff, right) | 0;
}

function weighRows(upper: number, lower: number, up: number, down: number): number {
  return (upper & 0xffff) * up + (lower & 0xffff) * down >> 14 |
    (upper >> 16) * up + (lower >> 16) * down >> 14 << 16;
}
