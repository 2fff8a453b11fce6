/** Binds OpenGL's entry points to Mesa's, with C signatures derived from the entry-point table. */
import { prototypeOf } from "../../api/api.ts";
import { EXTENSION_CALLS } from "../../api/extension_calls.ts";
import { GL_CALLS } from "../../api/gl_calls.ts";
import { GL } from "../../api/gl_enums.ts";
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

/** An OpenGL function as C sees it. Binding one compiles a stub, so each is bound on first use. */
function nativeFunction(library: OsMesa, name: string): NativeFunction {
  let native = bound.get(name);
  if (!native) {
    const { parameters, result } = prototypeOf(name)!;
    const address = library.OSMesaGetProcAddress(new TextEncoder().encode(`${name}\0`));
    const definition = {
      parameters: parameters.map(cType),
      result: result === "void" ? result : C_TYPES[result],
    };
    const pointer = new Deno.UnsafeFnPointer(address as Deno.PointerObject<never>, definition as never);
    const call = (pointer.call as NativeFunction).bind(pointer);
    const takesOffset = parameters.at(-1)?.mayBeOffset;
    native = takesOffset ? (...args) => call(...args.with(-1, addressOf(args.at(-1)))) : call;
    bound.set(name, native);
  }
  return native;
}

/** C passes an offset into a buffer object as if it were an address. */
function addressOf(pointer: unknown): Deno.PointerValue {
  if (typeof pointer === "number") return Deno.UnsafePointer.create(BigInt(pointer));
  return pointer ? Deno.UnsafePointer.of(pointer as Uint8Array<ArrayBuffer>) : null;
}

function cType({ type, passing, mayBeOffset, pointerSized }: Parameter): Deno.NativeType {
  if (mayBeOffset) return "pointer";
  if (pointerSized) return "isize";
  return passing !== "value" || type === "void" ? "buffer" : C_TYPES[type];
}

/** Mesa's functions in the form that the player calls, for the length of one scene. */
export class EntryPoints {
  /** Memory that Mesa points into, held here so that it is not collected. */
  readonly #kept = new Set<ArrayBufferLike>();
  readonly #library: OsMesa;

  constructor(library: OsMesa) {
    this.#library = library;
  }

  /** Nothing for a port's own function. The player finds an extension's under its bare name. */
  lookUp(name: string): NativeFunction | undefined {
    if (name === "swapBuffers") return this.lookUp("glFinish");
    if (!Object.hasOwn(GL_CALLS, name) && !Object.hasOwn(EXTENSION_CALLS, name)) return undefined;
    const native = nativeFunction(this.#library, name);
    if (name.startsWith("glGetString")) return (...args) => readString(native(...args) as Deno.PointerValue);
    if (name === "glMapBuffer") {
      return (target, access) => this.#mapped(target, native(target, access) as Deno.PointerValue);
    }
    if (name.endsWith("Pointerv")) {
      return (...args) => {
        const address = new BigUint64Array(1), variable = args.at(-1) as PointerVariable;
        native(...args.with(-1, address));
        variable.value = this.#memoryAt(address[0]);
        if (!variable.value) variable.offset = Number(address[0]);
      };
    }
    if (!KEEPS_POINTER.test(name)) return native;
    return (...args) => {
      const memory = args.at(-1);
      if (ArrayBuffer.isView(memory)) this.#kept.add(memory.buffer);
      native(...args);
    };
  }

  #mapped(target: unknown, pointer: Deno.PointerValue): Uint8Array | null {
    if (!pointer) return null;
    const size = new Int32Array(1);
    this.lookUp("glGetBufferParameteriv")!(target, GL.BUFFER_SIZE, size);
    const memory = Deno.UnsafePointerView.getArrayBuffer(pointer, size[0]);
    this.#kept.add(memory);
    return new Uint8Array(memory);
  }

  #memoryAt(address: bigint): Uint8Array | null {
    // A buffer object that is mapped again may get the same address, so the latest memory counts.
    for (const buffer of [...this.#kept].reverse()) {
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
