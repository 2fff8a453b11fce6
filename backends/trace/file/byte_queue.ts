/** Bytes that arrive in pieces, read as apitrace's basic types. */
import { InputError } from "../../common/input_error.ts";

/** Thrown by a read that needs bytes which have not come yet. It is no Error, since it is thrown often. */
export const STARVED: unique symbol = Symbol("starved");

/** No scene could hold a longer string or blob, so a longer one is damage. */
const LONGEST_RUN = 2 ** 30;

const UTF8 = new TextDecoder();

export class ByteQueue {
  #bytes: Uint8Array = new Uint8Array();
  #view: DataView = new DataView(this.#bytes.buffer);
  #at = 0;
  #mark = 0;
  /** Pieces are joined only once there are enough of them, or a large blob would be copied again and again. */
  #waiting: Uint8Array[] = [];
  #lacking = 0;

  /** Whether everything that came has been read. */
  get isEmpty(): boolean {
    return this.#at === this.#bytes.length && this.#waiting.length === 0;
  }

  /** Adds a piece, and says whether it is worth reading on. */
  add(piece: Uint8Array): boolean {
    this.#waiting.push(piece);
    this.#lacking -= piece.length;
    if (this.#lacking > 0) return false;
    const pieces = [this.#bytes.subarray(this.#at), ...this.#waiting.splice(0)];
    this.#bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
    let filled = 0;
    for (const each of pieces) {
      this.#bytes.set(each, filled);
      filled += each.length;
    }
    this.#view = new DataView(this.#bytes.buffer);
    this.#at = this.#lacking = 0;
    return true;
  }

  /** A read that starves goes back to the last mark. */
  mark(): void {
    this.#mark = this.#at;
  }

  byte(): number {
    return this.#bytes[this.#take(1)];
  }

  /** Seven bits a byte, the lowest first. It is exact up to 2^53, which covers every address. */
  uint(): number {
    let byte = this.byte();
    if (byte < 0x80) return byte;
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      if (scale > 2 ** 63) throw new InputError("a number has more than 64 bits");
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  float(): number {
    return this.#view.getFloat32(this.#take(4), true);
  }

  double(): number {
    return this.#view.getFloat64(this.#take(8), true);
  }

  /** A length and so many bytes, copied so that keeping them does not keep their whole piece. */
  blob(): Uint8Array {
    const length = this.uint();
    if (length > LONGEST_RUN) throw new InputError(`a value claims ${length} bytes, and the limit is 1 GiB`);
    const start = this.#take(length);
    return this.#bytes.slice(start, start + length);
  }

  text(): string {
    return UTF8.decode(this.blob());
  }

  #take(count: number): number {
    const start = this.#at;
    this.#at += count;
    if (this.#at <= this.#bytes.length) return start;
    this.#lacking = this.#at - this.#bytes.length;
    this.#at = this.#mark;
    throw STARVED;
  }
}
