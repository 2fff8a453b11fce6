/** Where in a pixel the rasteriser looks. Both places count from the pixel's top left corner, in x and in y. */
export interface Sampling {
  /** A left or top edge takes in the pixel until it passes this place. */
  edge: number;
  /** Depths, colours and texture coordinates are taken here. */
  value: number;
}

/**
 * On a console, a left edge loses its pixel at 7/12 (`rasterization.cpp` of Dolphin's hwtests). Nobody has measured
 * y, which is taken to be the same, or where values are taken. They are taken at the centre, and so little past it
 * that a texel's border on the centre falls to the side that it would at 7/12.
 */
export const CONSOLE_SAMPLING: Sampling = { edge: 7 / 12, value: 1 / 2 + 1 / 1024 };

/** Dolphin's software renderer. With this, the rest of the model can be compared with it bit for bit. */
export const DOLPHIN_SAMPLING: Sampling = { edge: 19 / 32, value: 0.495 };
