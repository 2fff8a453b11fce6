/** Reads what a driver sent, for checks on its stream. It takes the vertex types that any GLdc has used. */
import type { PvrStream } from "../../../../backends/stream.ts";
import type { Expectation } from "../../../case.ts";
import { streamFactIs, streamHolds } from "../../../expect/mod.ts";
import { HEADER_FIELDS, type HeaderFields, packedColor, VERTEX, VERTEX_EOL } from "./words.ts";

export interface SentHeader extends HeaderFields {
  offset: number;
  /** The last user clip before it. */
  tiles?: number[];
}

export interface SentVertex {
  header: SentHeader;
  offset: number;
  bytes: number;
  flags: number;
  position: number[];
  uv: number[];
  color: number;
}

/** Every vertex of a stream, in order. */
export function sentVertices({ ta }: PvrStream): SentVertex[] {
  const view = new DataView(ta.buffer, ta.byteOffset, ta.length), vertices: SentVertex[] = [];
  let header: SentHeader | undefined, tiles: number[] | undefined;
  for (let offset = 0, bytes = 32; offset + 32 <= ta.length; offset += bytes) {
    const word = (n: number): number => view.getUint32(offset + 4 * n, true);
    const floats = (...words: number[]): number[] => words.map((n) => view.getFloat32(offset + 4 * n, true));
    const type = word(0) >>> 29, isFloat = header?.colorType === 1;
    bytes = type === 7 && isFloat && header?.textured ? 64 : 32;
    if (type === 1) tiles = [4, 5, 6, 7].map(word);
    if (type === 4) header = { ...fieldsOf(word), offset, tiles };
    if (type !== 7 || !header || offset + bytes > ta.length) continue;
    const color = isFloat ? packedColor(bytes === 64 ? floats(9, 10, 11, 8) : floats(5, 6, 7, 4)) : word(6);
    vertices.push({
      header,
      offset,
      bytes,
      flags: word(0),
      position: floats(1, 2, 3),
      uv: floats(4, 5),
      color,
    });
  }
  return vertices;
}

function fieldsOf(word: (n: number) => number): HeaderFields {
  const entries = Object.entries(HEADER_FIELDS).map((
    [name, [n, shift, width]],
  ) => [name, word(n) >>> shift & 2 ** width - 1]);
  return Object.fromEntries(entries);
}

export function hex(word: number): string {
  return `0x${(word >>> 0).toString(16).toUpperCase().padStart(8, "0")}`;
}

/** Each vertex that was sent gives one of these values, in order. A mismatch points at the first that does not. */
export function verticesAre(
  what: string,
  wanted: readonly string[],
  value: (vertex: SentVertex) => string,
): Expectation {
  return streamHolds(what, "pvr", (stream) => {
    const vertices = sentVertices(stream);
    if (vertices.length !== wanted.length) {
      return { expected: `${wanted.length} vertices`, actual: `${vertices.length} vertices` };
    }
    const n = vertices.findIndex((vertex, n) => value(vertex) !== wanted[n]);
    if (n < 0) return undefined;
    const which = `vertex ${n + 1} of ${wanted.length}`;
    return {
      expected: `${which}: ${wanted[n]}`,
      actual: `${which}: ${value(vertices[n])}`,
      offset: vertices[n].offset,
    };
  });
}

/** The vertices form strips of these lengths. */
export function stripsAre(what: string, lengths: readonly number[]): Expectation {
  const names = new Map([[VERTEX, "VERTEX"], [VERTEX_EOL, "VERTEX_EOL, which ends a strip"]]);
  const flags = lengths.flatMap((length) => [...Array(length - 1).fill(VERTEX), VERTEX_EOL]);
  return verticesAre(
    what,
    flags.map((word) => names.get(word)!),
    (vertex) => names.get(vertex.flags) ?? hex(vertex.flags),
  );
}

/** The header of the last vertex that was sent has these fields. */
export function headerIs(what: string, wanted: Partial<SentHeader>): Expectation {
  return streamFactIs(what, "pvr", wanted, (stream) => {
    const header = sentVertices(stream).at(-1)?.header, names = Object.keys(wanted) as (keyof SentHeader)[];
    return {
      value: header && Object.fromEntries(names.map((name) => [name, header[name]])),
      offset: header?.offset,
    };
  });
}

/** The last value written to a register. */
export function registerOf({ registers }: PvrStream, offset: number): number | undefined {
  return registers.findLast(([written]) => written === offset)?.[1];
}

/** VRAM holds these bytes, from `start` bytes into the texture of the last vertex that was sent. */
export function textureBytesAre(what: string, wanted: Uint8Array, start = 0): Expectation {
  return streamHolds(what, "pvr", (stream) => {
    const header = sentVertices(stream).at(-1)?.header;
    if (!header?.textured) return { expected: "a textured polygon", actual: "none", offset: header?.offset };
    const byteAt = (n: number): number => {
      const address = 8 * header.address + start + n;
      const block = stream.vram.findLast((block) =>
        address >= block.address && address < block.address + block.bytes.length
      );
      return block?.bytes[address - block.address] ?? 0;
    };
    const wrong = wanted.findIndex((byte, n) => byte !== byteAt(n));
    if (wrong < 0) return undefined;
    const pair = wrong & ~1;
    const text = (byte: (n: number) => number): string =>
      `the word at byte ${start + pair} of the texture is 0x${
        hex(byte(pair) | byte(pair + 1) << 8).slice(-4)
      }`;
    return { expected: text((n) => wanted[n]), actual: text(byteAt), offset: header.offset };
  });
}

/** The driver's own account: its draws took these paths, and the last one missed the fast path for this reason. */
export function pathsAre(paths: readonly string[], missed?: RegExp): Expectation {
  return {
    what: `the driver takes the path ${paths.join(", then ")}`,
    reads: ["draws"],
    check({ draws: notes = [] }) {
      const draws = notes.filter(({ path }) => path !== undefined);
      const taken = draws.map(({ path }) => path).join(", "), reason = draws.at(-1)?.missed;
      if (taken === paths.join(", ") && (missed ? missed.test(reason ?? "") : reason === undefined)) {
        return undefined;
      }
      return {
        expected: paths.join(", ") + (missed ? `, for a reason that matches ${missed}` : ""),
        actual: (taken || "no draw") + (reason ? `, because ${reason}` : ""),
        offset: draws.at(-1)?.offset,
      };
    },
  };
}
