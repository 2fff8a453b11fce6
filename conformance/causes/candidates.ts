/** The groups that the evidence allows: each feature, or pair of features, with the failures that it could explain. */
import type { Evidence, Suspect } from "../results/causes.ts";
import { AREA_NAMES, areaOf } from "./areas.ts";
import { MERELY_SCAFFOLDING, SCAFFOLDING } from "./features.ts";
import type { Passing } from "./passing.ts";

/** A group that could be. */
export interface Candidate {
  feature: string;
  context?: string;
  /** The passing cases that have its features. */
  passes: number;
  /** It spans things that may have nothing in common but a function's name or a part of OpenGL. */
  isWide: boolean;
  /** Each failure that it could explain, with how strongly the trials say so. */
  suspects: Map<Evidence, Suspect>;
}

/** A suspect with less than this share of the weight of its case's first was shown not to matter. */
const LEAST_WEIGHT = 0.15;
/** A pair has to have this share. */
const LEAST_WEIGHT_TOGETHER = 0.6;
/** A call that scenes make only to draw something is a last resort, if it is in so many passes for each failure. */
const WELL_TRIED = 15;
/** Above this weight, a call was needed for the failure and was not seen to work. */
const NOT_CLEARED = 0.65;
/** A failing that so many functions share is the fork's habit, and not a part of each one's own bug. */
const WIDESPREAD = 10;

/** The plainest first, since the first of equals wins. Each failure is in at least one. */
export function candidatesOf(failures: readonly Evidence[], passing: Passing): Candidate[] {
  const candidates = new Map<string, Candidate>();
  const add = (evidence: Evidence, suspect: Suspect, context?: string): void => {
    const { feature, countedAs = feature, isProven } = suspect, key = [feature, context, isProven].join("\n");
    if (!candidates.has(key)) {
      const passes = isProven ? 0 : passing.count(countedAs, context);
      candidates.set(key, { feature, context, passes, isWide: isWide(suspect), suspects: new Map() });
    }
    candidates.get(key)!.suspects.set(evidence, suspect);
  };
  const blamed = Map.groupBy(failures.flatMap(({ suspects }) => firstOf(suspects)), ({ feature }) => feature);
  const isBystander = (feature: string): boolean =>
    SCAFFOLDING.has(feature) && passing.count(feature) > WELL_TRIED * (blamed.get(feature)?.length ?? 0);
  for (const evidence of failures) {
    const most = Math.max(...evidence.suspects.map(({ weight }) => weight));
    const contexts = evidence.suspects.filter(({ isContext }) => isContext);
    const hasProof = evidence.suspects.some(({ feature, isProven, weight }) =>
      isProven && weight === most && !SCAFFOLDING.has(feature)
    );
    const suspects = evidence.suspects.filter(({ weight }) =>
      weight >= (hasProof ? NOT_CLEARED : LEAST_WEIGHT) * most
    );
    const telling = suspects.filter(({ feature }) => !isBystander(feature));
    for (const suspect of telling.length ? telling : suspects) {
      add(evidence, suspect);
      for (const context of contexts) {
        const weight = weightTogether(suspect, context);
        if (weight && goesWithoutSaying(suspect.feature, context.feature, passing)) continue;
        if (weight && weight >= LEAST_WEIGHT_TOGETHER * most) {
          add(evidence, { ...suspect, weight }, context.feature);
        }
      }
    }
  }
  for (const candidate of candidates.values()) {
    if (isHabit(candidate)) candidate.passes = 0;
    if (!isBrokenScaffolding(candidate)) continue;
    for (const [evidence, suspect] of candidate.suspects) {
      candidate.suspects.set(evidence, {
        ...suspect,
        weight: Math.min(1, suspect.weight / MERELY_SCAFFOLDING),
      });
    }
  }
  const byPlainness = ([a, first]: [string, Candidate], [b, second]: [string, Candidate]): number =>
    vaguenessOf(first) - vaguenessOf(second) || a.length - b.length || (a < b ? -1 : 1);
  return [...candidates].sort(byPlainness).map(([, candidate]) => candidate);
}

/** 0 where a trial saw the two work together. Two that each work only without the other are as suspect as any. */
export function weightTogether(suspect: Suspect, other: Suspect): number {
  const { feature, topic, title, isContext, isProven, alibis = 0, weight } = suspect;
  if (!other.isContext || other.topic === topic || title || isProven || alibis & (other.alibis ?? 0)) {
    return 0;
  }
  // It goes without saying that glFog fails together with glEnable(GL_FOG).
  const area = areaOf(topic ?? ""), isOneArea = area !== undefined && area === areaOf(other.topic ?? "");
  const hasSwitch = [feature, other.feature].some((one) => /^gl(En|Dis)able\(/.test(one) || one === area);
  if (isContext && alibis && other.alibis) return isOneArea && hasSwitch ? 0 : 1;
  return isOneArea || SCAFFOLDING.has(feature) ? 0 : weight;
}

/** "glTexEnv(GL_COORD_REPLACE)" says more than "glTexEnv set to GL_TRUE", and that more than "glTexEnv". */
function vaguenessOf({ feature, isWide, suspects }: Candidate): number {
  const [{ topic = "" }] = suspects.values();
  return isWide ? 2 : Number(topic.endsWith(")") && feature.startsWith("gl") && !feature.includes("("));
}

/** Whether every case that has the feature has the context too, as one with a directional light has lighting. */
function goesWithoutSaying(feature: string, context: string, passing: Passing): boolean {
  return passing.count(feature) > 1 && passing.count(feature, context) === passing.count(feature);
}

/** Those of the greatest weight. */
function firstOf(suspects: Suspect[]): Suspect[] {
  const most = Math.max(...suspects.map(({ weight }) => weight));
  return suspects.filter(({ weight }) => weight === most);
}

/** Such as "fog", or "glPixelStore" for a call whose topic is "glPixelStore(GL_PACK_ALIGNMENT)". */
function isWide({ feature, topic = "" }: Suspect): boolean {
  return AREA_NAMES.has(feature) || (topic.endsWith(")") && /^\w+$/.test(feature));
}

/** Where plain texturing, say, fails more often than it passes, it is as good a suspect as any. */
function isBrokenScaffolding({ feature, context, passes, suspects }: Candidate): boolean {
  const pointing = [...suspects.values()].filter(({ weight }) => weight > NOT_CLEARED * MERELY_SCAFFOLDING);
  return !context && SCAFFOLDING.has(feature) && pointing.length > passes;
}

function isHabit({ suspects }: Candidate): boolean {
  const titled = [...suspects].filter(([, { title }]) => title);
  return new Set(titled.map(([{ subject }]) => subject)).size >= WIDESPREAD;
}
