/** Writes and tightens a baseline from a run's results. */
import type { Port } from "../../backends/backend.ts";
import { CAPABILITIES } from "../../backends/capabilities/capabilities.ts";
import { excerpt } from "../../backends/process/fork_error.ts";
import { type CaseResult, isFailing, outcomeOf, type RunResults } from "../results/results.ts";
import { isWithin } from "./apply.ts";
import { Baseline, type BaselineEntry, coversMany, expects, type Inventory } from "./baseline.ts";

/** How a baseline may change. */
export interface Revision {
  /** Only take away: add no failure, and accept no lost capability. */
  tighten: boolean;
  /** For new lines. Without it, each gets its case's own cause. */
  reason?: string;
}

/** Lines about cases that the run did not look at stay as they are. */
export function reviseBaseline(old: Baseline, run: RunResults, revision: Revision): Baseline {
  const results = run.results.filter(({ level }) => level !== "advisory");
  const covered = Map.groupBy(results, ({ id }) => old.entryFor(id));
  const kept = old.entries.flatMap((entry) =>
    narrowed(entry, covered.get(entry) ?? [], sawAllOf(entry, run))
  );
  const remaining = new Baseline(old.path, kept);
  const added = results.filter((result) => {
    const entry = remaining.entryFor(result.id);
    return result.flaky
      ? entry?.status !== "flaky"
      : isFailing(outcomeOf(result)) && !stillApplies(entry, result);
  }).map((result) => entryOf(result, revision.reason ?? causeOf(result)));
  const entries = new Map([...kept, ...revision.tighten ? [] : added].map((entry) => [entry.pattern, entry]));
  return new Baseline(old.path, [...entries.values()], inventoriesAfter(old, run, revision));
}

function sawAllOf(
  entry: BaselineEntry,
  { selection: { filters, cases }, results, backends }: RunResults,
): boolean {
  const ids = results.map(({ id }) => id);
  if (!coversMany(entry) && ids.includes(entry.pattern)) return true;
  return results.length >= cases && isWithin(entry, { filters, ids, backends });
}

/** A line as it is while all its cases fail; otherwise one line for each case that still does. */
function narrowed(entry: BaselineEntry, results: CaseResult[], sawAll: boolean): BaselineEntry[] {
  if (!sawAll) return [entry];
  const ran = results.filter((result) => outcomeOf(result) !== "skip");
  // One pass does not show that a flake is gone.
  if (entry.status === "flaky") return ran.length ? [entry] : [];
  const failing = ran.filter((result) => outcomeOf(result) !== "pass");
  if (failing.length === ran.length) return failing.length ? [entry] : [];
  return failing.map(({ id }, index) => ({ ...entry, pattern: id, comments: index ? [] : entry.comments }));
}

function stillApplies(entry: BaselineEntry | undefined, result: CaseResult): boolean {
  return entry !== undefined && expects(entry, outcomeOf(result));
}

function entryOf(result: CaseResult, reason: string): BaselineEntry {
  const outcome = outcomeOf(result);
  return { pattern: result.id, status: isFailing(outcome) ? outcome : "flaky", reason };
}

function causeOf({ failure, reason = "" }: CaseResult): string {
  return excerpt(failure?.difference?.text ?? reason, 120);
}

function inventoriesAfter(old: Baseline, run: RunResults, { tighten }: Revision): Map<Port, Inventory> {
  const { results, selection, backends } = run;
  const whole = !selection.filters.length && results.length >= selection.cases;
  const inventories = new Map(old.inventories);
  for (const { port, capabilities } of backends) {
    const missing = results.filter(({ id }) => id.startsWith(`${port}/`)).flatMap(({ lacks = [] }) => lacks);
    const lacks = new Set(missing.filter((name) => !Object.hasOwn(CAPABILITIES, name)));
    const has = new Set(capabilities);
    const before = inventories.get(port) ?? { has, lacks };
    inventories.set(
      port,
      tighten
        ? { has: has.union(before.has), lacks: whole ? lacks.intersection(before.lacks) : before.lacks }
        : { has, lacks: whole ? lacks : lacks.union(before.lacks) },
    );
  }
  return inventories;
}
