/** Sorts failures by their cause, so that one bug reads as one bug. */
import type { CaseResult } from "../runner/results.ts";

/** Failures that look like one bug. */
export interface FailureGroup {
  /** What they share: a first stream difference, the reason of a crash, or else their main clause. */
  title: string;
  /** Those that point at a hardware command come first. */
  results: CaseResult[];
}

/** Groups with a known cause come first, and then the larger before the smaller. */
export function groupFailures(failures: readonly CaseResult[]): FailureGroup[] {
  const groups = [...Map.groupBy(failures, (result) => causeOf(result).key).values()].map((members) => {
    const results = members.toSorted((a, b) => precision(b) - precision(a));
    return { title: causeOf(results[0]).title, results };
  });
  return groups.sort((a, b) =>
    precision(b.results[0]) - precision(a.results[0]) || b.results.length - a.results.length
  );
}

function causeOf({ id, failure, reason, clauses }: CaseResult): { key: string; title: string } {
  const port = id.split("/")[0];
  if (failure?.difference) {
    return { key: `${port} ${failure.difference.key}`, title: failure.difference.text };
  }
  const broken = failure?.diagnostics.find(({ kind }) => kind === "stream")?.message;
  const title = broken ?? (failure ? `clause ${clauses[0]}` : reason ?? "no reason given");
  return { key: `${port} ${broken?.replace(/\b(0x[\da-f]+|\d+)\b/gi, "N") ?? title}`, title };
}

/** How closely a failure points at its cause: a fact of the stream says more than a pixel does. */
function precision({ failure }: CaseResult): number {
  if (!failure || failure.difference) return 1;
  return failure.checks.some((check) => check.offset !== undefined && !check.pixel) ? 1 : 0;
}
