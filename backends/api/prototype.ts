/**
 * The notation that describes each entry point once: `"enum cap -> boolean"`.
 *
 * A parameter is a type and a name. `float[4]` points to four floats that are read, `float[n]` to as many
 * as the parameter `n` says (for `pname`, as many as that property has), `float[]` to as many as the callee
 * works out, and `float*` to floats that are written. Beside C's scalars there are:
 *
 * - `texture`, `list`, `buffer`, `framebuffer` and `renderbuffer`: object names, which the player maps from
 *   the scene's to the implementation's;
 * - `intptr`: an integer as wide as a pointer;
 * - `void[offset]`: a pointer that is an offset in bytes while a buffer object is bound;
 * - `handle`: a number that an earlier call returned, which the scene knows by its `returns` label;
 * - `string`: text, or the name of a structure that the caller owns, passed as it is;
 * - `variable`: a pointer that the callee may point elsewhere, C's `void **`. As a result it is memory
 *   that the callee lends to the caller.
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

/** The objects whose names come from a call such as glGenTextures. */
export type ObjectKind = (typeof OBJECT_KINDS)[number];

const OBJECT_KINDS = ["texture", "buffer", "framebuffer", "renderbuffer"] as const;

/** The words of the notation that a console's C passes as another type. */
const PASSED_AS: Readonly<Record<string, BaseType | undefined>> = {
  buffer: "uint",
  framebuffer: "uint",
  renderbuffer: "uint",
  intptr: "int",
};

/** One parameter of an entry point. */
export interface Parameter {
  name: string;
  type: BaseType;
  passing: "value" | "in" | "out";
  /** How many elements an input pointer must have, where that is fixed. */
  length?: number;
  /** The parameter that decides how many elements an input pointer must have. */
  lengthFrom?: string;
  /** What the value, or each element, is the name of. */
  names?: ObjectKind;
  /** The pointer may be an offset into a buffer object, which is passed as a number. */
  mayBeOffset?: boolean;
  /** The integer has 64 bits on a 64-bit machine. */
  pointerSized?: boolean;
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
  const parameter: Parameter = { name, type: PASSED_AS[type] ?? baseType(owner, type), passing };
  if (length === "offset") parameter.mayBeOffset = true;
  else if (/^\d+$/.test(length)) parameter.length = Number(length);
  else if (length) parameter.lengthFrom = length;
  if (type === "intptr") parameter.pointerSized = true;
  const names = OBJECT_KINDS.find((kind) => kind === type);
  return names ? { ...parameter, names } : parameter;
}

function baseType(owner: string, text: string): BaseType {
  const type = BASE_TYPES.find((known) => known === text);
  if (!type) throw new Error(`${owner}: unknown type "${text}"`);
  return type;
}
