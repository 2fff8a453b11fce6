/**
 * Scenes are little-endian, and a big-endian driver must find its own order in memory. One block may hold
 * floats beside bytes, so what to swap follows from the call that passes the pointer, not from the block.
 */
import { GL_TYPE_ARRAYS } from "../api/element_types.ts";
import { GL } from "../api/gl_enums.ts";
import type { Prototype } from "../api/prototype.ts";
import type { Passed } from "../scene/arguments.ts";

/** Where the numbers behind a pointer lie. */
export interface Layout {
  /** Bytes in a number. */
  size: number;
  /** The pattern starts again after this many bytes. */
  period: number;
  /** Offset in the period of four bytes that are a colour and keep their order. */
  color?: number;
}

/** Memory that no byte order applies to. */
export const BYTES: Layout = { size: 1, period: 1 };

/** Bytes in a pixel of each packed type that is wider than a byte. */
const PACKED_WIDTHS: ReadonlyMap<number, number> = new Map(
  Object.entries(GL).filter(([name]) => /^UNSIGNED_(SHORT|INT)_\d/.test(name))
    .map(([name, value]) => [value, name.includes("SHORT") ? 2 : 4]),
);

/** The interleaved formats that mix floats with bytes, at their natural stride. */
const MIXED_FORMATS: Readonly<Record<number, Layout | undefined>> = {
  [GL.C4UB_V2F]: { size: 4, period: 12, color: 0 },
  [GL.C4UB_V3F]: { size: 4, period: 16, color: 0 },
  [GL.T2F_C4UB_V3F]: { size: 4, period: 24, color: 8 },
};

/** The layout of a format of glInterleavedArrays, at its natural stride. */
export function interleavedLayout(format: number): Layout {
  return MIXED_FORMATS[format] ?? { size: 4, period: 4 };
}

/** Looks a call's numbers up by their parameters' names. A pointer has none, unless it is an offset. */
export function argumentNamed(
  { parameters }: Prototype,
  args: readonly Passed[],
): (name: string) => number | undefined {
  return (wanted) => {
    const value = args[parameters.findIndex(({ name }) => name === wanted)];
    return typeof value === "number" ? value : undefined;
  };
}

/** The layout behind a `void *`, from the call's other arguments by name. */
export function untypedLayout(call: string, argument: (name: string) => number | undefined): Layout {
  const stride = Math.max(0, argument("stride") ?? 0);
  const type = call === "glInterleavedArrays" ? GL.FLOAT : argument("type") ?? GL.UNSIGNED_BYTE;
  const mixed = call === "glInterleavedArrays" ? MIXED_FORMATS[argument("format") ?? 0] : undefined;
  if (mixed) return { ...mixed, period: stride || mixed.period };
  const size = GL_TYPE_ARRAYS[type]?.BYTES_PER_ELEMENT ?? PACKED_WIDTHS.get(type) ?? 1;
  return { size, period: stride > size && stride % size ? stride : size };
}

/** Reverses each number in place. The first period begins at `start`. */
export function swapBytes(bytes: Uint8Array, { size, period, color }: Layout, start = 0): void {
  if (size === 1) return;
  for (let first = start; first < bytes.length; first += period) {
    const last = Math.min(first + period, bytes.length) - size;
    for (let at = first; at <= last; at += size) {
      if (at - first !== color) reverse(bytes, at, size);
    }
  }
}

/** Reverses one number in place. */
export function reverse(bytes: Uint8Array, at: number, size: number): void {
  for (let low = at, high = at + size - 1; low < high; low++, high--) {
    const byte = bytes[low];
    bytes[low] = bytes[high];
    bytes[high] = byte;
  }
}
