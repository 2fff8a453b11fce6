/** The run's side of one worker: it hands out cases, and replaces the worker when one costs it its life. */
import { Child, startSeconds } from "../../backends/process/child.ts";
import { ForkError } from "../../backends/process/fork_error.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { MESSAGE_MARK, type Plan, type WorkerMessage, type WorkerSetup } from "./messages.ts";
import type { CaseResult } from "../results/results.ts";
import { type CaseHeading, crashOutcome, resultOf } from "../results/outcome.ts";

/** Longer than a worker takes to end the program that it started. */
const GRACE = 2000;

/** A program's time is kept scene by scene inside the worker, and a case has no more scenes than this. */
const SCENES_A_CASE = 20;

/** Cases leave little but garbage, and V8 would let it grow to twice what a worker needs. */
const FRUGAL_HEAP = "--max-semi-space-size=8,--heap-growing-percent=30";

/** One worker at a time. */
export class Lane {
  #child!: Child;
  #plan: Promise<Plan> | undefined;

  constructor(private readonly setup: WorkerSetup) {}

  /** Starts a worker unless one runs. A backend that cannot be opened is an `InputError`. */
  start(): Promise<Plan> {
    return this.#plan ??= this.#launch();
  }

  /** The results of some cases, in order. */
  async *run(cases: readonly CaseHeading[]): AsyncGenerator<CaseResult> {
    const { source, seconds } = this.setup;
    const limit = source.kind === "program" ? startSeconds(seconds) + SCENES_A_CASE * seconds : seconds;
    for (const [index, heading] of cases.entries()) {
      if (index === 0 || !this.#plan) {
        await this.start();
        this.#child.send(JSON.stringify(cases.slice(index).map(({ id }) => id)));
      }
      yield await this.#resultOf(heading, limit);
    }
  }

  /** Lets an idle worker close its backend. */
  close(): Promise<void> {
    return this.#child.close();
  }

  /** Ends the worker at once. */
  kill(): Promise<void> {
    return this.#child.kill();
  }

  async #launch(): Promise<Plan> {
    this.#child = new Child(Deno.execPath(), workerArguments(this.setup), GRACE);
    try {
      const message = await this.#receive(3 * startSeconds(this.setup.seconds));
      if ("plan" in message) return message.plan;
      throw new InputError("refusal" in message ? message.refusal : "a worker spoke out of turn");
    } catch (error) {
      if (!(error instanceof ForkError)) throw error;
      throw new InputError(`${error.message} while it was loading: ${error.stderr.trim().slice(-600)}`);
    }
  }

  async #resultOf(heading: CaseHeading, seconds: number): Promise<CaseResult> {
    const start = performance.now();
    try {
      const message = await this.#receive(seconds);
      if ("result" in message) return message.result;
      throw new InputError("refusal" in message ? message.refusal : "a worker spoke out of turn");
    } catch (error) {
      if (!(error instanceof ForkError)) throw error;
      this.#plan = undefined;
      return resultOf(heading, crashOutcome(error), performance.now() - start);
    }
  }

  #receive(seconds: number): Promise<WorkerMessage> {
    const child = this.#child;
    return child.receive(
      this.setup.source.kind === "module" ? "the fork" : "the backend",
      seconds,
      (line) => {
        if (line.startsWith(MESSAGE_MARK)) return JSON.parse(line.slice(MESSAGE_MARK.length));
        child.remember(`${line}\n`);
      },
    );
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
    `--config=${import.meta.dirname}/../../deno.json`,
    `${import.meta.dirname}/worker.ts`,
    JSON.stringify(setup),
  ];
}
