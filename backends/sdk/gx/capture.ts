/** Plays a C driver's GX calls on the GX library, and answers those that need the GPU. */
import { bytesOf } from "../../api/element_types.ts";
import type { Prototype } from "../../api/prototype.ts";
import type { Diagnostic } from "../../backend.ts";
import { CommandReader, type DrawCommand } from "../../gx/gpu/command/reader.ts";
import { vertexLayout } from "../../gx/gpu/command/vertex_layout.ts";
import { VertexLoader } from "../../gx/gpu/command/vertex_loader.ts";
import { copyToTexture } from "../../gx/gpu/efb_copy.ts";
import { Gpu } from "../../gx/gpu/gpu.ts";
import { mapsInUse, textureSource } from "../../gx/gpu/texture/source.ts";
import * as library from "../../gx/library/mod.ts";
import { COPY } from "../../gx/registers/bp.ts";
import { physical } from "../../gx/registers/commands.ts";
import type { GxStream, MemoryBlock } from "../../stream.ts";
import type { Capture, DriverMemory } from "../kit.ts";
import { FIRST_KIT_RECORD } from "../wire.ts";
import { decodeCall, type GxArgument, READS_MEMORY, waitsFor } from "./calls.ts";
import { MainMemory, withinRam } from "./main_memory.ts";
import { encodeObject, type Fields } from "./objects.ts";

/** What the kit's C sends. */
export const GxRecord = {
  /** As calls.ts describes it. */
  GX_CALL: FIRST_KIT_RECORD,
  /** Bytes written to the pipe. It waits for an empty reply. */
  PIPE: FIRST_KIT_RECORD + 1,
  /** Waits for left, right, top and bottom, 16 bits each. */
  BOUNDING_BOX: FIRST_KIT_RECORD + 2,
  /** The address at which the program's initialised data ends. */
  LOADED: FIRST_KIT_RECORD + 3,
} as const;

/**
 * A console samples a pixel at 7/12, so a driver may put an edge and a texel's border on the pixel's centre. The
 * model follows Dolphin, which tests coverage at 9/16 and takes values just before the centre, a texel too early.
 * Moving the viewport by the difference puts coverage at 7/12, and values past the centre.
 */
const VIEWPORT_SHIFT = 9 / 16 - 7 / 12;

const MAX_MISUSES = 20;
const loader = new VertexLoader();

/** A GPU that hands over what its copies write. */
class CopyingGpu extends Gpu {
  readonly copied: MemoryBlock[] = [];

  override register(index: number): void {
    if (index === COPY.index) this.copied.push(...copyToTexture(this.reader.state.registers, this.efb));
    super.register(index);
  }
}

/** The GX kit's end of the records. Nothing is rasterised here unless the driver reads the EFB. */
export class GxCapture implements Capture {
  readonly #gx: library.Gx;
  readonly #memory: MainMemory;
  readonly #misuses: Diagnostic[] = [];
  readonly #reader: CommandReader;
  #gpu: CopyingGpu | undefined;
  /** Where the last draw's vertices end. Until the FIFO is that long, it cannot be read. */
  #drawEnd = 0;

  constructor(size: [number, number], driver: DriverMemory) {
    this.#gx = library.GX_Init(size);
    this.#memory = new MainMemory(driver, () => this.#reader.reporter.offset ?? 0);
    this.#reader = new CommandReader({ draw: (command) => this.#readInputs(command) }, this.#memory);
  }

  receive(kind: number, payload: DataView, call: number | undefined): Uint8Array | void {
    if (kind === GxRecord.GX_CALL) return this.#call(payload, call);
    if (kind === GxRecord.LOADED) return void (this.#memory.loadedEnd = payload.getUint32(0));
    if (kind === GxRecord.BOUNDING_BOX) {
      const { left, right, top, bottom } = this.#draw().boundingBox();
      return Uint8Array.from([left, right, top, bottom].flatMap((edge) => [edge >> 8, edge]));
    }
    this.#gx.pipe.append(bytesOf(payload));
    this.#followFifo();
    return new Uint8Array();
  }

  finish(): { stream: GxStream; notes: Diagnostic[] } {
    return { stream: this.#stream(), notes: [...this.#misuses, ...this.#memory.notes.values()] };
  }

  #stream(): GxStream {
    return { ...this.#gx.stream(), memory: this.#memory.updates };
  }

  /** Reads the new commands, which copies the memory that their draws use. */
  #followFifo(): void {
    if (this.#gx.fifo.length >= this.#drawEnd) this.#reader.run({ fifo: this.#gx.fifo.bytes(), memory: [] });
  }

  /** A cache flush is no guide to what a draw needs: drivers flush too little, too late or not at all. */
  #readInputs(command: DrawCommand): void {
    const { state } = this.#reader;
    loader.load(command, state);
    for (const map of mapsInUse(state.registers)) {
      const { address, bytes } = textureSource(state.registers, map);
      this.#memory.read(address, bytes, "a texture");
    }
  }

  #draw(): CopyingGpu {
    return (this.#gpu ??= new CopyingGpu(this.#gx.size)).run(this.#stream());
  }

  #call(record: DataView, call: number | undefined): Uint8Array | void {
    const { prototype, args } = decodeCall(record);
    prototype.parameters.forEach(({ type }, i) =>
      type === "void" && this.#memory.remember(args[i] as number)
    );
    let result = 0;
    try {
      result = this.#carryOut(prototype, args) ?? 0;
    } catch (error) {
      if (!(error instanceof library.GxMisuse)) throw error;
      const message = `${prototype.name}: ${error.message}`;
      if (this.#misuses.length < MAX_MISUSES) this.#misuses.push({ kind: "misuse", message, call });
    }
    if (!waitsFor(prototype)) return;
    if (prototype.parameters[0]?.type === "string") return encodeObject(args[0] as Fields);
    return bytesOf(Uint32Array.of(result)).reverse();
  }

  #carryOut({ name }: Prototype, args: GxArgument[]): number | undefined {
    const gx = this.#gx;
    const numbers = args as number[];
    if (name === "DCFlushRange") return void this.#memory.flush(numbers[0], numbers[1]);
    if (name === "GX_EndDispList") return this.#endDisplayList();
    if (name === "GX_SetViewport") { for (const axis of [0, 1]) numbers[axis] += VIEWPORT_SHIFT; }

    const call = (library as unknown as Record<string, (...args: unknown[]) => number | undefined>)[name];
    const result = /^GX_(?:Init|Get)/.test(name) ? call(...args) : call(gx, ...args);
    if (/^GX_InitTexObj(?:CI)?$/.test(name)) {
      Object.assign(args[0], { mipmap: Number(numbers[7] !== 0), userData: 0 });
    }
    if (name === "GX_Begin" && !gx.recording) {
      withinRam(() =>
        this.#drawEnd = gx.fifo.length + numbers[2] * vertexLayout(gx.shadow, numbers[1] & 7).bytes
      );
    }
    if (READS_MEMORY.test(name)) this.#followFifo();
    if (name === "GX_CopyTex") {
      for (const { address, bytes } of this.#draw().copied.splice(0)) {
        this.#reader.store(address, bytes, "a copy");
      }
    }
    return result;
  }

  /** The list goes to the driver's buffer, where it may patch it. */
  #endDisplayList(): number {
    const address = physical(this.#gx.recording?.address ?? 0);
    const bytes = library.endDisplayList(this.#gx);
    this.#memory.deliver(address, bytes);
    return bytes.length;
  }
}
