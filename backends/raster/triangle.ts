/**
 * Triangle set-up: which pixels a triangle covers, as spans, and the plane of any value across it.
 * It does not clip, cull or correct for perspective: interpolate `value / w` and `1 / w` for that.
 */

/** How a rasterizer decides coverage. */
export interface RasterRules {
  /** Vertices move to the nearest multiple of `1 / grid` of a pixel. A power of two. */
  grid: number;
  /** Where in a pixel coverage is sampled, in both x and y: 0.5 is the centre. On the grid. */
  sample: number;
  /** Where in a pixel values are sampled. */
  valueSample: number;
  /**
   * A sample on a left edge is always covered, and one on a right edge never. Of the two horizontal
   * edges, this is the one that covers its samples: `low-y` is the top-left rule where y points down.
   */
  horizontalEdge: "low-y" | "high-y";
}

/** Pixels from `left` up to but not including `right`, and likewise in y. */
export interface Bounds {
  left: number;
  right: number;
  lowY: number;
  highY: number;
}

/** Twice the signed area: positive when the corners run counter-clockwise with y pointing up. */
export function doubleArea(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number): number {
  return (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
}

/**
 * Call `scan` for each triangle, then read `spans` and ask `plane` for each value.
 * Coverage is exact while coordinates times `grid` stay under 2^25. Beyond that it is approximate, and
 * whatever the coordinates are, the spans stay within `bounds`.
 */
export class TriangleSetup {
  /** Spans are cut to these. Change them freely between triangles. */
  readonly bounds: Bounds = { left: 0, right: 0, lowY: 0, highY: 0 };
  /** Three numbers a span, by rising y: the row, the first x, and the x after the last. None is empty. */
  spans: Int32Array = new Int32Array(0);
  /**
   * What `plane` works from: the first corner's x and y; then how much of a value's rise to the second corner,
   * and of its rise to the third, goes into its slope in x; then the same for y.
   */
  readonly basis: Float64Array = new Float64Array(6);

  readonly #grid: number;
  readonly #sample: number;
  readonly #valueSample: number;
  /** One grid step that moves samples off the horizontal edge that does not own them. */
  readonly #rowBias: number;
  /** The corners in grid steps from the sample point of pixel (0, 0), as x, y pairs. */
  readonly #snapped = new Float64Array(6);

  #used = 0;

  constructor(rules: RasterRules) {
    this.#grid = rules.grid;
    this.#sample = rules.sample * rules.grid;
    this.#valueSample = rules.valueSample;
    this.#rowBias = rules.horizontalEdge === "low-y" ? 0 : 1;
  }

  /** Finds the spans of a triangle of either winding, and returns how many there are. */
  scan(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number): number {
    const p = this.#snapped;
    p[0] = this.#snap(x0), p[1] = this.#snap(y0);
    p[2] = this.#snap(x1), p[3] = this.#snap(y1);
    p[4] = this.#snap(x2), p[5] = this.#snap(y2);
    if (this.#findSpans() === 0) return 0;
    // Values follow the true corners, unless snapping alone gave the triangle its area.
    if (!this.#findBasis(x0, y0, x1, y1, x2, y2)) {
      const scale = 1 / this.#grid;
      const [x, y] = [x0 - p[0] * scale, y0 - p[1] * scale];
      this.#findBasis(x0, y0, x + p[2] * scale, y + p[3] * scale, x + p[4] * scale, y + p[5] * scale);
    }
    return this.#used / 3;
  }

  /**
   * Writes the plane through a value's three corner values, for the last triangle that had spans.
   * At pixel (x, y) the value is `out[at] + x * out[at + 1] + y * out[at + 2]`.
   */
  plane(v0: number, v1: number, v2: number, out: Float64Array, at: number): void {
    const basis = this.basis;
    const perX = (v1 - v0) * basis[2] + (v2 - v0) * basis[3];
    const perY = (v1 - v0) * basis[4] + (v2 - v0) * basis[5];
    out[at] = v0 - basis[0] * perX - basis[1] * perY;
    out[at + 1] = perX;
    out[at + 2] = perY;
  }

  #snap(coordinate: number): number {
    return Math.floor(coordinate * this.#grid + 0.5) - this.#sample;
  }

  #findBasis(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number): boolean {
    const scale = 1 / doubleArea(x0, y0, x1, y1, x2, y2);
    const basis = this.basis;
    basis[0] = x0 - this.#valueSample;
    basis[1] = y0 - this.#valueSample;
    basis[2] = (y2 - y0) * scale;
    basis[3] = (y0 - y1) * scale;
    basis[4] = (x0 - x2) * scale;
    basis[5] = (x1 - x0) * scale;
    return Number.isFinite(scale);
  }

  #findSpans(): number {
    const p = this.#snapped;
    const low = p[1] <= p[3] ? (p[1] <= p[5] ? 0 : 4) : (p[3] <= p[5] ? 2 : 4);
    const high = p[1] > p[3] ? (p[1] > p[5] ? 0 : 4) : (p[3] > p[5] ? 2 : 4);
    const middle = 6 - low - high;
    const area = doubleArea(p[low], p[low + 1], p[middle], p[middle + 1], p[high], p[high + 1]);
    if (area === 0 || !Number.isFinite(area)) return 0;

    const first = this.#rowAt(p[low + 1]);
    const turn = this.#rowAt(p[middle + 1]);
    const end = this.#rowAt(p[high + 1]);
    if (this.spans.length < 3 * (end - first)) this.spans = new Int32Array(6 * (end - first));
    this.#used = 0;
    if (area > 0) {
      this.#walk(first, turn, low, high, low, middle);
      this.#walk(turn, end, low, high, middle, high);
    } else {
      this.#walk(first, turn, low, middle, low, high);
      this.#walk(turn, end, middle, high, low, high);
    }
    return this.#used;
  }

  /** The first row whose samples lie past `y`, within the bounds. */
  #rowAt(y: number): number {
    const row = Math.ceil((y + this.#rowBias) / this.#grid);
    const { lowY, highY } = this.bounds;
    return (row < lowY ? lowY : row > highY ? highY : row) | 0;
  }

  /** Adds the spans between a left and a right edge, each given by its two corners. */
  #walk(first: number, end: number, left0: number, left1: number, right0: number, right1: number): void {
    const p = this.#snapped, grid = this.#grid, spans = this.spans;
    const { left, right } = this.bounds;
    const leftRun = p[left1] - p[left0], leftRise = p[left1 + 1] - p[left0 + 1];
    const rightRun = p[right1] - p[right0], rightRise = p[right1 + 1] - p[right0 + 1];
    const leftBase = p[left0] * leftRise - p[left0 + 1] * leftRun;
    const rightBase = p[right0] * rightRise - p[right0 + 1] * rightRun;
    let used = this.#used;
    for (let y = first; y < end; y++) {
      // Whole numbers are divided once, so a sample exactly on an edge is seen to be on it.
      let from = Math.ceil((leftBase + y * grid * leftRun) / (leftRise * grid));
      let to = Math.ceil((rightBase + y * grid * rightRun) / (rightRise * grid));
      if (from < left) from = left;
      if (to > right) to = right;
      if (from < to) {
        spans[used++] = y;
        spans[used++] = from;
        spans[used++] = to;
      }
    }
    this.#used = used;
  }
}
