/** A 32-bit word's fields as data, which packing, unpacking and the listing all read. */

/** One run of bits. */
export interface Field {
  /** As the listing prints it. */
  label: string;
  /** The lowest bit. */
  shift: number;
  /** In bits. */
  width: number;
  /** What each value means, for a field that is an enumeration. */
  names?: readonly string[];
}

/** The fields of one word. */
export type Layout = Readonly<Record<string, Field>>;

/** A number for each field of a layout. */
export type Fields<L extends Layout> = Record<keyof L, number>;

/** The field from bit `high` down to bit `low`. */
export function bits(label: string, high: number, low: number, names?: readonly string[]): Field {
  return { label, shift: low, width: high - low + 1, names };
}

/** A field of one bit. */
export function flag(label: string, bit: number): Field {
  return bits(label, bit, bit, ["off", "on"]);
}

/** The value of one field of a word. */
export function read(field: Field, word: number): number {
  return (word >>> field.shift) & ((1 << field.width) - 1);
}

/** Builds a word. Fields that are left out are zero. */
export function pack<L extends Layout>(layout: L, values: { [K in keyof L]?: number | boolean }): number {
  let word = 0;
  for (const name in values) {
    const { shift, width } = layout[name];
    word |= (Number(values[name] ?? 0) & ((1 << width) - 1)) << shift;
  }
  return word >>> 0;
}

/** Takes a word apart. */
export function unpack<L extends Layout>(layout: L, word: number): Fields<L> {
  const values = {} as Fields<L>;
  for (const name in layout) values[name] = read(layout[name], word);
  return values;
}

/** A field's value in words. */
export function spell({ names }: Field, value: number): string {
  return names ? names[value] ?? `reserved (${value})` : String(value);
}

/** The names of an enumeration's values, for its field. */
export function namesOf(enumeration: Readonly<Record<string, number>>): string[] {
  const names: string[] = [];
  for (const [name, value] of Object.entries(enumeration)) names[value] = name;
  return names;
}

/** A number in hexadecimal capitals, padded to `digits`. */
export function hex(value: number, digits = 8): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, "0");
}

const FLOAT = new Float32Array(1);
const WORD = new Uint32Array(FLOAT.buffer);

/** The word that holds a single-precision number. */
export function floatToWord(value: number): number {
  FLOAT[0] = value;
  return WORD[0];
}

/** The single-precision number that a word holds. */
export function wordToFloat(word: number): number {
  WORD[0] = word;
  return FLOAT[0];
}
