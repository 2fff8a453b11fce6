/** Test data that is irregular, and the same on every run. */
import { COMPARISONS as GL_COMPARISONS } from "../../../support/fragments.ts";
import { range } from "../../../support/names.ts";
import type { Comparison } from "./enums.ts";
import type { Numbers } from "./scene.ts";

/** A seeded source of numbers. */
export class Dice {
  #state = 0x9e3779b9;

  constructor(seed: string) {
    for (const letter of seed) this.#state = Math.imul(this.#state ^ letter.charCodeAt(0), 0x01000193);
  }

  /** A whole number from 0 up to but not including `limit`. */
  below(limit: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) | 0;
    return Math.floor((this.#state >>> 0) / 2 ** 32 * limit);
  }

  /** A multiple of a 64th of the interval, which a float holds exactly when the ends are round. */
  between(low: number, high: number): number {
    return low + (high - low) * this.below(65) / 64;
  }

  pick<const T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  bytes(count: number): number[] {
    return range(count).map(() => this.below(256));
  }

  color(): number[] {
    return this.bytes(4);
  }

  vector(length: number, reach = 1): number[] {
    return range(length).map(() => this.between(-reach, reach));
  }
}

/** A byte as a multiplier. The hardware counts the upper half one higher, so that 255 is exactly 1. */
export function asFactor(byte: number): number {
  return (byte < 128 ? byte : byte + 1) / 256;
}

/** Widens a number of `bits` bits to a byte, by writing its digits again and again. */
export function widened(value: number, bits: number): number {
  return parseInt((value % 2 ** bits).toString(2).padStart(bits, "0").repeat(8).slice(0, 8), 2);
}

/** What is left of a byte that is stored in `bits` bits. */
export function narrowed(byte: number, bits: number): number {
  return widened(Math.floor(byte / 2 ** (8 - bits)), bits);
}

/** Splits a word into fields of these widths, the highest first, and widens each. */
export function fieldsOf(word: number, ...widths: number[]): number[] {
  return widths.map((bits, i) => widened(word >>> widths.slice(i + 1).reduce((a, b) => a + b, 0), bits));
}

/** Numbers as the console stores them. A scene's own typed blocks are little-endian. */
export function bigEndian(type: string, values: Numbers): number[] {
  const size = Number(type.slice(1)) / 8, view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, i) => {
    if (type === "F32") view.setFloat32(4 * i, value);
    else if (size === 2) view.setUint16(2 * i, value);
    else view.setUint8(i, value);
  });
  return [...new Uint8Array(view.buffer)];
}

/** A matrix with rows of four, times a point. */
export function applyRows(matrix: Numbers, [x, y, z]: Numbers): number[] {
  return range(matrix.length / 4).map((row) =>
    matrix[4 * row] * x + matrix[4 * row + 1] * y + matrix[4 * row + 2] * z + matrix[4 * row + 3]
  );
}

/** The eight comparisons, by the tails of their names. GX spells NOTEQUAL as NEQUAL. */
export const COMPARISONS: Readonly<Record<Comparison, (value: number, reference: number) => boolean>> = {
  NEVER: GL_COMPARISONS.GL_NEVER,
  LESS: GL_COMPARISONS.GL_LESS,
  EQUAL: GL_COMPARISONS.GL_EQUAL,
  LEQUAL: GL_COMPARISONS.GL_LEQUAL,
  GREATER: GL_COMPARISONS.GL_GREATER,
  NEQUAL: GL_COMPARISONS.GL_NOTEQUAL,
  GEQUAL: GL_COMPARISONS.GL_GEQUAL,
  ALWAYS: GL_COMPARISONS.GL_ALWAYS,
};
