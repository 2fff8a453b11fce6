/** Makes a Draw from the client arrays, and refuses one that would read past their ends. */
import { GL_TYPE_ARRAYS, viewAs } from "../api/element_types.ts";
import { GL } from "../api/gl_enums.ts";
import type { Attribute, Draw } from "./draw.ts";
import { checkOperation, Misuse } from "./errors.ts";
import type { AttributeName, ClientArray, ClientArrays, PointerArgument } from "./state/client.ts";
import type { GLState } from "./state/state.ts";

export const INDEX_TYPES: readonly number[] = [GL.UNSIGNED_BYTE, GL.UNSIGNED_SHORT, GL.UNSIGNED_INT];

function componentCount({ size }: ClientArray): number {
  return size === GL.BGRA ? 4 : size;
}

export function elementBytes(array: ClientArray): number {
  return componentCount(array) * GL_TYPE_ARRAYS[array.type]!.BYTES_PER_ELEMENT;
}

export function strideOf(array: ClientArray): number {
  return array.stride || elementBytes(array);
}

/** The bytes from an array's first element on, wherever they lie. */
export function memoryOf({ pointer, buffer, offset }: ClientArray): Uint8Array | null {
  return buffer ? buffer.bytes.subarray(offset) : pointer;
}

/** The bytes from a draw's first index on, wherever they lie. */
export function indexMemory({ buffers: { elements } }: GLState, pointer: PointerArgument): Uint8Array | null {
  if (!elements) return typeof pointer === "number" ? null : pointer;
  return pointer instanceof Uint8Array ? null : elements.bytes.subarray(pointer ?? 0);
}

function attributeOf(name: AttributeName, array: ClientArray, last: number): Attribute | null {
  if (!array.enabled) return null;
  const bytes = memoryOf(array), { type } = array;
  if (!bytes) throw new Misuse(`the ${name} array is enabled, but its pointer is null`);
  checkOperation(!array.buffer?.mapped, "an array lies in a buffer that is mapped");
  const stride = strideOf(array);
  const held = Math.max(0, Math.floor((bytes.length - elementBytes(array)) / stride) + 1);
  if (last >= held) throw new Misuse(`it reads element ${last} of the ${name} array, which has ${held}`);
  return { size: componentCount(array), bgra: array.size === GL.BGRA, type, stride, bytes };
}

/** The enabled arrays, each checked to hold element `last`. */
export function enabledArrays(arrays: ClientArrays, last: number): Record<AttributeName, Attribute | null> {
  return {
    vertex: attributeOf("vertex", arrays.vertex, last),
    normal: attributeOf("normal", arrays.normal, last),
    color: attributeOf("color", arrays.color, last),
    index: attributeOf("index", arrays.index, last),
    texCoord: attributeOf("texCoord", arrays.texCoord, last),
    edgeFlag: attributeOf("edgeFlag", arrays.edgeFlag, last),
    secondaryColor: attributeOf("secondaryColor", arrays.secondaryColor, last),
    texCoord1: attributeOf("texCoord1", arrays.texCoord1, last),
    texCoord2: attributeOf("texCoord2", arrays.texCoord2, last),
    texCoord3: attributeOf("texCoord3", arrays.texCoord3, last),
  };
}

/** A copy of the indices, or nothing unless there are some and all can be read. */
export function readIndices(
  count: number,
  type: number,
  bytes: Uint8Array | null,
): Uint32Array<ArrayBuffer> | null {
  if (count <= 0 || !bytes || !INDEX_TYPES.includes(type)) return null;
  const indices = viewAs(GL_TYPE_ARRAYS[type]!, bytes, count);
  return indices.length === count ? new Uint32Array(indices) : null;
}

/** The vertex array must be enabled. */
export function rangeDraw(arrays: ClientArrays, mode: number, first: number, count: number): Draw {
  const attributes = enabledArrays(arrays, first + count - 1) as Draw["arrays"];
  return {
    mode,
    source: "arrays",
    arrays: attributes,
    first,
    elements: null,
    vertexCount: count,
    indices: null,
    count,
    materials: null,
  };
}

/** The vertex array must be enabled. `indices` is taken over. */
export function indexedDraw(arrays: ClientArrays, mode: number, indices: Uint32Array): Draw {
  const count = indices.length;
  let low = Infinity, high = 0;
  for (let i = 0; i < count; i++) {
    low = Math.min(low, indices[i]);
    high = Math.max(high, indices[i]);
  }
  const range: Draw = { ...rangeDraw(arrays, mode, low, high - low + 1), source: "elements", count };
  if (range.vertexCount > count) return { ...range, first: 0, elements: indices, vertexCount: count };
  for (let i = 0; i < count; i++) indices[i] -= low;
  return { ...range, indices };
}
