/** Makes one failed case's small scene ready to stand for a cause: its file, its pictures, its place in the source. */
import { join } from "node:path";
import type { Observation } from "../../backends/backend.ts";
import { digestOf } from "../../backends/common/digest.ts";
import { excerpt, messageOf } from "../../backends/process/fork_error.ts";
import type { Call, Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody } from "../case.ts";
import { GL_ERRORS } from "../expect/values.ts";
import { writeAtomically } from "../files.ts";
import { verdictsOf } from "../pictures/compare.ts";
import { storeCompared } from "../pictures/store.ts";
import type { Evidence, Exhibit } from "../results/causes.ts";
import type { FailedCheck } from "../results/results.ts";
import { excerptOf } from "../results/scene_excerpt.ts";
import { diagnosticText } from "../results/words.ts";
import { sceneAsC } from "./c_source.ts";
import { isDraw, recorderIndexOf, withCalls, without } from "./calls.ts";
import { confirmedDifference } from "./confirm.ts";
import { callOf, startOf } from "./examine.ts";
import { Experiment } from "./experiment.ts";
import { featuresByCall } from "./features.ts";
import { imitate } from "./imitation.ts";
import type { Lab, Play } from "./lab.ts";
import { coarsePieces, openingClearOf } from "./pieces.ts";
import { firstHang, polish, shrink, upTo } from "./shrink.ts";
import { sourceOf } from "./source.ts";
import { brokenStreamOf, crashSymptom, findSymptom, masked, oraclesFor } from "./symptom.ts";
import { failingOf } from "./titles.ts";

/** What the run already knows of a failure. */
export interface Known {
  /** The call that crashed or hung. */
  crashedIn?: number;
  /** The check that a change has made worse, in a case that failed before too. */
  worse?: string;
  /** It hangs until the time is up, so it is played as seldom as can be. */
  isSlow?: boolean;
}

export interface ExhibitRequest extends Known {
  evidence: Evidence;
  /** Whether to list the functions of a C driver that the scene enters. */
  isTraced: boolean;
}

const LONGEST_NAME = 80;

/** Writes the scene and its pictures under `out`.  */
export async function exhibit(
  testCase: Case,
  body: CaseBody,
  { evidence, isTraced, crashedIn, worse, isSlow }: ExhibitRequest,
  lab: Lab,
  out: string,
): Promise<Exhibit | undefined> {
  const shrunk = isSlow
    ? await smallHang(testCase, body.scene, crashedIn, lab)
    : await smallFailure(testCase, body, lab, worse);
  if (!shrunk) return undefined;
  const { experiment, scene } = shrunk, { kind } = experiment.symptom;
  const play = isSlow ? {} : await lab.fork(scene), { observation } = play;
  const features = featuresByCall(scene), crashed = callOf(play.error);
  const small = observation && (kind === "picture" || kind === "value")
    ? await experiment.on(scene)
    : undefined;
  const suspects: Exhibit["suspects"] = [];
  for (const { feature } of evidence.suspects.filter(({ weight }) => weight > 0)) {
    const calls = [...features.keys()].filter((index) => features[index].includes(feature));
    if (calls.length) {
      suspects.push({ feature, calls, imitation: small && await imitate(small, feature, calls) });
    } else if (crashed !== undefined) suspects.push({ feature, calls: [crashed] });
  }
  const [culprits = []] = evidence.suspects.toSorted((a, b) => b.weight - a.weight)
    .flatMap((likely) =>
      suspects.filter(({ feature }) => feature === likely.feature).map(({ calls }) => calls)
    );
  const difference = observation && await confirmedDifference(experiment, scene, observation);
  return {
    scene: await storeScene(testCase.id, scene, out),
    calls: excerptOf(scene),
    c: sceneAsC(scene),
    check: await checkOf(experiment, scene, play, out),
    said: observation && await remarksOn(experiment, scene, observation, culprits),
    difference,
    source: isSlow
      ? undefined
      : await sourceOf(lab.subject, scene, play, difference, isTraced ? culprits : undefined),
    failing: await failingIn(experiment, scene, play),
    suspects,
  };
}

const MOST_REMARKS = 2;

/** A driver's prints and its kit's warnings often name the bug outright. */
async function remarksOn(
  experiment: Experiment,
  scene: Scene,
  { diagnostics = [] }: Observation,
  culprits: number[],
): Promise<string[] | undefined> {
  const remarks = diagnostics.filter(({ kind }) => kind !== "stream");
  // Without its draw or its list a scene loses every remark, whether or not that bears on the failure.
  const isEssential = (call: Call): boolean => isDraw(call) || /^gl(NewList|CallList)/.test(call[0]);
  if (!remarks.length || !culprits.length || culprits.some((index) => isEssential(scene.calls[index]))) {
    return undefined;
  }
  const { observation: innocent } = await experiment.lab.fork(without(scene, culprits));
  const anyway = [innocent, experiment.onOracle(scene)].flatMap((each) => each?.diagnostics ?? []);
  const usual = new Set(anyway.map(({ message }) => masked(message)));
  const telling = Map.groupBy(remarks.map(({ message }) => message), masked);
  const said = [...telling].filter(([words]) => !usual.has(words)).map(([, [first]]) => first);
  return said.length ? said.slice(0, MOST_REMARKS) : undefined;
}

type Shrunk = { experiment: Experiment; scene: Scene };

