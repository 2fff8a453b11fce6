/** The folder that gets a report. It never holds a stale verdict, nor loses a file that is not ours. */
import { join, resolve } from "node:path";
import { escapeMarkdown } from "../../backends/common/escape.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { attempt, exists, makeFolder, writeAtomically } from "../files.ts";

/** The files that carry a verdict, each with how ours starts. */
const VERDICT_FILES = {
  "results.json": /^\s*\{\s*"format":\s*1\b/,
  "junit.xml": /<testsuites name="triptych"/,
  "summary.md": /^## .*Triptych/,
  "index.html": /<meta name="generator" content="Triptych"|<title>Triptych /,
} as const;

/** Where the last results wait until a run has replaced them. */
const PREVIOUS = "results.previous.json";

const claimed = new Set<string>();

/**
 * Does `work`, which is to leave a report in `out`. Meanwhile the folder is locked and has no verdict. If the
 * work is refused, `summary.md` says why. `inputs` are files that the work still has to read.
 */
export async function withReportFolder<T>(
  out: string,
  inputs: readonly (string | undefined)[],
  work: () => T | Promise<T>,
): Promise<T> {
  if (claimed.has(resolve(out))) return await work();
  refuseForeignFiles(out, Object.keys(VERDICT_FILES) as (keyof typeof VERDICT_FILES)[]);
  makeFolder(out);
  using _lock = await lock(out);
  claimed.add(resolve(out));
  try {
    retireVerdict(out, inputs);
    const result = await work();
    if (exists(join(out, "results.json"))) remove(join(out, PREVIOUS));
    return result;
  } catch (error) {
    const why = escapeMarkdown(error instanceof Error ? error.message : String(error));
    const summary = join(out, "summary.md");
    if (!exists(summary)) writeAtomically(summary, `## ⚠️ Triptych gave no verdict\n\n${why}\n`);
    throw error;
  } finally {
    claimed.delete(resolve(out));
  }
}

/** Takes the verdict out of `out`, if it has one, for a command line that was refused before any work. */
export async function withdrawVerdict(
  out: string,
  inputs: readonly (string | undefined)[],
  why: Error,
): Promise<void> {
  if (exists(join(out, "index.html"))) {
    await withReportFolder(out, inputs, () => Promise.reject(why)).catch(() => {});
  }
}

/** Throws if one of these files in `out` is not from an earlier report. */
export function refuseForeignFiles(out: string, names: readonly (keyof typeof VERDICT_FILES)[]): void {
  for (const name of names) {
    const path = join(out, name);
    if (!exists(path) || VERDICT_FILES[name].test(startOf(path))) continue;
    throw new InputError(`${path} was not written by Triptych, and would be lost; choose another --out`);
  }
}

function startOf(path: string): string {
  return attempt(path, () => {
    using file = Deno.openSync(path);
    const bytes = new Uint8Array(2000);
    return new TextDecoder().decode(bytes.subarray(0, file.readSync(bytes) ?? 0));
  });
}

/** Two runs in one folder would prune each other's pictures, so the second waits. */
async function lock(out: string): Promise<Disposable> {
  const file = attempt(
    `cannot write in ${out}`,
    () => Deno.openSync(join(out, ".lock"), { create: true, write: true }),
  );
  try {
    if (file.tryLockSync(true)) return file;
  } catch {
    // Some network file systems have no locks. One run at a time works there all the same.
    return file;
  }
  console.error(`triptych: waiting for another run that is writing to ${out}`);
  await file.lock(true);
  return file;
}

function retireVerdict(out: string, inputs: readonly (string | undefined)[]): void {
  const results = join(out, "results.json");
  const isInput = inputs.some((input) => input && [resolve(results), resolve(out)].includes(resolve(input)));
  if (exists(results) && !isInput) attempt(results, () => Deno.renameSync(results, join(out, PREVIOUS)));
  for (const name of Object.keys(VERDICT_FILES)) if (name !== "results.json") remove(join(out, name));
}

function remove(path: string): void {
  if (exists(path)) attempt(`cannot remove ${path}`, () => Deno.removeSync(path));
}
