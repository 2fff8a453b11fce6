/**
 * Clips convex polygons and lines against planes in homogeneous space, before the divide by w.
 * A vertex is a run of `stride` numbers, of which the first `width` are interpolated. The clipper does not divide,
 * cull or shade.
 */

/** The half-space where `a*x + b*y + c*z + d*w >= 0`. */
export interface ClipPlane {
  a: number;
  b: number;
  c: number;
  d: number;
  /** Where in the vertex the plane finds x, y, z and w. */
  at: number;
  /** Whether the edge that this plane cuts into a polygon is a boundary. */
  outlined: boolean;
}

/** The plane `a*x + b*y + c*z + d*w >= 0`, over the four numbers at `at` in a vertex. */
export function clipPlane(a: number, b: number, c: number, d: number, at = 0): ClipPlane {
  return { a, b, c, d, at, outlined: true };
}

/** OpenGL's view volume: left, right, bottom, top, near and far. */
export const VIEW_VOLUME: readonly ClipPlane[] = [
  clipPlane(1, 0, 0, 1),
  clipPlane(-1, 0, 0, 1),
  clipPlane(0, 1, 0, 1),
  clipPlane(0, -1, 0, 1),
  clipPlane(0, 0, 1, 1),
  clipPlane(0, 0, -1, 1),
];

type Vertices = Float32Array | Float64Array;

function distance(plane: ClipPlane, vertices: Vertices, vertex: number): number {
  const at = vertex + plane.at;
  return plane.a * vertices[at] + plane.b * vertices[at + 1] + plane.c * vertices[at + 2] +
    plane.d * vertices[at + 3];
}

/** Bit `n` is set when the vertex at offset `vertex` lies outside `planes[n]`. NaN lies outside. */
export function outcode(planes: readonly ClipPlane[], vertices: Vertices, vertex: number): number {
  let code = 0;
  for (let n = 0; n < planes.length; n++) {
    if (!(distance(planes[n], vertices, vertex) >= 0)) code |= 1 << n;
  }
  return code;
}

/** A list of vertices that grows as needed. */
class Ring {
  vertices = new Float64Array(0);
  edges: boolean[] = [];
  count = 0;
  width: number;

  constructor(readonly stride: number) {
    this.width = stride;
  }

  /** Makes room for one more vertex, and returns its offset. */
  append(edge: boolean): number {
    const at = this.count * this.stride;
    if (at === this.vertices.length) {
      const larger = new Float64Array(2 * at + 8 * this.stride);
      larger.set(this.vertices);
      this.vertices = larger;
    }
    this.edges[this.count++] = edge;
    return at;
  }

  copy(source: Vertices, from: number, edge: boolean): void {
    const to = this.append(edge);
    const { vertices, width } = this;
    for (let n = 0; n < width; n++) vertices[to + n] = source[from + n];
  }

  /** Always measured from the inner vertex, so that two polygons cut their shared edge at one point. */
  cut(source: Float64Array, inner: number, outer: number, t: number, edge: boolean): void {
    const to = this.append(edge);
    const { vertices, width } = this;
    for (let n = 0; n < width; n++) {
      vertices[to + n] = source[inner + n] + t * (source[outer + n] - source[inner + n]);
    }
  }
}

/**
 * Call `begin`, `add` each vertex, then `clipPolygon` or `clipLine`, and read the result from `vertices`.
 * A primitive with a coordinate that is not finite is clipped away whole.
 */
export class Clipper {
  #current: Ring;
  #next: Ring;

  constructor(readonly stride: number) {
    this.#current = new Ring(stride);
    this.#next = new Ring(stride);
  }

  /** How many of a vertex's numbers are kept: all of them unless it is set. */
  get width(): number {
    return this.#current.width;
  }

  set width(width: number) {
    this.#current.width = this.#next.width = width;
  }

  /** The result, in the input's winding: vertex `n` starts at `n * stride`. Valid until `begin`. */
  get vertices(): Float64Array {
    return this.#current.vertices;
  }

  /** Whether the edge that leaves each vertex is a boundary. */
  get edges(): readonly boolean[] {
    return this.#current.edges;
  }

  /** Starts a primitive. */
  begin(): void {
    this.#current.count = 0;
  }

  /** Adds the vertex at `offset`. `edge` is the flag of the edge that leaves it. */
  add(source: Vertices, offset: number, edge = true): void {
    this.#current.copy(source, offset, edge);
  }

  /** Clips by the planes whose bits are in `mask`. Returns how many vertices are left: 0, or 3 and more. */
  clipPolygon(planes: readonly ClipPlane[], mask = -1): number {
    for (let n = 0; n < planes.length; n++) {
      if (mask >> n & 1 && this.#cutPolygon(planes[n]) < 3) return 0;
    }
    return this.#current.count;
  }

  /** Clips by the planes whose bits are in `mask`. Returns how many vertices are left: 0 or 2. */
  clipLine(planes: readonly ClipPlane[], mask = -1): number {
    for (let n = 0; n < planes.length; n++) {
      if (mask >> n & 1 && !this.#cutLine(planes[n])) return 0;
    }
    return 2;
  }

  #cutPolygon(plane: ClipPlane): number {
    const { vertices, edges, count, stride } = this.#current;
    const out = this.#swap();
    for (let n = 0; n < count; n++) {
      const from = n * stride;
      const to = n + 1 === count ? 0 : from + stride;
      const here = distance(plane, vertices, from);
      const there = distance(plane, vertices, to);
      if (!Number.isFinite(here)) return 0;
      if (here >= 0) out.copy(vertices, from, here === 0 && there < 0 ? plane.outlined : edges[n]);
      if (here > 0 && there < 0) out.cut(vertices, from, to, here / (here - there), plane.outlined);
      if (here < 0 && there > 0) out.cut(vertices, to, from, there / (there - here), edges[n]);
    }
    return out.count;
  }

  #cutLine(plane: ClipPlane): boolean {
    const { vertices, stride } = this.#current;
    const start = distance(plane, vertices, 0);
    const end = distance(plane, vertices, stride);
    if (!Number.isFinite(start + end) || (start < 0 && end < 0)) return false;
    const out = this.#swap();
    if (start >= 0) out.copy(vertices, 0, true);
    else out.cut(vertices, stride, 0, end / (end - start), true);
    if (end >= 0) out.copy(vertices, stride, true);
    else out.cut(vertices, 0, stride, start / (start - end), true);
    return true;
  }

  /** Makes the other ring the current one, and empties it. */
  #swap(): Ring {
    const out = this.#next;
    this.#next = this.#current;
    this.#current = out;
    out.count = 0;
    return out;
  }
}
