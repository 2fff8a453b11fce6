/**
 * The one thing that a failed case gets wrong: a crash, a broken stream, one pixel, one recorded number, or
 * one check. Trials hold on to it, since a search that accepts any difference slides into other bugs.
 */
import type { Observation, Picture, SynchronousBackend } from "../../backends/backend.ts";
import { ForkError, isTimeout, messageOf } from "../../backends/process/fork_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody, Expectation, Mismatch } from "../case.ts";
import { scenesOf } from "../catalogue/needs.ts";
import { judge } from "../judge/judge.ts";
import { referenceBackend } from "../judge/subject.ts";
import { sizeOf, Verdict } from "../pictures/compare.ts";
import { likenessOf, referenceLimit } from "../references/likeness.ts";
import type { SymptomKind } from "../results/causes.ts";
import type { Lab, Play } from "./lab.ts";

/** What a symptom looks at, as one play gave it. */
export type Reading = readonly number[] | string;

/** Counted from the picture's top left. */
export interface Pixel {
  x: number;
  y: number;
}

export interface Symptom {
  kind: SymptomKind;
  /** The scene of the case that shows it. */
  scene: Scene;
  /** The backend that says what is right, for this scene and for those made from it. */
  oracle: SynchronousBackend;
  /** How far apart two readings may be and still count as one. */
  margin: number;
  /** The failed check, in words. */
  what: string;
  pixel?: Pixel;
  /** The label of the wrong value. */
  label?: string;
  /** For a symptom of the kind `check`: what it says of a play of the fork. */
  complaint?(observation: Observation): Mismatch | undefined;
  /** Nothing if the play does not have the thing at all. */
  read(play: Play, isOracle: boolean): Reading | undefined;
}

/** The reading of a crash or a broken stream, where there is none. */
export const SOUND = "";

/** In levels of 255. It covers a step of an RGB565 frame and some rounding. */
const WIDEST_MARGIN = 12;

/**
 * Plays the case again. Nothing if it now passes, or if no oracle does better than the fork. `worse` is the check
 * that a change has made worse, in a case that failed before too. Only that one is looked at.
 */
export async function findSymptom(
  testCase: Case,
  body: CaseBody,
  lab: Lab,
  worse?: string,
): Promise<Symptom | undefined> {
  const isOneCheck = Number(worse) > 0;
  for (const scene of scenesOf(body)) {
    const { error, observation } = await lab.fork(scene);
    const isBroken = !isOneCheck && observation && brokenStreamOf(observation) &&
      !body.expect.some(({ allows }) => allows === "stream");
    if (error === undefined && !isBroken) continue;
    const [oracle] = await oraclesFor(testCase, scene, lab);
    return oracle &&
      (isBroken ? streamSymptom(scene, oracle) : crashSymptom(scene, oracle, isTimeout(error)));
  }
  const failed = (await failedExpectations(testCase, body, lab)).filter(({ expectation }) =>
    !isOneCheck || expectation === body.expect[Number(worse) - 1]
  );
  const oracles = await oraclesFor(testCase, body.scene, lab);
  for (const find of [pixelSymptom, valueSymptom, checkSymptom]) {
    for (const oracle of oracles) {
      for (const failure of failed) {
        const symptom = await find({ ...failure, testCase, scene: body.scene, oracle, lab });
        if (symptom) return symptom;
      }
    }
  }
  return undefined;
}

/** The port's reference and PGL's, those first that claim all that the scene uses. */
export async function oraclesFor({ port }: Case, scene: Scene, lab: Lab): Promise<SynchronousBackend[]> {
  const oracles: SynchronousBackend[] = [], lacking: SynchronousBackend[] = [];
  for (const each of new Set([port, "pgl"] as const)) {
    const backend = await referenceBackend(each), observation = lab.oracle(backend, scene);
    if (!observation) continue;
    (observation.diagnostics?.some(({ kind }) => kind === "unsupported") ? lacking : oracles).push(backend);
  }
  return [...oracles, ...lacking];
}

