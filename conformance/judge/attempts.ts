/** Plays a case as often as it takes to tell a failure from a flake. */
import { isTimeout } from "../../backends/process/fork_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody } from "../case.ts";
import { scenesOf } from "../catalogue/needs.ts";
import { judge, type Judgement } from "./judge.ts";
import { marksOf } from "./signature.ts";
import type { Subject } from "./subject.ts";

/** One playing of a case: what the checks found, or what the backend threw. */
export type Attempt = { judgement: Judgement } | { error: unknown };

/** The attempt that counts, and what the others showed. */
export interface Settled {
  attempt: Attempt;
  /** It failed once, and could not be made to fail again. */
  flaky?: boolean;
  /** It fails after the scenes that came before it, and not after itself. */
  dependsOnOrder?: boolean;
}

/** What a backend did last. */
interface History {
  scenes: Scene[];
  hung: boolean;
}

/** How many earlier scenes are played again, to see whether a failure depends on them. */
const REPLAYED_SCENES = 4;

const histories = new WeakMap<Subject, History>();

/** Whether the backend threw, or a check did not hold. */
export function hasFailed(attempt: Attempt): boolean {
  return "error" in attempt || attempt.judgement.findings.length > 0;
}

/** A failure that `isKnown` accepts is not played again. */
export async function settle(
  testCase: Case,
  body: CaseBody,
  subject: Subject,
  isKnown: (attempt: Attempt) => boolean = () => false,
): Promise<Settled> {
  const play = (): Promise<Attempt> =>
    judge(testCase, body, subject).then((judgement) => ({ judgement }), (error) => ({ error }));
  const history = histories.get(subject) ?? { scenes: [], hung: false };
  const first = await play();
  // A second hang in a row is no flake, and each one costs the whole time limit.
  const isSure = !hasFailed(first) || subject.policy.repeatable || history.hung && hasHung(first);
  const settled = isSure || isKnown(first) ? { attempt: first } : await retry(first, play, subject, history);
  const earlier = "error" in settled.attempt ? history.scenes : [...history.scenes, ...scenesOf(body)];
  histories.set(subject, {
    scenes: earlier.slice(-REPLAYED_SCENES),
    hung: !settled.flaky && hasHung(settled.attempt),
  });
  return settled;
}

async function retry(
  first: Attempt,
  play: () => Promise<Attempt>,
  subject: Subject,
  history: History,
): Promise<Settled> {
  const second = await play();
  if (wayOf(second) === wayOf(first) || checkedLess(second, first)) return { attempt: first };
  for (const scene of history.scenes) {
    try {
      await subject.play(scene);
    } catch {
      // The third attempt decides, whatever happens on the way to it.
    }
  }
  const third = await play();
  if (hasFailed(second)) return { attempt: wayOf(third) === wayOf(first) ? first : second };
  return hasFailed(third) ? { attempt: first, dependsOnOrder: true } : { attempt: first, flaky: true };
}

function hasHung(attempt: Attempt): boolean {
  return "error" in attempt && isTimeout(attempt.error);
}

/** Equal for attempts that ended alike. */
function wayOf(attempt: Attempt): string {
  if ("error" in attempt) return hasHung(attempt) ? "timeout" : "crash";
  return JSON.stringify(marksOf(attempt.judgement.findings));
}

/** An attempt that left checks out proves nothing about them. */
function checkedLess(second: Attempt, first: Attempt): boolean {
  if ("error" in second) return false;
  const { missingFunctions, omissions } = second.judgement;
  return missingFunctions.length > 0 ||
    "judgement" in first && omissions.length > first.judgement.omissions.length;
}
