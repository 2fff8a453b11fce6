/** A child process that is spoken to in lines, and that never outlives us, nor do its own children. */
import { ForkError, messageOf } from "./fork_error.ts";
import { readLines } from "./lines.ts";

const WINDOWS = Deno.build.os === "windows";
const TAIL_LENGTH = 4000;
const EXIT_CODES = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;

const running = new Set<Child>();
let guarding = false;
let interrupted = false;

/** Starting may take longer than a scene does: a runtime loads, or an emulator boots. */
export function startSeconds(sceneSeconds: number): number {
  return Math.max(sceneSeconds, 20);
}

/** The leader of a process group of its own. */
export class Child {
  readonly #process: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #lines: AsyncIterator<string, undefined>;
  readonly #exited: Promise<Deno.CommandStatus>;
  readonly #drained: Promise<void>;
  #tail = "";

  /** `grace` is the milliseconds it gets to end by itself before it is killed. */
  constructor(command: string, args: string[], private readonly grace: number) {
    guardAgainstSignals();
    const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
    this.#process = new Deno.Command(command, { args, ...pipes, detached: !WINDOWS }).spawn();
    running.add(this);
    this.#input = this.#process.stdin.getWriter();
    this.#lines = readLines(this.#process.stdout);
    this.#drained = this.#drainStderr();
    this.#exited = this.#process.status.finally(() => {
      // What it leaves behind would hold the pipes open.
      this.signal("SIGKILL");
      running.delete(this);
    });
  }

  /** Runs a command line through the system's shell. */
  static shell(commandLine: string, grace: number): Child {
    return new Child(WINDOWS ? "cmd" : "sh", [WINDOWS ? "/c" : "-c", commandLine], grace);
  }

  /** The end of what it has printed on stderr. */
  get tail(): string {
    return this.#tail;
  }

  /** Adds text to the tail. */
  remember(text: string): void {
    this.#tail = (this.#tail + text.slice(-TAIL_LENGTH)).slice(-TAIL_LENGTH);
  }

  /** Forgets the tail, so that a crash shows only what was printed for its own scene. */
  forget(): void {
    this.#tail = "";
  }

  /** Sends a line. If the child is gone, the next `receive` says so. */
  send(line: string): void {
    this.#input.write(new TextEncoder().encode(`${line}\n`)).catch(() => {});
  }

  /**
   * The first line that `accept` makes something of. If that throws, or the child ends, or `seconds` pass,
   * the child is stopped and a `ForkError` says what `subject` did.
   */
  async receive<T>(subject: string, seconds: number, accept: (line: string) => T | undefined): Promise<T> {
    const outcome = await within(seconds * 1000, this.#firstAccepted(accept).catch((error) => ({ error })));
    if (interrupted) await new Promise(() => {});
    if (outcome && "value" in outcome) return outcome.value;
    const ended = outcome && "ended" in outcome && await within(this.grace, this.#exited);
    await this.kill();
    if (!outcome) throw new ForkError(`${subject} gave no answer in ${seconds} s`, this.tail, true);
    if ("error" in outcome) {
      throw new ForkError(`${subject} broke the protocol: ${messageOf(outcome.error)}`, this.tail);
    }
    const how = !ended
      ? "closed its output"
      : ended.signal
      ? `died of ${ended.signal}`
      : `exited with code ${ended.code}`;
    throw new ForkError(`${subject} ${how}`, this.tail);
  }

  /** Ends its input, which asks it to exit, and kills it if it does not. */
  async close(): Promise<void> {
    this.#input.close().catch(() => {});
    await within(this.grace, this.#exited);
    await this.kill();
  }

  /** Ends the whole group, and waits until it has ended. */
  async kill(): Promise<void> {
    this.signal("SIGTERM");
    await within(this.grace, this.#exited);
    this.signal("SIGKILL");
    await this.#exited;
    await within(this.grace, this.#drained);
    this.#input.abort().catch(() => {});
    this.#lines.return?.().catch(() => {});
  }

  /** Signals the whole group, if it still runs. */
  signal(signal: Deno.Signal): void {
    if (!running.has(this)) return;
    const { pid } = this.#process;
    try {
      if (WINDOWS) new Deno.Command("taskkill", { args: ["/pid", `${pid}`, "/t", "/f"] }).outputSync();
      else Deno.kill(-pid, signal);
    } catch {
      // The group has ended already.
    }
  }

  async #firstAccepted<T>(accept: (line: string) => T | undefined): Promise<{ value: T } | { ended: true }> {
    while (true) {
      const { value: line } = await this.#lines.next();
      if (line === undefined) return { ended: true };
      const value = accept(line);
      if (value !== undefined) return { value };
    }
  }

  async #drainStderr(): Promise<void> {
    const decoder = new TextDecoder();
    for await (const chunk of this.#process.stderr) {
      this.remember(decoder.decode(chunk.subarray(-4 * TAIL_LENGTH), { stream: true }));
    }
  }
}

/** What a promise gives, or nothing if that takes too long. */
function within<T>(milliseconds: number, promise: Promise<T>): Promise<T | undefined> {
  const { promise: expired, resolve } = Promise.withResolvers<undefined>();
  const timer = setTimeout(() => resolve(undefined), milliseconds);
  return Promise.race([promise, expired]).finally(() => clearTimeout(timer));
}

/** A group of its own does not get the terminal's Ctrl-C, so we pass on every way of ending. */
function guardAgainstSignals(): void {
  if (guarding) return;
  guarding = true;
  addEventListener("unload", () => running.forEach((child) => child.signal("SIGKILL")));
  for (const signal of WINDOWS ? ["SIGINT"] as const : ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    Deno.addSignalListener(signal, async () => {
      // From here on `receive` never returns, so nobody takes the ending for a crash and starts anew.
      interrupted = true;
      await Promise.all([...running].map((child) => child.kill()));
      Deno.exit(EXIT_CODES[signal]);
    });
  }
}
