/** The console's RAM as the GPU sees it, filled from the driver's memory whenever the GPU is about to read. */
import type { Diagnostic } from "../../backend.ts";
import { hex, StreamFault } from "../../gx/gpu/faults.ts";
import type { Memory } from "../../gx/gpu/ram.ts";
import { LINE_BYTES } from "../../gx/library/heap.ts";
import { MEM1_BYTES, MEM2_BYTES, MEM2_START, physical } from "../../gx/registers/commands.ts";
import { type MemoryBlock, type MemoryUpdate, NOT_FLUSHED } from "../../stream.ts";
import type { DriverMemory } from "../kit.ts";
import { SparseRam } from "./sparse_ram.ts";

/** A texture of this size is copied again only when a console's texture cache would have to read it. */
const LARGE_TEXTURE_BYTES = 16 << 10;

/**
 * A program is loaded where a Wii has its second bank, so its data and heap keep their addresses. Its stack
 * and the scene's arrays lie far above, and fall into the first bank once the top bits are dropped.
 */
export class MainMemory implements Memory {
  updates: MemoryUpdate[] = [];
  /** One for each kind of data that a real GPU would have read stale. */
  readonly notes = new Map<string, Diagnostic>();
  /** Where the program's initialised data ends. Loading it has put it in RAM. */
  loadedEnd = 0;
  /** Flushes can be wrong, so they decide the notes and never the picture. */
  readonly #flushed = new SparseRam();
  readonly #driver: DriverMemory;
  /** RAM as the stream so far leaves it. */
  #updated = new SparseRam();
  readonly #position: () => number;
  readonly #firstBankPointers = new Set<number>();
  /** The lengths of the large textures that have been copied and not flushed or invalidated since, by address. */
  readonly #cachedTextures = new Map<number, number>();
  /** Stands in for the driver's memory while a preamble is read. */
  #planted: readonly MemoryBlock[] = [];
  /** All that can be had of the driver's memory, by pointer, while the driver is not waiting. */
  #sent: readonly MemoryBlock[] | undefined;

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
    checkWithinRam(address, length, what);
    const planted = this.#planted.find((block) => block.address === address)?.bytes;
    const bytes = planted ?? this.#fetch(this.#pointerTo(address), length);
    const position = this.#position();
    if (this.#updated.firstDifference(address, bytes) >= 0) {
      this.#updated.write(address, bytes);
      this.updates.push({ position, address, bytes });
    }
    const isLoaded = address >= MEM2_START && address < this.loadedEnd;
    const stale = planted || isLoaded || this.notes.has(what)
      ? -1
      : this.#flushed.firstDifference(address, bytes);
    if (stale >= 0) {
      const message = `${what} at ${hex(address, 8)} ${NOT_FLUSHED}: ` +
        `a console could read an old value at byte ${stale} of ${length}`;
      this.notes.set(what, { kind: "note", message, offset: position });
    }
    return bytes;
  }

  /** Copies a texture that a draw is about to read. */
  readTexture(address: number, length: number): void {
    if (this.#cachedTextures.get(address) === length) return;
    this.read(address, length, "a texture");
    if (length >= LARGE_TEXTURE_BYTES) this.#cachedTextures.set(address, length);
  }

  invalidateTextures(): void {
    this.#cachedTextures.clear();
  }

  /** What the GPU itself writes, by copying from the EFB. */
  write(address: number, bytes: Uint8Array, what: string): boolean {
    checkWithinRam(address, bytes.length, what);
    this.deliver(address, bytes);
    this.#updated.write(address, bytes);
    return true;
  }

  /** Takes the cache lines that the processor has written back. */
  flush(pointer: number, bytes: Uint8Array): void {
    const address = physical(pointer);
    this.#flushed.write(address, bytes);
    for (const [start, length] of this.#cachedTextures) {
      if (start < address + bytes.length && address < start + length) this.#cachedTextures.delete(start);
    }
  }

  /** A write that does not pass through the processor's cache, such as a recorded display list. */
  deliver(address: number, bytes: Uint8Array): void {
    if (!isWithinRam(address, bytes.length)) return;
    this.flush(address, bytes);
    this.#driver.write(this.#pointerTo(address), bytes);
  }

  /** Starts on a new stream. While `readPreamble` runs, reads of these blocks do not go to the driver. */
  restart(blocks: readonly MemoryBlock[], readPreamble: () => void): void {
    this.updates = [];
    this.#updated = new SparseRam();
    this.invalidateTextures();
    for (const note of this.notes.values()) delete note.offset;
    this.#planted = blocks;
    readPreamble();
    this.#planted = [];
  }

  /** Runs `work` on memory that the driver has sent ahead. Only a broken stream reads any other, and gets zeros. */
  withOnly(sent: readonly MemoryBlock[], work: () => void): void {
    this.#sent = sent;
    work();
    this.#sent = undefined;
  }

  #fetch(pointer: number, length: number): Uint8Array {
    if (!this.#sent) return this.#driver.read(pointer, length);
    const block = this.#sent.find(({ address, bytes }) => address === pointer && bytes.length >= length);
    return block?.bytes.subarray(0, length) ?? new Uint8Array(length);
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

function isWithinRam(address: number, length: number): boolean {
  return address + length <= (address < MEM2_START ? MEM1_BYTES : MEM2_START + MEM2_BYTES);
}

function checkWithinRam(address: number, length: number, what: string): void {
  if (isWithinRam(address, length)) return;
  throw new StreamFault(`${what} needs ${length} bytes at ${hex(address, 8)}, which is outside RAM`);
}
