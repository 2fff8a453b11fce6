/** Trials on a query that gives the wrong answer whatever the state is. */
import { prototypeOf } from "../../backends/api/api.ts";
import type { Call, Scene } from "../../backends/scene/scene.ts";
import type { Suspect } from "../results/causes.ts";
import { argumentOf, familyOf, recorderIndexOf, recordingOf, withArguments, withCalls } from "./calls.ts";
import type { Experiment } from "./experiment.ts";
import { distance } from "./symptom.ts";

/** No state has this value, as a byte or as any wider type. */
const UNTOUCHED = 0x5a;
const GETTERS = ["glGetIntegerv", "glGetFloatv"];

/** The query behind the wrong value, if another type of it is right, or if it does not write its answer at all. */
export async function faultyQuery(
  experiment: Experiment,
  scene: Scene,
): Promise<{ query: Call; suspect: Suspect } | undefined> {
  const index = recorderIndexOf(scene, experiment.symptom.label);
  const query: Call | undefined = scene.calls[index];
  if (!query) return undefined;
  const before = scene.calls.slice(0, index), family = familyOf(query), [name, ...args] = query;
  for (const other of family === "glGet" ? GETTERS.filter((getter) => getter !== name) : []) {
    const asked: Call = [other, ...args], retyped = withCalls(scene, [...before, asked]);
    // The other type may be right only because it rounds the error away, or because the answer is 0.
    const mayRoundAway = !experiment.meansTheSame(retyped) &&
      distance(experiment.expected, experiment.actual) < 1;
    if (mayRoundAway || await experiment.effectOf(retyped) !== "cured") continue;
    if (!await writesAnAnswer(experiment, scene, before, asked)) continue;
    const title = "glGet is right in one type and not in another";
    return { query, suspect: { feature: title, title, weight: 1, workaround: `ask with ${other}` } };
  }
  if (!experiment.alike(experiment.actual, [0])) return undefined;
  if (await writesAnAnswer(experiment, scene, before, query) !== false) return undefined;
  const title = `${family} writes no answer`;
  return { query, suspect: { feature: title, title, weight: 1 } };
}

/** The switch behind the wrong value, if glIsEnabled says the same of it after it is turned on and after it is turned off. */
export async function stuckSwitch(experiment: Experiment, scene: Scene): Promise<string | undefined> {
  const [name, cap] = scene.calls[recorderIndexOf(scene, experiment.symptom.label)] ?? [];
  if (name !== "glIsEnabled" || typeof cap !== "string") return undefined;
  const client = cap.endsWith("_ARRAY") ? "ClientState" : "";
  const probe = withCalls(scene, [
    [`glEnable${client}`, cap],
    ["glIsEnabled", cap, { returns: "on" }],
    [`glDisable${client}`, cap],
    ["glIsEnabled", cap, { returns: "off" }],
  ]);
  const own = (await experiment.lab.fork(probe)).observation?.returns,
    right = experiment.onOracle(probe)?.returns;
  return own && right && own.on === own.off && right.on !== right.off ? cap : undefined;
}

/** Nothing if the trial cannot be made. */
async function writesAnAnswer(
  { lab }: Experiment,
  scene: Scene,
  before: Call[],
  query: Call,
): Promise<boolean | undefined> {
  const output = prototypeOf(query[0])?.parameters.find(({ passing }) => passing === "out");
  if (!output || output.type === "variable" || argumentOf(query, output.name) !== recordingOf(query)) {
    return undefined;
  }
  const answer = { data: "answer" }, bytes = 8 * (recordingOf(query)!.count ?? 1) + 128;
  const probe = withCalls(scene, [
    ...before,
    withArguments(query, { [output.name]: answer }),
    ["record", answer, "u8", bytes, { returns: "answer" }],
  ], { answer: { u8: new Array(bytes).fill(UNTOUCHED) } });
  const left = (await lab.fork(probe)).observation?.returns?.answer;
  return Array.isArray(left) ? left.some((byte) => byte !== UNTOUCHED) : undefined;
}
