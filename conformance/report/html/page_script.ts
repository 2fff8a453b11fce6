/** Puts the page's modules into the report, so that it needs no build step and no further file. */
import { stripTypeScriptTypes } from "node:module";
import { encodeBase64 } from "../../../backends/common/base64.ts";

const ROOT = new URL("../../../", import.meta.url).href;
const ENTRY = new URL("page/main.ts", import.meta.url);
const RELATIVE_IMPORT = /(?<= from ")\.[^"]+(?=";$)/gm;

/** The name by which the import map knows the module that starts the page. */
export const ENTRY_NAME: string = nameOf(ENTRY);

/** The JavaScript of each module that the page loads, by name. Their imports use those names. */
export function pageModules(): Map<string, string> {
  const modules = new Map<string, string>();
  const wanted = new Map([[ENTRY_NAME, ENTRY]]);
  for (const [name, url] of wanted) {
    const source = stripTypeScriptTypes(Deno.readTextFileSync(url));
    const linked = source.replace(RELATIVE_IMPORT, (path) => {
      const imported = new URL(path, url);
      wanted.set(nameOf(imported), imported);
      return nameOf(imported);
    });
    modules.set(name, `${linked}\n//# sourceURL=${name}`);
  }
  return modules;
}

/** Two script elements. The browser links the modules itself, through an import map of data URLs. */
export function pageScripts(): string {
  const imports = [...pageModules()].map(([name, source]) => [
    name,
    `data:text/javascript;charset=utf-8;base64,${encodeBase64(new TextEncoder().encode(source))}`,
  ]);
  return `<script type="importmap">${JSON.stringify({ imports: Object.fromEntries(imports) })}</script>\n` +
    `<script type="module">import "${ENTRY_NAME}";</script>`;
}

function nameOf({ href }: URL): string {
  return href.slice(ROOT.length);
}
