/**
 * Puts failures together by their suspects. It plays nothing and looks only at the evidence, so the shards of a
 * run merge to the groups that the whole run would have.
 */
import type { Evidence, Suspect } from "../results/causes.ts";
import { SCAFFOLDING } from "./features.ts";
import type { Passing } from "./passing.ts";

/** Failures with one suspect in common. */
export interface Group {
  feature: string;
  /** A second feature that all of them need, where the first works well enough without it. */
  context?: string;
  /** By id. Each comes with its own suspect for that feature, or with the one by which it joined. */
  members: Member[];
  /** Of the cases with its features, the share that is in the group and not among the passing. */
  precision: number;
}

export interface Member {
  evidence: Evidence;
  suspect: Suspect;
}

/** A suspect with this share of the weight of its case's first can found a group. */
const LEADING = 0.7;
/** A suspect below this was shown not to matter. */
const LEAST_WEIGHT = 0.2;
/** A wider feature is preferred while it scores this share of a narrower one's score. */
const NEARLY_AS_GOOD = 0.6;
/** Below this precision, most cases with a group's feature pass, so the feature is not the whole story. */
export const DOUBTFUL = 0.34;
/** Two features can fit a few cases by chance, so they have to do this much better than one. */
const CONTEXT_HANDICAP = 0.5;
const FEWEST_WITH_CONTEXT = 3;
/** A failing that so many functions share is the fork's habit, and not a part of each one's own bug. */
const WIDESPREAD = 10;

/** The failures must be of one port. */
export function groupFailures(failures: readonly Evidence[], passing: Passing): Group[] {
  const groups: Group[] = [];
  let left = failures;
  while (left.length) {
    const group = bestGroup(left, passing), taken = new Set(group.members.map(({ evidence }) => evidence));
    groups.push(group);
    left = left.filter((evidence) => !taken.has(evidence));
  }
  return withoutDoubtful(groups);
}

/** The feature that explains most failures and is in fewest passing cases. */
function bestGroup(failures: readonly Evidence[], passing: Passing): Group {
  const leads = failures.flatMap((evidence) => {
    const least = LEADING * Math.max(...evidence.suspects.map(({ weight }) => weight));
    return evidence.suspects.filter(({ weight }) => weight >= least).map((suspect) => ({
      evidence,
      suspect,
    }));
  });
  const plain = [...Map.groupBy(leads, ({ suspect }) => suspect.feature)]
    .map(([feature, members]) => groupOf(feature, members, passing)).sort(byScore);
  const widespread = plain.find(({ members }) =>
    members[0].suspect.title && new Set(members.map(({ evidence }) => evidence.subject)).size >= WIDESPREAD
  );
  if (widespread) return widespread;
  // A context cannot lift a group above the score that it would have if no passing case were like it.
  const paired = plain.filter((group) =>
    group.precision < DOUBTFUL && CONTEXT_HANDICAP * weightOf(group.members) > scoreOf(plain[0])
  )
    .flatMap((group) => withContexts(group, passing));
  const [best] = [plain[0], ...paired].sort(byScore);
  const asGood = plain.filter((group) =>
    scoreOf(group) >= NEARLY_AS_GOOD * scoreOf(best) && takesIn(group, best)
  );
  return asGood.find(({ members }) => members.length > best.members.length) ??
    asGood.find(({ feature, members }) => feature === members[0].suspect.topic) ?? best;
}

function groupOf(feature: string, members: Member[], passing: Passing, context?: string): Group {
  const weight = weightOf(members), passes = passing.count(members[0].suspect.countedAs ?? feature, context);
  return { feature, context, members, precision: weight / (weight + passes) };
}

/** The parts of a group that share a second feature, such as the blended draws among the lit ones. */
function withContexts({ feature, members }: Group, passing: Passing): Group[] {
  const contexts = members.flatMap((member) =>
    member.evidence.suspects
      .filter(({ weight, topic, isContext }) =>
        isContext && weight >= LEAST_WEIGHT && topic !== member.suspect.topic
      )
      .map((other) => ({ context: other.feature, member }))
  );
  return [...Map.groupBy(contexts, ({ context }) => context)]
    .filter(([, { length }]) => length >= FEWEST_WITH_CONTEXT || length === members.length)
    .map(([context, some]) => groupOf(feature, some.map(({ member }) => member), passing, context));
}

/** Whether a group has all of another's failures, and for the same calls. */
function takesIn(wide: Group, narrow: Group): boolean {
  if (wide.members.length < narrow.members.length) return false;
  const topics = new Map(wide.members.map(({ evidence, suspect }) => [evidence, suspect.topic]));
  return narrow.members.every(({ evidence, suspect }) =>
    suspect.topic && topics.get(evidence) === suspect.topic
  );
}

function weightOf(members: Member[]): number {
  return members.reduce((sum, { suspect }) => sum + suspect.weight, 0);
}

function scoreOf({ members, precision, context }: Group): number {
  // Without trials every call of a scene is a suspect, so only one that hardly any passing case makes will do.
  const strictness = members[0].evidence.tried ? 1.5 : 6;
  return weightOf(members) * precision ** strictness * (context ? CONTEXT_HANDICAP : 1);
}

/** Of equals, the shorter name is the plainer. */
function byScore(a: Group, b: Group): number {
  const [first, second] = [a, b].map(({ feature, context = "" }) => feature + context);
  return scoreOf(b) - scoreOf(a) || first.length - second.length || (first < second ? -1 : 1);
}

/**
 * A call can seem to work in one small scene by chance, and leave the blame on a bystander. Such a failure joins
 * an earlier, sound group for which it has a lesser suspect.
 */
function withoutDoubtful(groups: Group[]): Group[] {
  const result = groups.map((group) => ({ ...group, members: [...group.members] }));
  for (const [index, group] of groups.entries()) {
    const isDoubtful = group.precision < DOUBTFUL || group.context !== undefined;
    if (!isDoubtful) continue;
    const hosts = [...groups.keys()].filter((host) =>
      host < index && groups[host].precision >= DOUBTFUL && !groups[host].context
    );
    result[index].members = group.members.filter(({ evidence }) => {
      const [best] = hosts.flatMap((host) => {
        const suspect = suspectFor(groups[host], evidence);
        return suspect ? [{ host, suspect, pull: suspect.weight * groups[host].precision }] : [];
      }).sort((a, b) => b.pull - a.pull);
      if (!best || best.pull <= group.precision * (group.context ? CONTEXT_HANDICAP ** 2 : 1)) return true;
      result[best.host].members.push({ evidence, suspect: best.suspect });
      return false;
    });
  }
  for (const { members } of result) members.sort((a, b) => a.evidence.id < b.evidence.id ? -1 : 1);
  return result.filter(({ members }) => members.length);
}

function suspectFor(
  { feature, members }: Group,
  { suspects, symptom, isBadCall }: Evidence,
): Suspect | undefined {
  const same = suspects.find((suspect) => suspect.feature === feature && suspect.weight >= LEAST_WEIGHT);
  if (same || (symptom !== "value" && !isBadCall)) return same;
  // What a function does to the picture shows in its queries and errors too, often with other arguments.
  const { topic } = members[0].suspect;
  const isOfOneTopic = members.every(({ suspect }) => suspect.topic === topic);
  if (!topic || !isOfOneTopic || members.length < FEWEST_WITH_CONTEXT || SCAFFOLDING.has(topic)) {
    return undefined;
  }
  return suspects.find((suspect) => suspect.feature === topic && suspect.weight >= LEADING);
}
