import { dirname, join } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import { readInput, writeAtomically } from "../files.ts";
import { mergeCauses } from "../causes/mod.ts";
import { withReportFolder } from "../report/out_folder.ts";
import { filesOf, publish } from "../report/publish.ts";
import { mergeShards } from "../results/merge.ts";
import { readResults, resultsPath } from "../results/results_file.ts";
import { defineCommand } from "./support/command.ts";
import { withdrawReport } from "./support/running.ts";
import { DEFAULT_OUT, REPORT_OPTIONS } from "./support/shared_options.ts";

export default defineCommand({
  summary: "Join the shards of a run into one report",
  operands: "SHARD...",
  details:
    "A shard is the --out folder of a run with --shard, or the results.json in it. Shards that are missing,\n" +
    "overlap or come from different runs are refused. The exit code is that of the whole run.",
  options: REPORT_OPTIONS,
  refused: withdrawReport,
  run(operands, flags) {
    const out = flags.out ?? DEFAULT_OUT;
    return withReportFolder(out, operands, async () => {
      if (!operands.length) {
        throw new InputError("name the shards to merge: their folders, or their results.json files");
      }
      const shards = operands.map(resultsPath).map((path) => ({ path, run: readResults(path) }));
      const whole = mergeShards(shards);
      const runs = shards.map(({ run }) => run);
      const causes = runs.every((run) => run.causes) ? await mergeCauses(runs) : { causes: undefined };
      const merged = { ...whole, explaining: undefined, ...causes };
      const wanted = filesOf(merged);
      for (const { path, run } of shards) {
        for (const file of filesOf(run).intersection(wanted)) {
          writeAtomically(join(out, file), readInput(join(dirname(path), file), (bytes) => bytes));
        }
      }
      return publish(merged, out, flags.verbose ?? false);
    });
  },
});
