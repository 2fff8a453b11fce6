/** A stream as text: registers, VRAM, then every parameter, with the driver's notes and the findings in place. */
import type { DrawNote } from "../../backend.ts";
import type { PvrStream } from "../../stream.ts";
import { hex, type Layout, read, spell } from "../format/bit_fields.ts";
import { BLOCK_WORDS, CONTROL, ISP, ParameterType, TEXTURE, TSP, Word } from "../format/parameters.ts";
import { FOG_ENTRIES, PALETTE_ENTRIES, Register } from "../format/registers.ts";
import { type DecodedStream, decodeStream } from "../gpu/gpu.ts";
import { streamOffset } from "../gpu/ta/header.ts";
import { argbText, rounded } from "./digests.ts";

const INDENT = " ".repeat(8);

/** Writes the listing. */
export function listing(stream: PvrStream, notes: readonly DrawNote[] = []): string {
  const parameters: [number, Uint32Array][] = [];
  const decoded = decodeStream(stream, (offset, words) => parameters.push([offset, words]));
  const vertices = vertexLines(decoded);
  const notesAt = Map.groupBy(notes, (note) => note.offset);
  const findingsAt = Map.groupBy(decoded.diagnostics, (finding) => finding.offset);
  const lines = [
    `PVR frame of ${stream.size.join("x")}, ${stream.ta.length} bytes to the TA`,
    "",
    ...memoryLines(stream),
    "",
  ];
  for (const [offset, words] of parameters) {
    lines.push(...(notesAt.get(offset) ?? []).map(noteLine));
    const [first, ...rest] = parameterLines(words, vertices.get(offset));
    lines.push(`${hex(offset, 6)}  ${first}`, ...rest.map((line) => INDENT + line));
    lines.push(
      ...(findingsAt.get(offset) ?? []).map(({ kind, message }) => `${INDENT}!! ${kind}: ${message}`),
    );
    findingsAt.delete(offset);
  }
  for (const { kind, message } of [...findingsAt.values()].flat()) lines.push(`!! ${kind}: ${message}`);
  return lines.join("\n") + "\n";
}

function noteLine({ call, path, missed }: DrawNote): string {
  return `\n; call ${call}${path ? `: ${path} path` : ""}${
    missed ? `; not the fast path, because ${missed}` : ""
  }`;
}

function memoryLines({ registers, vram }: PvrStream): string[] {
  return [
    ...registers.map(([offset, value]) =>
      `register ${hex(offset, 4)} = ${hex(value)}  ${registerName(offset)}`
    ),
    ...vram.map(({ address, bytes }) => `VRAM ${hex(address, 6)}  ${bytes.length} bytes`),
  ];
}

function registerName(offset: number): string {
  const tables = [["FOG_TABLE", FOG_ENTRIES], ["PALETTE_RAM", PALETTE_ENTRIES]] as const;
  for (const [name, entries] of tables) {
    const entry = (offset - Register[name]) / 4;
    if (entry >= 0 && entry < entries) return `${name}[${entry}]`;
  }
  return Object.entries(Register).find(([, known]) => known === offset)?.[0] ?? "(not modelled)";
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
  if (type !== ParameterType.POLYGON && type !== ParameterType.SPRITE) return [name];
  const lines = [
    `${name} header`,
    wordLine(CONTROL, words[0]),
    wordLine(ISP, words[1]),
    wordLine(TSP, words[2]),
  ];
  return read(CONTROL.textured, words[0]) ? [...lines, wordLine(TEXTURE, words[3])] : lines;
}

/** Fields that are plainly off are left out, which keeps a header to a few lines. */
function wordLine(layout: Layout, word: number): string {
  const fields = Object.values(layout)
    .filter((field) => field !== CONTROL.type && (read(field, word) !== 0 || spell(field, 0) !== "off"))
    .map((field) => `${field.label} ${spell(field, read(field, word))}`);
  return `${hex(word)}  ${fields.join(", ")}`;
}

/** The decoded vertices of each parameter, by its byte offset. */
function vertexLines({ draws, vertices: { words, floats } }: DecodedStream): Map<number, string[]> {
  const lines = new Map<number, string[]>();
  for (const { first, end, control } of draws) {
    for (let at = first; at < end; at += BLOCK_WORDS) {
      const number = (word: number, decimals: number): string => rounded(floats[at + word], decimals);
      let line = `x ${number(Word.X, 3)} y ${number(Word.Y, 3)} z ${number(Word.Z, 8)}`;
      if (control.textured) line += `  u ${number(Word.U, 5)} v ${number(Word.V, 5)}`;
      line += `  ${argbText(words[at + Word.COLOR])}`;
      if (control.textured && control.offsetColor) line += `  offset ${hex(words[at + Word.OFFSET_COLOR])}`;
      const offset = streamOffset(words[at]);
      lines.set(offset, [...lines.get(offset) ?? [], line]);
    }
  }
  return lines;
}
