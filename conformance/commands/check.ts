import { join } from "node:path";
import { typedWord } from "../../backends/common/escape.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { MissingTool } from "../../backends/sdk/tools.ts";
import { buildFork, type BuiltFork, type Fork } from "../check/fork.ts";
import { offerSettings, writeSettings } from "../check/offer.ts";
import { CASES_FOLDER, gatherCases, keepFrames, programsRun } from "../check/own_cases.ts";
import { treeAt } from "../check/mirror.ts";
import { type Program, programsOf, sampleFoldersOf } from "../check/programs.ts";
import { packagesFor } from "../check/packages.ts";
import { baselineOf, buildBefore, splitOperands, within } from "../check/places.ts";
import { capabilitiesNamed, NeedsSettings, readSettings, SETTINGS_FILE } from "../check/settings.ts";
import { exists } from "../files.ts";
import { withReportFolder } from "../report/out_folder.ts";
import { outcomeOf } from "../results/results.ts";
import { readResults } from "../results/results_file.ts";
import baselineCommand from "./baseline.ts";
import { type Command, defineCommand, type Flags } from "./support/command.ts";
import { commandWords, RUN_OPTIONS, runAndReport, withdrawReport } from "./support/running.ts";
import { DEFAULT_OUT, FILTER_HELP } from "./support/shared_options.ts";
import { secondsOf, sourceOf } from "./support/source_options.ts";
import { updateOwnPictures } from "./support/update_own.ts";

// The fork is what is run, so the options that choose a backend do not apply.
const { backend: _backend, against: _against, exec: _exec, captures: _captures, ...FROM_RUN } = RUN_OPTIONS;

const OPTIONS = {
  ...FROM_RUN,
  "before": { value: "REVISION", help: "a git revision or a folder, built aside; only what got worse fails" },
  "baseline": { value: "FILE", help: "known failures (default: DIR/triptych-baseline.txt, if it is there)" },
  "update-baseline": { help: "accept this run's failures: write or update the baseline" },
  "update-pictures": { help: "run nothing: write the pictures of the fork's own cases and programs" },
  "no-baseline": { help: "do not apply the fork's baseline" },
  "bisect": { help: "for git bisect run: exit with 125 if the build fails or nothing is checked" },
  "with": { value: "CAPABILITIES", help: "test these, even if the probes do not find them" },
  "without": { value: "CAPABILITIES", help: "skip the cases that need these" },
  "packages": { help: "run nothing: print the Debian packages that this fork needs" },
  "write-settings": { help: `run nothing: write what was found out to DIR/${SETTINGS_FILE}` },
} as const;

type CheckFlags = Flags<typeof OPTIONS>;

/** What `git bisect run` takes for "this commit cannot be tested", and for "stop". */
const UNTESTABLE = 125, ABORT = 128;

const RIVALS = [
  ["before", "baseline"],
  ["before", "update-baseline"],
  ["no-baseline", "baseline"],
  ["no-baseline", "update-baseline"],
  ["bisect", "update-baseline"],
] as const;

/** The fork's own sources or settings kept it from being built. */
class BuildFailure extends InputError {}

const command = defineCommand({
  summary: "Build a C fork, run the suite on it and leave the report",
  operands: "[DIR] [FILTER...]",
  details:
    "DIR is the fork's folder, by default this one. Its port and its build (CMake, Make or loose sources)\n" +
    `are found out, or read from DIR/${SETTINGS_FILE}. Nothing is built in DIR.\n\n${FILTER_HELP}\n\n` +
    "  triptych check --update-baseline   accept today's failures, so that only new ones fail\n" +
    "  triptych check --before HEAD       did my changes make anything worse?",
  options: OPTIONS,
  refused: withdrawReport,
  run(operands, flags) {
    if (flags.packages) {
      console.log(packagesFor(forkOf(splitOperands(operands).folder, flags)).join(" "));
      return 0;
    }
    if (flags["update-pictures"]) return updatePictures(operands, flags);
    if (flags["write-settings"]) return findSettings(forkOf(splitOperands(operands).folder, flags));
    const out = flags.out ?? DEFAULT_OUT;
    // The folder is claimed before the build, so that a build that fails leaves no earlier verdict behind.
    return withReportFolder(out, [flags.baseline], () => {
      if (!flags.out) Deno.writeTextFileSync(join(out, ".gitignore"), "*\n");
      return check(operands, flags, out);
    });
  },
});

