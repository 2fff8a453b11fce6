import { oneLine } from "../../backends/common/escape.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { Baseline, type BaselineEntry } from "../baseline/baseline.ts";
import { formatBaseline, readBaseline } from "../baseline/file.ts";
import { reviseBaseline } from "../baseline/revise.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { exists, writeAtomically } from "../files.ts";
import { list } from "../report/terminal.ts";
import { counted } from "../results/words.ts";
import { outcomeOf } from "../results/results.ts";
import { readResults } from "../results/results_file.ts";
import { defineCommand } from "./support/command.ts";
import { DEFAULT_OUT } from "./support/shared_options.ts";

const MOST_LISTED = 20;

export default defineCommand({
  summary: "Write a baseline from a run's results, or tighten one",
  operands: "FILE",
  details:
    "Makes FILE expect the run's failures and no others. Reasons, comments and globs that still hold are kept,\n" +
    "and so are lines about cases that the run did not select.",
  options: {
    results: { value: "PATH", help: `the run's results.json, or its folder (default ${DEFAULT_OUT})` },
    tighten: { help: "only remove what no longer fails; add no failure" },
    reason: { value: "TEXT", help: "the reason for new lines (default: each failure's cause)" },
  },
  async run(operands, flags) {
    if (operands.length !== 1) {
      throw new InputError("baseline takes one FILE to write; --results names the run");
    }
    const [path] = operands;
    const tighten = flags.tighten ?? false;
    const old = exists(path) || tighten ? readBaseline(path) : new Baseline(path, []);
    if (old.run) {
      throw new InputError(`${path} is a results file, and would be lost; give it to --results`);
    }
    const run = readResults(flags.results ?? DEFAULT_OUT);
    if (!run.results.some((result) => outcomeOf(result) !== "skip")) {
      throw new InputError("that run checked nothing, so a baseline from it would guard nothing");
    }
    const ports = run.backends.map(({ port }) => port);
    const catalogue = exists(path) || !ports.length
      ? undefined
      : (await selectCases([], ports)).map(({ id }) => id);
    const revised = reviseBaseline(old, run, { tighten, reason: flags.reason, catalogue });
    for (const problem of run.problems ?? []) console.error(`triptych: in that run: ${oneLine(problem)}`);
    writeAtomically(path, formatBaseline(revised));
    const [before, after] = [old, revised].map(({ entries }) =>
      new Set(entries.map(({ pattern, status = "" }) => `${pattern} ${status}`))
    );
    const [added, removed] = [[...after.difference(before)], [...before.difference(after)]];
    const recorded = ({ signature }: BaselineEntry): string => JSON.stringify(signature);
    const updated = revised.entries.filter((entry) => {
      const earlier = old.entryFor(entry.pattern);
      return earlier?.pattern === entry.pattern && earlier.status === entry.status &&
        recorded(earlier) !== recorded(entry);
    });
    const totals = `${path}: ${counted(after.size, "line")} of failures, ${added.length} added, ` +
      `${removed.length} removed${updated.length ? `, ${updated.length} updated` : ""}`;
    const blocks = [list("Added", added, MOST_LISTED), list("Removed", removed, MOST_LISTED), totals];
    console.log(blocks.filter(Boolean).join("\n"));
    return 0;
  },
});
