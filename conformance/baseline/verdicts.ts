/** What a result becomes once it is held against a record, from a baseline or from the fork before a change. */
import { type CaseResult, type Drift, isFailing } from "../results/results.ts";

/** A regression. It fails the run even if the case itself was skipped or passed. */
export function asWorse(result: CaseResult, text: string): CaseResult {
  const drift = { kind: "worse", text } as const;
  if (isFailing(result.status)) return { ...result, drift };
  return { ...result, status: "fail", outcome: result.status, reason: text, drift };
}

/** A failure of a case that the record says nothing about. It is listed, and does not fail the run. */
export function asNew(result: CaseResult, text: string): CaseResult {
  return { ...result, status: "warn", outcome: result.status, drift: { kind: "new", text } };
}

/** A failure that is on record. It fails the run only if it has drifted for the worse. */
export function asKnown(result: CaseResult, drift?: Drift): CaseResult {
  if (drift?.kind === "worse") return { ...result, drift };
  return { ...result, status: "expected-fail", outcome: result.status, drift };
}

/** Says so if a check is left out for want of evidence that the backend used to supply. */
export function lostChecks(
  { skippedChecks }: CaseResult,
  had: (evidence: string) => boolean,
): string | undefined {
  const lost = skippedChecks?.find(({ lacks }) => lacks?.every(had));
  return lost && `"${lost.what}" was checked before and is now left out: ${lost.reason}`;
}
