/** Finds a driver's units by running its Makefile. */
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import type { Unit } from "../../backends/sdk/build_objects.ts";
import { driverAmong, type Recorded } from "./libraries.ts";
import { type Places, runBuildTool, unitsIn } from "./recorder.ts";
import type { Settings } from "./settings.ts";
import { hasMain } from "./sources.ts";

/** The names that Make looks for. */
export const MAKEFILES: readonly string[] = ["GNUmakefile", "makefile", "Makefile"];

/** The default goal, and then the usual names for a goal that makes a library. */
const GOALS = [[], ["linklib"], ["lib"], ["library"], ["build"], ["all"]];

/** Records the Makefile in `folder`. The copy has no objects yet, so every unit is seen. */
export async function recordMake(folder: string, places: Places, settings: Settings): Promise<Recorded> {
  const { recorder, workspace } = places;
  if (/\s/.test(recorder)) {
    throw new InputError("Make cannot work in a TRIPTYCH_CACHE that has a space in its path");
  }
  const tools = [
    `CC=${recorder}/cc`,
    `CXX=${recorder}/c++`,
    `AR=${recorder}/ar`,
    `RANLIB=${recorder}/ranlib`,
  ];
  const made = (ending: string): Unit[][] =>
    readdirSync(`${workspace}/source`, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith(ending))
      .map(({ parentPath, name }) => join(parentPath, name)).sort().map((path) => unitsIn(path, places));
  const logs: string[] = [];
  for (const goal of settings.target ? [[settings.target]] : GOALS) {
    const args = ["--keep-going", "--silent", ...tools, ...settings.arguments ?? [], ...goal];
    const { success, log } = await runBuildTool("make", args, { cwd: folder, recorder });
    logs.push(log);
    const archived = driverAmong(made(".a"));
    // A Makefile that makes no archive links its objects straight into a program.
    const units = archived.length || !success
      ? archived
      : driverAmong([made(".o").flat().filter(({ folder, source }) => !hasMain(resolve(folder, source)))]);
    if (units.length) return { units, log };
  }
  return { units: [], log: logs[0] };
}
