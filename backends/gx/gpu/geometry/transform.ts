/** The transform unit: takes a draw's vertices to clip space, lights them and makes their coordinates. */
import { XF_ADDRESS } from "../../registers/commands.ts";
import { NORMAL, POSITION } from "../../registers/cp.ts";
import { CHANNEL_COUNT, TEXGEN_COUNT } from "../../registers/xf.ts";
import type { VertexLoader } from "../command/vertex_loader.ts";
import { type GpuState, PROJECTION } from "../state.ts";
import { lightChannel } from "./lighting.ts";
import { generateTexcoords } from "./texgen.ts";
import { CLIP, texcoordOffset, type Vertices } from "./vertex_format.ts";

const { fround } = Math;

/** A draw in view space. Single precision, like the hardware, so that what is exact there is exact here. */
export class ViewSpace {
  /** Three numbers a vertex. */
  positions = new Float32Array(0);
  readonly #directions: Float32Array[] = [];
  readonly #done = [false, false, false];
  #input!: VertexLoader;
  #matrices!: Float32Array;
  #rows!: Uint8Array;

  load(input: VertexLoader, matrices: Float32Array): void {
    this.#input = input;
    this.#matrices = matrices;
    this.#rows = input.matrixRows(0);
    this.#done.fill(false);
    if (this.positions.length < 3 * input.count) this.positions = new Float32Array(6 * input.count);
    const { positions } = this, rows = this.#rows, model = input.values(POSITION);
    for (let i = 0; i < input.count; i++) {
      const x = model[3 * i], y = model[3 * i + 1], z = model[3 * i + 2];
      for (let n = 0, m = 4 * rows[i]; n < 3; n++, m += 4) {
        positions[3 * i + n] = matrices[m] * x + matrices[m + 1] * y + matrices[m + 2] * z + matrices[m + 3];
      }
    }
  }

  /** The normals (0), which get unit length, or one of the two tangents (1 and 2), which keep theirs. */
  direction(which: number): Float32Array {
    if (this.#done[which]) return this.#directions[which];
    this.#done[which] = true;
    const { positions: { length } } = this, input = this.#input, matrices = this.#matrices, rows = this.#rows;
    if (!(this.#directions[which]?.length >= length)) this.#directions[which] = new Float32Array(length);
    const out = this.#directions[which], model = input.values(NORMAL);
    for (let i = 0, at = 3 * which; i < input.count; i++, at += 9) {
      const x = model[at], y = model[at + 1], z = model[at + 2];
      const m = XF_ADDRESS.normalMatrices + 3 * (rows[i] & 31);
      const nx = matrices[m] * x + matrices[m + 1] * y + matrices[m + 2] * z;
      const ny = matrices[m + 3] * x + matrices[m + 4] * y + matrices[m + 5] * z;
      const nz = matrices[m + 6] * x + matrices[m + 7] * y + matrices[m + 8] * z;
      const scale = which ? 1 : 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
      out[3 * i] = nx * scale;
      out[3 * i + 1] = ny * scale;
      out[3 * i + 2] = nz * scale;
    }
    return out;
  }
}

/** What lighting and coordinate generation work from. */
export interface TransformInput {
  state: GpuState;
  input: VertexLoader;
  view: ViewSpace;
}

// A draw is finished before the next starts, so every context can share these, and a fresh one costs nothing.
const view = new ViewSpace();
const vertices: Vertices = { data: new Float64Array(0), stride: 0, count: 0 };

/** The result is good until the next call. Its screen positions are not filled in. */
export function transform(state: GpuState, input: VertexLoader): Vertices {
  const texcoords = TEXGEN_COUNT.get(state.registers, "count");
  vertices.stride = texcoordOffset(texcoords);
  vertices.count = input.count;
  const length = vertices.stride * vertices.count;
  if (vertices.data.length < length) vertices.data = new Float64Array(2 * length);
  view.load(input, state.xfFloats);
  project(state, view.positions, vertices);
  const from = { state, input, view };
  const channels = CHANNEL_COUNT.get(state.registers, "count");
  for (let channel = 0; channel < channels; channel++) lightChannel(channel, from, vertices);
  for (let texcoord = 0; texcoord < texcoords; texcoord++) generateTexcoords(texcoord, from, vertices);
  return vertices;
}

function project({ floatRegisters: p, registers }: GpuState, positions: Float32Array, out: Vertices): void {
  const { data, stride, count } = out;
  const orthographic = registers[PROJECTION + 6] & 1;
  for (let i = 0, at = CLIP; i < count; i++, at += stride) {
    const z = positions[3 * i + 2];
    const offset = orthographic ? 1 : z;
    data[at] = fround(fround(p[PROJECTION] * positions[3 * i]) + p[PROJECTION + 1] * offset);
    data[at + 1] = fround(fround(p[PROJECTION + 2] * positions[3 * i + 1]) + p[PROJECTION + 3] * offset);
    data[at + 2] = fround(fround(p[PROJECTION + 4] * z) + p[PROJECTION + 5]);
    data[at + 3] = orthographic ? 1 : -z;
  }
}
