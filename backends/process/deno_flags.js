/**
 * The flags with which Deno finds Triptych's dependencies. This is JavaScript because the npm launcher, which
 * Node runs, needs the same answer.
 */
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** Triptych's top folder. */
export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..", "..");

/** Whether this copy was installed by npm, which has then put the dependencies beside it. */
export const INSTALLED = ROOT.split(sep).includes("node_modules");

/** Packages that bring the runtime or the suite itself, and are never imported from `node_modules`. */
const NOT_LIBRARIES = ["deno", "triptych"];

/**
 * The flags for `deno run` of one of Triptych's own modules. Deno will not run TypeScript from a folder that it
 * takes for an npm package, so an installed copy names its dependencies' files in an import map.
 * @returns {string[]}
 */
export function denoFlags() {
  if (!INSTALLED) return [`--config=${join(ROOT, "deno.json")}`];
  const map = encodeURIComponent(JSON.stringify({ imports: ownImports() }));
  return [
    "--no-config",
    "--no-lock",
    "--node-modules-dir=none",
    "--unstable-detect-cjs",
    `--import-map=data:application/json,${map}`,
  ];
}

/**
 * Triptych's import map, with absolute addresses.
 * @returns {Record<string, string>}
 */
export function ownImports() {
  const libraries = INSTALLED ? installedImports(ROOT) : readJson(join(ROOT, "deno.json")).imports;
  return { ...libraries, triptych: pathToFileURL(join(ROOT, "mod.ts")).href };
}

/**
 * The main file of each installed package that the `package.json` in a folder depends on, however indirectly.
 * @param {string} folder
 * @param {string[]} fields
 * @returns {Record<string, string>}
 */
export function installedImports(folder, fields = ["dependencies"]) {
  /** @type {Record<string, string>} */
  const imports = {};
  const dependents = [{ folder, fields }];
  for (const dependent of dependents) {
    const manifest = readJson(join(dependent.folder, "package.json"));
    for (const name of dependent.fields.flatMap((field) => Object.keys(manifest[field] ?? {}))) {
      const home = name in imports || NOT_LIBRARIES.includes(name) ? "" : findPackage(name, dependent.folder);
      if (!home) continue;
      imports[name] = pathToFileURL(mainFile(home)).href;
      imports[`${name}/`] = `${pathToFileURL(home).href}/`;
      dependents.push({ folder: home, fields: ["dependencies"] });
    }
  }
  return imports;
}

/**
 * @param {string} name
 * @param {string} folder
 * @returns {string | undefined}
 */
function findPackage(name, folder) {
  const home = join(folder, "node_modules", name);
  if (existsSync(join(home, "package.json"))) return realpathSync(home);
  return dirname(folder) === folder ? undefined : findPackage(name, dirname(folder));
}

/**
 * @param {string} home
 * @returns {string}
 */
function mainFile(home) {
  const { exports, main = "index.js" } = readJson(join(home, "package.json"));
  let entry = exports?.["."] ?? exports;
  while (entry && typeof entry === "object") entry = entry.import ?? entry.default ?? entry.node ?? entry[0];
  const path = join(home, entry ?? main);
  return [`${path}.js`, join(path, "index.js")].find(existsSync) ?? path;
}

/** @param {string} path */
function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
}
