/** Turns the evidence on a run's failures into its causes: titled, and ranked by harm. It plays nothing. */
import type { Port } from "../../backends/backend.ts";
import type { Cause, Census, Evidence, Exhibit, Harm, SymptomKind } from "../results/causes.ts";
import { byId, type CaseResult } from "../results/results.ts";
import { type Group, groupFailures, type Member } from "./grouping.ts";
import { joinedByTrials } from "./joining.ts";
import { Passing } from "./passing.ts";
import { detailsOf, nameOf, plainlyNamed, titleOf, usualContextOf } from "./titles.ts";

/** A group, with the failure that stands for it. */
export interface LedGroup extends Group {
  port: Port;
  harm: Harm;
  tried: boolean;
  /** Its smallest failure of the usual kind. */
  leader: Member;
  /** Where the group's suspect says how its cases fail: when they do, the commonest first. */
  details: string[];
  /** The capability that the fork seems to lack, for what is not implemented. */
  lacks?: string;
  /** Whether it is among the causes for which the driver's functions are listed. */
  isTraced?: boolean;
}

const HARM_OF_SYMPTOM: Readonly<Record<SymptomKind, Harm>> = {
  stream: "stream",
  crash: "crash",
  hang: "crash",
  picture: "picture",
  value: "value",
  check: "value",
};

/** Crashes and wrong pictures share a tier, in which the number of cases decides. */
const TIERS: Readonly<Record<Harm, number>> = {
  "stream": 0,
  "crash": 1,
  "picture": 1,
  "value": 2,
  "error-check": 3,
  "not-implemented": 4,
};

const CRASH_WEIGHT = 3;
/** Few programs for a console make these calls, so a failure of theirs counts for less. */
const SELDOM_USED =
  /^gl(Accum|Bitmap|CopyPixels|DrawPixels|EdgeFlag|Eval|Feedback|Index|Map[12G]|Pixel(Map|Transfer|Zoom)|ReadPixels|\w+Stipple)/;
const SELDOM_USED_WEIGHT = 0.25;
/** So many failures have to need a capability before the fork is said to lack it. */
const FEWEST_TO_LACK = 3;
/** A table with fewer than one in so many of a group's failures does not stand for it. */
const STRAY = 10;
/** Tracing a scene through a C driver costs as much as a hundred plays. */
const MOST_TRACED = 20;

/** The name under which passing cases that need a capability are counted. */
export function needFeature(capability: string): string {
  return `the capability ${capability}`;
}

/** The port that a case's id starts with. */
export function portOf(id: string): Port {
  return id.slice(0, id.indexOf("/")) as Port;
}

/** The id of a case's table. */
export function tableOf(id: string): string {
  return id.slice(0, id.lastIndexOf("/"));
}

/** Broken streams and crashes are kept apart from the other failures, so that none hides among them. */
export function groupsOf(
  evidence: readonly Evidence[],
  censuses: readonly Census[],
): LedGroup[] {
  const sorted = evidence.toSorted(byId);
  const apart = Map.groupBy(sorted, ({ id, symptom, tried }) => [portOf(id), tried, classOf(symptom)].join());
  const groups = [...apart.values()].flatMap((failures) => {
    const port = portOf(failures[0].id), passing = new Passing(port, censuses);
    return groupFailures(failures, passing).map((group) => led(plainlyNamed(group, passing), port, passing));
  });
  return groups.sort(byImportance).map((group, rank) => ({ ...group, isTraced: rank < MOST_TRACED }));
}

/** The causes, the most important first. The leaders' evidence may have an exhibit. */
export function causesOf(groups: readonly LedGroup[], results: readonly CaseResult[]): Cause[] {
  const resultsById = new Map(results.map((result) => [result.id, result]));
  return joinedByTrials(groups).sort(byImportance).map((group) => causeOf(group, resultsById));
}

function byImportance(a: LedGroup, b: LedGroup): number {
  return TIERS[a.harm] - TIERS[b.harm] || weightOf(b) - weightOf(a) || (keyOf(a) < keyOf(b) ? -1 : 1);
}

function keyOf(group: LedGroup): string {
  const { port, tried, leader } = group;
  return [port, tried ? "tried" : "untried", classOf(leader.evidence.symptom), nameOf(group)].join(": ");
}

function classOf(symptom: SymptomKind): string {
  const harm = HARM_OF_SYMPTOM[symptom];
  return harm === "stream" || harm === "crash" ? harm : "wrong result";
}

