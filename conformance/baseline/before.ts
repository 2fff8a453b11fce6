/** Holds a fork's result against that of the same fork before a change. */
import { type CaseResult, isFailing } from "../results/results.ts";
import { driftBetween } from "../results/signature.ts";
import { asKnown, asNew, asWorse, lostChecks } from "./verdicts.ts";

/** Only a case that got worse keeps a status that fails the run. */
export function applyBefore(before: CaseResult, after: CaseResult): CaseResult {
  if (after.level === "advisory") return after;
  if (before.status === "skip") {
    return isFailing(after.status)
      ? asNew(after, `it was skipped before the change: ${before.reason}`)
      : after;
  }
  if (after.status === "skip") return asWorse(after, `it ran before and is now skipped: ${after.reason}`);
  const leftOutBefore = new Set(before.skippedChecks?.flatMap(({ lacks = [] }) => lacks));
  const lost = lostChecks(after, (evidence) => !leftOutBefore.has(evidence));
  if (lost) return asWorse(after, lost);
  if (!isFailing(after.status)) {
    const isMended = after.status === "pass" && isFailing(before.status);
    return isMended ? { ...after, status: "unexpected-pass", outcome: "pass" } : after;
  }
  if (!isFailing(before.status)) return asWorse(after, "it passed before the change");
  return asKnown(after, driftBetween(before, after));
}
