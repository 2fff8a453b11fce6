import { InputError } from "../../backends/common/input_error.ts";
import { list } from "../report/terminal.ts";
import { type Change, compareRuns } from "../results/compare_runs.ts";
import { readResults } from "../results/results_file.ts";
import { defineCommand } from "./support/command.ts";

export default defineCommand({
  summary: "Compare the results of two runs",
  operands: "BEFORE AFTER",
  details:
    "Each is a results.json or its folder. The exit code is 1 if a case newly fails, or if one that passed is\n" +
    "now skipped or absent.",
  options: { exact: { help: "exit with 1 for any change, a fix too" } },
  run(operands, flags) {
    if (operands.length !== 2) {
      throw new InputError(`compare takes two runs, BEFORE and AFTER, and was given ${operands.length}`);
    }
    const changes = compareRuns(readResults(operands[0]), readResults(operands[1]));
    const [regressions, fixes, others] = ["regression", "fix", "other"]
      .map((wanted) => changes.filter(({ kind }) => kind === wanted).map(describe));
    const totals =
      `${regressions.length} regressed, ${fixes.length} fixed, ${others.length} changed otherwise`;
    const blocks = [
      list("Regressions", regressions),
      list("Fixed", fixes),
      list("Other changes", others),
      totals,
    ];
    console.log(blocks.filter(Boolean).join("\n\n"));
    return (flags.exact ? changes : regressions).length ? 1 : 0;
  },
});

function describe({ id, before, after, reason }: Change): string {
  return `${id}: ${before} → ${after}${reason ? ` (${reason})` : ""}`;
}
