/** What the bytes of each texture format stand for. Names are the enums' tails. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../../case.ts";
import { range } from "../../../support/names.ts";
import { Dice, fieldsOf } from "./data.ts";
import { named, numbered, type Tail } from "./enums.ts";
import { type Numbers, pixelsAre, rawScene, shown, type Size } from "./scene.ts";
import { drawWithAlphaBelow, type Texels } from "./texture.ts";

export const TEXEL_BITS = {
  I4: 4,
  I8: 8,
  IA4: 8,
  IA8: 16,
  RGB565: 16,
  RGB5A3: 16,
  RGBA8: 32,
  CI4: 4,
  CI8: 8,
  CI14: 16,
  CMPR: 4,
};

export type TextureFormat = keyof typeof TEXEL_BITS;

export const PALETTE_FORMATS: readonly Tail<"TL">[] = ["IA8", "RGB565", "RGB5A3"];

/** Entries that each indexed format can reach. */
export const PALETTE_ENTRIES: Readonly<Record<string, number>> = { CI4: 16, CI8: 256, CI14: 16384 };

export interface Palette {
  format: Tail<"TL">;
  bytes: Numbers;
}

function tileOf(format: TextureFormat): Size {
  return [TEXEL_BITS[format] < 16 ? 8 : 4, TEXEL_BITS[format] < 8 ? 8 : 4];
}

/** Bytes in one image, which is padded to whole tiles. */
export function imageSize(format: TextureFormat, size: Size): number {
  const [width, height] = tileOf(format).map((side, axis) => side * Math.ceil(size[axis] / side));
  return width * height * TEXEL_BITS[format] / 8;
}

/** The number in `count` bits from bit `first` on, the highest first. */
function bitsAt(bytes: Numbers, first: number, count: number): number {
  if (count === 16) return 256 * bytes[first / 8] + bytes[first / 8 + 1];
  return Math.floor(bytes[Math.floor(first / 8)] / 2 ** (8 - count - first % 8)) % 2 ** count;
}

function plainColor(format: string, value: number): Numbers {
  if (format === "RGB565") return [...fieldsOf(value, 5, 6, 5), 255];
  if (format === "RGB5A3") {
    const [alpha, ...rgb] = fieldsOf(value, 3, 4, 4, 4);
    return value < 0x8000 ? [...rgb, alpha] : [...fieldsOf(value, 5, 5, 5), 255];
  }
  const bits = Number(format.at(-1)), [alpha, grey] = fieldsOf(value, bits, bits);
  return [grey, grey, grey, format.startsWith("IA") ? alpha : grey];
}

export function paletteColor({ format, bytes }: Palette, index: number): Numbers {
  return plainColor(format, bitsAt(bytes, 16 * index, 16));
}

/** `block` is where a block of 4x4 starts, in bits, and `n` a texel's place in it. */
function compressedColor(bytes: Numbers, block: number, n: number): Numbers {
  const ends = [0, 16].map((at) => bitsAt(bytes, block + at, 16)),
    choice = bitsAt(bytes, block + 32 + 2 * n, 2);
  const [first, second] = ends.map((end) => plainColor("RGB565", end)), hasFour = ends[0] > ends[1];
  const eighths = (hasFour ? [0, 8, 3, 5] : [0, 8, 4, 4])[choice];
  const color = first.map((value, c) => Math.floor(value + (second[c] - value) * eighths / 8));
  return choice === 3 && !hasFour ? [...color.slice(0, 3), 0] : color;
}

/** Tiles run left to right and then down, and so do the texels in each. */
export function decoded(format: TextureFormat, width: number, bytes: Numbers, palette?: Palette): Texels {
  const [across, down] = tileOf(format), bits = TEXEL_BITS[format];
  return (x, y) => {
    const tile = bits * across * down *
      (Math.floor(y / down) * Math.ceil(width / across) + Math.floor(x / across));
    const n = y % down * across + x % across;
    if (format === "CMPR") {
      return compressedColor(bytes, tile + 128 * (n >> 5) + 64 * ((x % 8) >> 2), y % 4 * 4 + x % 4);
    }
    if (format === "RGBA8") return [1, 32, 33, 0].map((at) => bytes[tile / 8 + 2 * n + at]);
    const value = bitsAt(bytes, tile + bits * n, bits);
    return palette ? paletteColor(palette, value % PALETTE_ENTRIES[format]) : plainColor(format, value);
  };
}

export function loadPalette(gx: SceneBuilder, { format, bytes }: Palette, name: string | number): void {
  gx.GX_InitTlutObj("palette", gx.data(new Uint8Array(bytes)), named("TL", format), bytes.length / 2);
  gx.call("GX_LoadTlut", "palette", name);
}

export interface ImageSetup {
  format: TextureFormat;
  size: Size;
  paletteFormat?: Tail<"TL">;
  /** Changes the random bytes. */
  adjust?(bytes: number[]): void;
}

/** An image of random bytes, drawn texel for pixel, with its alpha below. */
export function imageCase(seed: string, { format, size, paletteFormat, adjust }: ImageSetup): CaseBody {
  const dice = new Dice(seed), bytes = dice.bytes(imageSize(format, size)), [width, height] = size;
  adjust?.(bytes);
  const palette = paletteFormat
    ? { format: paletteFormat, bytes: dice.bytes(2 * PALETTE_ENTRIES[format]) }
    : undefined;
  const texels = decoded(format, width, bytes, palette);
  return {
    scene: rawScene([width, 2 * height], (gx) => {
      const name = format === "CI14" ? "GX_BIGTLUT1" : numbered("TLUT", dice.pick(range(16)));
      const image = [
        gx.data(new Uint8Array(bytes)),
        ...size,
        named("TF", format),
        "GX_CLAMP",
        "GX_CLAMP",
        false,
      ];
      if (palette) loadPalette(gx, palette, name);
      if (palette) gx.call("GX_InitTexObjCI", "texture", ...image, name);
      else gx.call("GX_InitTexObj", "texture", ...image);
      gx.GX_InitTexObjFilterMode("texture", "GX_NEAR", "GX_NEAR");
      gx.GX_LoadTexObj("texture", "GX_TEXMAP0");
      drawWithAlphaBelow(gx, size);
    }),
    expect: [
      pixelsAre(
        `each texel is what its bits say in ${format}`,
        (x, y) => shown(texels(x, y % height), y >= height),
      ),
    ],
  };
}
