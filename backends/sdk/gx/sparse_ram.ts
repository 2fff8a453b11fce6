/** Memory that is zero until it is written, and costs only the pages that have been. */
import { Buffer } from "node:buffer";

const PAGE_BYTES = 4096;
const ZERO_PAGE = new Uint8Array(PAGE_BYTES);

export class SparseRam {
  readonly #pages = new Map<number, Uint8Array>();

  write(address: number, bytes: Uint8Array): void {
    for (const { page, start, piece } of pieces(address, bytes)) {
      if (!this.#pages.has(page)) this.#pages.set(page, new Uint8Array(PAGE_BYTES));
      this.#pages.get(page)!.set(piece, start);
    }
  }

  /** The index of the first of `bytes` that differs from the memory at `address`, or -1. */
  firstDifference(address: number, bytes: Uint8Array): number {
    for (const { page, start, piece } of pieces(address, bytes)) {
      const held = (this.#pages.get(page) ?? ZERO_PAGE).subarray(start, start + piece.length);
      if (!Buffer.compare(piece, held)) continue;
      return piece.byteOffset - bytes.byteOffset + piece.findIndex((byte, i) => byte !== held[i]);
    }
    return -1;
  }
}

function* pieces(
  address: number,
  bytes: Uint8Array,
): Generator<{ page: number; start: number; piece: Uint8Array }> {
  for (let done = 0; done < bytes.length;) {
    const start = (address + done) % PAGE_BYTES, piece = bytes.subarray(done, done + PAGE_BYTES - start);
    yield { page: Math.floor((address + done) / PAGE_BYTES), start, piece };
    done += piece.length;
  }
}
