/** One scene's conversation with the runner: commands go out in batches, and records come back. */
import { bytesOf } from "../api/element_types.ts";
import type { Diagnostic } from "../backend.ts";
import { excerpt, ForkError } from "../process/fork_error.ts";
import { CallBudget } from "./call_budget.ts";
import type { Capture, DriverMemory, Kit } from "./kit.ts";
import type { RunnerProcess, WireRecord } from "./runner_process.ts";
import type { Symbols } from "./symbols.ts";
import { Command, FIRST_KIT_RECORD, padded, RecordKind } from "./wire.ts";

/** Which call a command belongs to. */
export interface CallSite {
  name: string;
  /** Its index in the scene. The calls that start and end the frame have none. */
  index?: number;
}

/** What a session is with. */
export interface Peer {
  process: RunnerProcess;
  kit: Kit;
  symbols: Symbols;
  /** Seconds of processor time for one call. */
  timeLimit: number;
  /** For messages. It is "the driver" unless given. */
  name?: string;
}

const BATCH_BYTES = 1 << 20;
/** Memory moves in pieces, so that its size is not limited by a message's. */
const PIECE_BYTES = 1 << 18;
const MAX_PRINTED_CALLS = 20;
const MAX_PRINTED_LENGTH = 2000;
const MAX_QUOTED_LENGTH = 400;
const MAX_WARNINGS = 20;

/** One buffer serves every session, since a batch is sent before the next scene starts. */
const batch = new DataView(new ArrayBuffer(BATCH_BYTES));

/** Throws a `ForkError` when the driver crashes or hangs.  */
export class Session implements DriverMemory {
  readonly capture: Capture;
  /** The traced functions that have been entered, in order. */
  readonly entered: number[] = [];
  /** Whether the process has reset itself after a failure, and can play another scene. */
  hasRecovered = false;
  /** What a whole program is busy with, for messages. */
  occasion = "";
  readonly #budget: CallBudget;
  readonly #name: string;
  readonly #process: RunnerProcess;
  readonly #symbols: Symbols;
  readonly #littleEndian: boolean;
  /** The runner numbers them from 1, and 0 stands for no call. */
  readonly #sites: CallSite[] = [];
  readonly #printed = new Map<CallSite | undefined, string>();
  readonly #warnings = new Map<string, Diagnostic>();
  readonly #loads: Uint8Array[] = [];
  #site: CallSite | undefined;
  #stack: number[] = [];
  #length = 0;

  constructor(
    { process, kit, symbols, timeLimit, name = "the driver" }: Peer,
    size: [number, number],
    traced = false,
  ) {
    this.#process = process;
    this.#budget = new CallBudget(timeLimit);
    this.#name = name;
    this.#symbols = symbols;
    this.#littleEndian = kit.littleEndian;
    this.capture = kit.capture(size, this, traced);
  }

  /** Queues a command whose payload is whole numbers. */
  command(kind: number, ...words: number[]): void {
    this.#open(kind, words.length * 4, words);
  }

