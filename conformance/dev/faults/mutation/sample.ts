/** Which code is mutated, and the seeded draw from all its mutants. */
import { createHash } from "node:crypto";
import { InputError } from "../../../../backends/common/input_error.ts";
import { filesUnder } from "../../../files.ts";
import { type Mutant, mutantsOf } from "./mutants.ts";

/** What a port or its hardware does, which is what cases are there to check. docs/strength.md lists the rest. */
const SCOPE = /^backends\/(gl|raster|gx|pvr|pgl)\//;

/** Tests, the wording of streams, the logs for Dolphin, and the stand-in for OS/2, of which no clause speaks. */
const OUT_OF_SCOPE = /_test\.ts$|test_support\.ts$|\/inspect\/|\/gx\/fifo_log\/|\/pgl\/pm\//;

/** The source files in scope, as paths from `root`. Any prefixes narrow them, and each has to select some. */
export function filesInScope(root: string, prefixes: readonly string[] = []): string[] {
  const files = filesUnder(`${root}/backends`, /\.ts$/).map((file) => `backends/${file}`)
    .filter((file) => SCOPE.test(file) && !OUT_OF_SCOPE.test(file));
  const stray = prefixes.find((prefix) => !files.some((file) => file.startsWith(prefix)));
  if (stray) throw new InputError(`no source file in scope starts with "${stray}"`);
  return files.filter((file) => prefixes.length === 0 || prefixes.some((prefix) => file.startsWith(prefix)));
}

/** Every mutant of these files. */
export function allMutants(root: string, files: readonly string[]): Mutant[] {
  return files.flatMap((file) => mutantsOf(file, Deno.readTextFileSync(`${root}/${file}`)));
}

/**
 * A uniform sample: the mutants whose names hash lowest with the seed, in that order. So the first part of
 * a sample is a sample too, and an edit to the source changes one only where it changes the mutants.
 */
export function sampleOf(mutants: readonly Mutant[], seed: string, count: number): Mutant[] {
  const ranked = mutants.map((mutant) => ({ mutant, rank: digest(`${seed} ${mutant.name}`) }));
  return ranked.sort((a, b) => a.rank < b.rank ? -1 : 1).slice(0, count).map(({ mutant }) => mutant);
}

/** Eight hexadecimal digits by which a mutant can be asked for again. */
export function shortId({ name }: Mutant): string {
  return digest(name).slice(0, 8);
}

/** The mutants that have these short ids. */
export function withIds(mutants: readonly Mutant[], ids: readonly string[]): Mutant[] {
  const byId = Map.groupBy(mutants, shortId);
  return [...new Set(ids)].flatMap((id) => {
    if (!byId.has(id)) {
      throw new InputError(`no mutant has the id "${id}"; an edit to its line gives it a new one`);
    }
    return byId.get(id)!;
  });
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
