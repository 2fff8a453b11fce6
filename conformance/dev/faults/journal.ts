/** The verdicts of a run, written as they come, so that a later run can go on from them. */
import * as v from "valibot";
import { InputError } from "../../../backends/common/input_error.ts";
import { attempt, exists, readInput } from "../../files.ts";
import { STATUSES, type Verdict } from "./bench.ts";

const ENTRY = v.object({
  name: v.string(),
  /** A digest of the backends and the cases that the verdict is about. */
  source: v.string(),
  status: v.picklist(STATUSES),
  by: v.optional(v.string()),
  detail: v.optional(v.string()),
});

type Entry = v.InferOutput<typeof ENTRY>;

/** One JSON object a line. A later line for a name replaces an earlier one. */
export class Journal {
  readonly #entries = new Map<string, Entry>();
  /** A run that was killed may have left part of a line. */
  #endsMidLine = false;
  readonly #source: string;
  readonly #path: string | undefined;
  readonly #retry: boolean;

  /** Without a path it lasts for one run. With `retry`, only the verdicts that settle the matter stand. */
  constructor(source: string, path?: string, retry = false) {
    this.#source = source;
    this.#path = path;
    this.#retry = retry;
    if (!path || !exists(path)) return;
    const text = readInput(path, (bytes) => new TextDecoder().decode(bytes));
    const lines = text.split("\n");
    this.#endsMidLine = lines.at(-1) !== "";
    for (const [index, line] of lines.entries()) {
      const entry = parsed(line);
      if (entry) this.#entries.set(entry.name, entry);
      else if (line.trim() && !isCutShort(line)) {
        throw new InputError(`${path}: line ${index + 1} is not an entry of a journal of faults`);
      }
    }
  }

  /** The earlier verdict on a fault or a mutant, if it stands. */
  earlier(name: string, isSettled: (verdict: Verdict) => boolean): Verdict | undefined {
    const entry = this.#entries.get(name);
    return entry && entry.status !== "killed" && (!this.#retry || isSettled(entry)) ? entry : undefined;
  }

  add(name: string, { status, by, detail }: Verdict): void {
    const entry = { name, source: this.#source, status, by, detail };
    const path = this.#path;
    this.#entries.set(name, entry);
    if (!path) return;
    const line = `${this.#endsMidLine ? "\n" : ""}${JSON.stringify(entry)}\n`;
    attempt(`cannot write ${path}`, () => Deno.writeTextFileSync(path, line, { append: true }));
    this.#endsMidLine = false;
  }

  /** Says how many of these verdicts are about other code than today's. */
  printAge(names: readonly string[]): void {
    const old =
      names.filter((name) => (this.#entries.get(name)?.source ?? this.#source) !== this.#source).length;
    if (old > 0) {
      console.log(`${old} of the verdicts date from before the backends or the cases last changed`);
    }
  }
}

function parsed(line: string): Entry | undefined {
  try {
    return v.parse(ENTRY, JSON.parse(line));
  } catch {
    return undefined;
  }
}

function isCutShort(line: string): boolean {
  const start = '{"name":';
  return start.startsWith(line.slice(0, start.length)) && !line.endsWith('"}');
}
