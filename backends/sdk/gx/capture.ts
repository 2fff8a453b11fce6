/** Plays a C driver's GX calls on the GX library, and answers those that need the GPU. */
import { bytesOf } from "../../api/element_types.ts";
import type { Prototype } from "../../api/prototype.ts";
import type { Diagnostic } from "../../backend.ts";
import { CommandReader, type DrawCommand } from "../../gx/gpu/command/reader.ts";
import { vertexLayout } from "../../gx/gpu/command/vertex_layout.ts";
import { VertexLoader } from "../../gx/gpu/command/vertex_loader.ts";
import { copyToTexture } from "../../gx/gpu/efb_copy.ts";
import { StreamFault } from "../../gx/gpu/faults.ts";
import { Gpu } from "../../gx/gpu/gpu.ts";
import { mapsInUse, textureSource } from "../../gx/gpu/texture/source.ts";
import * as library from "../../gx/library/mod.ts";
import { preambleOf } from "../../gx/preamble.ts";
import { COPY, TEXTURE_INVALIDATE } from "../../gx/registers/bp.ts";
import { physical } from "../../gx/registers/commands.ts";
import type { GxStream, MemoryBlock } from "../../stream.ts";
import type { Capture, DriverMemory, Sender } from "../kit.ts";
import { FIRST_KIT_RECORD } from "../wire.ts";
import { decodeCall, type GxArgument, isPure, READS_MEMORY } from "./calls.ts";
import { MainMemory } from "./main_memory.ts";
import { encodeObject, type Fields } from "./objects.ts";
import { SenderLog } from "./senders.ts";

/** What the kit's C sends. */
export const GxRecord = {
  /** As calls.ts describes it. */
  GX_CALL: FIRST_KIT_RECORD,
  /** The address in the driver that wrote to the pipe, and the bytes. It waits for an empty reply. */
  PIPE: FIRST_KIT_RECORD + 1,
  /** Waits for left, right, top and bottom, 16 bits each. */
  BOUNDING_BOX: FIRST_KIT_RECORD + 2,
  /** The address at which the program's initialised data ends. */
  LOADED: FIRST_KIT_RECORD + 3,
  /** A `GX_CALL` that waits for its result, or for its changed object. */
  GX_QUESTION: FIRST_KIT_RECORD + 4,
  /** The address and the bytes of cache lines that were written back. */
  FLUSH: FIRST_KIT_RECORD + 5,
  /** The address in the driver whose copy to the display has cleared the EFB. */
  DISPLAY_CLEAR: FIRST_KIT_RECORD + 6,
  /** Ahead of that: the EFB goes to the display. */
  DISPLAY: FIRST_KIT_RECORD + 7,
  /** The address and the bytes of memory that the next `VERTICES` may read. */
  DRAW_INPUT: FIRST_KIT_RECORD + 8,
  /** A `PIPE` that does not wait. */
  VERTICES: FIRST_KIT_RECORD + 9,
} as const;

const MAX_MISUSES = 20;
const EMPTY_REPLY = new Uint8Array();
const loader = new VertexLoader();

/** A GPU that hands over what its copies write. */
class CopyingGpu extends Gpu {
  readonly copied: MemoryBlock[] = [];

  override register(index: number): void {
    const { registers } = this.reader.state;
    if (index === COPY.index && !COPY.get(registers, "toDisplay")) {
      this.copied.push(...copyToTexture(registers, this.efb));
    }
    super.register(index);
  }
}

/** The GX kit's end of the records. Nothing is rasterised here unless the driver reads the EFB. */
export class GxCapture implements Capture {
  readonly #gx: library.Gx;
  readonly #memory: MainMemory;
  readonly #misuses: Diagnostic[] = [];
  readonly #senders: SenderLog | undefined;
  readonly #inputs: MemoryBlock[] = [];
  #reader: CommandReader;
  #gpu: CopyingGpu | undefined;
  /** Where the last draw's vertices end. Until the FIFO is that long, it cannot be read. */
  #drawEnd = 0;
  /** Where the EFB went to the display, perhaps to be cleared, if nothing has been drawn since. */
  #shownUpTo: number | undefined;

  constructor(size: [number, number], driver: DriverMemory, traced = false) {
    this.#gx = library.GX_Init(size);
    this.#memory = new MainMemory(driver, () => this.#reader.reporter.offset ?? 0);
    this.#reader = this.#newReader();
    if (traced) this.#senders = new SenderLog(this.#gx);
  }

  receive(kind: number, payload: DataView, call: number | undefined): Uint8Array | void {
    switch (kind) {
      case GxRecord.GX_CALL:
      case GxRecord.GX_QUESTION:
        return this.#call(payload, call, kind === GxRecord.GX_QUESTION);
      case GxRecord.FLUSH:
        return this.#memory.flush(payload.getUint32(0), bytesOf(payload).subarray(4));
      case GxRecord.LOADED:
        this.#memory.loadedEnd = payload.getUint32(0);
        return;
      case GxRecord.DISPLAY:
        this.#shownUpTo = this.#gx.fifo.length;
        return;
      case GxRecord.DISPLAY_CLEAR:
        this.#senders?.enter(payload.getUint32(0));
        return this.#clearAfterDisplay();
      case GxRecord.BOUNDING_BOX: {
        const { left, right, top, bottom } = this.#draw().boundingBox();
        return Uint8Array.from([left, right, top, bottom].flatMap((edge) => [edge >> 8, edge]));
      }
      case GxRecord.DRAW_INPUT:
        this.#inputs.push({ address: payload.getUint32(0), bytes: bytesOf(payload).slice(4) });
        return;
      case GxRecord.VERTICES:
        return this.#memory.withOnly(this.#inputs.splice(0), () => this.#pipe(payload));
      default:
        this.#pipe(payload);
        return EMPTY_REPLY;
    }
  }

