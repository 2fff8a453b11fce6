import { MEM1_BYTES, MEM2_BYTES, MEM2_START } from "../registers/commands.ts";
import { hex, StreamFault } from "./faults.ts";

/** The console's memory, as the GPU reaches it. `what` names the user, in the fault for a bad address. */
export interface Memory {
  /** A view that is good until the next call. */
  read(address: number, length: number, what?: string): Uint8Array;
  /** Returns whether anything changed. */
  write(address: number, bytes: Uint8Array, what: string): boolean;
}

/** A Wii's two banks of RAM, zero at first. Each is only allocated up to the last byte used. */
export class Ram implements Memory {
  readonly #banks = [
    { start: 0, limit: MEM1_BYTES, bytes: new Uint8Array() },
    { start: MEM2_START, limit: MEM2_BYTES, bytes: new Uint8Array() },
  ];

  read(address: number, length: number, what = "a read"): Uint8Array {
    const bank = this.#banks[address < MEM2_START ? 0 : 1];
    const start = address - bank.start, end = start + length;
    if (!(start >= 0 && end <= bank.limit)) {
      throw new StreamFault(`${what} needs ${length} bytes at ${hex(address, 8)}, which is outside RAM`);
    }
    if (end > bank.bytes.length) {
      const larger = new Uint8Array(Math.min(2 * end, bank.limit));
      larger.set(bank.bytes);
      bank.bytes = larger;
    }
    return bank.bytes.subarray(start, end);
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
