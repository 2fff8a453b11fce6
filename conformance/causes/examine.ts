/** The trials on one failed case. What they find depends on that case and the fork, and on no other case. */
import { ForkError } from "../../backends/process/fork_error.ts";
import type { Call, Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody } from "../case.ts";
import type { Evidence, Suspect } from "../results/causes.ts";
import { familyOf, without } from "./calls.ts";
import { type Cure, findCure } from "./cures.ts";
import { Experiment } from "./experiment.ts";
import {
  featuresByCall,
  featuresOf,
  featuresOfCall,
  ruleFeature,
  selectorOf,
  topicOf,
  topicsOf,
} from "./features.ts";
import { rounded, weighIngredients } from "./ingredients.ts";
import type { Lab } from "./lab.ts";
import { carriedOutEarly } from "./list_timing.ts";
import { faultyQuery, stuckSwitch } from "./queries.ts";
import { missingRefusal, wrongRefusal } from "./refusals.ts";
import type { Rewrite } from "./rewrites/rewrite.ts";
import { shrink, upTo } from "./shrink.ts";
import { SCENE_AMBIENT } from "./situations.ts";
import { findSymptom, placeOf } from "./symptom.ts";
import { failingOf } from "./titles.ts";
import { withoutSceneAmbient } from "./variants.ts";

/** What the trials add to what the case's result already says. */
export type Findings = Pick<
  Evidence,
  "symptom" | "suspects" | "size" | "subject" | "isBadCall" | "isIgnored"
>;

/** The weight of a feature that a cure took out, beside the 1 of the feature that the cure is named for. */
const REMOVED = 0.9;
/** The share of its weight that a suspect keeps, once a trial has shown how the fork fails. */
const DETAIL = 0.3;
/** The weight of the rule that a check holds, beside the calls that the check turns on. */
const RULE = 0.6;
/** A scene may meet this many bugs that rewrites get round, one after another. */
const MOST_CURES = 3;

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
    const suspects = [unchecked.suspect, ...suspectsOfCall(call, REMOVED)];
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

async function suspectsIn(experiment: Experiment, scene: Scene): Promise<Suspect[]> {
  const suspects: Suspect[] = [], used: Rewrite[] = [], own = featuresOf(scene);
  // A rewrite brings in calls that the case never made, and the fork may get those wrong too.
  const add = (found: Suspect[]): void =>
    void suspects.push(...found.filter(({ feature, topic }) => !topic || own.has(feature)));
  for (;;) {
    const harmless = new Set<string>();
    const weigh = (): Promise<Suspect[]> => weighIngredients(experiment, scene, harmless);
    const cure = used.length < MOST_CURES ? await findCure(experiment, scene, used, harmless) : undefined;
    if (cure) add(suspectsOfCure(cure, scene, isAmbiguous(cure, scene) ? await weigh() : []));
    // A rewrite may take out no feature at all, and then the deletions have to find the suspects.
    if (!cure || (cure.isWhole && suspects.every(({ weight }) => weight === 0))) add(await weigh());
    if (!cure || cure.isWhole) return distinct(suspects, used.length > 0);
    used.push(cure.rewrite);
    scene = await shrink(await experiment.on(cure.scene), cure.scene);
    experiment = await experiment.on(scene);
  }
}

/** Whether deletions have to say which call matters: the cure is broad, or changed all the calls of one function. */
function isAmbiguous({ rewrite, removed }: Cure, scene: Scene): boolean {
  const topicOfFeature = topicsOf(featuresByCall(scene));
  const topics = new Set(removed.map((one) => topicOfFeature.get(one)!));
  const families = new Set([...topics].map((topic) => topic.split("(")[0]));
  return Boolean(rewrite.isBroad) || (topics.size > 1 && families.size === 1);
}

/** `weighed` tells apart the features that an ambiguous cure takes out. */
function suspectsOfCure({ rewrite, removed }: Cure, scene: Scene, weighed: Suspect[]): Suspect[] {
  const { features = [], failing, workaround } = rewrite, topics = topicsOf(featuresByCall(scene));
  const found = removed.map((one): Suspect =>
    weighed.find((each) => each.feature === one) ?? { feature: one, topic: topics.get(one), weight: 1 }
  );
  const most = Math.max(...found.map(({ weight }) => weight));
  const suspects = found.map((one): Suspect => ({
    ...one,
    weight: rounded(REMOVED * one.weight / most),
    workaround,
  }));
  const named = features.map((feature): Suspect => ({
    feature,
    weight: 1,
    workaround,
    title: failing && `${feature} ${failing}`,
  }));
  // What the rewrite leaves in place is not the cause, but the cause may need it.
  const contexts = weighed.filter(({ feature, isContext }) => isContext && !removed.includes(feature))
    .map((context): Suspect => ({ ...context, weight: 0 }));
  return [...named, ...suspects, ...contexts];
}

/** Keeps the first of each feature, or the one with a weight. `moreFollow` says that no one fix is enough for the case. */
function distinct(suspects: Suspect[], moreFollow: boolean): Suspect[] {
  const firsts = [...Map.groupBy(suspects, ({ feature }) => feature).values()].map((alike) =>
    alike.find(({ weight }) => weight > 0) ?? alike[0]
  );
  return moreFollow ? firsts.map((suspect) => ({ ...suspect, moreFollow })) : firsts;
}

function leadingOf(suspects: Suspect[]): Suspect[] {
  const most = Math.max(...suspects.map(({ weight }) => weight));
  return suspects.filter(({ weight }) => weight >= REMOVED * most);
}

/** Whether the oracle reads as the fork does once the calls of a leading suspect are gone. */
function isIgnored(experiment: Experiment, scene: Scene, suspects: Suspect[]): boolean {
  const features = featuresByCall(scene);
  return leadingOf(suspects).some(({ feature }) => {
    const calls = [...features.keys()].filter((index) => features[index].includes(feature));
    const less = feature === SCENE_AMBIENT ? withoutSceneAmbient(scene)! : without(scene, calls);
    return experiment.alike(experiment.oracleReading(less), experiment.actual);
  });
}
