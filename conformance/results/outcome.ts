/** Making a case's result, in a worker or, when the worker died, in the run. */
import { ForkError, isTimeout, messageOf } from "../../backends/process/fork_error.ts";
import type { Case } from "../case.ts";
import type { CaseResult } from "./results.ts";

/** A result without what the case itself says. */
export type Outcome = Omit<CaseResult, "id" | "clauses" | "level" | "milliseconds">;

/** What a result repeats of its case. */
export type CaseHeading = Pick<Case, "id" | "clauses" | "level">;

/** Completes an outcome. Whatever goes wrong in an advisory case is a warning. */
export function resultOf({ id, clauses, level }: CaseHeading, outcome: Outcome, time: number): CaseResult {
  const { status, ...details } = outcome;
  const excused = level === "advisory" && status !== "pass" && status !== "skip";
  const milliseconds = Math.round(time * 10) / 10;
  return { id, status: excused ? "warn" : status, clauses: [...clauses], level, milliseconds, ...details };
}

/** The outcome of a backend that threw, died or hung. */
export function crashOutcome(error: unknown): Outcome {
  const stderr = error instanceof ForkError ? error.stderr : error instanceof Error ? error.stack : "";
  return {
    status: isTimeout(error) ? "timeout" : "crash",
    reason: messageOf(error),
    stderr: stderr || undefined,
    crashedIn: error instanceof ForkError ? error.call : undefined,
    crashedAt: error instanceof ForkError ? error.place : undefined,
  };
}
