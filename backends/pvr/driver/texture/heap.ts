/** Shares out the part of VRAM that holds textures. It knows addresses and sizes, and nothing of what they hold. */
import { VRAM_BYTES } from "../../format/registers.ts";

/** Blocks start on multiples of this, and the first lies past the background plane. */
const ALIGNMENT = 64;
const START = ALIGNMENT;

/** Compacting changes a block's address, so read it only when the frame is sent. */
export interface Block {
  address: number;
  readonly size: number;
}

export class Heap {
  /** By rising address. */
  readonly #blocks: Block[] = [];
  usedBytes = 0;

  get freeBytes(): number {
    return VRAM_BYTES - START - this.usedBytes;
  }

  get largestGap(): number {
    let largest = 0;
    for (let n = 0; n <= this.#blocks.length; n++) largest = Math.max(largest, this.#gapBefore(n));
    return largest;
  }

  /** The first gap that is large enough, after compacting if there is none. Nothing when VRAM is full. */
  allocate(bytes: number): Block | undefined {
    const size = Math.ceil(bytes / ALIGNMENT) * ALIGNMENT, blocks = this.#blocks;
    if (size > this.freeBytes) return undefined;
    const hasGaps = this.#endOf(blocks.length - 1) > START + this.usedBytes;
    let index = hasGaps ? 0 : blocks.length;
    while (index < blocks.length && this.#gapBefore(index) < size) index++;
    if (this.#gapBefore(index) < size) this.compact();
    const block = { address: this.#endOf(index - 1), size };
    blocks.splice(index, 0, block);
    this.usedBytes += size;
    return block;
  }

  free(block: Block): void {
    this.#blocks.splice(this.#blocks.lastIndexOf(block), 1);
    this.usedBytes -= block.size;
  }

  /** Moves every block down, so that all the free memory is one gap at the end. */
  compact(): void {
    this.#blocks.forEach((block, n) => block.address = this.#endOf(n - 1));
  }

  #endOf(index: number): number {
    return index < 0 ? START : this.#blocks[index].address + this.#blocks[index].size;
  }

  #gapBefore(index: number): number {
    return (this.#blocks[index]?.address ?? VRAM_BYTES) - this.#endOf(index - 1);
  }
}
