/** What builds keep from one run to the next. Everything in it can be made again, so it may be deleted. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../common/input_error.ts";

const KEY_DIGITS = 24;
const HOUR_MILLISECONDS = 60 * 60 * 1000;
const HOURS_KEPT = 14 * 24;
/** A run that is still going may need what was used this recently. */
const HOURS_IN_USE = 2;

/** The folders of the cache. Each has one folder for each thing that it keeps, up to about this many. */
const MOST_KEPT = { toolchains: 20, objects: 2000, drivers: 30, forks: 30 } as const;

/** A kind of thing that the cache keeps. */
export type CacheKind = keyof typeof MOST_KEPT;

/** The cache: `TRIPTYCH_CACHE`, or the user's usual place, or the temporary folder for a user with no home. */
export function cacheFolder(): string {
  const { TRIPTYCH_CACHE, XDG_CACHE_HOME, HOME, TMPDIR } = Deno.env.toObject();
  const places = TRIPTYCH_CACHE ? [TRIPTYCH_CACHE] : [
    XDG_CACHE_HOME && `${XDG_CACHE_HOME}/triptych`,
    HOME && `${HOME}/.cache/triptych`,
    `${TMPDIR || "/tmp"}/triptych-cache-${Deno.uid()}`,
    // Make cannot include a file whose path has a space in it.
  ].filter((place) => place && !/\s/.test(place));
  const folder = places.find((place) => place && isOwnFolder(place, place !== TRIPTYCH_CACHE));
  if (folder) return resolve(folder);
  throw new InputError(`builds cannot be kept in ${places.at(-1)}: set TRIPTYCH_CACHE to a writable folder`);
}

/** Programs are run from the cache, so a place that the user did not choose must not be someone else's. */
function isOwnFolder(path: string, mustOwn: boolean): boolean {
  try {
    Deno.mkdirSync(path, { recursive: true, mode: 0o700 });
    Deno.removeSync(Deno.makeTempFileSync({ dir: path }));
    return !mustOwn || Deno.statSync(path).uid === Deno.uid();
  } catch {
    return false;
  }
}

/** A short name for some bytes and JSON values together. */
export function keyOf(...parts: unknown[]): string {
  const hash = createHash("sha256");
  for (const part of parts) {
    if (part instanceof Uint8Array) hash.update(`${part.length}:`).update(part);
    else hash.update(JSON.stringify([part]));
  }
  return hash.digest("hex").slice(0, KEY_DIGITS);
}

/** A key for the names and contents of the files under a folder of Triptych's own, its tests aside. */
export function keyOfFolder(folder: string): string {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.\w+$/.test(name) && !/_test\.ts$|testdata|\.md$/.test(name)).sort();
  return keyOf(...names.flatMap((name) => [name, Deno.readFileSync(join(folder, name))]));
}

/** Runs `work` on a folder of the cache, while no other build does. */
export async function withCacheFolder<T>(
  kind: CacheKind,
  key: string,
  work: (folder: string) => T | Promise<T>,
): Promise<T> {
  const folder = join(cacheFolder(), kind, key);
  Deno.mkdirSync(folder, { recursive: true });
  using lock = Deno.openSync(`${folder}/lock`, { create: true, write: true });
  await lock.lock(true);
  // The folder's time says when it was last used.
  Deno.utimeSync(folder, new Date(), new Date());
  return await work(folder);
}

/** The folder that `fill` fills the first time that its key is asked for. A fill that was cut short is done again. */
export function cached(kind: CacheKind, key: string, fill: (folder: string) => unknown): Promise<string> {
  return withCacheFolder(kind, key, async (folder) => {
    if (!existsSync(`${folder}/done`)) {
      for (const name of readdirSync(folder)) {
        if (name !== "lock") Deno.removeSync(join(folder, name), { recursive: true });
      }
      await fill(folder);
      Deno.writeTextFileSync(`${folder}/done`, "");
    }
    return folder;
  });
}

/** Deletes what no build has used for two weeks, and the oldest of what there is too much of. */
export function pruneCache(): void {
  const root = cacheFolder();
  for (const [kind, most] of Object.entries(MOST_KEPT)) {
    const parent = join(root, kind);
    // The user may have chosen a folder that holds other things too.
    const folders = (existsSync(parent) ? readdirSync(parent) : []).map((key) => join(parent, key))
      .filter((folder) => existsSync(`${folder}/lock`))
      .map((folder) => ({ folder, hours: hoursSinceUse(folder) })).sort((a, b) => a.hours - b.hours);
    for (const [index, { folder, hours }] of folders.entries()) {
      if (hours > (index < most ? HOURS_KEPT : HOURS_IN_USE)) {
        rmSync(folder, { recursive: true, force: true });
      }
    }
  }
}

/** Another build may have deleted the folder meanwhile. */
function hoursSinceUse(folder: string): number {
  const used = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
  return (Date.now() - used) / HOUR_MILLISECONDS;
}
