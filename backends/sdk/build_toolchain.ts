/** A kit's toolchain in the cache, and the keys that say when what was built with it is out of date. */
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { cached, keyOf, keyOfFolder } from "./build_cache.ts";
import type { Kit } from "./kit.ts";
import { writeToolchain } from "./toolchain.ts";
import { crossTool, isInstalled, requireCLibrary, runTool } from "./tools.ts";

/** A kit that is written out and ready to compile. */
export interface Toolchain {
  kit: Kit;
  /** Holds `cc`, `c++` and the rest. It is another folder whenever the kit, Triptych or the compiler changes. */
  folder: string;
  /** Stands for whatever turns preprocessed source into an object. */
  compilerKey: string;
}

const pathOf = (relative: string, base: string | URL = import.meta.url): string =>
  fileURLToPath(new URL(relative, base));

let backendsKey: string | undefined;

/** Writes the toolchain, unless an earlier build has. */
export async function openToolchain(kit: Kit): Promise<Toolchain> {
  const compiler = await runTool(crossTool(kit, "gcc"), ["--version"], "the cross compiler does not start");
  const { version } = JSON.parse(Deno.readTextFileSync(pathOf("../../package.json")));
  backendsKey ??= keyOfFolder(pathOf("../"));
  // The scripts hold the paths of Deno and Triptych, and CMake remembers whether it found a C++ compiler.
  const hasCpp = isInstalled(`${kit.triple}-g++`);
  const key = keyOf(kit.port, compiler, hasCpp, version, backendsKey, Deno.execPath(), pathOf("."));
  const folder = await cached("toolchains", key, async (empty) => {
    await requireCLibrary(kit);
    writeToolchain(kit, empty);
  });
  const translator = kit.translator && keyOfFolder(pathOf(".", kit.translator));
  return { kit, folder, compilerKey: keyOf(compiler, version, translator, scriptsIn(folder)) };
}

function scriptsIn(folder: string): string[] {
  return readdirSync(folder).sort().map((name) => `${folder}/${name}`)
    .filter((path) => Deno.statSync(path).isFile && Deno.statSync(path).mode! & 0o100)
    .map((path) => Deno.readTextFileSync(path).replaceAll(folder, ""));
}
