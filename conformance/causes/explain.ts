/** Joins a failed check to its pixel, its draw and its call. It runs for every failure, so it makes no trials. */
import type { Observation } from "../../backends/backend.ts";
import { excerpt } from "../../backends/process/fork_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { DescribedDraw } from "../../backends/stream.ts";
import type { Mismatch } from "../case.ts";
import type { Finding, Judgement } from "../judge/judge.ts";
import { hardwareOf, referenceBackend, type Subject } from "../judge/subject.ts";
import { storeCompared, storePicture } from "../pictures/store.ts";
import type { DrawDetail, FailedCheck, Failure } from "../results/results.ts";
import { callAt } from "./difference.ts";

const MOST_CHECKS = 8;
const MOST_DIAGNOSTICS = 20;
const MOST_FACTS = 150;
const LONGEST_VALUE = 2000;

/** Stores the failure's pictures under `out`. */
export async function explain(
  _id: string,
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
  const { mismatch } = findings.find(({ mismatch }) => mismatch.pixel) ?? findings[0];
  const [scene] = observed.keys();
  return { checks, diagnostics, picture, draw: await drawAtFault(scene, observations[0], mismatch, subject) };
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

/** The draw that wrote the wrong pixel, or else the first that a wrong command bears on. */
async function drawAtFault(
  scene: Scene,
  { stream, draws: notes }: Observation,
  { pixel, offset }: Mismatch,
  subject: Subject,
): Promise<DrawDetail | undefined> {
  if (!stream || (!pixel && offset === undefined)) return undefined;
  const hardware = await hardwareOf(stream.port);
  const atPixel = pixel && hardware.lastDrawAt(stream, pixel.x, pixel.y);
  if (pixel && atPixel === undefined) return undefined;
  const draws = hardware.describe(stream), index = atPixel ?? drawOfCommand(draws, offset!);
  if (!draws[index]) return undefined;
  const { summary, facts, offset: start } = draws[index];
  return {
    index,
    summary,
    offset: start,
    call: notes ? callAt(notes, start) : await callOnReference(scene, index, draws.length, subject),
    facts: facts.slice(0, MOST_FACTS).map(({ name, value, offset }) => ({ name, value, offset })),
  };
}

/** A fork without notes of its own borrows the reference's, if the two made as many draws. */
async function callOnReference(
  scene: Scene,
  index: number,
  count: number,
  { port }: Subject,
): Promise<number | undefined> {
  if (scene.program) return undefined;
  const { stream, draws: notes = [] } = (await referenceBackend(port)).play(scene);
  if (!stream || notes.length > count) return undefined;
  const draws = (await hardwareOf(stream.port)).describe(stream);
  return draws.length === count ? callAt(notes, draws[index].offset) : undefined;
}

function drawOfCommand(draws: DescribedDraw[], offset: number): number {
  const user = draws.findIndex(({ facts }) => facts.some((fact) => fact.offset === offset));
  return user >= 0 ? user : draws.findLastIndex((draw) => draw.offset <= offset);
}
