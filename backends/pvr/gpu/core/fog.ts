import { floatToWord, read } from "../../../common/bit_fields.ts";
import { FOG_DENSITY, FOG_ENTRIES, FOG_ENTRY, Register } from "../../format/registers.ts";
import type { Memory } from "../memory.ts";

/** The largest single-precision number under 256. */
const NEAREST = 256 - 2 ** -16;

/** Table fog: an amount for each depth, on a scale of sixteen entries to each doubling of z. */
export class FogTable {
  readonly density: number;
  readonly entries: Uint32Array;

  constructor(memory: Memory) {
    const exponent = memory.field(Register.FOG_DENSITY, FOG_DENSITY.exponent) << 24 >> 24;
    this.density = memory.field(Register.FOG_DENSITY, FOG_DENSITY.mantissa) / 128 * 2 ** exponent;
    this.entries = memory.table(Register.FOG_TABLE, FOG_ENTRIES);
  }

  /** From 0, for none, to 255. */
  amount(z: number): number {
    const scaled = this.density * z;
    // Above the bits of 1.0 lie three bits of exponent and the mantissa: the entry, then the way through it.
    const position = floatToWord(scaled > 1 ? Math.min(scaled, NEAREST) : 1) - 0x3f800000;
    const entry = this.entries[position >> 19], fraction = position >> 11 & 255;
    return read(FOG_ENTRY.far, entry) * (256 - fraction) + read(FOG_ENTRY.near, entry) * fraction + 128 >> 8;
  }
}
