/** Everything that commands set and draws read. It starts all zero. */
import { LINE_BYTES, PALETTE_ADDRESS, PALETTE_LOAD, WRITE_MASK } from "../registers/bp.ts";
import { XF_ADDRESS } from "../registers/commands.ts";
import { CP, REGISTER_COUNT, XF } from "../registers/register.ts";
import { TEV_BLUE_GREEN, TEV_RED_ALPHA } from "../registers/tev.ts";
import { hex, StreamFault } from "./faults.ts";
import type { Memory } from "./ram.ts";

const ALL_BITS = 0xffffff;
export const PALETTE_SLOT_BYTES = 512;
const FIRST_TEV_COLOR = TEV_RED_ALPHA[0].index;

/** The number of K0 among the TEV's eight colours. */
export const FIRST_KONST = 4;

/** Where the viewport's and the projection's floats lie among the registers. */
export const VIEWPORT = XF + XF_ADDRESS.viewport - XF_ADDRESS.registers;
export const PROJECTION = XF + XF_ADDRESS.projection - XF_ADDRESS.registers;

export class GpuState {
  readonly registers = new Uint32Array(REGISTER_COUNT);
  readonly floatRegisters = new Float32Array(this.registers.buffer);
  /** Matrices and lights. */
  readonly xf = new Uint32Array(XF_ADDRESS.memoryEnd);
  readonly xfFloats = new Float32Array(this.xf.buffer);
  /** Red, green, blue and alpha of PREV, REG0, REG1 and REG2, then of K0 to K3. */
  readonly tevColors = new Int16Array(32);
  /** Each counts the changes to one unit, so that what was worked out from it can be kept until the next. */
  readonly versions = { cp: 0, xf: 0, bp: 0, palettes: 0 };
  /** The palettes' half of texture memory, by slot. */
  readonly #paletteSlots = new Map<number, Uint8Array>();
  #writeMask = ALL_BITS;

  constructor(readonly ram: Memory) {}

  writeCp(address: number, value: number): void {
    if (this.#change(CP + address, value)) this.versions.cp++;
  }

  writeXf(address: number, value: number): void {
    if (address < XF_ADDRESS.memoryEnd) this.xf[address] = value;
    else if (address < XF_ADDRESS.registers || address >= XF_ADDRESS.registersEnd) {
      throw new StreamFault(`the transform unit has nothing at ${hex(address, 4)}`);
    } else if (this.#change(XF + address - XF_ADDRESS.registers, value)) this.versions.xf++;
  }

  writeBp(index: number, value: number): void {
    const masked = (this.registers[index] & ~this.#writeMask) | (value & this.#writeMask);
    this.#writeMask = index === WRITE_MASK.index ? value : ALL_BITS;
    if (this.#change(index, masked)) this.versions.bp++;
    if (index === PALETTE_LOAD.index) this.#loadPalette();
    if (index >= FIRST_TEV_COLOR && index < FIRST_TEV_COLOR + 8) this.#latchTevColor(index - FIRST_TEV_COLOR);
  }

  loadedPaletteSlots(): number[] {
    return [...this.#paletteSlots.keys()];
  }

  /** The bytes of a palette. What was never loaded is zero. */
  palette(slot: number, entries: number): Uint8Array {
    const bytes = new Uint8Array(2 * entries);
    for (let at = 0; at < bytes.length; at += PALETTE_SLOT_BYTES) {
      const part = this.#paletteSlots.get(slot + at / PALETTE_SLOT_BYTES);
      if (part) bytes.set(part.subarray(0, bytes.length - at), at);
    }
    return bytes;
  }

  #change(index: number, value: number): boolean {
    const before = this.registers[index];
    this.registers[index] = value;
    return before !== value;
  }

  /** A colour has two registers: red and alpha at the even address, blue and green at the odd one. */
  #latchTevColor(address: number): void {
    const id = address >> 1;
    const red = (isKonst: number): number => 4 * (isKonst ? FIRST_KONST + id : id);
    if (address & 1) {
      const { blue, green, konst } = TEV_BLUE_GREEN[id].read(this.registers);
      this.tevColors[red(konst) + 1] = green;
      this.tevColors[red(konst) + 2] = blue;
    } else {
      const fields = TEV_RED_ALPHA[id].read(this.registers);
      this.tevColors[red(fields.konst)] = fields.red;
      this.tevColors[red(fields.konst) + 3] = fields.alpha;
    }
  }

  #loadPalette(): void {
    const { slot, lines } = PALETTE_LOAD.read(this.registers);
    const address = LINE_BYTES * PALETTE_ADDRESS.get(this.registers, "line");
    const source = this.ram.read(address, LINE_BYTES * lines, "a palette");
    for (let at = 0; at < source.length; at += PALETTE_SLOT_BYTES) {
      const part = this.palette(slot + at / PALETTE_SLOT_BYTES, PALETTE_SLOT_BYTES / 2);
      part.set(source.subarray(at, at + PALETTE_SLOT_BYTES));
      this.#paletteSlots.set(slot + at / PALETTE_SLOT_BYTES, part);
    }
    this.versions.palettes++;
    this.versions.bp++;
  }
}
