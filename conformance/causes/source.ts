/** Where a small scene leads in the source of a C driver. */
import type { Scene } from "../../backends/scene/scene.ts";
import type { SourceTrace, Subject } from "../judge/subject.ts";
import type { Cause } from "../results/causes.ts";
import type { StreamDifference } from "../results/results.ts";
import { without } from "./calls.ts";
import type { Play } from "./lab.ts";
import { brokenStreamOf, placeOf } from "./symptom.ts";

const MOST_FUNCTIONS = 40;

/**
 * The line that crashed or that sent the wrong command. With `culprits`, also the functions that the scene enters,
 * those first that it enters only because of these calls.
 */
export async function sourceOf(
  subject: Subject,
  scene: Scene,
  { observation, error }: Play,
  difference: StreamDifference | undefined,
  culprits: number[] | undefined,
): Promise<Cause["source"]> {
  const offset = difference?.offset ?? (observation && brokenStreamOf(observation)?.offset) ?? -1;
  // Only on GX does a command go out in the call that asks for it.
  const hasSender = offset >= 0 && subject.port === "gx";
  const traced = culprits || hasSender ? await traceOf(subject, scene) : undefined;
  const place = placeOf(error) ?? traced?.senders.findLast((sender) => sender.offset <= offset)?.place;
  if (!traced) return place === undefined ? undefined : { place, functions: [] };
  const anyway = new Set(
    culprits?.length ? (await traceOf(subject, without(scene, culprits)))?.functions : [],
  );
  const functions = traced.functions.toSorted((a, b) => Number(anyway.has(a)) - Number(anyway.has(b)));
  return { place, functions: functions.slice(0, MOST_FUNCTIONS) };
}

/** Nothing for a fork that cannot be traced, or for a scene that the deletion has made unplayable. */
function traceOf(subject: Subject, scene: Scene): Promise<SourceTrace | undefined> {
  return Promise.try(() => subject.trace?.(scene)).catch(() => undefined);
}
