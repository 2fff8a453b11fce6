import { dirname, join } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import { readInput, writeAtomically } from "../files.ts";
import { picturesOf, publish } from "../report/publish.ts";
import { mergeShards } from "../results/merge.ts";
import { readResults, resultsPath } from "../results/results_file.ts";
import { defineCommand } from "./support/command.ts";
import { DEFAULT_OUT, REPORT_OPTIONS } from "./support/shared_options.ts";

export default defineCommand({
  summary: "Join the shards of a run into one report",
  operands: "SHARD...",
  details:
    "A shard is the --out folder of a run with --shard, or the results.json in it. Shards that are missing,\n" +
    "overlap or come from different runs are refused. The exit code is that of the whole run.",
  options: REPORT_OPTIONS,
  run(operands, flags) {
    if (!operands.length) {
      throw new InputError("name the shards to merge: their folders, or their results.json files");
    }
    const out = flags.out ?? DEFAULT_OUT;
    const shards = operands.map(resultsPath).map((path) => ({ path, run: readResults(path) }));
    const merged = mergeShards(shards);
    for (const { path, run } of shards) {
      for (const picture of picturesOf(run)) {
        writeAtomically(join(out, picture), readInput(join(dirname(path), picture), (bytes) => bytes));
      }
    }
    return publish(merged, out, flags.verbose ?? false);
  },
});
