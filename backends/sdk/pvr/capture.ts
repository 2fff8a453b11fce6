/** Gathers what a driver gave the PVR into the stream of its last frame. */
import { Buffer } from "node:buffer";
import { bytesOf } from "../../api/element_types.ts";
import type { Diagnostic } from "../../backend.ts";
import { flatBackground } from "../../pvr/format/background.ts";
import { wordToFloat } from "../../common/bit_fields.ts";
import { BLOCK_BYTES } from "../../pvr/format/parameters.ts";
import { Register } from "../../pvr/format/registers.ts";
import { drawStream } from "../../pvr/gpu/gpu.ts";
import type { MemoryBlock, PvrStream } from "../../stream.ts";
import type { Capture, DriverMemory } from "../kit.ts";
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
  /** An address, and a run of pages there that the driver has touched. */
  VRAM: FIRST_KIT_RECORD + 4,
  /** An address, and the whole register file. */
  REGISTERS: FIRST_KIT_RECORD + 5,
  /** The scene is finished, and goes to the screen. */
  RENDER: FIRST_KIT_RECORD + 6,
  /** The scene goes to a texture: its address, width, height and stride. It waits for an empty reply. */
  RENDER_TO_TEXTURE: FIRST_KIT_RECORD + 7,
} as const;

/** Where a driver sees texture memory. */
export const VRAM_BASE = 0xa4000000;

/** What the culling register holds until a driver writes it. The GPU model knows its value after a reset. */
export const UNWRITTEN = 0xffffffff;

const NO_FRAME: Diagnostic = {
  kind: "stream",
  message: "the driver never finished a scene: name the function that ends a frame with --swap",
};

/** The PVR kit's end of the records. */
export class PvrCapture implements Capture {
  readonly #size: [number, number];
  readonly #driver: DriverMemory;
  /** What the GPU model said of the scenes that went to textures, by message. */
  readonly #textureNotes = new Map<string, Diagnostic>();
  #ta: Uint8Array[] = [];
  #listIsEmpty = true;
  #vram: MemoryBlock[] = [];
  #registerFile = new Uint32Array();
  #background = 0;
  #frame: PvrStream | undefined;

  constructor(size: [number, number], driver: DriverMemory) {
    this.#size = size;
    this.#driver = driver;
  }

  receive(kind: number, payload: DataView): Uint8Array | void {
    const bytes = bytesOf(payload), word = (index: number): number => payload.getUint32(4 * index, true);
    if (kind === PvrRecord.TA) this.#send(bytes.slice());
    else if (kind === PvrRecord.LIST_END) this.#endList();
    else if (kind === PvrRecord.SCENE) this.#ta = [];
    else if (kind === PvrRecord.BACKGROUND) this.#background = word(0);
    else if (kind === PvrRecord.VRAM) this.#addVram(word(0) - VRAM_BASE, bytes.subarray(4));
    else if (kind === PvrRecord.REGISTERS) this.#registerFile = new Uint32Array(bytes.slice(4).buffer);
    else if (kind === PvrRecord.RENDER) this.#frame = this.#takeStream(this.#size);
    else if (kind === PvrRecord.RENDER_TO_TEXTURE) {
      this.#renderToTexture(word(0), [word(1), word(2)], word(3));
      return new Uint8Array();
    }
  }

  /** Each frame's stream is whole in itself. */
  forget(): void {
    this.#frame = undefined;
  }

  finish(): { stream: PvrStream; notes: Diagnostic[] } {
    const stream = this.#frame ??
      { port: "pvr", size: this.#size, ta: new Uint8Array(), ...flatBackground(0, 0) };
    return { stream, notes: this.#frame ? [...this.#textureNotes.values()] : [NO_FRAME] };
  }

  #send(bytes: Uint8Array): void {
    this.#ta.push(bytes);
    this.#listIsEmpty &&= !bytes.length;
  }

  /** The tile accelerator learns of a list from its first header, so an empty one has no end to mark. */
  #endList(): void {
    if (!this.#listIsEmpty) this.#ta.push(new Uint8Array(BLOCK_BYTES));
    this.#listIsEmpty = true;
  }

  #addVram(address: number, pages: Uint8Array): void {
    let start = 0, end = pages.length;
    while (start < end && !pages[start]) start++;
    while (start < end && !pages[end - 1]) end--;
    if (start < end) this.#vram.push({ address: address + start, bytes: pages.slice(start, end) });
  }

  #takeStream(size: [number, number]): PvrStream {
    const background = flatBackground(
      this.#background,
      wordToFloat(this.#registerFile[Register.ISP_BACKGND_D / 4]),
    );
    const registers: [number, number][] = [];
    this.#registerFile.forEach((value, index) => {
      if (isSet(4 * index, value)) registers.push([4 * index, value]);
    });
    return {
      port: "pvr",
      size,
      ta: new Uint8Array(Buffer.concat(this.#ta)),
      vram: [...background.vram, ...this.#vram.splice(0)],
      registers: [...registers, ...background.registers],
    };
  }

  /** The texture gets rows of RGB565, as the frame buffer would. */
  #renderToTexture(address: number, size: [number, number], stride: number): void {
    const { picture: { width, height, pixels }, diagnostics } = drawStream(this.#takeStream(size));
    for (let y = 0; y < height; y++) {
      const row = Uint16Array.from({ length: width }, (_, x) => {
        const at = 3 * (y * width + x);
        return (pixels[at] >> 3) << 11 | (pixels[at + 1] >> 2) << 5 | pixels[at + 2] >> 3;
      });
      this.#driver.write(address + 2 * y * stride, bytesOf(row));
    }
    for (const { kind, message } of diagnostics) {
      this.#textureNotes.set(message, { kind, message: `in a scene drawn to a texture: ${message}` });
    }
  }
}

/** Three registers do not start at zero in the GPU model. */
function isSet(offset: number, value: number): boolean {
  if (offset === Register.FPU_CULL_VAL) return value !== UNWRITTEN;
  return value !== 0 || offset === Register.FB_W_CTRL || offset === Register.FOG_CLAMP_MAX;
}
