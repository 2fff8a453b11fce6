/** Writes and tightens a baseline from a run's results. */
import type { Port } from "../../backends/backend.ts";
import { excerpt } from "../../backends/process/fork_error.ts";
import { isSelected } from "../results/filter.ts";
import { type CaseResult, isFailing, outcomeOf, type RunResults } from "../results/results.ts";
import { driftBetween } from "../results/signature.ts";
import { isWithin } from "./apply.ts";
import { Baseline, type BaselineEntry, coversMany, expects, standingIn } from "./baseline.ts";
import { inventoriesOf, type Inventory } from "./inventory.ts";
import { firstReleaseRoster, Roster } from "./roster.ts";

/** How a baseline may change. */
export interface Revision {
  /** Only take away: add no failure, accept none that is worse, and accept no lost capability. */
  tighten: boolean;
  /** For new lines. Without it, each gets its case's own cause. */
  reason?: string;
  /** Every case of the suite, for a new baseline. Those that the run did not select are not new later. */
  catalogue?: readonly string[];
}

/** Starts a reason that Triptych wrote, and so keeps up to date. Any other reason is the user's. */
const CAUSE = "cause: ";

/** Lines about cases that the run did not look at stay as they are. */
export function reviseBaseline(old: Baseline, run: RunResults, revision: Revision): Baseline {
  const results = run.results.filter(({ level }) => level !== "advisory");
  const covered = Map.groupBy(results, ({ id }) => old.entryFor(id));
  const kept = old.entries.flatMap((entry) =>
    narrowed(entry, covered.get(entry) ?? [], sawAllOf(entry, run))
  );
  const remaining = new Baseline(old.path, kept);
  const titles = new Map(run.causes?.flatMap(({ title, cases }) => cases.map((id) => [id, title] as const)));
  const entries = new Map(kept.map((entry) => [entry.pattern, entry]));
  for (const result of results) {
    const entry = lineFor(result, remaining.entryFor(result.id), titles.get(result.id), revision);
    if (entry) entries.set(entry.pattern, entry);
  }
  const revised = new Baseline(old.path, [...entries.values()]);
  return new Baseline(old.path, revised.entries, {
    inventories: inventoriesAfter(old, run, revision),
    roster: rosterAfter(old, revised, run, revision),
  });
}

function sawAllOf(entry: BaselineEntry, { selection, results, backends }: RunResults): boolean {
  const ids = results.map(({ id }) => id);
  if (!coversMany(entry) && ids.includes(entry.pattern)) return true;
  return results.length >= selection.cases && isWithin(entry, { ...selection, ids, backends });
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

/** The line that a result gets, or nothing where the baseline stays as it is. */
function lineFor(
  result: CaseResult,
  entry: BaselineEntry | undefined,
  title: string | undefined,
  { tighten, reason }: Revision,
): BaselineEntry | undefined {
  const [outcome, pattern] = [outcomeOf(result), result.id];
  const cause = `${CAUSE}${title ?? excerpt(result.reason ?? "", 120)}`;
  if (entry?.status === "flaky") return undefined;
  if (result.flaky) return tighten ? undefined : { pattern, status: "flaky", reason: reason ?? cause };
  if (!isFailing(outcome)) return undefined;
  const line = { pattern, status: outcome, signature: result.signature };
  if (!entry || coversMany(entry)) {
    const isExpected = entry && expects(entry, outcome);
    return tighten || isExpected ? undefined : { ...line, reason: reason ?? cause };
  }
  const drift = driftBetween({ status: entry.status ?? outcome, signature: entry.signature }, line);
  if (tighten && drift?.kind === "worse") return undefined;
  // Known failures are not explained again, so an unchanged one keeps the cause that it has.
  const isOutOfDate = entry.reason.startsWith(CAUSE) && (title || drift && drift.kind !== "outdated");
  return { ...entry, ...line, reason: isOutOfDate ? cause : entry.reason };
}

function inventoriesAfter(old: Baseline, run: RunResults, { tighten }: Revision): Map<Port, Inventory> {
  const { results, selection: { filters, skips, cases, documented } } = run;
  const whole = !filters.length && !skips?.length && documented !== false && results.length >= cases;
  const inventories = new Map(old.inventories);
  for (const [port, { has, lacks }] of inventoriesOf(run)) {
    const before = inventories.get(port) ?? { has, lacks };
    // The first release recorded neither what skipped checks lacked nor which captures there were.
    const known = old.roster ? before.lacks : before.lacks.union(lacks).difference(new Set(["picture"]));
    inventories.set(
      port,
      tighten
        ? { has: has.union(before.has), lacks: whole ? lacks.intersection(known) : known }
        : { has, lacks: whole ? lacks : lacks.union(known) },
    );
  }
  return inventories;
}

function rosterAfter(
  old: Baseline,
  revised: Baseline,
  run: RunResults,
  { tighten, catalogue }: Revision,
): Roster {
  const ofPorts = (line: string): boolean => run.backends.some(({ port }) => line.startsWith(`${port} `));
  const roster = Roster.of(
    old.roster?.lines() ?? (catalogue ? [] : firstReleaseRoster().lines().filter(ofPorts)),
  );
  const isWhole = run.results.length >= run.selection.cases;
  for (const id of catalogue ?? []) {
    // A selected case without a result is one that the run's release did not have.
    if (!isWhole || !isSelected(id, run.selection)) roster.set(id, "idle");
  }
  for (const result of run.results) {
    const isUnlisted = isFailing(outcomeOf(result)) && !revised.entryFor(result.id);
    const standing = old.standingOf(result.id);
    // Tightening accepts neither a new case's failure nor a loss.
    if (tighten && (standing ? standing === "ran" : isUnlisted)) continue;
    roster.set(result.id, standingIn(result));
  }
  return roster;
}
