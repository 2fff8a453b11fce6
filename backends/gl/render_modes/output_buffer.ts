/** The program's buffer that selection or feedback fills. */
import type { NumberArray } from "../../api/element_types.ts";
import { checkRoom, checkValue } from "../errors.ts";

export class OutputBuffer {
  buffer: NumberArray | null = null;
  size = 0;
  /** Counts the values that did not fit, too. */
  #written = 0;

  attach(buffer: NumberArray, size: number): void {
    checkValue(size >= 0, "the size is negative");
    this.buffer = checkRoom("the buffer", buffer, size);
    this.size = size;
  }

  write(values: readonly number[]): void {
    for (const value of values) {
      if (this.#written < this.size) this.buffer![this.#written] = value;
      this.#written++;
    }
  }

  /** Starts again, and gives how many values were written: -1 if they did not all fit. */
  finish(): number {
    const written = this.#written;
    this.#written = 0;
    return written > this.size ? -1 : written;
  }
}
