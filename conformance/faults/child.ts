/**
 * The process that plays cases in a changed copy of the project. It reads its job from the file that its
 * argument names, and writes one JSON value a line.
 */
import type { Port } from "../../backends/backend.ts";
import type { Case } from "../case.ts";

/** A case, and the table file that it comes from. */
export interface CaseAddress {
  id: string;
  file: string;
}

/** Play a port's every case and say which probes each reaches; or play some cases until one fails. */
export type Job = { survey: Port; probes: number } | { cases: readonly CaseAddress[] };

/** What a survey found for one case. */
export interface Surveyed extends CaseAddress {
  passes: boolean;
  /** An advisory case can only warn. */
  advisory: boolean;
  probes: number[];
}

/** One line of output. */
export type Message =
  | { playing: string }
  | { failed: string }
  | { surveyed: Surveyed }
  /** Probes in code whose result outlives the case that ran it, and so can reach any case. */
  | { lasting: number[] };

const job: Job = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
const reachedProbes = new Uint8Array("probes" in job ? job.probes : 0);
Object.assign(globalThis, { reachedProbes });

// These lead to the backends, whose probes need the array above.
const { caseFiles, casesOfFile, idPrefixes } = await import("../runner/catalogue.ts");
const { judge } = await import("../runner/judge.ts");
const { prepare } = await import("../runner/needs.ts");
const { openSubject } = await import("../runner/subject.ts");

function post(message: Message): void {
  console.log(JSON.stringify(message));
}

/** The first check that fails, null for a pass, or nothing where the port skips the case. */
async function failureOf(testCase: Case): Promise<string | null | undefined> {
  post({ playing: testCase.id });
  const subject = await openSubject({ kind: "reference", port: testCase.port }, 0);
  const body = prepare(testCase, subject.capabilities);
  if ("lacks" in body) return undefined;
  const { findings } = await judge(testCase, body, subject);
  return findings[0]?.what ?? null;
}

function takeProbes(): number[] {
  const reached = [...reachedProbes.keys()].filter((probe) => reachedProbes[probe]);
  reachedProbes.fill(0);
  return reached;
}

async function survey(port: Port): Promise<void> {
  await openSubject({ kind: "reference", port }, 0);
  const files = caseFiles().filter((file) => idPrefixes(file, [port]).length > 0);
  const tables = await Promise.all(files.map(casesOfFile));
  const lasting = new Set(takeProbes());
  for (const [i, file] of files.entries()) {
    for (const testCase of tables[i].filter((one) => one.port === port)) {
      const failure = await failureOf(testCase).catch(String);
      if (failure === undefined) continue;
      const probes = takeProbes();
      if (probes.length > 0) {
        // What a second playing does not reach again has been cached.
        await failureOf(testCase).catch(String);
        const again = new Set(takeProbes());
        for (const probe of probes) if (!again.has(probe)) lasting.add(probe);
      }
      const advisory = testCase.level === "advisory";
      post({ surveyed: { id: testCase.id, file, passes: failure === null, advisory, probes } });
    }
  }
  post({ lasting: [...lasting] });
}

async function playUntilFailure(cases: readonly CaseAddress[]): Promise<void> {
  for (const { id, file } of cases) {
    const failed = await failureOf((await casesOfFile(file)).find((one) => one.id === id)!);
    if (failed) return post({ failed });
  }
}

await ("survey" in job ? survey(job.survey) : playUntilFailure(job.cases));
