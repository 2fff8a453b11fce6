/** Converts the arguments of a scene's calls to numbers and typed arrays, and records what comes back. */
import {
  bytesOf,
  GL_TYPE_ARRAYS,
  type NumberArray,
  type NumberArrayType,
  POINTER_ARRAYS,
  viewAs,
} from "../api/element_types.ts";
import { propertyLength } from "../api/gl_calls.ts";
import type { BaseType, ObjectKind, Parameter, Prototype } from "../api/prototype.ts";
import type { Value } from "../backend.ts";
import { InputError } from "../common/input_error.ts";
import { MAX_RECORDED_ELEMENTS } from "./limits.ts";
import { type ClientMemory, NOWHERE, type PointerVariable } from "./memory.ts";
import { ObjectNames } from "./names.ts";
import { narrow, scalarValue } from "./scalars.ts";
import { isRecord, quote } from "./shape.ts";

/** What a function receives for one argument. */
export type Passed = number | string | null | NumberArray | PointerVariable;

/** Room behind a typed output pointer, whatever is recorded: OpenGL's longest answer is an evaluator map. */
const OUTPUT_ELEMENTS = 4096;

export class ArgumentConverter {
  readonly names = new ObjectNames();
  readonly returns: Record<string, Value> = {};
  /** What is left to do once the call being converted has returned. */
  readonly afterCall: (() => void)[] = [];

  constructor(readonly memory: ClientMemory) {}

  /** `earlier` holds the arguments converted so far, which can decide a pointer's length and type. */
  convert(prototype: Prototype, parameter: Parameter, argument: unknown, earlier: readonly Passed[]): Passed {
    const { type, passing, names } = parameter;
    if (type === "string") {
      if (typeof argument === "string" || argument === null) return argument;
      throw new InputError(`expected text, found ${quote(argument)}`);
    }
    if (type === "variable") {
      return passing === "out" ? this.#pointerOutput(argument) : this.#variable(argument);
    }
    if (passing === "value") return this.#scalar(type, argument, names);
    if (passing === "out") return this.#output(type, argument, earlier, names);
    const offset = parameter.mayBeOffset ? bufferOffset(argument) : undefined;
    if (offset !== undefined) return offset || null;
    const earlierValue = (name: string): number =>
      earlier[prototype.parameters.findIndex((other) => other.name === name)] as number;
    const { length, lengthFrom } = parameter;
    const needed = lengthFrom === "pname"
      ? propertyLength(earlierValue(lengthFrom))
      : lengthFrom
      ? Math.max(0, earlierValue(lengthFrom))
      : length;
    // A list behind `void *` has no type in the prototype, so it takes the one that the call names.
    if (type === "void" && Array.isArray(argument)) {
      return bytesOf(this.#list("double", GL_TYPE_ARRAYS[earlierValue("type")] ?? Uint8Array, argument));
    }
    return this.#input(type, argument, needed, names);
  }

  /** Stores a return value, or what an output pointer received, under the scene's label. */
  record(label: string, type: BaseType, value: unknown): void {
    const plain = (item: unknown): number | string | null => {
      if (typeof item === "string" || item === null) return item;
      if (item === undefined) return null;
      return Number.isFinite(Number(item)) ? Number(item) + 0 : String(item);
    };
    const recorded = type === "variable"
      ? this.#lend(label, value)
      : type === "handle"
      ? this.names.bindHandle(label, Number(value ?? 0))
      : Array.isArray(value) || ArrayBuffer.isView(value)
      ? Array.from(value as ArrayLike<unknown>, plain)
      : plain(value);
    // Plain assignment would lose the label `__proto__`.
    Object.defineProperty(this.returns, label, {
      value: recorded,
      enumerable: true,
      configurable: true,
      writable: true,
    });
  }

  /** Makes the label stand for the memory that a call lent, and gives the pointer as it is recorded. */
  #lend(label: string, memory: unknown): string | null {
    const isLent = ArrayBuffer.isView(memory);
    this.memory.rebind(label, isLent ? bytesOf(memory) : NOWHERE);
    return isLent ? `${label}+0` : null;
  }

