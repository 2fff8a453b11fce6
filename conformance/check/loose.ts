/** Finds a driver's units where no build system says what they are. */
import { basename, dirname, join, normalize } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import type { Unit } from "../../backends/sdk/build_objects.ts";
import { hasMain, isAside, isCode, isSource, names, textOf, type Tree } from "./sources.ts";

const INCLUDE = /^\s*#\s*include\s*([<"])([^>"\n]+)/gm;

/** Every source but samples, tests, programs, and files that another includes. */
export function looseSourcesOf({ root, files }: Tree): string[] {
  const own = files.filter((path) => isCode(path) && !isAside(path));
  const included = new Set(
    own.flatMap((path) => includesIn(join(root, path)).map(({ name }) => basename(name))),
  );
  const programs = own.filter((path) => isSource(path) && hasMain(join(root, path)));
  return own.filter((path) => isSource(path) && !included.has(basename(path)) && !programs.includes(path));
}

/** The sources that patterns name. One that names none is a mistake. */
export function sourcesNamed({ files }: Tree, patterns: readonly string[]): string[] {
  const named = patterns.flatMap((pattern) => {
    const found = files.filter((path) => isSource(path) && names(pattern, path));
    if (!found.length) throw new InputError(`no C or C++ source matches "${pattern}"`);
    return found;
  });
  return [...new Set(named)];
}

/** Units for these sources, with the folders that their `#include` lines need. */
export function looseUnits(tree: Tree, sources: readonly string[]): Unit[] {
  const flags = includeFlagsFor(tree, sources);
  return sources.map((source) => ({ folder: tree.root, source, flags }));
}

function includesIn(path: string): { name: string; isQuoted: boolean }[] {
  return Array.from(textOf(path).matchAll(INCLUDE), ([, mark, name]) => ({ name, isQuoted: mark === '"' }));
}

function includeFlagsFor({ root, files }: Tree, sources: readonly string[]): string[] {
  const headers = files.filter(isCode).sort((a, b) =>
    Number(isAside(a)) - Number(isAside(b)) || a.length - b.length
  );
  const flags = new Set<string>();
  const reached = new Set(sources);
  for (const file of reached) {
    for (const { name, isQuoted } of includesIn(join(root, file))) {
      const beside = normalize(join(dirname(file), name));
      if (isQuoted && headers.includes(beside)) {
        reached.add(beside);
        continue;
      }
      const header = headers.find((path) => `/${path}`.endsWith(`/${name}`));
      if (!header) continue;
      reached.add(header);
      const folder = normalize(header.slice(0, -name.length) || ".").replace(/\/$/, "");
      // A fork's own math.h must not take the place of the system's, but its GL/gl.h must.
      const isPublic = /(^|\/)include(\/|$)/.test(folder) || name.startsWith("GL/");
      flags.add(isPublic ? `-I${folder}` : isQuoted ? `-iquote${folder}` : `-idirafter${folder}`);
    }
  }
  return [...flags];
}
