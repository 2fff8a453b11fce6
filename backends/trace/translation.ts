/** Turns a traced call into calls that a scene can hold, where that is possible. */
import { prototypeOf } from "../api/api.ts";
import { EXTENSION_CALLS } from "../api/extension_calls.ts";
import { GL_CALLS, propertyLength } from "../api/gl_calls.ts";
import { GL } from "../api/gl_enums.ts";
import type { Parameter } from "../api/prototype.ts";
import type { TraceCall, TraceValue } from "./file/parser.ts";
import type { GlArgument, GlCall } from "./gl_call.ts";
import { windowPosition } from "./state/raster_position.ts";

/** Nothing where the call cannot be kept, and no calls where it has no bearing on the picture. */
type Translation = (call: TraceCall) => readonly GlCall[] | undefined;

const VENDOR_SUFFIX = /(ARB|EXT|OES|SGIS|SGIX|SGI|APPLE|ATI|NV|MESA|INGR|KHR)$/;

/** Calls that ask, wait, label or give advice. */
const HARMLESS = new RegExp(
  "^gl(Get|Is|Are|Check|ReadPixels|Flush|Finish|Prioritize|(Unl|L)ockArrays|Invalidate|Discard|Debug|" +
    "(Push|Pop)(Debug)?Group|ObjectLabel|StringMarker|InsertEventMarker|UnmapBuffer|.*(Fence|Sync|Quer[yi]))",
);

/** Calls that do nothing but turn a later feature off, when their last argument is 0. */
const HARMLESS_WITH_ZERO = /^gl(UseProgram(Object)?|Bind(Program|VertexArray|Sampler))$/;

/** Memory that glMapBuffer lent. The trace shows what was written there as a memcpy. */
interface Mapping {
  address: number;
  offset: number;
}

export class Translator {
  readonly #translations = new Map<string, Translation>();
  /** By the buffer's target. */
  readonly #mappings = new Map<number, Mapping>();

  /** The calls that stand for a traced one. Nothing if it cannot be kept. */
  translate(call: TraceCall): readonly GlCall[] | undefined {
    let translation = this.#translations.get(call.name);
    if (!translation) this.#translations.set(call.name, translation = this.#translationOf(call.name));
    return translation(call);
  }

  #translationOf(spelling: string): Translation {
    const name = spelling.replace(VENDOR_SUFFIX, "");
    if (HARMLESS.test(name)) return () => [];
    if (HARMLESS_WITH_ZERO.test(name)) return ({ args }) => args.at(-1) ? undefined : [];
    if (name.startsWith("glWindowPos")) {
      return ({ args }) => windowPosition((args.flat() as TraceValue[]).map(Number));
    }
    if (name === "glMapBuffer" || name === "glMapBufferRange") return (call) => this.#map(call);
    if (name === "memcpy") return (call) => this.#write(call);
    if (name === "glMultiDrawArrays") return ({ args }) => severalDraws("glDrawArrays", args, [1, 2]);
    if (name === "glMultiDrawElements") return ({ args }) => severalDraws("glDrawElements", args, [1, 3]);
    if (name === "glTexStorage2D") return ({ args }) => emptyLevels(args.map(Number));
    if (!Object.hasOwn(GL_CALLS, name) && !Object.hasOwn(EXTENSION_CALLS, name)) return () => undefined;
    const { parameters } = prototypeOf(name)!;
    // EXT_vertex_array's functions have a count before the pointer.
    const hasCount = spelling.endsWith("PointerEXT") && Object.hasOwn(GL_CALLS, name);
    return ({ args }) => {
      const call = converted(name, parameters, hasCount ? args.toSpliced(-2, 1) : args);
      return call && [call];
    };
  }

  #map({ args, result }: TraceCall): GlCall[] {
    const offset = args.length > 2 ? Number(args[1]) : 0;
    this.#mappings.set(Number(args[0]), { address: Number(result), offset });
    return [];
  }

  #write({ args: [destination, bytes] }: TraceCall): GlCall[] | undefined {
    const [nearest] = [...this.#mappings].reverse().filter(([, { address }]) =>
      address <= Number(destination)
    )
      .sort((a, b) => b[1].address - a[1].address);
    if (!nearest || !(bytes instanceof Uint8Array)) return undefined;
    const [target, { address, offset }] = nearest;
    return [["glBufferSubData", target, offset + Number(destination) - address, bytes.length, bytes]];
  }
}

/** `lists` are the places of the arguments that have a value for each draw. */
function severalDraws(name: string, args: TraceValue[], lists: number[]): GlCall[] | undefined {
  if (!lists.every((at) => Array.isArray(args[at]))) return undefined;
  const draws = (args[lists[0]] as TraceValue[]).map((_, i) => {
    const own = args.slice(0, -1).map((value, at) => lists.includes(at) ? (value as TraceValue[])[i] : value);
    return converted(name, prototypeOf(name)!.parameters, own);
  });
  return draws.every((draw) => draw !== undefined) ? draws : undefined;
}

function emptyLevels([target, levels, format, width, height]: number[]): GlCall[] {
  const count = Math.min(levels, Math.log2(Math.max(width, height, 1)) + 1);
  return Array.from({ length: count }, (_, level): GlCall => {
    const sides = [width, height].map((side) => Math.max(1, side >> level));
    return ["glTexImage2D", target, level, format, ...sides, 0, GL.RGBA, GL.UNSIGNED_BYTE, null];
  });
}

function converted(name: string, parameters: Parameter[], args: TraceValue[]): GlCall | undefined {
  const call: [string, ...GlArgument[]] = [name];
  for (let i = 0; i < parameters.length; i++) {
    const parameter = parameters[i];
    const argument = parameter.passing === "value"
      ? scalar(args[i])
      : pointer(parameter, args[i], parameters, args);
    if (argument === undefined) return undefined;
    call.push(argument);
  }
  return call;
}

function scalar(value: TraceValue): number | undefined {
  return typeof value === "number" ? value : undefined;
}

function pointer(
  { type, passing, names, mayBeOffset, length, lengthFrom }: Parameter,
  value: TraceValue,
  parameters: Parameter[],
  args: TraceValue[],
): GlArgument | undefined {
  // What selection and feedback write is of no use to a picture, but they need room for it.
  if (passing === "out" && !names) {
    return new Uint8Array(4 * Math.min(Math.max(Number(args[0]) || 0, 0), 2 ** 20));
  }
  const given = lengthFrom && Number(args[parameters.findIndex(({ name }) => name === lengthFrom)]);
  const needed = lengthFrom === "pname" ? propertyLength(given as number) : given || length;
  if (Array.isArray(value)) {
    const isWhole = value.length >= (needed ?? 0) && value.every((item) => typeof item === "number");
    return isWhole && type !== "void" ? value : undefined;
  }
  if (needed !== undefined || names) return undefined;
  if (value === null || value instanceof Uint8Array) return value;
  // Any other address is one that the tracer did not follow.
  return mayBeOffset && typeof value === "number" && value >= 0 && value < 2 ** 31 ? value : undefined;
}
