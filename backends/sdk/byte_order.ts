/**
 * Scenes are little-endian, and a big-endian driver must find its own order in memory. One block may hold
 * floats beside bytes, so what to swap follows from the call that passes the pointer, not from the block.
 */
import { GL_TYPE_ARRAYS } from "../api/element_types.ts";
import { GL } from "../api/gl_enums.ts";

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

const PACKED_SHORTS: readonly number[] = Object.entries(GL)
  .filter(([name]) => name.startsWith("UNSIGNED_SHORT_")).map(([, value]) => value);

/** The interleaved formats that mix floats with bytes, at their natural stride. */
const MIXED_FORMATS: Readonly<Record<number, Layout | undefined>> = {
  [GL.C4UB_V2F]: { size: 4, period: 12, color: 0 },
  [GL.C4UB_V3F]: { size: 4, period: 16, color: 0 },
  [GL.T2F_C4UB_V3F]: { size: 4, period: 24, color: 8 },
};

/** The layout behind a `void *`, from the call's other arguments by name. */
export function untypedLayout(call: string, argument: (name: string) => number | undefined): Layout {
  const stride = Math.max(0, argument("stride") ?? 0);
  const type = call === "glInterleavedArrays" ? GL.FLOAT : argument("type") ?? GL.UNSIGNED_BYTE;
  const mixed = call === "glInterleavedArrays" ? MIXED_FORMATS[argument("format") ?? 0] : undefined;
  if (mixed) return { ...mixed, period: stride || mixed.period };
  const size = GL_TYPE_ARRAYS[type]?.BYTES_PER_ELEMENT ?? (PACKED_SHORTS.includes(type) ? 2 : 1);
  return { size, period: stride > size && stride % size ? stride : size };
}

/** Reverses each number in place. The first period begins at `start`. */
export function swapBytes(bytes: Uint8Array, { size, period, color }: Layout, start = 0): void {
  if (size === 1) return;
  for (let first = start; first < bytes.length; first += period) {
    const last = Math.min(first + period, bytes.length) - size;
    for (let at = first; at <= last; at += size) {
      if (at - first === color) continue;
      for (let low = at, high = at + size - 1; low < high; low++, high--) {
        const byte = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = byte;
      }
    }
  }
}
