/** Which code is mutated, and the seeded draw from all its mutants. */
import { createHash } from "node:crypto";
import { type Mutant, mutantsOf } from "./mutants.ts";

/** What a port or its hardware does, which is what cases are there to check. */
const SCOPE = /^backends\/(gl|raster|gx|pvr|pgl)\/.*\.ts$/;

/** Tests, the wording of streams for a person, and the stand-in for OS/2, of which no clause speaks. */
const OUT_OF_SCOPE = /_test\.ts$|test_support\.ts$|\/inspect\/|\/pgl\/pm\//;

/** The source files in scope, as paths from `root`. */
export function filesInScope(root: string, folder = "backends"): string[] {
  return [...Deno.readDirSync(`${root}/${folder}`)].flatMap(({ name, isDirectory }) => {
    const path = `${folder}/${name}`;
    if (isDirectory) return filesInScope(root, path);
    return SCOPE.test(path) && !OUT_OF_SCOPE.test(path) ? [path] : [];
  }).sort();
}

/** Every mutant of these files. */
export function allMutants(root: string, files: readonly string[]): Mutant[] {
  return files.flatMap((file) => mutantsOf(file, Deno.readTextFileSync(`${root}/${file}`)));
}

/**
 * A uniform sample: the mutants whose names hash lowest with the seed. An edit to the source therefore
 * changes the sample only where it changes the mutants.
 */
export function sampleOf(mutants: readonly Mutant[], seed: string, count: number): Mutant[] {
  const ranked = mutants.map((mutant) => ({
    mutant,
    rank: createHash("sha256").update(`${seed} ${mutant.name}`).digest("hex"),
  }));
  const drawn = new Set(
    ranked.sort((a, b) => a.rank < b.rank ? -1 : 1).slice(0, count).map(({ mutant }) => mutant),
  );
  return mutants.filter((mutant) => drawn.has(mutant));
}
