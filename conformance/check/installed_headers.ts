/** Some forks keep gl.h in a plain folder, and include it by the name that it has once installed. */
import { rmSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { isAside, isCode, textOf, type Tree } from "./sources.ts";

const INSTALLED_NAME = /^\s*#\s*include\s*[<"](\w+)\/gl\.h[>"]/gm;

/** The fork's public gl.h. */
export function publicHeaderOf({ files }: Tree): string | undefined {
  return files.filter((path) => basename(path) === "gl.h" && !isAside(path)).sort((a, b) =>
    a.length - b.length
  )[0];
}

/** Links each such name, as KGL for `<KGL/gl.h>`, to the header's folder. Returns the flags that find the links. */
export function linkInstalledNames(tree: Tree, workspace: string): string[] {
  const header = publicHeaderOf(tree), links = join(workspace, "installed");
  rmSync(links, { recursive: true, force: true });
  if (!header) return [];
  const used = tree.files.filter(isCode)
    .flatMap((path) =>
      Array.from(textOf(join(tree.root, path)).matchAll(INSTALLED_NAME), ([, name]) => name)
    );
  const missing = [...new Set(used)].filter((name) =>
    !tree.files.some((path) => `/${path}`.endsWith(`/${name}/gl.h`))
  );
  if (!missing.length) return [];
  Deno.mkdirSync(links);
  for (const name of missing) Deno.symlinkSync(join(tree.root, dirname(header)), join(links, name));
  return [`-I${relative(tree.root, links)}`];
}
