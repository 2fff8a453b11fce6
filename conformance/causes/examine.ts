/** The trials on one failed case. What they find depends on that case and the fork, and on no other case. */
import { prototypeOf } from "../../backends/api/api.ts";
import { ForkError } from "../../backends/process/fork_error.ts";
import type { Call, Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody } from "../case.ts";
import { GL_ERRORS } from "../expect/values.ts";
import type { Evidence, Suspect } from "../results/causes.ts";
import { argumentOf, familyOf, recordingOf, withArguments, withCalls, without } from "./calls.ts";
import { afterCure, type Cure, findCure } from "./cures.ts";
import { Experiment } from "./experiment.ts";
import { featuresByCall, featuresOf, isSetting, selectorOf, topicOf } from "./features.ts";
import { weighIngredients } from "./ingredients.ts";
import type { Lab } from "./lab.ts";
import { primitivesOf, range } from "./pieces.ts";
import { INLINED_LISTS } from "./rewrites/lists.ts";
import { shrink, upTo } from "./shrink.ts";
import { findSymptom, placeOf } from "./symptom.ts";

/** What the trials add to what the case's result already says. */
export type Findings = Pick<
  Evidence,
  "symptom" | "suspects" | "size" | "subject" | "isBadCall" | "isIgnored"
>;

/** What one trial can settle by itself. */
type Verdict = Omit<Findings, "symptom" | "size">;

/** The weight of a feature that a cure took out, beside the 1 of the feature that the cure is named for. */
const REMOVED = 0.9;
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
  const experiment = await Experiment.start(lab, symptom);
  const { error } = await lab.fork(symptom.scene);
  const place = placeOf(error), call = callOf(error);
  if (place !== undefined) return crashAt(place, call, experiment);

  const scene = await shrink(experiment, await startOf(experiment, call));
  const basics = { symptom: symptom.kind, size: scene.calls.length };
  const plain = await unansweredQuery(experiment, scene) ?? await uncheckedCall(experiment, scene);
  if (plain) return { ...basics, ...plain };
  const suspects = await suspectsIn(experiment, scene);
  if (symptom.kind === "check") {
    const [clause] = testCase.clauses;
    suspects.push({ feature: clause, weight: REMOVED, title: `a check fails: ${symptom.what}` });
  }
  const early = carriedOutEarly(experiment, scene);
  if (early) {
    const title = "a call is carried out at once, and not compiled into the display list";
    suspects.unshift({ feature: title, title, weight: 1, workaround: INLINED_LISTS.workaround });
  }
  return {
    ...basics,
    suspects,
    subject: early && familyOf(early),
    isIgnored: isIgnored(experiment, scene, suspects) || undefined,
  };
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

/** Crashes at one line of the source have one cause, and need no trial to say so. */
function crashAt(place: string, index: number | undefined, experiment: Experiment): Findings {
  const { scene } = experiment.symptom, call = scene.calls[index ?? -1];
  return {
    symptom: "crash",
    size: (index ?? scene.calls.length) + 1,
    subject: call?.[0],
    isBadCall: badCallsIn(experiment, scene).some((bad) => bad <= (index ?? -1)) || undefined,
    suspects: [{ feature: place, weight: 1, title: `a crash at ${place}` }],
  };
}

async function suspectsIn(experiment: Experiment, scene: Scene): Promise<Suspect[]> {
  const suspects: Suspect[] = [], cures: Cure[] = [];
  while (cures.length < MOST_CURES) {
    const cure = await findCure(experiment, scene, cures.map(({ rewrite }) => rewrite));
    if (!cure) break;
    cures.push(cure);
    const weights = cure.rewrite.isBroad ? await weighIngredients(experiment, scene) : undefined;
    suspects.push(...suspectsOfCure(cure, scene, weights));
    // A rewrite may take out no feature at all, and then the deletions have to find the suspects.
    if (cure.isWhole && !suspects.length) return await suspectsByDeletion(experiment, scene);
    if (cure.isWhole) return distinct(suspects, cures.length > 1);
    experiment = await afterCure(experiment, cure);
    scene = await shrink(experiment, cure.scene);
  }
  return distinct([...suspects, ...await suspectsByDeletion(experiment, scene)], cures.length > 0);
}

async function suspectsByDeletion(experiment: Experiment, scene: Scene): Promise<Suspect[]> {
  const topics = topicsOf(scene), weights = await weighIngredients(experiment, scene);
  // Where every call is seen to work by itself, the bug lies in how they meet, and all are suspects.
  const scale = 1 / Math.max(...weights.values(), 0.1);
  return [...weights].map(([feature, weight]) => {
    const topic = topics.get(feature), isContext = isSetting(feature, topic) || undefined;
    return { feature, topic, isContext, weight: Math.round(100 * weight * scale) / 100 };
  });
}

function suspectsOfCure({ rewrite, removed }: Cure, scene: Scene, weights?: Map<string, number>): Suspect[] {
  const { feature, failing, workaround } = rewrite, topics = topicsOf(scene);
  const most = Math.max(...removed.map((one) => weights?.get(one) ?? 1));
  const suspects: Suspect[] = removed.map((one) => ({
    feature: one,
    topic: topics.get(one),
    weight: Math.round(100 * REMOVED * (weights?.get(one) ?? 1) / most) / 100,
    workaround,
  }));
  if (feature) {
    suspects.unshift({ feature, weight: 1, workaround, title: failing && `${feature} ${failing}` });
  }
  return suspects;
}

