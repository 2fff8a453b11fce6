import type { TextureLevel } from "./decoder.ts";

/** By `2 * inU + inV`. */
const copies = new WeakMap<TextureLevel, TextureLevel[]>();

/** A level with its mirror image beside it, below it or both. To repeat that is to mirror the level. */
export function mirrored(level: TextureLevel, inU: number, inV: number): TextureLevel {
  if (!copies.has(level)) copies.set(level, []);
  return copies.get(level)![2 * inU + inV] ??= doubled(level, level.width << inU, level.height << inV);
}

function doubled(level: TextureLevel, width: number, height: number): TextureLevel {
  const texels = new Int32Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = y < level.height ? y : height - 1 - y;
    for (let x = 0; x < width; x++) {
      const column = x < level.width ? x : width - 1 - x;
      texels[y * width + x] = level.texels[row * level.width + column];
    }
  }
  return { width, height, texels };
}
