/** Reading and writing the user's files: errors name the file, and a write is whole or not at all. */
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../backends/common/input_error.ts";

/** The largest picture, baseline or results file that is read. */
export const MAX_FILE_BYTES = 500 * 2 ** 20;

/** Reads and decodes a file. Whatever goes wrong is an `InputError` that starts with the path. */
export function readInput<T>(path: string, decode: (bytes: Uint8Array) => T): T {
  const bytes = attempt(path, () => {
    const { size, isDirectory } = Deno.statSync(path);
    if (isDirectory) throw new Error("this is a folder, and a file is needed");
    if (size > MAX_FILE_BYTES) throw new Error(`it has ${size} bytes, and the limit is ${MAX_FILE_BYTES}`);
    return Deno.readFileSync(path);
  });
  try {
    return decode(bytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** Whether a path is a folder. One that does not exist is an `InputError`. */
export function isFolder(path: string): boolean {
  return attempt(path, () => Deno.statSync(path).isDirectory);
}

/** Whether anything is at a path. */
export function exists(path: string): boolean {
  try {
    return Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

/** The files at any depth under a folder whose names match, as sorted relative paths with `/`. Links are followed. */
export function filesUnder(folder: string, pattern: RegExp, above: readonly string[] = []): string[] {
  const real = attempt(folder, () => Deno.realPathSync(folder));
  // A link back to a folder above would never end.
  if (above.includes(real)) return [];
  return attempt(folder, () => [...Deno.readDirSync(folder)]).flatMap(({ name, isDirectory, isSymlink }) => {
    // Hidden files are other tools' litter, such as the "._name.png" that macOS puts on a memory card.
    if (name.startsWith(".")) return [];
    const path = join(folder, name);
    if (isDirectory || isSymlink && exists(path) && isFolder(path)) {
      return filesUnder(path, pattern, [...above, real]).map((file) => `${name}/${file}`);
    }
    return pattern.test(name) ? [name] : [];
  }).sort();
}

/** Joins a name to a folder, and refuses a name that would lead out of it. */
export function inside(folder: string, name: string): string {
  const way = relative(folder, resolve(folder, name));
  if (way === "" || way.split(sep)[0] === ".." || isAbsolute(way) || name.includes("\0")) {
    throw new InputError(`${JSON.stringify(name)} does not name a file inside ${folder}`);
  }
  return join(folder, way);
}

/** Makes a folder and its parents. */
export function makeFolder(path: string): void {
  attempt(`cannot make the folder ${path}`, () => Deno.mkdirSync(path, { recursive: true }));
}

/** Writes one file, so that a reader finds its old contents or its new ones and never a part. */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  writeAllAtomically([[path, contents]]);
}

/** Writes every file under a temporary name before it replaces any, so that a full disk changes none. */
export function writeAllAtomically(files: readonly (readonly [string, string | Uint8Array])[]): void {
  const temporary = (path: string): string => `${path}.${Deno.pid}.tmp`;
  try {
    for (const [path, contents] of files) {
      makeFolder(dirname(path));
      const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
      attempt(`cannot write ${path}`, () => Deno.writeFileSync(temporary(path), bytes));
    }
    for (const [path] of files) attempt(`cannot write ${path}`, () => Deno.renameSync(temporary(path), path));
  } catch (error) {
    for (const [path] of files) if (exists(temporary(path))) Deno.removeSync(temporary(path));
    throw error;
  }
}

/** Runs a file operation, and turns its failure into one line that starts with `subject`. */
export function attempt<T>(subject: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const cause = (error as Error).message.replace(/ \(os error \d+\).*/s, "");
    throw new InputError(`${subject}: ${cause[0].toLowerCase()}${cause.slice(1)}`);
  }
}
