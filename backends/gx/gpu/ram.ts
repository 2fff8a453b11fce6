import { MEM1_BYTES, MEM2_BYTES, MEM2_START } from "../registers/commands.ts";
import { hex, StreamFault } from "./faults.ts";

/** The console's memory, as the GPU reaches it. `what` names the user, in the fault for a bad address. */
export interface Memory {
  /** A view that is good until the next call. */
  read(address: number, length: number, what?: string): Uint8Array;
  /** Returns whether anything changed. */
  write(address: number, bytes: Uint8Array, what: string): boolean;
}

/** A bank is allocated in steps of this many bytes. */
const PAGE_BYTES = 4096;

/** One bank of RAM. Only a window on it is allocated, which grows either way to take in what is used. */
class Bank {
  readonly start: number;
  readonly end: number;
  #windowStart = 0;
  #window = new Uint8Array();

  constructor(start: number, bytes: number) {
    this.start = start;
    this.end = start + bytes;
  }

  view(address: number, length: number): Uint8Array {
    const isInside = address >= this.#windowStart &&
      address + length <= this.#windowStart + this.#window.length;
    if (!isInside) this.#grow(address, address + length);
    const at = address - this.#windowStart;
    return this.#window.subarray(at, at + length);
  }

  /** A side that moves goes on by the window's old size, so that growing takes time in proportion. */
  #grow(from: number, to: number): void {
    const old = this.#window;
    const oldStart = old.length > 0 ? this.#windowStart : from - (from % PAGE_BYTES);
    const oldEnd = oldStart + old.length;
    const start = from < oldStart ? Math.max(from - old.length, this.start) : oldStart;
    const end = to > oldEnd ? Math.min(to + old.length + PAGE_BYTES, this.end) : oldEnd;
    this.#window = new Uint8Array(end - start);
    this.#window.set(old, oldStart - start);
    this.#windowStart = start;
  }
}

/** A Wii's two banks of RAM, zero at first. */
export class Ram implements Memory {
  readonly #banks = [new Bank(0, MEM1_BYTES), new Bank(MEM2_START, MEM2_BYTES)];

  read(address: number, length: number, what = "a read"): Uint8Array {
    const bank = this.#banks[address < MEM2_START ? 0 : 1];
    if (!(address >= bank.start && address + length <= bank.end)) {
      throw new StreamFault(`${what} needs ${length} bytes at ${hex(address, 8)}, which is outside RAM`);
    }
    return bank.view(address, length);
  }

  write(address: number, bytes: Uint8Array, what: string): boolean {
    const target = this.read(address, bytes.length, what);
    let same = 0;
    while (same < bytes.length && target[same] === bytes[same]) same++;
    target.set(bytes);
    return same < bytes.length;
  }
}

export function dataView(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
