/** The main process's side of the search for causes: what to ask of the workers, and within what budget. */
import { excerpt } from "../../backends/process/fork_error.ts";
import type { Cause, Census, Evidence, Explaining, SymptomKind } from "../results/causes.ts";
import {
  type BackendInfo,
  byId,
  type CaseResult,
  isFailing,
  outcomeOf,
  type RunResults,
} from "../results/results.ts";
import type { Known } from "./exhibit.ts";
import { causesOf, groupsOf, portOf, tableOf } from "./summary.ts";
import type { TrialReply, TrialRequest } from "./trial.ts";

export interface SearchOptions {
  out: string;
  /** In scenes played on the fork. */
  budget?: number;
  /** False for captures, which can answer no new scene. */
  replayable: boolean;
  backends: BackendInfo[];
  /** The ids of the cases that passed. A call that many of them make is an unlikely cause. */
  passes?: readonly string[];
  /** A shard keeps its evidence, so that `mergeCauses` can group it anew. */
  sharded?: boolean;
}

/** Spreads requests over the workers. A reply is undefined if its worker died. */
export type Ask = (requests: TrialRequest[]) => Promise<(TrialReply | undefined)[]>;

/** Enough for a fork that fails every case of its port. */
export const DEFAULT_BUDGET = 100_000;
/** The budget is looked at between batches, whose size is fixed so that the number of workers changes nothing. */
const LARGEST_BATCH = 400;
/** What a case is expected to take, for sizing the last batches. */
const USUAL_PLAYS = 20;
const CASES_IN_A_COUNT = 200;
const LONGEST_REASON = 120;

/** Groups the failures, and writes a small scene for each cause under `options.out`. */
export async function findCauses(
  failures: CaseResult[],
  options: SearchOptions,
  ask: Ask,
): Promise<{ causes: Cause[]; explaining: Explaining }> {
  const { budget = DEFAULT_BUDGET, replayable, passes = [], sharded } = options;
  const explaining: Explaining = { budget, plays: 0, untried: 0 };
  const evidence = failures.flatMap((result) => settledEvidenceOf(result) ?? []);
  for (const queue = inTurns(failures.filter((result) => !settledEvidenceOf(result))); queue.length;) {
    const affordable = Math.ceil((budget - explaining.plays) / USUAL_PLAYS);
    const batch = queue.splice(0, affordable > 0 ? Math.min(affordable, LARGEST_BATCH) : queue.length);
    if (affordable <= 0 && replayable) explaining.untried = batch.length;
    const replies = await ask(batch.map((result) => ({
      task: "examine",
      id: result.id,
      mayPlay: replayable && affordable > 0 && !knownOf(result).isSlow,
      ...knownOf(result),
    })));
    for (const [i, reply] of replies.entries()) {
      explaining.plays += reply?.plays ?? 0;
      evidence.push(evidenceOf(batch[i], reply, replayable && affordable > 0));
    }
  }
  const passing = await countPassing(passes, sharded ? undefined : failures, ask);
  const groups = groupsOf(evidence, passing);

  // Any of a shard's failures may turn out to lead its cause once the shards are merged.
  const shown = (sharded ? evidence : groups.map(({ leader }) => leader.evidence)).filter(({ tried }) =>
    tried
  );
  const traced = new Set(groups.filter(({ isTraced }) => isTraced).map(({ leader }) => leader.evidence));
  const known = new Map(failures.map((result) => [result.id, knownOf(result)]));
  const replies = await ask(
    shown.map((each) => ({
      task: "exhibit",
      evidence: each,
      isTraced: Boolean(sharded) || traced.has(each),
      ...known.get(each.id),
    })),
  );
  for (const [i, reply] of replies.entries()) shown[i].exhibit = reply?.exhibit;
  const kept = sharded ? { evidence: evidence.sort(byId), passing } : {};
  return { causes: causesOf(groups, failures), explaining: { ...explaining, ...kept } };
}

