/**
 * The bytes of a buffer object carry no type, yet a big-endian driver must find its own order in them. So the
 * scene is read ahead, for the draws that will use each buffer and the numbers that they expect in it.
 */
import { GL_TYPE_ARRAYS } from "../api/element_types.ts";
import { GL } from "../api/gl_enums.ts";
import { bareName } from "../api/spellings.ts";
import type { Passed } from "../scene/arguments.ts";
import { playScene } from "../scene/player.ts";
import type { Scene } from "../scene/scene.ts";
import { argumentNamed, interleavedLayout, reverse } from "./byte_order.ts";
import { prototypeOrPlain } from "./dispatch.ts";

/** Numbers that a draw reads from a buffer. */
interface Use {
  offset: number;
  /** Bytes in a number. */
  width: number;
  /** Numbers in a group, and bytes from one group to the next. */
  count: number;
  stride: number;
  /** Offset in the group of four bytes that are a colour and keep their order. */
  color?: number;
  /** Indices have a known end. An array's is where the next array starts. */
  groups?: number;
}

/** A number's later bytes, among the widths. */
const CONTINUED = 255;

/** What one glBufferData made. */
export class BufferStore {
  readonly size: number;
  readonly #uses = new Map<string, Use & { lastCall: number }>();
  /** For each byte as the driver holds it, the width of the number that starts there. */
  #widths: Uint8Array | undefined;
  #planned: { key: string; widths: Uint8Array } | undefined;

  constructor(size: number) {
    this.size = size;
  }

  addUse(use: Use, call: number): void {
    this.#uses.set(Object.values(use).join(), { ...use, lastCall: call });
  }

  /** Makes bytes that a call writes at `offset` big-endian, in place. */
  swapWritten(bytes: Uint8Array, offset: number, call: number): void {
    const coming = [...this.#uses].filter(([, use]) => use.lastCall > call);
    if (coming.length && offset >= 0 && offset < this.size) {
      const key = coming.map(([name]) => name).join(" ");
      if (this.#planned?.key !== key) {
        this.#planned = {
          key,
          widths: this.#plan(coming.map(([, use]) => use)),
        };
      }
      (this.#widths ??= new Uint8Array(this.size)).set(
        this.#planned.widths.subarray(offset, offset + bytes.length),
        offset,
      );
    }
    this.swap(bytes, offset);
  }

  /** Changes the order of bytes at `offset`, by what was last written there. */
  swap(bytes: Uint8Array, offset: number): void {
    const widths = this.#widths?.subarray(offset, offset + bytes.length) ?? [];
    for (let at = 0; at < widths.length; at++) {
      if (widths[at] > 1 && widths[at] !== CONTINUED && at + widths[at] <= bytes.length) {
        reverse(bytes, at, widths[at]);
      }
    }
  }

  /** Indices take their bytes first, and then arrays from the last one back. Of two at one offset, the earlier draw's wins. */
  #plan(uses: Use[]): Uint8Array {
    const widths = new Uint8Array(this.size);
    const isArray = (use: Use): number => Number(use.groups === undefined);
    for (const use of uses.toSorted((a, b) => isArray(a) - isArray(b) || b.offset - a.offset)) {
      claim(widths, use);
    }
    return widths;
  }
}

function claim(widths: Uint8Array, { offset, width, count, stride, color, groups = Infinity }: Use): void {
  for (let group = 0; group < groups; group++) {
    for (let part = 0; part < count * width; part += width) {
      const at = offset + group * stride + part;
      if (at + width > widths.length) return;
      const isTaken = widths[at] || widths[at + width - 1];
      if (isTaken && groups === Infinity) return;
      if (!isTaken) widths.fill(CONTINUED, at, at + width)[at] = part === color ? 1 : width;
    }
  }
}

/** The client state that each pointer call belongs to, and its numbers for a vertex where it has no `size`. */
const ARRAYS: Readonly<Record<string, { state: number; count?: number } | undefined>> = {
  glVertexPointer: { state: GL.VERTEX_ARRAY },
  glNormalPointer: { state: GL.NORMAL_ARRAY, count: 3 },
  glColorPointer: { state: GL.COLOR_ARRAY },
  glSecondaryColorPointer: { state: GL.SECONDARY_COLOR_ARRAY },
  glTexCoordPointer: { state: GL.TEXTURE_COORD_ARRAY },
  glIndexPointer: { state: GL.INDEX_ARRAY, count: 1 },
  glEdgeFlagPointer: { state: GL.EDGE_FLAG_ARRAY, count: 1 },
};
const DRAWS = ["glDrawArrays", "glDrawElements", "glDrawRangeElements", "glArrayElement"];
const LARGEST_STORE = 1 << 28;

