/** Gathers what a driver gave the PVR into the stream of its last frame. */
import { Buffer } from "node:buffer";
import { bytesOf } from "../../api/element_types.ts";
import type { Diagnostic } from "../../backend.ts";
import { flatBackground } from "../../pvr/format/background.ts";
import { hex, wordToFloat } from "../../common/bit_fields.ts";
import { BLOCK_BYTES } from "../../pvr/format/parameters.ts";
import { Register } from "../../pvr/format/registers.ts";
import type { MemoryBlock, PvrStream } from "../../stream.ts";
import type { Capture } from "../kit.ts";
import { FIRST_KIT_RECORD } from "../wire.ts";

/** What the kit's C sends. */
export const PvrRecord = {
  /** A scene begins. */
  SCENE: FIRST_KIT_RECORD,
  /** Bytes for the tile accelerator. */
  TA: FIRST_KIT_RECORD + 1,
  /** The open list was closed. */
  LIST_END: FIRST_KIT_RECORD + 2,
  /** The background's colour. */
  BACKGROUND: FIRST_KIT_RECORD + 3,
  /** Where the next `VRAM` record belongs. */
  VRAM_ADDRESS: FIRST_KIT_RECORD + 4,
  /** A run of pages that the driver has touched. */
  VRAM: FIRST_KIT_RECORD + 5,
  /** The scene is finished. The payload is the whole register file. */
  RENDER: FIRST_KIT_RECORD + 6,
  /** An offset that is past the registers. */
  STRAY_REGISTER: FIRST_KIT_RECORD + 7,
} as const;

const NO_FRAME: Diagnostic = {
  kind: "stream",
  message: "the driver never finished a scene: name the function that ends a frame with --swap",
};

/** The PVR kit's end of the records. */
export class PvrCapture implements Capture {
  readonly #size: [number, number];
  #ta: Uint8Array[] = [];
  #listIsEmpty = true;
  #vram: MemoryBlock[] = [];
  #vramAddress = 0;
  #background = 0;
  #strayOffset: number | undefined;
  #frame: PvrStream | undefined;

  constructor(size: [number, number]) {
    this.#size = size;
  }

  receive(kind: number, payload: DataView): void {
    if (kind === PvrRecord.TA) this.#send(bytesOf(payload).slice());
    else if (kind === PvrRecord.LIST_END) this.#endList();
    else if (kind === PvrRecord.SCENE) this.#ta = [];
    else if (kind === PvrRecord.BACKGROUND) this.#background = payload.getUint32(0, true);
    else if (kind === PvrRecord.VRAM_ADDRESS) this.#vramAddress = payload.getUint32(0, true);
    else if (kind === PvrRecord.VRAM) this.#addVram(bytesOf(payload));
    else if (kind === PvrRecord.RENDER) this.#render(payload);
    else if (kind === PvrRecord.STRAY_REGISTER) this.#strayOffset = payload.getUint32(0, true);
  }

  finish(): { stream: PvrStream; notes: Diagnostic[] } {
    const notes = this.#frame ? [] : [NO_FRAME];
    if (this.#strayOffset !== undefined) {
      const message = `the driver used register offset 0x${
        hex(this.#strayOffset)
      }, which is past the last register`;
      notes.push({ kind: "note", message });
    }
    const stream = this.#frame ??
      { port: "pvr", size: this.#size, ta: new Uint8Array(), ...flatBackground(0, 0) };
    return { stream, notes };
  }

  #send(bytes: Uint8Array): void {
    this.#ta.push(bytes);
    this.#listIsEmpty = false;
  }

  /** The tile accelerator learns of a list from its first header, so an empty one has no end to mark. */
  #endList(): void {
    if (!this.#listIsEmpty) this.#ta.push(new Uint8Array(BLOCK_BYTES));
    this.#listIsEmpty = true;
  }

  #addVram(pages: Uint8Array): void {
    const start = pages.findIndex((byte) => byte !== 0);
    const end = pages.findLastIndex((byte) => byte !== 0) + 1;
    if (start >= 0) this.#vram.push({ address: this.#vramAddress + start, bytes: pages.slice(start, end) });
  }

  #render(registerFile: DataView): void {
    const background = flatBackground(
      this.#background,
      wordToFloat(registerFile.getUint32(Register.ISP_BACKGND_D, true)),
    );
    const registers: [number, number][] = [];
    for (let offset = 0; offset < registerFile.byteLength; offset += 4) {
      const value = registerFile.getUint32(offset, true);
      // These two do not start at zero in the GPU model.
      if (value || offset === Register.FB_W_CTRL || offset === Register.FOG_CLAMP_MAX) {
        registers.push([offset, value]);
      }
    }
    this.#frame = {
      port: "pvr",
      size: this.#size,
      ta: new Uint8Array(Buffer.concat(this.#ta)),
      vram: [...background.vram, ...this.#vram.splice(0)],
      registers: [...registers, ...background.registers],
    };
  }
}
