/** Stand-ins for causes, for results that have none, such as those of the first release. */
import type { Port } from "../../backends/backend.ts";
import { type Cause, type Harm, HARMS } from "../results/causes.ts";
import type { CaseResult, RunResults } from "../results/results.ts";

interface Likeness {
  key: string;
  title: string;
  harm: Harm;
}

/** Puts together what crashed in one place, broke the stream in one way, or broke one rule. */
export function likelyCauses(run: RunResults, failures: readonly CaseResult[]): Cause[] {
  const groups = Map.groupBy(failures, (result) => `${portOf(result)} ${likenessOf(run, result).key}`);
  const causes = [...groups].map(([key, results]): Cause => ({
    ...likenessOf(run, results[0]),
    key,
    port: portOf(results[0]),
    cases: results.map(({ id }) => id),
    tried: false,
    clause: results[0].clauses[0],
    check: results[0].failure?.checks[0],
  }));
  // Without a trial, wrong pictures and wrong values cannot be ranked against each other.
  const rank = ({ harm }: Cause): number => Math.min(HARMS.indexOf(harm), HARMS.indexOf("picture"));
  return causes.sort((a, b) => rank(a) - rank(b) || b.cases.length - a.cases.length);
}

/** The port of a case is the first part of its id. */
export function portOf({ id }: CaseResult): Port {
  return id.split("/")[0] as Port;
}

function likenessOf({ clauses }: RunResults, result: CaseResult): Likeness {
  const { status, failure, reason = "no reason given", clauses: [clause = ""] } = result;
  if (!failure) {
    return { key: withoutNumbers(reason), title: reason, harm: status === "fail" ? "value" : "crash" };
  }
  const broken = failure.diagnostics.find(({ kind }) => kind === "stream");
  if (broken) return { key: withoutNumbers(broken.message), title: broken.message, harm: "stream" };
  if (!clause) return { key: result.id, title: `${result.id}: ${reason}`, harm: "picture" };
  const rule = Object.hasOwn(clauses, clause) ? clauses[clause].rule : clause;
  const harm = failure.checks.some(({ pixel, pictures }) => pixel || pictures) ? "picture" : "value";
  return { key: clause, title: `does not hold: ${rule.split(/(?<=\.) (?=[A-Z`])/)[0]}`, harm };
}

/** Offsets, indices and counts differ from scene to scene while the bug is the same. A line of source stays. */
function withoutNumbers(text: string): string {
  return text.replace(/(?<!\.\w+:)\b(0x[\da-f]+|\d+)\b/gi, "N");
}
