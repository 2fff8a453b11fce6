/**
 * The batch of fragments that the stages work on, one array a value. There is one for all contexts,
 * because every call empties it before it returns. A stage takes the arrays apart into constants of its own
 * module, which lets the compiler drop most of the cost of reaching them.
 */

/** Enough to make a stage's call free, and few enough to stay in the processor's cache. */
export const CAPACITY = 256;

export const fragments = {
  xs: new Int32Array(CAPACITY),
  ys: new Int32Array(CAPACITY),
  /** Offsets in the framebuffer. */
  pixels: new Int32Array(CAPACITY),
  depths: new Int32Array(CAPACITY),
  /** How much of the pixel a smooth primitive covers. */
  coverages: new Float64Array(CAPACITY),
  /** Four a fragment, in the unit range. In colour-index mode the first is the index. */
  colors: new Float64Array(4 * CAPACITY),
  /** Laid out as `colors`, without an alpha. */
  secondaryColors: new Float64Array(4 * CAPACITY),
  ss: new Float64Array(CAPACITY),
  ts: new Float64Array(CAPACITY),
  /** The square of the texture's scale factor, in texels a pixel. */
  scales: new Float64Array(CAPACITY),
  /** One word a fragment, red in the low byte. */
  texels: new Int32Array(CAPACITY),
  fogDistances: new Float64Array(CAPACITY),
  /** A test that starts at fragment `from` lists those that pass here, from element `from` on. */
  survivors: new Int32Array(CAPACITY),
} as const;

const { xs, ys, pixels, depths, coverages, colors, survivors } = fragments;

/** Appends the pixels of row `y`, which starts at offset `row`, from `x` up to `end`. Returns the new count. */
export function addAll(count: number, y: number, row: number, x: number, end: number): number {
  for (; x < end; x++, count++) {
    xs[count] = x;
    ys[count] = y;
    pixels[count] = row + x;
  }
  return count;
}

/** Closes the gaps that a test left. `end` is where its list of survivors ends. */
export function keepSurvivors(from: number, end: number, shaded: boolean): void {
  if (end === from || survivors[end - 1] === end - 1) return;
  for (let to = from; to < end; to++) {
    const i = survivors[to];
    xs[to] = xs[i];
    ys[to] = ys[i];
    pixels[to] = pixels[i];
    depths[to] = depths[i];
    coverages[to] = coverages[i];
  }
  if (!shaded) return;
  for (let to = from; to < end; to++) {
    for (let channel = 0; channel < 4; channel++) {
      colors[4 * to + channel] = colors[4 * survivors[to] + channel];
    }
  }
}
