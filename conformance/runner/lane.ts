/** A lane is the run's side of one worker. It hands out work, and starts a new worker when one dies. */
import { InputError } from "../../backends/common/input_error.ts";
import { Child, startSeconds } from "../../backends/process/child.ts";
import { denoFlags } from "../../backends/process/deno_flags.js";
import { ForkError } from "../../backends/process/fork_error.ts";
import type { TrialReply, TrialRequest } from "../causes/mod.ts";
import { type CaseHeading, crashOutcome, resultOf } from "../results/outcome.ts";
import type { CaseResult } from "../results/results.ts";
import {
  type Assignment,
  MESSAGE_MARK,
  type Plan,
  type WorkerMessage,
  type WorkerRequest,
  type WorkerSetup,
} from "../worker/messages.ts";
import type { Known } from "../worker/run_case.ts";

/** Milliseconds. Longer than a worker takes to end the program that it started. */
const GRACE = 2000;

/** A fork in its own process is timed scene by scene inside the worker, and no case plays more scenes than this. */
const SCENES_A_CASE = 60;

/** A trial plays many scenes, so it gets this many times a case's limit. */
const CASES_A_TRIAL = 10;

/** Cases leave little but garbage, and V8 would let it grow to twice what a worker needs. */
const FRUGAL_HEAP = "--max-semi-space-size=8,--heap-growing-percent=30";

/** One worker at a time. */
export class Lane {
  readonly #setup: WorkerSetup;
  #child: Child | undefined;
  #plan: Promise<Plan> | undefined;
  #diedLast = false;

  constructor(setup: WorkerSetup) {
    this.#setup = setup;
  }

  /** Starts a worker unless one runs. A backend that cannot be opened is an `InputError`. */
  start(): Promise<Plan> {
    return this.#plan ??= this.#launch();
  }

  /** The results of some cases, in order. */
  async *run(
    cases: readonly CaseHeading[],
    known: (id: string) => Known | undefined,
  ): AsyncGenerator<CaseResult> {
    const assignments = cases.map(({ id }) => ({ id, known: known(id) }));
    for (const [index, heading] of cases.entries()) {
      const start = performance.now();
      const rest = assignments.slice(index);
      const first = await this.#nextResult(rest, index === 0);
      if (!(first instanceof ForkError)) {
        this.#diedLast = false;
        yield first;
        continue;
      }
      // A worker can die of a busy machine too. Two deaths in a row are no accident.
      const second = this.#diedLast || rest[0].known ? first : await this.#nextResult(rest, true);
      this.#diedLast = second instanceof ForkError;
      const outcome = crashOutcome(first);
      if (second instanceof ForkError) yield resultOf(heading, outcome, performance.now() - start);
      else yield second.status === "pass" ? { ...second, ...outcome, status: "warn", flaky: true } : second;
    }
  }

  /** The reply to one trial, or nothing if it cost the worker its process. */
  async try(trial: TrialRequest): Promise<TrialReply | undefined> {
    const { policy } = await this.start();
    this.#send({ trial });
    const message = await this.#receive(policy.noun, CASES_A_TRIAL * this.#caseSeconds(policy));
    return "reply" in message ? message.reply : undefined;
  }

  /** Lets an idle worker close its backend. */
  async close(): Promise<void> {
    await this.#child?.close();
  }

  /** Ends the worker at once. */
  async kill(): Promise<void> {
    await this.#child?.kill();
  }

  async #launch(): Promise<Plan> {
    this.#child = new Child(Deno.execPath(), workerArguments(this.#setup), { grace: GRACE });
    const message = await this.#receive("a worker", 3 * startSeconds(this.#setup.seconds));
    if ("plan" in message) return message.plan;
    if (!(message instanceof ForkError)) throw new Error("a worker spoke out of turn");
    throw new InputError(`${message.message} while it was loading: ${message.stderr.trim().slice(-600)}`);
  }

  /** A worker that is new, or idle, is first sent the cases that are left. */
  async #nextResult(left: Assignment[], isIdle: boolean): Promise<CaseResult | ForkError> {
    const mustAsk = isIdle || !this.#plan;
    const { policy } = await this.start();
    if (mustAsk) this.#send({ cases: left });
    const message = await this.#receive(policy.noun, this.#caseSeconds(policy));
    if (message instanceof ForkError) return message;
    if ("result" in message) return message.result;
    throw new Error("a worker spoke out of turn");
  }

  #caseSeconds({ isolated }: Plan["policy"]): number {
    const { seconds, before } = this.#setup;
    const limit = isolated ? 3 * startSeconds(seconds) + SCENES_A_CASE * seconds : seconds;
    return before ? 2 * limit : limit;
  }

  #send(request: WorkerRequest): void {
    this.#child!.send(JSON.stringify(request));
  }

  /** The next message, or the error that says how the worker ended. A refusal is thrown. */
  async #receive(noun: string, seconds: number): Promise<WorkerMessage | ForkError> {
    const child = this.#child!;
    let message: WorkerMessage;
    try {
      message = await child.receive(noun, seconds, (line) => {
        if (line.startsWith(MESSAGE_MARK)) return JSON.parse(line.slice(MESSAGE_MARK.length));
        child.remember(`${line}\n`);
      });
    } catch (error) {
      if (!(error instanceof ForkError)) throw error;
      this.#plan = undefined;
      return error;
    }
    if ("refusal" in message) throw new InputError(message.refusal);
    return message;
  }
}

function workerArguments(setup: WorkerSetup): string[] {
  // A fork is the user's own code, and Mesa is native code; our own backends only read and write files.
  const ours = setup.source.kind === "reference" || setup.source.kind === "captures";
  return [
    "run",
    "--quiet",
    "--no-prompt",
    `--v8-flags=${FRUGAL_HEAP}`,
    ...ours ? ["--allow-read", "--allow-write"] : ["--allow-all"],
    ...denoFlags(),
    `${import.meta.dirname}/../worker/worker.ts`,
    JSON.stringify(setup),
  ];
}
