/** A run's totals and its verdict, which every report agrees on. */
import { type CaseResult, isFailing, type RunResults, type Status } from "./results.ts";
import { counted } from "./words.ts";

/** The results that have one of these statuses. */
export function having(results: readonly CaseResult[], ...statuses: Status[]): CaseResult[] {
  return results.filter(({ status }) => statuses.includes(status));
}

/** The results that fail the run. */
export function failuresOf(results: readonly CaseResult[]): CaseResult[] {
  return results.filter(({ status }) => isFailing(status));
}

/** The three add up to the number of cases: what neither fails the run nor was skipped has passed it. */
export function totalsOf(
  results: readonly CaseResult[],
): { passed: number; failed: number; skipped: number } {
  const [failed, skipped] = [failuresOf(results).length, having(results, "skip").length];
  return { passed: results.length - failed - skipped, failed, skipped };
}

/** The last line of a run. */
export function totalsLine(results: readonly CaseResult[]): string {
  const { passed, failed, skipped } = totalsOf(results);
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}

/** What the number of passes includes besides plain passes, or nothing. */
export function passesInclude(results: readonly CaseResult[]): string | undefined {
  const parts = ([
    [having(results, "expected-fail"), "expected failure"],
    [having(results, "unexpected-pass"), "unexpected pass"],
    [having(results, "warn"), "warning"],
    [having(results, "pass").filter((result) => result.skippedChecks), "partly checked case"],
  ] as const).filter(([some]) => some.length).map(([some, noun]) => counted(some.length, noun));
  return parts.length ? `Counted as passed: ${parts.join(", ")}.` : undefined;
}

/** Whether the record no longer says what the fork does. A fix is no such thing under `--before`. */
export function isBaselineLoose({ results, baseline }: RunResults): boolean {
  if (results.some(({ drift }) => drift?.kind === "changed")) return true;
  return !baseline?.before && Boolean(baseline?.stale.length || having(results, "unexpected-pass").length);
}

/** 1 for a regression or a problem with the run, and under `--strict` for a baseline that could be tighter. */
export function exitCodeOf(run: RunResults): 0 | 1 {
  const isRed = failuresOf(run.results).length > 0 || Boolean(run.problems?.length);
  return isRed || run.baseline?.strict && isBaselineLoose(run) ? 1 : 0;
}
