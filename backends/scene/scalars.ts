/** Turns a scene's numbers, truth values and enum names into the values that C would pass. */
import { ENUMS } from "../api/api.ts";
import type { BaseType } from "../api/prototype.ts";
import { InputError } from "../common/input_error.ts";
import { didYouMean } from "../common/suggest.ts";
import { quote } from "./shape.ts";

/** JSON has no way to write these. */
const NON_FINITE = ["NaN", "Infinity", "-Infinity"];

/** The number that an argument stands for. */
export function scalarValue(argument: unknown): number {
  if (typeof argument === "number") return argument;
  if (typeof argument === "boolean") return Number(argument);
  if (typeof argument !== "string") {
    throw new InputError(`expected a number or a name, found ${quote(argument)}`);
  }
  const known = ENUMS.get(argument);
  if (known !== undefined) return known;
  if (NON_FINITE.includes(argument)) return Number(argument);
  return argument.split("|").reduce((mask, name) => (mask | enumValue(name.trim())) >>> 0, 0);
}

function enumValue(name: string): number {
  const value = ENUMS.get(name);
  if (value !== undefined) return value;
  const hint = name && Number.isFinite(Number(name))
    ? "; write a number without quotes"
    : didYouMean(name, ENUMS.keys()) ||
      (ENUMS.has(`GL_${name.toUpperCase()}`) ? `; did you mean GL_${name.toUpperCase()}?` : "");
  throw new InputError(`unknown enum ${quote(name)}${hint}`);
}

/** Converts a number as C does when it is passed for a parameter of this type. */
export function narrow(type: BaseType, value: number): number {
  switch (type) {
    case "float":
      return Math.fround(value);
    case "double":
      return value;
    case "int":
    case "sizei":
      return value | 0;
    case "short":
      return value << 16 >> 16;
    case "ushort":
      return value & 0xffff;
    case "byte":
      return value << 24 >> 24;
    case "ubyte":
    case "boolean":
      return value & 0xff;
    default:
      return value >>> 0;
  }
}
