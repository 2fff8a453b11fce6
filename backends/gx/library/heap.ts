import { LINE_BYTES } from "../registers/bp.ts";
import { MEM1_BYTES } from "../registers/commands.ts";

export { LINE_BYTES };

/** Rounds up to whole lines. */
export function wholeLines(bytes: number): number {
  return Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
}

/** Hands out addresses in a GameCube's RAM, first fit. It holds no contents. */
export class Heap {
  /** Blocks in use by address, between two that stand for the null page and the end of RAM. */
  readonly #blocks = [{ start: 0, end: 0x100 }, { start: MEM1_BYTES, end: MEM1_BYTES }];

  /** The address of a new block, on a line's boundary, or nothing when RAM is full. */
  allocate(bytes: number): number | undefined {
    const size = wholeLines(Math.max(bytes, 1));
    const next = this.#blocks.findIndex((block, i) => i > 0 && block.start - this.#blocks[i - 1].end >= size);
    if (next < 0) return undefined;
    const start = this.#blocks[next - 1].end;
    this.#blocks.splice(next, 0, { start, end: start + size });
    return start;
  }

  inUse(): { start: number; end: number }[] {
    return this.#blocks.slice(1, -1);
  }

  /** Gives back what `allocate` returned. */
  free(address: number): void {
    const index = this.#blocks.findIndex((block) => block.start === address);
    if (index > 0) this.#blocks.splice(index, 1);
  }
}
