/** What changed between two runs, by what happened to each case and not by what a baseline made of it. */
import { type CaseResult, isFailing, outcomeOf, type RunResults, type Status } from "./results.ts";
import { driftBetween } from "./signature.ts";

/** One case whose outcome differs. */
export interface Change {
  id: string;
  kind: "regression" | "fix" | "other";
  before: Status | "absent";
  after: Status | "absent";
  reason?: string;
}

/** A new or worse failure is a regression, and so is a pass that is now skipped or absent. */
export function compareRuns(before: RunResults, after: RunResults): Change[] {
  const [old, fresh] = [before, after].map(({ results }) =>
    new Map(results.map((result) => [result.id, result]))
  );
  return [...new Set([...old.keys(), ...fresh.keys()])].sort().flatMap((id) => {
    const [was, is] = [old.get(id), fresh.get(id)].map((result) =>
      result ? outcomeOf(result) : "absent" as const
    );
    const drift = was !== "absent" && is !== "absent" && isFailing(was) && isFailing(is)
      ? driftBetween({ ...old.get(id), status: was }, { ...fresh.get(id), status: is })
      : undefined;
    if (was === is && !drift) return [];
    return [{
      id,
      kind: drift?.kind === "worse" ? "regression" : kindOf(was, is, old.get(id)),
      before: was,
      after: is,
      reason: drift?.text ?? fresh.get(id)?.reason,
    }];
  });
}

function kindOf(was: Change["before"], is: Change["after"], old?: CaseResult): Change["kind"] {
  if (old?.level === "advisory") return "other";
  const [failed, fails] = [was, is].map((status) => status !== "absent" && isFailing(status));
  if (fails && !failed || was === "pass" && (is === "skip" || is === "absent")) return "regression";
  return failed && is === "pass" ? "fix" : "other";
}
