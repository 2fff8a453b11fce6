/** Measures the suite on a seeded sample of mechanical mutants. */
import { PORTS } from "../../../backends/backend.ts";
import { InputError } from "../../../backends/input_error.ts";
import { type Bench, interleaved, type Survey, trial, type Verdict } from "../bench.ts";
import type { Surveyed } from "../child.ts";
import EQUIVALENTS from "./equivalents.json" with { type: "json" };
import { type Mutant, mutate } from "./mutants.ts";
import { withProbes } from "./probes.ts";
import { allMutants, filesInScope, sampleOf } from "./sample.ts";

/** The share of non-equivalent mutants that has to be caught. */
const GOAL_PERCENT = 90;

/** A warning does not fail a run, so `warned` counts as missed. */
type Outcome = Verdict["status"] | "warned" | "unreached" | "equivalent";

/** Prints a line for each mutant and the totals. `paths` narrows the scope. Returns whether the goal is met. */
export async function runMutants(
  bench: Bench,
  seed: string,
  count: number,
  paths: readonly string[],
): Promise<boolean> {
  const { source } = bench;
  const files = filesInScope(source.folder);
  const stray = paths.find((path) => !files.some((file) => file.startsWith(path)));
  if (stray) throw new InputError(`no source file in scope starts with "${stray}"`);
  const chosen = files.filter((file) => paths.length === 0 || paths.some((path) => file.startsWith(path)));
  const population = allMutants(source.folder, chosen);
  const sample = sampleOf(population, seed, count);
  console.log(`${sample.length} of ${population.length} mutants in ${chosen.length} files, seed ${seed}`);

  const surveys = await bench.survey(PORTS, withProbes(sample, (file) => source.read(file)), sample.length);
  const outcomes = await bench.map([...sample.entries()], async ([probe, mutant], sandbox) => {
    // Advisory cases come last, since they count only where no other case objects.
    const cases = interleaved(surveys.flatMap((survey) => casesReaching(probe, survey)))
      .sort((a, b) => Number(a.advisory) - Number(b.advisory));
    const verdict = await trial(
      sandbox,
      new Map([[mutant.file, mutate(sandbox.read(mutant.file), mutant)]]),
      cases,
    );
    const outcome = outcomeOf(mutant, verdict, cases);
    const place = mutant.name.replace(":", `:${mutant.line}:`);
    console.log(`${outcome.padEnd(10)} ${place}${verdict.by ? `  [${verdict.by}]` : ""}`);
    return outcome;
  });
  return printTotals(outcomes);
}

function casesReaching(probe: number, { cases, lasting }: Survey): Surveyed[] {
  return lasting.has(probe) ? cases : cases.filter(({ probes }) => probes.includes(probe));
}

function outcomeOf({ name }: Mutant, { status, by }: Verdict, cases: readonly Surveyed[]): Outcome {
  if (status !== "survived") return cases.find(({ id }) => id === by)?.advisory ? "warned" : status;
  if (Object.hasOwn(EQUIVALENTS, name)) return "equivalent";
  return cases.length === 0 ? "unreached" : "survived";
}

function printTotals(outcomes: readonly Outcome[]): boolean {
  const count = (outcome: Outcome): number => outcomes.filter((one) => one === outcome).length;
  const caught = count("failed") + count("crash") + count("hang");
  const live = outcomes.length - count("equivalent");
  const percent = live === 0 ? 100 : 100 * caught / live;
  console.log(
    `\n${count("failed")} failed a check, ${count("crash")} crashed, ${count("hang")} hung; ` +
      `${count("warned")} only warned, ${count("survived")} survived, ${count("unreached")} unreached; ${
        count("equivalent")
      } equivalent`,
  );
  console.log(`${caught} of ${live} non-equivalent mutants caught (${percent.toFixed(1)}%)`);
  return percent >= GOAL_PERCENT;
}
