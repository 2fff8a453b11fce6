/** Plays a scene by calling plain functions, whoever implements them. */
import { CALL_NAMES, prototypeOf, spellingsOf } from "../api/api.ts";
import { ELEMENT_ARRAYS, viewAs } from "../api/element_types.ts";
import type { Prototype } from "../api/prototype.ts";
import type { Value } from "../backend.ts";
import { InputError } from "../common/input_error.ts";
import { didYouMean } from "../common/suggest.ts";
import { ArgumentConverter, type Passed, readRecording } from "./arguments.ts";
import { ClientMemory, NOWHERE } from "./memory.ts";
import { scalarValue } from "./scalars.ts";
import type { ElementType, Scene } from "./scene.ts";
import { checkSceneShape, isRecord, quote } from "./shape.ts";

/**
 * An entry point. Scalars, booleans and handles arrive as numbers. A pointer arrives as null or as a typed
 * array of its type (bytes for `void *`) that runs to the end of its block. An offset into a buffer object
 * arrives as a number, or as null if it is 0. glMapBuffer returns the buffer's bytes.
 */
export type SceneFunction = (...args: never[]) => unknown;

/** Entry points by name: a table, or a look-up. Any one spelling of a function's name will do. */
export type SceneFunctions =
  | Readonly<Record<string, SceneFunction | undefined>>
  | ((name: string) => SceneFunction | undefined);

export function findFunction(functions: SceneFunctions, name: string): SceneFunction | undefined {
  return typeof functions === "function" ? functions(name) : functions[name];
}

/** What playing gave, apart from the picture. */
export interface Playback {
  /** By the scene's labels. */
  returns: Record<string, Value>;
  /** Functions that were called and are not there. Those calls were passed over. */
  missingFunctions: string[];
}

/** Where the player keeps the index of the call being played, for diagnostics to quote. */
export interface CallCursor {
  /** Counted from 0. */
  call: number;
}

interface EntryPoint {
  prototype: Prototype;
  implementation: ((...args: Passed[]) => unknown) | undefined;
}

/** Plays every call. Throws an InputError that names the call and the argument if one is malformed. */
export function playScene(
  scene: Scene,
  functions: SceneFunctions,
  cursor: CallCursor = { call: 0 },
): Playback {
  checkSceneShape(scene);
  if (scene.program) return { returns: {}, missingFunctions: [`the program ${scene.program.name}`] };
  const player = new Player(scene, functions);
  // The end of a scene ends its last frame, so a swap in that place must not start another.
  const last = scene.calls.at(-1);
  const endsInSwap = Array.isArray(last) && last.length === 1 && last[0] === "swapBuffers";
  const count = scene.calls.length - (endsInSwap ? 1 : 0);
  for (let index = 0; index < count; index++) {
    cursor.call = index;
    player.play(scene.calls[index], index);
  }
  return player.playback();
}

/** Throws an InputError unless `value` is a scene that can be played. */
export function checkScene(value: unknown): asserts value is Scene {
  playScene(value as Scene, {});
}

class Player {
  readonly #converter: ArgumentConverter;
  readonly #functions: SceneFunctions;
  readonly #entryPoints = new Map<string, EntryPoint>();
  /** The parameter being converted, for an error to name. */
  #parameter: number | undefined;

  constructor(scene: Scene, functions: SceneFunctions) {
    this.#converter = new ArgumentConverter(new ClientMemory(scene.data));
    this.#functions = functions;
  }

