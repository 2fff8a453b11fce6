/** The sentence that heads a cause. */
import type { SymptomKind } from "../results/causes.ts";
import { AREA_NAMES } from "./areas.ts";
import { weightTogether } from "./candidates.ts";
import { DOUBTFUL, type Group, groupFinely, type Member } from "./grouping.ts";
import type { Passing } from "./passing.ts";
import type { LedGroup } from "./summary.ts";

/** The words for a call that a fork ignores. */
export const NO_EFFECT = "has no effect";
/** The same, for a draw. */
export const DRAWS_NOTHING = "draws nothing";

/** What a failure does, where no small scene says more. */
const FAILINGS: Readonly<Record<SymptomKind, string>> = {
  stream: "breaks the stream",
  crash: "crashes",
  hang: "hangs",
  picture: "gives a wrong picture",
  value: "gives a wrong value",
  check: "is not handled as the documents say",
};

const MOST_LISTED = 3;
const NEARLY_ALL = 0.8;

/** The words for a failure of this kind. */
export function failingOf(symptom: SymptomKind): string {
  return FAILINGS[symptom];
}

/** What a group's cases have in common, as the start of a sentence. */
export function nameOf({ feature, context }: Group): string {
  return context ? `${feature}, together with ${context},` : feature;
}

/** The group under the name of its function, if the argument that it was found by tells little more. */
export function plainlyNamed(group: Group, passing: Passing): Group {
  const { feature, context, members, precision } = group, { topic, title, workaround } = members[0].suspect;
  if (
    !topic || title || workaround || context || precision >= DOUBTFUL || !feature.startsWith(`${topic} with `)
  ) {
    return group;
  }
  return passing.count(topic) > 2 * passing.count(feature) ? group : { ...group, feature: topic };
}

/** For a group whose feature mostly works: the rarest setting that nearly all its failures need besides. */
export function usualContextOf(
  { feature, members, precision, context }: Group,
  passing: Passing,
): string | undefined {
  if (context || members.length < 2 || precision >= DOUBTFUL || members[0].suspect.title) return context;
  const contexts = members.flatMap(({ evidence, suspect }) =>
    evidence.suspects.filter((other) => weightTogether(suspect, other) > 0).map(({ feature }) => feature)
  );
  const passesWith = (other: string): number => passing.count(feature, other);
  const [rarest] = [...Map.groupBy(contexts, (other) => other)]
    .filter(([other, { length }]) =>
      length >= NEARLY_ALL * members.length && passesWith(other) < NEARLY_ALL * passing.count(feature)
    )
    .map(([other]) => other).sort((a, b) => passesWith(a) - passesWith(b) || a.length - b.length);
  return rarest;
}

/** The cases of a crash or of a refusal, grouped once more by the calls that bring it on. The largest comes first. */
export function detailsOf({ members }: Group, passing: Passing): Group[] {
  const detailed = members.flatMap(({ evidence, suspect }) => {
    const suspects = evidence.suspects.filter((other) => other !== suspect && !AREA_NAMES.has(other.feature));
    return suspect.failing && suspects.length ? [{ ...evidence, suspects }] : [];
  });
  const [first, ...others] = groupFinely(detailed, passing).sort((a, b) =>
    b.members.length - a.members.length
  );
  // A function that fails as a whole needs no list of the arguments that it also fails with.
  const telling = others.filter(({ members, precision }) =>
    precision >= DOUBTFUL && members[0].suspect.topic !== first.feature
  );
  return first ? [first, ...telling] : [];
}

export function titleOf(group: LedGroup): string {
  const { feature, context, members, details, precision, leader: { evidence, suspect }, tried } = group;
  if (details.length) return `${details[0]} ${suspect.failing}${listOf(shortened(details), "also ")}`;
  if (suspect.title) return suspect.title + listOf(subjectsOf(members));
  if (!tried) return `a case with ${nameOf(group)} ${FAILINGS[evidence.symptom]}`;
  const { exhibit, symptom, isBadCall } = evidence;
  if (isBadCall && (symptom === "value" || symptom === "picture")) {
    return `${feature} is not refused when it should be`;
  }
  const failing = exhibit?.failing ?? FAILINGS[symptom];
  const imitation = exhibit?.suspects.find((each) => each.feature === feature)?.imitation;
  // What the fork makes of one call's arguments says nothing of the other calls of an area.
  if (imitation !== NO_EFFECT) return `${nameOf(group)} ${!AREA_NAMES.has(feature) && imitation || failing}`;
  // One small scene can look as if a call were ignored by chance, so most of the others have to agree.
  const isIgnored = members.filter((each) => each.evidence.isIgnored).length >= NEARLY_ALL * members.length;
  return `${nameOf(group)} ${isIgnored && (context || precision >= DOUBTFUL) ? NO_EFFECT : failing}`;
}

/** The details after the first, without the function's name where they repeat it. */
function shortened([first, ...others]: string[]): string[] {
  const [name] = first.split(" with ");
  return others.map((other) => other.startsWith(`${name} with `) ? other.slice(name.length + 1) : other);
}

/** Those of most failures first. */
function subjectsOf(members: Member[]): string[] {
  const named = Map.groupBy(members.flatMap(({ evidence }) => evidence.subject ?? []), (subject) => subject);
  return [...named].sort(([, a], [, b]) => b.length - a.length).map(([subject]) => subject);
}

/** Such as " (glHint, glFogf, glClear and 4 more)". */
function listOf(items: string[], lead = ""): string {
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : "";
  return items.length ? ` (${lead}${items.slice(0, MOST_LISTED).join(", ")}${more})` : "";
}
