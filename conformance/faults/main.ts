/** `deno task faults`: measures how many seeded faults the suite catches. */
import { InputError } from "../../backends/input_error.ts";
import { columns, defineCommand, integerOption } from "../commands/support/command.ts";
import { Bench } from "./bench.ts";
import { selectFaults } from "./catalogue/catalogue.ts";
import { runFaults } from "./catalogue/run.ts";

/** `--quick` takes one fault in this many. */
const QUICK_STRIDE = 8;

const command = defineCommand({
  summary: "Seed faults in a temporary copy of the backends, and print the case that catches each",
  operands: "[PREFIX...]",
  details: "A prefix selects catalogued faults by id or, with --mutants, source files by path.\n" +
    "The exit code is 1 if a catalogued fault, or more than a tenth of the non-equivalent mutants, is missed.",
  options: {
    quick: { help: `try one catalogued fault in ${QUICK_STRIDE}` },
    list: { help: "print the catalogue and try nothing" },
    mutants: { value: "N", help: "try a sample of N mechanical mutants in place of the catalogue" },
    seed: { value: "TEXT", help: "decides the sample (default 1)" },
    jobs: { value: "N", help: "how many to try at once (default: the number of cores, up to 8)" },
  },
  async run(prefixes, { quick, list, mutants, seed, jobs }) {
    const sandboxes = jobs ? integerOption("jobs", jobs, 1, 64) : Math.min(navigator.hardwareConcurrency, 8);
    if (mutants) {
      if (quick || list) throw new InputError("--quick and --list are for the catalogue, not for --mutants");
      const count = integerOption("mutants", mutants, 1, 100_000);
      const { runMutants } = await import("./mutation/run.ts");
      using bench = new Bench(sandboxes);
      return await runMutants(bench, seed ?? "1", count, prefixes) ? 0 : 1;
    }
    if (seed) throw new InputError("--seed needs --mutants");
    const faults = selectFaults(prefixes).filter((_, i) => !quick || i % QUICK_STRIDE === 0);
    if (list) {
      console.log(
        columns(faults.map(({ id, what, history }) => [id, history ? `${what} (${history})` : what])),
      );
      return 0;
    }
    using bench = new Bench(sandboxes);
    return await runFaults(bench, faults) ? 0 : 1;
  },
});

try {
  Deno.exitCode = await command.main("faults", Deno.args);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`faults: ${error.message}`);
  Deno.exitCode = 2;
}
