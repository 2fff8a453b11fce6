/** Binds OpenGL's entry points to Mesa's, with C signatures derived from the entry-point table. */
import { prototypeOf } from "../../api/api.ts";
import { GL_CALLS } from "../../api/gl_calls.ts";
import type { BaseType, Parameter } from "../../api/prototype.ts";
import type { PointerVariable } from "../../scene/memory.ts";
import type { OsMesa } from "./library.ts";

/** A function of Mesa's. */
export type NativeFunction = (...args: unknown[]) => unknown;

const C_TYPES: Readonly<Record<Exclude<BaseType, "void">, Deno.NativeType>> = {
  boolean: "u8",
  byte: "i8",
  ubyte: "u8",
  short: "i16",
  ushort: "u16",
  int: "i32",
  uint: "u32",
  sizei: "i32",
  float: "f32",
  double: "f64",
  enum: "u32",
  bitfield: "u32",
  texture: "u32",
  list: "u32",
  handle: "u32",
  string: "pointer",
  variable: "pointer",
};

/** The calls after which Mesa goes on using the memory that they were given. */
const KEEPS_POINTER = /^gl(\w+Pointer|InterleavedArrays|SelectBuffer|FeedbackBuffer)$/;

const bound = new Map<string, NativeFunction>();

/** An OpenGL 1.1 function as C sees it. Binding one compiles a stub, so each is bound on first use. */
function nativeFunction(library: OsMesa, name: keyof typeof GL_CALLS): NativeFunction {
  let native = bound.get(name);
  if (!native) {
    const { parameters, result } = prototypeOf(name)!;
    const address = library.OSMesaGetProcAddress(new TextEncoder().encode(`${name}\0`));
    const definition = {
      parameters: parameters.map(cType),
      result: result === "void" ? result : C_TYPES[result],
    };
    const pointer = new Deno.UnsafeFnPointer(address as Deno.PointerObject<never>, definition as never);
    native = (pointer.call as NativeFunction).bind(pointer);
    bound.set(name, native);
  }
  return native;
}

function cType({ type, passing }: Parameter): Deno.NativeType {
  return passing !== "value" || type === "void" ? "buffer" : C_TYPES[type];
}

/** Mesa's functions in the form that the player calls, for the length of one scene. */
export class EntryPoints {
  /** Memory that Mesa points into, held here so that it is not collected. */
  readonly #kept = new Set<ArrayBufferLike>();

  constructor(private readonly library: OsMesa) {}

  /** Nothing for a name that is not OpenGL 1.1's. */
  lookUp(name: string): NativeFunction | undefined {
    if (!Object.hasOwn(GL_CALLS, name)) return undefined;
    const native = nativeFunction(this.library, name as keyof typeof GL_CALLS);
    if (name === "glGetString") return (which) => readString(native(which) as Deno.PointerValue);
    if (name === "glGetPointerv") {
      return (which, variable) => {
        const address = new BigUint64Array(1);
        native(which, address);
        (variable as PointerVariable).value = this.#memoryAt(address[0]);
      };
    }
    if (!KEEPS_POINTER.test(name)) return native;
    return (...args) => {
      const memory = args.at(-1) as ArrayBufferView | null;
      if (memory) this.#kept.add(memory.buffer);
      native(...args);
    };
  }

  #memoryAt(address: bigint): Uint8Array | null {
    for (const buffer of this.#kept) {
      const bytes = new Uint8Array(buffer as ArrayBuffer);
      const offset = Number(address - Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes)));
      if (offset >= 0 && offset < bytes.length) return bytes.subarray(offset);
    }
    return null;
  }
}

function readString(pointer: Deno.PointerValue): string | null {
  return pointer && Deno.UnsafePointerView.getCString(pointer);
}
