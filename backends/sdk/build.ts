/** Compiles and links a C driver into a program for `--exec`, and finds out what the driver can do. */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import type { Capability } from "../capabilities/capabilities.ts";
import { oneLine } from "../common/escape.ts";
import { InputError } from "../common/input_error.ts";
import { cached, keyOf, pruneCache } from "./build_cache.ts";
import { compileDispatch, link, readHeaders, readSymbols } from "./build_link.ts";
import { type Calling, manifestOf } from "./build_manifest.ts";
import { compileUnits, SOURCE_ENDINGS } from "./build_objects.ts";
import { openToolchain, type Toolchain } from "./build_toolchain.ts";
import type { Manifest } from "./driver_backend.ts";
import type { Kit } from "./kit.ts";
import { launcherText, readLauncher } from "./launcher.ts";
import { buildPrograms, type ProgramSource } from "./programs/build.ts";
import { crossTool, runTool, startCommand } from "./tools.ts";

/** What to build. */
export interface Build extends Calling {
  /** C, C++ and assembly sources, objects and archives. */
  inputs: readonly string[];
  /** Objects from `compileUnits`. They are linked as the sources' are: only if something calls them. */
  objects?: readonly string[];
  /** For compiling and for linking. */
  flags?: readonly string[];
  /** The headers that declare the driver's functions, as an `#include` would name them. */
  headers?: readonly string[];
  /** Whole programs to link with the driver. One that does not build fails its own frames, and nothing else. */
  programs?: readonly ProgramSource[];
  /** What the driver can do, in place of what probing would find. */
  capabilities?: readonly Capability[];
  /** Capabilities to declare, whatever was found. */
  with?: readonly Capability[];
  /** Capabilities not to declare, whatever was found. */
  without?: readonly Capability[];
}

const LINKED = [".a", ".o"];
const ELF_MACHINE_OFFSET = 18;
const NO_HEADER = "warning: no header declares the driver's functions, so they are called with OpenGL's " +
  "own types and enum values: add their folder to the include path, or name the headers";

/** Writes the launcher and the program. A build that fails leaves earlier ones as they were. */
export async function buildDriver(build: Build): Promise<Manifest> {
  checkPaths(build);
  const toolchain = await openToolchain(build.kit);
  const units = build.inputs.filter((input) => !isLinked(input))
    .map((source) => ({ folder: ".", source, flags: build.flags ?? [] }));
  const { objects } = await compileUnits(toolchain, units);
  const linked = await linkDriver(build, toolchain, [...objects, ...build.objects ?? []]);
  const { crash, ...found } = JSON.parse(Deno.readTextFileSync(`${linked}/manifest.json`));
  if (crash) {
    const hint = /assert/i.test(crash)
      ? "; if its assertions do not hold on a PC, add the flag -DNDEBUG"
      : "";
    console.error(`warning: on a plain triangle ${oneLine(crash)}${hint}`);
  }
  const manifest = withOverrides({ ...found, name: basename(build.out) }, build);
  install(`${linked}/program`, build.out, manifest);
  const failures = await buildPrograms({
    toolchain,
    libraries: [...build.inputs.filter(isLinked), `${linked}/sources.a`],
    flags: build.flags ?? [],
    out: build.out,
    programs: build.programs ?? [],
  });
  for (const [name, why] of failures) console.error(`warning: the program ${name} was not built: ${why}`);
  pruneCache();
  return manifest;
}

