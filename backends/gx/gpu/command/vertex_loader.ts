/** Decodes a draw's vertices, one attribute at a time, from the command or from arrays in RAM. */
import * as cp from "../../registers/cp.ts";
import { times } from "../../registers/register.ts";
import { XF_MATRIX_INDEX } from "../../registers/xf.ts";
import { channelOf, expand4, expand6, fromRgb565, rgba } from "../color.ts";
import { StreamFault } from "../faults.ts";
import { dataView } from "../ram.ts";
import type { GpuState } from "../state.ts";
import type { DrawCommand } from "./reader.ts";
import { mergeRepeats } from "./repeats.ts";
import type { AttributeLayout } from "./vertex_layout.ts";

/** Numbers that each vertex has room for, by attribute. A normal is followed by its two tangents. */
export const ATTRIBUTE_WIDTH: readonly number[] = [3, 9, 4, 4, ...times(8, () => 2)];

/** Each reads one colour, by the format register's number for its type. */
const COLOR_READERS: readonly ((view: DataView, at: number) => number)[] = [
  (view, at) => fromRgb565(view.getUint16(at)),
  readRgb8,
  readRgb8,
  (view, at) => unpack(view.getUint16(at), 4, expand4),
  (view, at) => unpack((view.getUint16(at) << 8) | view.getUint8(at + 2), 6, expand6),
  (view, at) => view.getInt32(at, true),
];

function readRgb8(view: DataView, at: number): number {
  return rgba(view.getUint8(at), view.getUint8(at + 1), view.getUint8(at + 2), 255);
}

function unpack(word: number, bits: number, expand: (value: number) => number): number {
  return rgba(expand(word >> (3 * bits)), expand(word >> (2 * bits)), expand(word >> bits), expand(word));
}

/** Values of a number's type field, after U8. */
const S8 = 1, U16 = 2, S16 = 3, F32 = 4;

function readNumber(view: DataView, at: number, type: number): number {
  if (type === F32) return view.getFloat32(at);
  if (type === S16) return view.getInt16(at);
  if (type === U16) return view.getUint16(at);
  return type === S8 ? view.getInt8(at) : view.getUint8(at);
}

export class VertexLoader {
  /** Vertices loaded. A repeat is left out, and so is one whose position index is all ones. */
  count = 0;
  /** Places in the draw's primitives, and the loaded vertex that fills each. */
  places = 0;
  order = new Uint16Array(0);
  readonly #columns: Float32Array[] = [];
  readonly #rows: Uint8Array[] = [];
  /** Where each vertex starts in the command, and where the attribute being decoded lies for each. */
  #starts = new Int32Array(0);
  #sources = new Int32Array(0);
  #command!: DrawCommand;
  #state!: GpuState;

  load(command: DrawCommand, state: GpuState): void {
    this.#command = command;
    this.#state = state;
    const [first] = command.layout.attributes;
    if (first?.attribute !== cp.POSITION) throw new StreamFault("the vertex descriptor has no position");
    this.#findVertices(first);
    for (const attribute of command.layout.attributes) this.#loadAttribute(attribute);
  }

