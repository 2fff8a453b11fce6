/** Keeps the calls of a display list, which the front end compiles into something that cannot be read back. */
import { EXTENSION_UNLISTED_CALLS } from "../../api/extension_calls.ts";
import { UNLISTED_CALLS } from "../../api/gl_calls.ts";
import type { BufferObject, ClientArray, ClientArrays } from "../../gl/state/client.ts";
import { type GLState, initialState } from "../../gl/state/state.ts";
import type { GlCall } from "../gl_call.ts";
import { arraySettings, unpackSettings } from "./client_settings.ts";
import { transition } from "./settings.ts";

const READS_ARRAYS = /^gl(ArrayElement|DrawArrays|Draw(Range)?Elements)$/;
const READS_IMAGE = /^gl(Tex(Sub)?Image.D|DrawPixels|Bitmap|PolygonStipple)$/;

const INITIAL = initialState(true);

/** Whether a call goes into a list that is being compiled. */
export function isListed(name: string): boolean {
  return !(name in UNLISTED_CALLS || name in EXTENSION_UNLISTED_CALLS);
}

/** A list takes its arrays and images as they are when it is compiled, so the source sets those up as well. */
export class ListSource {
  readonly #calls: GlCall[] = [];
  #arrays = arraySettings(INITIAL);
  #unpack = unpackSettings(INITIAL);
  /** A buffer's bytes as this list saw them, since the buffer may change or go. */
  readonly #copies = new Map<BufferObject, Uint8Array>();

  /** Takes any call that is made while the list is open. */
  add(call: GlCall, state: GLState): void {
    const [name] = call;
    if (name.startsWith("glBuffer")) this.#copies.clear();
    if (!isListed(name)) return;
    if (READS_IMAGE.test(name)) this.#useUnpack(state);
    if (!READS_ARRAYS.test(name)) return void this.#calls.push(call);
    this.#useArrays(state);
    const { elements } = state.buffers;
    const indices = elements && name.endsWith("Elements") &&
      this.#copyOf(elements).subarray(Number(call.at(-1)));
    this.#calls.push(indices ? [name, ...call.slice(1, -1) as number[], indices] : call);
  }

  /** The calls to put between glNewList and glEndList. They start from the initial client state, and leave it. */
  finish(): GlCall[] {
    this.#useArrays(INITIAL);
    this.#useUnpack(INITIAL);
    return this.#calls;
  }

  #useUnpack(state: GLState): void {
    const before = this.#unpack;
    this.#calls.push(...transition(before, this.#unpack = unpackSettings(state)));
  }

  #useArrays(state: GLState): void {
    const inMemory = (array: ClientArray): ClientArray => {
      if (!array.buffer) return array;
      return {
        ...array,
        buffer: null,
        pointer: array.enabled ? this.#copyOf(array.buffer).subarray(array.offset) : null,
      };
    };
    const entries = Object.entries(state.arrays).map(([name, array]) => [name, inMemory(array)]);
    const before = this.#arrays;
    this.#arrays = arraySettings({ ...INITIAL, arrays: Object.fromEntries(entries) as ClientArrays });
    this.#calls.push(...transition(before, this.#arrays));
  }

  #copyOf(buffer: BufferObject): Uint8Array {
    if (!this.#copies.has(buffer)) this.#copies.set(buffer, buffer.bytes.slice());
    return this.#copies.get(buffer)!;
  }
}
