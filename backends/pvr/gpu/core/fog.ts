import { floatToWord, range, read } from "../../../common/bit_fields.ts";
import { FOG_DENSITY, FOG_ENTRIES, FOG_ENTRY, Register } from "../../format/registers.ts";
import type { Memory } from "../memory.ts";

/** The table covers density times z from 1 up to this, the largest single-precision number under 256. */
const NEAREST = 256 - 2 ** -16;

/** The fields of that product as a float, once the word for 1.0 is taken off. */
const POSITION = {
  /** Three bits of exponent, and the top four of the mantissa. */
  entry: range(25, 19),
  /** The way through the entry, in 256ths. */
  fraction: range(18, 11),
};
const ONE = floatToWord(1);

/** Table fog: an amount for each depth, on a scale of sixteen entries to each doubling of z. */
export class FogTable {
  readonly density: number;
  readonly entries: Uint32Array;

  constructor(memory: Memory) {
    const exponent = memory.field(Register.FOG_DENSITY, FOG_DENSITY.exponent);
    this.density = memory.field(Register.FOG_DENSITY, FOG_DENSITY.mantissa) / 128 * 2 ** exponent;
    this.entries = memory.table(Register.FOG_TABLE, FOG_ENTRIES);
  }

  /** From 0, for none, to 255. */
  amount(z: number): number {
    const scaled = this.density * z;
    const position = floatToWord(scaled > 1 ? Math.min(scaled, NEAREST) : 1) - ONE;
    const entry = this.entries[read(POSITION.entry, position)];
    const fraction = read(POSITION.fraction, position);
    const far = read(FOG_ENTRY.far, entry) * (256 - fraction);
    const near = read(FOG_ENTRY.near, entry) * fraction;
    return (far + near + 128) >> 8;
  }
}
