/** Joins a failed check to its pixel, its draw, its call and the first wrong hardware command. */
import type { DrawNote, Observation } from "../../backends/backend.ts";
import { excerpt } from "../../backends/external/fork_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { DescribedDraw } from "../../backends/stream.ts";
import type { Mismatch } from "../case.ts";
import { storeCompared, storePicture } from "../pictures/store.ts";
import { alignDraws, differenceIn, type DrawPair } from "./difference.ts";
import type { Finding, Judgement } from "./judge.ts";
import type { DrawDetail, FailedCheck, Failure, StreamDifference } from "./results.ts";
import { hardwareOf, referenceBackend, type Subject } from "./subject.ts";

const MOST_CHECKS = 8;
const MOST_DIAGNOSTICS = 20;
const MOST_FACTS = 150;
const LONGEST_VALUE = 2000;

/** A stream's draws, with the driver's notes on where they came from. */
interface Decoded {
  draws: DescribedDraw[];
  notes: DrawNote[];
}

/** Stores the failure's pictures under `out`. */
export async function explain(
  { findings, observed }: Judgement,
  subject: Subject,
  out: string,
): Promise<Failure> {
  const played = [...observed].map(([scene, { observation }]) => ({ scene, observation }));
  const [main, ...others] = played;
  const checks = await Promise.all(
    findings.slice(0, MOST_CHECKS).map((finding) => failedCheck(finding, out)),
  );
  const diagnostics = played.flatMap(({ observation }) => observation.diagnostics ?? [])
    .sort((a, b) => Number(b.kind === "stream") - Number(a.kind === "stream")).slice(0, MOST_DIAGNOSTICS);
  const picture = checks.some((check) => check.pictures)
    ? undefined
    : await storePicture(out, main.observation.picture);
  const failure: Failure = { checks, diagnostics, picture };
  failure.draw = await drawAtFault(main.observation, findings.map(({ mismatch }) => mismatch));
  if (subject.kind === "reference") return failure;
  failure.difference = await firstDifference(main.scene, main.observation);
  for (const { scene, observation } of failure.difference ? [] : others) {
    const difference = await firstDifference(scene, observation);
    if (!difference) continue;
    const summary = `${difference.summary}, in the scene that it is compared with`;
    return { ...failure, difference: { ...difference, summary, call: undefined } };
  }
  return failure;
}

async function failedCheck({ what, mismatch }: Finding, out: string): Promise<FailedCheck> {
  const { expected, actual, pictures, ...places } = mismatch;
  return {
    what,
    expected: excerpt(expected, LONGEST_VALUE),
    actual: excerpt(actual, LONGEST_VALUE),
    ...places,
    pictures: pictures && await storeCompared(out, pictures),
  };
}

async function decode({ stream, draws: notes = [] }: Observation): Promise<Decoded> {
  return { draws: stream ? (await hardwareOf(stream.port)).describe(stream) : [], notes };
}

/** The draw that wrote the wrong pixel, or else the first that a wrong command bears on. */
async function drawAtFault(
  observation: Observation,
  mismatches: Mismatch[],
): Promise<DrawDetail | undefined> {
  const { stream } = observation;
  const { pixel, offset } = mismatches.find((one) => one.pixel) ?? mismatches[0];
  if (!stream || !pixel && offset === undefined) return undefined;
  const { draws, notes } = await decode(observation);
  const index = pixel
    ? (await hardwareOf(stream.port)).lastDrawAt(stream, pixel.x, pixel.y) ?? -1
    : drawOfCommand(draws, offset!);
  if (!draws[index]) return undefined;
  const { summary, facts, offset: start } = draws[index];
  return { index, summary, offset: start, call: callAt(notes, start), facts: facts.slice(0, MOST_FACTS) };
}

function drawOfCommand(draws: DescribedDraw[], offset: number): number {
  const user = draws.findIndex(({ facts }) => facts.some((fact) => fact.offset === offset));
  return user >= 0 ? user : draws.findLastIndex((draw) => draw.offset <= offset);
}

async function firstDifference(
  scene: Scene,
  observation: Observation,
): Promise<StreamDifference | undefined> {
  if (!observation.stream) return undefined;
  const reference = await decode((await referenceBackend(observation.stream.port)).play(scene));
  const fork = await decode(observation);
  for (const pair of alignDraws(reference.draws, fork.draws)) {
    const difference = differenceIn(pair, reference.draws, fork.draws);
    if (difference) return { ...difference, call: callOfPair(pair, reference, fork) };
  }
  return undefined;
}

/** The reference played the scene as it is, so its notes are the surer guide. */
function callOfPair({ expected, actual }: DrawPair, reference: Decoded, fork: Decoded): number | undefined {
  return expected === undefined
    ? callAt(fork.notes, fork.draws[actual!].offset)
    : callAt(reference.notes, reference.draws[expected].offset);
}

/** Notes are in the order of the calls, which on PVR is not that of the stream. */
function callAt(notes: DrawNote[], offset: number): number | undefined {
  return notes.toSorted((a, b) => a.offset - b.offset).findLast((note) => note.offset <= offset)?.call;
}
