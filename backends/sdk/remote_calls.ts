/** Turns the scene player's calls into the runner's: pointers become addresses, and results come back. */
import type { NumberArray } from "../api/element_types.ts";
import type { Prototype } from "../api/prototype.ts";
import type { Passed } from "../scene/arguments.ts";
import type { PointerVariable } from "../scene/memory.ts";
import { BYTES, type Layout, untypedLayout } from "./byte_order.ts";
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

/** Lasts for one scene. */
export class RemoteCalls {
  readonly memory: GuestMemory;
  readonly #session: Session;
  readonly #keptOutputs = new Map<string, () => void>();
  #outputs: (() => void)[] = [];

  constructor(session: Session, littleEndian: boolean) {
    this.#session = session;
    this.memory = new GuestMemory(session, littleEndian);
  }

  /** Calls the runner's function `id` as the scene's call `index`. It waits only if something comes back. */
  invoke(id: number, prototype: Prototype, args: readonly Passed[], index?: number): unknown {
    const { name } = prototype;
    const values = args.map((argument, i) =>
      typeof argument === "number" ? argument : this.#pointer(prototype, args, i)
    );
    this.#session.call(id, { name, index }, argumentLetters(prototype), values);
    const result = prototype.result === "void" ? undefined : this.#result(prototype, this.#session.run());
    if (name === "glRenderMode") this.#outputs.push(...this.#keptOutputs.values());
    for (const readBack of this.#outputs.splice(0)) readBack();
    this.memory.release();
    return result;
  }

  #pointer({ name, parameters }: Prototype, args: readonly Passed[], i: number): number {
    const { type, passing } = parameters[i];
    const argument = args[i];
    if (argument === null) return 0;
    if (typeof argument === "string") {
      return this.memory.lend(new TextEncoder().encode(`${argument}\0`), BYTES);
    }
    const valueOf = (wanted: string): number =>
      args[parameters.findIndex((each) => each.name === wanted)] as number;
    if (type === "variable") {
      return this.#variable(
        argument as PointerVariable,
        Math.max(0, valueOf("count") ?? 0) * DIRECT_VERTEX_BYTES,
      );
    }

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

  /** A `void **`. Where the driver points it at memory of its own, the scene gets `bytes` of that. */
  #variable(variable: PointerVariable, bytes: number): number {
    const cell = Uint32Array.of(variable.value ? this.memory.mirror(variable.value, BYTES) : 0);
    const address = this.memory.lend(cell, WORDS);
    this.#outputs.push(() => {
      this.memory.read(address, cell, WORDS);
      variable.value = cell[0] ? this.memory.locate(cell[0]) ?? this.memory.adopt(cell[0], bytes) : null;
    });
    return address;
  }

  #result({ result }: Prototype, word: number): number | string | null {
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