async function check(operands: string[], flags: CheckFlags, out: string): Promise<number> {
  const rivals = RIVALS.find((pair) => pair.every((name) => flags[name]));
  if (rivals) throw new InputError(`--${rivals[0]} and --${rivals[1]} cannot be used together`);
  const { folder, filters } = splitOperands(operands);
  const before = flags.before ? buildBefore(folder, flags.before) : undefined;
  const fork = forkOf(folder, flags);
  const baseline = baselineOf(folder, fork.settings, flags.baseline);
  const isWanted = !flags["no-baseline"] && !before;
  const isApplied = isWanted && (exists(baseline.path) || baseline.isNamed && !flags["update-baseline"]);

  const { cases, programs } = await ownCasesOf(fork, folder, filters, flags);
  const { driver, settings } = await build({ ...fork, programs }, folder, flags);
  const code = await runAndReport(
    filters,
    {
      ...flags,
      "exec": typedWord(driver),
      "before": before && typedWord(await before({ ...fork, settings, programs })),
      "baseline": isApplied ? baseline.path : undefined,
      "cases": cases,
      "skip": [...settings.skip ?? [], ...flags.skip ?? []],
      "no-documented": flags["no-documented"] || settings.documented === false,
    },
    commandLine(folder, flags, ["before", "baseline", "no-baseline", "cases", "with", "without", "timeout"]),
  );

  if (flags["update-baseline"]) {
    return baselineCommand.main("baseline", ["--results", out, "--", baseline.path]);
  }
  if (flags.bisect) {
    return readResults(out).results.every((result) => outcomeOf(result) === "skip") ? UNTESTABLE : code;
  }
  if (code && isWanted && !isApplied) {
    const accept = commandLine(folder, flags, ["baseline", "cases", "with", "without"]);
    console.error(`To accept these failures, so that only new ones fail: ${accept} --update-baseline`);
  }
  return code;
}

function forkOf(folder: string, flags: CheckFlags): Fork {
  return {
    folder: Deno.realPathSync(folder),
    settings: readSettings(join(folder, SETTINGS_FILE)) ?? {},
    overrides: {
      with: capabilitiesNamed("--with", flags.with?.split(",")),
      without: capabilitiesNamed("--without", flags.without?.split(",")),
    },
  };
}

async function build(fork: Fork, folder: string, flags: CheckFlags): Promise<BuiltFork> {
  try {
    return await buildFork(fork);
  } catch (error) {
    if (error instanceof MissingTool) {
      throw new InputError(`${error.message}; this fork needs ${packagesFor(fork).join(" ")}`);
    }
    if (!(error instanceof InputError)) throw error;
    if (error instanceof NeedsSettings && !flags.bisect) {
      const accepted = offerSettings(fork, error, `${commandLine(folder, flags, [])} --write-settings`);
      if (accepted) return build({ ...fork, settings: accepted }, folder, flags);
    }
    throw new BuildFailure(error.message);
  }
}

/** The folder of the fork's own cases, if it has any, and the programs that the selected ones run. */
async function ownCasesOf(
  fork: Fork,
  folder: string,
  filters: string[],
  flags: CheckFlags,
): Promise<{ cases?: string; programs?: Program[] }> {
  const { cases: named, programs: entries } = fork.settings;
  const own = flags.cases ?? within(folder, named ?? CASES_FOLDER);
  const programs = entries && programsOf(treeAt(fork.folder), entries) || [];
  if (flags["update-pictures"]) {
    keepFrames(own, programs);
    return { cases: own, programs: programsRun(own, programs, filters) };
  }
  // A folder that was named and is missing is left for the run to refuse.
  const isNamed = flags.cases || named && !programs.length;
  const cases = await gatherCases(own, programs, Boolean(flags.before)) ?? (isNamed ? own : undefined);
  if (programs.length && !cases) {
    console.error("The programs are left out: they need --before, or --update-pictures once.");
  }
  return cases ? { cases, programs: programsRun(cases, programs, filters) } : {};
}

async function updatePictures(operands: string[], flags: CheckFlags): Promise<number> {
  const { folder, filters } = splitOperands(operands);
  const fork = forkOf(folder, flags);
  const { cases, programs } = await ownCasesOf(fork, folder, filters, flags);
  const { driver } = await build({ ...fork, programs }, folder, flags);
  const source = { exec: typedWord(driver), timeout: flags.timeout };
  return updateOwnPictures({ folder: cases!, filters, dryRun: false }, sourceOf(source), secondsOf(source));
}

async function findSettings(fork: Fork): Promise<number> {
  const found = await buildFork(fork).then(({ found }) => found, (error) => {
    if (!(error instanceof NeedsSettings)) throw error;
    console.error(`${error.message}. What follows is a guess, so look it over.`);
    return error.guess;
  });
  const samples = sampleFoldersOf(treeAt(fork.folder));
  writeSettings(fork, { ...found, programs: samples.length ? samples : undefined });
  return 0;
}

/** This command on the same folder, with those of the named options that were given. */
function commandLine(folder: string, flags: CheckFlags, kept: readonly (keyof CheckFlags)[]): string {
  const options = kept.flatMap((name) => {
    const value = flags[name];
    return value ? [`--${name}`, ...value === true ? [] : [String(value)]] : [];
  });
  const words = [...commandWords("check"), ...folder === "." ? [] : [folder], ...options];
  return words.map((word) => typedWord(word)).join(" ");
}

export default {
  summary: command.summary,
  async main(name, args): Promise<number> {
    try {
      return await command.main(name, args);
    } catch (error) {
      if (!args.includes("--bisect")) throw error;
      // Any code under 128 would be taken as a verdict on the commit, and a mistyped option is none.
      console.error(error instanceof InputError ? `triptych: ${error.message}` : error);
      return error instanceof BuildFailure ? UNTESTABLE : ABORT;
    }
  },
} satisfies Command;
