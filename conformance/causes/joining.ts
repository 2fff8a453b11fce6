/** Joins groups whose small scenes turn out, by further trials, to go wrong in the same way. */
import { byId } from "../results/results.ts";
import { areaOf } from "./areas.ts";
import type { LedGroup } from "./summary.ts";
import { DRAWS_NOTHING, NO_EFFECT } from "./titles.ts";

/** A suspect of this weight was not seen to work. */
const STILL_SUSPECT = 0.6;

/** The groups must be in order of importance. */
export function joinedByTrials(groups: readonly LedGroup[]): LedGroup[] {
  const alike = Map.groupBy(withinHosts(groups), (group) => {
    const misreading = misreadingOf(group);
    return misreading === undefined ? group : [group.port, misreading].join();
  });
  return [...alike.values()].map((some) => joined(some[0], some));
}

/** What the fork makes of the suspect, where the oracle gives the fork's whole picture once it does the same. */
function misreadingOf({ feature, leader: { evidence, suspect } }: LedGroup): string | undefined {
  const words = evidence.exhibit?.suspects.find((each) => each.feature === feature)?.imitation;
  const { topic } = suspect;
  if (!words || !topic || words === NO_EFFECT || words === DRAWS_NOTHING) return undefined;
  return `${/^gl(Begin|Draw(Arrays|Elements))$/.test(topic) ? "a draw" : areaOf(topic) ?? topic} ${words}`;
}

/** The one field of a register or a header whose right value cures the small scene. */
function wrongFieldOf({ leader }: LedGroup): string | undefined {
  const difference = leader.evidence.exhibit?.difference;
  // Only a setting's key is its text. Many bugs end in one wrong colour or position.
  const isSetting = difference && difference.key === difference.text && difference.facts.length === 1;
  return isSetting ? difference.facts[0].name : undefined;
}

/**
 * A group joins another if the same field cures the small scenes of both, and its own has the other's feature. Where
 * turning a feature on already sets a field wrongly, the calls that steer the feature fail through that field too.
 */
function withinHosts(groups: readonly LedGroup[]): LedGroup[] {
  const isSwitch = ({ feature, context }: LedGroup): boolean => feature.startsWith("glEnable(") && !context;
  const hosts: LedGroup[] = [], hostOf = new Map<LedGroup, LedGroup>();
  for (const group of groups.toSorted((a, b) => Number(isSwitch(b)) - Number(isSwitch(a)))) {
    const field = wrongFieldOf(group);
    const host = hosts.find((other) =>
      other.port === group.port && other.harm === group.harm && wrongFieldOf(other) === field &&
      group.leader.evidence.suspects.some(({ feature, weight }) =>
        feature === other.feature && (weight >= STILL_SUSPECT || isSwitch(other))
      )
    );
    if (!host && field !== undefined) hosts.push(group);
    hostOf.set(group, host ?? group);
  }
  return [...Map.groupBy(groups, (group) => hostOf.get(group)!)].map(([host, some]) => joined(host, some));
}

/** The host's title and scene, with the failures of all. */
function joined(host: LedGroup, groups: LedGroup[]): LedGroup {
  const members = groups.flatMap((group) => group.members);
  return { ...host, members: members.sort((a, b) => byId(a.evidence, b.evidence)) };
}
