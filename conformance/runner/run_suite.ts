/** A whole run: the selected cases on a pool of workers, then the search for the causes of what failed. */
import { digestOf } from "../../backends/common/digest.ts";
import { onInterrupt } from "../../backends/process/signals.ts";
import { applyBaseline, portProblems, staleLines } from "../baseline/apply.ts";
import { reconcile } from "../baseline/first_release.ts";
import type { Baseline } from "../baseline/baseline.ts";
import { loadClauses } from "../catalogue/catalogue.ts";
import { importLater } from "../import_later.ts";
import type { CaseHeading } from "../results/outcome.ts";
import { problemsOf } from "../results/problems.ts";
import {
  byId,
  type CaseResult,
  isFailing,
  outcomeOf,
  type RunResults,
  type Selection,
} from "../results/results.ts";
import { failuresOf } from "../results/summary.ts";
import type { Plan, WorkerSetup } from "../worker/messages.ts";
import { Patience } from "./patience.ts";
import { Pool } from "./pool.ts";
import type { Known } from "../worker/run_case.ts";

/** In a run of at most this many cases, known failures get their pictures too. */
const DETAILED_RUN = 200;

/** Everything that decides a run. */
export interface RunOptions {
  setup: WorkerSetup;
  /** The number of workers. Without it, that follows from the cores and the number of cases. */
  jobs?: number;
  shard?: Selection["shard"];
  /** Stop at the first result that fails the run. */
  bail: boolean;
  /** Never give up on a backend that keeps dying. */
  keepGoing: boolean;
  baseline?: Baseline;
  /** Whether changes that are no regressions fail the run too. */
  strict: boolean;
  /** How many scenes the search for causes may play. */
  budget?: number;
  rerun: string;
}

/** Who is told how a run is going. */
export interface RunListener {
  /** Each result as it comes, and how many there will be. */
  result(result: CaseResult, total: number): void;
  /** A step that gives no results. */
  phase(text: string): void;
  /** A signal is ending the process. This is the last chance to write what there is. */
  interrupted(run: RunResults): Promise<void>;
}

/** Runs the suite. A backend or a selection that cannot be used is an `InputError`. */
export async function runSuite(options: RunOptions, listener: RunListener): Promise<RunResults> {
  const start = performance.now();
  await using pool = new Pool(options.setup, options.jobs);
  const [plan, clauses] = await Promise.all([pool.plan(), loadClauses()]);
  const { shard } = options;
  const cases = plan.cases.filter((_, index) => !shard || index % shard.count === shard.index - 1);
  const selection = await selectionOf(plan, options);
  const results: CaseResult[] = [];

  const soFar = async (stopped?: string): Promise<RunResults> => {
    const named = new Set(results.flatMap((result) => result.clauses));
    return {
      format: 1,
      backends: plan.backends,
      selection,
      rerun: options.rerun,
      milliseconds: Math.round(performance.now() - start),
      ...await verdictOn(results.toSorted(byId), plan, options, stopped),
      clauses: Object.fromEntries(clauses.filter(({ id }) => named.has(id)).map((one) => [one.id, one])),
    };
  };
  using _will = onInterrupt(async (signal) =>
    listener.interrupted(
      await soFar(`${signal} stopped the run after ${results.length} of ${cases.length} cases.`),
    )
  );

  const gaveUp = await playAll(pool, cases, options, (result) => {
    results.push(result);
    listener.result(result, cases.length);
  });
  const whole = await soFar(gaveUp);
  // The failure at which --bail stopped may be one that an old baseline excuses once the results are together.
  const isCutShort = !gaveUp && results.length < cases.length && !failuresOf(whole.results).length;
  const run = isCutShort
    ? await soFar("--bail stopped the run early. Write the baseline again, or leave it out.")
    : whole;
  const replayable = plan.policy.replayable && !gaveUp;
  const explained = await causesOf(run, pool, { ...options, replayable }, listener);
  await pool.close();
  return { ...run, ...explained, milliseconds: Math.round(performance.now() - start) };
}

async function selectionOf({ cases }: Plan, { setup, shard }: RunOptions): Promise<Selection> {
  const { filters, skips, documented } = setup;
  const digest = await digestOf(new TextEncoder().encode(cases.map(({ id }) => id).join("\n")));
  return { filters, skips, documented, cases: cases.length, digest, shard };
}

/** Gives the reason if it gave up. */
async function playAll(
  pool: Pool,
  cases: CaseHeading[],
  { baseline, bail, keepGoing }: RunOptions,
  onResult: (result: CaseResult) => void,
): Promise<string | undefined> {
  const known = (id: string): Known | undefined => {
    const failure = baseline?.failureOf(id);
    return failure && { failure, detailed: cases.length <= DETAILED_RUN };
  };
  const patience: Patience[] = [];
  let gaveUp: string | undefined;
  await pool.run(cases, known, (outcome, lane) => {
    const result = baseline ? applyBaseline(baseline, outcome) : outcome;
    onResult(result);
    if (!keepGoing) gaveUp = (patience[lane] ??= new Patience(Boolean(baseline))).endsWith(result);
    return !gaveUp && !(bail && isFailing(result.status));
  });
  return gaveUp;
}

async function verdictOn(
  heard: CaseResult[],
  { backends, cases }: Plan,
  { baseline, setup, strict }: RunOptions,
  stopped?: string,
): Promise<Pick<RunResults, "results" | "problems" | "baseline">> {
  const { results, problems } = baseline
    ? await reconcile(baseline, heard, backends)
    : { results: heard, problems: [] };
  problems.push(...stopped ? [stopped] : problemsOf(results, Boolean(setup.before)));
  if (baseline) problems.push(...portProblems(baseline, backends));
  const scope = {
    filters: setup.filters,
    skips: setup.skips,
    ids: cases.map(({ id }) => id),
    backends,
    results,
  };
  const before = setup.before && "location" in setup.before ? setup.before.location : undefined;
  return {
    results,
    problems: problems.length ? problems : undefined,
    baseline: baseline
      ? { path: baseline.path, digest: baseline.digest, strict, stale: staleLines(baseline, scope) }
      : before
      ? { path: before, before: true, strict, stale: [] }
      : undefined,
  };
}

async function causesOf(
  { results, backends, selection }: RunResults,
  pool: Pool,
  { setup: { out }, budget, replayable }: RunOptions & { replayable: boolean },
  listener: RunListener,
): Promise<Pick<RunResults, "causes" | "explaining">> {
  const failures = failuresOf(results);
  if (!failures.length) return { causes: [] };
  listener.phase("finding causes");
  const { findCauses } = await importLater<typeof import("../causes/mod.ts")>("causes/mod.ts");
  let trials = 0;
  const count = (): void => listener.phase(`finding causes: ${++trials} trials`);
  const passes = results.filter((result) => outcomeOf(result) === "pass").map(({ id }) => id);
  const search = { out, budget, replayable, backends, passes, sharded: Boolean(selection.shard) };
  return await findCauses(failures, search, (some) => pool.try(some, count));
}