type ArgumentOf = (name: string) => number | undefined;

/** Follows a scene's bindings and pointers, as far as buffers need. */
class Reader {
  readonly storeOfCall = new Map<number, BufferStore>();
  readonly #stores = new Map<number | undefined, BufferStore>();
  readonly #bound = new Map<number | undefined, number>();
  readonly #arrays = new Map<string, { buffer: number | undefined; use: Use }>();
  readonly #enabled = new Set<string>();
  #unit: number = GL.TEXTURE0;
  #lastName = 0;

  take(name: string, args: Passed[], call: number): void {
    const valueOf = argumentNamed(prototypeOrPlain(name), args);
    const first = args[0] as number;
    if (name === "glGenBuffers") {
      (args[1] as Uint32Array | null)?.forEach((_, i, names) => names[i] = --this.#lastName);
    } else if (name === "glBindBuffer") this.#bound.set(first, args[1] as number);
    else if (name === "glClientActiveTexture") this.#unit = first;
    else if (name === "glEnableClientState") this.#enabled.add(this.#key(first));
    else if (name === "glDisableClientState") this.#enabled.delete(this.#key(first));
    else if (name === "glInterleavedArrays") this.#interleave(valueOf);
    else if (ARRAYS[name]) this.#point(ARRAYS[name], valueOf);
    else if (DRAWS.includes(name)) this.#draw(valueOf, call);
    else if (BUFFER_CALLS.includes(name)) this.#access(name, valueOf, call);
  }

  #key(state: number): string {
    return state === GL.TEXTURE_COORD_ARRAY ? `${state} ${this.#unit}` : `${state}`;
  }

  #access(name: string, valueOf: ArgumentOf, call: number): void {
    const buffer = this.#bound.get(valueOf("target")), size = valueOf("size") ?? 0;
    if (buffer && name === "glBufferData" && size >= 0 && size <= LARGEST_STORE) {
      this.#stores.set(buffer, new BufferStore(size));
    }
    const store = this.#stores.get(buffer);
    if (store) this.storeOfCall.set(call, store);
  }

  #point({ state, count }: { state: number; count?: number }, valueOf: ArgumentOf): void {
    const width = GL_TYPE_ARRAYS[valueOf("type") ?? 0]?.BYTES_PER_ELEMENT ?? 1;
    // GL_BGRA in the place of a size stands for four.
    count ??= Math.max(1, Math.min(valueOf("size") ?? 1, 4));
    this.#setArray(state, valueOf, { width, count, stride: width * count });
  }

  #interleave(valueOf: ArgumentOf): void {
    const { size, period, color } = interleavedLayout(valueOf("format") ?? 0);
    this.#enabled.clear();
    this.#enabled.add(this.#key(GL.VERTEX_ARRAY));
    const count = Math.max(period, valueOf("stride") ?? 0) / size | 0;
    this.#setArray(GL.VERTEX_ARRAY, valueOf, { width: size, count, stride: period, color });
  }

  #setArray(state: number, valueOf: ArgumentOf, packed: Omit<Use, "offset">): void {
    const stride = Math.max(0, valueOf("stride") ?? 0) || packed.stride;
    const use = { ...packed, stride, offset: valueOf("pointer") ?? 0 };
    this.#arrays.set(this.#key(state), { buffer: this.#bound.get(GL.ARRAY_BUFFER), use });
  }

  #draw(valueOf: ArgumentOf, call: number): void {
    for (const [key, { buffer, use }] of this.#arrays) {
      if (this.#enabled.has(key)) this.#stores.get(buffer)?.addUse(use, call);
    }
    const width = GL_TYPE_ARRAYS[valueOf("type") ?? 0]?.BYTES_PER_ELEMENT;
    if (!width) return;
    const indices = {
      offset: valueOf("indices") ?? 0,
      width,
      count: 1,
      stride: width,
      groups: valueOf("count"),
    };
    this.#stores.get(this.#bound.get(GL.ELEMENT_ARRAY_BUFFER))?.addUse(indices, call);
  }
}

/** The calls that reach a buffer's bytes. */
export const BUFFER_CALLS: readonly string[] = [
  "glBufferData",
  "glBufferSubData",
  "glGetBufferSubData",
  "glMapBuffer",
  "glUnmapBuffer",
];

/** The store that each of a scene's `BUFFER_CALLS` reaches, by the call's index. */
export function bufferStoresOf(scene: Scene): ReadonlyMap<number, BufferStore> {
  const reader = new Reader();
  const cursor = { call: 0 };
  playScene(scene, (name) => {
    const bare = bareName(name);
    return (...args: Passed[]): void => reader.take(bare, args, cursor.call);
  }, cursor);
  return reader.storeOfCall;
}
