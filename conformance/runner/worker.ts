/**
 * A worker: the process in which cases run. It is a process and not a thread because Deno cannot stop a
 * thread that loops, and because a fork may exit, run out of memory or fault in native code.
 */
import { type Port, PORTS } from "../../backends/backend.ts";
import { readLines, writeLine } from "../../backends/process/lines.ts";
import { InputError } from "../../backends/common/input_error.ts";
import type { Case } from "../case.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { MESSAGE_MARK, type WorkerMessage, type WorkerSetup } from "./messages.ts";
import { runCase } from "./run_case.ts";
import { openSubject, type Subject } from "../judge/subject.ts";

const writeSync = Deno.stdout.writeSync.bind(Deno.stdout);
const subjects = new Map<Port, Subject>();

function post(message: WorkerMessage): void {
  // The line feed ends any line that a fork left open.
  writeLine(writeSync, `\n${MESSAGE_MARK}${JSON.stringify(message)}`);
}

/** Opens the backends and returns the cases. A fork decides the port; otherwise the cases do. */
async function load({ source, filters, seconds }: WorkerSetup): Promise<Case[]> {
  if (source.kind === "reference" || source.kind === "captures") {
    const cases = await selectCases(filters, source.port ? [source.port] : PORTS);
    for (const port of PORTS.filter((port) => cases.some((one) => one.port === port))) {
      subjects.set(port, await openSubject({ ...source, port }, seconds));
    }
    return cases;
  }
  if (source.kind !== "mesa") {
    new Worker(import.meta.resolve(`./orphan_watch.ts?run=${Deno.ppid}`), { type: "module" });
  }
  const subject = await openSubject(source, seconds);
  subjects.set(subject.port, subject);
  if (source.kind !== "mesa") return selectCases(filters, [subject.port]);
  const cases = (await selectCases(filters, [subject.port]))
    .filter(({ id, level }) => id.startsWith(`${subject.port}/gl/`) && level === "required");
  if (!cases.length) throw new InputError(`Mesa runs only the required cases under ${subject.port}/gl/`);
  return cases;
}

async function work(setup: WorkerSetup): Promise<void> {
  const cases = await load(setup);
  post({
    plan: {
      backends: [...subjects.values()]
        .map(({ name, port, capabilities }) => ({ name, port, capabilities: capabilities.toSorted() })),
      cases: cases.map(({ id, clauses, level }) => ({ id, clauses, level })),
    },
  });
  const byId = new Map(cases.map((one) => [one.id, one]));
  for await (const line of readLines(Deno.stdin.readable)) {
    for (const id of JSON.parse(line) as string[]) {
      const testCase = byId.get(id)!;
      post({ result: await runCase(testCase, subjects.get(testCase.port)!, setup) });
    }
  }
}

if (import.meta.main) {
  // A fork's promise that never settles is a hang. With nothing else to wait for, Deno would exit.
  setInterval(() => {}, 60_000);
  try {
    await work(JSON.parse(Deno.args[0]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    post({ refusal: error.message });
  }
  for (const subject of subjects.values()) await subject.close?.();
  Deno.exit(0);
}
