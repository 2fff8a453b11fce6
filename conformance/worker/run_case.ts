/** One case from start to result: skipping, judging, explaining. */
import { CAPABILITIES } from "../../backends/capabilities/capabilities.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { excerpt } from "../../backends/process/fork_error.ts";
import type { Case, CaseBody, Evidence } from "../case.ts";
import { needsOf, prepare } from "../catalogue/needs.ts";
import { explain } from "../causes/explain.ts";
import { type Attempt, hasFailed, settle, type Settled } from "../judge/attempts.ts";
import type { Judgement } from "../judge/judge.ts";
import { signatureOf } from "../judge/signature.ts";
import type { Subject } from "../judge/subject.ts";
import { storePicture } from "../pictures/store.ts";
import { crashOutcome, type Outcome, resultOf } from "../results/outcome.ts";
import type { CaseResult } from "../results/results.ts";
import { excerptOf } from "../results/scene_excerpt.ts";
import { driftBetween, type Failing } from "../results/signature.ts";

/** What a run settles for all its cases. */
export interface CaseOptions {
  /** The folder that gets the pictures of failures. */
  out: string;
  /** Whether cases of the level `documented` run. */
  documented: boolean;
  /** Whether a case that passes keeps its picture. */
  showPasses?: boolean;
}

/** What is on record about a case. */
export interface Known {
  /** How it is known to fail. A failure that matches is not played again. */
  failure: Partial<Failing>;
  /** Whether a failure that matches still gets its pictures and its draw, which take most of its time. */
  detailed: boolean;
}

/** A case's outcome before any failure is explained, with what it rests on. */
export interface Played {
  outcome: Outcome;
  body?: CaseBody;
  judgement?: Judgement;
}

const EVIDENCE_WORDS: Record<Evidence, string> = {
  picture: "a picture",
  returns: "returned values",
  stream: "the hardware stream",
  draws: "the driver's notes on its draws",
  diagnostics: "the driver's diagnostics",
};

/** Never throws for a fault of the backend. A case whose own files are bad is an `InputError`. */
export async function runCase(
  testCase: Case,
  subject: Subject,
  options: CaseOptions,
  known?: Known,
): Promise<CaseResult> {
  const start = performance.now();
  const played = await playCase(testCase, subject, options, known?.failure);
  const isBrief = known && !known.detailed && matches(known.failure, played.outcome);
  const outcome = isBrief ? played.outcome : await inDetail(testCase, played, subject, options.out);
  const [drawn] = options.showPasses && outcome.status === "pass" ? played.judgement!.observed.values() : [];
  const picture = drawn && await storePicture(options.out, drawn.observation.picture);
  return resultOf(testCase, { ...outcome, picture }, performance.now() - start);
}

/** Skips the case, or judges it. */
export async function playCase(
  testCase: Case,
  subject: Subject,
  { documented }: CaseOptions,
  known?: Partial<Failing>,
): Promise<Played> {
  if (testCase.level === "documented" && !documented) {
    return { outcome: { status: "skip", reason: "the level documented is turned off" } };
  }
  let body: ReturnType<typeof prepare>;
  try {
    body = prepare(testCase, subject.capabilities);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return { outcome: crashOutcome(error) };
  }
  if ("lacks" in body) {
    const needs = body.lacks.map((need) => `${need} (${CAPABILITIES[need]})`);
    return { outcome: { status: "skip", reason: `needs ${needs.join(" and ")}`, lacks: body.lacks } };
  }
  if ("program" in body.scene && subject.policy.owesEverything) {
    return { outcome: { status: "skip", reason: "only a compiled driver runs whole programs" } };
  }
  const prepared = body;
  const outcomeOf = (attempt: Attempt): Outcome => outcomeOfAttempt(attempt, testCase, prepared, subject);
  const settled = await settle(
    testCase,
    body,
    subject,
    (first) => !!known && matches(known, outcomeOf(first)),
  );
  const judgement = "judgement" in settled.attempt ? settled.attempt.judgement : undefined;
  const outcome = withRetries(outcomeOf(settled.attempt), settled);
  return {
    outcome: outcome.signature ? { ...outcome, needs: needsOf(testCase, body) } : outcome,
    body,
    judgement,
  };
}

/** Adds the scene, the failed checks and their pictures to an outcome that went wrong. */
export async function inDetail(
  { id }: Case,
  { outcome, body, judgement }: Played,
  subject: Subject,
  out: string,
): Promise<Outcome> {
  if (!body || outcome.status === "pass" || outcome.status === "skip") return outcome;
  if (!judgement) return { ...outcome, scene: excerptOf(body.scene, outcome.crashedIn) };
  const failure = await explain(id, judgement, subject, out);
  const { length } = judgement.findings;
  return {
    ...outcome,
    failure: { ...failure, totalChecks: length > failure.checks.length ? length : undefined },
    scene: excerptOf(body.scene, failure.draw?.call),
  };
}

function matches({ status, signature }: Partial<Failing>, outcome: Outcome): boolean {
  return !driftBetween({ status: status ?? outcome.status, signature }, outcome);
}

function outcomeOfAttempt(attempt: Attempt, testCase: Case, body: CaseBody, subject: Subject): Outcome {
  if ("error" in attempt) {
    return { ...crashOutcome(attempt.error), signature: signatureOf(testCase, body, []) };
  }
  const { findings, omissions, missingFunctions } = attempt.judgement;
  if (missingFunctions.length) {
    const reason = `the library lacks ${missingFunctions.join(", ")}`;
    return { status: "skip", reason, lacks: missingFunctions };
  }
  const skippedChecks = omissions.length
    ? omissions.map(({ what, lacks }) => ({ what, reason: omissionReason(lacks, subject), lacks }))
    : undefined;
  if (hasFailed(attempt)) {
    const [{ what, mismatch: { expected, actual } }] = findings;
    const reason = excerpt(`${what}: expected ${expected}, got ${actual}`, 400);
    return { status: "fail", reason, signature: signatureOf(testCase, body, findings), skippedChecks };
  }
  if (!skippedChecks || omissions.length < body.expect.length) return { status: "pass", skippedChecks };
  const lacks = [...new Set(omissions.flatMap((omission) => omission.lacks))];
  return { status: "skip", reason: omissionReason(lacks, subject), lacks };
}

function withRetries(outcome: Outcome, { flaky, dependsOnOrder }: Settled): Outcome {
  if (flaky) return { ...outcome, status: "warn", flaky, signature: undefined };
  if (!dependsOnOrder) return outcome;
  return { ...outcome, dependsOnOrder, reason: `it depends on the scene before it: ${outcome.reason}` };
}

function omissionReason(lacks: Evidence[], { policy }: Subject): string {
  return policy.omission(lacks.map((part) => EVIDENCE_WORDS[part]).join(" and "), lacks.includes("picture"));
}
