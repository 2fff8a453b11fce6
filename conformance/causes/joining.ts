/** Joins groups that the same change to the hardware stream cures. */
import { byId } from "../results/results.ts";
import { DOUBTFUL } from "./grouping.ts";
import type { LedGroup } from "./summary.ts";

/**
 * One bug in a driver's lighting or fog leaves several doubtful groups. Trials show them to be one where the
 * same register, sent from the same line with the same feature on, cures the small scene of each.
 */
export function joinedByRegister(groups: readonly LedGroup[]): LedGroup[] {
  const alike = Map.groupBy(withinSwitches(groups), (group) => {
    const { exhibit, suspects, symptom } = group.leader.evidence;
    const [place, fact] = [exhibit?.source?.place, exhibit?.difference?.facts[0].name];
    const stage = suspects.find(({ feature }) =>
      feature === "glEnable(GL_LIGHTING)" || feature === "glEnable(GL_FOG)"
    );
    const isDoubtful = group.precision < DOUBTFUL || group.context !== undefined || symptom === "check";
    return place && fact && stage && isDoubtful ? [group.port, place, fact, stage.feature].join() : group;
  });
  return [...alike.values()].map(joined);
}

/**
 * Where turning a feature on already sets a field wrongly, the calls that steer the feature fail through that field
 * too. Their groups join that of the switch, if the same field cures their small scenes.
 */
function withinSwitches(groups: readonly LedGroup[]): LedGroup[] {
  const fieldOf = ({ leader }: LedGroup): string | undefined => {
    const difference = leader.evidence.exhibit?.difference;
    // Only a setting's key is its text. Many bugs end in one wrong colour or position.
    return difference && difference.key === difference.text && difference.facts.length === 1
      ? difference.facts[0].name
      : undefined;
  };
  const switches = groups.filter((group) =>
    group.feature.startsWith("glEnable(") && !group.context && fieldOf(group)
  );
  const hostOf = (group: LedGroup): LedGroup =>
    switches.includes(group)
      ? group
      : switches.find((host) =>
        host.port === group.port && host.harm === group.harm && fieldOf(host) === fieldOf(group) &&
        group.leader.evidence.suspects.some(({ feature }) => feature === host.feature)
      ) ?? group;
  return [...Map.groupBy(groups, hostOf)].map(([host, some]) => ({ ...host, members: joined(some).members }));
}

/** The first group, with the failures of all. */
function joined(groups: LedGroup[]): LedGroup {
  const members = groups.flatMap((group) => group.members);
  return { ...groups[0], members: members.sort((a, b) => byId(a.evidence, b.evidence)) };
}
