import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, VERTEX, VERTEX_EOL, Word } from "../../format/parameters.ts";

/** Takes triangles whose corners are 32-byte vertices at words `a`, `b` and `c` of `corners`. */
export interface TriangleWriter {
  triangle(corners: BlockList, a: number, b: number, c: number): void;
}

/**
 * Puts triangles back together into strips, after clipping and culling have had them one by one.
 * The list ends with a finished strip at all times, and every triangle keeps its winding.
 */
export class StripWriter implements TriangleWriter {
  /** Vertices in the last strip. */
  #count = 0;

  /** Unless it `joins`, each triangle is a strip of its own, as GL_TRIANGLES has it. */
  constructor(readonly list: BlockList, readonly joins: boolean) {}

  triangle({ words }: BlockList, a: number, b: number, c: number): void {
    if (this.joins && this.#count > 0) {
      if (this.#extend(words, a, b, c) || this.#extend(words, b, c, a) || this.#extend(words, c, a, b)) {
        return;
      }
    }
    this.#add(words, a, VERTEX);
    this.#add(words, b, VERTEX);
    this.#add(words, c, VERTEX_EOL);
    this.#count = 3;
  }

  /** A strip's next triangle starts with its last two vertices, which change places for every other one. */
  #extend(words: Uint32Array, a: number, b: number, c: number): boolean {
    const last = this.list.length - BLOCK_WORDS, odd = this.#count & 1;
    if (!this.#equals(last, words, odd ? a : b) || !this.#equals(last - BLOCK_WORDS, words, odd ? b : a)) {
      return false;
    }
    this.list.words[last] = VERTEX;
    this.#add(words, c, VERTEX_EOL);
    this.#count++;
    return true;
  }

  #equals(at: number, words: Uint32Array, corner: number): boolean {
    const written = this.list.words;
    for (let word: number = Word.X; word < BLOCK_WORDS; word++) {
      if (written[at + word] !== words[corner + word]) return false;
    }
    return true;
  }

  #add(words: Uint32Array, corner: number, flags: number): void {
    const at = this.list.extend(1), written = this.list.words;
    written[at] = flags;
    for (let word: number = Word.X; word < BLOCK_WORDS; word++) written[at + word] = words[corner + word];
  }
}
