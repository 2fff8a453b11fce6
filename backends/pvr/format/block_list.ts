import { BLOCK_BYTES, BLOCK_WORDS } from "./parameters.ts";

/** A growing run of 32-byte blocks, seen as words and as floats. Growing replaces both views. */
export class BlockList {
  words: Uint32Array<ArrayBuffer>;
  floats: Float32Array<ArrayBuffer>;
  /** Words in use. */
  length = 0;

  constructor(blocks = 0) {
    this.words = new Uint32Array(blocks * BLOCK_WORDS);
    this.floats = new Float32Array(this.words.buffer);
  }

  /** Adds blocks, whose contents are for the caller to write. Returns the index of their first word. */
  extend(blocks: number): number {
    const at = this.length;
    this.length += blocks * BLOCK_WORDS;
    if (this.length > this.words.length) this.reallocate();
    return at;
  }

  /** Moves to new memory, with room to grow. */
  reallocate(): void {
    const words = new Uint32Array(2 * this.length + 16 * BLOCK_WORDS);
    words.set(this.words.subarray(0, this.length));
    this.words = words;
    this.floats = new Float32Array(words.buffer);
  }

  /** Adds one block: these words, then zeros. */
  push(words: readonly number[]): void {
    const at = this.extend(1);
    for (let n = 0; n < BLOCK_WORDS; n++) this.words[at + n] = words[n] ?? 0;
  }

  /** Adds the blocks of another list from word `first` up to word `end`. Returns where they now start. */
  append(other: BlockList, first: number, end: number): number {
    const at = this.extend((end - first) / BLOCK_WORDS);
    this.words.set(other.words.subarray(first, end), at);
    return at;
  }

  /** The blocks in use. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.words.buffer, 0, this.length / BLOCK_WORDS * BLOCK_BYTES);
  }
}
