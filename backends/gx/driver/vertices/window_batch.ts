/** Gathers vertices that are already in window coordinates into draw commands. */
import { GX } from "../../../api/gx_enums.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { textureSlot, Vertex } from "../../../gl/geometry/vertex.ts";
import { clamp } from "../../../gl/numbers.ts";
import type { Box, GLState } from "../../../gl/state/state.ts";
import type { Fragments, StateSender } from "../state/sender.ts";
import { sendVertices, windowLayout } from "./fifo.ts";

const { WINDOW, COLOR, STRIDE } = Vertex;

/** A multiple of twelve, so that a full batch ends on a whole line, triangle and quad. */
const CAPACITY = 1536;

const positions = new Float32Array(4 * CAPACITY);
const colors = new Float32Array(4 * CAPACITY);
/** s, t and q of the first three units, and s and t of the fourth. */
const vectors = [0, 1, 2].map(() => new Float32Array(3 * CAPACITY));
const fourthCoordinates = new Float32Array(4 * CAPACITY);
const IN_ORDER = Uint32Array.from({ length: CAPACITY }, (_, i) => i);
const CORNERS = [[0, 0], [1, 0], [1, 1], [0, 1]];
const corner = new Float64Array(STRIDE);

export class WindowBatch {
  #type: number = GX.QUADS;
  #count = 0;
  readonly #sender: StateSender;
  readonly #gl: DriverContext;
  readonly #fragments: Fragments;
  readonly #state: GLState;

  constructor(
    sender: StateSender,
    gl: DriverContext,
    fragments: Fragments,
    state: GLState = gl.state,
  ) {
    this.#sender = sender;
    this.#gl = gl;
    this.#fragments = fragments;
    this.#state = state;
  }

  /** Adds the vertex at offset `at`, which is laid out as `Vertex` says, to a primitive of this type. */
  vertex(type: number, vertices: Float64Array, at: number): void {
    if (type !== this.#type || this.#count === CAPACITY) this.flush();
    this.#type = type;
    const index = this.#count++;
    positions[4 * index] = vertices[at + WINDOW];
    positions[4 * index + 1] = vertices[at + WINDOW + 1];
    positions[4 * index + 2] = clamp(vertices[at + WINDOW + 2]);
    for (let i = 0; i < 4; i++) colors[4 * index + i] = vertices[at + COLOR + i];
    const { units } = this.#fragments;
    for (let slot = 0; slot < units.length; slot++) {
      const from = at + textureSlot(units[slot].number);
      // With all three over the clip w, GX's division by q brings the perspective back.
      const inverseW = vertices[at + WINDOW + 3];
      const s = vertices[from] * inverseW,
        t = vertices[from + 1] * inverseW,
        q = vertices[from + 3] * inverseW;
      if (slot === vectors.length) this.#setFourth(index, s, t, q);
      else {
        vectors[slot][3 * index] = s;
        vectors[slot][3 * index + 1] = t;
        vectors[slot][3 * index + 2] = q;
      }
    }
  }

  /** Adds a box of one depth and colour, with the raster position's texture coordinates. */
  rectangle(box: Box, depth: number, color: ArrayLike<number>): void {
    const { texCoord, laterTexCoords } = this.#state.raster;
    corner.set(color, COLOR);
    for (const { number } of this.#fragments.units) {
      corner.set(number === 0 ? texCoord : laterTexCoords[number - 1], textureSlot(number));
    }
    corner[WINDOW + 2] = depth;
    corner[WINDOW + 3] = 1;
    this.#quad(box, [], false);
  }

  /** Adds a box with one vertex's values. The coordinates of the `spanned` units run from 0 to 1 across it. */
  spread(box: Box, vertex: Float64Array, spanned: readonly number[], startsAtTop: boolean): void {
    corner.set(vertex);
    this.#quad(box, spanned, startsAtTop);
  }

  flush(): void {
    const count = this.#count;
    if (count === 0) return;
    this.#count = 0;
    const setup = {
      space: "window",
      lit: false,
      vertexColors: true,
      sprites: false,
      ...this.#fragments,
    } as const;
    if (!this.#sender.send(this.#gl, setup, this.#state)) return;
    const layout = windowLayout(setup.units.length);
    const [normals = null, ...tangents] = vectors.slice(0, layout.vectors);
    const texCoords = layout.texCoords ? [fourthCoordinates] : [];
    const primitives = { type: this.#type, count, order: IN_ORDER, shading: IN_ORDER };
    sendVertices(
      this.#sender.gx,
      { count, positions, normals, tangents, colors, texCoords },
      primitives,
      false,
    );
  }

  #setFourth(index: number, s: number, t: number, q: number): void {
    fourthCoordinates.set([s / q, t / q, 0, q], 4 * index);
    const isInPerspective = this.#type === GX.TRIANGLES && index % 3 > 0 &&
      Math.fround(q) !== fourthCoordinates[4 * index - 1];
    if (isInPerspective) {
      this.#gl.report(
        "unsupported",
        "with geometry on the CPU, GX draws a fourth texture without perspective",
      );
    }
  }

  #quad({ x, y, width, height }: Box, spanned: readonly number[], startsAtTop: boolean): void {
    for (const [across, up] of CORNERS) {
      corner[WINDOW] = x + across * width;
      corner[WINDOW + 1] = y + up * height;
      for (const unit of spanned) corner.set([across, startsAtTop ? 1 - up : up, 0, 1], textureSlot(unit));
      this.vertex(GX.QUADS, corner, 0);
    }
  }
}
