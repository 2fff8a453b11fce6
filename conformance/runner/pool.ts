/** The workers of one run, and the sharing of work among them. */
import type { TrialReply, TrialRequest } from "../causes/mod.ts";
import type { CaseHeading } from "../results/outcome.ts";
import type { CaseResult } from "../results/results.ts";
import { Lane } from "./lane.ts";
import type { Plan, WorkerSetup } from "../worker/messages.ts";
import { WorkQueue } from "./queue.ts";
import type { Known } from "../worker/run_case.ts";

/** Cases in one request to a worker. */
const BATCH = 32;

/** Fewer cases than this take less time than starting another worker. */
const CASES_A_LANE = 100;

/** Grows with the work that it is given, up to `jobs` lanes or one a core. */
export class Pool implements AsyncDisposable {
  readonly #lanes: Lane[] = [];
  readonly #setup: WorkerSetup;
  readonly #jobs: number | undefined;

  constructor(setup: WorkerSetup, jobs?: number) {
    this.#setup = setup;
    this.#jobs = jobs;
  }

  /** Starts the first worker, and gives what it found. */
  plan(): Promise<Plan> {
    // The whole suite is sure to need every lane, so they load side by side.
    this.#grow(this.#setup.filters.length ? 1 : Infinity);
    return this.#lanes[0].start();
  }

  /** Runs cases until `hear` returns false. The workers are then in the middle of their work, and are ended. */
  async run(
    cases: readonly CaseHeading[],
    known: (id: string) => Known | undefined,
    hear: (result: CaseResult, lane: number) => boolean,
  ): Promise<void> {
    this.#grow(cases.length);
    const queue = new WorkQueue(cases, this.#lanes.length);
    const { promise: stopping, resolve: stop } = Promise.withResolvers<"stopped">();
    let stopped = false;
    const feed = async (lane: Lane, index: number): Promise<void> => {
      for (let batch; !stopped && (batch = queue.take(index, BATCH)).length;) {
        for await (const result of lane.run(batch, known)) {
          if (stopped) return;
          stopped = !hear(result, index);
          if (stopped) return stop("stopped");
        }
      }
    };
    const fed = Promise.all(this.#lanes.map(feed));
    const ending = await Promise.race([stopping, fed]).finally(() => stopped = true);
    if (ending === "stopped") await this[Symbol.asyncDispose]();
  }

  /** The replies to trials, in their order. */
  async try(trials: readonly TrialRequest[], onReply: () => void): Promise<(TrialReply | undefined)[]> {
    this.#grow(1);
    const replies: (TrialReply | undefined)[] = [];
    const queue = trials.entries();
    await Promise.all(this.#lanes.map(async (lane) => {
      for (const [index, trial] of queue) {
        replies[index] = await lane.try(trial);
        onReply();
      }
    }));
    return replies;
  }

  /** Lets the idle workers close their backends. */
  async close(): Promise<void> {
    await Promise.all(this.#lanes.splice(0).map((lane) => lane.close()));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(this.#lanes.splice(0).map((lane) => lane.kill()));
  }

  #grow(cases: number): void {
    const worthwhile = Math.min(navigator.hardwareConcurrency, 8, Math.ceil(cases / CASES_A_LANE));
    while (this.#lanes.length < Math.max(1, Math.min(this.#jobs ?? worthwhile, cases))) {
      const lane = new Lane(this.#setup);
      // Whoever uses the lane waits for the same promise, and hears of its failure there.
      lane.start().catch(() => {});
      this.#lanes.push(lane);
    }
  }
}
