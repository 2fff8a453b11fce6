/** Seeded random choices. */

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** From `low` up to but not including `high`, in single precision. */
  real(low = 0, high = 1): number {
    // A counter, scrambled by two rounds of shifting and multiplying.
    let bits = this.#state = this.#state + 0x9e3779b9 | 0;
    bits = Math.imul(bits ^ bits >>> 16, 0x85ebca6b);
    bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
    return Math.fround(low + (high - low) * ((bits ^ bits >>> 16) >>> 10) / 2 ** 22);
  }

  /** From `low` to `high`, both included. */
  integer(low: number, high: number): number {
    return low + Math.floor(this.real() * (high - low + 1));
  }

  chance(probability = 0.5): boolean {
    return this.real() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** One of some enums, given without their prefix and with spaces between them. */
  pickEnum(names: string): string {
    return this.pick(enums(names));
  }

  reals(count: number, low = 0, high = 1): number[] {
    return Array(count).fill(0).map(() => this.real(low, high));
  }

  integers(count: number, low: number, high: number): number[] {
    return Array(count).fill(0).map(() => this.integer(low, high));
  }
}

/** `enums("FRONT BACK")` is `["GL_FRONT", "GL_BACK"]`. */
export function enums(names: string): string[] {
  return names.trim().split(/\s+/).map((name) => `GL_${name}`);
}
