/** Joins the page's modules into one script, so that the report needs no build step and no further file. */
import { stripTypeScriptTypes } from "node:module";

const IMPORT = /^import\s[^;]*?"(\.[^"]+)";$/gm;

export function pageStyle(): string {
  return Deno.readTextFileSync(new URL("page/style.css", import.meta.url));
}

/** The modules share one scope on the page, so no two may use the same top-level name. */
export function pageScript(): string {
  const sources = new Map<string, string>();
  const include = (url: URL): void => {
    if (sources.has(url.href)) return;
    const source = stripTypeScriptTypes(Deno.readTextFileSync(url));
    for (const [, path] of source.matchAll(IMPORT)) include(new URL(path, url));
    sources.set(url.href, source.replace(IMPORT, ""));
  };
  include(new URL("page/main.ts", import.meta.url));
  return [...sources.values()].join("\n");
}
