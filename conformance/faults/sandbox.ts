/** A temporary copy of the project, in which source files are changed and cases played. */
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readLines } from "../../backends/external/lines.ts";
import type { Job, Message } from "./child.ts";

/** The project's own folder. Nothing in it is ever written to. */
export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

const COPIED = ["backends", "conformance", "references", "deno.json", "deno.lock"];

/** A case takes milliseconds, so this much silence is a hang even on a busy machine. */
const SILENCE_SECONDS = 15;

/** A runaway allocation has to end the child, and not the machine. */
const HEAP_MEGABYTES = 1024;

/** How a child ended. `error` is its first line of complaint. */
export interface Ending {
  status: "done" | "crash" | "hang";
  error: string;
}

/** Holds one child at a time. */
export class Sandbox implements Disposable {
  readonly folder: string = Deno.makeTempDirSync({ prefix: "triptych-faults-" });
  #child: Deno.ChildProcess | undefined;

  constructor() {
    for (const name of COPIED) cpSync(`${ROOT}/${name}`, `${this.folder}/${name}`, { recursive: true });
  }

  [Symbol.dispose](): void {
    this.#child?.kill("SIGKILL");
    Deno.removeSync(this.folder, { recursive: true });
  }

  /** A source file's text. */
  read(file: string): string {
    return Deno.readTextFileSync(`${this.folder}/${file}`);
  }

  /** Runs a job with some files replaced, and then puts them back. */
  async run(
    changed: ReadonlyMap<string, string>,
    job: Job,
    hear: (message: Message) => void,
  ): Promise<Ending> {
    const originals = new Map([...changed.keys()].map((file) => [file, this.read(file)]));
    this.#write(new Map([...changed, ["job.json", JSON.stringify(job)]]));
    try {
      return await this.#runChild(hear);
    } finally {
      this.#write(originals);
    }
  }

  #write(files: ReadonlyMap<string, string>): void {
    for (const [file, text] of files) Deno.writeTextFileSync(`${this.folder}/${file}`, text);
  }

  async #runChild(hear: (message: Message) => void): Promise<Ending> {
    const heap = `--v8-flags=--max-old-space-size=${HEAP_MEGABYTES}`;
    const child = this.#child = new Deno.Command(Deno.execPath(), {
      args: [
        "run",
        "--quiet",
        "--allow-read",
        "--allow-env",
        heap,
        "conformance/faults/child.ts",
        "job.json",
      ],
      cwd: this.folder,
      env: { NO_COLOR: "1" },
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    const complaints = new Response(child.stderr).text();
    let silentFor = 0;
    const watchdog = setInterval(() => ++silentFor === SILENCE_SECONDS && child.kill("SIGKILL"), 1000);
    for await (const line of readLines(child.stdout)) {
      silentFor = 0;
      hear(JSON.parse(line));
    }
    clearInterval(watchdog);
    const { success } = await child.status;
    this.#child = undefined;
    const error = (await complaints).trim().split("\n")[0];
    return { status: success ? "done" : silentFor >= SILENCE_SECONDS ? "hang" : "crash", error };
  }
}
