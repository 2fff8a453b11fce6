/** Gathers vertices that are already in window coordinates into draw commands. */
import { GX } from "../../../api/gx_enums.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { Vertex } from "../../../gl/geometry/vertex.ts";
import { clamp } from "../../../gl/numbers.ts";
import type { Box, GLState } from "../../../gl/state/state.ts";
import type { Fragments, StateSender } from "../state/sender.ts";
import { sendVertices } from "./fifo.ts";

const { WINDOW, COLOR, TEXTURE, STRIDE } = Vertex;

/** A multiple of twelve, so that a full batch ends on a whole line, triangle and quad. */
const CAPACITY = 1536;

const positions = new Float32Array(4 * CAPACITY);
const colors = new Float32Array(4 * CAPACITY);
/** A GX texture coordinate has only s and t, so s, t and q travel in the place of the normal. */
const projectiveCoordinates = new Float32Array(3 * CAPACITY);
const IN_ORDER = Uint32Array.from({ length: CAPACITY }, (_, i) => i);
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
    // With all three over the clip w, GX's division by q brings the perspective back.
    const inverseW = vertices[at + WINDOW + 3];
    projectiveCoordinates[3 * index] = vertices[at + TEXTURE] * inverseW;
    projectiveCoordinates[3 * index + 1] = vertices[at + TEXTURE + 1] * inverseW;
    projectiveCoordinates[3 * index + 2] = vertices[at + TEXTURE + 3] * inverseW;
  }

  /** Adds a box of one depth and colour, with the raster position's texture coordinates. */
  rectangle({ x, y, width, height }: Box, depth: number, color: ArrayLike<number>): void {
    corner.set(color, COLOR);
    corner.set(this.#state.raster.texCoord, TEXTURE);
    corner[WINDOW + 2] = depth;
    corner[WINDOW + 3] = 1;
    this.#corner(x, y);
    this.#corner(x + width, y);
    this.#corner(x + width, y + height);
    this.#corner(x, y + height);
  }

  flush(): void {
    const count = this.#count;
    if (count === 0) return;
    this.#count = 0;
    const setup = { space: "window", lit: false, vertexColors: true, ...this.#fragments } as const;
    if (!this.#sender.send(this.#gl, setup, this.#state)) return;
    const normals = setup.texture ? projectiveCoordinates : null;
    const primitives = { type: this.#type, count, order: IN_ORDER, shading: IN_ORDER };
    sendVertices(this.#sender.gx, { count, positions, normals, colors, texCoords: null }, primitives, false);
  }

  #corner(x: number, y: number): void {
    corner[WINDOW] = x;
    corner[WINDOW + 1] = y;
    this.vertex(GX.QUADS, corner, 0);
  }
}