function checkPaths({ kit, inputs, objects, out }: Build): void {
  if (!inputs.length && !objects?.length) {
    throw new InputError("name the driver's sources, objects or archive");
  }
  const known = [...SOURCE_ENDINGS, ...LINKED];
  for (const input of inputs) {
    if (!existsSync(input)) throw new InputError(`${input} does not exist`);
    if (!Deno.statSync(input).isFile) throw new InputError(`${input} is not a file`);
    if (isLinked(input)) checkTarget(kit, input);
    if (!known.includes(extname(input))) {
      throw new InputError(`${input}: expected one of ${known.join(", ")}`);
    }
  }
  if (existsSync(out) && !readLauncher(out)) {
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

/** Returns the folder of the cache that has `program`, `manifest.json` and `sources.a`. */
async function linkDriver(build: Build, toolchain: Toolchain, objects: string[]): Promise<string> {
  const { kit, flags = [] } = build;
  const given = build.inputs.filter(isLinked);
  const scratch = Deno.makeTempDirSync({ prefix: "triptych-" });
  const [symbols, headers] = await Promise.all([
    readSymbols(kit, [...given, ...objects]),
    readHeaders({ toolchain, flags, folder: scratch }, build.headers)
      .finally(() => Deno.removeSync(scratch, { recursive: true })),
  ]);
  const { manifest, entries } = manifestOf(build, symbols.defined, headers);
  if (!manifest.functions.some((name) => headers.declared.has(name))) console.error(NO_HEADER);

  const files = [...given, ...filesNamedIn(flags)].map((path) => readFileSync(path));
  const choices = [{ ...manifest, name: "" }, flags, build.capabilities];
  const key = keyOf(toolchain.folder, objects, headers.text, choices, ...files);
  return cached("drivers", key, async (folder) => {
    const linking = { toolchain, flags, folder };
    // Sources end up in an archive, so that they link as the installed library would: only what is called.
    const archive = `${folder}/sources.a`;
    await runTool(crossTool(kit, "ar"), ["qcs", archive, ...objects], "the objects cannot be archived");
    await compileDispatch(linking, manifest.functions, headers, entries);
    await link(linking, [...given, archive], symbols);
    startCommand(kit, `${folder}/program`);
    const { probeDriver } = await import("./probes/driver.ts");
    const findings = build.capabilities
      ? { capabilities: build.capabilities }
      : probeDriver(manifest, `${folder}/program`, symbols.defined);
    // An object's folder is named for its sources, wherever the cache is.
    const sources = keyOf(objects.map((path) => basename(dirname(path))), ...files);
    const whole = { ...manifest, ...findings, build: sources };
    Deno.writeTextFileSync(`${folder}/manifest.json`, JSON.stringify(whole));
  });
}

/** The files that flags bring into the link, by name or with `-L` and `-l`. A change to one needs a new link. */
function filesNamedIn(flags: readonly string[]): string[] {
  const words = flags.flatMap((flag) => flag.split(/[,=]/));
  const valuesOf = (option: string): string[] =>
    words.flatMap((word, i) => word.startsWith(option) ? [word.slice(option.length) || words[i + 1]] : []);
  const libraries = valuesOf("-L").flatMap((folder) =>
    valuesOf("-l").map((name) => `${folder}/lib${name}.a`)
  );
  return [...words, ...libraries].filter((path) => existsSync(path) && Deno.statSync(path).isFile);
}

/** What the user has said of a capability is no longer a finding of the probes. */
function withOverrides(manifest: Manifest, { with: added = [], without = [] }: Build): Manifest {
  const overridden = new Set<string>([...added, ...without]);
  return {
    ...manifest,
    capabilities: [...new Set([...manifest.capabilities, ...added])].filter((name) =>
      !without.includes(name)
    ),
    notImplemented: Object.fromEntries(
      Object.entries(manifest.notImplemented ?? {}).filter(([name]) => !overridden.has(name)),
    ),
  };
}

/** Each file is replaced whole, since a run may be using the old one. */
function install(program: string, out: string, manifest: Manifest): void {
  const temporary = `${resolve(out)}.${Deno.pid}.tmp`;
  try {
    Deno.mkdirSync(dirname(out), { recursive: true });
    Deno.copyFileSync(program, temporary);
    Deno.renameSync(temporary, `${out}.elf`);
    Deno.writeTextFileSync(temporary, launcherText(manifest), { mode: 0o755 });
    Deno.renameSync(temporary, out);
  } catch (error) {
    if (existsSync(temporary)) Deno.removeSync(temporary);
    throw new InputError(`cannot write ${out}: ${(error as Error).message}`);
  }
}
