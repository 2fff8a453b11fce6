/** Tries changed source against the suite, in several sandboxes at once. */
import type { Port } from "../../backends/backend.ts";
import { InputError } from "../../backends/input_error.ts";
import type { CaseAddress, Surveyed } from "./child.ts";
import { Sandbox } from "./sandbox.ts";

/** What the suite made of a change. */
export interface Verdict {
  status: "failed" | "crash" | "hang" | "survived";
  /** The case that failed, crashed or hung; none if the code did not even load. */
  by?: string;
  /** The check that failed, or the error. */
  detail?: string;
}

/** One port's cases on the unchanged code. */
export interface Survey {
  cases: Surveyed[];
  /** Probes whose effect outlives a case. */
  lasting: Set<number>;
}

/** The sandboxes of one run. */
export class Bench implements Disposable {
  readonly #sandboxes: Sandbox[];
  readonly #interrupted = (): void => {
    this[Symbol.dispose]();
    Deno.exit(130);
  };

  constructor(jobs: number) {
    this.#sandboxes = Array.from({ length: jobs }, () => new Sandbox());
    Deno.addSignalListener("SIGINT", this.#interrupted);
  }

  [Symbol.dispose](): void {
    Deno.removeSignalListener("SIGINT", this.#interrupted);
    for (const sandbox of this.#sandboxes) sandbox[Symbol.dispose]();
  }

  /** Where the copies are, for reading. */
  get source(): Sandbox {
    return this.#sandboxes[0];
  }

  /** Does `work` for each item, as sandboxes come free. The results are in the items' order. */
  async map<T, R>(items: readonly T[], work: (item: T, sandbox: Sandbox) => Promise<R>): Promise<R[]> {
    const results: R[] = [];
    const queue = items.entries();
    await Promise.all(this.#sandboxes.map(async (sandbox) => {
      for (const [index, item] of queue) results[index] = await work(item, sandbox);
    }));
    return results;
  }

  /** Plays every case. One that fails already proves nothing later, and is left out. */
  survey(
    ports: readonly Port[],
    probed: ReadonlyMap<string, string> = new Map(),
    probes = 0,
  ): Promise<Survey[]> {
    return this.map(ports, async (port, sandbox) => {
      const survey: Survey = { cases: [], lasting: new Set() };
      const { status, error } = await sandbox.run(probed, { survey: port, probes }, (message) => {
        if ("lasting" in message) survey.lasting = new Set(message.lasting);
        if (!("surveyed" in message)) return;
        if (message.surveyed.passes) survey.cases.push(message.surveyed);
        else if (!message.surveyed.advisory) {
          console.error(`${message.surveyed.id} fails without any fault, and is left out`);
        }
      });
      if (status !== "done") {
        throw new InputError(`the ${port} suite does not run without any fault (${status}): ${error}`);
      }
      return survey;
    });
  }
}

/** Plays cases on changed files, up to the first that does not pass. */
export async function trial(
  sandbox: Sandbox,
  changed: ReadonlyMap<string, string>,
  cases: readonly CaseAddress[],
): Promise<Verdict> {
  if (cases.length === 0) return { status: "survived" };
  let by: string | undefined;
  let failed: string | undefined;
  const job = { cases: cases.map(({ id, file }) => ({ id, file })) };
  const { status, error } = await sandbox.run(changed, job, (message) => {
    if ("playing" in message) by = message.playing;
    if ("failed" in message) failed = message.failed;
  });
  if (status !== "done") return { status, by, detail: error };
  return failed ? { status: "failed", by, detail: failed } : { status: "survived" };
}

/** One case of each table, then a second of each, and so on: neighbours tend to catch the same faults. */
export function interleaved<T extends CaseAddress>(cases: readonly T[]): T[] {
  const tables = Map.groupBy(cases, ({ id }) => id.slice(0, id.lastIndexOf("/")));
  const placed = [...tables.values()].flatMap((rows) => rows.map((row, place) => ({ row, place })));
  return placed.sort((a, b) => a.place - b.place).map(({ row }) => row);
}
