/** Holds a run against a baseline. */
import { type Port, PORTS } from "../../backends/backend.ts";
import { CAPABILITIES } from "../../backends/capabilities/capabilities.ts";
import { isGlob, literalPrefix } from "../results/filter.ts";
import { type CaseResult, outcomeOf, type RunResults } from "../results/results.ts";
import { type Baseline, type BaselineEntry, coversMany, expects } from "./baseline.ts";

/** What a run looked at. */
export interface Scope extends Pick<RunResults, "backends" | "results"> {
  filters: readonly string[];
  /** Every selected case, those of other shards too. */
  ids: readonly string[];
}

/** A result as the baseline sees it. */
export function applyBaseline(baseline: Baseline, result: CaseResult): CaseResult {
  const { status: outcome, level, id } = result;
  if (level === "advisory") return result;
  if (outcome === "skip") {
    if (!wasDropped(baseline, result)) return result;
    return {
      ...result,
      status: "fail",
      outcome,
      reason: `it ran before and is now skipped: ${result.reason}`,
    };
  }
  const entry = baseline.entryFor(id);
  if (!entry) return result;
  const noted = { ...result, outcome, baselineReason: entry.reason || undefined };
  if (expects(entry, outcome)) return { ...noted, status: "expected-fail" };
  if (outcome === "pass") return entry.status === "flaky" ? result : { ...noted, status: "unexpected-pass" };
  if (outcome === "warn") return result;
  return { ...result, reason: `${result.reason} (the baseline expects "${entry.status}")` };
}

/** The patterns of lines that speak for no case, or only for skipped ones. */
export function staleLines(baseline: Baseline, scope: Scope): string[] {
  const idle = new Set(
    scope.results.filter((result) => outcomeOf(result) === "skip" || result.level === "advisory").map((
      { id },
    ) => id),
  );
  const used = new Set(scope.ids.filter((id) => !idle.has(id)).map((id) => baseline.entryFor(id)));
  return baseline.entries.filter((entry) => !used.has(entry) && isWithin(entry, scope)).map(({ pattern }) =>
    pattern
  );
}

/** Whether a run selected every case that a line could match. Of other lines it can say nothing. */
export function isWithin(entry: BaselineEntry, { filters, ids, backends }: Omit<Scope, "results">): boolean {
  if (!coversMany(entry) && ids.includes(entry.pattern)) return true;
  const prefix = literalPrefix(entry.pattern);
  const ports = PORTS.filter((port) => prefix.startsWith(`${port}/`) || `${port}/`.startsWith(prefix));
  // A glob over all ports, in the baseline of a fork, means that fork's port.
  if (ports.length && !backends.some(({ port }) => ports.includes(port))) return false;
  return !filters.length ||
    filters.some((filter) => !isGlob(filter) && !ids.includes(filter) && prefix.startsWith(filter));
}

/** Whether a case is skipped for want of something that the backend used to have. */
function wasDropped(baseline: Baseline, { id, lacks }: CaseResult): boolean {
  if (!lacks) return false;
  if (baseline.passed) return baseline.passed.has(id);
  const inventory = baseline.inventories.get(id.split("/")[0] as Port);
  if (!inventory || baseline.entryFor(id)) return false;
  return lacks.every((name) =>
    Object.hasOwn(CAPABILITIES, name) ? inventory.has.has(name) : !inventory.lacks.has(name)
  );
}
