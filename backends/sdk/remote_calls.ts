/** Turns the scene player's calls into the runner's: pointers become addresses, and results come back. */
import type { NumberArray } from "../api/element_types.ts";
import type { Prototype } from "../api/prototype.ts";
import { bareName } from "../api/spellings.ts";
import type { Passed } from "../scene/arguments.ts";
import type { PointerVariable } from "../scene/memory.ts";
import type { BufferStore } from "./buffer_layouts.ts";
import { argumentNamed, BYTES, type Layout, untypedLayout } from "./byte_order.ts";
import { argumentLetters } from "./dispatch.ts";
import { GuestMemory } from "./guest_memory.ts";
import type { Session } from "./session.ts";

/** Calls whose output pointer the driver keeps, and fills until glRenderMode. */
const KEEP_THEIR_OUTPUT = ["glSelectBuffer", "glFeedbackBuffer"];
const WORDS: Layout = { size: 4, period: 4 };
/** The direct buffer is reserved by the vertex. */
const DIRECT_VERTEX_BYTES = 32;
const MAX_STRING_BYTES = 1 << 16;
/** A read that stays within such a piece cannot cross into a page that is not there. */
const STRING_PIECE = 256;

/** Where a call stands in the scene. */
export interface Occasion {
  /** The calls that start and end a frame have no index. */
  index?: number;
  /** The buffer whose bytes the call reaches. */
  store?: BufferStore;
}

/** Lasts for one scene. */
export class RemoteCalls {
  readonly memory: GuestMemory;
  readonly #session: Session;
  readonly #littleEndian: boolean;
  readonly #mapped = new Map<BufferStore, { address: number; block: Uint8Array }>();
  readonly #keptOutputs = new Map<string, () => void>();
  #outputs: (() => void)[] = [];
  #lastIndex = 0;

  constructor(session: Session, littleEndian: boolean) {
    this.#session = session;
    this.#littleEndian = littleEndian;
    this.memory = new GuestMemory(session, littleEndian);
  }

  /** Calls the runner's function `id`. It waits only if something comes back. */
  invoke(
    id: number,
    prototype: Prototype,
    args: readonly Passed[],
    { index, store }: Occasion = {},
  ): unknown {
    const { name } = prototype;
    this.#lastIndex = index ?? this.#lastIndex;
    const values = args.map((argument, i) => {
      if (typeof argument === "number") return argument;
      return store && argument
        ? this.#bufferBytes(prototype, args, i, store)
        : this.#pointer(prototype, args, i);
    });
    if (store && /^gl(UnmapBuffer|BufferData)$/.test(bareName(name))) this.#unmap(store);
    this.#session.call(id, { name, index }, argumentLetters(prototype), values);
    const result = prototype.result === "void"
      ? undefined
      : this.#result(prototype, this.#session.run(), store);
    if (name === "glRenderMode") this.#outputs.push(...this.#keptOutputs.values());
    for (const readBack of this.#outputs.splice(0)) readBack();
    this.memory.release();
    return result;
  }

  /** The bytes that go into a buffer or come out of it. The driver cannot keep the pointer. */
  #bufferBytes(prototype: Prototype, args: readonly Passed[], i: number, store: BufferStore): number {
    const valueOf = argumentNamed(prototype, args);
    const offset = valueOf("offset") ?? 0;
    const bytes = (args[i] as Uint8Array).subarray(0, Math.max(0, valueOf("size") ?? 0));
    const ordered = bytes.slice();
    if (prototype.parameters[i].passing !== "out") {
      if (!this.#littleEndian) store.swapWritten(ordered, offset, this.#lastIndex);
      return this.memory.lend(ordered, BYTES);
    }
    store.swap(ordered, offset);
    const address = this.memory.lend(ordered, BYTES);
    this.#outputs.push(() => this.memory.read(address, bytes, BYTES, (read) => store.swap(read, offset)));
    return address;
  }

  #map(address: number, store: BufferStore | undefined): Uint8Array {
    if (!store) return new Uint8Array();
    this.#unmap(store);
    const block = this.memory.adopt(address, store.size, {
      fromDriver: (bytes) => store.swap(bytes, 0),
      toDriver: (bytes) => this.#littleEndian || store.swapWritten(bytes, 0, this.#lastIndex),
    });
    this.#mapped.set(store, { address, block });
    return block;
  }

  #unmap(store: BufferStore): void {
    const mapping = this.#mapped.get(store);
    if (mapping) this.memory.abandon(mapping.block);
    this.#mapped.delete(store);
  }

  #pointer(prototype: Prototype, args: readonly Passed[], i: number): number {
    const { name, parameters } = prototype;
    const { type, passing } = parameters[i];
    const argument = args[i];
    if (argument === null) return 0;
    if (typeof argument === "string") {
      return this.memory.lend(new TextEncoder().encode(`${argument}\0`), BYTES);
    }
    const valueOf = argumentNamed(prototype, args);
    if (type === "variable") return this.#variable(argument as PointerVariable, valueOf("count"));

    const array = argument as NumberArray;
    const size = array.BYTES_PER_ELEMENT;
    const layout = type === "void" ? untypedLayout(name, valueOf) : { size, period: size };
    if (type === "void" && passing === "in") return this.memory.mirror(array, layout);

    const address = this.memory.lend(array, layout);
    const readBack = (): void => this.memory.read(address, array, layout);
    if (KEEP_THEIR_OUTPUT.includes(name)) {
      this.memory.keep();
      this.#keptOutputs.set(name, readBack);
    } else if (passing === "out") this.#outputs.push(readBack);
    return address;
  }

  /** A `void **`. A call that reserves `vertices` points it at the driver's own memory, which the scene then gets. */
  #variable(variable: PointerVariable, vertices: number | undefined): number {
    const cell = Uint32Array.of(variable.value ? this.memory.mirror(variable.value, BYTES) : 0);
    const address = this.memory.lend(cell, WORDS);
    this.#outputs.push(() => {
      this.memory.read(address, cell, WORDS);
      const [pointer] = cell;
      const mapped = [...this.#mapped.values()].find((mapping) => mapping.address === pointer);
      variable.value = mapped?.block ?? this.memory.locate(pointer) ?? null;
      if (variable.value || !pointer) return;
      if (vertices === undefined) variable.offset = pointer;
      else variable.value = this.memory.adopt(pointer, Math.max(0, vertices) * DIRECT_VERTEX_BYTES);
    });
    return address;
  }

  #result({ result }: Prototype, word: number, store?: BufferStore): number | string | Uint8Array | null {
    if (result === "variable") return word ? this.#map(word, store) : null;
    if (result === "string") return word ? this.#string(word) : null;
    return result === "int" || result === "sizei" ? word | 0 : word;
  }

  #string(address: number): string {
    let text = "";
    while (!text.includes("\0") && text.length < MAX_STRING_BYTES) {
      const piece = new Uint8Array(STRING_PIECE - (address + text.length) % STRING_PIECE);
      this.memory.read(address + text.length, piece, BYTES);
      text += String.fromCharCode(...piece);
    }
    return text.split("\0")[0];
  }
}
