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
    if (this.length > this.words.length) {
      const larger = new Uint32Array(2 * this.length + 16 * BLOCK_WORDS);
      larger.set(this.words);
      this.words = larger;
      this.floats = new Float32Array(larger.buffer);
    }
    return at;
  }

  /** Adds one block: these words, then zeros. */
  push(words: readonly number[]): void {
    const at = this.extend(1);
    for (let n = 0; n < BLOCK_WORDS; n++) this.words[at + n] = words[n] ?? 0;
  }

  /** The blocks in use. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.words.buffer, 0, this.length / BLOCK_WORDS * BLOCK_BYTES);
  }
}
