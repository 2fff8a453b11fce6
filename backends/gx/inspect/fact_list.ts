/** Collects one draw's facts, each with the command that set it and the bits that hold it. */
import { tuple } from "../../common/abridge.ts";
import { write } from "../../common/bit_fields.ts";
import type { DrawFact, HeldBits } from "../../stream.ts";
import { inWords, type Register, REGISTER_COUNT } from "../registers/register.ts";
import type { DecodedDraw } from "./draws.ts";

/** A fact's value as text, with what it is and its numbers. */
export type Content = Pick<DrawFact, "value" | "kind" | "numbers">;

/** Levels of 255. */
export function color(levels: number[]): Content {
  return { value: tuple(levels), kind: "color", numbers: levels };
}

/** Numbers that two correct drivers may round differently. */
export function measure(numbers: ArrayLike<number>, value: string = tuple(Array.from(numbers))): Content {
  return { value, kind: "measure", numbers: Array.from(numbers) };
}

/** Bulk data, of which `value` is a summary. */
export function data(value: string): Content {
  return { value, kind: "data" };
}

export class FactList {
  readonly facts: DrawFact[] = [];

  constructor(readonly draw: DecodedDraw) {}

  /** `index` is that of the register behind the fact. Without one, the draw itself is. Text is a setting. */
  add(name: string, content: Content | string, index?: number, held?: HeldBits): void {
    const offset = index === undefined ? this.draw.offset : this.draw.writtenAt[index];
    const fact: DrawFact = {
      name,
      ...typeof content === "string" ? { value: content, kind: "setting" } : content,
    };
    if (offset >= 0) fact.offset = offset;
    if (held) fact.held = [held];
    this.facts.push(fact);
  }

  /** For what `count` whole registers hold, from `index` on. */
  addFromRegisters(name: string, content: Content | string, index: number, count = 1): void {
    const words = [...this.draw.registers.subarray(index, index + count)];
    this.add(name, content, index, { space: "register", at: index, words });
  }

  /** For what `count` words of the transform unit's memory hold. */
  addFromXf(name: string, content: Content, address: number, count: number): void {
    const words = [...new Uint32Array(this.draw.xfMemory.buffer, 4 * address, count)];
    this.add(name, content, REGISTER_COUNT + address, { space: "transform", at: address, words });
  }

  /** For what some of a register's fields hold. */
  addFromFields<K extends string>(
    name: string,
    content: Content | string,
    register: Register<K>,
    ...keys: NoInfer<K>[]
  ): void {
    const { index, fields } = register;
    const mask = keys.reduce((bits, key) => write(fields[key], bits, -1), 0);
    this.add(name, content, index, {
      space: "register",
      at: index,
      words: [this.draw.registers[index]],
      mask,
    });
  }

  /** Some of a register's fields, or all of them. */
  fields<K extends string>(register: Register<K>, ...keys: NoInfer<K>[]): void {
    for (const key of keys.length ? keys : Object.keys(register.fields) as K[]) {
      this.addFromFields(
        `${register.name} ${inWords(key)}`,
        register.text(this.draw.registers, key),
        register,
        key,
      );
    }
  }

  /** Adds a field that switches something on, and returns whether it does. */
  isOn<K extends string>(register: Register<K>, key: NoInfer<K>): boolean {
    this.fields(register, key);
    return register.get(this.draw.registers, key) !== 0;
  }
}
