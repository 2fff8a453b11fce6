/** One case from start to result: skipping, judging, running again, explaining. */
import { CAPABILITIES } from "../../backends/capabilities/capabilities.ts";
import { excerpt } from "../../backends/process/fork_error.ts";
import type { Case, CaseBody, Evidence } from "../case.ts";
import { explain } from "../causes/explain.ts";
import { judge, type Judgement } from "../judge/judge.ts";
import { prepare } from "../catalogue/needs.ts";
import { crashOutcome, type Outcome, resultOf } from "../results/outcome.ts";
import type { CaseResult } from "../results/results.ts";
import { excerptOf } from "../results/scene_excerpt.ts";
import type { Subject } from "../judge/subject.ts";

/** What a run settles for all its cases. */
export interface CaseOptions {
  /** The folder that gets the pictures of failures. */
  out: string;
  /** Whether cases of the level `documented` run. */
  documented: boolean;
}

const EVIDENCE_WORDS: Record<Evidence, string> = {
  picture: "a picture",
  returns: "returned values",
  stream: "the hardware stream",
  draws: "the driver's notes on its draws",
  diagnostics: "the driver's diagnostics",
};

/** Never throws for a fault of the backend or of the case. */
export async function runCase(testCase: Case, subject: Subject, options: CaseOptions): Promise<CaseResult> {
  const start = performance.now();
  const outcome = await outcomeOf(testCase, subject, options);
  return resultOf(testCase, outcome, performance.now() - start);
}

async function outcomeOf(testCase: Case, subject: Subject, options: CaseOptions): Promise<Outcome> {
  if (testCase.level === "documented" && !options.documented) {
    return { status: "skip", reason: "the level documented is turned off" };
  }
  let body: ReturnType<typeof prepare> | undefined;
  try {
    body = prepare(testCase, subject.capabilities);
    if (!("lacks" in body)) return await attempt(testCase, body, subject, options.out);
    const needs = body.lacks.map((need) => `${need} (${CAPABILITIES[need]})`);
    return { status: "skip", reason: `needs ${needs.join(" and ")}`, lacks: body.lacks };
  } catch (error) {
    return { ...crashOutcome(error), scene: body && "scene" in body ? excerptOf(body.scene) : undefined };
  }
}

async function attempt(testCase: Case, body: CaseBody, subject: Subject, out: string): Promise<Outcome> {
  const judgement = await judge(testCase, body, subject);
  const { findings, omissions, missingFunctions } = judgement;
  if (missingFunctions.length) {
    return {
      status: "skip",
      reason: `the library lacks ${missingFunctions.join(", ")}`,
      lacks: missingFunctions,
    };
  }
  const skippedChecks = omissions.length
    ? omissions.map(({ what, lacks }) => ({ what, reason: omissionReason(lacks, subject) }))
    : undefined;
  if (findings.length) return { ...await failed(testCase, body, subject, judgement, out), skippedChecks };
  if (!skippedChecks || omissions.length < body.expect.length) return { status: "pass", skippedChecks };
  const lacks = [...new Set(omissions.flatMap((omission) => omission.lacks))];
  return { status: "skip", reason: omissionReason(lacks, subject), lacks };
}

async function failed(
  testCase: Case,
  body: CaseBody,
  subject: Subject,
  judgement: Judgement,
  out: string,
): Promise<Outcome> {
  const again = await judge(testCase, body, subject);
  // A second attempt that checked less than the first proves nothing.
  const flaky = !again.findings.length && !again.missingFunctions.length &&
    again.omissions.length <= judgement.omissions.length;
  const failure = await explain(testCase.id, judgement, subject, out);
  const [{ what, expected, actual }] = failure.checks;
  return {
    status: flaky ? "warn" : "fail",
    reason: excerpt(`${what}: expected ${expected}, got ${actual}`, 400),
    flaky: flaky || undefined,
    failure,
    scene: excerptOf(body.scene, failure.difference?.call ?? failure.draw?.call),
  };
}

function omissionReason(lacks: Evidence[], { kind }: Subject): string {
  if (kind === "captures" && lacks.includes("picture")) return "there is no capture of it";
  const parts = lacks.map((part) => EVIDENCE_WORDS[part]).join(" and ");
  return kind === "captures"
    ? `needs more than a picture: ${parts}`
    : `needs ${parts}, which the backend does not supply`;
}
