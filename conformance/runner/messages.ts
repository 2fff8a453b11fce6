/** What passes between a run and its worker processes. A request is a JSON list of case ids. */
import type { BackendInfo, CaseResult } from "../results/results.ts";
import type { CaseHeading } from "../results/outcome.ts";
import type { CaseOptions } from "./run_case.ts";
import type { Source } from "../judge/subject.ts";

/** Starts each of a worker's messages. Other lines on its stdout are a fork's prints. */
export const MESSAGE_MARK = "\u0001triptych ";

/** A worker's one argument, as JSON. */
export interface WorkerSetup extends CaseOptions {
  source: Source;
  filters: string[];
  /** How long a backend may take to answer. */
  seconds: number;
}

/** What a worker found when it loaded the cases and opened the backends. */
export interface Plan {
  backends: BackendInfo[];
  /** Sorted by id. */
  cases: CaseHeading[];
}

/** First a plan or a refusal, then a result for each id that was asked for, in order. */
export type WorkerMessage = { plan: Plan } | { refusal: string } | { result: CaseResult };
