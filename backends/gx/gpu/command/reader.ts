/** Reads FIFO commands, keeps the state that they set, and hands draws to a listener. */
import type { GxStream, MemoryBlock } from "../../../stream.ts";
import { LINE_BYTES } from "../../registers/bp.ts";
import { OPCODE, physical, type Primitive, PRIMITIVES } from "../../registers/commands.ts";
import { ARRAY_BASE, ARRAY_STRIDE, XF_ARRAYS } from "../../registers/cp.ts";
import { CP } from "../../registers/register.ts";
import { hex, Reporter, StreamFault } from "../faults.ts";
import { dataView, type Memory, Ram } from "../ram.ts";
import { GpuState } from "../state.ts";
import { type VertexLayout, vertexLayout } from "./vertex_layout.ts";

export interface DrawCommand {
  primitive: Primitive;
  format: number;
  count: number;
  layout: VertexLayout;
  /** The FIFO or the display list, and where in it the vertices start. */
  view: DataView;
  start: number;
}

/** Each method is called once the state has taken the command in. Any may throw a StreamFault. */
export interface CommandListener {
  draw(command: DrawCommand): void;
  /** A BP or CP register, by its index. */
  register?(index: number): void;
  xfLoad?(address: number, words: number): void;
  listCall?(address: number, bytes: number): void;
  listReturn?(): void;
  vertexCacheInvalidate?(): void;
  /** One of the stream's updates is due. */
  memoryUpdate?(update: MemoryBlock): void;
  /** An update or a copy has changed what RAM holds. */
  ramChange?(address: number, bytes: number): void;
}

/** Nine bytes can call megabytes, so a broken stream could otherwise run for hours. */
const MAX_LIST_BYTES = 256 << 20;

/** The size of each command's fixed part. */
const HEADER_BYTES: Readonly<Record<number, number>> = {
  [OPCODE.nop]: 1,
  [OPCODE.loadCp]: 6,
  [OPCODE.loadXf]: 5,
  [OPCODE.loadIndexed]: 5,
  [OPCODE.loadIndexed + 8]: 5,
  [OPCODE.loadIndexed + 16]: 5,
  [OPCODE.loadIndexed + 24]: 5,
  [OPCODE.callList]: 9,
  [OPCODE.readMetrics]: 1,
  [OPCODE.invalidateVertexCache]: 1,
  [OPCODE.loadBp]: 5,
};

function isDraw(opcode: number): boolean {
  return (opcode & 0b1100_0000) === OPCODE.draw;
}

export class CommandReader {
  readonly state: GpuState;
  readonly reporter = new Reporter();
  #position = 0;
  #updatesDone = 0;
  #halted = false;
  #inList = false;
  #listBytes = 0;
  #lastWasDraw = false;
  readonly #layouts: { version: number; layout: VertexLayout }[] = [];
  readonly #listener: CommandListener;

  constructor(listener: CommandListener, ram: Memory = new Ram()) {
    this.#listener = listener;
    this.state = new GpuState(ram);
  }

