/** Turns a stream into a frame that Dolphin's FIFO player can play. */
import { GX } from "../../api/gx_enums.ts";
import type { GxStream, MemoryBlock } from "../../stream.ts";
import { CommandReader } from "../gpu/command/reader.ts";
import { copyRectangle } from "../gpu/efb_copy.ts";
import * as library from "../library/mod.ts";
import { REGISTERS } from "../registers/all.ts";
import * as bp from "../registers/bp.ts";
import { EFB_HEIGHT, EFB_WIDTH, MAX_DEPTH, MEM1_BYTES, XF_ADDRESS } from "../registers/commands.ts";

/** A stream that starts from any state and ends in a copy to the display. */
export interface Frame extends Pick<GxStream, "fifo" | "memory"> {
  /** RAM that the player may use for the console's ring of commands. */
  ring: { start: number; end: number };
}

/** Adds commands after a stream's own, given RAM that it does not use and the registers that it leaves. */
export type Epilogue = (gx: library.Gx, spareRam: number, registers: Uint32Array) => void;

const MEBIBYTE = 1 << 20;
/** One for the ring, one for the display's copy, and two for an epilogue. */
const SPARE_MEBIBYTES = 4;

/** The player's updates can overtake draws that are still queued. This many idle bytes let those finish. */
const DRAIN_BYTES = 2048;

/** Registers whose write does something, or that Dolphin only wants to see with a real value. */
const ACTIONS = [
  bp.DRAW_DONE,
  bp.TOKEN,
  bp.INTERRUPT_TOKEN,
  bp.COPY,
  bp.PALETTE_LOAD,
  bp.WRITE_MASK,
  ...bp.BOUNDING_BOX,
];

export function toFrame(stream: GxStream, epilogue?: Epilogue): Frame {
  const { updates, registers, spare } = survey(stream);
  const gx = new library.Gx(stream.size);
  powerOn(gx, spare + MEBIBYTE);
  let sent = 0;
  for (const [position, blocks] of updates) {
    gx.fifo.append(stream.fifo.subarray(sent, position));
    sent = position;
    library.GX_DrawDone(gx);
    gx.fifo.reserve(DRAIN_BYTES);
    for (const { address, bytes } of blocks) gx.store(address, bytes);
  }
  gx.fifo.append(stream.fifo.subarray(sent));
  epilogue?.(gx, spare + 2 * MEBIBYTE, registers);
  copyToDisplay(gx, spare + MEBIBYTE);
  return { ...gx.stream(), ring: { start: spare, end: spare + MEBIBYTE / 2 } };
}

/** Finds the command that each update comes before, the final registers, and RAM that nothing writes. */
function survey(
  stream: GxStream,
): { updates: Map<number, MemoryBlock[]>; registers: Uint32Array; spare: number } {
  const updates = new Map<number, MemoryBlock[]>(), used = new Uint8Array(MEM1_BYTES / MEBIBYTE);
  const markUsed = (address: number, bytes: number): unknown =>
    used.fill(1, address / MEBIBYTE, Math.ceil((address + bytes) / MEBIBYTE));
  const reader: CommandReader = new CommandReader({
    draw(): void {},
    memoryUpdate(update): void {
      const { offset } = reader.reporter;
      updates.set(offset, [...updates.get(offset) ?? [], update]);
      markUsed(update.address, update.bytes.length);
    },
    register(index): void {
      if (index !== bp.COPY.index) return;
      const { registers } = reader.state, tileRows = Math.ceil(copyRectangle(registers).height / 4);
      markUsed(
        32 * bp.COPY_ADDRESS.get(registers, "line"),
        32 * bp.COPY_STRIDE.get(registers, "lines") * tileRows,
      );
    },
  });
  reader.run(stream);
  const free = used.join("").lastIndexOf("0".repeat(SPARE_MEBIBYTES));
  return {
    updates,
    registers: reader.state.registers,
    spare: (free < 0 ? used.length - SPARE_MEBIBYTES : free) * MEBIBYTE,
  };
}

/** Makes the state that a stream starts from: a black EFB at the far plane, and every register zero. */
function powerOn(gx: library.Gx, scratch: number): void {
  library.GX_SetPixelFmt(gx, GX.PF_RGB8_Z24, GX.ZC_LINEAR);
  library.GX_SetColorUpdate(gx, GX.TRUE);
  library.GX_SetZMode(gx, GX.TRUE, GX.ALWAYS, GX.TRUE);
  library.GX_SetCopyClear(gx, [0, 0, 0, 0], MAX_DEPTH);
  library.GX_SetTexCopySrc(gx, 0, 0, EFB_WIDTH, EFB_HEIGHT);
  library.GX_SetTexCopyDst(gx, EFB_WIDTH / 2, EFB_HEIGHT / 2, GX.CTF_R4, GX.TRUE);
  library.GX_CopyTex(gx, scratch, GX.TRUE);
  for (let konst = 0; konst < 4; konst++) library.GX_SetTevKColor(gx, konst, [0, 0, 0, 0]);
  gx.shadow.fill(0);
  for (const index of REGISTERS.keys()) if (!ACTIONS.some((action) => action.index === index)) gx.send(index);
  const zero = (address: number, words: number): void => {
    gx.beginXfLoad(address, words);
    gx.fifo.reserve(4 * words);
  };
  for (let address = 0; address < XF_ADDRESS.memoryEnd; address += 16) zero(address, 16);
  zero(XF_ADDRESS.projection, 7);
}

function copyToDisplay(gx: library.Gx, address: number): void {
  const width = Math.min(gx.size[0], EFB_WIDTH), height = Math.min(gx.size[1], EFB_HEIGHT);
  library.GX_SetCopyFilter(gx, GX.FALSE, null, GX.FALSE, null);
  gx.write(bp.COPY_ORIGIN, { x: 0, y: 0 });
  gx.write(bp.COPY_EXTENT, { x: width - 1, y: height - 1 });
  gx.write(bp.COPY_ADDRESS, { line: address / 32 });
  // The display takes two bytes a pixel.
  gx.write(bp.COPY_STRIDE, { lines: Math.ceil(width / 16) });
  gx.write(bp.COPY_Y_SCALE, { rowStep: 256 });
  gx.shadow[bp.COPY.index] = 0;
  gx.write(bp.COPY, { clampTop: 1, clampBottom: 1, toDisplay: 1 });
}
