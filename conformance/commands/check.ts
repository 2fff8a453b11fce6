import { join } from "node:path";
import { typedWord } from "../../backends/common/escape.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { MissingTool } from "../../backends/sdk/tools.ts";
import { buildFork, type BuiltFork, type Fork } from "../check/fork.ts";
import { offerSettings, writeSettings } from "../check/offer.ts";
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

// The fork is what is run, so the options that choose a backend do not apply.
const { backend: _backend, against: _against, exec: _exec, captures: _captures, ...FROM_RUN } = RUN_OPTIONS;

const OPTIONS = {
  ...FROM_RUN,
  "before": { value: "REVISION", help: "a git revision or a folder, built aside; only what got worse fails" },
  "baseline": { value: "FILE", help: "known failures (default: DIR/triptych-baseline.txt, if it is there)" },
  "update-baseline": { help: "accept this run's failures: write or update the baseline" },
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

  const { driver, settings } = await build(fork, folder, flags);
  const code = await runAndReport(filters, {
    ...flags,
    "exec": typedWord(driver),
    "before": before && typedWord(await before({ ...fork, settings })),
    "baseline": isApplied ? baseline.path : undefined,
    "cases": flags.cases ?? (settings.cases && within(folder, settings.cases)),
    "skip": [...settings.skip ?? [], ...flags.skip ?? []],
    "no-documented": flags["no-documented"] || settings.documented === false,
  }, commandLine(folder, flags, ["before", "baseline", "cases", "with", "without", "timeout"]));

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
    if (!(error instanceof InputError) || error instanceof MissingTool) throw error;
    if (error instanceof NeedsSettings && !flags.bisect) {
      const accepted = offerSettings(fork, error, `${commandLine(folder, flags, [])} --write-settings`);
      if (accepted) return build({ ...fork, settings: accepted }, folder, flags);
    }
    throw new BuildFailure(error.message);
  }
}

async function findSettings(fork: Fork): Promise<number> {
  const found = await buildFork(fork).then(({ found }) => found, (error) => {
    if (!(error instanceof NeedsSettings)) throw error;
    console.error(`${error.message}. What follows is a guess, so look it over.`);
    return error.guess;
  });
  writeSettings(fork, found);
  return 0;
}

/** This command on the same folder, with those of the named options that were given. */
function commandLine(folder: string, flags: CheckFlags, kept: readonly (keyof CheckFlags)[]): string {
  const options = kept.flatMap((name) => flags[name] ? [`--${name}`, String(flags[name])] : []);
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
