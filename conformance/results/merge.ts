/** Joins the shards of one run. */
import { InputError } from "../../backends/common/input_error.ts";
import { problemsOf } from "./problems.ts";
import { byId, type RunResults } from "./results.ts";

/** A shard's results, and where they were read. */
export interface Shard {
  path: string;
  run: RunResults;
}

/** Refuses shards that are missing, repeated, cut short, or not of one run. */
export function mergeShards(shards: readonly Shard[]): RunResults {
  const [{ run: first }] = shards;
  for (const shard of shards) checkSameRun(shards[0], shard);
  checkEachOnce(shards);
  const runs = shards.map(({ run }) => run);
  const results = runs.flatMap((run) => run.results).sort(byId);
  const twin = results.find(({ id }, index) => id === results[index + 1]?.id);
  if (twin) throw new InputError(`the shards overlap: ${twin.id} has two results`);
  if (results.length !== first.selection.cases) {
    throw new InputError(
      `the shards hold ${results.length} of the run's ${first.selection.cases} cases; was one stopped early?`,
    );
  }
  const stale = [...new Set(runs.flatMap(({ baseline }) => baseline?.stale ?? []))].sort();
  // A shard's verdict on its own few results does not hold for the whole.
  const lasting = runs.flatMap(({ problems = [], results }) =>
    problems.filter((problem) => !problemsOf(results, first.baseline?.before).includes(problem))
  );
  const problems = [...new Set(lasting), ...problemsOf(results, first.baseline?.before)];
  return {
    ...first,
    problems: problems.length ? problems : undefined,
    selection: { ...first.selection, shard: undefined },
    milliseconds: Math.max(...runs.map((run) => run.milliseconds)),
    baseline: first.baseline && { ...first.baseline, stale },
    results,
    clauses: Object.fromEntries(runs.flatMap((run) => Object.entries(run.clauses))),
  };
}

function placeOf({ run }: Shard): { index: number; count: number } {
  return run.selection.shard ?? { index: 1, count: 1 };
}

function checkSameRun(first: Shard, other: Shard): void {
  const traits: Record<string, (shard: Shard) => unknown> = {
    "are parts of different numbers of shards": (shard) => placeOf(shard).count,
    "ran on different backends, or on different builds of a fork": ({ run }) => JSON.stringify(run.backends),
    "selected different cases": ({ run }) => run.selection.digest,
    "differ in --no-documented": ({ run }) => run.selection.documented,
    "differ in whether they had a baseline, or --strict": ({ run }) => run.baseline?.strict,
    "were held against different baselines": ({ run }) => run.baseline?.digest,
  };
  for (const [complaint, trait] of Object.entries(traits)) {
    if (trait(first) !== trait(other)) throw new InputError(`${first.path} and ${other.path} ${complaint}`);
  }
}

function checkEachOnce(shards: readonly Shard[]): void {
  const { count } = placeOf(shards[0]);
  const byIndex = Map.groupBy(shards, (shard) => placeOf(shard).index);
  for (const [index, [one, another]] of byIndex) {
    if (another) {
      throw new InputError(`${one.path} and ${another.path} overlap: both are shard ${index}/${count}`);
    }
  }
  for (let index = 1; index <= count; index++) {
    if (!byIndex.has(index)) throw new InputError(`shard ${index}/${count} is missing`);
  }
}
