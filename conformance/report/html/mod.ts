/** The report as one HTML file that opens from disk. Its data, pictures, styles and script are all inside. */
import { escapeXml, printable } from "../../../backends/common/escape.ts";
import type { DiffResults } from "../../pictures/folder_diff.ts";
import type { RunResults } from "../../results/results.ts";
import type { PageData } from "./page/data.ts";
import { diffPage, runPage } from "./page_data.ts";
import { pageScripts } from "./page_script.ts";

/** Whatever a fork manages to put on the page, it can load nothing and send nothing. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline' data:";

const STYLE_SHEETS = ["base", "layout", "detail", "viewer"];

/** The report of a run. `folder` holds the pictures and scenes that its results name. */
export function runReport(run: RunResults, folder: string): string {
  return html("Triptych report", runPage(run, folder));
}

/** The same viewer for two folders of pictures. */
export function diffReport(diff: DiffResults, folder: string): string {
  return html("Triptych diff", diffPage(diff, folder));
}

function html(title: string, data: PageData): string {
  const json = JSON.stringify(
    data,
    (key, value) => typeof value === "string" && !key.startsWith("pictures/") ? printable(value) : value,
  );
  const styles = STYLE_SHEETS.map((name) =>
    Deno.readTextFileSync(new URL(`styles/${name}.css`, import.meta.url))
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="Triptych">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escapeXml(title)}</title>
<link rel="icon" href="data:,">
<style>${styles.join("")}</style>
<body>
<noscript>This page needs JavaScript. The same results are in results.json.</noscript>
<script id="data" type="application/json">${json.replaceAll("<", "\\u003c")}</script>
${pageScripts()}
</body>
</html>
`;
}
