/** What can be told from the text of a fork's sources, before anything is compiled. */
import { readFileSync } from "node:fs";
import { extname, join, matchesGlob, normalize } from "node:path";
import { CALL_NAMES } from "../../backends/api/api.ts";
import { SOURCE_ENDINGS } from "../../backends/sdk/build_objects.ts";
import { exists } from "../files.ts";

/** A fork's files, in the copy that is built. */
export interface Tree {
  /** The fork's folder. */
  root: string;
  /** Relative to it. */
  files: readonly string[];
}

const GL_NAMES = new Set<string>(CALL_NAMES.filter((name) => name.startsWith("gl")));
const COMMENTS_AND_STRINGS = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"/g;
/** A name, its parameters and the opening brace of a body. */
const DEFINITION = /\b([A-Za-z_]\w*)\s*\((?:[^(){};]|\([^(){};]*\))*\)\s*\{/g;
const KEYWORDS = ["if", "for", "while", "switch", "catch"];
/** Folders that hold something other than the library, by custom. */
const ASIDE = /(^|\/)(samples?|examples?|demos?|tests?|testing|bench(marks?)?|docs?|tools|build)\//i;
const PORT_SIGNS = {
  gx: /\bGX_[A-Z]\w+\s*\(/g,
  pvr: /\b(pvr_\w+|PVR_[A-Z]\w+)\b/g,
} as const;

/** Whether a file can be compiled. */
export function isSource(path: string): boolean {
  return SOURCE_ENDINGS.includes(extname(path));
}

/** Whether a file is a source or a header. */
export function isCode(path: string): boolean {
  return isSource(path) || /\.(h|hh|hpp|hxx|inc|inl)$/.test(path);
}

/** Whether a file is in a folder of samples, tests or the like. */
export function isAside(path: string): boolean {
  return ASIDE.test(path);
}

/** A file's text, whatever its encoding. A link that leads nowhere has none. */
export function textOf(path: string): string {
  return exists(path) ? readFileSync(path, "latin1") : "";
}

/** A file's text without its comments and strings. */
export function codeOf(path: string): string {
  return textOf(path).replace(COMMENTS_AND_STRINGS, " ");
}

/** The functions that a file defines, but for those that a macro writes. */
export function definitionsIn(path: string): string[] {
  return Array.from(codeOf(path).matchAll(DEFINITION), ([, name]) => name).filter((name) =>
    !KEYWORDS.includes(name)
  );
}

/** Whether a source is a program's. */
export function hasMain(path: string): boolean {
  return definitionsIn(path).includes("main");
}

/** The OpenGL functions that a file defines. */
export function glDefinitionsIn(path: string): string[] {
  return definitionsIn(path).filter((name) => GL_NAMES.has(name));
}

/** The item with the highest score above 0. Of several, the first. */
export function best<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  const highest = Math.max(0, ...scores);
  return highest ? items[scores.indexOf(highest)] : undefined;
}

/** The source that defines the most OpenGL functions. */
export function mainSourceOf({ root, files }: Tree): string | undefined {
  const among = (paths: readonly string[]): string | undefined =>
    best(paths, (path) => glDefinitionsIn(join(root, path)).length);
  const sources = files.filter(isSource), own = sources.filter((path) => !isAside(path));
  return among(own) ?? among(sources) ?? among(files.filter(isCode));
}

/** How often the library's files use each console's hardware. */
export function portSignsIn({ root, files }: Tree): Record<keyof typeof PORT_SIGNS, number> {
  const code = files.filter((path) => isCode(path) && !isAside(path)).map((path) => codeOf(join(root, path)));
  const countOf = (sign: RegExp): number =>
    code.reduce((sum, text) => sum + (text.match(sign)?.length ?? 0), 0);
  return { gx: countOf(PORT_SIGNS.gx), pvr: countOf(PORT_SIGNS.pvr) };
}

/** Whether a pattern names a file: as its path, as a folder above it, or as a glob of either. */
export function names(pattern: string, path: string): boolean {
  const plain = normalize(pattern).replace(/\/$/, "");
  return plain === "." || path === plain || path.startsWith(`${plain}/`) || matchesGlob(path, plain) ||
    matchesGlob(path, `${plain}/**`);
}
