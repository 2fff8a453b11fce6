/** Trials on a call that one side refuses with an OpenGL error, and the other carries out. */
import type { Diagnostic } from "../../backends/backend.ts";
import type { Call, Scene } from "../../backends/scene/scene.ts";
import { GL_ERRORS } from "../expect/values.ts";
import type { Suspect } from "../results/causes.ts";
import { familyOf, recordingOf, withCalls, without } from "./calls.ts";
import { findCure } from "./cures.ts";
import type { Experiment } from "./experiment.ts";
import { topicOf } from "./features.ts";
import { primitivesOf } from "./pieces.ts";
import { upTo } from "./shrink.ts";
import { masked } from "./symptom.ts";
import { failingOf } from "./titles.ts";

/** A suspect of this weight was not seen to work, though the scene may have a second bug. */
const STILL_SUSPECT = 0.35;
/** The first three are the kit's "the driver printed:". */
const TELLING_WORDS = 8;

/** A call of the small scene, and the suspect that says what is wrong with it. */
export interface Refusal {
  index: number;
  suspect: Suspect;
}

/** The indices of the calls that OpenGL refuses with an error. */
function badCallsIn(experiment: Experiment, scene: Scene): number[] {
  const { diagnostics = [] } = experiment.onOracle(scene) ?? {};
  return diagnostics.flatMap(({ kind, call }) => kind === "gl-error" && call !== undefined ? [call] : []);
}

/** A call that OpenGL refuses, and that the fork either carries out or does not report. */
export async function missingRefusal(experiment: Experiment, scene: Scene): Promise<Refusal | undefined> {
  const bad = badCallsIn(experiment, scene), [index] = bad;
  const cures = async (calls: number[]): Promise<boolean> =>
    await experiment.effectOf(without(scene, calls)) === "cured";
  if (index === undefined || !(await cures([index]) || await cures(bad))) return undefined;
  const isInside = [...primitivesOf(scene)].some(([begin, end]) => begin < index && index < end);
  const asked = withCalls(scene, [...upTo(scene, index).calls, ["glGetError", { returns: "code" }]]);
  const code = experiment.onOracle(asked)?.returns?.code;
  const { kind } = experiment.symptom, isFatal = /crash|hang|stream/.test(kind);
  const title = isFatal
    ? `a call that should be refused with an error ${failingOf(kind)}`
    : isInside
    ? "a call between glBegin and glEnd is not refused with GL_INVALID_OPERATION"
    : code === GL_ERRORS.GL_INVALID_ENUM || code === GL_ERRORS.GL_INVALID_VALUE
    ? "a bad argument is not refused with GL_INVALID_ENUM or GL_INVALID_VALUE"
    : "a call that the state does not allow is not refused with the right error";
  const countedAs = isFatal ? undefined : "glGetError";
  return { index, suspect: { feature: title, title, weight: 1, countedAs } };
}

/** A valid call that the fork refuses, where that is why the symptom shows. `suspects` are those of the other trials. */
export async function wrongRefusal(
  experiment: Experiment,
  scene: Scene,
  suspects: readonly Suspect[],
): Promise<Refusal | undefined> {
  for (const { index, error, words } of await errorsIn(experiment, scene)) {
    const own = suspects.filter(({ topic }) => topic === topicOf(scene.calls[index]));
    const isSuspect = own.some(({ weight }) => weight >= STILL_SUSPECT);
    if (!await isBehindSymptom(experiment, scene, index, { isSuspect, isExplained: words !== "" })) continue;
    const family = familyOf(scene.calls[index]), failing = `is refused with ${error}`;
    // One test in the driver usually serves a function for whole images and its twin for parts of them.
    const feature = `${family} raises ${error}: ${words}`.replaceAll("SubImage", "Image");
    return { index, suspect: { feature, title: `${family} ${failing}`, failing, weight: 1 } };
  }
  return undefined;
}

/** The errors that the fork raises and the oracle does not, each with its call's index. */
async function errorsIn(
  experiment: Experiment,
  scene: Scene,
): Promise<{ index: number; error: string; words: string }[]> {
  const { probe, askedAfter } = askingAfterEachCall(scene);
  const { returns, diagnostics = [] } = (await experiment.lab.fork(probe)).observation ?? {};
  return askedAfter.flatMap((index) => {
    const label = labelOf(index);
    const [error] = Object.entries(GL_ERRORS).find(([, code]) => code && code === returns?.[label]) ?? [];
    if (!error || experiment.onOracle(probe)?.returns?.[label] !== GL_ERRORS.GL_NO_ERROR) return [];
    return [{ index, error, words: wordsDuring(diagnostics, probe.calls.indexOf(scene.calls[index])) }];
  });
}

/**
 * A fork may raise an error and still carry the call out. So the error has to be the symptom itself, or a rewrite that
 * helps has to end it too. For a call that is suspect anyway, it is enough that the fork does as it would without the
 * call, or that it prints why it refuses.
 */
async function isBehindSymptom(
  experiment: Experiment,
  scene: Scene,
  index: number,
  { isSuspect, isExplained }: Record<"isSuspect" | "isExplained", boolean>,
): Promise<boolean> {
  const { label } = experiment.symptom;
  if (scene.calls.some((call) => call[0] === "glGetError" && recordingOf(call)?.returns === label)) {
    return true;
  }
  if (isSuspect && isExplained) return true;
  if (
    isSuspect && experiment.alike(await experiment.forkReading(without(scene, [index])), experiment.actual)
  ) return true;
  const cure = await findCure(experiment, scene, [], new Set());
  if (!cure || !cure.scene.calls.some((call) => familyOf(call) === familyOf(scene.calls[index]))) {
    return false;
  }
  return (await errorsIn(experiment, cure.scene)).length < (await errorsIn(experiment, scene)).length;
}

function labelOf(index: number): string {
  return `error after call ${index}`;
}

/** The scene with a glGetError after each call, but for those within a primitive, where none is allowed. */
function askingAfterEachCall(scene: Scene): { probe: Scene; askedAfter: number[] } {
  const primitives = [...primitivesOf(scene)];
  const askedAfter = [...scene.calls.keys()].filter((index) =>
    scene.calls[index][0].startsWith("gl") &&
    !primitives.some(([begin, end]) => begin <= index && index < end)
  );
  const asked = new Set(askedAfter);
  const calls = scene.calls.flatMap((call, index): Call[] =>
    asked.has(index) ? [call, ["glGetError", { returns: labelOf(index) }]] : [call]
  );
  return { probe: withCalls(scene, calls), askedAfter };
}

/** The start of what a driver prints as it refuses a call tells one of its tests from another. */
function wordsDuring(diagnostics: readonly Diagnostic[], index: number): string {
  const { message = "" } = diagnostics.find(({ kind, call }) => kind === "note" && call === index) ?? {};
  return masked(message).split(" ", TELLING_WORDS).join(" ");
}
