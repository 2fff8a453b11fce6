/** Bit fields described once, for packing, unpacking and printing. */

/** The command processor's, the transform unit's and the pixel pipeline's registers, in one index space. */
export const BP = 0x000, CP = 0x100, XF = 0x200, REGISTER_COUNT = 0x300;

/** Lowest bit, width, and how to read the value: a name for each, two's complement, or best shown in hex. */
export type Field = readonly [shift: number, width: number, meaning?: readonly string[] | "signed" | "hex"];

/** Fields that belong together. Several may share one hardware register, as two TEV stages' orders do. */
export class Register<K extends string = string> {
  private readonly keys: K[];

  constructor(
    /** `BP`, `CP` or `XF` plus the low byte of the address. */
    readonly index: number,
    /** Reads as the start of a phrase that a field's name ends. */
    readonly name: string,
    readonly fields: Readonly<Record<K, Field>>,
    /** Added to every field's shift. */
    private readonly base = 0,
  ) {
    this.keys = Object.keys(fields) as K[];
  }

  /** The word with some fields replaced. Values are cut to their width, as the hardware would. */
  pack(word: number, values: Partial<Record<K, number>>): number {
    for (const key in values) {
      const field = this.fields[key];
      const shift = field[0] + this.base;
      const mask = -1 >>> 32 - field[1] << shift;
      word = word & ~mask | values[key]! << shift & mask;
    }
    return word >>> 0;
  }

  /** One field, from the words of all registers. */
  get(words: Uint32Array, key: K): number {
    const field = this.fields[key];
    const topAligned = words[this.index] << 32 - field[0] - this.base - field[1];
    return field[2] === "signed" ? topAligned >> 32 - field[1] : topAligned >>> 32 - field[1];
  }

  /** Every field. */
  read(words: Uint32Array): Record<K, number> {
    const values = {} as Record<K, number>;
    for (const key of this.keys) values[key] = this.get(words, key);
    return values;
  }

  /** One field as a person would write it. */
  text(words: Uint32Array, key: K): string {
    const [, width, meaning] = this.fields[key];
    const value = this.get(words, key);
    if (meaning === "hex") return `0x${value.toString(16).padStart(Math.ceil(width / 4), "0")}`;
    return typeof meaning === "object" ? meaning[value] || `reserved (${value})` : String(value);
  }

  /** Every field as text. */
  readText(words: Uint32Array): Record<K, string> {
    return Object.fromEntries(this.keys.map((key) => [key, this.text(words, key)])) as Record<K, string>;
  }

  /** Every field's name in words, with its text. */
  entries(words: Uint32Array): [string, string][] {
    return this.keys.map((key) => [inWords(key), this.text(words, key)]);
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

/** The names of a one-bit switch. */
export const SWITCH: readonly string[] = ["off", "on"];

/** Names from a list with spaces between; a dash stands for a value that has none. */
export function names(list: string): readonly string[] {
  return list.split(" ").map((name) => name === "-" ? "" : name);
}
