/**
 * What a baseline of the first release leaves open, and only a whole run can settle. Such a baseline does not
 * say which cases ran, and a C driver's capabilities in it were assumed, where they are now probed.
 */
import type { Port } from "../../backends/backend.ts";
import { SPLIT_OFF } from "../../backends/capabilities/split_off.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { scenesOf } from "../catalogue/needs.ts";
import { type BackendInfo, type CaseResult, isFailing, outcomeOf } from "../results/results.ts";
import { inventoryFor } from "./apply.ts";
import type { Baseline } from "./baseline.ts";
import { isCapability } from "./inventory.ts";
import { asKnown, asNew } from "./verdicts.ts";

/** Corrects the verdicts that `applyBaseline` gave case by case. */
export async function reconcile(
  baseline: Baseline,
  results: CaseResult[],
  backends: readonly BackendInfo[],
): Promise<{ results: CaseResult[]; problems: string[] }> {
  if (!baseline.isOfFirstRelease) return { results, problems: [] };
  const isProbed = backends.some(({ notImplemented }) => notImplemented);
  return {
    results: isProbed ? await afterProbing(baseline, results) : results,
    problems: missingCaptures(baseline, results),
  };
}

async function afterProbing(baseline: Baseline, results: CaseResult[]): Promise<CaseResult[]> {
  const lost = results.filter((result) => outcomeOf(result) === "skip" && isFailing(result.status));
  const passedBefore = await withAllFunctions(baseline, lost);
  // A few cases pass by luck without their feature. If a third failed or could not run, it was never there.
  const wasNeverThere = (feature: string): boolean => {
    const needs = ({ lacks }: CaseResult): boolean => lacks?.includes(feature) ?? false;
    const known = results.filter((result) =>
      needs(result) && (baseline.entryFor(result.id) || lost.includes(result))
    );
    const passed = passedBefore.filter(needs).length;
    return isCapability(feature) && 3 * (known.length - passed) >= known.length;
  };
  const absent = new Set([...new Set(lost.flatMap(({ lacks = [] }) => lacks))].filter(wasNeverThere));
  const trulyLost = new Set(passedBefore.filter(({ lacks }) => !lacks?.some((name) => absent.has(name))));
  return results.map((result) => {
    if (outcomeOf(result) !== "skip") {
      return isFailing(result.status) ? underNewKit(baseline, result) : result;
    }
    if (!isFailing(result.status) || trulyLost.has(result)) return result;
    const reason = `needs ${result.lacks!.join(" and ")}, which the driver never had`;
    return { ...result, status: "skip", reason, outcome: undefined, drift: undefined };
  });
}

/** Those whose scenes call no function that the baseline lists as lacking. The others were skipped then too. */
async function withAllFunctions(baseline: Baseline, results: CaseResult[]): Promise<CaseResult[]> {
  if (!results.length) return [];
  const port = results[0].id.split("/")[0] as Port;
  const cases = new Map((await selectCases([], [port])).map((one) => [one.id, one]));
  const missing = baseline.inventories.get(port)?.lacks ?? new Set();
  return results.filter(({ id }) => {
    const scenes = cases.has(id) ? scenesOf(cases.get(id)!.build()) : [];
    return !scenes.some(({ calls }) => calls.some(([name]) => missing.has(name)));
  });
}

/** Excuses the failures that come from how a driver is built and probed now. */
function underNewKit(baseline: Baseline, result: CaseResult): CaseResult {
  const entry = baseline.entryFor(result.id);
  // Memory is laid out differently now, so a stray read that crashed may give a wrong value.
  if (entry && entry.status !== "fail") {
    const text = `its line says ${entry.status}, under an earlier kit, so write the baseline again`;
    return asKnown(result, { kind: "outdated", text });
  }
  const has = inventoryFor(baseline, result.id)?.has;
  if (!has || entry) return result;
  const gained = result.needs?.find((need) => !has.has(need) && SPLIT_OFF.every((name) => name !== need));
  return gained ? asNew(result, `it was skipped until probing found ${gained}`) : result;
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
