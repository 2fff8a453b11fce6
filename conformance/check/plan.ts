/** Works out what a fork is: its port, its build system, and the units of its driver. */
import { dirname, join, normalize } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import type { Unit } from "../../backends/sdk/build_objects.ts";
import { recordCmake } from "./cmake.ts";
import { linkInstalledNames } from "./installed_headers.ts";
import { looseSourcesOf, looseUnits, sourcesNamed } from "./loose.ts";
import { MAKEFILES, recordMake } from "./make.ts";
import type { Places } from "./recorder.ts";
import { NeedsSettings, type Settings } from "./settings.ts";
import { mainSourceOf, names, portSignsIn, type Tree } from "./sources.ts";

/** How a driver is compiled. */
export interface Plan {
  /** The settings that say which build this is. */
  found: Pick<Settings, "build" | "folder">;
  units: Unit[];
}

const SYSTEMS = {
  cmake: { title: "CMake", files: ["CMakeLists.txt"], record: recordCmake },
  make: { title: "Make", files: MAKEFILES, record: recordMake },
} as const;

type System = keyof typeof SYSTEMS;

/** One port has to be used this many times as often as the other. */
const CLEAR_LEAD = 4;
const LOG_LINES = 15;

/** The console whose hardware the sources use. */
export function portOf(tree: Tree): "gx" | "pvr" {
  if (!mainSourceOf(tree)) {
    throw new InputError(
      "no C or C++ source here defines an OpenGL function: run check in a driver's folder, or name the folder",
    );
  }
  const { gx, pvr } = portSignsIn(tree);
  const port = gx >= pvr ? "gx" : "pvr";
  if (Math.max(gx, pvr) > CLEAR_LEAD * Math.min(gx, pvr)) return port;
  const seen = gx ? "use both GX and the PVR" : "use neither GX nor the PVR by name";
  throw new NeedsSettings(`the sources ${seen}, so the port is not known: set it to gx or pvr`, { port });
}

/** The name of a build, for a person. */
export function titleOf({ build, folder }: Plan["found"]): string {
  const title = build && build !== "sources" ? SYSTEMS[build].title : "loose sources";
  return folder ? `${title} in ${folder}` : title;
}

/** Finds the units, and applies the settings that add to them or take from them. */
export async function planOf(tree: Tree, places: Places, settings: Settings): Promise<Plan> {
  const { sources, exclude = [], flags = [] } = settings;
  const build = settings.build ?? (sources ? "sources" : undefined);
  const plan = build === "sources" ? undefined : await recordedPlan(tree, places, settings);
  const named = sources ? sourcesNamed(tree, sources) : plan ? [] : looseSourcesOf(tree);
  const recorded = plan?.units ?? [];
  const added = named.filter((path) => !recorded.some(({ source }) => source === path));
  const installed = linkInstalledNames(tree, places.workspace);
  const units = [...recorded, ...looseUnits(tree, added)]
    .filter(({ source }) => !exclude.some((pattern) => names(pattern, source)))
    // Warnings are for the console's own compiler to give, and -Werror must not make this one's fatal.
    .map((unit) => ({ ...unit, flags: [...unit.flags, ...flags, ...installed, "-w"] }));
  if (!units.length) throw new InputError("no source of the driver is left to compile");
  return { found: plan?.found ?? { build: "sources" }, units };
}

/** Tries each build file from the fork's folder down to the driver's sources. */
async function recordedPlan(tree: Tree, places: Places, settings: Settings): Promise<Plan | undefined> {
  const systems = settings.build ? [settings.build as System] : Object.keys(SYSTEMS) as System[];
  const folders = settings.folder ? [normalize(settings.folder)] : foldersAbove(mainSourceOf(tree) ?? ".");
  const builds = folders.flatMap((folder) =>
    systems.filter((system) => SYSTEMS[system].files.some((name) => tree.files.includes(join(folder, name))))
      .map((build) => ({ build, folder: folder === "." ? undefined : folder }))
  );
  const isChosen = Boolean(settings.build ?? settings.folder ?? settings.target ?? settings.arguments);
  for (const found of builds) {
    const { units, log } = await SYSTEMS[found.build].record(
      join(tree.root, found.folder ?? ""),
      places,
      settings,
    );
    if (units.length) return { found, units };
    const lines = log.replaceAll(`${tree.root}/`, "").split("\n").filter((line) => line.trim()).slice(
      -LOG_LINES,
    );
    console.error(
      [`${titleOf(found)} made no OpenGL library${lines.length ? ":" : "."}`, ...lines].join("\n  "),
    );
  }
  if (!isChosen) return undefined;
  const files = systems.map((system) => SYSTEMS[system].files.at(-1)).join(" or ");
  throw new InputError(
    builds.length
      ? "the build that the settings name made no OpenGL library"
      : `there is no ${files} in ${folders.join(" or ")}`,
  );
}

/** For `a/b/c.c`, the folders `.`, `a` and `a/b`. */
function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === "." ? ["."] : [...foldersAbove(parent), parent];
}
