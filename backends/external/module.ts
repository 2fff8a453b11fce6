/** A fork that is a module whose default export is a `Backend`. It runs in a process of its own. */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "../common/input_error.ts";
import { Child } from "../process/child.ts";
import { installedImports, ownImports, ROOT } from "../process/deno_flags.js";
import { ForkError } from "../process/fork_error.ts";
import { loadModule } from "./load_module.ts";
import { GRACE, greet, Program, type Started } from "./program.ts";
import { type Answerer, HOST_MARK } from "./protocol.ts";
import { parseAnswer, parseIdentity } from "./validate.ts";

const HOST = join(import.meta.dirname!, "module_host.ts");

/** Starts the module, which gets `seconds` for each scene. One that cannot be loaded is an `InputError`. */
export async function startModule(location: string, seconds: number): Promise<Answerer> {
  const path = location.startsWith("file:") ? fileURLToPath(location) : resolve(location);
  const address = location.startsWith("file:") ? location : pathToFileURL(path).href;
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return await inThisProcess(address);
  const config = JSON.stringify(configFor(path));
  try {
    return await Program.start(() => launch(address, config, seconds), seconds, HOST_MARK);
  } catch (error) {
    if (!(error instanceof ForkError)) throw error;
    const refused = error.message.endsWith("exited with code 2");
    const lastWords = error.stderr.trim().slice(-600);
    throw new InputError(`${location}: ${refused ? lastWords : `${error.message}. ${lastWords}`.trim()}`);
  }
}

/** `serve` and `render` work without the permission to start processes. A hang is then not caught. */
async function inThisProcess(address: string): Promise<Answerer> {
  const fork = await loadModule(address);
  const identity = parseIdentity(fork);
  return {
    ...identity,
    play: async (scene) => parseAnswer(await fork.play(structuredClone(scene)), identity.port),
  };
}

async function launch(address: string, config: string, seconds: number): Promise<Started> {
  const folder = Deno.makeTempDirSync({ prefix: "triptych-" });
  try {
    const file = join(folder, "deno.json");
    Deno.writeTextFileSync(file, config);
    const flags = ["--quiet", "--allow-all", "--no-lock", "--unstable-detect-cjs", `--config=${file}`];
    const child = new Child(Deno.execPath(), ["run", ...flags, HOST, address], { grace: GRACE });
    return await greet(child, seconds, HOST_MARK);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** The fork imports "triptych", and whatever its own `deno.json` or `package.json` names. */
function configFor(module: string): object {
  const denoProject = projectOf(dirname(module), ["deno.json", "deno.jsonc"]);
  const npmProject = projectOf(dirname(module), ["package.json"]);
  const packages = npmProject && installedImports(npmProject, ["dependencies", "devDependencies"]);
  return {
    nodeModulesDir: "none",
    imports: { ...packages, ...ownImports() },
    // Deno applies a linked folder's import map to the files in it, and ours where that has no entry.
    links: denoProject ? [denoProject] : [],
  };
}

/** The nearest folder that has one of these files, unless it is Triptych's own. */
function projectOf(folder: string, names: string[]): string | undefined {
  if (names.some((name) => existsSync(join(folder, name)))) return folder === ROOT ? undefined : folder;
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder), names);
}
