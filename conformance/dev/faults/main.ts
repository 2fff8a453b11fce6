/** `deno task faults`: measures how many seeded faults the suite catches. */
import { InputError } from "../../../backends/common/input_error.ts";
import { columns, defineCommand, type Flags, integerOption } from "../../commands/support/command.ts";
import { Bench } from "./bench.ts";
import { selectFaults } from "./catalogue/catalogue.ts";
import { runFaults } from "./catalogue/run.ts";
import { Journal } from "./journal.ts";

/** `--quick` takes one fault in this many. */
const QUICK_STRIDE = 8;

const OPTIONS = {
  quick: { help: `try one catalogued fault in ${QUICK_STRIDE}` },
  list: { help: "print the catalogue and try nothing" },
  mutants: { value: "N", help: "try a sample of N mechanical mutants in place of the catalogue" },
  mixtures: {
    value: "N",
    help: "give each port N mixtures of eight faults, and measure the causes that are found",
  },
  seed: { value: "TEXT", help: "decides the sample or the mixtures (default 1)" },
  only: { value: "ID,...", help: "try just these mutants, by the ids that a run printed" },
  journal: { value: "FILE", help: "add each verdict to this file, and go on from those that it has" },
  retry: { help: "try again whatever the journal has as missed" },
  jobs: { value: "N", help: "how many to try at once (default: the number of cores, up to 8)" },
} as const;

type Options = Flags<typeof OPTIONS>;

/** Makes the sandboxes and the journal, and gives the exit code for what `run` makes of them. */
async function onBench(
  { jobs, journal, retry }: Options,
  run: (bench: Bench, journal: Journal) => Promise<boolean>,
): Promise<number> {
  using bench = new Bench(
    jobs ? integerOption("jobs", jobs, 1, 64) : Math.min(navigator.hardwareConcurrency, 8),
  );
  return await run(bench, new Journal(bench.source.digest(), journal, retry)) ? 0 : 1;
}

async function tryMutants(prefixes: string[], options: Options): Promise<number> {
  const { quick, list, mutants, only, seed = "1" } = options;
  if (quick || list) throw new InputError("--quick and --list are for the catalogue, not for mutants");
  if (mutants && only) throw new InputError("--mutants draws a sample and --only names one: give either");
  const count = mutants ? integerOption("mutants", mutants, 1, 100_000) : 0;
  // Only mutants need the parser.
  const { allMutants, filesInScope, sampleOf, withIds } = await import("./mutation/sample.ts");
  const { runMutants } = await import("./mutation/run.ts");
  return onBench(options, (bench, journal) => {
    const files = filesInScope(bench.source.folder, prefixes);
    const population = allMutants(bench.source.folder, files);
    const chosen = only ? withIds(population, only.split(",")) : sampleOf(population, seed, count);
    console.log(
      `${chosen.length} of ${population.length} mutants in ${files.length} files${
        only ? "" : `, seed ${seed}`
      }`,
    );
    return runMutants(bench, journal, chosen);
  });
}

async function tryMixtures(
  prefixes: string[],
  { mixtures, seed = "1", ...others }: Options,
): Promise<number> {
  if (prefixes.length || Object.values(others).some(Boolean)) {
    throw new InputError("--mixtures takes no prefix, and no option but --seed");
  }
  const { runMixtures } = await import("./mixtures.ts");
  return await runMixtures(integerOption("mixtures", mixtures!, 1, 100), seed) ? 0 : 1;
}

function tryCatalogue(prefixes: string[], options: Options): number | Promise<number> {
  const faults = selectFaults(prefixes).filter((_, i) => !options.quick || i % QUICK_STRIDE === 0);
  if (!options.list) return onBench(options, (bench, journal) => runFaults(bench, journal, faults));
  console.log(columns(faults.map(({ id, what, history }) => [id, history ? `${what} (${history})` : what])));
  return 0;
}

const command = defineCommand({
  summary: "Seed faults in a temporary copy of the backends, and print the case that catches each",
  operands: "[PREFIX...]",
  details: "A prefix selects catalogued faults by id or, for mutants, source files by path.\n" +
    "The exit code is 1 if a catalogued fault, or more than a tenth of the non-equivalent mutants, is missed.",
  options: OPTIONS,
  run(prefixes, options) {
    if (options.mixtures) return tryMixtures(prefixes, options);
    if (options.seed && !options.mutants) throw new InputError("--seed needs --mutants or --mixtures");
    if (options.retry && !options.journal) throw new InputError("--retry needs --journal");
    return (options.mutants || options.only ? tryMutants : tryCatalogue)(prefixes, options);
  },
});

try {
  Deno.exitCode = await command.main("faults", Deno.args);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`faults: ${error.message}`);
  Deno.exitCode = 2;
}
