import type { Memory } from "../memory.ts";
import type { Header } from "../ta/header.ts";
import { decodeTexture, type TextureLevel } from "./decoder.ts";
import { textureShape } from "./shape.ts";

/** Bounds the memory that a stream of many large, overlapping textures can take. */
const MOST_TEXELS = 16 << 20;

/** Decodes each texture of a frame once. */
export class TextureCache {
  readonly #decoded = new Map<string, TextureLevel[]>();
  #texels = 0;

  constructor(readonly memory: Memory) {}

  /** The levels of a header's texture, the largest first. */
  levels(header: Header): TextureLevel[] {
    const shape = textureShape(header, this.memory);
    const key = Object.values(shape).join();
    let levels = this.#decoded.get(key);
    if (!levels) {
      this.#texels += shape.width * shape.height;
      if (this.#texels > MOST_TEXELS) {
        this.#decoded.clear();
        this.#texels = 0;
      }
      this.#decoded.set(key, levels = decodeTexture(shape, this.memory));
    }
    return levels;
  }
}
