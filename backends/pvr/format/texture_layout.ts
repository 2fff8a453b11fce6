/** Where a texel lies in texture memory. */

/** A VQ texture starts with 256 codes of 8 bytes. */
export const CODE_BYTES = 8;
export const CODEBOOK_BYTES = 256 * CODE_BYTES;

/** Moves bit n of a coordinate to bit 2n. */
function spread(coordinate: number): number {
  let bits = (coordinate | (coordinate << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/**
 * Twiddled order interleaves the coordinates' bits, y in the lowest, and makes an oblong a run of squares
 * of its shorter side. The position of texel (x, y) in that order is `columns[x] + rows[y]`.
 */
export function twiddling(width: number, height: number): { columns: Int32Array; rows: Int32Array } {
  const side = Math.min(width, height), within = side - 1;
  const along = (length: number, lowestBit: number): Int32Array =>
    new Int32Array(length).map((_, n) => (spread(n & within) << lowestBit) + (n & ~within) * side);
  return { columns: along(width, 1), rows: along(height, 0) };
}

/** Texels that precede a mipmap level. Levels are stored smallest first, after three texels of padding. */
export function texelsBeforeLevel(side: number): number {
  return (side * side + 8) / 3;
}
