/** How each texture format is cut into tiles. */

/** A tile's size in texels and in bytes. */
export interface TileShape {
  width: number;
  height: number;
  bytes: number;
}

const SHAPES: Readonly<Record<number, TileShape>> = {
  4: { width: 8, height: 8, bytes: 32 },
  8: { width: 8, height: 4, bytes: 32 },
  16: { width: 4, height: 4, bytes: 32 },
  32: { width: 4, height: 4, bytes: 64 },
};

/** Bits in a texel, by the format's number. */
const TEXTURE_BITS = [4, 8, 8, 16, 16, 16, 32, 0, 4, 8, 16, 0, 0, 0, 4];
const COPY_BITS = [4, 8, 8, 16, 16, 16, 32, 8, 8, 8, 8, 16, 16];

/** The tile of a texture format, or nothing for a number that is not a format. */
export function textureTile(format: number): TileShape | undefined {
  return SHAPES[TEXTURE_BITS[format]];
}

/** The same for the formats that an EFB copy writes, which are numbered differently above 6. */
export function copyTile(format: number): TileShape | undefined {
  return SHAPES[COPY_BITS[format]];
}

/** Bytes in one image, padded to whole tiles. */
export function imageBytes(tile: TileShape, width: number, height: number): number {
  return Math.ceil(width / tile.width) * Math.ceil(height / tile.height) * tile.bytes;
}

/** The width or height of a mip level. */
export function levelSize(size: number, level: number): number {
  return Math.max(1, size >> level);
}

/** Levels from the full size down to one texel. */
export function levelCount(width: number, height: number): number {
  return 32 - Math.clz32(Math.max(width, height));
}

/** Bytes in the first levels of a mip chain, which is also where the next level starts. */
export function chainBytes(tile: TileShape, width: number, height: number, levels: number): number {
  let bytes = 0;
  for (let level = 0; level < levels; level++) {
    bytes += imageBytes(tile, levelSize(width, level), levelSize(height, level));
  }
  return bytes;
}
