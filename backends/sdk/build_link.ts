/** From a driver's archives to the runner: what the driver exports, the code that calls it, and the link. */
import { fileURLToPath } from "node:url";
import { InputError } from "../common/input_error.ts";
import type { Toolchain } from "./build_toolchain.ts";
import { dispatchSource } from "./dispatch.ts";
import { headerProbe, type Headers, hideHostHeaders, includesOf, parseHeaders } from "./headers.ts";
import type { Kit } from "./kit.ts";
import { compileRuntime } from "./runtime.ts";
import { crossTool, runTool } from "./tools.ts";

/** The names in a driver's objects. */
export interface Symbols {
  /** Its functions. */
  defined: Set<string>;
  /** What it uses and does not have. */
  wanted: Set<string>;
}

/** What linking works with. */
export interface Linking {
  toolchain: Toolchain;
  /** The user's flags, which find the driver's headers. */
  flags: readonly string[];
  /** Gets the generated files and the program. */
  folder: string;
}

const RUNTIME = fileURLToPath(new URL("runtime", import.meta.url));
const CPP_SUPPORT = /^(?:_Z|__cxa_(?!atexit)|__gxx_)/;
/** A function's name, and whole numbers for it in brackets if it takes any. */
const ENTRY = /^([A-Za-z_]\w*)(?:\((\s*-?\d+\s*(?:,\s*-?\d+\s*)*)?\))?$/;

/** Lists the names in objects and archives. */
export async function readSymbols(kit: Kit, files: readonly string[]): Promise<Symbols> {
  const failure = "the driver's symbols cannot be listed";
  const listing = await runTool(crossTool(kit, "nm"), ["--extern-only", "--quiet", ...files], failure);
  const named = (pattern: RegExp): Set<string> =>
    new Set(Array.from(listing.matchAll(pattern), ([, name]) => name));
  return {
    // A driver may keep an OpenGL function in a variable, and point it at one path or another.
    defined: named(/ [TW] (\w+)$/gm).union(named(/ [BCD] (gl[A-Z]\w+)$/gm)),
    wanted: named(/ U (\w+)$/gm).difference(named(/ [^U] (\w+)$/gm)),
  };
}

/** A call that starts or ends a scene. */
export interface Entry {
  /** The driver's function. */
  name: string;
  /** What the runner calls: the function itself, or one that gives it its arguments. */
  symbol: string;
  /** The C that defines `symbol`, if the driver does not. */
  definition: string;
}

/** Reads an entry of `--init` or `--swap`, such as `start` or `make_stencil(0)`. */
export function parseEntry(text: string): Entry {
  const [, name, list] = ENTRY.exec(text.trim()) ?? [];
  if (!name) throw new InputError(`expected a function such as start or start(0, 1), found "${text}"`);
  if (!list) return { name, symbol: name, definition: "" };
  const values = list.split(",").map(Number);
  const symbol = `${name}_with_${values.join("_").replaceAll("-", "minus")}`;
  // The alias keeps this declaration from clashing with the one in the driver's header.
  const declaration = `void ${symbol}_target(${values.map(() => "int")}) __asm__("${name}");`;
  return {
    name,
    symbol,
    definition: `${declaration}\nvoid ${symbol}(void) { ${symbol}_target(${values}); }\n`,
  };
}

/** Runs the compiler on generated C that sees the driver's headers. */
async function runOnGenerated(
  { toolchain, flags, folder }: Linking,
  text: string,
  action: readonly string[],
  failure: string,
): Promise<string> {
  const source = `${folder}/dispatch.c`;
  await Deno.writeTextFile(source, text);
  const paths = [...hideHostHeaders(`${folder}/empty`), "-iquote", ".", "-iquote", RUNTIME];
  return runTool(`${toolchain.folder}/cc`, ["-O2", ...flags, ...paths, "-w", source, ...action], failure);
}

/** What the named headers say, or the usual ones, with their preprocessed text. */
export async function readHeaders(
  linking: Linking,
  names: readonly string[] | undefined,
): Promise<Headers & { text: string }> {
  const includes = includesOf(names);
  const failure = "the driver's headers cannot be read";
  const text = await runOnGenerated(linking, headerProbe(includes), ["-E", "-P"], failure);
  return { ...parseHeaders(includes, text), text };
}

/** Writes `dispatch.o`, which calls `functions` by their numbers. */
export async function compileDispatch(
  linking: Linking,
  functions: readonly string[],
  { includes, declared }: Headers,
  entries: readonly Entry[],
): Promise<void> {
  const definitions = new Set(entries.map(({ definition }) => definition));
  const source = dispatchSource(includes, functions, declared) + [...definitions].join("");
  const failure = "the driver's headers do not agree with OpenGL's prototypes";
  await runOnGenerated(linking, source, ["-c", "-o", `${linking.folder}/dispatch.o`], failure);
}

/** Writes `program`, from `dispatch.o`, the kit's runtime and the driver. */
export async function link(
  { toolchain, flags, folder }: Linking,
  libraries: readonly string[],
  { wanted }: Symbols,
): Promise<void> {
  const { kit } = toolchain;
  const runtime = await compileRuntime(kit, toolchain.folder);
  const hasCpp = [...wanted].some((name) => CPP_SUPPORT.test(name));
  crossTool(kit, hasCpp ? "g++" : "gcc");
  await runTool(`${toolchain.folder}/${hasCpp ? "c++" : "cc"}`, [
    ...["-o", `${folder}/program`, `${folder}/dispatch.o`, ...runtime],
    ...["-Wl,--start-group", ...libraries, "-Wl,--end-group", ...flags, "-lm"],
    // The reset between scenes writes to every writable segment, so none may turn read-only.
    "-Wl,--gc-sections,-z,norelro",
  ], "the driver does not link: a name that is undefined above is in neither its files nor the kit");
}
