/** One case on a fork and on the same fork before a change. */
import type { Observation } from "../../backends/backend.ts";
import { applyBefore } from "../baseline/before.ts";
import type { Case } from "../case.ts";
import { asBefore } from "../references/own_cases.ts";
import { firstDifference } from "../causes/mod.ts";
import type { Subject } from "../judge/subject.ts";
import { storePicture } from "../pictures/store.ts";
import { resultOf } from "../results/outcome.ts";
import { type BeforeDetail, type CaseResult, isFailing } from "../results/results.ts";
import { type CaseOptions, inDetail, playCase, type Played } from "./run_case.ts";

/** The result on `subject`, held against what `earlier` does. Only a failure that has drifted is explained. */
export async function runAgainstBefore(
  testCase: Case,
  subject: Subject,
  earlier: Subject,
  options: CaseOptions,
): Promise<CaseResult> {
  const start = performance.now();
  const before = await playCase(testCase, earlier, options);
  const held = asBefore(testCase, observationOf(before)?.picture);
  const after = await playCase(
    held,
    subject,
    options,
    isFailing(before.outcome.status) ? before.outcome : undefined,
  );
  const verdict = (outcome: Played["outcome"]): CaseResult =>
    applyBefore(
      resultOf(testCase, before.outcome, 0),
      resultOf(testCase, outcome, performance.now() - start),
    );
  const brief = verdict(after.outcome);
  if (!brief.drift && !brief.flaky) return brief;
  const result = verdict(await inDetail(held, after, subject, options.out));
  return result.drift ? { ...result, before: await detailOf(before, after, result, options.out) } : result;
}

async function detailOf(
  before: Played,
  after: Played,
  result: CaseResult,
  out: string,
): Promise<BeforeDetail> {
  const [was, is] = [observationOf(before), observationOf(after)];
  const pixel = result.failure?.checks.find((check) => check.pixel)?.pixel;
  return {
    status: before.outcome.status,
    reason: before.outcome.reason,
    picture: was && await storePicture(out, was.picture),
    difference: was && is && await firstDifference(was, is, pixel),
  };
}

function observationOf({ body, judgement }: Played): Observation | undefined {
  return body && judgement?.observed.get(body.scene)?.observation;
}
