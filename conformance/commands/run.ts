import { defineCommand } from "./support/command.ts";
import { RUN_OPTIONS, runAndReport, withdrawReport } from "./support/running.ts";
import { FILTER_HELP } from "./support/shared_options.ts";

export default defineCommand({
  summary: "Run the suite on the reference backends or on a fork",
  operands: "[FILTER...]",
  details: FILTER_HELP,
  options: RUN_OPTIONS,
  refused: withdrawReport,
  run: (filters, flags) => runAndReport(filters, flags),
});
