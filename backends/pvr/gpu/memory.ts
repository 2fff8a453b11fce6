/** What the GPU can read besides the TA stream: its registers and VRAM. */
import type { MemoryBlock, PvrStream } from "../../stream.ts";
import { type Field, pack, read, wordToFloat } from "../../common/bit_fields.ts";
import { FB_W_CTRL, FrameFormat, Register } from "../format/registers.ts";

/** Registers that do not start at zero, as a console's video set-up leaves them. */
const INITIAL_REGISTERS: readonly [number, number][] = [
  [Register.FB_W_CTRL, pack(FB_W_CTRL, { format: FrameFormat.RGB565 })],
  [Register.FOG_CLAMP_MAX, 0xffffffff],
];

/** Registers and VRAM when rendering starts. */
export class Memory {
  readonly #registers: Map<number, number>;
  readonly #blocks: readonly MemoryBlock[];

  constructor({ registers, vram }: PvrStream) {
    this.#registers = new Map([...INITIAL_REGISTERS, ...registers]);
    this.#blocks = vram;
  }

  register(offset: number): number {
    return (this.#registers.get(offset) ?? 0) >>> 0;
  }

  /** Whether the stream or the video set-up gives a register a value. */
  isSet(offset: number): boolean {
    return this.#registers.has(offset);
  }

  field(offset: number, field: Field): number {
    return read(field, this.register(offset));
  }

  float(offset: number): number {
    return wordToFloat(this.register(offset));
  }

  /** The first `count` words of a table of registers. */
  table(offset: number, count: number): Uint32Array {
    return Uint32Array.from({ length: count }, (_, n) => this.register(offset + 4 * n));
  }

  /** A copy of part of VRAM. Gathering it from the blocks spares a small scene 8 MiB of zeros. */
  vram(address: number, length: number): Uint8Array<ArrayBuffer> {
    const copy = new Uint8Array(length);
    for (const block of this.#blocks) {
      const from = Math.max(address, block.address);
      const to = Math.min(address + length, block.address + block.bytes.length);
      if (from < to) copy.set(block.bytes.subarray(from - block.address, to - block.address), from - address);
    }
    return copy;
  }
}
