/** Copies of a scene's client memory inside the runner. */
import { Buffer } from "node:buffer";
import { bytesOf } from "../api/element_types.ts";
import { InputError } from "../common/input_error.ts";
import { BYTES, type Layout, swapBytes } from "./byte_order.ts";
import type { Session } from "./session.ts";
import { Limits } from "./wire.ts";

/** A whole block, in the byte order that one kind of pointer into it needs. */
interface Mirror {
  block: Uint8Array;
  layout: Layout;
  start: number;
  address: number;
  /** What the block held when it was last copied again. */
  copied?: Uint8Array;
}

/** Memory of the driver's own that the scene may use. */
interface Loan {
  block: Uint8Array;
  address: number;
  /** What the block held when it was last copied. */
  copied: Uint8Array;
  /** Puts a copy of the block into the driver's byte order. */
  toDriver(bytes: Uint8Array): void;
}

/** Store queues and GPUs want arrays on cache lines. */
const ALIGNMENT = 32;
/** Zeros behind each copy, so that a driver that reads a little too far reads the same every time. */
const SLACK = new Uint8Array(64);

/** Lasts for one scene. */
export class GuestMemory {
  readonly #session: Session;
  readonly #littleEndian: boolean;
  readonly #mirrors = new Map<ArrayBufferLike, Mirror[]>();
  readonly #loans = new Map<ArrayBufferLike, Loan>();
  #kept: number = Limits.CLIENT_BASE;
  #next: number = Limits.CLIENT_BASE;

  constructor(session: Session, littleEndian: boolean) {
    this.#session = session;
    this.#littleEndian = littleEndian;
  }

  /** Copies an argument for the length of one call, and returns its address. */
  lend(view: ArrayBufferView, layout: Layout): number {
    const address = this.#allocate(view.byteLength);
    this.#store(address, bytesOf(view), layout, 0);
    return address;
  }

  /** Keeps what has been lent until the scene ends. */
  keep(): void {
    this.#kept = this.#next;
  }

  /** Takes back what has been lent. */
  release(): void {
    this.#next = this.#kept;
  }

  /** The address of a pointer that the driver may keep. Pointers into one block keep their distances. */
  mirror(view: ArrayBufferView, wanted: Layout): number {
    const layout = this.#littleEndian ? BYTES : wanted;
    const start = view.byteOffset % layout.period;
    const mirrors = this.#mirrors.get(view.buffer) ?? [];
    let mirror = mirrors.find((other) => other.start === start && isSame(other.layout, layout));
    if (!mirror) {
      const block = new Uint8Array(view.buffer);
      mirror = { block, layout, start, address: this.#allocate(block.length) };
      this.#mirrors.set(view.buffer, [...mirrors, mirror]);
      this.#store(mirror.address, block, layout, start);
      this.keep();
    }
    return mirror.address + view.byteOffset;
  }

  /** A block that stands for memory which the driver has handed out. `order` changes its bytes in place. */
  adopt(
    address: number,
    bytes: number,
    order?: { fromDriver(bytes: Uint8Array): void; toDriver(bytes: Uint8Array): void },
  ): Uint8Array {
    const block = new Uint8Array(bytes);
    this.read(address, block, BYTES);
    order?.fromDriver(block);
    this.#loans.set(block.buffer, {
      block,
      address,
      copied: block.slice(),
      toDriver: (bytes) => order?.toDriver(bytes),
    });
    return block;
  }

  /** The driver has taken back what `adopt` was given. */
  abandon(block: Uint8Array): void {
    this.#loans.delete(block.buffer);
  }

  /** Copies whatever the scene has changed. */
  refreshAll(): void {
    for (const buffer of [...this.#mirrors.keys(), ...this.#loans.keys()]) this.refresh(buffer);
  }

  /** Copies a block again if the scene has changed it. */
  refresh(buffer: ArrayBufferLike): void {
    for (const mirror of this.#mirrors.get(buffer) ?? []) {
      if (mirror.copied && !Buffer.compare(mirror.block, mirror.copied)) continue;
      mirror.copied = mirror.block.slice();
      this.#store(mirror.address, mirror.block, mirror.layout, mirror.start);
    }
    // The driver may have worked on its memory since, so it is left alone unless the scene has changed it.
    const loan = this.#loans.get(buffer);
    if (!loan || !Buffer.compare(loan.block, loan.copied)) return;
    loan.copied.set(loan.block);
    const ordered = loan.block.slice();
    loan.toDriver(ordered);
    this.#session.store(loan.address, ordered);
  }

  /** The client memory that an address from `mirror` stands for. */
  locate(address: number): Uint8Array | undefined {
    const mirror = [...this.#mirrors.values()].flat()
      .find((each) => address >= each.address && address <= each.address + each.block.length);
    return mirror?.block.subarray(address - mirror.address);
  }

  /** Fills a view with what the driver wrote at an address. `fromDriver` orders bytes that have no layout. */
  read(
    address: number,
    view: ArrayBufferView,
    layout: Layout,
    fromDriver?: (bytes: Uint8Array) => void,
  ): void {
    this.#session.load(address, bytesOf(view));
    this.#session.run();
    if (!this.#littleEndian) swapBytes(bytesOf(view), layout);
    fromDriver?.(bytesOf(view));
    this.refresh(view.buffer);
  }

  #allocate(bytes: number): number {
    const address = this.#next;
    this.#next += Math.ceil((bytes + SLACK.length) / ALIGNMENT) * ALIGNMENT;
    if (this.#next - Limits.CLIENT_BASE <= Limits.CLIENT_BYTES) return address;
    throw new InputError(`the scene's arrays need more than the runner's ${Limits.CLIENT_BYTES >> 20} MiB`);
  }

  #store(address: number, bytes: Uint8Array, layout: Layout, start: number): void {
    const ordered = this.#littleEndian ? bytes : bytes.slice();
    if (!this.#littleEndian) swapBytes(ordered, layout, start);
    this.#session.store(address, ordered);
    this.#session.store(address + bytes.length, SLACK);
  }
}

function isSame(a: Layout, b: Layout): boolean {
  return a.size === b.size && a.period === b.period && a.color === b.color;
}
