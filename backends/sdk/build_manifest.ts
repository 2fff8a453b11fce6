/** What a driver's exported names say about how to call it. */
import { basename } from "node:path";
import { CALL_NAMES } from "../api/api.ts";
import { InputError } from "../common/input_error.ts";
import { didYouMean } from "../common/suggest.ts";
import { type Entry, parseEntry } from "./build_link.ts";
import { BUILD_FORMAT, type Manifest } from "./driver_backend.ts";
import type { Headers } from "./headers.ts";
import type { Kit } from "./kit.ts";

/** The hang limit of a build that sets none. */
export const DEFAULT_TIME_LIMIT = 1;

/** How the user wants the driver called. Whatever is left out is the kit's usual choice. */
export interface Calling {
  kit: Kit;
  /** The launcher's path. The compiled runner goes beside it, with `.elf` added. */
  out: string;
  /** Functions to call before each scene, each as `name` or with whole numbers as `name(0, 1)`. */
  init?: readonly string[];
  /** Functions to call after it. */
  swap?: readonly string[];
  /** Seconds of processor time after which the driver is taken to hang. */
  timeLimit?: number;
}

/** The driver has none of the usual functions that start one. */
export class NoInitFunction extends InputError {
  /** The driver's functions. */
  readonly defined: ReadonlySet<string>;

  constructor(kit: Kit, defined: ReadonlySet<string>) {
    super(`the driver has no ${kit.init.join(" or ")}: name the function that starts it with --init`);
    this.defined = defined;
  }
}

/** The manifest, still with the kit's usual capabilities, and the calls around each scene. */
export function manifestOf(
  calling: Calling,
  defined: ReadonlySet<string>,
  { aliases, enums }: Headers,
): { manifest: Manifest; entries: Entry[] } {
  const { kit } = calling;
  const firstOf = (names: readonly string[]): string[] =>
    names.filter((name) => defined.has(name)).slice(0, 1);
  const init = (calling.init ?? firstOf(kit.init)).map(parseEntry);
  const swap = (calling.swap ?? firstOf(kit.swap)).map(parseEntry);
  const entries = [...init, ...swap];
  if (!init.length) throw new NoInitFunction(kit, defined);
  const absent = entries.find(({ name }) => !defined.has(name))?.name;
  if (absent) throw new InputError(`the driver has no function ${absent}${didYouMean(absent, defined)}`);
  const glFunctions = CALL_NAMES.filter((name) =>
    name.startsWith("gl") && defined.has(aliases.get(name) ?? name)
  );
  if (!glFunctions.length) throw new InputError("the driver defines no OpenGL function");
  const symbolsOf = (list: Entry[]): string[] => list.map(({ symbol }) => symbol);
  const manifest = {
    format: BUILD_FORMAT,
    name: basename(calling.out),
    kit: kit.port,
    capabilities: [...kit.capabilities],
    functions: [...new Set([...glFunctions, ...symbolsOf(entries)])],
    enums,
    init: symbolsOf(init),
    swap: symbolsOf(swap),
    timeLimit: calling.timeLimit ?? DEFAULT_TIME_LIMIT,
  };
  return { manifest, entries };
}
