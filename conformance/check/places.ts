/** What the command line's paths and revisions stand for. */
import { isAbsolute, join, resolve } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import { readLauncher } from "../../backends/sdk/launcher.ts";
import { exists, isFolder } from "../files.ts";
import { buildFork, type Fork } from "./fork.ts";
import { commitOf, isRevision } from "./git.ts";
import { readSettings, type Settings, SETTINGS_FILE } from "./settings.ts";
import { textOf } from "./sources.ts";

const BASELINE_FILE = "triptych-baseline.txt";
/** Other tools use this name too, so the file counts only if it says whose it is. */
const PLAIN_BASELINE_FILE = "baseline.txt";
/** Every case's id starts with its port. */
const FILTER = /^(gx|pvr|pgl)(\/|$)|^[^./].*[*?]|^[*?]/;

/** The first operand is the fork's folder, unless it reads as a filter. */
export function splitOperands(operands: readonly string[]): { folder: string; filters: string[] } {
  const [first, ...rest] = operands;
  if (first === undefined || FILTER.test(first)) return { folder: ".", filters: [...operands] };
  if (exists(first) && isFolder(first)) return { folder: first, filters: rest };
  throw new InputError(`"${first}" is neither a folder nor a filter, which starts with gx/, pvr/ or */`);
}

/** Where the fork's baseline is or would be, and whether the user named it. */
export function baselineOf(
  folder: string,
  settings: Settings,
  given?: string,
): { path: string; isNamed: boolean } {
  if (given) return { path: given, isNamed: true };
  if (settings.baseline) return { path: within(folder, settings.baseline), isNamed: true };
  const [usual, plain] = [BASELINE_FILE, PLAIN_BASELINE_FILE].map((name) => join(folder, name));
  const isPlain = !exists(usual) && textOf(plain).startsWith("# Triptych baseline");
  return { path: isPlain ? plain : usual, isNamed: false };
}

/** A path from the settings, as seen from where the user stands. */
export function within(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}

/**
 * Reads `--before`: a revision, another folder, or a driver that is built already. A wrong one is refused at
 * once. The function that is returned builds it, given the fork as it is now, and gives its launcher.
 */
export function buildBefore(folder: string, before: string): (now: Fork) => Promise<string> {
  if (readLauncher(before)) return () => Promise.resolve(resolve(before));
  const isOtherFolder = exists(before) && isFolder(before) && !isRevision(folder, before);
  const commit = isOtherFolder ? undefined : commitOf(folder, before);
  return async (now) => {
    const fork = isOtherFolder
      ? {
        ...now,
        folder: Deno.realPathSync(before),
        settings: readSettings(join(before, SETTINGS_FILE)) ?? now.settings,
      }
      : { ...now, commit };
    try {
      return (await buildFork(fork)).driver;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--before ${before}: ${error.message}`) : error;
    }
  };
}
