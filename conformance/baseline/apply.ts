/** Holds a run against a baseline. */
import { type Port, PORTS } from "../../backends/backend.ts";
import { isGlob, isOwnCase, isSelected, literalPrefix } from "../results/filter.ts";
import {
  type BackendInfo,
  type CaseResult,
  isFailing,
  outcomeOf,
  type RunResults,
} from "../results/results.ts";
import { driftBetween } from "../results/signature.ts";
import { type Baseline, type BaselineEntry, coversMany, expects } from "./baseline.ts";
import { had, type Inventory } from "./inventory.ts";
import { asKnown, asNew, asWorse, lostChecks } from "./verdicts.ts";

/** What a run looked at. */
export interface Scope extends Pick<RunResults, "backends" | "results"> {
  filters: readonly string[];
  skips?: readonly string[];
  /** Every selected case, those of other shards too. */
  ids: readonly string[];
}

/** A result as the baseline sees it. */
export function applyBaseline(baseline: Baseline, result: CaseResult): CaseResult {
  if (result.level === "advisory") return result;
  const loss = lossIn(baseline, result);
  if (loss) return asWorse(result, loss);
  const entry = baseline.entryFor(result.id);
  if (result.status === "skip") return result;
  if (!entry) {
    const isNew = isFailing(result.status) && !baseline.standingOf(result.id);
    return isNew ? asNew(result, "the case is newer than the baseline") : result;
  }
  const noted = { ...result, baselineReason: entry.reason || undefined };
  if (isFailing(result.status)) return heldToLine(noted, entry);
  if (entry.status === "flaky") return result.flaky ? { ...noted, outcome: result.status } : result;
  return result.status === "pass" ? { ...noted, status: "unexpected-pass", outcome: "pass" } : result;
}

function heldToLine(result: CaseResult, entry: BaselineEntry): CaseResult {
  const { status, signature } = entry;
  if (signature && status && status !== "flaky") {
    return asKnown(result, driftBetween({ status, signature }, result));
  }
  if (expects(entry, result.status)) return asKnown(result);
  return { ...result, reason: `${result.reason} (the baseline expects "${status}")` };
}

/** Says so if a case, or one of its checks, is skipped for want of something that the backend used to have. */
function lossIn(baseline: Baseline, result: CaseResult): string | undefined {
  const { id, status, lacks, reason } = result;
  const inventory = inventoryFor(baseline, id);
  // Results that another tool wrote name no backend, and what ran in them must still run.
  const wasThere = (name: string): boolean => inventory ? had(inventory, name) : Boolean(baseline.run);
  if (baseline.roster) {
    if (baseline.standingOf(id) !== "ran") return undefined;
    if (status === "skip" && lacks?.some(wasThere)) return `it ran before and is now skipped: ${reason}`;
    // Results of the first release do not say what their skipped checks lacked.
    return baseline.isOfFirstRelease ? undefined : lostChecks(result, wasThere);
  }
  const isLost = status === "skip" && lacks?.every(wasThere);
  if (!isLost || !baseline.standingOf(id) || baseline.entryFor(id)) return undefined;
  return `it is skipped for want of something that the baseline does not list as lacking: ${reason}`;
}

/** Says so if a baseline was written for another port, and so guards nothing here. */
export function portProblems({ path, inventories }: Baseline, backends: readonly BackendInfo[]): string[] {
  if (!inventories.size || backends.some(({ port }) => inventories.has(port))) return [];
  const [written, ran] = [[...inventories.keys()], backends.map(({ port }) => port)];
  return [`${path} is a baseline for ${written.join(" and ")}, and this run is on ${ran.join(" and ")}.`];
}

/** The inventory of a case's port. */
export function inventoryFor({ inventories }: Baseline, id: string): Inventory | undefined {
  return inventories.get(id.split("/")[0] as Port);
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
export function isWithin(
  entry: BaselineEntry,
  { filters, skips = [], ids, backends }: Omit<Scope, "results">,
): boolean {
  if (!coversMany(entry) && ids.includes(entry.pattern)) return true;
  const prefix = literalPrefix(entry.pattern);
  const mayBeSkipped = coversMany(entry)
    ? skips.map(literalPrefix).some((skip) => skip.startsWith(prefix) || prefix.startsWith(skip))
    : !isSelected(entry.pattern, { filters: [], skips });
  // A run without --cases has not looked at the fork's own.
  if (mayBeSkipped || isOwnCase(prefix) && !ids.some(isOwnCase)) return false;
  const ports = PORTS.filter((port) => prefix.startsWith(`${port}/`) || `${port}/`.startsWith(prefix));
  // A glob over all ports, in the baseline of a fork, means that fork's port.
  if (ports.length && !backends.some(({ port }) => ports.includes(port))) return false;
  return !filters.length ||
    filters.some((filter) => !isGlob(filter) && !ids.includes(filter) && prefix.startsWith(filter));
}
