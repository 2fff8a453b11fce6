/** A transformed vertex is a run of numbers: clip position, screen position, colours, then coordinates. */

/** x, y, z and w, before the divide. */
export const CLIP = 0;

/** x and y in EFB pixels, depth, and 1 / w. */
export const SCREEN = 4;

/** Where a channel's red, green, blue and alpha start. */
export function colorOffset(channel: number): number {
  return 8 + 4 * channel;
}

/** Where a coordinate's s, t and q start. */
export function texcoordOffset(texcoord: number): number {
  return colorOffset(2) + 3 * texcoord;
}

/** A draw's vertices. */
export interface Vertices {
  data: Float64Array;
  stride: number;
  count: number;
}