  /** Queues a call. `types` has a letter for each argument: f for a float, d for a double, or w. */
  call(index: number, site: CallSite, types: string, values: readonly number[]): void {
    const bytes = 4 * (2 + types.length + types.split("d").length - 1);
    let at = this.#open(Command.CALL, bytes, [index, this.#sites.push(site)]);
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
    return this.waitFor(RecordKind.DONE).payload.getUint32(0, this.#littleEndian);
  }

  /** Takes in records up to one of these kinds. */
  waitFor(...kinds: number[]): WireRecord {
    this.#budget.restart();
    for (;;) {
      const record = this.#process.read();
      if (!record) throw this.#failure("ended without a word");
      if (kinds.includes(record.kind)) return record;
      if (!this.#budget.spend(record.payload.byteLength)) throw this.#failure("ran out of time", true);
      this.#receive(record.kind, record.payload);
    }
  }

  /** Answers a record that waits. */
  reply(...words: number[]): void {
    this.#sendAside([Command.REPLY, ...words]);
  }

  read(address: number, bytes: number): Uint8Array {
    const result = new Uint8Array(bytes);
    for (let done = 0; done < bytes; done += PIECE_BYTES) {
      this.#sendAside([Command.LOAD, address + done, Math.min(PIECE_BYTES, bytes - done)]);
      const record = this.#process.read();
      if (record?.kind !== RecordKind.MEMORY) {
        throw this.#failure("crashed while the GPU was using its memory");
      }
      result.set(bytesOf(record.payload).subarray(4), done);
    }
    return result;
  }

  write(address: number, bytes: Uint8Array): void {
    this.#sendAside([Command.STORE, address], bytes);
  }

  /** The kit's warnings, and what the driver printed during the scene's own calls. Its greeting is left out. */
  notes(): Diagnostic[] {
    const printed = [...this.#printed].filter(([site, text]) => site?.index !== undefined && text.trim());
    return [
      ...this.#warnings.values(),
      ...printed.map(([site, text]): Diagnostic => (
        { kind: "note", message: `the driver printed: ${oneLine(text)}`, call: site?.index }
      )),
    ];
  }

  /** The end of what has been printed during the running call, or by a whole program. */
  lastWords(): string {
    return oneLine((this.#printed.get(this.#site) ?? "").trim().slice(-MAX_QUOTED_LENGTH));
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
      return;
    }
    const word = (index: number): number => payload.getUint32(4 * index, this.#littleEndian);
    const text = (): string => new TextDecoder().decode(payload);
    switch (kind) {
      case RecordKind.CALL:
        this.#budget.restart();
        this.#site = this.#sites[word(0) - 1];
        return;
      case RecordKind.MEMORY:
        return this.#loads.shift()?.set(bytesOf(payload).subarray(4));
      case RecordKind.PRINT:
        return this.#print(text());
      case RecordKind.WARNING:
        return this.#warn(text());
      case RecordKind.ENTERED:
        this.entered.push(word(0));
        return;
      case RecordKind.FORGET:
        this.capture.forget();
        return this.reply();
      case RecordKind.STACK:
        this.#stack = Array.from({ length: payload.byteLength >> 2 }, (_, i) => word(i));
        return;
      case RecordKind.HANG:
        throw this.#reported(text() ? this.#hang(text()) : this.#failure("ran out of time", true));
      case RecordKind.CRASH:
        throw this.#reported(this.#crash(text()));
      default:
        throw this.#failure("overwrote the kit's own memory");
    }
  }

  #warn(message: string): void {
    if (this.#warnings.has(message) || this.#warnings.size === MAX_WARNINGS) return;
    this.#warnings.set(message, { kind: "note", message, call: this.#site?.index });
  }

  /** The last calls' text is kept, since that is where a failed assertion stands. */
  #print(text: string): void {
    this.#printed.set(this.#site, ((this.#printed.get(this.#site) ?? "") + text).slice(-MAX_PRINTED_LENGTH));
    if (this.#printed.size > MAX_PRINTED_CALLS) this.#printed.delete(this.#printed.keys().next().value);
  }

  #crash(reason: string): ForkError {
    const place = this.#place();
    return Object.assign(this.#failure(`crashed (${reason}${place ? ` at ${place}` : ""})`), { place });
  }

  /** A wait that the kit knows to be endless, and so ends at once. */
  #hang(reason: string): ForkError {
    return Object.assign(this.#failure(reason, true), { place: this.#place() });
  }

  #place(): string | undefined {
    const place = this.#symbols.innermostPlace(this.#stack);
    return place && `${place.name}, ${place.line}`;
  }

  /** After a failure that it reported, the runner resets itself if it can. */
  #reported(error: ForkError): ForkError {
    this.hasRecovered = this.#process.read()?.kind === RecordKind.DONE;
    return error;
  }

  #failure(what: string, timedOut = false): ForkError {
    const { name = this.occasion, index } = this.#site ?? {};
    const during = !name ? "" : index === undefined ? ` in ${name}` : ` in call ${index} (${name})`;
    const lastWords = this.lastWords();
    const message = `${this.#name} ${what}${during}${lastWords && `, after printing: ${lastWords}`}`;
    return Object.assign(new ForkError(message, "", timedOut), { call: index });
  }
}

function oneLine(text: string): string {
  return excerpt(text.trim().replace(/\s+/g, " "), MAX_QUOTED_LENGTH);
}
