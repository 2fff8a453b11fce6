/** A child process that is spoken to in lines, and that never outlives us, nor do its own children. */
import { ForkError, messageOf } from "./fork_error.ts";
import { readLines } from "./lines.ts";
import { isInterrupted, onInterrupt } from "./signals.ts";

const WINDOWS = Deno.build.os === "windows";
const TAIL_LENGTH = 4000;

/** Waits for a line, and kills the process group `$0` if its input ends without one. */
const GUARDIAN = 'read line || kill -s KILL -- "-$0"';

/** How a child is started. */
export interface ChildOptions extends Pick<Deno.CommandOptions, "cwd" | "env" | "windowsRawArguments"> {
  /** The milliseconds that it gets to end by itself before it is killed. */
  grace: number;
}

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
  readonly #grace: number;
  #running = true;
  #tail = "";

  constructor(command: string, args: string[], { grace, ...options }: ChildOptions) {
    const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
    this.#process = new Deno.Command(command, { args, ...options, ...pipes, detached: !WINDOWS }).spawn();
    this.#grace = grace;
    this.#input = this.#process.stdin.getWriter();
    this.#lines = readLines(this.#process.stdout);
    this.#drained = this.#drainStderr();
    // A group of its own does not get the terminal's Ctrl-C, so we pass on every way of ending.
    const will = onInterrupt(() => this.kill());
    const dismissGuardian = WINDOWS ? undefined : postGuardian(this.#process.pid);
    this.#exited = this.#process.status.finally(async () => {
      // What it leaves behind would hold the pipes open.
      this.signal("SIGKILL");
      this.#running = false;
      will[Symbol.dispose]();
      await dismissGuardian?.();
    });
  }

  /** Runs a command line through the system's shell. */
  static shell(commandLine: string, grace: number): Child {
    // cmd.exe has quoting rules of its own. With /s it takes off the outer quotes and leaves the rest.
    return WINDOWS
      ? new Child("cmd", ["/d", "/s", "/c", `"${commandLine}"`], { grace, windowsRawArguments: true })
      : new Child("sh", ["-c", commandLine], { grace });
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
    // Nobody may take an interruption for a crash and start anew.
    if (isInterrupted()) await new Promise(() => {});
    if (outcome && "value" in outcome) return outcome.value;
    const ended = outcome && "ended" in outcome && await within(this.#grace, this.#exited);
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

  /** Gives `hear` each line until the output ends, however long that takes. Then says how the child ended. */
  async listen(hear: (line: string) => void): Promise<Deno.CommandStatus> {
    await this.#firstAccepted((line) => void hear(line));
    const status = await this.#exited;
    await this.kill();
    return status;
  }

  /** Ends its input, which asks it to exit, and kills it if it does not. */
  async close(): Promise<void> {
    this.#input.close().catch(() => {});
    await within(this.#grace, this.#exited);
    await this.kill();
  }

  /** Ends the whole group, and waits until it has ended. */
  async kill(): Promise<void> {
    this.signal("SIGTERM");
    await within(this.#grace, this.#exited);
    this.signal("SIGKILL");
    await this.#exited;
    await within(this.#grace, this.#drained);
    this.#input.abort().catch(() => {});
    this.#lines.return?.().catch(() => {});
  }

  /** Signals the whole group, if it still runs. */
  signal(signal: Deno.Signal): void {
    if (!this.#running) return;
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

/**
 * A process that is killed outright cannot end its children, and a hung child would never notice. So a shell
 * holds a pipe from us, which the system closes however we end. Returns the way to send it home.
 */
function postGuardian(group: number): () => Promise<unknown> {
  const args = ["-c", GUARDIAN, String(group)];
  const quiet = { stdout: "null", stderr: "null" } as const;
  const guardian = new Deno.Command("/bin/sh", { args, stdin: "piped", ...quiet, detached: true }).spawn();
  const input = guardian.stdin.getWriter();
  return () =>
    Promise.allSettled([input.write(new TextEncoder().encode("\n")), input.close(), guardian.status]);
}
