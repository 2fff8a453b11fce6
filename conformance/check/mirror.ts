/** A fork is built in a copy of its files, since a build may write anywhere in its tree. */
import { lstatSync, readdirSync, readFileSync, type Stats } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { attempt } from "../files.ts";
import type { Tree } from "./sources.ts";

/** What an earlier build for the console or the PC left behind. Make would take it to be up to date. */
const PRODUCTS = /\.(o|obj|a|so|d|gch|elf|dol|cdi|iso|gdi)$/;
const FOREIGN_FOLDERS = [".git", ".hg", ".svn", "node_modules", "triptych-out"];
/** Files that mark a folder as CMake's or as a report. */
const OUTPUT_MARKS = [["CMakeCache.txt"], ["results.json", "junit.xml"], ["results.previous.json"]];

/** The files and links under a folder that a build may read, as sorted relative paths. */
export function inputsUnder(root: string, leftOut: readonly string[] = []): string[] {
  const walk = (path: string): string[] => {
    const folder = join(root, path);
    const entries = attempt(folder, () => readdirSync(folder, { withFileTypes: true }));
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const isOutput = OUTPUT_MARKS.some((marks) => marks.every(has)) && !has("CMakeLists.txt");
    if (path && (isOutput || leftOut.includes(folder))) return [];
    return entries.filter(({ name }) => !FOREIGN_FOLDERS.includes(name)).flatMap((entry) => {
      const inner = join(path, entry.name);
      if (entry.isDirectory()) return walk(inner);
      return (entry.isFile() || entry.isSymbolicLink()) && !isProduct(inner) ? [inner] : [];
    });
  };
  return walk("").sort();
}

/** A folder with those files. */
export function treeAt(root: string): Tree {
  return { root, files: inputsUnder(root) };
}

/** Whether a file is a build's output. A configuration in the source folder itself counts too. */
export function isProduct(path: string): boolean {
  return PRODUCTS.test(path) || /(^|\/)(CMakeCache\.txt$|CMakeFiles\/)/.test(path);
}

/** Makes `to` hold these files of `from` and no others. A file that is the same already keeps its time. */
export function mirror(from: string, files: readonly string[], to: string): void {
  Deno.mkdirSync(to, { recursive: true });
  removeOthers(to, "", new Set(files));
  for (const file of files) {
    const [source, copy] = [join(from, file), join(to, file)];
    const stats = statsOf(source);
    if (!stats || stats.isDirectory()) continue;
    attempt(source, () => {
      if (stats.isFile() && isSame(source, stats, copy)) return;
      Deno.mkdirSync(dirname(copy), { recursive: true });
      if (statsOf(copy)) Deno.removeSync(copy);
      if (stats.isFile()) Deno.copyFileSync(source, copy);
      else Deno.symlinkSync(linkTarget(from, source), copy);
    });
  }
}

function statsOf(path: string): Stats | undefined {
  return lstatSync(path, { throwIfNoEntry: false });
}

function isSame(source: string, { size, mode }: Stats, copy: string): boolean {
  const old = statsOf(copy);
  return old?.size === size && old.mode === mode && readFileSync(source).equals(readFileSync(copy));
}

/** A link within the tree stays within the copy. Any other still leads to where it did. */
function linkTarget(root: string, link: string): string {
  const target = resolve(dirname(link), Deno.readLinkSync(link));
  return relative(root, target).startsWith("..") ? target : relative(dirname(link), target) || ".";
}

function removeOthers(root: string, path: string, kept: ReadonlySet<string>): void {
  for (const entry of readdirSync(join(root, path), { withFileTypes: true })) {
    const inner = join(path, entry.name);
    if (entry.isDirectory()) removeOthers(root, inner, kept);
    const goes = entry.isDirectory() ? !readdirSync(join(root, inner)).length : !kept.has(inner);
    if (goes) Deno.removeSync(join(root, inner));
  }
}
