/** The GX library and the GPU model together, over the frames of one scene. Only the current frame's stream is kept. */
import type { Diagnostic, Picture } from "../backend.ts";
import type { GxStream } from "../stream.ts";
import { Gpu } from "./gpu/gpu.ts";
import { type Gx, GX_Flush, GX_Init } from "./library/mod.ts";
import { preambleOf } from "./preamble.ts";

export class Console {
  readonly gx: Gx;
  readonly #gpu: Gpu;
  /** The index of the call that starts the scene's last frame. */
  readonly #lastSwap: number;
  readonly #earlierDiagnostics = new Map<string, Diagnostic>();

  constructor(size: readonly [number, number], lastSwap: number) {
    this.gx = GX_Init(size);
    this.#gpu = new Gpu(size);
    this.#lastSwap = lastSwap;
  }

  readRam(address: number, length: number): Uint8Array {
    this.#catchUp();
    return this.#gpu.ram.read(address, length);
  }

  /** The GPU keeps its state and RAM. The EFB is cleared, as by the copy to the display. */
  swap(call: number): void {
    const { gx } = this, gpu = this.#gpu;
    this.#catchUp();
    // Their offsets point into a stream that is about to go, so they get the call that ended it.
    for (const { kind, message } of gpu.diagnostics) {
      if (!this.#earlierDiagnostics.has(message)) {
        this.#earlierDiagnostics.set(message, { kind, message, call });
      }
    }
    gx.restart();
    gpu.restart();
    if (call === this.#lastSwap) this.#sendState();
  }

  finish(): { picture: Picture; stream: GxStream; diagnostics: Diagnostic[] } {
    this.#catchUp();
    const diagnostics = [...this.#earlierDiagnostics.values(), ...this.#gpu.diagnostics];
    return { picture: this.#gpu.picture(), stream: this.gx.stream(), diagnostics };
  }

  #catchUp(): void {
    GX_Flush(this.gx);
    this.#gpu.run(this.gx.stream());
  }

  /** The last frame's stream is handed out, and has to draw the same picture on a fresh GPU. */
  #sendState(): void {
    const { gx } = this, { state, ram } = this.#gpu;
    const { fifo, memory } = preambleOf(state);
    for (const { address, bytes } of memory) gx.store(address, bytes);
    const live = gx.heap.inUse().map(({ start, end }) => ({ start, bytes: ram.read(start, end - start) }));
    gx.fifo.append(fifo);
    for (const { start, bytes } of live) gx.store(start, bytes);
  }
}
