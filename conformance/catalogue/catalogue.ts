/** Finds cases and clauses by the names of their files. */
import { type Port, PORTS } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import type { Case } from "../case.ts";
import { byId } from "../results/results.ts";
import type { Clause } from "../spec/clause.ts";
import { idsMatching, literalPrefix, suggestFilter } from "../results/filter.ts";

const CASES = new URL("../cases/", import.meta.url);
const SPEC = new URL("../spec/", import.meta.url);

/** What changes a selection beside its filters. */
export interface Extras {
  /** Filters for cases to leave out. */
  skips?: readonly string[];
  /** A fork's own cases. */
  own?: readonly Case[];
}

/** The cases that any filter selects, or all without one, sorted by id. A filter that selects none is an error. */
export async function selectCases(
  filters: readonly string[],
  ports: readonly Port[] = PORTS,
  { skips = [], own = [] }: Extras = {},
): Promise<Case[]> {
  const cases = [...await loadCases(filters.length ? filters.map(literalPrefix) : [""], ports), ...own];
  const ids = cases.map(({ id }) => id);
  const selected = new Set(filters.length ? [] : ids);
  for (const filter of filters) {
    const matching = idsMatching(filter, ids);
    if (!matching.length) throw await noMatch(filter, ports, own);
    for (const id of matching) selected.add(id);
  }
  for (const skip of skips) {
    const matching = idsMatching(skip, ids);
    // A skip may be meant for cases that this run's filters leave out anyway, but a typo is an error.
    const anywhere = matching.length
      ? ids
      : (await loadCases([literalPrefix(skip)], PORTS)).map(({ id }) => id);
    if (!idsMatching(skip, anywhere).length) throw await noMatch(skip, PORTS, own);
    for (const id of matching) selected.delete(id);
  }
  if (!selected.size) throw new InputError("--skip leaves no case to run");
  return cases.filter(({ id }) => selected.has(id)).sort(byId);
}

/** Every clause, in the order of its file. */
export async function loadClauses(): Promise<Clause[]> {
  const files = filesEnding("_clauses.ts", SPEC);
  return (await Promise.all(files.map((file) => defaultExport<Clause>(file, SPEC)))).flat();
}

/** The table files, as paths from the cases folder. */
export function caseFiles(): string[] {
  return filesEnding("_cases.ts", CASES);
}

/** The cases of one table file. */
export function casesOfFile(file: string): Promise<Case[]> {
  return defaultExport<Case>(file, CASES);
}

/** What the ids in a table file start with: its folder, after a port for the general tables. */
export function idPrefixes(file: string, ports: readonly Port[] = PORTS): string[] {
  const folder = file.slice(0, file.lastIndexOf("/") + 1);
  if (folder.startsWith("gl/")) return ports.map((port) => `${port}/${folder}`);
  return ports.some((port) => folder.startsWith(`${port}/`)) ? [folder] : [];
}

/** Loads only the files that can hold an id with one of these prefixes. */
async function loadCases(prefixes: readonly string[], ports: readonly Port[]): Promise<Case[]> {
  const files = caseFiles().filter((file) =>
    idPrefixes(file, ports).some((folder) =>
      prefixes.some((prefix) => folder.startsWith(prefix) || prefix.startsWith(folder))
    )
  );
  const cases = (await Promise.all(files.map(casesOfFile))).flat().filter(({ port }) => ports.includes(port));
  const twin = cases.sort(byId).find(({ id }, i) => id === cases[i + 1]?.id);
  if (twin) throw new InputError(`two cases have the id ${twin.id}`);
  return cases;
}

async function noMatch(filter: string, ports: readonly Port[], own: readonly Case[]): Promise<InputError> {
  const ids = [...await loadCases([""], ports), ...own].map(({ id }) => id);
  const kind = ports.length === 1 ? `${ports[0]} case` : "case";
  return new InputError(`no ${kind} matches "${filter}"${suggestFilter(filter, ids)}`);
}

function filesEnding(suffix: string, folder: URL): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return filesEnding(suffix, new URL(`${name}/`, folder)).map((file) => `${name}/${file}`);
    return name.endsWith(suffix) && !name.startsWith(".") ? [name] : [];
  }).sort();
}

async function defaultExport<T>(file: string, folder: URL): Promise<T[]> {
  const rows = (await import(new URL(file, folder).href)).default;
  if (!Array.isArray(rows)) throw new InputError(`${file} has to export an array as its default`);
  return rows;
}
