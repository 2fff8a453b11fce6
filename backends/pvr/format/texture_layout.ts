/** Where a texel lies in texture memory. */

/** Moves bit n of a coordinate to bit 2n. */
function spread(coordinate: number): number {
  let bits = (coordinate | coordinate << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

/**
 * The position of a texel in twiddled order: the coordinates' bits interleaved, y in the lowest.
 * An oblong is a run of squares of its shorter side.
 */
export function twiddle(x: number, y: number, shorterSide: number): number {
  const within = shorterSide - 1;
  return (spread(x & within) << 1 | spread(y & within)) + ((x | y) & ~within) * shorterSide;
}

/** Texels that precede a mipmap level. Levels are stored smallest first, after three texels of padding. */
export function texelsBeforeLevel(side: number): number {
  return (side * side + 8) / 3;
}
