/** Holds the suite against catalogued faults. */
import { type Port, PORTS } from "../../../../backends/backend.ts";
import { type Bench, trial, type Verdict } from "../bench.ts";
import type { CaseAddress } from "../child.ts";
import type { Journal } from "../journal.ts";
import { likeliestFirst } from "../order.ts";
import type { Sandbox } from "../sandbox.ts";
import { applyFault, type Fault } from "./fault.ts";

/** Prints the case that caught each fault. Returns whether all were caught. */
export async function runFaults(bench: Bench, journal: Journal, faults: readonly Fault[]): Promise<boolean> {
  const changes = new Map(
    faults.map((fault) => [fault, applyFault(fault, (file) => bench.source.read(file))]),
  );
  const width = Math.max(...faults.map(({ id }) => id.length));
  const untried = faults.filter(({ id }) => !journal.earlier(id, isCaught));
  const cases = await bench.list(
    PORTS.filter((port) => untried.some((fault) => portsOf(fault).includes(port))),
  );
  const verdicts = await bench.map(faults, async (fault, sandbox) => {
    let verdict = journal.earlier(fault.id, isCaught);
    if (!verdict) {
      const own = cases.filter(({ id }) => portsOf(fault).some((port) => id.startsWith(`${port}/`)));
      verdict = await controlledTrial(sandbox, fault, changes.get(fault)!, likeliestFirst(own, fault.id));
      journal.add(fault.id, verdict);
    }
    console.log(lineOf(fault, verdict, width));
    return verdict;
  });
  const caught = verdicts.filter(isCaught).length;
  console.log();
  journal.printAge(faults.map(({ id }) => id));
  console.log(`${caught} of ${faults.length} faults caught`);
  return caught === faults.length;
}

/** These faults are meant to give wrong results. One that crashes is badly written, and proves nothing. */
function isCaught({ status }: Verdict): boolean {
  return status === "failed";
}

/** A fault whose id starts with a port has to be caught on that port. */
function portsOf({ id }: Fault): readonly Port[] {
  const own = PORTS.filter((port) => id.startsWith(`${port}/`));
  return own.length > 0 ? own : PORTS;
}

/** A case catches a fault only if it passes without it. */
async function controlledTrial(
  sandbox: Sandbox,
  fault: Fault,
  changed: ReadonlyMap<string, string>,
  cases: readonly CaseAddress[],
): Promise<Verdict> {
  // The real ports answer few queries, so their bugs have to show in what is drawn.
  const verdict = await trial(sandbox, changed, cases, { drawnOnly: fault.history !== undefined });
  if (!isCaught(verdict)) return verdict;
  const at = cases.findIndex(({ id }) => id === verdict.by);
  if ((await trial(sandbox, new Map(), [cases[at]])).status === "survived") return verdict;
  console.error(`${verdict.by} fails without any fault, and is left out`);
  return controlledTrial(sandbox, fault, changed, cases.slice(at + 1));
}

function lineOf({ id, what }: Fault, { status, by, detail }: Verdict, width: number): string {
  const name = id.padEnd(width);
  if (status === "failed") return `caught  ${name}  ${by}`;
  if (status === "survived" || status === "unreached") return `MISSED  ${name}  ${what}`;
  return `BROKEN  ${name}  ${status} in ${by ?? "loading"}: ${detail}`;
}
