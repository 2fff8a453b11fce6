/** What passes between a run and its worker processes, as lines of JSON. */
import type { TrialReply, TrialRequest } from "../causes/mod.ts";
import type { Policy } from "../judge/policy.ts";
import type { Source } from "../judge/subject.ts";
import type { CaseHeading } from "../results/outcome.ts";
import type { BackendInfo, CaseResult } from "../results/results.ts";
import type { CaseOptions, Known } from "./run_case.ts";

/** Starts each of a worker's messages. Other lines on its stdout are prints, such as Mesa's. */
export const MESSAGE_MARK = "\u0001triptych ";

/** A worker's one argument, as JSON. */
export interface WorkerSetup extends CaseOptions {
  source: Source;
  /** The same fork before a change. */
  before?: Source;
  filters: string[];
  skips: string[];
  /** The folder of the fork's own cases. */
  ownCases?: string;
  /** How long a backend may take to answer. */
  seconds: number;
}

/** What a worker found when it loaded the cases and opened the backends. */
export interface Plan {
  backends: BackendInfo[];
  policy: Pick<Policy, "noun" | "isolated" | "replayable">;
  /** Sorted by id. */
  cases: CaseHeading[];
}

/** A case to run. */
export interface Assignment {
  id: string;
  known?: Known;
}

/** Cases, each of which gets a result, or one trial, which gets a reply. */
export type WorkerRequest = { cases: Assignment[] } | { trial: TrialRequest };

/** First a plan, then the answers to the requests in order. A refusal is the last message. */
export type WorkerMessage =
  | { plan: Plan }
  | { refusal: string }
  | { result: CaseResult }
  | { reply: TrialReply };
