/** A scene's client memory while it plays. Calls may write to it; the scene itself is never changed. */
import { bytesOf, ELEMENT_ARRAYS } from "../api/element_types.ts";
import { decodeBase64 } from "../common/base64.ts";
import { InputError, withContext } from "../common/input_error.ts";
import { didYouMean } from "../common/suggest.ts";
import { scalarValue } from "./scalars.ts";
import type { ElementType, Scene } from "./scene.ts";
import { isRecord, quote } from "./shape.ts";

/** What a `variable` parameter receives: a pointer that the callee may point elsewhere. */
export interface PointerVariable {
  value: Uint8Array | null;
  /** Set in place of `value` where the pointer is an offset into a buffer object. */
  offset?: number;
}

/** Stands for memory that glMapBuffer did not hand out. Writes to it are dropped, and reads give null. */
export const NOWHERE: Uint8Array = new Uint8Array();

export class ClientMemory {
  readonly #blocks = new Map<string, Uint8Array>();

  constructor(data: Scene["data"] = {}) {
    for (const [name, block] of Object.entries(data)) {
      this.#blocks.set(name, withContext(`data ${quote(name)}`, () => decodeBlock(block)));
    }
  }

  /** The bytes from where a pointer points to the end of its block. */
  resolve(pointer: Record<string, unknown>): Uint8Array {
    const { data, offset = 0 } = pointer;
    const stray = Object.keys(pointer).find((key) => key !== "data" && key !== "offset");
    if (stray) throw new InputError(`unknown key ${quote(stray)}${didYouMean(stray, ["data", "offset"])}`);
    if (typeof data !== "string") {
      throw new InputError(`expected a block's name in "data", found ${quote(data)}`);
    }
    const block = this.#blocks.get(data);
    if (!block) {
      throw new InputError(`no data is named ${quote(data)}${didYouMean(data, this.#blocks.keys())}`);
    }
    if (block === NOWHERE) return NOWHERE;
    if (typeof offset !== "number" || !Number.isInteger(offset) || offset < 0 || offset > block.length) {
      throw new InputError(
        `offset ${quote(offset)} is outside ${quote(data)}, which has ${block.length} bytes`,
      );
    }
    return block.subarray(offset);
  }

  /** Makes a name stand for other memory from now on. */
  rebind(name: string, bytes: Uint8Array): void {
    this.#blocks.set(name, bytes);
  }

  /** A pointer as `NAME+OFFSET`, or null. */
  describe(pointer: ArrayBufferView | null): string | null {
    if (!pointer) return null;
    for (const [name, block] of this.#blocks) {
      if (block.buffer === pointer.buffer) return `${name}+${pointer.byteOffset - block.byteOffset}`;
    }
    return "unnamed memory";
  }
}

function decodeBlock(block: unknown): Uint8Array {
  const kinds = [...Object.keys(ELEMENT_ARRAYS), "base64"];
  const entries = isRecord(block) ? Object.entries(block) : [];
  if (entries.length !== 1 || !kinds.includes(entries[0][0])) {
    throw new InputError(`expected exactly one of ${kinds.join(", ")}, found ${quote(block)}`);
  }
  const [[kind, contents]] = entries;
  if (kind === "base64" && typeof contents === "string") return decodeBase64(contents);
  if (kind === "base64" || !Array.isArray(contents)) {
    throw new InputError(
      `expected ${kind === "base64" ? "text" : "a list of numbers"}, found ${quote(contents)}`,
    );
  }
  const array = new ELEMENT_ARRAYS[kind as ElementType](contents.length);
  const values = contents.map((item: unknown, i) => typeof item === "number" ? item : namedElement(item, i));
  array.set(values);
  const misfit = kind.startsWith("f") ? -1 : values.findIndex((value, i) => array[i] !== value);
  if (misfit >= 0) throw new InputError(`element ${misfit}: ${values[misfit]} does not fit ${kind}`);
  return bytesOf(array);
}

function namedElement(item: unknown, index: number): number {
  return withContext(`element ${index}`, () => scalarValue(item));
}