  #scalar(type: BaseType, argument: unknown, names?: ObjectKind): number {
    if (type === "handle") {
      return typeof argument === "string" ? this.names.handle(argument) : scalarValue(argument ?? 0);
    }
    const value = narrow(type, scalarValue(argument));
    return names ? this.names.object(names, value) : type === "list" ? this.names.list(value) : value;
  }

  #list(type: BaseType, Type: NumberArrayType, items: readonly unknown[], names?: ObjectKind): NumberArray {
    const array = new Type(items.length);
    for (let i = 0; i < items.length; i++) array[i] = this.#scalar(type, items[i], names);
    return array;
  }

  #input(
    type: keyof typeof POINTER_ARRAYS,
    argument: unknown,
    needed: number | undefined,
    names: ObjectKind | undefined,
  ): NumberArray | null {
    const Type = POINTER_ARRAYS[type];
    let array: NumberArray | null = null;
    if (Array.isArray(argument)) array = this.#list(type, Type, argument, names);
    else if (isRecord(argument)) {
      const bytes = this.memory.resolve(argument);
      array = bytes === NOWHERE ? bytes : viewAs(Type, bytes, needed);
      if (names) array = this.#list(type, Type, [...array], names);
    } else if (argument !== null) {
      throw new InputError(`expected a list, { "data": NAME } or null, found ${quote(argument)}`);
    }
    if (needed !== undefined && (array?.length ?? 0) < needed) {
      throw new InputError(
        `expected ${needed} value${needed === 1 ? "" : "s"}, found ${array ? array.length : "null"}`,
      );
    }
    return array ?? (needed === undefined ? null : new Type(0));
  }

  #output(
    type: keyof typeof POINTER_ARRAYS,
    argument: unknown,
    earlier: readonly Passed[],
    names: ObjectKind | undefined,
  ): NumberArray | null {
    const Type = POINTER_ARRAYS[type];
    if (isRecord(argument) && !("returns" in argument)) {
      const bytes = this.memory.resolve(argument);
      if (bytes === NOWHERE) return bytes;
      if (bytes.byteOffset % Type.BYTES_PER_ELEMENT === 0) return viewAs(Type, bytes);
      throw new InputError(`expected an offset that is a multiple of ${Type.BYTES_PER_ELEMENT}`);
    }
    if (argument === null && type === "void") return null;
    if (argument !== null && typeof argument !== "object") {
      throw new InputError(
        `expected { "returns": LABEL }, { "data": NAME } or null, found ${quote(argument)}`,
      );
    }
    const recording = isRecord(argument) ? readRecording(argument) : undefined;
    const count = recording?.count ?? (argument as unknown[] | null)?.length ?? 0;
    const output = new Type(type === "void" ? count : Math.max(count, OUTPUT_ELEMENTS));
    if (recording) {
      this.afterCall.push(() =>
        this.record(recording.label, type, type === "handle" ? output[0] : output.subarray(0, count))
      );
    } else if (names && Array.isArray(argument)) {
      const generated = Math.max(0, earlier[0] as number);
      if (count < generated) throw new InputError(`expected ${generated} names, found ${count}`);
      const sceneNames = argument.slice(0, generated).map(scalarValue);
      this.afterCall.push(() =>
        sceneNames.forEach((sceneName, i) => this.names.bindObject(names, sceneName, output[i]))
      );
    }
    return output;
  }

  #variable(argument: unknown): PointerVariable {
    if (!isRecord(argument)) throw new InputError(`expected { "data": NAME }, found ${quote(argument)}`);
    const before = this.memory.resolve(argument);
    const variable: PointerVariable = { value: before };
    this.afterCall.push(() => {
      if (variable.value !== before) {
        this.memory.rebind(argument.data as string, variable.value ?? new Uint8Array());
      }
    });
    return variable;
  }

  #pointerOutput(argument: unknown): PointerVariable {
    const variable: PointerVariable = { value: null };
    if (argument !== null) {
      const { label } = readRecording(argument);
      this.afterCall.push(() =>
        this.record(label, "string", variable.offset || this.memory.describe(variable.value))
      );
    }
    return variable;
  }
}

/** The offset that a number or `{ "offset": N }` stands for. Nothing for any other pointer. */
function bufferOffset(argument: unknown): number | undefined {
  const isOffsetAlone = isRecord(argument) && Object.keys(argument).join() === "offset";
  if (!isOffsetAlone && typeof argument !== "number") return undefined;
  const offset = isOffsetAlone ? argument.offset : argument;
  if (typeof offset === "number" && Number.isInteger(offset) && offset >= 0 && offset < 2 ** 31) {
    return offset;
  }
  throw new InputError(`expected an offset into a buffer object, in whole bytes, found ${quote(offset)}`);
}

/** Checks a `{ "returns": LABEL }` argument. */
export function readRecording(argument: unknown): { label: string; count: number } {
  const { returns, count = 1 } = isRecord(argument) ? argument : { returns: undefined };
  if (typeof returns !== "string" && typeof returns !== "number") {
    throw new InputError(`expected { "returns": LABEL }, found ${quote(argument)}`);
  }
  if (typeof count !== "number" || !Number.isInteger(count) || count < 0 || count > MAX_RECORDED_ELEMENTS) {
    throw new InputError(
      `expected a "count" from 0 to the limit of ${MAX_RECORDED_ELEMENTS}, found ${quote(count)}`,
    );
  }
  return { label: String(returns), count };
}
