import { InputError } from "../../backends/common/input_error.ts";
import { Baseline } from "../baseline/baseline.ts";
import { formatBaseline, readBaseline } from "../baseline/file.ts";
import { reviseBaseline } from "../baseline/revise.ts";
import { exists, writeAtomically } from "../files.ts";
import { list } from "../report/terminal.ts";
import { counted } from "../results/words.ts";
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
    reason: { value: "TEXT", help: "the reason for new lines (default: each failure's first difference)" },
  },
  run(operands, flags) {
    if (operands.length !== 1) {
      throw new InputError("baseline takes one FILE to write; --results names the run");
    }
    const [path] = operands;
    const tighten = flags.tighten ?? false;
    const old = exists(path) || tighten ? readBaseline(path) : new Baseline(path, []);
    if (old.passed) {
      throw new InputError(`${path} is a results file, and would be lost; give it to --results`);
    }
    const revised = reviseBaseline(old, readResults(flags.results ?? DEFAULT_OUT), {
      tighten,
      reason: flags.reason,
    });
    writeAtomically(path, formatBaseline(revised));
    const [before, after] = [old, revised].map(({ entries }) =>
      new Set(entries.map(({ pattern, status = "" }) => `${pattern} ${status}`))
    );
    const [added, removed] = [[...after.difference(before)], [...before.difference(after)]];
    const totals = `${path}: ${
      counted(after.size, "line")
    } of failures, ${added.length} added, ${removed.length} removed`;
    const blocks = [list("Added", added, MOST_LISTED), list("Removed", removed, MOST_LISTED), totals];
    console.log(blocks.filter(Boolean).join("\n"));
    return 0;
  },
});
