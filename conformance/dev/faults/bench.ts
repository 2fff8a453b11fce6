/** Tries changed source against the suite, in several sandboxes at once. */
import type { Port } from "../../../backends/backend.ts";
import { InputError } from "../../../backends/common/input_error.ts";
import { byId } from "../../results/results.ts";
import type { CaseAddress, Surveyed } from "./child.ts";
import { type Ending, Sandbox } from "./sandbox.ts";

/** `unreached`: no case runs the changed code. `killed`: something else on the machine ended the trial. */
export const STATUSES = ["failed", "crash", "hang", "survived", "unreached", "killed"] as const;

/** What the suite made of a change. */
export interface Verdict {
  status: (typeof STATUSES)[number];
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

const SIGNALS: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];

/** The sandboxes of one run. */
export class Bench implements Disposable {
  readonly #sandboxes: Sandbox[];
  readonly #interrupted = (): void => {
    this[Symbol.dispose]();
    Deno.exit(130);
  };

  constructor(jobs: number) {
    this.#sandboxes = Array.from({ length: jobs }, () => new Sandbox());
    for (const signal of SIGNALS) Deno.addSignalListener(signal, this.#interrupted);
  }

  [Symbol.dispose](): void {
    for (const signal of SIGNALS) Deno.removeSignalListener(signal, this.#interrupted);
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

  /** The cases of these ports that can fail a run. */
  async list(ports: readonly Port[]): Promise<CaseAddress[]> {
    const cases: CaseAddress[] = [];
    await this.map(ports, async (port, sandbox) => {
      const ending = await sandbox.run(new Map(), { list: port }, (message) => {
        if ("listed" in message) cases.push(...message.listed);
      });
      checkDone(port, ending);
    });
    return cases.sort(byId);
  }

  /** Plays every case. One that fails already proves nothing later, and is left out. */
  survey(ports: readonly Port[], probed: ReadonlyMap<string, string>, probes: number): Promise<Survey[]> {
    return this.map(ports, async (port, sandbox) => {
      const survey: Survey = { cases: [], lasting: new Set() };
      const ending = await sandbox.run(probed, { survey: port, probes }, (message) => {
        if ("lasting" in message) survey.lasting = new Set(message.lasting);
        if (!("surveyed" in message)) return;
        if (message.surveyed.passes) survey.cases.push(message.surveyed);
        else console.error(`${message.surveyed.id} fails without any fault, and is left out`);
      });
      checkDone(port, ending);
      return survey;
    });
  }
}

function checkDone(port: Port, { status, error }: Ending): void {
  if (status !== "done") {
    throw new InputError(`the ${port} suite does not run without any fault (${status}): ${error}`);
  }
}

/** Plays cases on changed files, up to the first that does not pass. */
export async function trial(
  sandbox: Sandbox,
  changed: ReadonlyMap<string, string>,
  cases: readonly CaseAddress[],
  { drawnOnly = false } = {},
): Promise<Verdict> {
  if (cases.length === 0) return { status: "unreached" };
  let by: string | undefined;
  let failed: string | undefined;
  const job = { cases: cases.map(({ id, file }) => ({ id, file })), drawnOnly };
  const { status, error } = await sandbox.run(changed, job, (message) => {
    if ("playing" in message) by = message.playing;
    if ("failed" in message) failed = message.failed;
  });
  if (status !== "done") return { status, by, detail: error };
  return failed ? { status: "failed", by, detail: failed } : { status: "survived" };
}
