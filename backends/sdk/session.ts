/** One scene's conversation with the runner: commands go out in batches, and records come back. */
import { bytesOf } from "../api/element_types.ts";
import type { Diagnostic } from "../backend.ts";
import { excerpt, ForkError } from "../process/fork_error.ts";
import type { Capture, DriverMemory, Kit } from "./kit.ts";
import type { RunnerProcess } from "./runner_process.ts";
import { Command, FIRST_KIT_RECORD, padded, RecordKind } from "./wire.ts";

/** Which call a command belongs to. */
export interface CallSite {
  name: string;
  /** Its index in the scene. The calls that start and end the frame have none. */
  index?: number;
}

const BATCH_BYTES = 1 << 20;
/** Memory moves in pieces, so that its size is not limited by a message's. */
const PIECE_BYTES = 1 << 18;
const MAX_PRINTED_CALLS = 20;
const MAX_PRINTED_LENGTH = 2000;

/** One buffer serves every session, since a batch is sent before the next scene starts. */
const batch = new DataView(new ArrayBuffer(BATCH_BYTES));

/** Throws a `ForkError` when the driver crashes or hangs, after which the process is of no use. */
export class Session implements DriverMemory {
  readonly capture: Capture;
  readonly #process: RunnerProcess;
  readonly #littleEndian: boolean;
  readonly #sites: CallSite[] = [];
  readonly #printed = new Map<CallSite | undefined, string>();
  readonly #loads: Uint8Array[] = [];
  #site: CallSite | undefined;
  #length = 0;

  constructor(process: RunnerProcess, kit: Kit, size: [number, number]) {
    this.#process = process;
    this.#littleEndian = kit.littleEndian;
    this.capture = kit.capture(size, this);
  }

  /** Queues a command whose payload is whole numbers. */
  command(kind: number, ...words: number[]): void {
    this.#open(kind, words.length * 4, words);
  }

  /** Queues a call. `types` has a letter for each argument: f for a float, d for a double, or w. */
  call(index: number, site: CallSite, types: string, values: readonly number[]): void {
    const bytes = 4 * (2 + types.length + types.split("d").length - 1);
    let at = this.#open(Command.CALL, bytes, [index, this.#sites.push(site) - 1]);
    for (let i = 0; i < types.length; at += types[i++] === "d" ? 8 : 4) {
      if (types[i] === "d") batch.setFloat64(at, values[i], this.#littleEndian);
      else if (types[i] === "f") batch.setFloat32(at, values[i], this.#littleEndian);
      else batch.setUint32(at, values[i], this.#littleEndian);
    }
  }

  /** Queues a write to the runner's memory. */
  store(address: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; done += PIECE_BYTES) {
      const piece = bytes.subarray(done, done + PIECE_BYTES);
      bytesOf(batch).set(piece, this.#open(Command.STORE, 4 + piece.length, [address + done]));
    }
  }

  /** Queues a read of the runner's memory. `into` is filled by the next `run`. */
  load(address: number, into: Uint8Array): void {
    for (let done = 0; done < into.length; done += PIECE_BYTES) {
      const piece = into.subarray(done, done + PIECE_BYTES);
      this.command(Command.LOAD, address + done, piece.length);
      this.#loads.push(piece);
    }
  }

  /** Runs what is queued, and returns the word that the last call returned. */
  run(): number {
    this.#process.send(new Uint8Array(batch.buffer, 0, this.#length));
    this.#length = 0;
    for (;;) {
      const record = this.#process.read();
      if (!record) throw this.#failure("ended without a word");
      if (record.kind === RecordKind.DONE) return record.payload.getUint32(0, this.#littleEndian);
      this.#receive(record.kind, record.payload);
    }
  }

  read(address: number, bytes: number): Uint8Array {
    const result = new Uint8Array(bytes);
    for (let done = 0; done < bytes; done += PIECE_BYTES) {
      this.#sendAside([Command.LOAD, address + done, Math.min(PIECE_BYTES, bytes - done)]);
      const record = this.#process.read();
      if (record?.kind !== RecordKind.MEMORY) throw this.#failure("ran out of time", true);
      result.set(bytesOf(record.payload), done);
    }
    return result;
  }

  write(address: number, bytes: Uint8Array): void {
    this.#sendAside([Command.STORE, address], bytes);
  }

  /** What the driver printed during the scene's own calls. Its greeting at start-up is left out. */
  notes(): Diagnostic[] {
    return [...this.#printed].filter(([site, text]) => site?.index !== undefined && text.trim())
      .map(([site, text]) => ({
        kind: "note",
        message: `the driver printed: ${oneLine(text)}`,
        call: site?.index,
      }));
  }

  /** Makes room for a command and writes its first words. Returns where the rest goes. */
  #open(kind: number, bytes: number, words: readonly number[]): number {
    if (this.#length + 8 + padded(bytes) > BATCH_BYTES) this.run();
    let at = this.#length;
    this.#length += 8 + padded(bytes);
    for (const word of [kind, bytes, ...words]) {
      batch.setUint32(at, word, this.#littleEndian);
      at += 4;
    }
    return at;
  }

  #sendAside(words: readonly number[], bytes: Uint8Array = new Uint8Array()): void {
    const message = new DataView(new ArrayBuffer(4 * words.length + bytes.length));
    words.forEach((word, i) => message.setUint32(4 * i, word, this.#littleEndian));
    bytesOf(message).set(bytes, 4 * words.length);
    this.#process.send(bytesOf(message));
  }

  #receive(kind: number, payload: DataView): void {
    if (kind >= FIRST_KIT_RECORD) {
      const reply = this.capture.receive(kind, payload, this.#site?.index);
      if (reply) this.#sendAside([Command.REPLY], reply);
    } else if (kind === RecordKind.CALL) this.#site = this.#sites[payload.getUint32(0, this.#littleEndian)];
    else if (kind === RecordKind.MEMORY) this.#loads.shift()?.set(bytesOf(payload));
    else if (kind === RecordKind.PRINT) this.#print(new TextDecoder().decode(payload));
    else if (kind === RecordKind.HANG) throw this.#failure("ran out of time", true);
    else throw this.#failure(`crashed (${new TextDecoder().decode(payload)})`);
  }

  /** The last calls' text is kept, since that is where a failed assertion stands. */
  #print(text: string): void {
    this.#printed.set(this.#site, ((this.#printed.get(this.#site) ?? "") + text).slice(-MAX_PRINTED_LENGTH));
    if (this.#printed.size > MAX_PRINTED_CALLS) this.#printed.delete(this.#printed.keys().next().value);
  }

  #failure(what: string, timedOut = false): ForkError {
    const site = this.#site;
    const place = !site
      ? ""
      : site.index === undefined
      ? ` in ${site.name}`
      : ` in call ${site.index} (${site.name})`;
    const lastWords = oneLine(this.#printed.get(site) ?? "");
    const message = `the driver ${what}${place}${lastWords && `, after printing: ${lastWords}`}`;
    return Object.assign(new ForkError(message, "", timedOut), { call: site?.index });
  }
}

function oneLine(text: string): string {
  return excerpt(text.trim().replace(/\s+/g, " "), 400);
}
