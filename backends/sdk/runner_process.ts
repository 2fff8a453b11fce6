/**
 * The C runner as a child process. It is driven through named pipes, which unlike a child's standard
 * streams can be read without awaiting: the scene player needs each call's result before it goes on.
 */
import { Limits, padded } from "./wire.ts";

/** One record. Its payload is valid until the next is read. */
export interface WireRecord {
  kind: number;
  payload: DataView;
}

const HEADER_BYTES = 8;
/** The seed fixes the C library's stack guard, which a careless driver may read. */
const REPEATABLE = { QEMU_RAND_SEED: "1", TZ: "UTC" };

/** Starts on construction, and ends when it is closed or this process ends. */
export class RunnerProcess {
  readonly #commands: Deno.FsFile;
  readonly #records: Deno.FsFile;
  readonly #littleEndian: boolean;
  #buffer = new Uint8Array(1 << 17);
  #view = new DataView(this.#buffer.buffer);
  #start = 0;
  #end = 0;
  #isClosed = false;

  constructor(command: readonly string[], littleEndian: boolean, cwd?: string) {
    this.#littleEndian = littleEndian;
    const folder = Deno.makeTempDirSync({ prefix: "triptych-" });
    try {
      const made = new Deno.Command("mkfifo", { args: ["commands", "records"], cwd: folder }).outputSync();
      if (!made.success) throw new Error(`cannot make a named pipe in ${folder}`);
      // The shell opens the pipes, so a program that cannot start shows as their end and blocks nothing.
      const script =
        `ulimit -c 0; exec "$@" ${Limits.COMMAND_FD}<"$0/commands" ${Limits.RECORD_FD}>"$0/records"`;
      new Deno.Command("sh", {
        args: ["-c", script, folder, ...command],
        cwd,
        env: REPEATABLE,
        stdin: "null",
        stdout: "null",
      })
        .spawn().unref();
      this.#commands = Deno.openSync(`${folder}/commands`, { write: true });
      this.#records = Deno.openSync(`${folder}/records`);
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Sends one message. If the runner has ended, the next `read` says so. */
  send(message: Uint8Array): void {
    const framed = new Uint8Array(4 + message.length);
    new DataView(framed.buffer).setUint32(0, message.length, this.#littleEndian);
    framed.set(message, 4);
    try {
      for (let sent = 0; sent < framed.length;) sent += this.#commands.writeSync(framed.subarray(sent));
    } catch (error) {
      if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
    }
  }

  /** Waits for the next record. There is none once the runner has ended. */
  read(): WireRecord | undefined {
    if (!this.#fill(HEADER_BYTES)) return undefined;
    const kind = this.#view.getUint32(this.#start, this.#littleEndian);
    const bytes = this.#view.getUint32(this.#start + 4, this.#littleEndian);
    if (bytes > Limits.MESSAGE_BYTES || !this.#fill(HEADER_BYTES + padded(bytes))) return undefined;
    const payload = new DataView(this.#buffer.buffer, this.#start + HEADER_BYTES, bytes);
    this.#start += HEADER_BYTES + padded(bytes);
    return { kind, payload };
  }

  /** The runner exits when it finds its pipes closed. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#commands.close();
    this.#records.close();
  }

  #fill(bytes: number): boolean {
    if (this.#end - this.#start >= bytes) return true;
    const unread = this.#buffer.subarray(this.#start, this.#end);
    if (bytes > this.#buffer.length) {
      this.#buffer = new Uint8Array(bytes);
      this.#view = new DataView(this.#buffer.buffer);
    }
    this.#buffer.set(unread);
    this.#start = 0;
    for (this.#end = unread.length; this.#end < bytes;) {
      const count = this.#records.readSync(this.#buffer.subarray(this.#end));
      if (count === null) return false;
      this.#end += count;
    }
    return true;
  }
}