async function smallFailure(
  testCase: Case,
  body: CaseBody,
  lab: Lab,
  worse?: string,
): Promise<Shrunk | undefined> {
  const symptom = await findSymptom(testCase, body, lab, worse);
  if (!symptom) return undefined;
  const experiment = await Experiment.start(lab, symptom);
  const start = await startOf(experiment, callOf((await lab.fork(symptom.scene)).error));
  return { experiment, scene: await polish(experiment, await shrink(experiment, start)) };
}

/** The case is not played again, and the search ends at its second hang. */
async function smallHang(
  testCase: Case,
  whole: Scene,
  call: number | undefined,
  lab: Lab,
): Promise<Shrunk | undefined> {
  const [oracle] = await oraclesFor(testCase, whole, lab);
  if (!oracle) return undefined;
  const symptom = crashSymptom(whole, oracle, true);
  const experiment = new Experiment(
    lab,
    symptom,
    symptom.read({ error: new DOMException("", "TimeoutError") }, false),
  );
  const start = call === undefined ? await firstHang(experiment, whole) : upTo(whole, call);
  return { experiment, scene: await shrink(experiment, start) };
}

async function storeScene(id: string, scene: Scene, out: string): Promise<string> {
  // Ids that differ only in case or in punctuation would share a file without the digest.
  const digest = (await digestOf(new TextEncoder().encode(id))).slice(0, 6);
  const path = `causes/${id.toLowerCase().replace(/[^a-z0-9]+/g, "-").slice(0, LONGEST_NAME)}-${digest}.json`;
  const { calls, ...head } = { ...scene, about: `Shrunk from ${id}` };
  const fields = Object.entries(head).map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`);
  const lines = calls.map((call) => `    ${JSON.stringify(call)}`).join(",\n");
  writeAtomically(join(out, path), `{\n${fields.join("")}  "calls": [\n${lines}\n  ]\n}\n`);
  return path;
}

async function checkOf(experiment: Experiment, scene: Scene, play: Play, out: string): Promise<FailedCheck> {
  const { kind, what, pixel, label, margin } = experiment.symptom, { observation, error } = play;
  if (!observation) {
    return {
      what,
      expected: "an answer",
      actual: error === undefined && kind === "hang" ? "a hang" : excerpt(messageOf(error), 400),
    };
  }
  const right = experiment.onOracle(scene)!;
  const [expected, actual] = [experiment.oracleReading(scene), await experiment.forkReading(scene)];
  if (pixel) {
    const verdicts = verdictsOf(right.picture, observation.picture, Math.ceil(margin));
    return {
      what: "the small scene is drawn as on the reference backend",
      expected: `RGB (${[expected].flat().join(", ")}) at pixel (${pixel.x}, ${pixel.y}) from the top left`,
      actual: `RGB (${[actual].flat().join(", ")})`,
      pixel,
      pictures: await storeCompared(out, { expected: right.picture, actual: observation.picture, verdicts }),
    };
  }
  if (label !== undefined) {
    const [asker] = scene.calls[recorderIndexOf(scene, label)] ?? ["the call"];
    const [wanted, seen] = [right, observation].map((each) => valueText(asker, each, label));
    return {
      what: `${asker === "record" ? "memory holds" : `${asker} gives`} the right value`,
      expected: wanted,
      actual: seen,
    };
  }
  const broken = brokenStreamOf(observation);
  if (kind === "stream" && broken) {
    return { what, expected: "no fault", actual: diagnosticText({ kind, ...broken }), offset: broken.offset };
  }
  const complaint = experiment.symptom.complaint?.(observation);
  return {
    what,
    expected: complaint?.expected ?? "that it holds",
    actual: String(actual),
    offset: complaint?.offset,
  };
}

function valueText(asker: string, { returns }: Observation, label: string): string {
  const value = returns?.[label];
  const [error] = Object.entries(GL_ERRORS).find(([, code]) => asker === "glGetError" && code === value) ??
    [];
  return error ?? excerpt(JSON.stringify(value)?.replaceAll(",", ", ") ?? "nothing");
}

/** A colour that no case draws. */
const ODD_CLEAR: Call = ["glClearColor", 0.9, 0.1, 0.5, 1];

/** What is wrong with the small scene, as the end of a sentence. */
async function failingIn(experiment: Experiment, scene: Scene, { observation }: Play): Promise<string> {
  const { kind, label } = experiment.symptom;
  const broken = kind === "stream" && observation && brokenStreamOf(observation);
  if (broken) return `${failingOf(kind)}: ${broken.message.split(";")[0]}`;
  const asker: Call | undefined = scene.calls[recorderIndexOf(scene, label)];
  if (asker?.[0] === "glGetError" && experiment.alike(experiment.expected, [0])) {
    return "raises an error, and should not";
  }
  const clear = openingClearOf(scene);
  if (kind !== "picture" || clear < 0 || !scene.calls.some(isDraw)) return failingOf(kind);
  // Under another clear colour, a pixel that is not drawn can be told from one that is drawn black.
  const tinted = withCalls(scene, scene.calls.toSpliced(clear, 0, ODD_CLEAR));
  const cleared = experiment.oracleReading(withCalls(scene, [ODD_CLEAR, scene.calls[clear]]));
  if (experiment.alike(cleared, await experiment.forkReading(tinted))) return "leaves pixels undrawn";
  if (experiment.alike(cleared, experiment.oracleReading(tinted))) return "draws pixels that it should not";
  const draws = coarsePieces(scene).filter(([first]) => isDraw(scene.calls[first]));
  const showsAnother = draws.length > 1 &&
    draws.some((draw) => experiment.alike(experiment.oracleReading(without(scene, draw)), experiment.actual));
  return showsAnother ? "lets the wrong draw show" : "gives wrong colours";
}