  /** An attribute's values, `ATTRIBUTE_WIDTH` a vertex. One that the vertices lack is zero, or white. */
  values(attribute: number): Float32Array {
    if (this.#command.layout.attributes.some((each) => each.attribute === attribute)) {
      return this.#columns[attribute];
    }
    return this.#column(attribute).fill(
      cp.isColor(attribute) ? 255 : 0,
      0,
      this.count * ATTRIBUTE_WIDTH[attribute],
    );
  }

  /** The vertex colours that a channel gets. A lone colour goes to channel 0, whichever it was sent as. */
  channelColors(channel: number): Float32Array {
    const hasFirst = this.#command.layout.attributes.some(({ attribute }) => attribute === cp.COLOR0);
    return this.values(cp.COLOR0 + (hasFirst ? channel : 1 - channel));
  }

  /** Each vertex's matrix row for one of `MATRIX_USERS`: its own, or else the current one. */
  matrixRows(user: number): Uint8Array {
    const { count } = this, starts = this.#starts, { layout, view } = this.#command;
    if (!(this.#rows[user]?.length >= count)) this.#rows[user] = new Uint8Array(starts.length);
    const rows = this.#rows[user], offset = layout.matrices.indexOf(user);
    if (offset < 0) return rows.fill(XF_MATRIX_INDEX[user].get(this.#state.registers, "row"), 0, count);
    for (let i = 0; i < count; i++) rows[i] = view.getUint8(starts[i] + offset) & 63;
    return rows;
  }

  #column(attribute: number): Float32Array {
    const length = this.#starts.length * ATTRIBUTE_WIDTH[attribute];
    if (!(this.#columns[attribute]?.length >= length)) this.#columns[attribute] = new Float32Array(length);
    return this.#columns[attribute];
  }

  #findVertices({ offset, indexBytes }: AttributeLayout): void {
    const { count, start, view, layout } = this.#command;
    if (this.#starts.length < count) {
      this.#starts = new Int32Array(2 * count);
      this.#sources = new Int32Array(2 * count);
      this.order = new Uint16Array(2 * count);
    }
    const skipped = (1 << (8 * indexBytes)) - 1;
    let kept = 0;
    for (let i = 0, at = start; i < count; i++, at += layout.bytes) {
      if (!indexBytes || readIndex(view, at + offset, indexBytes) !== skipped) this.#starts[kept++] = at;
    }
    this.places = kept;
    this.count = mergeRepeats(view, layout.bytes, this.#starts, kept, this.order);
  }

  #loadAttribute(layout: AttributeLayout): void {
    const { attribute, indexBytes, indices, components, bytes, offset } = layout;
    const out = this.#column(attribute), width = ATTRIBUTE_WIDTH[attribute];
    if (components < width) out.fill(0, 0, this.count * width);
    for (let part = 0; part < indices; part++) {
      const view = indexBytes ? this.#followIndices(layout, offset + part * indexBytes) : this.#command.view;
      const sources = indexBytes ? this.#sources : this.#starts;
      const at = indexBytes ? part * bytes / indices : offset;
      if (cp.isColor(attribute)) readColors(view, sources, at, this.count, layout.type, out);
      else {
        const each = components / indices, size = bytes / components;
        for (let n = 0; n < each; n++) {
          readNumbers(view, sources, at + n * size, this.count, layout, out, part * each + n, width);
        }
      }
    }
  }

  /** Fills `sources` with each vertex's place in the attribute's array, and returns the array. */
  #followIndices({ attribute, indexBytes, bytes }: AttributeLayout, offset: number): DataView {
    const { count } = this,
      starts = this.#starts,
      sources = this.#sources,
      { view } = this.#command,
      { registers, ram } = this.#state;
    const base = cp.ARRAY_BASE[attribute], stride = cp.ARRAY_STRIDE[attribute].get(registers, "stride");
    let furthest = 0;
    for (let i = 0; i < count; i++) {
      sources[i] = stride * readIndex(view, starts[i] + offset, indexBytes);
      furthest = Math.max(furthest, sources[i]);
    }
    return dataView(ram.read(base.get(registers, "address"), furthest + bytes, `the ${base.name}`));
  }
}

function readIndex(view: DataView, at: number, bytes: number): number {
  return bytes === 1 ? view.getUint8(at) : view.getUint16(at);
}

function readNumbers(
  view: DataView,
  sources: Int32Array,
  offset: number,
  count: number,
  { type, scale }: AttributeLayout,
  out: Float32Array,
  first: number,
  width: number,
): void {
  for (let i = 0; i < count; i++) {
    out[first + i * width] = scale * readNumber(view, sources[i] + offset, type);
  }
}

function readColors(
  view: DataView,
  sources: Int32Array,
  offset: number,
  count: number,
  type: number,
  out: Float32Array,
): void {
  const read = COLOR_READERS[type];
  for (let i = 0; i < count; i++) {
    const color = read(view, sources[i] + offset);
    for (let n = 0; n < 4; n++) out[4 * i + n] = channelOf(color, n);
  }
}
