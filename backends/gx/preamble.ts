/** Commands that bring a fresh GPU to the state of another, so that a stream can start in the middle of a program. */
import { type GpuState, PALETTE_SLOT_BYTES } from "./gpu/state.ts";
import { LINE_BYTES } from "./library/heap.ts";
import { Gx } from "./library/mod.ts";
import * as bp from "./registers/bp.ts";
import { TEV_BLUE_GREEN, TEV_RED_ALPHA } from "./registers/tev.ts";
import type { MemoryBlock } from "../stream.ts";

/** Writing one of these does something, or sets more than the register holds. */
const NOT_PLAIN_STATE: ReadonlySet<number> = new Set(
  [
    ...[
      bp.COPY,
      bp.DRAW_DONE,
      bp.TOKEN,
      bp.INTERRUPT_TOKEN,
      bp.WRITE_MASK,
      bp.TEXTURE_INVALIDATE,
      bp.PALETTE_LOAD,
    ],
    ...bp.BOUNDING_BOX,
    ...TEV_RED_ALPHA,
    ...TEV_BLUE_GREEN,
  ].map(({ index }) => index),
);
const XF_ROW_WORDS = 4;
/** Palettes are loaded from here, before any draw needs the memory. */
const PALETTE_STAGE = 0xc00000;

/** The EFB's contents are not carried over. */
export function preambleOf(
  state: GpuState,
): { fifo: Uint8Array; memory: MemoryBlock[] } {
  const gx = new Gx([0, 0]);
  const memory = loadPalettes(gx, state);
  loadTevColors(gx, state);
  state.registers.forEach((value, index) => {
    if (value === gx.shadow[index] || NOT_PLAIN_STATE.has(index)) return;
    gx.shadow[index] = value;
    gx.send(index);
  });
  for (let address = 0; address < state.xf.length; address += XF_ROW_WORDS) {
    const row = state.xf.subarray(address, address + XF_ROW_WORDS);
    if (!row.some(Boolean)) continue;
    gx.beginXfLoad(address, row.length);
    for (const word of row) gx.pipe.u32(word);
  }
  return { fifo: gx.fifo.bytes(), memory };
}

function loadPalettes(gx: Gx, state: GpuState): MemoryBlock[] {
  return state.loadedPaletteSlots().map((slot, n) => {
    const address = PALETTE_STAGE + n * PALETTE_SLOT_BYTES;
    gx.write(bp.PALETTE_ADDRESS, { line: address / LINE_BYTES });
    gx.write(bp.PALETTE_LOAD, { slot, lines: PALETTE_SLOT_BYTES / LINE_BYTES });
    return { address, bytes: state.palette(slot, PALETTE_SLOT_BYTES / 2) };
  });
}

/** The four colour registers and the four konst colours are written through the same addresses. */
function loadTevColors(gx: Gx, { tevColors }: GpuState): void {
  for (let color = 0; color < 8; color++) {
    const [red, green, blue, alpha] = tevColors.subarray(4 * color), konst = color >> 2;
    gx.write(TEV_RED_ALPHA[color & 3], { red, alpha, konst });
    gx.write(TEV_BLUE_GREEN[color & 3], { blue, green, konst });
  }
}
