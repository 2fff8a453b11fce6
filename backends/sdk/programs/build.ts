/** Links whole programs, which have their own `main`, with the driver under test. */
import { existsSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError } from "../../common/input_error.ts";
import { cached, keyOf } from "../build_cache.ts";
import { compileUnits, isCpp, SOURCE_ENDINGS } from "../build_objects.ts";
import type { Toolchain } from "../build_toolchain.ts";
import { compileCore, compileOwn, sourcesIn } from "../runtime.ts";
import { crossTool, runTool } from "../tools.ts";
import { programPaths, programsFolder } from "./folder.ts";

/** One program. */
export interface ProgramSource {
  name: string;
  /** C, C++ and assembly sources, and objects and archives that were built with the kit. */
  sources: readonly string[];
  /** The folder that stands for the romdisk or the card. */
  files?: string;
  /** For compiling and for linking, after those that all programs share. */
  flags?: readonly string[];
}

/** The programs of one driver. */
export interface ProgramsBuild {
  toolchain: Toolchain;
  /** The driver's archives and objects. */
  libraries: readonly string[];
  /** For compiling and for linking. They must lead to the driver's headers. */
  flags: readonly string[];
  /** The driver's launcher. */
  out: string;
  programs: readonly ProgramSource[];
}

/** runtime/files.c and runtime/time.c take these over from the C library. */
const WRAPPED = [
  ...["fopen", "fopen64", "open", "open64", "opendir", "stat", "stat64", "access", "chdir"],
  ...["creat", "freopen", "mkdir", "rmdir", "remove", "unlink", "rename"],
  ...["time", "clock", "gettimeofday", "clock_gettime", "sleep", "usleep", "nanosleep"],
  ...["getentropy", "getrandom", "arc4random"],
];
const NAME = /^\w[\w.-]*$/;
const CPP_SYMBOL = / U (?:_Z|__cxa_(?!atexit)|__gxx_)/;

/**
 * The program at a path: one source, or a folder's sources. Its files are those of the `romdisk` folder beside the
 * sources if there is one, and else those of the sources' own folder.
 */
export function programAt(path: string): ProgramSource {
  if (!existsSync(path)) throw new InputError(`${path} does not exist`);
  const isFolder = Deno.statSync(path).isDirectory, folder = isFolder ? path : dirname(path);
  const sources = (isFolder ? readdirSync(path).sort().map((name) => join(path, name)) : [path]).filter(
    isSource,
  );
  if (!sources.length) throw new InputError(`${path}: expected a program's source, or a folder of them`);
  const stem = basename(path, extname(path));
  const name = isFolder || stem === "main" ? basename(resolve(folder)) : stem;
  return { name, sources, files: existsSync(join(folder, "romdisk")) ? join(folder, "romdisk") : folder };
}

/**
 * Replaces the programs beside a launcher, so that none is left from an older driver. One that does not build is
 * kept as a failure of its frames. Returns why, by name.
 */
export async function buildPrograms(build: ProgramsBuild): Promise<Map<string, string>> {
  checkPrograms(build.programs);
  const failures = new Map<string, string>();
  const folder = programsFolder(build.out), partial = `${folder}.${Deno.pid}.tmp`;
  try {
    for (const program of build.programs) {
      const paths = programPaths(partial, program.name);
      Deno.mkdirSync(paths.folder, { recursive: true });
      if (program.files) Deno.symlinkSync(resolve(program.files), paths.files);
      else Deno.mkdirSync(paths.files);
      try {
        await link(build, program, paths.executable);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failures.set(program.name, error.message);
        Deno.writeTextFileSync(paths.failure, error.message);
      }
    }
    rmSync(folder, { recursive: true, force: true });
    if (build.programs.length) Deno.renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return failures;
}

function isSource(path: string): boolean {
  return SOURCE_ENDINGS.includes(extname(path));
}

function checkPrograms(programs: readonly ProgramSource[]): void {
  const names = new Set<string>();
  for (const { name, sources, files } of programs) {
    if (!NAME.test(name)) {
      throw new InputError(`"${name}" cannot name a program: use letters, digits, _, - and .`);
    }
    if (names.has(name)) throw new InputError(`two programs are named ${name}`);
    names.add(name);
    const absent = [...sources, files ?? "."].find((path) => !existsSync(path));
    if (absent) throw new InputError(`the program ${name}: ${absent} does not exist`);
    if (files && !Deno.statSync(files).isDirectory) {
      throw new InputError(`the program ${name}: ${files} is not a folder`);
    }
  }
}

async function link(build: ProgramsBuild, program: ProgramSource, out: string): Promise<void> {
  const { toolchain } = build, { kit } = toolchain;
  const flags = [...build.flags, ...program.flags ?? []];
  const units = program.sources.filter(isSource).map((source) => ({ folder: ".", source, flags }));
  const { objects } = await compileUnits(toolchain, units);
  const libraries = [...program.sources.filter((path) => !isSource(path)), ...build.libraries];
  const symbols = await runTool(
    crossTool(kit, "nm"),
    ["--undefined-only", "--quiet", ...libraries],
    "its symbols cannot be listed",
  );
  const hasCpp = program.sources.some(isCpp) || CPP_SYMBOL.test(symbols);
  crossTool(kit, hasCpp ? "g++" : "gcc");
  const { runtime, library } = await compileSupport(toolchain);
  const { success, stderr } = await new Deno.Command(`${toolchain.folder}/${hasCpp ? "c++" : "cc"}`, {
    args: [
      ...["-o", out, ...objects, ...runtime, "-Wl,--start-group", ...libraries, library, "-Wl,--end-group"],
      ...[...flags, "-lm", `-Wl,--gc-sections,${WRAPPED.map((name) => `--wrap=${name}`).join()}`],
    ],
    env: { LC_ALL: "C" },
  }).output();
  if (!success) throw new InputError(linkFailure(new TextDecoder().decode(stderr)));
}

function linkFailure(complaints: string): string {
  const lacking = new Set(
    Array.from(complaints.matchAll(/undefined reference to `(.+)'/g), ([, name]) => name),
  );
  if (lacking.has("main")) return "it has no main";
  if (lacking.size) return `neither it, the driver nor the kit has ${[...lacking].join(", ")}`;
  return `it does not link: ${complaints.trim().split("\n").slice(0, 3).join(" ")}`;
}

/** The library is an archive, so that a program may bring its own SDL or GLU. */
async function compileSupport({ kit, folder }: Toolchain): Promise<{ runtime: string[]; library: string }> {
  const own = (name: string): string[] => sourcesIn(new URL(name, import.meta.url));
  const runtime = [await compileCore(kit, folder), await compileOwn(kit, folder, own("runtime"))];
  const members: string[] = [];
  for (const source of [...own("library"), ...sourcesIn(new URL("programs", kit.directory))]) {
    members.push(await compileOwn(kit, folder, [source]));
  }
  const archive = (into: string): Promise<string> =>
    runTool(
      crossTool(kit, "ar"),
      ["qcs", `${into}/kit.a`, ...members],
      "the kit's library cannot be archived",
    );
  return { runtime, library: `${await cached("objects", keyOf(members), archive)}/kit.a` };
}
