/** Gathers the client memory of a frame's calls into a scene's named blocks. */
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";

import { encodeBase64 } from "../common/base64.ts";
import { InputError } from "../common/input_error.ts";
import { MAX_SCENE_BYTES } from "../scene/limits.ts";
import type { DataBlock, DataPointer } from "../scene/scene.ts";
import type { GlCall } from "./gl_call.ts";

/** Memory that several arrays lie in, each from its own offset. */
interface Interleaved {
  bytes: Uint8Array;
  stride: number;
  offsets: Map<Uint8Array, number>;
}

/** Base64 takes four characters for three bytes. */
const MOST_BYTES = MAX_SCENE_BYTES * 3 / 4;

export class Blocks {
  /** The scene's `data`. */
  readonly data: Record<string, DataBlock> = {};
  readonly #interleaved = new Map<Uint8Array, Interleaved>();
  readonly #namesByDigest = new Map<string, string>();
  readonly #names = new Map<ArrayBufferLike, string>();
  /** Memory that the frame writes to, which must not share a block with its equal. */
  readonly #written = new Set<ArrayBufferLike>();
  #bytes = 0;

  /**
   * The tracer copies each array apart, though a program often has them in one structure. Whether they are
   * decides a port's fast path, so the arrays of one draw are put together again where their bytes agree.
   */
  constructor(calls: readonly GlCall[]) {
    for (const [name, to] of calls) if (name === "memcpy") this.#written.add((to as Uint8Array).buffer);
    let open: Interleaved[] = [];
    for (const call of calls) {
      if (/^gl(Draw|ArrayElement|End)/.test(call[0])) open = [];

      const array = call.at(-1);
      if (!call[0].endsWith("Pointer") || !(array instanceof Uint8Array) || this.#interleaved.has(array)) {
        continue;
      }
      // A part of larger memory has its place already.
      if (array.byteOffset > 0 || this.#written.has(array.buffer)) continue;
      const stride = Number(call.at(-2));
      let home = open.find((other) => other.stride === stride && join(other, array));
      if (!home) open.push(home = { bytes: array, stride, offsets: new Map([[array, 0]]) });
      this.#interleaved.set(array, home);
    }
  }

  /** A pointer to some bytes. Equal memory gets one block, whose name starts with `kind`. */
  pointerTo(bytes: Uint8Array, kind: string): DataPointer {
    const home = this.#interleaved.get(bytes);
    const { buffer } = home?.bytes ?? bytes;
    if (!this.#names.has(buffer)) this.#names.set(buffer, this.#store(new Uint8Array(buffer), kind));
    const [data, offset] = [this.#names.get(buffer)!, home?.offsets.get(bytes) ?? bytes.byteOffset];
    return offset ? { data, offset } : { data };
  }

  #store(bytes: Uint8Array, kind: string): string {
    const digest = this.#written.has(bytes.buffer)
      ? `written ${this.#names.size}`
      : createHash("sha256").update(bytes).digest("hex");
    const known = this.#namesByDigest.get(digest);
    if (known) return known;
    this.#bytes += bytes.length;
    if (this.#bytes > MOST_BYTES) {
      throw new InputError(
        `the frame's textures and arrays are over the ${MOST_BYTES / 2 ** 20} MiB that a scene holds`,
      );
    }
    const name = `${kind}${this.#namesByDigest.size}`;
    this.#namesByDigest.set(digest, name);
    this.data[name] = { base64: encodeBase64(bytes) };
    return name;
  }
}

/** Adds an array that starts within one stride of the others, if there is a place at which it agrees with them. */
function join(home: Interleaved, array: Uint8Array): boolean {
  const { bytes, stride, offsets } = home;
  for (let shift = 1 - stride; shift < stride; shift++) {
    const [start, end] = [Math.max(0, shift), Math.min(bytes.length, shift + array.length)];
    const endsAlike = Math.abs(shift + array.length - bytes.length) < stride;
    if (!endsAlike || end <= start || bytes[start] !== array[start - shift]) continue;
    if (Buffer.compare(bytes.subarray(start, end), array.subarray(start - shift, end - shift)) !== 0) {
      continue;
    }
    const moved = start - shift;
    home.bytes = new Uint8Array(Math.max(bytes.length + moved, array.length + start));
    home.bytes.set(bytes, moved);
    home.bytes.set(array, start);
    for (const [other, offset] of offsets) offsets.set(other, offset + moved);
    offsets.set(array, start);
    return true;
  }
  return false;
}