/** Keeps the first of each feature. `moreFollow` says that no one fix is enough for the case. */
function distinct(suspects: Suspect[], moreFollow: boolean): Suspect[] {
  const firsts = [...Map.groupBy(suspects, ({ feature }) => feature).values()].map(([first]) => first);
  return moreFollow ? firsts.map((suspect) => ({ ...suspect, moreFollow })) : firsts;
}

/** The topic of the call that each feature belongs to. */
export function topicsOf(scene: Scene): Map<string, string> {
  return new Map(
    featuresByCall(scene).flatMap((features) => features.map((one) => [one, features[0]] as const)),
  );
}

/** Whether the oracle reads as the fork does once the calls of a leading suspect are gone. */
function isIgnored(experiment: Experiment, scene: Scene, suspects: Suspect[]): boolean {
  const features = featuresByCall(scene);
  return suspects.filter(({ weight }) => weight >= REMOVED).some(({ feature }) => {
    const calls = [...features.keys()].filter((index) => features[index].includes(feature));
    return experiment.alike(experiment.oracleReading(without(scene, calls)), experiment.actual);
  });
}

/** A call within glNewList and glEndList that the fork treats as if it came before them. */
function carriedOutEarly(experiment: Experiment, scene: Scene): Call | undefined {
  const { calls } = scene, start = calls.findLastIndex(([name]) => name === "glNewList");
  const end = calls.findLastIndex(([name]) => name === "glEndList");
  const readsAsTheFork = (changed: Call[]): boolean =>
    experiment.alike(experiment.oracleReading(withCalls(scene, changed)), experiment.actual);
  if (start < 0 || experiment.symptom.kind === "stream" || experiment.symptom.kind === "crash") {
    return undefined;
  }
  const index = range(start + 1, end - 1).find((at) => {
    const others = calls.toSpliced(at, 1);
    return readsAsTheFork(others.toSpliced(start, 0, calls[at])) && !readsAsTheFork(others);
  });
  return calls[index ?? -1];
}

/** The indices of the calls that OpenGL refuses with an error. */
function badCallsIn(experiment: Experiment, scene: Scene): number[] {
  const { diagnostics = [] } = experiment.onOracle(scene) ?? {};
  return diagnostics.flatMap(({ kind, call }) => kind === "gl-error" && call !== undefined ? [call] : []);
}

/** A call that OpenGL refuses, and that the fork either carries out or does not report. */
async function uncheckedCall(experiment: Experiment, scene: Scene): Promise<Verdict | undefined> {
  const [index] = badCallsIn(experiment, scene), call = scene.calls[index];
  if (!call || await experiment.effectOf(without(scene, [index])) !== "cured") return undefined;
  const isInside = [...primitivesOf(scene)].some(([begin, end]) => begin < index && index < end);
  const asked = withCalls(scene, [...upTo(scene, index).calls, ["glGetError", { returns: "code" }]]);
  const code = experiment.onOracle(asked)?.returns?.code;
  const title = isInside
    ? "a call between glBegin and glEnd is not refused with GL_INVALID_OPERATION"
    : code === GL_ERRORS.GL_INVALID_ENUM || code === GL_ERRORS.GL_INVALID_VALUE
    ? "a bad argument is not refused with GL_INVALID_ENUM or GL_INVALID_VALUE"
    : "a call that the state does not allow is not refused with the right error";
  const topic = topicOf(call);
  const own = [...featuresOf(withCalls(scene, [call]))].map((feature) => ({
    feature,
    topic,
    weight: REMOVED,
  }));
  const isCrash = experiment.symptom.kind === "crash";
  return {
    subject: familyOf(call),
    isBadCall: true,
    suspects: [...isCrash ? [] : [{ feature: title, title, weight: 1, countedAs: "glGetError" }], ...own],
  };
}

/** No state has this value, as a byte or as any wider type. */
const UNTOUCHED = 0x5a;

/** A query that leaves the memory for its answer as it was. */
async function unansweredQuery(experiment: Experiment, scene: Scene): Promise<Verdict | undefined> {
  const { label } = experiment.symptom;
  const index = scene.calls.findLastIndex((call) =>
    label !== undefined && recordingOf(call)?.returns === label
  );
  const query: Call | undefined = scene.calls[index];
  const output = query && prototypeOf(query[0])?.parameters.find(({ passing }) => passing === "out");
  if (!output || output.type === "variable" || !experiment.alike(experiment.actual, [0])) return undefined;
  if (argumentOf(query, output.name) !== recordingOf(query)) return undefined;
  const answer = { data: "answer" }, bytes = 8 * (recordingOf(query)!.count ?? 1) + 128;
  const probe = withCalls(scene, [
    ...scene.calls.slice(0, index),
    withArguments(query, { [output.name]: answer }),
    ["record", answer, "u8", bytes, { returns: "answer" }],
  ], { answer: { u8: new Array(bytes).fill(UNTOUCHED) } });
  const left = (await experiment.lab.fork(probe)).observation?.returns?.answer;
  if (!Array.isArray(left) || left.some((byte) => byte !== UNTOUCHED)) return undefined;
  const title = `${familyOf(query)} writes no answer`;
  const own = featuresByCall(withCalls(scene, [query]))[0].map((feature) => ({
    feature,
    topic: topicOf(query),
    weight: 0.2,
  }));
  return { subject: selectorOf(query), suspects: [{ feature: title, title, weight: 1 }, ...own] };
}
