/** Measures the suite on mechanical mutants. */
import { type Port, PORTS } from "../../../../backends/backend.ts";
import { type Bench, type Survey, trial, type Verdict } from "../bench.ts";
import type { CaseAddress } from "../child.ts";
import type { Journal } from "../journal.ts";
import { likeliestFirst } from "../order.ts";
import EQUIVALENTS from "./equivalents.json" with { type: "json" };
import { type Mutant, mutate } from "./mutants.ts";
import { withProbes } from "./probes.ts";
import { shortId } from "./sample.ts";

/** The share of non-equivalent mutants that has to be caught. */
const GOAL_PERCENT = 90;

type Outcome = Verdict["status"] | "equivalent";

/** Prints a line for each mutant, and the totals. Returns whether the goal is met. */
export async function runMutants(
  bench: Bench,
  journal: Journal,
  mutants: readonly Mutant[],
): Promise<boolean> {
  const outcomes: Outcome[] = [];
  const report = (mutant: Mutant, { status, by }: Verdict): void => {
    const outcome = !isCaught({ status }) && isLabelled(mutant) ? "equivalent" : status;
    outcomes.push(outcome);
    const place = mutant.name.replace(":", `:${mutant.line}:`);
    console.log(`${outcome.padEnd(10)} ${shortId(mutant)} ${place}${by ? `  [${by}]` : ""}`);
  };
  const untried = mutants.filter((mutant) => {
    const verdict = journal.earlier(mutant.name, (earlier) => isCaught(earlier) || isLabelled(mutant));
    if (verdict) report(mutant, verdict);
    return !verdict;
  });

  const ports = PORTS.filter((port) => untried.some((mutant) => canAffect(mutant, port)));
  const surveys = await bench.survey(
    ports,
    withProbes(untried, (file) => bench.source.read(file)),
    untried.length,
  );
  await bench.map([...untried.entries()], async ([probe, mutant], sandbox) => {
    const cases = likeliestFirst(surveys.flatMap((survey) => casesReaching(probe, survey)), mutant.name);
    const changed = new Map([[mutant.file, mutate(sandbox.read(mutant.file), mutant)]]);
    const verdict = await trial(sandbox, changed, cases);
    journal.add(mutant.name, verdict);
    report(mutant, verdict);
  });
  console.log();
  journal.printAge(mutants.map(({ name }) => name));
  return printTotals(outcomes);
}

function isCaught({ status }: Pick<Verdict, "status">): boolean {
  return status === "failed" || status === "crash" || status === "hang";
}

function isLabelled({ name }: Mutant): boolean {
  return Object.hasOwn(EQUIVALENTS, name);
}

/** No port imports another. */
function canAffect({ file }: Mutant, port: Port): boolean {
  return PORTS.every((other) => other === port || !file.startsWith(`backends/${other}/`));
}

function casesReaching(probe: number, { cases, lasting }: Survey): CaseAddress[] {
  return lasting.has(probe) ? cases : cases.filter(({ probes }) => probes.includes(probe));
}

function printTotals(outcomes: readonly Outcome[]): boolean {
  const count = (outcome: Outcome): number => outcomes.filter((one) => one === outcome).length;
  const caught = count("failed") + count("crash") + count("hang");
  const live = outcomes.length - count("equivalent");
  const percent = live === 0 ? 100 : 100 * caught / live;
  console.log(
    `${count("failed")} failed a check, ${count("crash")} crashed, ${count("hang")} hung; ` +
      `${count("survived")} survived, ${count("unreached")} unreached; ${count("equivalent")} equivalent`,
  );
  if (count("killed") > 0) console.log(`${count("killed")} were killed from outside, and count as missed`);
  console.log(`${caught} of ${live} non-equivalent mutants caught (${percent.toFixed(1)}%)`);
  return percent >= GOAL_PERCENT;
}
