/**
 * The process that plays cases in a changed copy of the project. It reads its job from the file that its
 * argument names, and writes one JSON value a line.
 */
import type { Port } from "../../../backends/backend.ts";
import type { Case } from "../../case.ts";
import type { Watch } from "./watchdog.ts";

/** A case, and the table file that it comes from. */
export interface CaseAddress {
  id: string;
  file: string;
}

/** What the child is to do. */
export type Job =
  /** Name a port's cases. */
  | { list: Port }
  /** Play a port's every case, and say which probes each reaches. */
  | { survey: Port; probes: number }
  /** Play some cases until one fails. With `drawnOnly`, what queries return is not checked. */
  | { cases: readonly CaseAddress[]; drawnOnly?: boolean };

/** What a survey found for one case. */
export interface Surveyed extends CaseAddress {
  passes: boolean;
  probes: number[];
}

/** One line of output. */
export type Message =
  | { listed: CaseAddress[] }
  | { playing: string }
  | { failed: string }
  | { hung: true }
  | { surveyed: Surveyed }
  /** Probes in code whose result outlives the case that ran it, and so can reach any case. */
  | { lasting: number[] };

/** The first few cases that reach a probe are played twice, to find out whether its result is cached. */
const REPLAYS = 4;

const { job, seconds }: { job: Job; seconds: number } = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
const reachedProbes = new Uint8Array("probes" in job ? job.probes : 0);
Object.assign(globalThis, { reachedProbes });

const progress = new Int32Array(new SharedArrayBuffer(4));
const watchdog = new Worker(new URL("./watchdog.ts", import.meta.url), { type: "module" });
watchdog.postMessage({ progress, seconds } satisfies Watch);

// These lead to the backends, whose probes need the array above.
const { caseFiles, casesOfFile, idPrefixes } = await import("../../catalogue/catalogue.ts");
const { judge } = await import("../../judge/judge.ts");
const { prepare } = await import("../../catalogue/needs.ts");
const { openSubject } = await import("../../judge/subject.ts");

function post(message: Message): void {
  Atomics.add(progress, 0, 1);
  console.log(JSON.stringify(message));
}

/** The first check that fails, null for a pass, or nothing where the port skips the case. */
async function failureOf(testCase: Case, drawnOnly = false): Promise<string | null | undefined> {
  post({ playing: testCase.id });
  const subject = await openSubject({ kind: "reference", port: testCase.port }, 0);
  const body = prepare(testCase, subject.capabilities);
  if ("lacks" in body) return undefined;
  const expect = body.expect.filter(({ reads }) => !drawnOnly || !reads.includes("returns"));
  const { findings } = await judge(testCase, { ...body, expect }, subject);
  return findings[0]?.what ?? null;
}

/** An advisory case cannot fail a run, so it catches nothing and is left out. */
async function casesOf(port: Port): Promise<{ testCase: Case; file: string }[]> {
  const found = [];
  for (const file of caseFiles().filter((file) => idPrefixes(file, [port]).length > 0)) {
    Atomics.add(progress, 0, 1);
    for (const testCase of await casesOfFile(file)) {
      if (testCase.port === port && testCase.level !== "advisory") found.push({ testCase, file });
    }
  }
  return found;
}

async function list(port: Port): Promise<void> {
  const { capabilities } = await openSubject({ kind: "reference", port }, 0);
  const playable = (await casesOf(port))
    .filter(({ testCase }) => testCase.needs.every((need) => capabilities.includes(need)));
  post({ listed: playable.map(({ testCase: { id }, file }) => ({ id, file })) });
}

function takeProbes(): number[] {
  const reached = [...reachedProbes.keys()].filter((probe) => reachedProbes[probe]);
  reachedProbes.fill(0);
  return reached;
}

async function survey(port: Port): Promise<void> {
  await openSubject({ kind: "reference", port }, 0);
  const cases = await casesOf(port);
  const lasting = new Set(takeProbes());
  const timesReached = new Uint32Array(reachedProbes.length);
  for (const { testCase, file } of cases) {
    const failure = await failureOf(testCase).catch(String);
    const probes = takeProbes();
    if (failure === undefined) continue;
    for (const probe of probes) timesReached[probe]++;
    if (probes.some((probe) => timesReached[probe] <= REPLAYS)) {
      // What a second playing does not reach again has been cached.
      await failureOf(testCase).catch(String);
      const again = new Set(takeProbes());
      for (const probe of probes) if (!again.has(probe)) lasting.add(probe);
    }
    post({ surveyed: { id: testCase.id, file, passes: failure === null, probes } });
  }
  post({ lasting: [...lasting] });
}

async function playUntilFailure(cases: readonly CaseAddress[], drawnOnly?: boolean): Promise<void> {
  for (const { id, file } of cases) {
    const failed = await failureOf((await casesOfFile(file)).find((one) => one.id === id)!, drawnOnly);
    if (failed) return post({ failed });
  }
}

if ("list" in job) await list(job.list);
else if ("survey" in job) await survey(job.survey);
else await playUntilFailure(job.cases, job.drawnOnly);
watchdog.terminate();
