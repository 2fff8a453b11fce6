/** Forks with known faults, and a search for causes that runs in the test's own process. */
import type { Observation, Port, SynchronousBackend } from "../../backends/backend.ts";
import type { Call, Scene } from "../../backends/scene/scene.ts";
import type { Case } from "../case.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { scratch } from "../dev/testing/fixtures.ts";
import { POLICIES } from "../judge/policy.ts";
import { referenceBackend, type Subject } from "../judge/subject.ts";
import type { Cause, Explaining } from "../results/causes.ts";
import { resultOf } from "../results/outcome.ts";
import { type CaseResult, isFailing } from "../results/results.ts";
import { playCase } from "../worker/run_case.ts";
import { findCauses, performTrial, type SearchOptions, type TrialReply } from "./mod.ts";

/** What a fork makes of a call, and what it does to its answer. */
export interface Fault {
  /** `state` is an empty object at the start of each scene. */
  misread?(call: Call, state: Record<string, unknown>): Call[];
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
    const calls = faults.reduce((all, { misread }) => {
      const state = {};
      return misread ? all.flatMap((call) => misread(call, state)) : all;
    }, scene.calls);
    return faults.reduce(
      (answer, { tamper }) => tamper?.(answer, scene) ?? answer,
      reference.play({ ...scene, calls }),
    );
  };
  return asFork({ ...reference, play });
}

/** A backend of this process, treated as a fork's module is. */
export function asFork(backend: SynchronousBackend): Subject {
  const { name, port, capabilities } = backend, policy = { ...POLICIES.module, repeatable: true };
  return { name, port, capabilities, play: (scene) => backend.play(scene), kind: "module", policy };
}

/** The ids of the results that failed. */
export function failingIds(results: readonly CaseResult[]): string[] {
  return results.filter(({ status }) => isFailing(status)).map(({ id }) => id);
}

/** For each cause, how many of its cases fail on each of some forks that have one fault. */
export async function sharesOf(
  causes: readonly Cause[],
  singles: readonly Subject[],
  failed: readonly Case[],
): Promise<number[][]> {
  const truths: Set<string>[] = [];
  for (const single of singles) truths.push(new Set(failingIds(await resultsOn(single, failed))));
  return causes.map(({ cases }) => truths.map((truth) => cases.filter((id) => truth.has(id)).length));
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

/** Runs some cases on a fork with some faults, and finds the causes. */
export async function search(
  port: Port,
  filters: string[],
  faults: Fault[],
  options: Partial<SearchOptions> = {},
): Promise<{ results: CaseResult[]; causes: Cause[]; explaining: Explaining }> {
  using out = scratch();
  const [fork, cases] = [await forkWith(port, ...faults), await selectCases(filters, [port])];
  const results = await resultsOn(fork, cases);
  return { results, ...await searchOn(fork, cases, results, { out: out.path, ...options }) };
}
