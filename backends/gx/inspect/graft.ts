/** Puts another stream's state into a stream, by commands just before one of its draws. */
import { type Graft, type GxStream, placesOf } from "../../stream.ts";
import { OPCODE, XF_ADDRESS } from "../registers/commands.ts";
import { CP, XF } from "../registers/register.ts";
import { decodeDraws } from "./draws.ts";

/** A draw within a display list gets the commands before the call of that list. */
export function graft(stream: GxStream, index: number, grafts: readonly Graft[]): GxStream {
  const { offset, registers } = decodeDraws(stream)[index];
  const commands: number[] = [], updates: GxStream["memory"] = [];
  for (const { space, at, words = [], mask = ~0, bytes } of grafts.flatMap(placesOf)) {
    if (bytes) updates.push({ position: offset, address: at, bytes });
    for (const [n, word] of words.entries()) {
      if (space === "transform") commands.push(...loadXf(at + n, word));
      else {
        registers[at + n] = (registers[at + n] & ~mask) | (word & mask);
        commands.push(...loadRegister(at + n, registers[at + n]));
      }
    }
  }
  const fifo = new Uint8Array(stream.fifo.length + commands.length);
  fifo.set(stream.fifo.subarray(0, offset));
  fifo.set(commands, offset);
  fifo.set(stream.fifo.subarray(offset), offset + commands.length);
  const earlier = stream.memory.filter(({ position }) => position <= offset);
  const later = stream.memory.slice(earlier.length)
    .map((update) => ({ ...update, position: update.position + commands.length }));
  return { ...stream, fifo, memory: [...earlier, ...updates, ...later] };
}

/** Big-endian. */
function bytesOf(word: number): number[] {
  return [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff);
}

/** The upper half of the first word is one less than the count, so 0. */
function loadXf(address: number, word: number): number[] {
  return [OPCODE.loadXf, ...bytesOf(address), ...bytesOf(word)];
}

function loadRegister(index: number, word: number): number[] {
  if (index >= XF) return loadXf(XF_ADDRESS.registers + index - XF, word);
  if (index >= CP) return [OPCODE.loadCp, index - CP, ...bytesOf(word)];
  return [OPCODE.loadBp, index, ...bytesOf(word).slice(1)];
}
