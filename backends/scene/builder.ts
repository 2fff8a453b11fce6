/** Writes scenes with calls that the compiler checks against the entry-point tables. */
import { type CALLS, type EnumName } from "../api/api.ts";
import { bytesOf } from "../api/element_types.ts";
import { encodeBase64 } from "../common/base64.ts";
import type { Argument, Call, DataBlock, DataPointer, Recording, Scene } from "./scene.ts";

/** A number, or an enum's name that stands for one. */
export type Numeric = number | boolean | EnumName;

type ArgumentFor<Type extends string> = Type extends "bitfield" ? number | string
  : Type extends "handle" ? number | string | null
  : Type extends "string" ? string | null
  : Type extends "variable" ? DataPointer
  : Type extends "void[offset]" ? readonly Numeric[] | DataPointer | number | null
  : Type extends `${string}*` ? Recording | DataPointer | readonly number[] | null
  : Type extends `${string}[${string}]` ? readonly Numeric[] | DataPointer | null
  : Numeric;

type ArgumentsFor<List extends string> = List extends `${infer Type} ${string}, ${infer Rest}`
  ? [ArgumentFor<Type>, ...ArgumentsFor<Rest>]
  : List extends `${infer Type} ${string}` ? [ArgumentFor<Type>]
  : [];

type MethodFor<Notation extends string> = Notation extends `${infer List}->${string}`
  ? (...args: [...ArgumentsFor<List>, result?: Recording]) => void
  : (...args: ArgumentsFor<Notation>) => void;

/** One method for each entry point, which appends that call to the scene. */
export type SceneBuilder = { readonly [Name in keyof typeof CALLS]: MethodFor<(typeof CALLS)[Name]> } & {
  /** Adds client memory, and gives a pointer to its start. A typed array is stored as its bytes. */
  data(block: DataBlock | ArrayBufferView, name?: string): DataPointer;
  /** Appends a call whose name is only known at run time. */
  call(name: string, ...args: Argument[]): void;
};

/**
 * Makes a scene from the calls that `write` makes.
 *
 * ```ts
 * import assert from "node:assert/strict";
 *
 * const scene = buildScene([16, 16], (gl) => {
 *   gl.glClearColor(0, 0.5, 1, 1);
 *   gl.glClear("GL_COLOR_BUFFER_BIT");
 *   gl.glGetIntegerv("GL_VIEWPORT", record("viewport", 4));
 * });
 * assert.deepEqual(scene.calls[1], ["glClear", "GL_COLOR_BUFFER_BIT"]);
 * ```
 */
export function buildScene(size: readonly [number, number], write: (gl: SceneBuilder) => void): Scene {
  const scene: Scene = { format: 1, size: [size[0], size[1]], calls: [] };
  const append = (name: string, args: readonly Argument[]): void => {
    const call: Call = [name];
    for (const argument of args) call.push(asJson(argument));
    scene.calls.push(call);
  };
  let blockCount = 0;
  const data = (block: DataBlock | ArrayBufferView, name: string = `block${blockCount}`): DataPointer => {
    const blocks = scene.data ??= {};
    if (!Object.hasOwn(blocks, name)) blockCount++;
    blocks[name] = ArrayBuffer.isView(block) ? { base64: encodeBase64(bytesOf(block)) } : block;
    return { data: name };
  };
  const methods: Record<string, unknown> = {
    data,
    call: (name: string, ...args: Argument[]) => append(name, args),
  };
  write(
    new Proxy(methods, {
      get: (known, name: string) => known[name] ??= (...args: Argument[]) => append(name, args),
    }) as SceneBuilder,
  );
  return scene;
}

/** Asks for a call's result, or for `count` elements behind an output pointer, to be recorded under `label`. */
export function record(label: string, count?: number): Recording {
  return count === undefined ? { returns: label } : { returns: label, count };
}

/** A pointer `bytes` further on. */
export function offsetBy(pointer: DataPointer, bytes: number): DataPointer {
  return { data: pointer.data, offset: (pointer.offset ?? 0) + bytes };
}

/** Keeps an argument the same after a trip through JSON, which has no NaN, infinity or negative zero. */
function asJson(argument: Argument): Argument {
  if (Array.isArray(argument)) return argument.map(asJson) as Argument;
  if (typeof argument !== "number") return argument;
  return Number.isFinite(argument) ? argument + 0 : String(argument);
}
