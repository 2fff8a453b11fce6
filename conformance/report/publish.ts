/** Writes a run's files, prints it, and gives its exit code. */
import { join } from "node:path";
import { writeAllAtomically } from "../files.ts";
import { pruneStore } from "../pictures/store.ts";
import type { RunResults } from "../results/results.ts";
import { runReport } from "./html/mod.ts";
import { junitReport } from "./junit.ts";
import { markdownReport } from "./markdown.ts";
import { filesOfCauses } from "../results/causes.ts";
import { exitCodeOf } from "../results/summary.ts";
import { terminalReport, wantsColor } from "./terminal.ts";

/** The end of `run` and of `merge`. The pictures are in `out` already. */
export function publish(run: RunResults, out: string, verbose: boolean): number {
  const report = join(out, "index.html");
  writeAllAtomically([
    [join(out, "results.json"), resultsText(run)],
    [join(out, "junit.xml"), junitReport(run)],
    [join(out, "summary.md"), markdownReport(run)],
    [report, runReport(run, out)],
  ]);
  pruneStore(out, filesOf(run));
  console.log(terminalReport(run, { color: wantsColor(), verbose, report }));
  return exitCodeOf(run);
}

/** The pictures and scenes that a run's results name, as paths from their folder. */
export function filesOf(run: RunResults): Set<string> {
  const pictures = run.results.flatMap(({ picture, before, failure }) => [
    picture,
    before?.picture,
    failure?.picture,
    ...failure?.checks.flatMap((check) => Object.values(check.pictures ?? {})) ?? [],
  ]);
  return new Set([
    ...pictures.filter((path) => path !== undefined),
    ...filesOfCauses(run),
  ]);
}

/** One result a line, so that grep and diff work on the file. */
function resultsText({ results, ...rest }: RunResults): string {
  const lines = results.map((result) => JSON.stringify(result)).join(",\n");
  return `${JSON.stringify(rest).slice(0, -1)},"results":[\n${lines}\n]}\n`;
}
