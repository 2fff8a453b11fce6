/** The trials on one failed case. What they find depends on that case and the fork, and on no other case. */
import { ForkError } from "../../backends/process/fork_error.ts";
import type { Call, Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody } from "../case.ts";
import type { Evidence, Suspect } from "../results/causes.ts";
import { familyOf } from "./calls.ts";
import { Experiment } from "./experiment.ts";
import { featuresOfCall, ruleFeature, selectorOf, topicOf } from "./features.ts";
import { rounded } from "./ingredients.ts";
import type { Lab } from "./lab.ts";
import { carriedOutEarly } from "./list_timing.ts";
import { faultyQuery, stuckSwitch } from "./queries.ts";
import { missingRefusal, wrongRefusal } from "./refusals.ts";
import { shrink, upTo } from "./shrink.ts";
import { isIgnored, suspectsIn } from "./suspects.ts";
import { findSymptom, placeOf } from "./symptom.ts";
import { failingOf } from "./titles.ts";

/** What the trials add to what the case's result already says. */
export type Findings = Pick<
  Evidence,
  "symptom" | "suspects" | "size" | "subject" | "isBadCall" | "isIgnored"
>;

/** The weight of a bad call's own features, by which it can join the cause that its function has anyway. */
const BAD_CALL = 0.9;
/** The share of its weight that a suspect keeps, once a trial has shown how the fork fails. */
const DETAIL = 0.3;
/** The weight of the rule that a check holds, beside the calls that the check turns on. */
const RULE = 0.6;

/** Nothing if the failure does not come again, or if no oracle can say what is right. */
export async function examine(
  testCase: Case,
  body: CaseBody,
  lab: Lab,
  worse?: string,
): Promise<Findings | undefined> {
  const symptom = await findSymptom(testCase, body, lab, worse);
  if (!symptom) return undefined;
  const whole = await Experiment.start(lab, symptom);
  const { error } = await lab.fork(symptom.scene);
  const scene = await shrink(whole, await startOf(whole, callOf(error)));
  const experiment = await whole.on(scene);
  const basics = { symptom: symptom.kind, size: scene.calls.length };
  const faulty = await faultyQuery(experiment, scene);
  if (faulty) {
    const { query, suspect } = faulty;
    return { ...basics, subject: selectorOf(query), suspects: [suspect] };
  }
  const unchecked = await missingRefusal(experiment, scene);
  if (unchecked) {
    const call = scene.calls[unchecked.index];
    const suspects = [unchecked.suspect, ...suspectsOfCall(call, BAD_CALL)];
    return { ...basics, subject: familyOf(call), isBadCall: true, suspects };
  }

  const suspects = await suspectsIn(experiment, scene);
  if (symptom.kind === "check") {
    const [clause] = testCase.clauses;
    const title = `a check fails: ${symptom.what}`;
    suspects.push({ feature: clause, weight: RULE, title, countedAs: ruleFeature(clause) });
  }
  const findings = { ...basics, suspects, isIgnored: isIgnored(experiment, scene, suspects) || undefined };
  const place = placeOf(error);
  if (place !== undefined) {
    const title = `a ${symptom.kind} at ${place}`;
    return ledBy(findings, {
      feature: place,
      weight: 1,
      title,
      failing: `${failingOf(symptom.kind)} at ${place}`,
    });
  }
  const stuck = await stuckSwitch(experiment, scene);
  if (stuck) {
    const title = "glIsEnabled does not follow glEnable and glDisable";
    return { ...ledBy(findings, { feature: title, title, weight: 1 }), subject: stuck };
  }
  const early = await carriedOutEarly(experiment, scene);
  if (early) {
    const title = "a call in a display list is carried out while the list is compiled";
    return { ...ledBy(findings, { feature: title, title, weight: 1 }), subject: familyOf(early) };
  }
  const refused = await wrongRefusal(experiment, scene, suspects);
  return refused ? ledBy(findings, refused.suspect, scene.calls[refused.index]) : findings;
}

/** Puts first a suspect that says how the fork fails. The others then only say when, and are about `call` if given. */
function ledBy(findings: Findings, lead: Suspect, call?: Call): Findings {
  const { workaround } = findings.suspects.find((suspect) => suspect.workaround) ?? {};
  const ofCall = call && featuresOfCall(call);
  const own = findings.suspects.filter(({ feature, weight }) =>
    !ofCall || (weight && ofCall.includes(feature))
  );
  const details = own.length || !call ? own : suspectsOfCall(call, 1);
  const lesser = details.map((suspect) => ({ ...suspect, weight: rounded(DETAIL * suspect.weight) }));
  return { ...findings, suspects: [{ ...lead, workaround }, ...lesser] };
}

function suspectsOfCall(call: Call, weight: number): Suspect[] {
  const topic = topicOf(call);
  return featuresOfCall(call).map((feature) => ({ feature, topic, weight }));
}

/** The index of the call in which a compiled driver crashed. */
export function callOf(error: unknown): number | undefined {
  return error instanceof ForkError ? error.call : undefined;
}

/** The symptom's scene, less what comes after the call that crashed. */
export async function startOf(experiment: Experiment, crashedIn: number | undefined): Promise<Scene> {
  const { scene } = experiment.symptom;
  const start = crashedIn === undefined ? scene : upTo(scene, crashedIn);
  return await experiment.keeps(start) ? start : scene;
}
