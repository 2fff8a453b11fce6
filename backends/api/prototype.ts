/**
 * The notation that describes each entry point once: `"enum cap -> boolean"`.
 *
 * A parameter is a type and a name. `float[4]` points to four floats that are read, `float[n]` to as many
 * as the parameter `n` says (for `pname`, as many as that property has), `float[]` to as many as the callee
 * works out, and `float*` to floats that are written. Beside C's scalars there are:
 *
 * - `texture` and `list`: object names, which the player maps from the scene's to the implementation's;
 * - `handle`: a number that an earlier call returned, which the scene knows by its `returns` label;
 * - `string`: text, or the name of a structure that the caller owns, passed as it is;
 * - `variable`: a pointer that the callee may point elsewhere, C's `void **`.
 */

/** The type of a value, or of the elements behind a pointer. */
export type BaseType = (typeof BASE_TYPES)[number];

const BASE_TYPES = [
  "void",
  "boolean",
  "byte",
  "ubyte",
  "short",
  "ushort",
  "int",
  "uint",
  "sizei",
  "float",
  "double",
  "enum",
  "bitfield",
  "texture",
  "list",
  "handle",
  "string",
  "variable",
] as const;

/** One parameter of an entry point. */
export interface Parameter {
  name: string;
  type: BaseType;
  passing: "value" | "in" | "out";
  /** How many elements an input pointer must have, where that is fixed. */
  length?: number;
  /** The parameter that decides how many elements an input pointer must have. */
  lengthFrom?: string;
}

/** An entry point, parsed. */
export interface Prototype {
  name: string;
  parameters: Parameter[];
  result: BaseType;
}

/** Parses one row of an entry-point table. */
export function parsePrototype(name: string, notation: string): Prototype {
  const [parameters, result = "void"] = notation.split("->").map((part) => part.trim());
  return {
    name,
    parameters: parameters ? parameters.split(", ").map((text) => parseParameter(name, text)) : [],
    result: baseType(name, result),
  };
}

function parseParameter(owner: string, text: string): Parameter {
  const match = /^(\w+)(?:(\*)|\[(\w*)\])? (\w+)$/.exec(text);
  if (!match) throw new Error(`${owner}: expected a type and a name, found "${text}"`);
  const [, type, star, length, name] = match;
  const passing = star ? "out" : length === undefined ? "value" : "in";
  const extent = !length ? {} : /^\d+$/.test(length) ? { length: Number(length) } : { lengthFrom: length };
  return { name, type: baseType(owner, type), passing, ...extent };
}

function baseType(owner: string, text: string): BaseType {
  const type = BASE_TYPES.find((known) => known === text);
  if (!type) throw new Error(`${owner}: unknown type "${text}"`);
  return type;
}
