/** Compiles sources, each only if its preprocessed text, its flags or the compiler is new. */
import { extname, resolve } from "node:path";
import { cached, keyOf } from "./build_cache.ts";
import type { Toolchain } from "./build_toolchain.ts";
import { crossTool, runTool } from "./tools.ts";

/** One run of the compiler. */
export interface Unit {
  /** Where the compiler runs. The source and the paths in the flags may be relative to it. */
  folder: string;
  source: string;
  /** They follow `-O2 -g`. */
  flags: readonly string[];
}

/** What became of some units. */
export interface Compiled {
  /** In the order of the units. An object's path changes when its contents do. */
  objects: string[];
  /** How many were not in the cache. */
  fresh: number;
}

const CPP_SOURCES = [".cc", ".cpp", ".cxx"];

/** The endings of the files that can be compiled. */
export const SOURCE_ENDINGS: readonly string[] = [".c", ...CPP_SOURCES, ".s", ".S"];

/** A fixed `__DATE__` and `__TIME__` keep a source that uses them from being new every time. */
const ENVIRONMENT = { SOURCE_DATE_EPOCH: "0" };

/** Whether a source is C++. */
export function isCpp(source: string): boolean {
  return CPP_SOURCES.includes(extname(source));
}

/** Compiles on every core. After a failure no further unit is started. */
export async function compileUnits(toolchain: Toolchain, units: readonly Unit[]): Promise<Compiled> {
  const compiled: Compiled = { objects: [], fresh: 0 };
  const waiting = [...units.entries()];
  const work = async (): Promise<void> => {
    try {
      for (let next = waiting.shift(); next; next = waiting.shift()) {
        compiled.objects[next[0]] = await compile(toolchain, next[1], () => compiled.fresh++);
      }
    } finally {
      waiting.length = 0;
    }
  };
  const outcomes = await Promise.allSettled(Array.from({ length: navigator.hardwareConcurrency }, work));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  return compiled;
}

async function compile(toolchain: Toolchain, unit: Unit, onCompiled: () => void): Promise<string> {
  const { folder, source, flags } = unit;
  crossTool(toolchain.kit, isCpp(source) ? "g++" : "gcc");
  const run = (...action: string[]): Promise<string> =>
    runTool(
      `${toolchain.folder}/${isCpp(source) ? "c++" : "cc"}`,
      ["-O2", "-g", ...flags, source, ...action],
      `${source} does not compile`,
      { cwd: folder, env: ENVIRONMENT },
    );
  // Preprocessing is cheap, and its text shows every change to a header, even a new one that hides another.
  const text = extname(source) === ".s" ? "" : await run("-E", "-w", "-fno-working-directory");
  const key = keyOf(
    toolchain.compilerKey,
    JSON.stringify([source, flags, text]).replaceAll(toolchain.folder, ""),
    Deno.readFileSync(resolve(folder, source)),
  );
  const kept = await cached("objects", key, async (empty) => {
    // Copies of a fork share the object, so it does not name the folder of the first.
    await run(`-fdebug-prefix-map=${Deno.realPathSync(folder)}=.`, "-c", "-o", `${empty}/object.o`);
    onCompiled();
  });
  return `${kept}/object.o`;
}
