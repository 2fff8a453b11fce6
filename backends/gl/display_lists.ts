/** Stores display lists and runs them, within limits that keep a scene from running for ever. */
import { GL } from "../api/gl_enums.ts";
import type { GLContext } from "./context.ts";
import { GLError } from "./errors.ts";

/** A compiled command. It holds its own copy of any client memory that it needs. */
export type ListedCommand = (gl: GLContext) => void;

export type ListStore = Map<number, readonly ListedCommand[]>;

/** OpenGL's minimum. Deeper calls are ignored, as it prescribes. */
export const MAX_LIST_NESTING = 64;

/** A list that calls itself twice would make 2^64 calls before the nesting limit stopped it. */
const MAX_RECURSIVE_CALLS = 1024;

/** So would a chain of 64 lists that each call the next twice. This counts over a frame. */
const MAX_LISTED_COMMANDS = 20_000_000;

/** Names that glGenLists can have handed out at one time. */
const MAX_LISTS = 1 << 20;

export class DisplayLists {
  /** The list between glNewList and glEndList. */
  open: { name: number; mode: number; commands: ListedCommand[] } | null = null;
  readonly #running: number[] = [];
  #recursiveCalls = 0;
  #commandsRun = 0;
  #nextName = 1;

  constructor(readonly store: ListStore) {}

  /** Makes `range` consecutive empty lists and gives the first one's name. */
  generate(range: number): number {
    if (this.store.size + range > MAX_LISTS) {
      throw new GLError(GL.OUT_OF_MEMORY, `the limit is ${MAX_LISTS} lists`);
    }
    let first = this.#nextName;
    for (let name = first; name < first + range; name++) {
      if (this.store.has(name) || name === this.open?.name) first = name + 1;
    }
    this.#nextName = first + range;
    for (let name = first; name < first + range; name++) this.store.set(name, []);
    return first;
  }

  startFrame(): void {
    this.#commandsRun = 0;
  }

  delete(first: number, range: number): void {
    const names = range < this.store.size
      ? Array.from({ length: range }, (_, i) => first + i)
      : this.store.keys();
    for (const name of names) if (name >= first && name < first + range) this.store.delete(name);
  }

  run(gl: GLContext, name: number): void {
    const commands = this.store.get(name);
    if (!commands || this.#running.length === MAX_LIST_NESTING) return;
    if (this.#running.length === 0) this.#recursiveCalls = 0;
    if (this.#running.includes(name) && ++this.#recursiveCalls > MAX_RECURSIVE_CALLS) {
      return gl.report(
        "misuse",
        `list ${name} calls itself more than the limit of ${MAX_RECURSIVE_CALLS} times`,
      );
    }
    if ((this.#commandsRun += commands.length) > MAX_LISTED_COMMANDS) {
      return gl.report(
        "misuse",
        `display lists have run more than the limit of ${MAX_LISTED_COMMANDS} commands`,
      );
    }
    this.#running.push(name);
    for (const command of commands) command(gl);
    this.#running.pop();
  }
}
