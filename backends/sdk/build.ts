/** Compiles and links a C driver into a program for `--exec`. */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { CALL_NAMES } from "../api/api.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import { InputError } from "../common/input_error.ts";
import { didYouMean } from "../common/suggest.ts";
import { shellWord } from "../common/escape.ts";
import { dispatchSource } from "./dispatch.ts";
import { BUILD_FORMAT, type Manifest } from "./driver_backend.ts";
import { headerProbe, type Headers, hideHostHeaders, includesOf, parseHeaders } from "./headers.ts";
import type { Kit } from "./kit.ts";
import { denoCommand, writeToolchain } from "./toolchain.ts";
import { crossTool, runTool, startCommand } from "./tools.ts";

/** What to build. Whatever is left out is the kit's usual choice. */
export interface Build {
  kit: Kit;
  /** C and C++ sources, objects and archives. */
  inputs: readonly string[];
  /** The launcher's path. The compiled runner goes beside it, with `.elf` added. */
  out: string;
  /** For compiling and for linking. */
  flags?: readonly string[];
  /** The headers that declare the driver's functions, as an `#include` would name them. */
  headers?: readonly string[];
  init?: readonly string[];
  swap?: readonly string[];
  capabilities?: readonly Capability[];
  /** Seconds of processor time after which the driver is taken to hang. */
  timeLimit?: number;
}

/** The hang limit of a build that sets none. */
export const DEFAULT_TIME_LIMIT = 5;

const CPP_SOURCES = [".cc", ".cpp", ".cxx"];
const LINKED = [".a", ".o"];
const ELF_MACHINE_OFFSET = 18;
const NO_HEADER = "warning: no header declares the driver's functions, so they are called with OpenGL's " +
  "own types and enum values: give the include path after --, or name the headers with --header";
const RUNTIME = fileURLToPath(new URL("runtime", import.meta.url));

