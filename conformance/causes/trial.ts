/** The work that the search for causes hands to the workers. Requests and replies are plain JSON. */
import type { Port } from "../../backends/backend.ts";
import type { Case } from "../case.ts";
import { scenesOf } from "../catalogue/needs.ts";
import type { Subject } from "../judge/subject.ts";
import type { Census, Evidence, Exhibit } from "../results/causes.ts";
import { examine, type Findings } from "./examine.ts";
import { exhibit, type ExhibitRequest, type Known } from "./exhibit.ts";
import { featuresByCall, featuresOf, ruleFeature, SCAFFOLDING, topicsOf } from "./features.ts";
import { Lab } from "./lab.ts";
import { censusOf } from "./passing.ts";
import { IMAGE_REWRITES } from "./rewrites/images.ts";
import { STATE_REWRITES } from "./rewrites/state.ts";
import { needFeature } from "./summary.ts";

/**
 * `count` tells the features of passing cases. `examine` makes the trials on a failed case, or with `mayPlay`
 * off only lists its features. `exhibit` makes a failed case ready to stand for a cause.
 */
export type TrialRequest =
  | { task: "count"; ids: string[] }
  | { task: "examine"; id: string; mayPlay: boolean } & Known
  | { task: "exhibit" } & ExhibitRequest;

/** Each task fills in its own parts. */
export interface TrialReply {
  /** Scenes played on the fork. */
  plays: number;
  census?: Census;
  findings?: Findings;
  /** What can be said of a case without a trial. */
  outline?: Pick<Evidence, "suspects" | "size" | "needs">;
  exhibit?: Exhibit;
}

/** What a worker lends to a trial. */
export interface Bench {
  caseOf(id: string): Case;
  subjectOf(port: Port): Subject;
  out: string;
}

/** Runs in a worker. */
export async function performTrial(request: TrialRequest, bench: Bench): Promise<TrialReply> {
  if (request.task === "count") {
    const cases = request.ids.map((id) => bench.caseOf(id));
    return { plays: 0, census: censusOf(cases[0].port, cases.map(featuresOfCase)) };
  }
  const testCase = bench.caseOf(request.task === "examine" ? request.id : request.evidence.id);
  const body = testCase.build(), lab = new Lab(bench.subjectOf(testCase.port));
  // A whole program's frame has no calls to try.
  const hasCalls = !body.scene.program;
  if (request.task === "exhibit") {
    const shown = hasCalls ? await exhibit(testCase, body, request, lab, bench.out) : undefined;
    return { exhibit: shown, plays: lab.plays };
  }
  const findings = request.mayPlay && hasCalls
    ? await examine(testCase, body, lab, request.worse)
    : undefined;
  const byCall = findings ? [] : featuresByCall(body.scene), topics = topicsOf(byCall);
  const crashed = byCall[request.crashedIn ?? -1];
  const rules = crashed ? [] : testCase.clauses.slice(0, 1).map(ruleFeature);
  const features = crashed ?? [...topics.keys()].filter((feature) => !SCAFFOLDING.has(feature));
  const suspects = findings
    ? []
    : [...features, ...rules].map((feature) => ({ feature, topic: topics.get(feature), weight: 1 }));
  return {
    findings,
    outline: { suspects, size: body.scene.calls.length, needs: [...testCase.needs] },
    plays: lab.plays,
  };
}

/** Those that stand for features of their own, which a passing case has if the rewrite applies to it. */
const NAMED_REWRITES = [...STATE_REWRITES, ...IMAGE_REWRITES].filter(({ features }) => features);

function featuresOfCase(testCase: Case): Set<string> {
  const features = scenesOf(testCase.build()).flatMap((scene) => [
    ...featuresOf(scene),
    ...NAMED_REWRITES.flatMap(({ features, apply }) => apply(scene) ? features! : []),
  ]);
  return new Set([
    ...features,
    ...testCase.needs.map(needFeature),
    ...testCase.clauses.slice(0, 1).map(ruleFeature),
  ]);
}
