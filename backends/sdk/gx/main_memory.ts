/** The console's RAM as the GPU sees it, filled from the driver's memory whenever the GPU is about to read. */
import { Buffer } from "node:buffer";
import type { Diagnostic } from "../../backend.ts";
import { hex, StreamFault } from "../../gx/gpu/faults.ts";
import { type Memory, Ram } from "../../gx/gpu/ram.ts";
import { LINE_BYTES, wholeLines } from "../../gx/library/heap.ts";
import { MEM2_START, physical } from "../../gx/registers/commands.ts";
import { type MemoryUpdate, NOT_FLUSHED } from "../../stream.ts";
import type { DriverMemory } from "../kit.ts";

/**
 * A program is loaded where a Wii has its second bank, so its data and heap keep their addresses. Its stack
 * and the scene's arrays lie far above, and fall into the first bank once the top bits are dropped.
 */
export class MainMemory implements Memory {
  readonly updates: MemoryUpdate[] = [];
  /** One for each kind of data that a real GPU would have read stale. */
  readonly notes = new Map<string, Diagnostic>();
  /** Where the program's initialised data ends. Loading it has put it in RAM. */
  loadedEnd = 0;
  /** Flushes can be wrong, so they decide the notes and never the picture. */
  readonly #flushed = new Ram();
  readonly #driver: DriverMemory;
  /** RAM as the stream so far leaves it. */
  readonly #updated = new Ram();
  readonly #position: () => number;
  readonly #firstBankPointers = new Set<number>();

  /** `position` gives the FIFO offset of the command that is being read. */
  constructor(driver: DriverMemory, position: () => number) {
    this.#driver = driver;
    this.#position = position;
  }

  /** Takes note of a pointer that the driver has passed, since the GPU's registers keep only part of it. */
  remember(pointer: number): void {
    if (physical(pointer) < MEM2_START) this.#firstBankPointers.add(pointer);
  }

  /** Copies what the GPU is about to read. */
  read(address: number, length: number, what = "memory"): Uint8Array {
    const flushed = this.#flushed.read(address, length, what);
    const bytes = this.#driver.read(this.#pointerTo(address), length);
    const position = this.#position();
    // Most draws read what the last one did, and a native comparison keeps that cheap.
    if (Buffer.compare(bytes, this.#updated.read(address, length, what))) {
      this.#updated.write(address, bytes, what);
      this.updates.push({ position, address, bytes });
    }
    const isLoaded = address >= MEM2_START && address < this.loadedEnd;
    if (!isLoaded && !this.notes.has(what) && Buffer.compare(bytes, flushed)) {
      const stale = bytes.findIndex((byte, i) => byte !== flushed[i]);
      const message = `${what} at ${hex(address, 8)} ${NOT_FLUSHED}: ` +
        `a console could read an old value at byte ${stale} of ${length}`;
      this.notes.set(what, { kind: "note", message, offset: position });
    }
    return bytes;
  }

  /** What the GPU itself writes, by copying from the EFB. */
  write(address: number, bytes: Uint8Array, what: string): boolean {
    this.deliver(address, bytes);
    return this.#updated.write(address, bytes, what);
  }

  /** The processor writes whole cache lines back. */
  flush(pointer: number, length: number): void {
    const start = pointer - pointer % LINE_BYTES;
    withinRam(() => {
      const lines = this.#flushed.read(physical(start), length && wholeLines(pointer - start + length));
      lines.set(this.#driver.read(start, lines.length));
    });
  }

  /** A write that does not pass through the processor's cache, such as a recorded display list. */
  deliver(address: number, bytes: Uint8Array): void {
    withinRam(() => {
      this.#flushed.write(address, bytes, "");
      this.#driver.write(this.#pointerTo(address), bytes);
    });
  }

  #pointerTo(address: number): number {
    if (address >= MEM2_START) return address;
    let nearest = 0;
    for (const pointer of this.#firstBankPointers) {
      const start = physical(pointer);
      if (start < address + LINE_BYTES && start >= physical(nearest)) nearest = pointer;
    }
    return nearest - physical(nearest) + address;
  }
}

/** An address outside RAM is for the GPU model to report, when it draws the stream. */
export function withinRam(access: () => void): void {
  try {
    access();
  } catch (error) {
    if (!(error instanceof StreamFault)) throw error;
  }
}
