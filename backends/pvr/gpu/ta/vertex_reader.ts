/** Turns every vertex type, and sprites, into the one form that the rest of the GPU works on. */
import { wordToFloat } from "../../../common/bit_fields.ts";
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, ColorType, ParameterType, Word } from "../../format/parameters.ts";
import { argb, saturate } from "../color.ts";
import { type Header, Mark } from "./header.ts";

type Control = Header["control"];

/** Where a sprite has the x, y and z of each corner, and then the 16-bit coordinates of A, B and C. */
const Sprite = { A: 1, B: 4, C: 7, D: 10, UV: 13 } as const;
const SpriteHeader = { COLOR: 4, OFFSET_COLOR: 5 } as const;

/** Where an intensity header has its face colours: one in its first block, or two in its second. */
const Face = { ALONE: 4, BASE: 8, OFFSET: 12 } as const;

/** How many blocks a header takes: two where its face colours do not fit in one. */
export function headerBlocks({ type, colorType, textured, offsetColor, twoVolumes }: Control): number {
  const faceColors = type === ParameterType.POLYGON && colorType === ColorType.INTENSITY;
  return faceColors && (twoVolumes || (textured && offsetColor)) ? 2 : 1;
}

/** How many blocks each vertex parameter takes after this header. */
export function vertexBlocks({ type, colorType, textured, twoVolumes }: Control): number {
  if (type === ParameterType.SPRITE) return 2;
  return textured && (twoVolumes || colorType === ColorType.FLOAT) ? 2 : 1;
}

/** A 16-bit coordinate is the upper half of a float. */
export function shortU(word: number): number {
  return wordToFloat(word & 0xffff0000);
}

/** V is in the lower half of the word. */
export function shortV(word: number): number {
  return wordToFloat(word << 16);
}

/** Reads vertices in the format of the last header. Of two volumes it reads the first. */
export class VertexReader {
  readonly #words: Uint32Array;
  readonly #floats: Float32Array;
  readonly #out: BlockList;
  /** Where the face colours of the last intensity header are. They outlive that header. */
  #face = { base: NaN, offset: NaN };
  #headerAt = 0;

  constructor(words: Uint32Array, out: BlockList) {
    this.#words = words;
    this.#floats = new Float32Array(words.buffer, words.byteOffset, words.length);
    this.#out = out;
  }

  /** Takes the colours that the header at word `at` carries. */
  header(control: Control, at: number): void {
    this.#headerAt = at;
    if (control.type === ParameterType.SPRITE || control.colorType !== ColorType.INTENSITY) return;
    if (headerBlocks(control) === 1) this.#face.base = at + Face.ALONE;
    else this.#face = { base: at + Face.BASE, offset: at + Face.OFFSET };
  }

  /** Adds the polygon vertex at word `at`. */
  vertex(control: Control, at: number, endOfStrip: boolean): void {
    const to = this.#position(at + Word.X, at, endOfStrip);
    const words = this.#words, out = this.#out.words;
    if (control.textured) {
      out[to + Word.U] = control.shortUv ? words[at + Word.U] & 0xffff0000 : words[at + Word.U];
      out[to + Word.V] = control.shortUv ? words[at + Word.U] << 16 : words[at + Word.V];
    }
    // Without a texture, float colours and two volumes start where the coordinates would be.
    const early = !control.textured && (control.twoVolumes || control.colorType === ColorType.FLOAT);
    const wide = control.textured && !control.twoVolumes && control.colorType === ColorType.FLOAT;
    const base = at + (early ? Word.U : wide ? BLOCK_WORDS : Word.COLOR);
    out[to + Word.COLOR] = this.#color(control, base, this.#face.base);
    if (control.textured && control.offsetColor) {
      out[to + Word.OFFSET_COLOR] = this.#color(control, base + (wide ? 4 : 1), this.#face.offset);
    }
  }

  /** Adds a sprite's corners A, B, D and C as a strip. D takes its z, u and v from the plane of the others. */
  sprite(control: Control, at: number): void {
    const [a, b, d, c] = [Sprite.A, Sprite.B, Sprite.D, Sprite.C].map((word, n) =>
      this.#position(at + word, at, n === 3)
    );
    const { words, floats } = this.#out;
    for (const corner of [a, b, c, d]) {
      words[corner + Word.COLOR] = this.#words[this.#headerAt + SpriteHeader.COLOR];
      words[corner + Word.OFFSET_COLOR] = this.#words[this.#headerAt + SpriteHeader.OFFSET_COLOR];
    }
    const from = (corner: number, word: number): number => floats[corner + word] - floats[b + word];
    const cross = (p: number, q: number): number =>
      from(p, Word.X) * from(q, Word.Y) - from(p, Word.Y) * from(q, Word.X);
    const area = cross(a, c) || Infinity;
    const [towardA, towardC] = [cross(d, c) / area, cross(a, d) / area];
    const atD = (value: (corner: number) => number): number =>
      value(b) + towardA * (value(a) - value(b)) + towardC * (value(c) - value(b));
    floats[d + Word.Z] = atD((corner) => floats[corner + Word.Z]);
    if (!control.textured) return;
    [a, b, c].forEach((corner, n) => {
      floats[corner + Word.U] = shortU(this.#words[at + Sprite.UV + n]);
      floats[corner + Word.V] = shortV(this.#words[at + Sprite.UV + n]);
    });
    for (const word of [Word.U, Word.V]) {
      floats[d + word] = atD((corner) => floats[corner + word] * floats[corner + Word.Z]) /
        floats[d + Word.Z];
    }
  }

  #position(x: number, parameter: number, endOfStrip: boolean): number {
    const to = this.#out.extend(1), out = this.#out.words, words = this.#words;
    out[to] = (4 * parameter) | (endOfStrip ? Mark.END_OF_STRIP : 0);
    out[to + Word.X] = words[x];
    out[to + Word.Y] = words[x + 1];
    out[to + Word.Z] = words[x + 2];
    return to;
  }

  /** An intensity scales the face colour's RGB and leaves its alpha. */
  #color({ colorType }: Control, at: number, face: number): number {
    if (colorType === ColorType.PACKED) return this.#words[at];
    if (colorType === ColorType.FLOAT) return this.#floatColor(at, 1);
    return this.#floatColor(face, Math.min(Math.max(this.#floats[at], 0), 1));
  }

  #floatColor(at: number, intensity: number): number {
    const channel = (n: number, by: number): number => saturate(255 * Math.min(this.#floats[at + n], 1) * by);
    return argb(channel(0, 1), channel(1, intensity), channel(2, intensity), channel(3, intensity));
  }
}
