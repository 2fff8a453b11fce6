/** The library as plain functions by name, for a scene's raw GX calls and for calls forwarded from C. */
import { prototypeOf } from "../../api/api.ts";
import { GX_CALLS } from "../../api/gx_calls.ts";
import type { Parameter } from "../../api/prototype.ts";
import type { SceneFunction } from "../../scene/player.ts";
import { type Gx, GxMisuse } from "./context.ts";
import * as library from "./mod.ts";

type Call = (...args: unknown[]) => unknown;

/** The structures that a caller knows by name, by the parameter that takes them. */
const STRUCTURES: Readonly<Record<string, new () => object>> = {
  light: library.GxLightObj,
  texture: library.GxTexObj,
  palette: library.GxTlutObj,
};

/** Calls such as GX_Position3f32, whose name says what they put in the pipe. */
const VERTEX_DATA = /^GX_(?:Position|Normal|Color|TexCoord|MatrixIndex)\d([a-z])(\d+)$/;

/**
 * Looks up each of `GX_CALLS`. A `void *` is an address in the console's RAM or a view of client memory.
 * A block of client memory is copied to RAM when a call first names it, and again by DCFlushRange.
 */
export function gxFunctions(
  gx: Gx,
  reportMisuse: (message: string) => void,
): (name: string) => SceneFunction | undefined {
  const caller = new Caller(gx);
  return (name) => {
    if (!Object.hasOwn(GX_CALLS, name)) return undefined;
    const call = caller.bind(name);
    return (...args: unknown[]) => {
      try {
        return call(...args);
      } catch (error) {
        if (!(error instanceof GxMisuse)) throw error;
        reportMisuse(`${name}: ${error.message}`);
      }
    };
  };
}

/** Stands between a caller's names and memory and the library's objects and addresses. */
class Caller {
  readonly #structures = new Map<string, object>();
  readonly #blocks = new Map<ArrayBufferLike, number>();
  readonly #gx: Gx;

  constructor(gx: Gx) {
    this.#gx = gx;
  }

  bind(name: string): Call {
    const vertexData = VERTEX_DATA.exec(name);
    if (vertexData) return this.#writer(vertexData[1] === "f" ? "f32" : `u${vertexData[2]}`);
    if (name === "DCFlushRange") return (start, bytes) => this.#flush(start, bytes as number);
    const call = (library as unknown as Record<string, Call>)[name];
    const { parameters } = prototypeOf(name)!;
    const context = /^GX_(Init|Get)/.test(name) ? [] : [this.#gx];
    return (...args) => call(...context, ...args.map((value, i) => this.#convert(parameters[i], value)));
  }

  #writer(type: string): Call {
    return (...values) => values.forEach((value) => this.#gx.pipe[type as "u8"](value as number));
  }

  #convert({ name, type, length }: Parameter, value: unknown): unknown {
    if (value === null && (length || type === "void")) throw new GxMisuse(`${name} is a null pointer`);
    if (type === "void") return this.#address(value as Uint8Array | number);
    if (type !== "string") return value;
    const key = `${name} ${value}`;
    if (!this.#structures.has(key)) this.#structures.set(key, new STRUCTURES[name]());
    return this.#structures.get(key);
  }

  #address(pointer: Uint8Array | number): number {
    if (typeof pointer === "number") return pointer;
    let start = this.#blocks.get(pointer.buffer);
    if (start === undefined) {
      start = this.#gx.heap.allocate(pointer.buffer.byteLength);
      if (start === undefined) throw new GxMisuse("the block does not fit in the console's RAM");
      this.#blocks.set(pointer.buffer, start);
      this.#gx.store(start, new Uint8Array(pointer.buffer));
    }
    return start + pointer.byteOffset;
  }

  #flush(start: unknown, bytes: number): void {
    if (start instanceof Uint8Array) this.#gx.store(this.#address(start), start.subarray(0, bytes));
  }
}
