/**
 * Puts failures together by their suspects. It plays nothing and looks only at the evidence, so the shards of a
 * run merge to the groups that the whole run would have.
 */
import type { Evidence, Suspect } from "../results/causes.ts";

/** Failures with one suspect in common. */
export interface Group {
  feature: string;
  /** By id. Each comes with its own suspect for that feature, or with the one by which it joined. */
  members: Member[];
}

export interface Member {
  evidence: Evidence;
  suspect: Suspect;
}

/** How many passing cases have each feature. */
export type Passing = Readonly<Record<string, number>>;

/** A suspect with this share of the weight of its case's first can found a group. */
const LEADING = 0.7;
/** A wider feature is preferred while it scores this share of a narrower one's score. */
const NEARLY_AS_GOOD = 0.6;
/** A suspect below this was shown not to matter. */
const LEAST_WEIGHT = 0.2;
/** A group is doubtful if fewer than this share of the cases with its feature fail. */
const DOUBTFUL = 0.34;

/** The failures must be of one port. */
export function groupFailures(failures: readonly Evidence[], passing: Passing): Group[] {
  const groups: Group[] = [];
  let left = failures;
  while (left.length) {
    const group = bestGroup(left, passing), taken = new Set(group.members.map(({ evidence }) => evidence));
    groups.push(group);
    left = left.filter((evidence) => !taken.has(evidence));
  }
  return withoutDoubtful(groups, passing);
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
  const scored = [...Map.groupBy(leads, ({ suspect }) => suspect.feature)]
    .map(([feature, members]) => ({ feature, members, score: scoreOf({ feature, members }, passing) }))
    .sort((a, b) =>
      b.score - a.score || a.feature.length - b.feature.length || (a.feature < b.feature ? -1 : 1)
    );
  const [best] = scored;
  const wider = scored.filter(({ members, score }) => {
    if (score < NEARLY_AS_GOOD * best.score || members.length < best.members.length) return false;
    const covered = new Map(members.map(({ evidence, suspect }) => [evidence, suspect.topic]));
    return best.members.every(({ evidence, suspect }) =>
      suspect.topic && covered.get(evidence) === suspect.topic
    );
  });
  const widest = wider.filter(({ members }) => members.length > best.members.length);
  const { feature, members } = widest[0] ??
    wider.find(({ feature, members }) => feature === members[0].suspect.topic) ?? best;
  return { feature, members };
}

function weightOf({ members }: Group): number {
  return members.reduce((sum, { suspect }) => sum + suspect.weight, 0);
}

/** The share of the cases with the group's feature that are in the group and not passing. */
function precisionOf(group: Group, passing: Passing): number {
  const counted = group.members[0].suspect.countedAs ?? group.feature;
  return weightOf(group) / (weightOf(group) + (Object.hasOwn(passing, counted) ? passing[counted] : 0));
}

function scoreOf(group: Group, passing: Passing): number {
  return weightOf(group) * precisionOf(group, passing) ** 1.5;
}

/**
 * A call can seem to work in one small scene by chance, and leave the blame on a bystander that many passing
 * cases use. Such a failure joins a sound group for which it has a lesser suspect, or one of the same topic.
 */
function withoutDoubtful(groups: Group[], passing: Passing): Group[] {
  const result = groups.map(({ feature, members }) => ({ feature, members: [...members] }));
  for (const [index, group] of [...groups.entries()].reverse()) {
    const precision = precisionOf(group, passing);
    if (precision >= DOUBTFUL) continue;
    const hosts = [...groups.keys()].filter((other) =>
      other < index && precisionOf(groups[other], passing) >= DOUBTFUL
    );
    result[index].members = result[index].members.filter(({ evidence }) => {
      const [best] = hosts.flatMap((host) => {
        const suspect = suspectFor(groups[host], evidence);
        return suspect ? [{ host, suspect, pull: suspect.weight * precisionOf(groups[host], passing) }] : [];
      }).sort((a, b) => b.pull - a.pull);
      if (!best || best.pull <= precision) return true;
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
  const topic = members[0].suspect.topic;
  if (!topic || members.some(({ suspect }) => suspect.topic !== topic)) return undefined;
  return suspects.find((suspect) => suspect.feature === topic && suspect.weight >= LEADING);
}