/** A crash is the same crash while it is at the same place, or else has the same words. */
export function crashSymptom(scene: Scene, oracle: SynchronousBackend, hangs: boolean): Symptom {
  const read = ({ error }: Play): Reading =>
    error === undefined ? SOUND : placeOf(error) ?? (isTimeout(error) ? "a hang" : masked(messageOf(error)));
  return {
    kind: hangs ? "hang" : "crash",
    scene,
    oracle,
    margin: 0,
    what: "the scene plays to its end",
    read,
  };
}

/** The file and line of a compiled driver's crash, or of a wait that its kit knows to be endless. */
export function placeOf(error: unknown): string | undefined {
  return error instanceof ForkError ? error.place : undefined;
}

/** What the GPU model says is wrong with the stream, if anything is. */
export function brokenStreamOf(
  { diagnostics = [] }: Observation,
): { message: string; offset?: number } | undefined {
  return diagnostics.find(({ kind }) => kind === "stream");
}

/** The largest difference between two readings. Words are equal or infinitely far apart. */
export function distance(a: Reading | undefined, b: Reading | undefined): number {
  if (typeof a !== "object" || typeof b !== "object") return a === b ? 0 : Infinity;
  return Math.max(...a.map((value, i) => Math.abs(value - b[i])));
}

function streamSymptom(scene: Scene, oracle: SynchronousBackend): Symptom {
  const read = ({ observation }: Play): Reading | undefined =>
    observation && masked(brokenStreamOf(observation)?.message ?? SOUND);
  const what = "the hardware stream is one that a console can run";
  return { kind: "stream", scene, oracle, margin: 0, what, read };
}

/** Offsets, addresses and counts change as a scene shrinks. */
export function masked(message: string): string {
  return message.replace(/0x[\da-f]+|\d+/gi, "N");
}

interface Failed {
  expectation: Expectation;
  mismatch: Mismatch;
  observation: Observation;
  others: Observation[];
}

type Lead = Failed & { testCase: Case; scene: Scene; oracle: SynchronousBackend; lab: Lab };

async function failedExpectations(testCase: Case, body: CaseBody, lab: Lab): Promise<Failed[]> {
  const replayed = { ...lab.subject, play: async (scene: Scene) => (await lab.fork(scene)).answer ?? {} };
  const { findings, observed } = await judge(testCase, body, replayed);
  const observation = observed.get(body.scene)?.observation;
  return findings.flatMap(({ check, mismatch }) => {
    const expectation: Expectation | undefined = body.expect[Number(check) - 1];
    const others = (expectation?.otherScenes ?? []).map((scene) => observed.get(scene)?.observation);
    if (!expectation || !observation || others.includes(undefined)) return [];
    return [{ expectation, mismatch, observation, others: others as Observation[] }];
  });
}

/** Of two scenes that should match, either may be the wrong one. */
function pixelSymptom({ expectation, mismatch, testCase, oracle, lab, ...lead }: Lead): Symptom | undefined {
  if (!expectation.reads.includes("picture")) return undefined;
  const scenes = [lead.scene, ...expectation.otherScenes ?? []];
  const candidates = [lead.observation, ...lead.others].flatMap(({ picture }, i) => {
    const right = lab.oracle(oracle, scenes[i])?.picture;
    if (!right || sizeOf(right) !== sizeOf(picture)) return [];
    const compared = mismatch.pictures && sizeOf(mismatch.pictures.actual) === sizeOf(picture)
      ? mismatch.pictures
      : undefined;
    const verdicts = compared?.verdicts ??
      likenessOf(right, picture, referenceLimit(testCase.port, {}).steps).verdicts;
    const wanted = scenes.length === 1 ? compared?.expected : undefined;
    const found = clearestPixel(verdicts, picture, right, wanted);
    return found ? [{ ...found, scene: scenes[i] }] : [];
  });
  const [best] = candidates.sort((a, b) => b.gap - a.gap);
  if (!best) return undefined;
  const { pixel, scene, gap } = best;
  const read = ({ observation }: Play): Reading | undefined =>
    observation && colorOf(observation.picture, pixel);
  const margin = Math.min(gap / 3, WIDEST_MARGIN);
  return { kind: "picture", scene, oracle, margin, what: expectation.what, pixel, read };
}

