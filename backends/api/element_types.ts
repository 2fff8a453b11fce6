/** The typed array behind each way of naming an element type: a scene's, a prototype's and OpenGL's. */
import { GL } from "./gl_enums.ts";
import type { BaseType } from "./prototype.ts";

/** How the numbers of a block of client memory are stored, little-endian. */
export type ElementType = "u8" | "i8" | "u16" | "i16" | "u32" | "i32" | "f32" | "f64";

/** Client memory, seen as numbers of one type. */
export type NumberArray =
  | Uint8Array
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

/** The constructor of one of those. */
export interface NumberArrayType {
  new (source: number | ArrayLike<number>): NumberArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
}

export const ELEMENT_ARRAYS: Readonly<Record<ElementType, NumberArrayType>> = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f32: Float32Array,
  f64: Float64Array,
};

/** What a pointer parameter of each type is passed as. */
export const POINTER_ARRAYS: Readonly<Record<Exclude<BaseType, "string" | "variable">, NumberArrayType>> = {
  void: Uint8Array,
  boolean: Uint8Array,
  byte: Int8Array,
  ubyte: Uint8Array,
  short: Int16Array,
  ushort: Uint16Array,
  int: Int32Array,
  sizei: Int32Array,
  uint: Uint32Array,
  enum: Uint32Array,
  bitfield: Uint32Array,
  texture: Uint32Array,
  list: Uint32Array,
  handle: Uint32Array,
  float: Float32Array,
  double: Float64Array,
};

/** By the value of a `type` argument. */
export const GL_TYPE_ARRAYS: Readonly<Record<number, NumberArrayType | undefined>> = {
  [GL.BYTE]: Int8Array,
  [GL.UNSIGNED_BYTE]: Uint8Array,
  [GL.SHORT]: Int16Array,
  [GL.UNSIGNED_SHORT]: Uint16Array,
  [GL.INT]: Int32Array,
  [GL.UNSIGNED_INT]: Uint32Array,
  [GL.FLOAT]: Float32Array,
  [GL.DOUBLE]: Float64Array,
};

/** The bytes behind a typed array. */
export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** Sees up to `limit` elements in `bytes`: in place where they are aligned for it, and in a copy otherwise. */
export function viewAs(Type: NumberArrayType, bytes: Uint8Array, limit: number = Infinity): NumberArray {
  const size = Type.BYTES_PER_ELEMENT;
  const length = Math.min(limit, Math.floor(bytes.length / size));
  const aligned = bytes.byteOffset % size === 0 ? bytes : bytes.slice(0, length * size);
  return new Type(aligned.buffer, aligned.byteOffset, length);
}

/** The first `count` list offsets that glCallLists finds in `bytes`, or nothing for a type it does not take. */
export function listOffsets(count: number, type: number, bytes: Uint8Array): number[] | undefined {
  if (type >= GL["2_BYTES"] && type <= GL["4_BYTES"]) {
    const width = type - GL["2_BYTES"] + 2;
    return Array.from(
      { length: Math.min(count, Math.floor(bytes.length / width)) },
      (_, i) => bytes.subarray(i * width, (i + 1) * width).reduce((sum, byte) => sum * 256 + byte, 0),
    );
  }
  const Type = type === GL.DOUBLE ? undefined : GL_TYPE_ARRAYS[type];
  return Type && Array.from(viewAs(Type, bytes, count), Math.trunc);
}
