/** A temporary copy of the project, in which source files are changed and cases played. */
import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Child } from "../../../backends/process/child.ts";
import { filesUnder } from "../../files.ts";
import type { Job, Message } from "./child.ts";

/** The project's own folder. Nothing in it is ever written to. */
export const ROOT: string = fileURLToPath(new URL("../../..", import.meta.url));

const CHILD = "conformance/dev/faults/child.ts";

const COPIED = ["backends", "conformance", "references", "deno.json", "deno.lock", "package.json"];

/** Of processor time. A case takes milliseconds, and loading the backends about a second. */
const HANG_SECONDS = 10;

/** A runaway allocation has to end the child, and not the machine. */
const HEAP_MEGABYTES = 1024;

/** What a person, or a machine that is out of memory, sends. V8 ends itself with other signals. */
const OUTSIDE_SIGNALS: readonly unknown[] = ["SIGKILL", "SIGTERM", "SIGINT", "SIGHUP"];

/** How a child ended. `error` is its first line of complaint. */
export interface Ending {
  status: "done" | "crash" | "hang" | "killed";
  error: string;
}

/** Holds one child at a time. */
export class Sandbox implements Disposable {
  readonly folder: string = Deno.makeTempDirSync({ prefix: "triptych-faults-" });
  readonly #hangSeconds: number;
  #child: Child | undefined;

  /** `hangSeconds` is the processor time that one case may take. */
  constructor(hangSeconds: number = HANG_SECONDS) {
    this.#hangSeconds = hangSeconds;
    for (const name of COPIED) cpSync(`${ROOT}/${name}`, `${this.folder}/${name}`, { recursive: true });
  }

  [Symbol.dispose](): void {
    this.#child?.signal("SIGKILL");
    Deno.removeSync(this.folder, { recursive: true });
  }

  /** A source file's text. */
  read(file: string): string {
    return Deno.readTextFileSync(`${this.folder}/${file}`);
  }

  /** Changes whenever the backends or the cases do. */
  digest(): string {
    const hash = createHash("sha256");
    for (const folder of ["backends", "conformance/cases"]) {
      for (const file of filesUnder(`${this.folder}/${folder}`, /(?<!_test)\.ts$/)) {
        hash.update(this.read(`${folder}/${file}`));
      }
    }
    return hash.digest("hex").slice(0, 12);
  }

  /** Runs a job with some files replaced, and then puts them back. */
  async run(
    changed: ReadonlyMap<string, string>,
    job: Job,
    hear: (message: Message) => void,
  ): Promise<Ending> {
    const originals = new Map([...changed.keys()].map((file) => [file, this.read(file)]));
    this.#write(new Map([...changed, ["job.json", JSON.stringify({ job, seconds: this.#hangSeconds })]]));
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
    const args = ["run", "--quiet", "--allow-read", "--allow-env", heap, CHILD, "job.json"];
    const options = { cwd: this.folder, env: { NO_COLOR: "1" }, grace: 1000 };
    const child = this.#child = new Child(Deno.execPath(), args, options);
    let hung = false;
    const { success, signal } = await child.listen((line) => {
      const message: Message = JSON.parse(line);
      if ("hung" in message) hung = true;
      else hear(message);
    });
    const error = child.tail.trim().split("\n")[0];
    const failure = hung ? "hang" : OUTSIDE_SIGNALS.includes(signal) ? "killed" : "crash";
    return { status: success ? "done" : failure, error };
  }
}