  /** A broken stream is kept whole, so that the GPU model reports the fault. */
  forget(): void {
    const gx = this.#gx;
    this.#followFifo();
    if (gx.recording || gx.fifo.length < this.#drawEnd || this.#reader.reporter.diagnostics.length) return;
    const { fifo, memory } = preambleOf(this.#reader.state);
    gx.restart();
    this.#drawEnd = 0;
    gx.fifo.append(fifo);
    this.#gpu = this.#shownUpTo = undefined;
    this.#reader = this.#newReader();
    this.#senders?.restart();
    this.#memory.restart(memory, () => this.#followFifo());
  }

  senders(): Sender[] {
    return this.#senders?.finish() ?? [];
  }

  finish(): { stream: GxStream; notes: Diagnostic[] } {
    const stream = this.#stream();
    stream.fifo = stream.fifo.subarray(0, this.#shownUpTo);
    return { stream, notes: [...this.#misuses, ...this.#memory.notes.values()] };
  }

  #pipe(record: DataView): void {
    this.#senders?.enter(record.getUint32(0));
    this.#gx.pipe.append(bytesOf(record).subarray(4));
    this.#followFifo();
  }

  #stream(): GxStream {
    return {
      port: "gx",
      size: [...this.#gx.size],
      fifo: this.#gx.fifo.bytes(),
      memory: this.#memory.updates,
    };
  }

  #newReader(): CommandReader {
    const draw = (command: DrawCommand): void => this.#readInputs(command);
    return new CommandReader({ draw, register: (index) => this.#watchRegister(index) }, this.#memory);
  }

  /** Reads the new commands, which copies the memory that their draws use. */
  #followFifo(): void {
    if (this.#gx.fifo.length >= this.#drawEnd) this.#reader.run({ fifo: this.#gx.fifo.bytes(), memory: [] });
  }

  /** A cache flush is no guide to what a draw needs: drivers flush too little, too late or not at all. */
  #readInputs(command: DrawCommand): void {
    const { state } = this.#reader;
    this.#shownUpTo = undefined;
    if (command.layout.attributes.some(({ indexBytes }) => indexBytes)) loader.load(command, state);
    for (const map of mapsInUse(state.registers)) {
      const { address, bytes } = textureSource(state.registers, map);
      this.#memory.readTexture(address, bytes);
    }
  }

  #watchRegister(index: number): void {
    if (index === TEXTURE_INVALIDATE.index) this.#memory.invalidateTextures();
  }

  #draw(): CopyingGpu {
    return (this.#gpu ??= new CopyingGpu(this.#gx.size)).run(this.#stream());
  }

  /** The library's texture copy sends the same commands, once it is pointed at the display. */
  #clearAfterDisplay(): void {
    const gx = this.#gx, { shadow, copyFormat } = gx, before = shadow.slice();
    gx.copyFormat = 0;
    gx.remember(COPY, { toDisplay: 1 });
    library.GX_SetTexCopySrc(gx, 0, 0, ...gx.size);
    library.GX_CopyTex(gx, 0, 1);
    shadow.set(before);
    gx.copyFormat = copyFormat;
  }

  #call(record: DataView, call: number | undefined, waits: boolean): Uint8Array | void {
    const { prototype, args } = decodeCall(record);
    prototype.parameters.forEach(({ type }, i) =>
      type === "void" && this.#memory.remember(args[i] as number)
    );
    this.#senders?.enter(record.getUint32(0));
    let result = 0;
    try {
      result = this.#carryOut(prototype, args) ?? 0;
    } catch (error) {
      if (!(error instanceof library.GxMisuse)) throw error;
      const message = `${prototype.name}: ${error.message}`;
      if (this.#misuses.length < MAX_MISUSES) this.#misuses.push({ kind: "misuse", message, call });
    }
    if (!waits) return;
    if (prototype.parameters[0]?.type === "string") return encodeObject(args[0] as Fields);
    return bytesOf(Uint32Array.of(result)).reverse();
  }

  #carryOut(prototype: Prototype, args: GxArgument[]): number | undefined {
    const gx = this.#gx, { name } = prototype;
    const numbers = args as number[];
    if (name === "GX_EndDispList") return this.#endDisplayList();

    const call = (library as unknown as Record<string, (...args: unknown[]) => number | undefined>)[name];
    const result = isPure(prototype) ? call(...args) : call(gx, ...args);
    if (name === "GX_InitTexObj" || name === "GX_InitTexObjCI") {
      Object.assign(args[0], { mipmap: Number(numbers[7] !== 0), userData: 0 });
    } else if (name === "GX_Begin") {
      if (!gx.recording) this.#expectVertices(numbers[1], numbers[2]);
    } else if (name === "GX_CopyTex") {
      for (const { address, bytes } of this.#draw().copied.splice(0)) {
        this.#reader.store(address, bytes, "a copy");
      }
    } else if (READS_MEMORY.test(name)) this.#followFifo();
    return result;
  }

  /** A format that cannot be sized is for the GPU model to report, when it draws the stream. */
  #expectVertices(format: number, count: number): void {
    try {
      this.#drawEnd = this.#gx.fifo.length + count * vertexLayout(this.#gx.shadow, format & 7).bytes;
    } catch (error) {
      if (!(error instanceof StreamFault)) throw error;
    }
  }

  /** The list goes to the driver's buffer, where it may patch it. */
  #endDisplayList(): number {
    const address = physical(this.#gx.recording?.address ?? 0);
    const bytes = library.endDisplayList(this.#gx);
    this.#memory.deliver(address, bytes);
    return bytes.length;
  }
}
