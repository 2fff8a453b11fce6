/** A stream as text: one line a command, and with each draw its TEV formulas, textures and first vertices. */
import type { DrawNote } from "../../backend.ts";
import type { GxStream } from "../../stream.ts";
import { CommandReader } from "../gpu/command/reader.ts";
import { hex } from "../gpu/faults.ts";
import { Gpu } from "../gpu/gpu.ts";
import { type GpuState, PROJECTION, VIEWPORT } from "../gpu/state.ts";
import { REGISTERS } from "../registers/all.ts";
import { LIGHT, XF_ADDRESS } from "../registers/commands.ts";
import { CP, XF } from "../registers/register.ts";
import { summarize } from "./describe.ts";
import { rows, tuple } from "../../common/abridge.ts";
import { type DecodedDraw, visitDraws } from "./draws.ts";

interface Line {
  offset: number;
  text: string;
}

export function listing(stream: GxStream, notes: readonly DrawNote[] = []): string {
  const calls = notes.map(({ offset, call }) => ({ offset, text: `--- the scene's call ${call}` }));
  const problems = new Gpu(stream.size).run(stream).diagnostics
    .map(({ offset = 0, kind, message }) => ({ offset, text: `!!! ${kind}: ${message}` }));
  const lines = [...calls, ...commandLines(stream), ...problems].sort((a, b) => a.offset - b.offset);
  const heading = `GX stream: ${stream.size.join("x")}, ${stream.fifo.length} bytes. Offsets are in decimal.`;
  return [heading, ...lines.map(({ offset, text }) => `${String(offset).padStart(8)}  ${text}`), ""].join(
    "\n",
  );
}

function commandLines(stream: GxStream): Line[] {
  const lines: Line[] = [], draws: string[][] = [];
  visitDraws(stream, (draw) => draws.push(drawLines(draw, draws.length)));
  let drawn = 0, indent = "";
  const add = (text: string): void =>
    void lines.push({ offset: reader.reporter.offset, text: indent + text });
  const reader: CommandReader = new CommandReader({
    draw: () => draws[drawn++].forEach(add),
    register: (index) => add(registerLine(reader.state.registers, index)),
    xfLoad: (address, words) => xfLines(reader.state, address, words).forEach(add),
    listCall(address, bytes): void {
      add(`call the display list at ${hex(address, 8)}, ${bytes} bytes`);
      indent = "  | ";
    },
    listReturn: () => indent = "",
    vertexCacheInvalidate: () => add("invalidate the vertex cache"),
    memoryUpdate: ({ address, bytes }) => add(`RAM ${hex(address, 8)} takes ${bytes.length} bytes`),
  });
  reader.run(stream);
  return lines;
}

function registerLine(registers: Uint32Array, index: number): string {
  const unit = index >= XF
    ? `XF ${hex(XF_ADDRESS.registers + index - XF, 4)}`
    : `${index >= CP ? "CP" : "BP"} ${hex(index & 255, 2)}`;
  const groups = REGISTERS.get(index)?.map((group) =>
    `${group.name.replace(/,$/, "")}: ${group.entries(registers).map((entry) => entry.join(" ")).join(", ")}`
  );
  return `${unit} = ${hex(registers[index], index >= CP ? 8 : 6)}  ${groups?.join("; ") ?? ""}`.trimEnd();
}

function xfLines(
  { registers, floatRegisters, xf, xfFloats }: GpuState,
  address: number,
  words: number,
): string[] {
  const start = `XF ${hex(address, 4)}`, index = XF + address - XF_ADDRESS.registers;
  if (index === VIEWPORT) {
    return [`${start}  viewport ${tuple(floatRegisters.subarray(index, index + words))}`];
  }
  if (index === PROJECTION) {
    const kind = registers[index + 6] & 1 ? "orthographic" : "perspective";
    return [`${start}  ${kind} projection ${tuple(floatRegisters.subarray(index, index + 6))}`];
  }
  if (index >= XF) return Array.from({ length: words }, (_, i) => registerLine(registers, index + i));
  if (address >= XF_ADDRESS.lights) {
    const light = Math.floor((address - XF_ADDRESS.lights) / LIGHT.words),
      at = XF_ADDRESS.lights + light * LIGHT.words;
    const parts = (["angle", "distance", "position", "direction"] as const)
      .map((part) => `${part} ${tuple(xfFloats.subarray(at + LIGHT[part], at + LIGHT[part] + 3))}`);
    return [`${start}  light ${light}: colour ${hex(xf[at + LIGHT.color], 8)}, ${parts.join(", ")}`];
  }
  const [name, base, width] = address >= XF_ADDRESS.postMatrices
    ? ["post matrix", XF_ADDRESS.postMatrices, 4]
    : address >= XF_ADDRESS.normalMatrices
    ? ["normal matrix", XF_ADDRESS.normalMatrices, 3]
    : ["matrix", XF_ADDRESS.matrices, 4];
  const values = rows(xfFloats.subarray(address, address + words), width, words);
  return [`${start}  ${name} from row ${Math.floor((address - base) / width)}: ${values}`];
}

function drawLines(draw: DecodedDraw, index: number): string[] {
  const details = [
    ...draw.stages.map(({ formula, channel, texture }, i) => {
      const ras = formula.includes("ras") ? [`ras is ${channel}`] : [];
      const tex = texture ? [`tex is texture ${texture.map} at texcoord ${texture.texcoord}`] : [];
      return [`stage ${i}: ${formula}`, [...ras, ...tex].join(", ")].join("    ").trimEnd();
    }),
    ...draw.textures.map(({ map, format, width, height, levels, address }) =>
      `texture ${map}: ${format} ${width}x${height}, ${levels} level${levels > 1 ? "s" : ""} at ${
        hex(address, 8)
      }`
    ),
    ...Object.entries(draw.attributes).map(([name, { input, type, values, width }]) =>
      `${name}, ${input} ${type}: ${rows(values, width)}`
    ),
  ];
  return [`draw ${index}: ${summarize(draw)}`, ...details.map((text) => `    ${text}`)];
}