/** The causes that one run of all the shards' cases would have found. */
export function mergeCauses(shards: RunResults[]): { causes: Cause[]; explaining?: Explaining } {
  const parts = shards.flatMap(({ explaining }) => explaining ?? []);
  const evidence = parts.flatMap((part) => part.evidence ?? []);
  // A run that was not a shard has its causes already.
  const settled = shards.flatMap(({ causes = [], explaining }) => explaining?.evidence ? [] : causes);
  const passing = parts.flatMap((part) => part.passing ?? []);
  const causes = [
    ...causesOf(groupsOf(evidence, passing), shards.flatMap(({ results }) => results)),
    ...settled,
  ];
  if (!causes.length) return { causes };
  const total = (key: "plays" | "untried"): number => parts.reduce((sum, part) => sum + part[key], 0);
  const budget = Math.max(0, ...parts.map((part) => part.budget));
  return { causes, explaining: { budget, plays: total("plays"), untried: total("untried") } };
}

function knownOf(result: CaseResult): Known {
  const { crashedIn, crashedAt, drift } = result;
  return { crashedIn, worse: drift?.check, isSlow: outcomeOf(result) === "timeout" && !crashedAt };
}

/** The first failure of each table, then the second of each, and so on. A short budget then reaches every table. */
function inTurns(failures: CaseResult[]): CaseResult[] {
  const tables = Map.groupBy(failures.toSorted(byId), ({ id }) => tableOf(id));
  const turns = [...tables.values()].flatMap((table) => table.map((result, turn) => ({ result, turn })));
  return turns.sort((a, b) => a.turn - b.turn).map(({ result }) => result);
}

/** Counts for the ports of `failures` only, or for all. */
async function countPassing(
  passes: readonly string[],
  failures: CaseResult[] | undefined,
  ask: Ask,
): Promise<Census[]> {
  const ports = failures && new Set(failures.map(({ id }) => portOf(id)));
  const requests: TrialRequest[] = [];
  for (const [port, ids] of Map.groupBy(passes, portOf)) {
    while (ids.length && (ports?.has(port) ?? true)) {
      requests.push({ task: "count", ids: ids.splice(0, CASES_IN_A_COUNT) });
    }
  }
  return (await ask(requests)).flatMap((reply) => reply?.census ?? []);
}

/** For a failure that the run itself has explained, and that no scene alone would show. */
function settledEvidenceOf(result: CaseResult): Evidence | undefined {
  const { id, dependsOnOrder, lacks, skippedChecks = [], reason = "" } = result;
  const lost = (lacks ?? skippedChecks.flatMap((check) => check.lacks ?? [])).join(" and ");
  const title = dependsOnOrder
    ? "state from the scene before is left in a fresh context"
    : isFailing(outcomeOf(result))
    ? undefined
    : lost
    ? `the fork no longer has ${lost}`
    : excerpt(result.drift?.text ?? reason, LONGEST_REASON);
  if (title === undefined) return undefined;
  const symptom = result.failure || dependsOnOrder ? symptomOf(result) : "value";
  return { id, tried: false, symptom, suspects: [{ feature: title, title, weight: 1 }], size: 0, needs: [] };
}

/** A hang counts as tried: only the case that leads its cause is played again, since each play takes so long. */
function evidenceOf(result: CaseResult, reply: TrialReply | undefined, mayPlay: boolean): Evidence {
  const { id, reason = "", failure } = result, symptom = symptomOf(result);
  const outline = reply?.outline ?? { suspects: [], size: result.scene?.total ?? 0, needs: [] };
  const evidence: Evidence = { id, tried: mayPlay && symptom === "hang", symptom, ...outline };
  if (reply?.findings) Object.assign(evidence, reply.findings, { tried: true });
  if (evidence.suspects.length) return evidence;
  const title = failure ? `a check fails: ${failure.checks[0].what}` : excerpt(reason, LONGEST_REASON);
  return { ...evidence, suspects: [{ feature: title, title, weight: 1 }] };
}

function symptomOf(result: CaseResult): SymptomKind {
  const { failure } = result;
  if (!failure) return outcomeOf(result) === "timeout" ? "hang" : "crash";
  if (failure.diagnostics.some(({ kind }) => kind === "stream")) return "stream";
  return failure.checks.some(({ pixel }) => pixel) ? "picture" : "value";
}
