/** A hardware register as a set of named fields, for packing, unpacking and printing. */
import { type BitRange, read, spell, unpack, write } from "../../common/bit_fields.ts";

/** Where the registers of each unit start, in one array: pixel pipeline, command processor, transform unit. */
export const BP = 0x000, CP = 0x100, XF = 0x200, REGISTER_COUNT = 0x300;

/** Fields that belong together. Several may share one hardware register, as two TEV stages' orders do. */
export class Register<K extends string = string> {
  /** `BP`, `CP` or `XF` plus the low byte of the address. */
  readonly index: number;
  /** A listing prints it before a field's name, as in "depth" and "comparison". */
  readonly name: string;
  readonly fields: Readonly<Record<K, BitRange>>;

  /** The fields' bits are counted from `firstBit` of the word. */
  constructor(index: number, name: string, fields: Readonly<Record<K, BitRange>>, firstBit = 0) {
    this.index = index;
    this.name = name;
    const moved = {} as Record<K, BitRange>;
    for (const key in fields) moved[key] = { ...fields[key], shift: firstBit + fields[key].shift };
    this.fields = moved;
  }

  /** The word with some fields replaced. Values are cut to their width, as the hardware would. */
  pack(word: number, values: Partial<Record<K, number>>): number {
    for (const key in values) word = write(this.fields[key], word, values[key]!);
    return word >>> 0;
  }

  /** One field, from the words of all registers. */
  get(words: Uint32Array, key: K): number {
    return read(this.fields[key], words[this.index]);
  }

  /** Every field. */
  read(words: Uint32Array): Record<K, number> {
    return unpack(this.fields, words[this.index]);
  }

  /** One field as a person would write it. */
  text(words: Uint32Array, key: K): string {
    return spell(this.fields[key], this.get(words, key));
  }

  /** Every field as text. */
  readText(words: Uint32Array): Record<K, string> {
    return Object.fromEntries(this.#keys().map((key) => [key, this.text(words, key)])) as Record<K, string>;
  }

  /** Every field's name in words, with its text. */
  entries(words: Uint32Array): [string, string][] {
    return this.#keys().map((key) => [inWords(key), this.text(words, key)]);
  }

  #keys(): K[] {
    return Object.keys(this.fields) as K[];
  }
}

/** `inputD` gives "input D", and `alphaUpdate` "alpha update". */
export function inWords(key: string): string {
  return key.replace(/[A-Z][a-z]*|\d+/g, (word) => ` ${word.length > 1 ? word.toLowerCase() : word}`);
}

/** One of something for each stage, map or channel. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  const made: T[] = [];
  for (let index = 0; index < count; index++) made.push(make(index));
  return made;
}

/** Names from a list with spaces between; a dash stands for a value that has none. */
export function names(list: string): readonly string[] {
  return list.split(" ").map((name) => name === "-" ? "" : name);
}
