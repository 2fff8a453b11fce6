/** Sorts failures by their cause, so that one bug reads as one bug. */
import { excerpt } from "../../backends/process/fork_error.ts";
import type { CaseResult } from "../results/results.ts";

/** Failures that look like one bug. */
export interface FailureGroup {
  /** What they share, in the words of the first. */
  title: string;
  results: CaseResult[];
}

interface Cause {
  key: string;
  title: string;
  /** Whether it names the fault itself, and not only the rule that was broken. */
  precise: boolean;
}

/** Groups with a precise cause come first, and then the larger before the smaller. */
export function groupFailures(failures: readonly CaseResult[]): FailureGroup[] {
  const groups = Map.groupBy(failures, (result) => `${result.id.split("/")[0]} ${causeOf(result).key}`);
  return [...groups.values()].map((results) => ({ ...causeOf(results[0]), results }))
    .sort((a, b) => Number(b.precise) - Number(a.precise) || b.results.length - a.results.length)
    .map(({ title, results }) => ({ title, results }));
}

/** The best there is of: a crash's reason, the first stream difference, a broken stream, a wrong command, the clause. */
function causeOf({ failure, reason = "no reason given", clauses }: CaseResult): Cause {
  const named = (title: string, key: string): Cause => ({ key, title: excerpt(title), precise: true });
  if (!failure) return named(reason, withoutNumbers(reason));
  if (failure.difference) return named(failure.difference.text, failure.difference.key);
  const broken = failure.diagnostics.find(({ kind }) => kind === "stream");
  if (broken) return named(broken.message, withoutNumbers(broken.message));
  const command = failure.checks.find(({ offset, pixel }) => offset !== undefined && !pixel);
  if (command) {
    return named(`${command.what}: expected ${command.expected}, got ${command.actual}`, command.what);
  }
  return { key: clauses[0], title: `clause ${clauses[0]}`, precise: false };
}

/** Offsets, indices and counts differ from scene to scene while the bug is the same. A line of source stays. */
function withoutNumbers(text: string): string {
  return text.replace(/(?<!\.\w+:)\b(0x[\da-f]+|\d+)\b/gi, "N");
}
