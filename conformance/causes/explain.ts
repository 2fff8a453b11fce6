/** Joins a failed check to its pixel, its draw, its call and the first wrong hardware command. */
import { excerpt } from "../../backends/process/fork_error.ts";
import type { DescribedDraw } from "../../backends/stream.ts";
import type { Mismatch } from "../case.ts";
import { storeCompared, storePicture } from "../pictures/store.ts";
import { likeliestDifference } from "./blame.ts";
import { habitsOf } from "./habits.ts";
import type { Finding, Judgement } from "../judge/judge.ts";
import type { DrawDetail, FailedCheck, Failure } from "../results/results.ts";
import type { Subject } from "../judge/subject.ts";
import { callOf, lastDrawAt, type Trace, traceOf } from "./trace.ts";

const MOST_CHECKS = 8;
const MOST_DIAGNOSTICS = 20;
const MOST_FACTS = 150;
const LONGEST_VALUE = 2000;

/** Stores the failure's pictures under `out`. */
export async function explain(
  id: string,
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
  const traces = await Promise.all(
    [...observed].map(([scene, { observation }]) => traceOf(scene, observation, subject)),
  );
  const { mismatch } = findings.find(({ mismatch }) => mismatch.pixel) ?? findings[0];
  const draw = await drawAtFault(traces[0], mismatch);
  const symptom = { family: id.split("/", 3).join("/"), pixel: mismatch.pixel, draw: draw?.index };
  const difference = traces.some(({ pairs }) => pairs.length)
    ? await likeliestDifference(traces, symptom, await habitsOf(subject))
    : undefined;
  return { checks, diagnostics, picture, draw, difference };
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
async function drawAtFault(trace: Trace, { pixel, offset }: Mismatch): Promise<DrawDetail | undefined> {
  if (!pixel && offset === undefined) return undefined;
  const { draws } = trace.own;
  const index = pixel ? await lastDrawAt(trace.own, pixel) ?? -1 : drawOfCommand(draws, offset!);
  if (!draws[index]) return undefined;
  const { summary, facts, offset: start } = draws[index];
  const call = callOf(trace.pairs.find(({ actual }) => actual === index) ?? { actual: index }, trace);
  return { index, summary, offset: start, call, facts: facts.slice(0, MOST_FACTS) };
}

function drawOfCommand(draws: DescribedDraw[], offset: number): number {
  const user = draws.findIndex(({ facts }) => facts.some((fact) => fact.offset === offset));
  return user >= 0 ? user : draws.findLastIndex((draw) => draw.offset <= offset);
}
