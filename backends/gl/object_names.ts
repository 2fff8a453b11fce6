/** The names of one kind of object, as glGenTextures, glGenBuffers and their like hand them out. */
import type { NumberArray } from "../api/element_types.ts";
import { checkRoom, checkValue } from "./errors.ts";

/** A name that is generated but not yet bound holds null. */
export type NameTable<Named> = Map<number, Named | null>;

/** The first `count` of a call's names. */
export function firstNames(count: number, names: NumberArray): NumberArray {
  checkValue(count >= 0, "the count is negative");
  return checkRoom("the list of names", names, count).subarray(0, count);
}

export function generateNames(table: NameTable<unknown>, count: number, out: NumberArray): void {
  const names = firstNames(count, out);
  // Starting past the number in use finds a free name at once, unless some have been deleted.
  for (let i = 0, name = table.size + 1; i < count; name++) {
    if (!table.has(name)) table.set(names[i++] = name, null);
  }
}

/** The object of a name, which binding creates. Null for the name 0. */
export function objectNamed<Named>(table: NameTable<Named>, name: number, create: () => Named): Named | null {
  if (name === 0) return null;
  const object = table.get(name) ?? create();
  table.set(name, object);
  return object;
}

/** Frees the names, and gives the objects that they had. */
export function deleteNames<Named>(table: NameTable<Named>, count: number, names: NumberArray): Named[] {
  return [...firstNames(count, names)].flatMap((name) => {
    const object = table.get(name);
    table.delete(name);
    return object ? [object] : [];
  });
}
