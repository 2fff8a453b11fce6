/** Writes a scene as a C function, for a bug report. */
import { prototypeOf } from "../../backends/api/api.ts";
import type { BaseType, Parameter } from "../../backends/api/prototype.ts";
import { decodeBase64 } from "../../backends/common/base64.ts";
import type { Argument, Call, DataBlock, Scene } from "../../backends/scene/scene.ts";
import { isRecord } from "../../backends/scene/shape.ts";
import { argumentOf, recordingOf } from "./calls.ts";

const ELEMENT_TYPES: Readonly<Record<string, string>> = {
  u8: "GLubyte",
  i8: "GLbyte",
  u16: "GLushort",
  i16: "GLshort",
  u32: "GLuint",
  i32: "GLint",
  f32: "GLfloat",
  f64: "GLdouble",
};

/** The types whose name in C is not "GL" and their own. */
const OTHER_TYPES: Partial<Record<BaseType, string>> = {
  void: "GLubyte",
  texture: "GLuint",
  list: "GLuint",
  handle: "unsigned long",
  string: "const GLubyte *",
  variable: "void *",
};

const NON_FINITE: Readonly<Record<string, string | undefined>> = {
  "NaN": "NAN",
  "Infinity": "INFINITY",
  "-Infinity": "-INFINITY",
};

/** Names that cannot be a variable's: numbers, OpenGL's own, and those of C's words that a scene might use. */
const TAKEN = /^(\d|GL|gl[A-Z]|(char|short|int|long|float|double|signed|unsigned|default|case|show)$)/;

const NUMBERS_IN_A_LINE = 16;
/** A longer block is cut short, since nobody pastes a real texture. */
const MOST_NUMBERS = 2048;
/** Room for the longest answer of a query, which is a matrix. */
const LEAST_ROOM = 16;

/** A function `show` that makes the scene's calls, with the data that they need. */
export function sceneAsC(scene: Scene): string {
  const writer = new Writer();
  const blocks = Object.entries(scene.data ?? {}).map(([name, block]) => blockAsC(name, block));
  const body = scene.calls.flatMap((call) => writer.statementsOf(call)).map((line) => `    ${line}`);
  const head = `/* On a fresh context with a frame of ${scene.size.join("x")} pixels. */`;
  return [...blocks, head, "void show(void)", "{", ...body, "}", ""].join("\n");
}

function identifierOf(name: string | number): string {
  return String(name).replace(/\W+/g, "_").replace(TAKEN, "value_$&");
}

function typeOf(type: BaseType): string {
  return OTHER_TYPES[type] ?? `GL${type}`;
}

function blockAsC(name: string, block: DataBlock): string {
  const [[kind, contents]] = Object.entries(block);
  const all = typeof contents === "string" ? [...decodeBase64(contents)] : contents;
  const lines = [];
  for (let at = 0; at < Math.min(all.length, MOST_NUMBERS); at += NUMBERS_IN_A_LINE) {
    lines.push(`    ${all.slice(at, at + NUMBERS_IN_A_LINE).map(scalarAsC).join(", ")},`);
  }
  if (all.length > MOST_NUMBERS) {
    lines.push(`    /* The other ${all.length - MOST_NUMBERS} are in the scene's file. */`);
  }
  const declaration = `static ${ELEMENT_TYPES[kind] ?? "GLubyte"} ${identifierOf(name)}[${all.length}]`;
  return [`${declaration} = {`, ...lines, "};", ""].join("\n");
}

function scalarAsC(value: unknown): string {
  if (typeof value === "boolean") return value ? "GL_TRUE" : "GL_FALSE";
  if (typeof value === "number") {
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(9)));
  }
  return NON_FINITE[String(value)] ?? String(value).replaceAll("|", " | ");
}

/** Keeps track of the variables that earlier calls have declared. */
class Writer {
  readonly #declared = new Set<string>();
  /** The C expression for each generated name, by its kind and the scene's number for it. */
  readonly #generated = new Map<string, string>();

  statementsOf(call: Call): string[] {
    const [name, ...args] = call, { parameters, result } = prototypeOf(name)!;
    if (name === "swapBuffers") return ["/* Swap the buffers. */"];
    if (name === "record") {
      return [`/* Look at ${args[2]} values at ${this.#argument(call, parameters[0], args[0], [])}. */`];
    }
    const before: string[] = [];
    const passed = parameters.map((parameter, i) => this.#argument(call, parameter, args[i], before));
    const recording = args.length > parameters.length ? recordingOf(call) : undefined;
    const statement = `${name}(${passed.join(", ")});`;
    if (!recording) return [...before, statement];
    const variable = this.#fresh(identifierOf(recording.returns));
    if (result === "list" && typeof recording.returns === "number") {
      for (let n = 0; n < Number(args[0]); n++) {
        this.#generated.set(`list ${recording.returns + n}`, n ? `${variable} + ${n}` : variable);
      }
    }
    return [...before, `${typeOf(result)} ${variable} = ${statement}`];
  }

  /** Declarations that the argument needs are added to `before`. */
  #argument(call: Call, parameter: Parameter, argument: Argument, before: string[]): string {
    const { type, passing, names = type } = parameter;
    // A null in the place of an answer only says that the scene does not keep it.
    if (argument === null && (passing !== "out" || type === "void")) return type === "handle" ? "0" : "NULL";
    if (type === "string") return JSON.stringify(argument);
    if (type === "handle" && typeof argument === "string") return identifierOf(argument);
    if (isRecord(argument) && "data" in argument) {
      const block = identifierOf(String(argument.data));
      return argument.offset ? `(void *)((char *)${block} + ${argument.offset})` : `(void *)${block}`;
    }
    if (passing === "out") {
      const asked = isRecord(argument) ? recordingOf(call) : undefined;
      const given: readonly unknown[] = Array.isArray(argument) ? argument : [];
      const variable = this.#fresh(identifierOf(asked?.returns ?? `${names}s`));
      before.push(
        `${typeOf(type)} ${variable}[${given.length || Math.max(asked?.count ?? 0, LEAST_ROOM)}] = {0};`,
      );
      given.forEach((each, n) => this.#generated.set(`${names} ${each}`, `${variable}[${n}]`));
      return variable;
    }
    const scalar = (value: unknown): string => this.#generated.get(`${names} ${value}`) ?? scalarAsC(value);
    if (Array.isArray(argument)) {
      const named = String(argumentOf(call, "type") ?? "").replace(
        /^GL_(UNSIGNED_)?/,
        (_, unsigned) => unsigned ? "GLu" : "GL",
      );
      const element = type === "void" && /^GLu?[A-Z]+$/.test(named)
        ? `GL${named.slice(2).toLowerCase()}`
        : typeOf(type);
      return `(${element}[]){${argument.map(scalar).join(", ") || 0}}`;
    }
    if (passing === "in") {
      return `(void *)${isRecord(argument) ? (argument as { offset?: number }).offset ?? 0 : argument}`;
    }
    return scalar(argument);
  }

  #fresh(wanted: string): string {
    let name = wanted;
    for (let n = 2; this.#declared.has(name); n++) name = `${wanted}_${n}`;
    this.#declared.add(name);
    return name;
  }
}