/** Writes the launcher and the program. A build that fails leaves earlier ones as they were. */
export async function buildDriver(build: Build): Promise<Manifest> {
  checkPaths(build);
  const folder = await Deno.makeTempDir({ prefix: "triptych-" });
  try {
    writeToolchain(build.kit, folder);
    const libraries = await compile(build, folder);
    const symbols = await readSymbols(build.kit, libraries);
    const headers = await readHeaders(build, folder);
    const manifest = manifestOf(build, symbols.defined, headers);
    await writeDispatch(build, folder, manifest.functions, headers);
    await link(build, folder, libraries, symbols.hasCpp);
    startCommand(build.kit, `${folder}/program`);
    await install(`${folder}/program`, build.out, manifest);
    return manifest;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

function checkPaths({ kit, inputs, out }: Build): void {
  if (!inputs.length) throw new InputError("name the driver's sources, objects or archive");
  const known = [".c", ...CPP_SOURCES, ...LINKED];
  for (const input of inputs) {
    if (!existsSync(input)) throw new InputError(`${input} does not exist`);
    if (!Deno.statSync(input).isFile) throw new InputError(`${input} is not a file`);
    if (isLinked(input)) checkTarget(kit, input);
    if (!known.includes(extname(input))) {
      throw new InputError(`${input}: expected one of ${known.join(", ")}`);
    }
  }
  if (
    existsSync(out) && !(Deno.statSync(out).isFile && Deno.readTextFileSync(out).includes("serve_main.ts"))
  ) {
    throw new InputError(`${out} exists and is not a program that this command built`);
  }
}

function isLinked(input: string): boolean {
  return LINKED.includes(extname(input));
}

/** An archive for the console or for the PC would otherwise fail later, with a less helpful message. */
function checkTarget({ elfMachine, littleEndian, triple }: Kit, input: string): void {
  const bytes = readFileSync(input);
  const at = bytes.indexOf("\x7fELF") + ELF_MACHINE_OFFSET;
  const isElf = at >= ELF_MACHINE_OFFSET && at + 2 <= bytes.length;
  if (isElf && (littleEndian ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at)) !== elfMachine) {
    throw new InputError(`${input} is not for ${triple}: build it with the kit's toolchain`);
  }
}

/** Sources end up in an archive, so that they link as the installed library would: only what is called. */
async function compile({ kit, inputs, flags = [] }: Build, folder: string): Promise<string[]> {
  const sources = inputs.filter((input) => !isLinked(input));
  const objects = sources.map((source, index) => `${folder}/${index}-${basename(source)}.o`);
  const queue = sources.entries();
  const work = async (): Promise<void> => {
    for (const [index, source] of queue) {
      const isCpp = CPP_SOURCES.includes(extname(source));
      crossTool(kit, isCpp ? "g++" : "gcc");
      const args = ["-O2", "-g", ...flags, "-c", source, "-o", objects[index]];
      await runTool(`${folder}/${isCpp ? "c++" : "cc"}`, args, `${source} does not compile`);
    }
  };
  const outcomes = await Promise.allSettled(Array.from({ length: navigator.hardwareConcurrency }, work));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  await runTool(
    crossTool(kit, "ar"),
    ["rcs", `${folder}/sources.a`, ...objects],
    "the objects cannot be archived",
  );
  return [...inputs.filter(isLinked), `${folder}/sources.a`];
}

async function readSymbols(
  kit: Kit,
  libraries: string[],
): Promise<{ defined: Set<string>; hasCpp: boolean }> {
  const failure = "the driver's symbols cannot be listed";
  const listing = await runTool(crossTool(kit, "nm"), ["--extern-only", "--quiet", ...libraries], failure);
  const defined = new Set(Array.from(listing.matchAll(/ [TW] (\w+)$/gm), (match) => match[1]));
  return { defined, hasCpp: / U (?:_Z|__cxa_(?!atexit)|__gxx_)/.test(listing) };
}

function manifestOf(build: Build, defined: Set<string>, { aliases, enums }: Headers): Manifest {
  const { kit } = build;
  const firstOf = (names: readonly string[]): string[] =>
    names.filter((name) => defined.has(name)).slice(0, 1);
  const init = [...build.init ?? firstOf(kit.init)];
  const swap = [...build.swap ?? firstOf(kit.swap)];
  if (!init.length) {
    throw new InputError(
      `the driver has no ${kit.init.join(" or ")}: name the function that starts it with --init`,
    );
  }
  const absent = [...init, ...swap].find((name) => !defined.has(name));
  if (absent) throw new InputError(`the driver has no function ${absent}${didYouMean(absent, defined)}`);
  const glFunctions = CALL_NAMES.filter((name) =>
    name.startsWith("gl") && defined.has(aliases.get(name) ?? name)
  );
  if (!glFunctions.length) throw new InputError("the driver defines no OpenGL function");
  return {
    format: BUILD_FORMAT,
    name: basename(build.out),
    kit: kit.port,
    capabilities: [...build.capabilities ?? kit.capabilities],
    functions: [...new Set([...glFunctions, ...init, ...swap])],
    enums,
    init,
    swap,
    timeLimit: build.timeLimit ?? DEFAULT_TIME_LIMIT,
  };
}

/** Runs the compiler on generated C that sees the driver's headers. */
async function runOnGenerated(
  { flags = [] }: Build,
  folder: string,
  text: string,
  action: readonly string[],
  failure: string,
): Promise<string> {
  const source = `${folder}/dispatch.c`;
  await Deno.writeTextFile(source, text);
  const paths = [...hideHostHeaders(`${folder}/empty`), "-iquote", ".", "-iquote", RUNTIME];
  return runTool(`${folder}/cc`, ["-O2", ...flags, ...paths, "-w", source, ...action], failure);
}

async function readHeaders(build: Build, folder: string): Promise<Headers> {
  const includes = includesOf(build.headers);
  const failure = "the driver's headers cannot be read";
  return parseHeaders(
    includes,
    await runOnGenerated(build, folder, headerProbe(includes), ["-E", "-P"], failure),
  );
}

async function writeDispatch(
  build: Build,
  folder: string,
  functions: string[],
  { includes, declared }: Headers,
): Promise<void> {
  if (!functions.some((name) => declared.has(name))) console.error(NO_HEADER);
  const source = dispatchSource(includes, functions, declared);
  const failure = "the driver's headers do not agree with OpenGL's prototypes";
  await runOnGenerated(build, folder, source, ["-c", "-o", `${folder}/dispatch.o`], failure);
}

async function link(
  { kit, flags = [] }: Build,
  folder: string,
  libraries: string[],
  hasCpp: boolean,
): Promise<void> {
  const runtime = [RUNTIME, fileURLToPath(new URL("runtime", kit.directory))].flatMap((directory) =>
    [...Deno.readDirSync(directory)].filter(({ name }) => name.endsWith(".c")).map(({ name }) =>
      `${directory}/${name}`
    )
  ).sort();
  // One relocatable object keeps the user's flags away from the kit's own sources.
  const own = ["-O2", "-iquote", RUNTIME, "-r", "-nostdlib", "-o", `${folder}/runtime.o`];
  const plain = [...kit.flags, "-fno-pie", "-isystem", `${folder}/include`];
  await runTool(crossTool(kit, "gcc"), [...plain, ...own, ...runtime], "the kit's runtime does not compile");

  crossTool(kit, hasCpp ? "g++" : "gcc");
  await runTool(`${folder}/${hasCpp ? "c++" : "cc"}`, [
    ...["-o", `${folder}/program`, `${folder}/dispatch.o`, `${folder}/runtime.o`],
    ...["-Wl,--start-group", ...libraries, "-Wl,--end-group", ...flags, "-lm"],
    // The reset between scenes writes to every writable segment, so none may turn read-only.
    "-Wl,--gc-sections,-z,norelro",
  ], "the driver does not link: a name that is undefined above is in neither its files nor the kit");
}

async function install(program: string, out: string, manifest: Manifest): Promise<void> {
  const serve = denoCommand("serve_main.ts", ["--allow-read", "--allow-write", "--allow-env", "--allow-run"]);
  const launcher = `#!/bin/sh\nexec ${serve} "$(realpath "$0").elf" ${shellWord(JSON.stringify(manifest))}\n`;
  try {
    await Deno.mkdir(dirname(out), { recursive: true });
    await Deno.copyFile(program, `${out}.elf`);
    await Deno.writeTextFile(out, launcher, { mode: 0o755 });
  } catch (error) {
    throw new InputError(`cannot write ${out}: ${(error as Error).message}`);
  }
}