  /** Reads on from where the last call ended. Like a console, it stops for good at a command it cannot size. */
  run({ fifo, memory }: Pick<GxStream, "fifo" | "memory">): void {
    const view = dataView(fifo);
    while (!this.#halted) {
      this.reporter.offset = this.#position;
      while (this.#updatesDone < memory.length && memory[this.#updatesDone].position <= this.#position) {
        const { address, bytes } = memory[this.#updatesDone++];
        this.#listener.memoryUpdate?.({ address: physical(address), bytes });
        this.store(physical(address), bytes, "a memory update");
      }
      if (this.#position >= fifo.length) return;
      const size = this.#step(view, this.#position);
      this.#position += size;
      this.#halted ||= size === 0;
    }
  }

  /** The next `run` is of a new stream, with limits and diagnostics of its own. A reader that has stopped stays so. */
  restart(): void {
    this.#position = this.#updatesDone = this.#listBytes = 0;
    this.reporter.diagnostics.length = 0;
  }

  /** Writes to RAM on behalf of `what`. */
  store(address: number, bytes: Uint8Array, what: string): void {
    try {
      if (this.state.ram.write(address, bytes, what)) this.#listener.ramChange?.(address, bytes.length);
    } catch (error) {
      this.reporter.fault(error);
    }
  }

  /** Carries out one command and returns its size, or 0 if that cannot be known. */
  #step(view: DataView, at: number): number {
    let size = 0;
    try {
      size = this.#measure(view, at);
      this.#execute(view, at);
    } catch (error) {
      if (this.#inList && error instanceof StreamFault) error.message += `, at byte ${at} of a display list`;
      this.reporter.fault(error);
    }
    return size;
  }

  #measure(view: DataView, at: number): number {
    const opcode = view.getUint8(at), left = view.byteLength - at;
    let size = isDraw(opcode) ? 3 : HEADER_BYTES[opcode];
    if (!size) {
      const hint = this.#lastWasDraw
        ? "; the vertices before it may not match their descriptor or count"
        : "";
      throw new StreamFault(`unknown opcode ${hex(opcode, 2)}${hint}`);
    }
    this.#lastWasDraw = isDraw(opcode);
    if (size <= left && opcode === OPCODE.loadXf) size += 4 * xfWords(view, at);
    else if (size <= left && isDraw(opcode)) size += view.getUint16(at + 1) * this.#layout(opcode & 7).bytes;
    if (size > left) {
      const what = isDraw(opcode) ? "a draw with its vertices" : `command ${hex(opcode, 2)}`;
      throw new StreamFault(`${what} takes ${size} bytes, but only ${left} are left`);
    }
    return size;
  }

  #execute(view: DataView, at: number): void {
    const { state } = this, listener = this.#listener;
    const opcode = view.getUint8(at);
    if (opcode === OPCODE.loadBp) {
      state.writeBp(view.getUint8(at + 1), view.getUint32(at + 1) & 0xffffff);
      listener.register?.(view.getUint8(at + 1));
    } else if (opcode === OPCODE.loadCp) {
      state.writeCp(view.getUint8(at + 1), view.getUint32(at + 2));
      listener.register?.(CP + view.getUint8(at + 1));
    } else if (opcode === OPCODE.loadXf) {
      this.#loadXf(view.getUint16(at + 3), xfWords(view, at), view, at + 5);
    } else if (isDraw(opcode)) {
      const primitive = PRIMITIVES[(opcode >> 3) & 0b111];
      const format = opcode & 0b111;
      const count = view.getUint16(at + 1);
      if (count) {
        listener.draw({ primitive, format, count, layout: this.#layout(format), view, start: at + 3 });
      }
    } else if (opcode === OPCODE.callList) {
      const address = physical(view.getUint32(at + 1)), bytes = view.getUint32(at + 5);
      this.#callList(address - (address % LINE_BYTES), bytes - (bytes % LINE_BYTES));
    } else if (opcode === OPCODE.invalidateVertexCache) {
      listener.vertexCacheInvalidate?.();
    } else if (opcode & OPCODE.loadIndexed) {
      this.#loadIndexed(XF_ARRAYS + ((opcode >> 3) & 3), view.getUint16(at + 1), view.getUint16(at + 3));
    }
  }

  #loadXf(address: number, words: number, view: DataView, at: number): void {
    for (let i = 0; i < words; i++) this.state.writeXf(address + i, view.getUint32(at + 4 * i));
    this.#listener.xfLoad?.(address, words);
  }

  #loadIndexed(array: number, index: number, target: number): void {
    const { registers, ram } = this.state;
    const words = (target >> 12) + 1;
    const address = ARRAY_BASE[array].get(registers, "address") +
      index * ARRAY_STRIDE[array].get(registers, "stride");
    this.#loadXf(
      target & 0xfff,
      words,
      dataView(ram.read(address, 4 * words, `the ${ARRAY_BASE[array].name}`)),
      0,
    );
  }

  #callList(address: number, bytes: number): void {
    if (this.#inList) throw new StreamFault("a display list cannot call another");
    const view = dataView(this.state.ram.read(address, bytes, "a display list"));
    this.#listBytes += bytes;
    if (this.#listBytes > MAX_LIST_BYTES) {
      this.#halted = true;
      throw new StreamFault(
        `the display lists called come to more than the limit of ${MAX_LIST_BYTES >> 20} MiB`,
      );
    }
    this.#listener.listCall?.(address, bytes);
    this.#inList = true;
    for (let at = 0, size = 1; at < bytes && size > 0; at += size) size = this.#step(view, at);
    this.#inList = false;
    this.#listener.listReturn?.();
  }

  #layout(format: number): VertexLayout {
    const { registers, versions } = this.state;
    if (this.#layouts[format]?.version !== versions.cp) {
      this.#layouts[format] = { version: versions.cp, layout: vertexLayout(registers, format) };
    }
    return this.#layouts[format].layout;
  }
}

/** The count has four bits. */
function xfWords(view: DataView, at: number): number {
  return (view.getUint16(at + 1) & 15) + 1;
}
