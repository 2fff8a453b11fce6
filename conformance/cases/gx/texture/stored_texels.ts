/** Where each texel's bytes have to lie in RAM, worked out from the tile layouts and not by any encoder. */
import { TEXTURE_IMAGE } from "../../../../backends/gx/registers/bp.ts";
import type { Expectation } from "../../../case.ts";
import { eachChannel, type Rgba } from "../../support/colors.ts";
import type { Image } from "../../support/images.ts";
import { lastDrawHolds } from "../last_draw.ts";

export type PlainFormat = "RGB565" | "RGBA8" | "IA8";
export type Format = PlainFormat | "CMPR";

/** Unrelated colours that use all eight bits, so that the loss of a low bit shows. */
export function byteNoise(width: number, height: number, seed = 0): Image {
  const at = (x: number, y: number): Rgba => {
    const hash = Math.imul((x + 1) * 7919 + y * 104729 + seed * 611953, 0x2c1b3c6d);
    const mixed = Math.imul(hash ^ (hash >>> 13), 0x297a2d39);
    return eachChannel((c) => (((mixed ^ (mixed >>> 16)) >>> (8 * c)) & 255) / 255);
  };
  return { width, height, at };
}

/** Each byte of a texel: how far it is from the texel's first, its name and its value. */
const TEXEL_BYTES: Record<
  PlainFormat,
  (r: number, g: number, b: number, a: number) => [number, string, number][]
> = {
  RGB565: (
    r,
    g,
    b,
  ) => [[0, "red and green", (r & 0xf8) | (g >> 5)], [1, "green and blue", ((g << 3) & 0xe0) | (b >> 3)]],
  RGBA8: (r, g, b, a) => [[0, "alpha", a], [1, "red", r], [32, "green", g], [33, "blue", b]],
  IA8: (r, _g, _b, a) => [[0, "alpha", a], [1, "intensity", r]],
};

/** The texture that the last draw reads has this format and size. */
export function storedAs(format: Format, { width, height }: Image): Expectation {
  return lastDrawHolds(`the texture is stored as ${format}`, ({ textures: [texture], writtenAt }) => {
    const expected = `${format}, ${width}x${height}`;
    if (!texture) return { expected, actual: "the draw reads no texture" };
    const actual = `${texture.format}, ${texture.width}x${texture.height}`;
    return actual === expected
      ? undefined
      : { expected, actual, offset: writtenAt[TEXTURE_IMAGE[texture.map].index] };
  });
}

/** RAM holds these levels one after another, in tiles of 4x4. The padding of a tile may hold anything. */
export function storedTexelsAre(format: PlainFormat, levels: readonly Image[]): Expectation {
  const tileBytes = format === "RGBA8" ? 64 : 32;
  return lastDrawHolds(`RAM holds the ${format} texels in tile order`, ({ textures }) => {
    const bytes = textures[0]?.bytes ?? [];
    let start = 0;
    for (const [level, { width, height, at }] of levels.entries()) {
      const tilesAcross = Math.ceil(width / 4);
      for (let index = 0; index < width * height; index++) {
        const x = index % width, y = Math.floor(index / width);
        const first = start + tileBytes * (Math.floor(y / 4) * tilesAcross + Math.floor(x / 4)) +
          2 * (y % 4 * 4 + x % 4);
        const [r, g, b, a] = at(x, y).map((channel) => Math.round(255 * channel));
        for (const [distance, name, wanted] of TEXEL_BYTES[format](r, g, b, a)) {
          const found = bytes[first + distance];
          if (found === wanted) continue;
          return {
            expected:
              `${wanted} in byte ${first + distance}, the ${name} of level ${level}'s texel (${x}, ${y}), ` +
              `which is RGBA (${r}, ${g}, ${b}, ${a})`,
            actual: found === undefined ? `the texture ends after ${bytes.length} bytes` : `${found}`,
          };
        }
      }
      start += tileBytes * tilesAcross * Math.ceil(height / 4);
    }
  });
}
