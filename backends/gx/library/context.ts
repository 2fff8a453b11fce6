/** What the GX library remembers between calls, and the commands that it writes. */
import type { GxStream, MemoryUpdate } from "../../stream.ts";
import { OPCODE, physical, XF_ADDRESS } from "../registers/commands.ts";
import { CP, type Register, REGISTER_COUNT, XF } from "../registers/register.ts";
import { Heap } from "./heap.ts";
import { Pipe } from "./pipe.ts";

/** Red, green, blue and alpha, 0 to 255. */
export type GxColor = ArrayLike<number>;

/** A call whose arguments would make a console read or write somewhere unintended. */
export class GxMisuse extends Error {
  override name = "GxMisuse";
}

/** The member of a family that an argument names. */
export function pick<T>(family: readonly T[], index: number, what: string): T {
  if (family[index] === undefined) throw new GxMisuse(`there is no ${what} ${index}`);
  return family[index];
}

/** A display list being recorded, and what to go back to afterwards. */
export interface Recording {
  address: number;
  capacity: number;
  shadow: Uint32Array;
}

/** The first argument of every GX call. `GX_Init` makes one. */
export class Gx {
  /** The FIFO that the GPU reads. */
  readonly fifo: Pipe = new Pipe();
  /** Where commands and vertices go: the FIFO, or a display list. */
  pipe: Pipe = this.fifo;
  recording: Recording | undefined;
  readonly heap: Heap = new Heap();
  /** The registers cannot be read back, so a call that changes one field needs a copy of the rest. */
  readonly shadow: Uint32Array = new Uint32Array(REGISTER_COUNT);
  /** Whether a texture or a stage's order has changed since the coordinates' scales were last sent. */
  scalesStale = false;
  /** One bit for each coordinate whose scale the program sets itself. */
  manualScales = 0;
  /** One bit for each stage that names a texture coordinate. */
  stagesWithTexcoord = 0;
  /** The format of the palette last loaded under each name. */
  readonly paletteFormats: number[] = [];
  /** The GX_TF_ or GX_CTF_ format of the next copy to a texture. */
  copyFormat = 0;
  readonly #memory: MemoryUpdate[] = [];
  readonly #deferred = new Set<number>();

  constructor(readonly size: readonly [number, number]) {}

  /** Changes fields of a register and sends it. */
  write<K extends string>(register: Register<K>, values: Partial<Record<K, number>>): void {
    this.remember(register, values);
    this.send(register.index);
  }

  /** Changes fields of a register that several calls build up. It is sent before the next draw. */
  defer<K extends string>(register: Register<K>, values: Partial<Record<K, number>>): void {
    this.remember(register, values);
    this.#deferred.add(register.index);
  }

  /** Changes fields of a register without sending it. */
  remember<K extends string>(register: Register<K>, values: Partial<Record<K, number>>): void {
    this.shadow[register.index] = register.pack(this.shadow[register.index], values);
  }

  sendDeferred(): void {
    if (this.#deferred.size === 0) return;
    for (const index of this.#deferred) this.send(index);
    this.#deferred.clear();
  }

  /** Sends a register's remembered value. */
  send(index: number): void {
    const value = this.shadow[index];
    if (index >= XF) {
      this.beginXfLoad(XF_ADDRESS.registers + index - XF, 1);
      this.pipe.u32(value);
    } else if (index >= CP) {
      this.pipe.u16((OPCODE.loadCp << 8) | (index - CP));
      this.pipe.u32(value);
    } else {
      this.pipe.u8(OPCODE.loadBp);
      this.pipe.u32((index << 24) | value);
    }
  }

  /** Starts a write to the transform unit. The caller adds the words. */
  beginXfLoad(address: number, words: number): void {
    this.pipe.u8(OPCODE.loadXf);
    this.pipe.u32(((words - 1) << 16) | (address & 0xffff));
  }

  /** Puts a copy of the bytes in RAM, where commands from here on will see them. */
  store(address: number, bytes: Uint8Array): void {
    this.#memory.push({ position: this.fifo.length, address: physical(address), bytes: bytes.slice() });
  }

  /** Forgets what has been sent, once the GPU has read it. What `stream` returned before is no longer valid. */
  restart(): void {
    this.fifo.length = this.#memory.length = 0;
  }

  /** Everything sent so far. It shares its bytes with the library, which only appends until a restart. */
  stream(): GxStream {
    return { port: "gx", size: [...this.size], fifo: this.fifo.bytes(), memory: this.#memory };
  }
}
