/** What `run` and `check` share: the options of a run, and the way from them to a report. */
import { join } from "node:path";
import { typedWord } from "../../../backends/common/escape.ts";
import { InputError } from "../../../backends/common/input_error.ts";
import { INSTALLED, ROOT } from "../../../backends/process/deno_flags.js";
import { exists, isFolder } from "../../files.ts";
import { importLater } from "../../import_later.ts";
import type { Source } from "../../judge/subject.ts";
import { withdrawVerdict, withReportFolder } from "../../report/out_folder.ts";
import { Progress } from "../../report/progress.ts";
import type { RunResults, Selection } from "../../results/results.ts";
import { counted } from "../../results/words.ts";
import { type RunOptions, runSuite } from "../../runner/run_suite.ts";
import { type Flags, integerOption } from "./command.ts";
import { DEFAULT_OUT, REPORT_OPTIONS } from "./shared_options.ts";
import { secondsOf, SOURCE_OPTIONS, sourceOf } from "./source_options.ts";

/** The options of `run`. */
export const RUN_OPTIONS = {
  ...SOURCE_OPTIONS,
  captures: { value: "DIR", help: "pictures of the exported scenes from a console or an emulator" },
  baseline: { value: "FILE", help: "known failures: a baseline file, or an earlier results.json" },
  before: { value: "FORK", help: "the same fork before a change; only what got worse fails" },
  strict: { help: "also fail on changed failures, unexpected passes and stale baseline lines" },
  cases: { value: "DIR", help: "add the fork's own cases: each NAME.json or NAME.json.gz with its NAME.png" },
  skip: { value: "FILTER", many: true, help: "leave these cases out; may be repeated" },
  "no-documented": { help: "skip the cases that hold a port to the documents' own way of doing things" },
  shard: { value: "I/N", help: "run the I-th of N parts, counted from 1" },
  jobs: { value: "N", help: "the number of workers (default: one a core, at most 8)" },
  bail: { help: "stop at the first failure" },
  "keep-going": { help: "never give up on a fork that keeps crashing or hanging" },
  budget: { value: "PLAYS", help: "how many scenes the search for causes may play; 0 turns it off" },
  ...REPORT_OPTIONS,
} as const;

/** The values of those options. */
export type RunFlags = Flags<typeof RUN_OPTIONS>;

/** Runs the suite, leaves the report and returns the exit code. `rerun` is the command's start, if not `run`. */
export function runAndReport(filters: string[], flags: RunFlags, rerun?: string): Promise<number> {
  const out = flags.out ?? DEFAULT_OUT;
  return withReportFolder(out, [flags.baseline], async () => {
    const options = await runOptionsOf(filters, flags, out);
    // With a folder of its own, running one case again leaves this report as it is.
    const rerunLine = `${rerun ?? rerunPrefix(flags)} --out ${typedWord(rerunFolder(out))}`;
    // The reports load while the first worker does.
    const publishing = importLater<typeof import("../../report/publish.ts")>("report/publish.ts");
    const publish = async (run: RunResults): Promise<number> =>
      (await publishing).publish(run, out, flags.verbose ?? false);
    const progress = new Progress(Deno.stderr);
    const run = await runSuite({ ...options, rerun: rerunLine }, {
      result: (result, total) => progress.add(result, total),
      phase: (text) => progress.phase(text),
      async interrupted(partial) {
        progress.end();
        await publish(partial);
      },
    }).finally(() => progress.end());
    if (flags.captures) refuseIfUncaptured(run, flags.captures);
    return await publish(run);
  });
}

/** For a command's `refused`: an earlier verdict must not stand for a run that did not happen. */
export async function withdrawReport(flags: Record<string, unknown>, error: Error): Promise<void> {
  const { out = DEFAULT_OUT, baseline } = flags;
  if (typeof out === "string" && out) await withdrawVerdict(out, [String(baseline)], error);
}

/** The words that start a command from where the user stands. */
export function commandWords(name: string): string[] {
  if (ROOT === Deno.cwd() && name === "run") return ["deno", "task", "conformance"];
  if (INSTALLED) return ["npx", "triptych", name];
  return ["deno", "run", "-A", "--config", join(ROOT, "deno.json"), join(ROOT, "cli.ts"), name];
}

async function runOptionsOf(
  filters: string[],
  flags: RunFlags,
  out: string,
): Promise<Omit<RunOptions, "rerun">> {
  const source = sourceOf(flags);
  const before = beforeOf(flags, source);
  const modules = flags.against ? [flags.against, flags.before] : [];
  for (const path of [...modules, flags.captures]) if (path && !path.startsWith("file:")) isFolder(path);
  if (flags.strict && !flags.baseline && !before) {
    throw new InputError("--strict needs --baseline or --before");
  }
  if (flags.cases && !before) await mentionPictureless(flags.cases);
  // Only a run with a baseline pays for loading the validator.
  const baseline = flags.baseline &&
    (await importLater<typeof import("../../baseline/file.ts")>("baseline/file.ts")).readBaseline(
      flags.baseline,
    );
  return {
    setup: {
      source,
      before,
      filters,
      skips: flags.skip ?? [],
      ownCases: flags.cases,
      seconds: secondsOf(flags),
      out,
      documented: !flags["no-documented"],
    },
    jobs: flags.jobs ? integerOption("jobs", flags.jobs, 1, 256) : undefined,
    shard: flags.shard ? parseShard(flags.shard) : undefined,
    bail: flags.bail ?? false,
    keepGoing: flags["keep-going"] ?? false,
    baseline: baseline || undefined,
    strict: flags.strict ?? false,
    budget: flags.budget ? integerOption("budget", flags.budget, 0, 1e9) : undefined,
  };
}

function beforeOf({ before, baseline }: RunFlags, source: Source): Source | undefined {
  if (!before) return undefined;
  if (baseline) throw new InputError("--before and --baseline cannot be used together");
  if (source.kind === "module" || source.kind === "program") return { ...source, location: before };
  throw new InputError("--before needs the fork after the change, as --against or --exec");
}

async function mentionPictureless(folder: string): Promise<void> {
  const { ownScenes } = await importLater<typeof import("../../references/own_cases.ts")>(
    "references/own_cases.ts",
  );
  const left = ownScenes(folder).filter(({ picture }) => !exists(picture));
  if (!left.length) return;
  console.error(
    `triptych: left out ${counted(left.length, "scene")} without a picture, such as ${left[0].scene}; ` +
      "update --cases writes the pictures",
  );
}

function parseShard(text: string): Selection["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard takes I/N with I from 1 to N, such as 2/4, not "${text}"`);
}

/** The wrong folder is a mistake of usage, and not a verdict on the fork. */
function refuseIfUncaptured({ results }: RunResults, folder: string): void {
  const uncaptured = results.find(({ lacks }) => lacks?.includes("picture"));
  if (uncaptured && results.every(({ status }) => status === "skip")) {
    throw new InputError(`${folder} has no capture of any selected case, such as ${uncaptured.id}.png`);
  }
}

function rerunFolder(out: string): string {
  return /[\\/]rerun$/.test(out) ? out : join(out, "rerun");
}

/** The command with the options that choose the backend. */
function rerunPrefix(flags: RunFlags): string {
  const options = (["backend", "against", "exec", "captures", "before", "cases", "timeout"] as const)
    .flatMap((name) => flags[name] ? [`--${name}`, flags[name]] : []);
  return [...commandWords("run"), ...options].map((word) => typedWord(word)).join(" ");
}
