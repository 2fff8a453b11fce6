/** Gives a fork eight catalogued faults at once, and measures how well the search for causes tells them apart. */
import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Port, PORTS, type SynchronousBackend } from "../../../backends/backend.ts";
import { InputError } from "../../../backends/common/input_error.ts";
import { selectCases } from "../../catalogue/catalogue.ts";
import { asFork, failingIds, resultsOn, searchOn, sharesOf } from "../../causes/test_support.ts";
import type { Subject } from "../../judge/subject.ts";
import { scratch } from "../testing/fixtures.ts";
import { FAULTS } from "./catalogue/catalogue.ts";
import { applyFault, type Fault } from "./catalogue/fault.ts";
import { ROOT } from "./sandbox.ts";

const FAULTS_IN_A_MIXTURE = 8;
const LEAST_SHARE_RIGHT = 0.95;
const MOST_CAUSES = 20;

/** Prints a line for each of `count` mixtures on each port. False if one has too many causes, or too few right. */
export async function runMixtures(count: number, seed: string): Promise<boolean> {
  let holds = true;
  for (let number = 1; number <= count; number++) {
    for (const port of PORTS) {
      const { failures, right, causes } = await measure(port, mixtureOf(port, `${seed} ${number}`));
      const isGood = right >= LEAST_SHARE_RIGHT * failures && causes <= MOST_CAUSES;
      holds &&= isGood;
      console.log(
        `${port} ${number}: ${right} of ${failures} failures under the right one of ${causes} causes` +
          (isGood ? "" : ": MISSED"),
      );
    }
  }
  return holds;
}

/** The faults of a port's driver that hash lowest with the seed, but for any that edits the text of an earlier one. */
export function mixtureOf(port: Port, seed: string): Fault[] {
  const rankOf = ({ id }: Fault): string => createHash("sha256").update(`${seed} ${id}`).digest("hex");
  const ranked = FAULTS.filter(({ id, edits }) =>
    (id.startsWith(`${port}/`) || id.startsWith("gl/")) && !edits.some(([file]) => file.includes("/gpu/"))
  ).sort((a, b) => rankOf(a) < rankOf(b) ? -1 : 1);
  const mixture: Fault[] = [];
  for (const fault of ranked) {
    if (mixture.length < FAULTS_IN_A_MIXTURE && canApply([...mixture, fault])) mixture.push(fault);
  }
  return mixture;
}

function canApply(faults: Fault[]): boolean {
  try {
    return changedBy(faults).size > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function changedBy(faults: Fault[]): Map<string, string> {
  const mixed = { id: "mixture", what: "", edits: faults.flatMap(({ edits }) => edits) };
  return applyFault(mixed, (file) => Deno.readTextFileSync(join(ROOT, file)));
}

/** A failure is under the right cause if it also fails with only the fault that most of that cause's cases have. */
async function measure(
  port: Port,
  faults: Fault[],
): Promise<Record<"failures" | "right" | "causes", number>> {
  using out = scratch();
  const cases = await selectCases([], [port]), fork = await forkWith(port, faults);
  const results = await resultsOn(fork, cases), failures = new Set(failingIds(results));
  const { causes } = await searchOn(fork, cases, results, { out: out.path });
  const failed = cases.filter(({ id }) => failures.has(id)), singles: Subject[] = [];
  for (const fault of faults) singles.push(await forkWith(port, [fault]));
  const shares = await sharesOf(causes, singles, failed);
  const right = shares.reduce((sum, share) => sum + Math.max(...share), 0);
  return { failures: failures.size, right, causes: causes.length };
}

/** Loads a port's backend from a changed copy of the source. */
async function forkWith(port: Port, faults: Fault[]): Promise<Subject> {
  using copy = scratch();
  cpSync(join(ROOT, "backends"), join(copy.path, "backends"), { recursive: true });
  for (const [file, text] of changedBy(faults)) Deno.writeTextFileSync(join(copy.path, file), text);
  const module = await import(pathToFileURL(join(copy.path, "backends", port, "backend.ts")).href);
  return asFork(module[port] as SynchronousBackend);
}
