/** Forks with known faults, and a search for causes that runs in the test's own process. */
import type { Observation, Port } from "../../backends/backend.ts";

import type { Call, Scene } from "../../backends/scene/scene.ts";
import type { Case } from "../case.ts";
import { POLICIES } from "../judge/policy.ts";
import { referenceBackend, type Subject } from "../judge/subject.ts";
import { resultOf } from "../results/outcome.ts";
import { type CaseResult, isFailing } from "../results/results.ts";
import { playCase } from "../worker/run_case.ts";
import { findCauses, performTrial, type SearchOptions, type TrialReply } from "./mod.ts";

/** What a fork makes of a call, and what it does to its answer. */
export interface Fault {
  misread?(call: Call): Call[];
  tamper?(answer: Observation, scene: Scene): Observation;
}

/** Ignores the calls of a function that have this among their arguments, or all of them. */
export function ignoring(name: string, argument?: string): Fault {
  return { misread: (call) => call[0] === name && (!argument || call.includes(argument)) ? [] : [call] };
}

/** Changes one argument of a function, counted from 1. */
export function changing(name: string, index: number, change: (argument: never) => Call[number]): Fault {
  return {
    misread: (call) => [call[0] === name ? call.with(index, change(call[index] as never)) as Call : call],
  };
}

/** A port's reference backend with some faults. */
export async function forkWith(port: Port, ...faults: Fault[]): Promise<Subject> {
  const reference = await referenceBackend(port);
  const play = (scene: Scene): Observation => {
    const calls = faults.reduce((all, { misread }) => misread ? all.flatMap(misread) : all, scene.calls);
    return faults.reduce(
      (answer, { tamper }) => tamper?.(answer, scene) ?? answer,
      reference.play({ ...scene, calls }),
    );
  };
  return { ...reference, play, kind: "module", policy: { ...POLICIES.module, repeatable: true } };
}

/** The cases' results, without the pictures of failures. */
export async function resultsOn(subject: Subject, cases: readonly Case[]): Promise<CaseResult[]> {
  const results: CaseResult[] = [];
  for (const each of cases) {
    results.push(resultOf(each, (await playCase(each, subject, { out: "", documented: true })).outcome, 0));
  }
  return results;
}

/** Finds the causes of the failures among some results. Requests and replies go through JSON, as in a run. */
export function searchOn(
  subject: Subject,
  cases: readonly Case[],
  results: readonly CaseResult[],
  options: Partial<SearchOptions> & { out: string },
): ReturnType<typeof findCauses> {
  const byId = new Map(cases.map((each) => [each.id, each]));
  const bench = { caseOf: (id: string) => byId.get(id)!, subjectOf: () => subject, out: options.out };
  const passes = results.filter(({ status }) => status === "pass").map(({ id }) => id);
  const failures = results.filter(({ status }) => isFailing(status));
  return findCauses(failures, { replayable: true, backends: [], passes, ...options }, async (requests) => {
    const replies: TrialReply[] = [];
    for (const request of requests) {
      replies.push(
        JSON.parse(JSON.stringify(await performTrial(JSON.parse(JSON.stringify(request)), bench))),
      );
    }
    return replies;
  });
}