function harmOf({ symptom, isBadCall }: Evidence): Harm {
  return isBadCall && symptom !== "stream" ? "error-check" : HARM_OF_SYMPTOM[symptom];
}

function led(group: Group, port: Port, passing: Passing): LedGroup {
  const harms = group.members.map(({ evidence }) => harmOf(evidence));
  const harm = harms.reduce((a, b) => TIERS[b] < TIERS[a] ? b : a);
  const tables = Map.groupBy(group.members, ({ evidence }) => tableOf(evidence.id));
  const topics = Map.groupBy(group.members, ({ suspect }) => suspect.topic);
  const details = detailsOf(group, passing);
  const inTitle = new Set(details[0]?.members.map(({ evidence }) => evidence.id));
  const unfitness = ({ evidence, suspect }: Member): number[] => [
    Number(!inTitle.has(evidence.id)),
    Number(harmOf(evidence) !== harm),
    Number(Boolean(suspect.moreFollow)),
    Number(topics.get(suspect.topic)!.length < group.members.length / 4),
    // A stray from another table may have a second bug, which its small scene would show as well.
    Number(tables.get(tableOf(evidence.id))!.length < group.members.length / STRAY),
    -suspect.weight,
    evidence.size,
  ];
  const leader = group.members.reduce((best, member) => {
    const [a, b] = [unfitness(best), unfitness(member)];
    return (b.map((value, i) => value - a[i]).find(Boolean) ?? 0) < 0 ? member : best;
  });
  const lacks = lackedCapability(group, passing);
  return {
    ...group,
    context: usualContextOf(group, passing),
    port,
    harm: lacks ? "not-implemented" : harm,
    tried: leader.evidence.tried,
    leader,
    details: details.map(nameOf),
    lacks,
  };
}

/** A capability that nearly all the failures need and hardly any passing case does, where the calls do nothing. */
function lackedCapability({ feature, members }: Group, passing: Passing): string | undefined {
  if (feature !== members[0].suspect.topic) return undefined;
  const failures = members.map(({ evidence }) => evidence), { length } = failures;
  if (length < FEWEST_TO_LACK || failures.filter(({ isIgnored }) => isIgnored).length < 0.7 * length) {
    return undefined;
  }
  const [need] = [...Map.groupBy(failures.flatMap(({ needs }) => needs), (each) => each)]
    .find(([each, { length: count }]) =>
      count >= 0.9 * length && passing.count(needFeature(each)) <= length / 8
    ) ?? [];
  return need;
}

function weightOf({ members, harm }: LedGroup): number {
  const weights: number[] = members.map(({ evidence, suspect }) =>
    SELDOM_USED.test(suspect.topic ?? evidence.subject ?? "") ? SELDOM_USED_WEIGHT : 1
  );
  return weights.reduce((a, b) => a + b) * (harm === "crash" ? CRASH_WEIGHT : 1);
}

function causeOf(group: LedGroup, results: ReadonlyMap<string, CaseResult>): Cause {
  const { feature, details, members, leader, port, harm, tried, lacks } = group;
  const { id, exhibit } = leader.evidence, result = results.get(id);
  const { scene, calls, c, check, said, difference, source } = exhibit ?? {};
  const shownOf = (wanted?: string): Exhibit["suspects"][number] | undefined =>
    exhibit?.suspects.find((suspect) => suspect.feature === wanted);
  const moreFollow = members.filter(({ suspect }) => suspect.moreFollow).map(({ evidence }) => evidence.id);
  const cause: Cause = {
    title: titleOf(group),
    cases: [id, ...members.map(({ evidence }) => evidence.id).filter((other) => other !== id)],
    scene,
    key: keyOf(group),
    port,
    harm,
    tried,
    clause: result?.clauses[0],
    calls,
    culprits: (shownOf(details[0]) ?? shownOf(feature))?.calls,
    c,
    check: check ?? result?.failure?.checks[0],
    workaround: leader.suspect.workaround,
    lacks,
    said,
    difference,
    source: group.isTraced ? source : source?.place ? { place: source.place, functions: [] } : undefined,
    moreFollow: moreFollow.length ? moreFollow : undefined,
  };
  return Object.fromEntries(
    Object.entries(cause).filter(([, value]) => value !== undefined),
  ) as unknown as Cause;
}
