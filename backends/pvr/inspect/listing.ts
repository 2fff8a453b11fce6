/** A stream as text: a summary, registers, VRAM, then every parameter, with the driver's notes and the findings in place. */
import type { Diagnostic, DrawNote } from "../../backend.ts";
import type { PvrStream } from "../../stream.ts";
import { hex, read, spell } from "../../common/bit_fields.ts";
import { BLOCK_WORDS, CONTROL, ParameterType, Word } from "../format/parameters.ts";
import { type DecodedStream, decodeStream } from "../gpu/gpu.ts";
import { streamOffset } from "../gpu/ta/header.ts";
import { argbText, counted } from "../../common/abridge.ts";
import { headerLines, memoryLines } from "./words.ts";

const INDENT = " ".repeat(8);

/** Writes the listing. */
export function listing(stream: PvrStream, notes: readonly DrawNote[] = []): string {
  const parameters: [number, Uint32Array][] = [];
  const decoded = decodeStream(stream, (offset, words) => parameters.push([offset, words]));
  const vertices = vertexLines(decoded);
  const notesAt = Map.groupBy(notes, (note) => note.offset);
  const findingsAt = Map.groupBy(decoded.diagnostics, (finding) => finding.offset);
  const lines = [...summaryLines(stream, decoded, notes), "", ...memoryLines(stream), ""];
  for (const [offset, words] of parameters) {
    const [first, ...rest] = parameterLines(words, vertices.get(offset));
    for (const note of notesAt.get(offset) ?? []) lines.push(...noteLines(note));
    lines.push(
      `${hex(offset, 6)}  ${first}`,
      ...[...rest, ...(findingsAt.get(offset) ?? []).map(findingLine)].map((line) => INDENT + line),
    );
    notesAt.delete(offset);
    findingsAt.delete(offset);
  }
  const unplaced = [
    ...[...notesAt.values()].flat().flatMap(noteLines),
    ...[...findingsAt.values()].flat().map(findingLine),
  ];
  return [...lines, ...unplaced, ""].join("\n");
}

function summaryLines(
  stream: PvrStream,
  { draws, diagnostics }: DecodedStream,
  notes: readonly DrawNote[],
): string[] {
  const lists = [...Map.groupBy(draws, ({ list }) => list)].map(([list, draws]) => {
    const vertices = draws.reduce((sum, { first, end }) => sum + (end - first) / BLOCK_WORDS, 0);
    return `${spell(CONTROL.list, list)} list: ${counted(draws.length, "header")}, ${
      counted(vertices, "vertex", "vertices")
    }`;
  });
  const routes = Map.groupBy(notes.filter(({ path }) => path), routeText);
  return [
    `PVR frame of ${stream.size.join("x")}, ${stream.ta.length} bytes to the TA, ${
      counted(diagnostics.length, "finding")
    }`,
    ...lists,
    ...[...routes].map(([route, { length }]) => `${counted(length, "draw")}: ${route}`),
  ];
}

function routeText({ path, missed }: DrawNote): string {
  const name = path === "fast" ? "fast path of the article's GLdc (2020)" : `${path} path`;
  return name + (missed ? `; not the fast path of the article's GLdc (2020), because ${missed}` : "");
}

function noteLines(note: DrawNote): string[] {
  return [
    "",
    `; call ${note.call}${note.path ? `: ${routeText(note)}` : ""}`,
    ...note.detail ? [`; ${note.detail}`] : [],
  ];
}

function findingLine({ kind, message }: Diagnostic): string {
  return `!! ${kind}: ${message}`;
}

function parameterLines(words: Uint32Array, vertices: readonly string[] = ["(not drawn)"]): string[] {
  const type = read(CONTROL.type, words[0]), name = spell(CONTROL.type, type);
  if (type === ParameterType.VERTEX) {
    const label = read(CONTROL.endOfStrip, words[0]) ? "VERTEX_EOL" : "VERTEX    ";
    return vertices.map((vertex) => `${label} ${vertex}`);
  }
  if (type === ParameterType.TILE_CLIP) {
    return [`${name} (${words[4]}, ${words[5]}) to (${words[6]}, ${words[7]})`];
  }
  const isHeader = type === ParameterType.POLYGON || type === ParameterType.SPRITE;
  return isHeader ? [`${name} header`, ...headerLines(words)] : [name];
}

/** The decoded vertices of each parameter, by its byte offset. */
function vertexLines({ draws, vertices: { words, floats } }: DecodedStream): Map<number, string[]> {
  const lines = new Map<number, string[]>();
  for (const { first, end, control } of draws) {
    for (let at = first; at < end; at += BLOCK_WORDS) {
      const number = (word: number, decimals: number, width: number): string =>
        floats[at + word].toFixed(decimals).padStart(width);
      let line = `x ${number(Word.X, 3, 9)}  y ${number(Word.Y, 3, 9)}  z ${
        floats[at + Word.Z].toPrecision(8).padEnd(12)
      }`;
      if (control.textured) line += `  u ${number(Word.U, 5, 8)}  v ${number(Word.V, 5, 8)}`;
      line += `  ${argbText(words[at + Word.COLOR])}`;
      if (control.textured && control.offsetColor) line += `  offset ${hex(words[at + Word.OFFSET_COLOR])}`;
      const offset = streamOffset(words[at]);
      lines.set(offset, [...lines.get(offset) ?? [], line]);
    }
  }
  return lines;
}
