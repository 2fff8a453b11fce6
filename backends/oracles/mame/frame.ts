/** One frame as a console's processor would send it: what KallistiOS does around a driver's stream. */
import type { Picture } from "../../backend.ts";
import { TILE_PIXELS } from "../../pvr/format/parameters.ts";
import { FB_W_CTRL, FrameFormat, Register } from "../../pvr/format/registers.ts";
import { Memory } from "../../pvr/gpu/memory.ts";
import type { PvrStream } from "../../stream.ts";
import type { Access } from "./emulator.ts";

const REGISTERS = 0x005f8000;
const TILE_ACCELERATOR = 0x10000000;

/** A console has two views of one VRAM. In MAME they are separate memories. */
const TEXTURE_VIEW = 0x04000000, PLAIN_VIEW = 0x05000000;

/** Where in the plain view the list of tiles and the picture go. */
const REGIONS = 0x300000, FRAME = 0x400000;

/** The registers that the model has no use for. */
const Setup = {
  SOFTRESET: 0x08,
  STARTRENDER: 0x14,
  REGION_BASE: 0x2c,
  FB_R_CTRL: 0x44,
  FB_W_LINESTRIDE: 0x4c,
  FB_W_SOF1: 0x60,
  FPU_PARAM_CFG: 0x7c,
  TA_ISP_BASE: 0x128,
  TA_LIST_INIT: 0x144,
} as const;

/** The registers whose values would otherwise last from one frame to the next. */
const ZEROED = [Register.PARAM_BASE, Register.TEXT_CONTROL, Register.PAL_RAM_CTRL];

const LAST_REGION = 0x80000000, NO_LIST = 0x80000000;

/** More than any background plane takes. */
const BACKGROUND_BYTES = 512;

/** A frame's accesses, and how to read what they bring back. */
export interface MameFrame {
  accesses: Access[];
  bytes: number;
  picture(read: Uint8Array): Picture;
}

function set(register: number, value: number): Access {
  return { write: REGISTERS + register, words: [value] };
}

function regionArray(columns: number, rows: number): number[] {
  return Array.from({ length: columns * rows }, (_, n) => {
    const place = ((n % columns) << 2) | (Math.floor(n / columns) << 8);
    return [n === columns * rows - 1 ? place | LAST_REGION : place, ...Array(5).fill(NO_LIST)];
  }).flat();
}

/** An RGB565 frame is drawn as one, and any other in 32 bits. */
export function toFrame(stream: PvrStream): MameFrame {
  const memory = new Memory(stream), [width, height] = stream.size;
  const is565 = memory.field(Register.FB_W_CTRL, FB_W_CTRL.format) === FrameFormat.RGB565;
  const [columns, rows] = stream.size.map((side) => Math.ceil(side / TILE_PIXELS));
  const pitch = columns * TILE_PIXELS * (is565 ? 2 : 4), parameters = memory.register(Register.PARAM_BASE);
  const wordsAt = (address: number, bytes: number): Uint32Array =>
    new Uint32Array(memory.vram(address, (bytes + 3) & ~3).buffer);
  const blocks = stream.vram.map(({ address, bytes }) => ({
    write: TEXTURE_VIEW + (address & ~3),
    words: wordsAt(address & ~3, bytes.length + (address & 3)),
  }));
  const palette = stream.registers.filter(([register]) => register >= Register.PALETTE_RAM);
  const accesses = [
    set(Setup.SOFTRESET, 3),
    set(Setup.SOFTRESET, 0),
    ...blocks,
    { write: PLAIN_VIEW + parameters, words: wordsAt(parameters, BACKGROUND_BYTES) },
    { write: PLAIN_VIEW + REGIONS, words: regionArray(columns, rows) },
    ...ZEROED.map((register) => set(register, 0)),
    ...stream.registers.map(([register, value]) => set(register, value)),
    set(Setup.REGION_BASE, REGIONS),
    set(Setup.FPU_PARAM_CFG, 0x0027df77),
    set(Setup.FB_W_SOF1, FRAME),
    set(Setup.FB_W_LINESTRIDE, pitch / 8),
    // MAME converts from the format that is written to the one that is shown, so both are set.
    set(Register.FB_W_CTRL, is565 ? 1 : 6),
    set(Setup.FB_R_CTRL, is565 ? 4 : 12),
    set(Setup.TA_ISP_BASE, parameters),
    set(Setup.TA_LIST_INIT, 0x80000000),
    { write64: TILE_ACCELERATOR, words: new Uint32Array(stream.ta.slice().buffer) },
    set(Setup.STARTRENDER, 1),
    { read: PLAIN_VIEW + FRAME, count: pitch * height / 4 },
    ...blocks.map(({ write, words }) => ({ write, words: new Uint32Array(words.length) })),
    ...palette.map(([register]) => set(register, 0)),
  ];
  const picture = (read: Uint8Array): Picture => {
    const pixels = new Uint8Array(3 * width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        pixels.set(
          is565 ? rgb565At(read, y * pitch + 2 * x) : rgb888At(read, y * pitch + 4 * x),
          3 * (y * width + x),
        );
      }
    }
    return { width, height, pixels };
  };
  return { accesses, bytes: pitch * height, picture };
}

function rgb888At(bytes: Uint8Array, at: number): number[] {
  return [bytes[at + 2], bytes[at + 1], bytes[at]];
}

function rgb565At(bytes: Uint8Array, at: number): number[] {
  const word = bytes[at] | (bytes[at + 1] << 8);
  const red = word >> 11, green = (word >> 5) & 63, blue = word & 31;
  return [(red << 3) | (red >> 2), (green << 2) | (green >> 4), (blue << 3) | (blue >> 2)];
}
