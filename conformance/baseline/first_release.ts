/**
 * What a baseline of the first release leaves open, and only a whole run can settle. Such a baseline does not
 * say which cases ran, and a C driver's capabilities in it were assumed, where they are now probed.
 */
import { SPLIT_OFF } from "../../backends/capabilities/split_off.ts";
import { type BackendInfo, type CaseResult, isFailing, outcomeOf } from "../results/results.ts";
import { inventoryFor } from "./apply.ts";
import type { Baseline } from "./baseline.ts";
import { asNew } from "./verdicts.ts";

/** Corrects the verdicts that `applyBaseline` gave case by case. */
export function reconcile(
  baseline: Baseline,
  results: CaseResult[],
  backends: readonly BackendInfo[],
): { results: CaseResult[]; problems: string[] } {
  if (!baseline.isOfFirstRelease) return { results, problems: [] };
  const probed = backends.find(({ notImplemented }) => notImplemented);
  return {
    results: probed ? afterProbing(baseline, results, probed) : results,
    problems: missingCaptures(baseline, results),
  };
}

function afterProbing(baseline: Baseline, results: CaseResult[], backend: BackendInfo): CaseResult[] {
  // A few cases pass by luck without their feature. If a third of them failed already, it was never there.
  const neverThere = Object.keys(backend.notImplemented ?? {}).filter((feature) => {
    const needing = results.filter(({ id, lacks }) => lacks?.includes(feature) && baseline.standingOf(id));
    return 3 * needing.filter(({ id }) => baseline.entryFor(id)).length >= needing.length;
  });
  return results.map((result) => {
    const { id, status, lacks, needs = [], drift: _drift, outcome: _outcome, ...rest } = result;
    if (
      outcomeOf(result) === "skip" && isFailing(status) && lacks?.some((name) => neverThere.includes(name))
    ) {
      return {
        ...rest,
        id,
        status: "skip",
        lacks,
        reason: `needs ${lacks.join(" and ")}, which is not implemented`,
      };
    }
    const has = inventoryFor(baseline, id)?.has;
    const gained = has && isFailing(status) && !baseline.entryFor(id) &&
      needs.find((need) => !has.has(need) && SPLIT_OFF.every((name) => name !== need));
    return gained ? asNew(result, `it was skipped until probing found ${gained}`) : result;
  });
}

/** One missing capture made such a baseline excuse them all, so it vouches for no more than half. */
function missingCaptures(baseline: Baseline, results: CaseResult[]): string[] {
  const known = results.filter(({ id }) =>
    baseline.standingOf(id) && inventoryFor(baseline, id)?.lacks.has("picture")
  );
  const missing = known.filter(({ lacks }) => lacks?.includes("picture")).length;
  const present = known.filter((result) => outcomeOf(result) !== "skip").length;
  if (missing <= present) return [];
  return [
    `${missing} of ${
      missing + present
    } cases have no capture, and ${baseline.path} does not say which had one. ` +
    "If none has been lost, write the baseline again.",
  ];
}
