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

/** The draws of the stream under test beside the reference backend's. For that backend, `pairs` is empty. */
interface Trace {
  own: Decoded;
  reference: Decoded;
  pairs: DrawPair[];
}

/** Stores the failure's pictures under `out`. */
export async function explain(
  { findings, observed }: Judgement,
  subject: Subject,
  out: string,
): Promise<Failure> {
  const observations = [...observed.values()].map(({ observation }) => observation);
  const checks = await Promise.all(
    findings.slice(0, MOST_CHECKS).map((finding) => failedCheck(finding, out)),
  );
  const diagnostics = observations.flatMap((observation) => observation.diagnostics ?? [])
    .sort((a, b) => Number(b.kind === "stream") - Number(a.kind === "stream")).slice(0, MOST_DIAGNOSTICS);
  const picture = checks.some((check) => check.pictures)
    ? undefined
    : await storePicture(out, observations[0].picture);
  const [main, ...others] = await Promise.all(
    [...observed].map(([scene, { observation }]) => traceOf(scene, observation, subject)),
  );
  const draw = await drawAtFault(observations[0], main, findings.map(({ mismatch }) => mismatch));
  return {
    checks,
    diagnostics,
    picture,
    draw,
    difference: firstDifference(main) ?? differenceElsewhere(others),
  };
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

async function traceOf(scene: Scene, observation: Observation, subject: Subject): Promise<Trace> {
  const own = await decode(observation);
  if (subject.kind === "reference" || !observation.stream) return { own, reference: own, pairs: [] };
  const reference = await decode((await referenceBackend(subject.port)).play(scene));
  return { own, reference, pairs: alignDraws(reference.draws, own.draws) };
}

/** The draw that wrote the wrong pixel, or else the first that a wrong command bears on. */
async function drawAtFault(
  { stream }: Observation,
  trace: Trace,
  mismatches: Mismatch[],
): Promise<DrawDetail | undefined> {
  const { pixel, offset } = mismatches.find((one) => one.pixel) ?? mismatches[0];
  if (!stream || !pixel && offset === undefined) return undefined;
  const { draws } = trace.own;
  const index = pixel
    ? (await hardwareOf(stream.port)).lastDrawAt(stream, pixel.x, pixel.y) ?? -1
    : drawOfCommand(draws, offset!);
  if (!draws[index]) return undefined;
  const { summary, facts, offset: start } = draws[index];
  const call = callOf(trace.pairs.find(({ actual }) => actual === index) ?? { actual: index }, trace);
  return { index, summary, offset: start, call, facts: facts.slice(0, MOST_FACTS) };
}

function drawOfCommand(draws: DescribedDraw[], offset: number): number {
  const user = draws.findIndex(({ facts }) => facts.some((fact) => fact.offset === offset));
  return user >= 0 ? user : draws.findLastIndex((draw) => draw.offset <= offset);
}

function firstDifference(trace: Trace): StreamDifference | undefined {
  for (const pair of trace.pairs) {
    const difference = differenceIn(pair, trace.reference.draws, trace.own.draws);
    if (difference) return { ...difference, call: callOf(pair, trace) };
  }
  return undefined;
}

/** Of two scenes that should match, the other one may be the one that went wrong. */
function differenceElsewhere(traces: Trace[]): StreamDifference | undefined {
  const difference = traces.map(firstDifference).find(Boolean);
  return difference &&
    {
      ...difference,
      summary: `${difference.summary}, in the scene that it is compared with`,
      call: undefined,
    };
}

/** The reference's notes come first: a C driver has none, and a wrapper may have changed the scene. */
function callOf({ expected, actual }: DrawPair, { reference, own }: Trace): number | undefined {
  return expected === undefined
    ? callAt(own.notes, own.draws[actual!].offset)
    : callAt(reference.notes, reference.draws[expected].offset);
}

/** Notes are in the order of the calls, which on PVR is not that of the stream. */
function callAt(notes: DrawNote[], offset: number): number | undefined {
  return notes.toSorted((a, b) => a.offset - b.offset).findLast((note) => note.offset <= offset)?.call;
}
