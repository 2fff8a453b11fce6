/** Holds the suite against catalogued faults. */
import { type Port, PORTS } from "../../../backends/backend.ts";
import { type Bench, interleaved, trial, type Verdict } from "../bench.ts";
import type { CaseAddress } from "../child.ts";
import { applyFault, type Fault } from "./fault.ts";

/** Prints the case that caught each fault. Returns whether all were caught. */
export async function runFaults(bench: Bench, faults: readonly Fault[]): Promise<boolean> {
  const changes = faults.map((fault) => applyFault(fault, (file) => bench.source.read(file)));
  const ports = PORTS.filter((port) => faults.some((fault) => portsOf(fault).includes(port)));
  const surveys = await bench.survey(ports);
  const width = Math.max(...faults.map(({ id }) => id.length));
  const verdicts = await bench.map([...faults.entries()], async ([index, fault], sandbox) => {
    const cases = portsOf(fault).flatMap((port) => surveys[ports.indexOf(port)].cases).filter((one) =>
      !one.advisory
    );
    const verdict = await trial(sandbox, changes[index], likeliestFirst(fault, cases));
    console.log(lineOf(fault, verdict, width));
    return verdict;
  });
  const caught = verdicts.filter(({ status }) => status === "failed").length;
  console.log(`\n${caught} of ${faults.length} faults caught`);
  return caught === faults.length;
}

/** A fault whose id starts with a port has to be caught on that port. */
function portsOf({ id }: Fault): readonly Port[] {
  const own = PORTS.filter((port) => id.startsWith(`${port}/`));
  return own.length > 0 ? own : PORTS;
}

/** By the number of words that a case's id has in common with the fault's. */
function likeliestFirst({ id }: Fault, cases: readonly CaseAddress[]): CaseAddress[] {
  const words = id.split(/[/-]/).slice(1);
  const scored = interleaved(cases).map((one) => ({
    one,
    score: words.filter((word) => one.id.includes(word)).length,
  }));
  return scored.sort((a, b) => b.score - a.score).map(({ one }) => one);
}

/** These faults are meant to give wrong results. One that crashes is badly written, and proves nothing. */
function lineOf({ id, what }: Fault, { status, by, detail }: Verdict, width: number): string {
  const name = id.padEnd(width);
  if (status === "failed") return `caught  ${name}  ${by}`;
  if (status === "survived") return `MISSED  ${name}  ${what}`;
  return `BROKEN  ${name}  ${status} in ${by ?? "loading"}: ${detail}`;
}