  playback(): Playback {
    const missing = [...this.#entryPoints].filter(([, entry]) => !entry.implementation);
    return { returns: this.#converter.returns, missingFunctions: missing.map(([name]) => name) };
  }

  play(call: unknown, index: number): void {
    let entry: EntryPoint | undefined;
    try {
      if (!Array.isArray(call) || typeof call[0] !== "string") {
        throw new InputError(`expected a list that starts with a function's name, found ${quote(call)}`);
      }
      entry = this.#entryPoints.get(call[0]) ?? this.#lookUp(call[0]);
      this.#invoke(entry, call);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const at = this.#parameter;
      const argument = at === undefined
        ? ""
        : `, argument ${at + 1} (${entry?.prototype.parameters[at].name})`;
      throw new InputError(
        `call ${index}${entry ? ` (${entry.prototype.name})` : ""}${argument}: ${error.message}`,
      );
    }
  }

  #lookUp(name: string): EntryPoint {
    const prototype = prototypeOf(name);
    if (!prototype) throw new InputError(`unknown function ${quote(name)}${didYouMean(name, CALL_NAMES)}`);
    let implementation = this.#builtIn(name);
    for (const spelling of spellingsOf(name)) implementation ??= findFunction(this.#functions, spelling);
    const entry = { prototype, implementation: implementation as EntryPoint["implementation"] };
    this.#entryPoints.set(name, entry);
    return entry;
  }

  #invoke({ prototype, implementation }: EntryPoint, call: readonly unknown[]): void {
    const { name, parameters } = prototype;
    const converter = this.#converter;
    const recording = call.length === parameters.length + 1 ? undefined : trailingRecording(prototype, call);
    let passed: Passed[] = [];
    for (let i = 0; i < parameters.length; i++) {
      this.#parameter = i;
      passed.push(converter.convert(prototype, parameters[i], call[i + 1], passed));
    }
    this.#parameter = undefined;
    if (name === "glListBase") converter.names.sceneListBase = scalarValue(call[1]);
    if (name === "glCallLists") {
      passed = converter.names.callListsArguments(...passed as [number, number, Uint8Array | null]);
    }
    const result = implementation?.(...passed);
    if (recording) {
      const { label } = readRecording(recording);
      if (prototype.result === "list" && typeof recording.returns === "number") {
        converter.names.bindLists(recording.returns, Number(result ?? 0), passed[0] as number);
      } else converter.record(label, prototype.result, result);
    }
    if (converter.afterCall.length > 0) { for (const finish of converter.afterCall.splice(0)) finish(); }
  }

  /** The calls that stand for the program's own use of its memory. */
  #builtIn(name: string): SceneFunction | undefined {
    if (name === "memcpy") return copyMemory;
    if (name === "record") return readMemory;
  }
}

function trailingRecording(
  { parameters, result }: Prototype,
  call: readonly unknown[],
): Record<string, unknown> {
  const last = call.at(-1);
  if (result !== "void" && call.length === parameters.length + 2 && isRecord(last)) return last;
  const names = parameters.length ? ` (${parameters.map(({ name }) => name).join(", ")})` : "";
  throw new InputError(
    `expected ${parameters.length} argument${parameters.length === 1 ? "" : "s"}${names}, found ${
      call.length - 1
    }`,
  );
}

function copyMemory(destination: Uint8Array | null, source: Uint8Array | null, bytes: number): void {
  if (destination === NOWHERE || source === NOWHERE) return;
  const room = Math.min(destination?.length ?? 0, source?.length ?? 0);
  if (bytes < 0 || bytes > room) throw new InputError(`cannot copy ${bytes} bytes where there are ${room}`);
  if (source) destination?.set(source.subarray(0, bytes));
}

function readMemory(source: Uint8Array | null, type: string, count: number): ArrayLike<number> | null {
  if (!Object.hasOwn(ELEMENT_ARRAYS, type)) {
    throw new InputError(`expected one of ${Object.keys(ELEMENT_ARRAYS).join(", ")}, found ${quote(type)}`);
  }
  if (source === NOWHERE) return null;
  const values = viewAs(ELEMENT_ARRAYS[type as ElementType], source ?? new Uint8Array(), Math.max(0, count));
  if (values.length !== count) {
    throw new InputError(`cannot record ${count} values where there are ${values.length}`);
  }
  return values;
}
