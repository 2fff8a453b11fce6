/** The fields of a 32-bit word as data. Packing, unpacking and the listings of both consoles read them. */

/** How to read a field's value: by a name for each value, as two's complement, or in hexadecimal. */
export type Meaning = readonly string[] | "signed" | "hex";

/** One run of bits. */
export interface BitRange {
  /** The lowest bit. */
  shift: number;
  /** In bits, from 1 to 32. */
  width: number;
  /** What each value means, for an enumeration. A value with no name, or an empty one, is reserved. */
  names?: readonly string[];
  isSigned: boolean;
  isHex: boolean;
}

/** A run of bits with the label that a listing prints for it. */
export interface Field extends BitRange {
  label: string;
}

/** The fields of one word. */
export type Layout<F extends BitRange = Field> = Readonly<Record<string, F>>;

/** A number for each field of a layout. */
export type Fields<L extends Layout<BitRange>> = Record<keyof L, number>;

/** The bits from `high` down to `low`, both included, as hardware manuals write them. */
export function range(high: number, low: number, meaning?: Meaning): BitRange {
  return {
    shift: low,
    width: high - low + 1,
    names: typeof meaning === "object" ? meaning : undefined,
    isSigned: meaning === "signed",
    isHex: meaning === "hex",
  };
}

/** One bit that turns something on. */
export function toggle(bit: number): BitRange {
  return range(bit, bit, ["off", "on"]);
}

/** A `range` with a label. */
export function bits(label: string, high: number, low: number, meaning?: Meaning): Field {
  return { label, ...range(high, low, meaning) };
}

/** A `toggle` with a label. */
export function flag(label: string, bit: number): Field {
  return { label, ...toggle(bit) };
}

/** The value of one field of a word. */
export function read(field: BitRange, word: number): number {
  const unused = 32 - field.width;
  const atTop = word << (unused - field.shift);
  return field.isSigned ? atTop >> unused : atTop >>> unused;
}

/** The word with one field replaced. The value is cut to the field's width, as hardware would cut it. */
export function write(field: BitRange, word: number, value: number): number {
  const mask = (0xffffffff >>> (32 - field.width)) << field.shift;
  return ((word & ~mask) | ((value << field.shift) & mask)) >>> 0;
}

/** Builds a word. Fields that are left out keep their value in `word`. */
export function pack<L extends Layout<BitRange>>(
  layout: L,
  values: { [K in keyof L]?: number | boolean },
  word = 0,
): number {
  for (const name in values) word = write(layout[name], word, Number(values[name] ?? 0));
  return word >>> 0;
}

/** Takes a word apart. */
export function unpack<L extends Layout<BitRange>>(layout: L, word: number): Fields<L> {
  const values = {} as Fields<L>;
  for (const name in layout) values[name] = read(layout[name], word);
  return values;
}

/** A field's value as a person would write it. */
export function spell(field: BitRange, value: number): string {
  if (field.isHex) return `0x${value.toString(16).padStart(Math.ceil(field.width / 4), "0")}`;
  return field.names ? field.names[value] || `reserved (${value})` : String(value);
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
