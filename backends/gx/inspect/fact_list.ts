import type { DrawFact } from "../../stream.ts";
import { inWords, type Register, REGISTER_COUNT } from "../registers/register.ts";
import type { DecodedDraw } from "./draws.ts";

/** Collects one draw's facts, each with the offset of the command that set it. */
export class FactList {
  readonly facts: DrawFact[] = [];

  constructor(readonly draw: DecodedDraw) {}

  /** `index` is that of the register behind the fact. Without one, the draw itself is. */
  add(name: string, value: string | number, index?: number): void {
    const offset = index === undefined ? this.draw.offset : this.draw.writtenAt[index];
    this.facts.push({ name, value: String(value), ...offset >= 0 && { offset } });
  }

  /** For what lies at an address in the transform unit's memory. */
  addFromXf(name: string, value: string, address: number): void {
    this.add(name, value, REGISTER_COUNT + address);
  }

  /** Some of a register's fields, or all of them. */
  fields<K extends string>(register: Register<K>, ...keys: NoInfer<K>[]): void {
    for (const key of keys.length ? keys : Object.keys(register.fields) as K[]) {
      this.add(`${register.name} ${inWords(key)}`, register.text(this.draw.registers, key), register.index);
    }
  }

  /** Adds a field that switches something on, and returns whether it does. */
  isOn<K extends string>(register: Register<K>, key: NoInfer<K>): boolean {
    this.fields(register, key);
    return register.get(this.draw.registers, key) !== 0;
  }
}
