/** Finds a driver's units by configuring its CMake project and building the libraries in it. */
import { readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import { didYouMean } from "../../backends/common/suggest.ts";
import { keyOf } from "../../backends/sdk/build_cache.ts";
import type { Unit } from "../../backends/sdk/build_objects.ts";
import { driverAmong, type Recorded } from "./libraries.ts";
import { inputsUnder } from "./mirror.ts";
import { CONFIGURING, type Places, runBuildTool, unitsIn } from "./recorder.ts";
import type { Settings } from "./settings.ts";
import { isCode, textOf } from "./sources.ts";

/** A target, as CMake's file API describes it. */
interface Target {
  name: string;
  type: string;
  artifacts?: { path: string }[];
}

const API = ".cmake/api/v1";
const CMAKE_FILE = /(^|\/)CMakeLists\.txt$|\.(cmake|in)$/;
/** Options for parts other than the library. Those often want packages that only a console's toolchain has. */
const EXTRAS = /(^|_)(SAMPLES?|EXAMPLES?|DEMOS?|TESTS?|TESTING|DOCS?|DOCUMENTATION|BENCHMARKS?)($|_)/i;
const NEGATED = /(^|_)(NO|DISABLE|SKIP|WITHOUT)_/i;

/** Records the project whose CMakeLists.txt is in `folder`. */
export async function recordCmake(folder: string, places: Places, settings: Settings): Promise<Recorded> {
  const build = `${places.workspace}/build`;
  const failure = await configure(folder, build, places, settings);
  if (failure !== undefined) return { units: [], log: failure };

  const libraries = targetsIn(build).filter(({ type }) => /^(STATIC|OBJECT)_LIBRARY$/.test(type));
  const names = libraries.map(({ name }) => name);
  const { target } = settings;
  if (target && !names.includes(target)) {
    throw new InputError(`the CMake project has no library ${target}${didYouMean(target, names)}`);
  }
  if (!names.length) return { units: [], log: "the project has no library\n" };
  // An archive that can no longer be made must not be read as it was.
  const archives = libraries.flatMap(({ artifacts = [] }) => artifacts).filter(({ path }) =>
    path.endsWith(".a")
  );
  for (const { path } of archives) rmSync(resolve(build, path), { force: true });
  const args = ["--build", build, "--target", ...names, "--", "--keep-going", "--silent"];
  const { log } = await runBuildTool("cmake", args, { cwd: folder, recorder: places.recorder });
  const unitsOf = ({ artifacts = [] }: Target): Unit[] =>
    artifacts.flatMap(({ path }) => unitsIn(resolve(build, path), places));
  const first = libraries.findIndex(({ name }) => name === target);
  return { units: driverAmong(libraries.map(unitsOf), first), log };
}

/** Returns CMake's complaint, if it has one. */
async function configure(
  folder: string,
  build: string,
  places: Places,
  settings: Settings,
): Promise<string | undefined> {
  const source = `${places.workspace}/source`;
  const files = inputsUnder(source);
  const scripts = files.filter((path) => CMAKE_FILE.test(path)).map((path) => textOf(join(source, path)));
  const options = scripts.flatMap((text) =>
    Array.from(text.matchAll(/^\s*option\s*\(\s*(\w+)/gim), ([, name]) => name)
  );
  const args = [
    ...["-S", folder, "-B", build, "-G", "Unix Makefiles", "--no-warn-unused-cli", "-Wno-dev"],
    `-DCMAKE_TOOLCHAIN_FILE=${places.recorder}/toolchain.cmake`,
    // CMake 4 refuses older projects without this.
    "-DCMAKE_POLICY_VERSION_MINIMUM=3.5",
    ...options.filter((name) => EXTRAS.test(name)).map((name) =>
      `-D${name}=${NEGATED.test(name) ? "ON" : "OFF"}`
    ),
    ...settings.arguments ?? [],
  ];
  // CMake would keep an option's old default, and miss a new file that a glob matches, so a change starts afresh.
  const key = keyOf(args, scripts, files.filter(isCode));
  if (textOf(`${build}/configured`) === key) return undefined;
  rmSync(build, { recursive: true, force: true });
  Deno.mkdirSync(`${build}/${API}/query`, { recursive: true });
  Deno.writeTextFileSync(`${build}/${API}/query/codemodel-v2`, "");
  const place = { cwd: folder, recorder: places.recorder, env: { [CONFIGURING]: "1" } };
  const { success, log } = await runBuildTool("cmake", args, place);
  if (!success) return log;
  Deno.writeTextFileSync(`${build}/configured`, key);
}

function targetsIn(build: string): Target[] {
  const replies = `${build}/${API}/reply`;
  return readdirSync(replies).filter((name) => name.startsWith("target-")).sort()
    .map((name) => JSON.parse(Deno.readTextFileSync(join(replies, name))));
}
