/** A fork's own programs, such as its samples: which there are, and how they are built with its driver. */
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import { cached, keyOf } from "../../backends/sdk/build_cache.ts";
import { compileUnits } from "../../backends/sdk/build_objects.ts";
import type { Toolchain } from "../../backends/sdk/build_toolchain.ts";
import { programAt, type ProgramSource } from "../../backends/sdk/programs/build.ts";
import { crossTool, MissingTool, runTool } from "../../backends/sdk/tools.ts";
import { sourcesNamed } from "./loose.ts";
import type { ProgramSettings, Settings } from "./settings.ts";
import { hasMain, isSource, type Tree } from "./sources.ts";

/** A program, with absolute paths, and what is asked of it. */
export interface Program extends ProgramSource, Pick<ProgramSettings, "frames" | "args" | "input"> {
  /** Sources that several programs share. Each is linked only if this one calls it. */
  helpers: readonly string[];
}

const SAMPLE_FOLDER = /^(samples?|examples?|demos?)\//i;

/** The programs that the settings name. One that is described in full replaces one that a path found. */
export function programsOf(tree: Tree, entries: Settings["programs"] = []): Program[] {
  const paths = entries.filter((entry) => typeof entry === "string");
  const described = entries.filter((entry) => typeof entry !== "string").map((entry) =>
    describedProgram(tree, entry)
  );
  const found = paths.length ? programsAmong(tree, sourcesNamed(tree, paths)) : [];
  if (paths.length && !found.length) {
    throw new InputError(`programs: no source in ${paths.join(" or ")} has a main`);
  }
  return [...found.filter(({ name }) => !described.some((other) => other.name === name)), ...described];
}

/** The folders whose programs could be named in the settings. */
export function sampleFoldersOf({ root, files }: Tree): string[] {
  const mains = files.filter((path) =>
    SAMPLE_FOLDER.test(path) && isSource(path) && hasMain(join(root, path))
  );
  return [...new Set(mains.map((path) => path.split("/")[0]))];
}

/** Each source with a `main` is a program. One that has a folder to itself gets the folder's other sources. */
function programsAmong({ root }: Tree, named: readonly string[]): Program[] {
  const sources = named.map((path) => join(root, path));
  const mains = sources.filter(hasMain);
  const isAlone = (main: string): boolean =>
    !mains.some((other) => other !== main && other.startsWith(`${dirname(main)}/`));
  const own = (main: string): string[] =>
    isAlone(main) ? sources.filter((path) => dirname(path) === dirname(main)) : [main];
  const taken = new Set(mains.flatMap(own));
  const helpers = sources.filter((path) => !taken.has(path));
  const plainName = (main: string): string => programAt(main).name;
  // Several folders may call their program demo.c.
  const nameOf = (main: string): string =>
    mains.some((other) => other !== main && plainName(other) === plainName(main))
      ? `${basename(dirname(main))}-${basename(main, extname(main))}`
      : plainName(main);
  return mains.map((main) => ({ ...programAt(main), name: nameOf(main), sources: own(main), helpers }));
}

function describedProgram(
  tree: Tree,
  { sources: patterns, name, files, flags, ...asked }: ProgramSettings,
): Program {
  const sources = sourcesNamed(tree, patterns).map((path) => join(tree.root, path));
  const usual = programAt(sources.find(hasMain) ?? sources[0]);
  return {
    ...asked,
    name: name ?? usual.name,
    sources,
    files: files ? resolve(tree.root, files) : usual.files,
    flags: flags?.map((flag) =>
      flag.replace(/^(-[IL])(.+)/, (_, option, path) => option + resolve(tree.root, path))
    ),
    helpers: [],
  };
}

/** Gives each program an archive of its helpers. `flags` lead to the driver's headers. */
export async function withHelpers(
  toolchain: Toolchain,
  programs: readonly Program[],
  flags: readonly string[],
): Promise<ProgramSource[]> {
  const helpers = [...new Set(programs.flatMap((program) => program.helpers))];
  const shared = [...new Set(helpers.map((path) => `-iquote${dirname(path)}`)), "-w"];
  const objects: string[] = [];
  for (const source of helpers) {
    try {
      objects.push(
        ...(await compileUnits(toolchain, [{ folder: ".", source, flags: [...flags, ...shared] }])).objects,
      );
    } catch (error) {
      // The programs that call it will say what they lack, and the others are none the worse.
      if (!(error instanceof InputError) || error instanceof MissingTool) throw error;
    }
  }
  const archive = (into: string): Promise<string> =>
    runTool(
      crossTool(toolchain.kit, "ar"),
      ["qcs", `${into}/helpers.a`, ...objects],
      "the helpers cannot be archived",
    );
  const linked = objects.length ? [`${await cached("objects", keyOf(objects), archive)}/helpers.a`] : [];
  return programs.map(({ name, sources, files, flags = [], helpers }) => ({
    name,
    files,
    sources: [...sources, ...helpers.length ? linked : []],
    flags: [...shared, ...flags],
  }));
}
