/** The form of a command, and the means to write a family of typed entry points once. */
import type { NumberArray } from "../../api/element_types.ts";
import { EXTENSION_CALLS } from "../../api/extension_calls.ts";
import { GL_CALLS, propertyLength } from "../../api/gl_calls.ts";
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkRoom, invalidEnum } from "../errors.ts";
import { clamp, fromUnit, normalization, toUnit } from "../numbers.ts";

/** Checks its arguments, throwing what errors.ts offers, and then acts. */
export type Command = (gl: GLContext, ...args: never[]) => unknown;

export type Commands = Readonly<Record<string, Command>>;

const SUFFIXES = Object.entries({
  b: GL.BYTE,
  s: GL.SHORT,
  i: GL.INT,
  f: GL.FLOAT,
  d: GL.DOUBLE,
  ub: GL.UNSIGNED_BYTE,
  us: GL.UNSIGNED_SHORT,
  ui: GL.UNSIGNED_INT,
});

function isEntryPoint(name: string): boolean {
  return name in GL_CALLS || name in EXTENSION_CALLS;
}

/** A command for each entry point that is `stem`, a type suffix and perhaps `v`. */
export function family(stem: string, make: (type: number, isVector: boolean) => Command): Commands {
  const commands: Record<string, Command> = {};
  for (const [suffix, type] of SUFFIXES) {
    if (isEntryPoint(stem + suffix)) commands[stem + suffix] = make(type, false);
    if (isEntryPoint(`${stem}${suffix}v`)) commands[`${stem}${suffix}v`] = make(type, true);
  }
  return commands;
}

/** All the forms of a call such as glColor3ub. `set` gets 0, 0 and 1 for the components that a form lacks. */
export function attributeCommands(
  stem: string,
  integers: "scaled" | "as-is",
  set: (gl: GLContext, x: number, y: number, z: number, w: number) => void,
): Commands {
  const sized = (digit: string): Commands =>
    family(stem + digit, (type, isVector) => {
      const size = Number(digit || 1);
      const { scale, bias } = normalization(integers === "scaled" ? type : GL.FLOAT);
      const scalars = (gl: GLContext, x: number, y: number, z: number, w: number): void =>
        set(
          gl,
          x * scale + bias,
          size > 1 ? y * scale + bias : 0,
          size > 2 ? z * scale + bias : 0,
          size > 3 ? w * scale + bias : 1,
        );
      return isVector ? (gl, v: NumberArray) => scalars(gl, v[0], v[1], v[2], v[3]) : scalars;
    });
  return Object.assign({}, ...["", "1", "2", "3", "4"].map(sized));
}

/** The value given to a property by a call such as glLightfv. */
export interface Property {
  pname: number;
  /** The first of `values`. */
  value: number;
  values: number[];
  /** `values`, with integers scaled to the unit range. */
  color: number[];
}

/** All the forms of a call such as glLight. `subject` is the enum before `pname`, where there is one. */
export function setterCommands(
  stem: string,
  set: (gl: GLContext, property: Property, subject: number) => void,
): Commands {
  return family(stem, (type, isVector) => (gl, ...args: (number | NumberArray)[]) => {
    const pname = args.at(-2) as number;
    const length = propertyLength(pname);
    if (!isVector && length > 1) throw invalidEnum("property with a single value", pname);
    const values = isVector ? [...(args.at(-1) as NumberArray).subarray(0, length)] : [args.at(-1) as number];
    set(
      gl,
      { pname, value: values[0], values, color: values.map((value) => toUnit(type, value)) },
      args[0] as number,
    );
  });
}

/** A query's values. Those marked `unit` span the whole range when they are asked for as integers. */
export type Answer = number | boolean | readonly (number | boolean)[] | { unit: readonly number[] };

/** Converts an answer to the type of `out`, which holds GL_UNSIGNED_BYTE for booleans. */
export function writeAnswer(answer: Answer, type: number, out: NumberArray): void {
  const isUnit = typeof answer === "object" && "unit" in answer;
  const values = (isUnit ? answer.unit : [answer].flat()).map(Number);
  checkRoom("the output", out, values.length);
  values.forEach((value, i) => out[i] = convert(value, type, isUnit));
}

function convert(value: number, type: number, isUnit: boolean): number {
  if (type === GL.UNSIGNED_BYTE) return Number(value !== 0);
  if (type === GL.FLOAT || type === GL.DOUBLE || Number.isNaN(value)) return value;
  const whole = isUnit ? fromUnit(type, value) : Math.round(value);
  return type === GL.INT ? clamp(whole, -(2 ** 31), 2 ** 31 - 1) : whole;
}

/** All the forms of a call such as glGetLight. `get` receives the arguments before the output pointer. */
export function getterCommands(stem: string, get: (gl: GLContext, ...args: number[]) => Answer): Commands {
  return family(stem, (type) => (gl, ...args: (number | NumberArray)[]) => {
    writeAnswer(get(gl, ...args.slice(0, -1) as number[]), type, args.at(-1) as NumberArray);
  });
}