/** A wrong pixel that is far from the oracle's, and away from edges if there is one. */
function clearestPixel(
  verdicts: Uint8Array,
  actual: Picture,
  right: Picture,
  wanted?: Picture,
): { pixel: Pixel; gap: number } | undefined {
  const { width } = actual;
  let best: { index: number; gap: number; score: number } | undefined;
  for (let index = 0; index < verdicts.length; index++) {
    if (verdicts[index] !== Verdict.wrong) continue;
    const gap = gapAt(actual, right, index);
    if (gap < 2 || (wanted && gapAt(right, wanted, index) >= gap)) continue;
    const neighbours = [index - 1, index + 1, index - width, index + width];
    const score = gap * (1 + neighbours.filter((at) => verdicts[at] === Verdict.wrong).length);
    if (!best || score > best.score) best = { index, gap, score };
  }
  return best && { pixel: { x: best.index % width, y: Math.floor(best.index / width) }, gap: best.gap };
}

/** The largest difference in any channel of one pixel. */
export function gapAt({ pixels: a }: Picture, { pixels: b }: Picture, index: number): number {
  const at = 3 * index;
  return Math.max(Math.abs(a[at] - b[at]), Math.abs(a[at + 1] - b[at + 1]), Math.abs(a[at + 2] - b[at + 2]));
}

/** A pixel's red, green and blue. */
export function colorOf({ width, height, pixels }: Picture, { x, y }: Pixel): number[] | undefined {
  const at = 3 * (y * width + x);
  return x < width && y < height ? [...pixels.subarray(at, at + 3)] : undefined;
}

/** The wrong value is the one whose replacement by the oracle's satisfies the check. */
function valueSymptom(lead: Lead): Symptom | undefined {
  const { expectation, observation, others, scene, oracle, lab } = lead;
  const right = lab.oracle(oracle, scene)?.returns, own = observation.returns;
  if (!expectation.reads.includes("returns") || !right || !own) return undefined;
  if (!complaintOf(lead, observation, others)) return undefined;
  const label = Object.keys(right).find((label) =>
    JSON.stringify(right[label]) !== JSON.stringify(own[label]) &&
    !complaintOf(lead, { ...observation, returns: { ...own, [label]: right[label] } }, others)
  );
  if (label === undefined) return undefined;
  const elementOf = (returns: Observation["returns"], index: number): Reading | undefined => {
    const element = [returns?.[label]].flat()[index];
    return typeof element === "number" ? [element] : element === undefined ? undefined : String(element);
  };
  const gaps = [right[label]].flat().map((_, i) => distance(elementOf(right, i), elementOf(own, i)));
  const gap = gaps.reduce((a, b) => Math.max(a, b), 0), index = gaps.indexOf(gap);
  if (gap === 0) return undefined;
  // A long list is an image, which a frame of few bits rounds. Anything else is exact or nearly so.
  const margin = Math.min(gap / 3, gaps.length > 16 ? gap / 8 : 0.01);
  const read = ({ observation }: Play): Reading | undefined => elementOf(observation?.returns, index);
  return {
    kind: "value",
    scene,
    oracle,
    margin: gap < Infinity ? margin : 0,
    what: expectation.what,
    label,
    read,
  };
}

/** For any other check, such as one on the stream, the reading is what the check says. */
function checkSymptom(lead: Lead): Symptom | undefined {
  const { expectation, scene, oracle, lab } = lead;
  const [right, ...others] = [scene, ...expectation.otherScenes ?? []].map((one) => lab.oracle(oracle, one));
  if (!right || others.includes(undefined) || complaintOf(lead, right, others as Observation[])) {
    return undefined;
  }
  if (!complaintOf(lead, lead.observation, lead.others)) return undefined;
  const read = ({ observation }: Play, isOracle: boolean): Reading | undefined =>
    observation &&
    (complaintOf(lead, observation, isOracle ? others as Observation[] : lead.others)?.actual ?? SOUND);
  const complaint = (observation: Observation): Mismatch | undefined =>
    complaintOf(lead, observation, lead.others);
  return { kind: "check", scene, oracle, margin: 0, what: expectation.what, read, complaint };
}

function complaintOf(
  { expectation, testCase }: Lead,
  observation: Observation,
  others: Observation[],
): Mismatch | undefined {
  try {
    return expectation.check(observation, { id: testCase.id, port: testCase.port, others });
  } catch (error) {
    return { expected: "an observation that the check can read", actual: messageOf(error) };
  }
}
