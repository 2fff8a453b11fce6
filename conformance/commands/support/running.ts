/** What `run` and `check` share: the options of a run, and the way from them to a report. */
import { resolve } from "node:path";
import { InputError } from "../../../backends/common/input_error.ts";
import { isFolder, makeFolder } from "../../files.ts";
import { shellWord } from "../../../backends/common/escape.ts";
import { Progress } from "../../report/progress.ts";
import type { RunResults, Selection } from "../../results/results.ts";
import { type RunOptions, runSuite } from "../../runner/run_suite.ts";
import { type Flags, integerOption } from "./command.ts";
import { DEFAULT_OUT, REPORT_OPTIONS } from "./shared_options.ts";
import { secondsOf, SOURCE_OPTIONS, sourceOf } from "./source_options.ts";

/** The options of `run`. */
export const RUN_OPTIONS = {
  ...SOURCE_OPTIONS,
  captures: { value: "DIR", help: "pictures of the exported scenes from a console or an emulator" },
  baseline: { value: "FILE", help: "known failures: a baseline file, or an earlier results.json" },
  strict: { help: "also fail on unexpected passes and stale baseline lines" },
  "no-documented": { help: "skip the cases that hold a port to the documents' own way of doing things" },
  shard: { value: "I/N", help: "run the I-th of N parts, counted from 1" },
  jobs: { value: "N", help: "the number of workers (default: one a core, at most 8)" },
  bail: { help: "stop at the first failure" },
  ...REPORT_OPTIONS,
} as const;

/** The values of those options. */
export type RunFlags = Flags<typeof RUN_OPTIONS>;

/** Runs the suite, leaves the report and returns the exit code. `rerun` is the command's start, if not `run`. */
export async function runAndReport(filters: string[], flags: RunFlags, rerun?: string): Promise<number> {
  const options = await runOptionsOf(filters, flags);
  makeFolder(options.out);
  const progress = new Progress(Deno.stderr);
  // The reports load while the first worker does.
  const [run, { publish }] = await Promise.all([
    runSuite({ ...options, rerun: rerun ?? options.rerun }, (result, total) => progress.add(result, total)),
    import("../../report/publish.ts"),
  ]).finally(() => progress.end());
  if (flags.captures) refuseIfUncaptured(run, flags.captures);
  return publish(run, options.out, flags.verbose ?? false);
}

async function runOptionsOf(filters: string[], flags: RunFlags): Promise<RunOptions> {
  for (const path of [flags.against, flags.captures]) if (path && !path.startsWith("file:")) isFolder(path);
  if (flags.strict && !flags.baseline) throw new InputError("--strict needs a --baseline");
  return {
    source: sourceOf(flags),
    filters,
    seconds: secondsOf(flags),
    out: flags.out ?? DEFAULT_OUT,
    documented: !flags["no-documented"],
    jobs: flags.jobs ? integerOption("jobs", flags.jobs, 1, 256) : undefined,
    shard: flags.shard ? parseShard(flags.shard) : undefined,
    bail: flags.bail ?? false,
    // Only a run with a baseline pays for loading the validator.
    baseline: flags.baseline
      ? (await import("../../baseline/file.ts")).readBaseline(flags.baseline)
      : undefined,
    strict: flags.strict ?? false,
    rerun: rerunPrefix(flags),
  };
}

function parseShard(text: string): Selection["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard takes I/N with I from 1 to N, such as 2/4, not "${text}"`);
}

/** A gate that was given the wrong folder must not be green. */
function refuseIfUncaptured({ results }: RunResults, folder: string): void {
  const uncaptured = results.find(({ lacks }) => lacks?.includes("picture"));
  if (uncaptured && results.every(({ status }) => status === "skip")) {
    throw new InputError(`${folder} has no capture of any selected case, such as ${uncaptured.id}.png`);
  }
}

/** The command that works from where the user stands, with the options that choose the backend. */
function rerunPrefix(flags: RunFlags): string {
  const root = resolve(import.meta.dirname!, "../../..");
  const launcher = root === Deno.cwd()
    ? ["deno", "task", "conformance"]
    : root.includes("node_modules")
    ? ["npx", "triptych", "run"]
    : ["deno", "run", "-A", "--config", resolve(root, "deno.json"), resolve(root, "cli.ts"), "run"];
  const options = (["backend", "against", "exec", "captures", "timeout"] as const)
    .flatMap((name) => flags[name] ? [`--${name}`, flags[name]] : []);
  return [...launcher, ...options].map(shellWord).join(" ");
}
