/** From a run's failures to their causes. Load it with `import()`, and only when something has failed. */
import type { Observation, Port } from "../../backends/backend.ts";
import type { Case } from "../case.ts";
import type { Subject } from "../judge/subject.ts";
import type { Cause, Explaining } from "../results/causes.ts";
import type { BackendInfo, CaseResult, RunResults, StreamDifference } from "../results/results.ts";
import { alignDraws, differenceIn } from "./difference.ts";
import { hardwareOf } from "../judge/subject.ts";

/** A few seconds' work for a worker. It is plain JSON. */
export interface TrialRequest {
  id: string;
}

/** What came of a request. It is plain JSON. */
export interface TrialReply {
  plays: number;
}

/** What a worker lends to a trial. */
export interface Bench {
  caseOf(id: string): Case;
  subjectOf(port: Port): Subject;
  out: string;
}

/** How to search. `budget` is in scenes played. */
export interface SearchOptions {
  out: string;
  budget?: number;
  replayable: boolean;
  backends: BackendInfo[];
}

/** Spreads requests over the workers. A reply is undefined if its worker died. */
export type Ask = (requests: TrialRequest[]) => Promise<(TrialReply | undefined)[]>;

/** Runs in the main process, and writes each cause's scene under `options.out`. */
export function findCauses(
  failures: CaseResult[],
  options: SearchOptions,
  _ask: Ask,
): Promise<{ causes: Cause[]; explaining: Explaining }> {
  const explaining = { budget: options.budget ?? 0, plays: 0, untried: failures.length };
  return Promise.resolve({ causes: byLikeness(failures), explaining });
}

/** Runs in a worker. */
export function performTrial(_request: TrialRequest, _bench: Bench): Promise<TrialReply> {
  return Promise.resolve({ plays: 0 });
}

/** The causes that one run of all the shards' cases would have found. */
export function mergeCauses(shards: RunResults[]): { causes: Cause[]; explaining?: Explaining } {
  const ids = new Set(shards.flatMap(({ causes = [] }) => causes.flatMap(({ cases }) => cases)));
  const failures = shards.flatMap(({ results }) => results).filter(({ id }) => ids.has(id));
  return { causes: byLikeness(failures.sort((a, b) => a.id < b.id ? -1 : 1)) };
}

/** The first difference between the streams of two builds of one fork. */
export async function firstDifference(
  before: Observation,
  after: Observation,
  _pixel?: { x: number; y: number },
): Promise<StreamDifference | undefined> {
  if (!before.stream || !after.stream) return undefined;
  const hardware = await hardwareOf(after.stream.port);
  const [old, fresh] = [hardware.describe(before.stream), hardware.describe(after.stream)];
  return alignDraws(old, fresh).map((pair) => differenceIn(pair, old, fresh)).find(Boolean);
}

function byLikeness(failures: CaseResult[]): Cause[] {
  const groups = Map.groupBy(
    failures,
    ({ id, status, clauses }) => `${id.split("/")[0]} ${status} ${clauses[0]}`,
  );
  return [...groups].map(([key, members]): Cause => ({
    title: members[0].failure?.checks[0].what ?? members[0].reason ?? key,
    cases: members.map(({ id }) => id),
    key,
    port: members[0].id.split("/")[0] as Port,
    harm: members[0].failure ? "picture" : "crash",
    tried: false,
    clause: members[0].clauses[0],
    check: members[0].failure?.checks[0],
  })).sort((a, b) => b.cases.length - a.cases.length);
}
