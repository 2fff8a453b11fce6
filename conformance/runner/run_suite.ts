/** Runs the selected cases on a pool of workers. */
import { applyBaseline, staleLines } from "../baseline/apply.ts";
import type { Baseline } from "../baseline/baseline.ts";
import { digestOf } from "../../backends/common/digest.ts";
import { loadClauses } from "../catalogue/catalogue.ts";
import { Lane } from "./lane.ts";
import type { WorkerSetup } from "./messages.ts";
import { WorkQueue } from "./queue.ts";
import { byId, type CaseResult, isFailing, type RunResults, type Selection } from "../results/results.ts";
import type { CaseHeading } from "../results/outcome.ts";

/** Cases in one request to a worker. */
const BATCH = 32;

/** Fewer cases than this take less time than starting another worker. */
const CASES_A_LANE = 100;

/** Everything that decides a run. */
export interface RunOptions extends WorkerSetup {
  /** The number of workers. Without it, that follows from the cores and the number of cases. */
  jobs?: number;
  shard?: Selection["shard"];
  /** Stop at the first result that fails the run. */
  bail: boolean;
  baseline?: Baseline;
  /** Whether unexpected passes and stale lines fail the run. */
  strict: boolean;
  rerun: string;
}

/** `onResult` hears each result as it comes, and how many there will be. */
export async function runSuite(
  options: RunOptions,
  onResult: (result: CaseResult, total: number) => void,
): Promise<RunResults> {
  const { filters, shard, baseline, strict, rerun } = options;
  const start = performance.now();
  const lanes: Lane[] = [];
  try {
    // The whole suite is sure to need every lane, so they load side by side.
    growPool(lanes, options, filters.length ? 1 : Infinity);
    const [{ backends, cases }, clauses] = await Promise.all([lanes[0].start(), loadClauses()]);
    const own = cases.filter((_, index) => !shard || index % shard.count === shard.index - 1);
    growPool(lanes, options, own.length);
    const results = await drain(lanes, own, options, onResult);
    const ids = cases.map(({ id }) => id);
    const named = new Set(results.flatMap((result) => result.clauses));
    const digest = await digestOf(new TextEncoder().encode(ids.join("\n")));
    return {
      format: 1,
      backends,
      selection: { filters, cases: ids.length, digest, shard },
      rerun,
      milliseconds: Math.round(performance.now() - start),
      baseline: baseline &&
        { path: baseline.path, strict, stale: staleLines(baseline, { filters, ids, backends, results }) },
      results,
      clauses: Object.fromEntries(
        clauses.filter(({ id }) => named.has(id)).map((clause) => [clause.id, clause]),
      ),
    };
  } finally {
    await Promise.all(lanes.map((lane) => lane.kill()));
  }
}

function growPool(lanes: Lane[], options: RunOptions, cases: number): void {
  const { source, filters, seconds, out, documented, jobs } = options;
  const worthwhile = Math.min(navigator.hardwareConcurrency, 8, Math.ceil(cases / CASES_A_LANE));
  while (lanes.length < Math.max(1, Math.min(jobs ?? worthwhile, cases))) {
    const lane = new Lane({ source, filters, seconds, out, documented });
    // Whoever uses the lane waits for the same promise, and hears of its failure there.
    lane.start().catch(() => {});
    lanes.push(lane);
  }
}

async function drain(
  lanes: Lane[],
  cases: CaseHeading[],
  { baseline, bail }: RunOptions,
  onResult: (result: CaseResult, total: number) => void,
): Promise<CaseResult[]> {
  const queue = new WorkQueue(cases, lanes.length);
  const results: CaseResult[] = [];
  const { promise: bailed, resolve: bailOut } = Promise.withResolvers<void>();
  let stopped = false;

  async function feed(lane: Lane, index: number): Promise<void> {
    await lane.start();
    for (let batch; !stopped && (batch = queue.take(index, BATCH)).length;) {
      for await (const outcome of lane.run(batch)) {
        if (stopped) return;
        const result = baseline ? applyBaseline(baseline, outcome) : outcome;
        results.push(result);
        onResult(result, cases.length);
        stopped = bail && isFailing(result.status);
        if (stopped) return bailOut();
      }
    }
    await lane.close();
  }

  await Promise.race([Promise.all(lanes.map(feed)), bailed]).finally(() => stopped = true);
  return results.sort(byId);
}
