/** From a fork's folder, or a commit of it, to a driver that the suite can run. */
import { readdirSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import { type Build, buildDriver } from "../../backends/sdk/build.ts";
import { cacheFolder, keyOf, withCacheFolder } from "../../backends/sdk/build_cache.ts";
import { readSymbols } from "../../backends/sdk/build_link.ts";
import { NoInitFunction } from "../../backends/sdk/build_manifest.ts";
import { type Compiled, compileUnits, type Unit } from "../../backends/sdk/build_objects.ts";
import { openToolchain, type Toolchain } from "../../backends/sdk/build_toolchain.ts";
import { kitNamed } from "../../backends/sdk/kits.ts";
import { exists } from "../files.ts";
import { counted } from "../results/words.ts";
import { checkoutOf, exportCommit, trackedFiles } from "./git.ts";
import { publicHeaderOf } from "./installed_headers.ts";
import { inputsUnder, isProduct, mirror, treeAt } from "./mirror.ts";
import { planOf, portOf, titleOf } from "./plan.ts";
import { type Program, withHelpers } from "./programs.ts";
import { openRecorder } from "./recorder.ts";
import { capabilitiesNamed, NeedsSettings, readSettings, type Settings, SETTINGS_FILE } from "./settings.ts";
import { best, codeOf, glDefinitionsIn, isAside, isCode, type Tree } from "./sources.ts";

/** One state of a fork. */
export interface Fork {
  /** An absolute path. */
  folder: string;
  /** Build this commit, and not the files as they are. */
  commit?: string;
  /** For a state that has no settings file of its own. */
  settings: Settings;
  /** Capabilities from the command line, which have the last word. */
  overrides: Pick<Settings, "with" | "without">;
  /** They are the same for every state, so that only the driver differs. */
  programs?: readonly Program[];
}

/** A fork that has been built. */
export interface BuiltFork {
  /** The launcher, for `--exec`. */
  driver: string;
  /** The settings that say what was found out. */
  found: Settings;
  /** The settings that it was built with. */
  settings: Settings;
}

const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;
const HEADER_FLAG = /^-(I|isystem|iquote|idirafter)(.+)$/;

/** Builds in the cache, and says on stderr what was done. */
export function buildFork(fork: Fork): Promise<BuiltFork> {
  const name = basename(fork.folder) + (fork.commit ? `@${fork.commit.slice(0, 7)}` : "");
  // All commits share one copy, so that stepping through history compiles and configures little.
  return withCacheFolder("forks", keyOf(fork.folder, Boolean(fork.commit)), async (folder) => {
    const workspace = Deno.realPathSync(folder);
    // A folder that is no driver may be large, so it is refused before it is copied.
    const knownPort = fork.commit ? undefined : fork.settings.port ?? portOf(treeAt(fork.folder));
    const tree = copyFork(fork, workspace);
    const settings = (fork.commit && readSettings(join(tree.root, SETTINGS_FILE))) || fork.settings;
    const port = knownPort ?? settings.port ?? portOf(tree);
    const toolchain = await openToolchain(kitNamed(port));
    const places = { workspace, root: tree.root, recorder: await openRecorder(toolchain) };
    const plan = await planOf(tree, places, settings);
    const found = { port, ...plan.found };
    console.error(`Building ${name} for ${port}, from ${titleOf(found)}`);

    const { objects, fresh } = await compileDriver(toolchain, tree, plan.units).catch((error) => {
      if (found.build !== "sources" || settings.sources || error.constructor !== InputError) throw error;
      const message = `${error.message}; if it is no part of the driver, leave it out of the sources`;
      throw new NeedsSettings(message, { ...found, sources: plan.units.map(({ source }) => source) });
    });
    const driver = join(workspace, "drivers", name);
    removeOldDrivers(dirname(driver));
    const flags = headerFlagsOf(tree, plan.units);
    const programs = await withHelpers(toolchain, fork.programs ?? [], flags);
    const manifest = await buildDriver({
      kit: toolchain.kit,
      inputs: [],
      objects,
      out: driver,
      flags,
      programs,
      headers: settings.headers?.map((header) =>
        tree.files.includes(header) ? join(tree.root, header) : header
      ),
      init: settings.init,
      swap: settings.swap,
      timeLimit: settings.timeLimit,
      ...capabilitiesOf(settings, fork.overrides),
    }).catch((error) => {
      throw error instanceof NoInitFunction ? initGuess(error.defined, found) : error;
    });
    const sources = counted(objects.length, "source");
    console.error(
      `  compiled ${fresh} of ${sources}; it has ${counted(manifest.functions.length, "function")}`,
    );
    return { driver, found, settings };
  });
}

/** Each commit leaves a driver. Those of the last day stay, since a run may still be using one. */
function removeOldDrivers(folder: string): void {
  for (const name of exists(folder) ? readdirSync(folder) : []) {
    const path = join(folder, name);
    if (Date.now() - statSync(path).mtimeMs > DAY_MILLISECONDS) rmSync(path, { recursive: true });
  }
}

/** A fork in a larger repository may reach into the rest of it, so that is copied too. */
function copyFork({ folder, commit }: Fork, workspace: string): Tree {
  const { root, prefix } = checkoutOf(folder) ?? { root: folder, prefix: "" };
  const copy = `${workspace}/source`;
  if (commit) {
    const exported = `${workspace}/commit`;
    rmSync(exported, { recursive: true, force: true });
    exportCommit(root, commit, exported);
    if (!exists(join(exported, prefix))) {
      throw new InputError(`${commit.slice(0, 7)} has no ${prefix || "files"}`);
    }
    mirror(exported, inputsUnder(exported), copy);
    rmSync(exported, { recursive: true });
  } else {
    const rest = prefix
      ? trackedFiles(root).filter((path) => !path.startsWith(prefix) && !isProduct(path))
      : [];
    mirror(root, [...rest, ...inputsUnder(folder, [cacheFolder()]).map((path) => prefix + path)], copy);
  }
  return treeAt(resolve(copy, prefix));
}

/** Before C99 an `inline` function also had a body for other files to call, and old drivers rely on that. */
async function compileDriver(toolchain: Toolchain, tree: Tree, units: readonly Unit[]): Promise<Compiled> {
  const compiled = await compileUnits(toolchain, units);
  const { wanted } = await readSymbols(toolchain.kit, compiled.objects);
  const inlined = tree.files.filter((path) => isCode(path) && !isAside(path))
    .flatMap((path) => codeOf(join(tree.root, path)).match(/^inline\b[^;{]*\{/gm) ?? [])
    .flatMap((head) => head.match(/\w+(?=\s*\()/g) ?? []);
  if (!inlined.some((name) => wanted.has(name))) return compiled;
  return compileUnits(
    toolchain,
    units.map((unit) => ({ ...unit, flags: ["-fgnu89-inline", ...unit.flags] })),
  );
}

/** A program sees the driver's headers as its own sources do. Those may reach gl.h by a relative path. */
function headerFlagsOf(tree: Tree, units: readonly Unit[]): string[] {
  const { root } = tree;
  const { flags } = best(units, ({ source }) => glDefinitionsIn(resolve(root, source)).length) ?? units[0];
  const own = flags.flatMap((flag, i) => {
    const [, option, path] = HEADER_FLAG.exec(flag) ?? [];
    if (option) return [`-${option}${resolve(root, path)}`];
    return /^-[DU]$/.test(flag) ? [flag + flags[i + 1]] : /^-[DU]/.test(flag) ? [flag] : [];
  });
  const header = publicHeaderOf(tree);
  return header ? [...own, `-I${join(root, dirname(header).replace(/(^|\/)GL$/, ""))}`] : own;
}

function capabilitiesOf(settings: Settings, overrides: Fork["overrides"]): Pick<Build, "with" | "without"> {
  const kept = settings.without?.filter((name) => !overrides.with?.includes(name)) ?? [];
  return {
    with: capabilitiesNamed("with", [...settings.with ?? [], ...overrides.with ?? []]),
    without: capabilitiesNamed("without", [...kept, ...overrides.without ?? []]),
  };
}

/** Of several names that fit, the shortest is the likeliest to be the public one. */
function initGuess(defined: ReadonlySet<string>, found: Settings): InputError {
  const likeliest = (pattern: RegExp): string[] =>
    [...defined].filter((name) => pattern.test(name) && !/^_|^glInitNames$/.test(name))
      .sort((a, b) => a.length - b.length).slice(0, 1);
  const [init, swap] = [likeliest(/init|start|setup|open/i), likeliest(/swap|present|flip|end_?frame/i)];
  return new NeedsSettings("the function that starts the driver is not known: name it under init", {
    ...found,
    init: init.length ? init : ["the_function_that_starts_it"],
    swap: swap.length ? swap : undefined,
  });
}
