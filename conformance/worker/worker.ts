/**
 * A worker: the process in which cases run. It is a process and not a thread because Deno cannot stop a
 * thread that loops, and because a backend may run out of memory or fault in native code.
 */
import { type Port, PORTS } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { readLines, writeLine } from "../../backends/process/lines.ts";
import type { Case } from "../case.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { importLater } from "../import_later.ts";
import { openSubject, type Subject } from "../judge/subject.ts";
import type { BackendInfo, CaseResult } from "../results/results.ts";
import {
  type Assignment,
  MESSAGE_MARK,
  type WorkerMessage,
  type WorkerRequest,
  type WorkerSetup,
} from "./messages.ts";
import { runCase } from "./run_case.ts";

/** A run of at most this many cases is someone having a close look. */
const FEW_CASES = 20;

const subjects = new Map<Port, Subject>();
let earlier: Subject | undefined;

function post(message: WorkerMessage): void {
  // The line feed ends any line that native code left open.
  writeLine((bytes) => Deno.stdout.writeSync(bytes), `\n${MESSAGE_MARK}${JSON.stringify(message)}`);
}

/** Opens the backends and returns the cases. A fork decides the port; otherwise the cases do. */
async function load(setup: WorkerSetup): Promise<Case[]> {
  const { source, before, seconds } = setup;
  if (source.kind === "reference" || source.kind === "captures") {
    const cases = await casesOf(setup, source.port ? [source.port] : PORTS);
    for (const port of PORTS.filter((port) => cases.some((one) => one.port === port))) {
      subjects.set(port, await openSubject({ ...source, port }, seconds));
    }
    return cases;
  }
  const subject = await openSubject(source, seconds);
  subjects.set(subject.port, subject);
  earlier = before && await openSubject(before, seconds);
  if (earlier && earlier.port !== subject.port) {
    throw new InputError(`--before is a ${earlier.port} port, and the fork is a ${subject.port} port`);
  }
  const { only } = subject.policy;
  const cases = (await casesOf(setup, [subject.port])).filter((one) => only?.takes(one) ?? true);
  if (only && !cases.length) throw new InputError(only.words);
  return cases;
}

async function casesOf(
  { filters, skips, ownCases, before }: WorkerSetup,
  ports: readonly Port[],
): Promise<Case[]> {
  if (!ownCases) return await selectCases(filters, ports, { skips });
  const own = await importLater<typeof import("../references/own_cases.ts")>("references/own_cases.ts");
  return await selectCases(filters, ports, { skips, own: own.ownCases(ownCases, ports, Boolean(before)) });
}

function infoOf({ name, port, capabilities, notImplemented, build }: Subject): BackendInfo {
  return { name, port, capabilities: capabilities.toSorted(), notImplemented, build };
}

async function run(testCase: Case, { known }: Assignment, setup: WorkerSetup): Promise<CaseResult> {
  const subject = subjects.get(testCase.port)!;
  if (!earlier) return await runCase(testCase, subject, setup, known);
  const { runAgainstBefore } = await importLater<typeof import("./run_before.ts")>("worker/run_before.ts");
  return await runAgainstBefore(testCase, subject, earlier, setup);
}

async function work(setup: WorkerSetup): Promise<void> {
  const cases = await load(setup);
  const [{ policy: { noun, isolated, replayable } }] = subjects.values();
  post({
    plan: {
      backends: [...subjects.values()].map(infoOf),
      policy: { noun, isolated, replayable },
      cases: cases.map(({ id, clauses, level }) => ({ id, clauses, level })),
    },
  });
  const showPasses = cases.length <= FEW_CASES;
  const byId = new Map(cases.map((one) => [one.id, one]));
  const bench = {
    caseOf: (id: string) => byId.get(id)!,
    subjectOf: (port: Port) => subjects.get(port)!,
    out: setup.out,
  };
  for await (const line of readLines(Deno.stdin.readable)) {
    const request: WorkerRequest = JSON.parse(line);
    if ("trial" in request) {
      const { performTrial } = await importLater<typeof import("../causes/mod.ts")>("causes/mod.ts");
      post({ reply: await performTrial(request.trial, bench) });
      continue;
    }
    for (const assignment of request.cases) {
      post({ result: await run(bench.caseOf(assignment.id), assignment, { ...setup, showPasses }) });
    }
  }
}

if (import.meta.main) {
  try {
    await work(JSON.parse(Deno.args[0]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    post({ refusal: error.message });
  }
  await Promise.all([...subjects.values(), earlier].map((subject) => subject?.close?.()));
  Deno.exit(0);
}
