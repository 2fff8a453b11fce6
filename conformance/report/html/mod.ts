/** The report as one HTML file that opens from disk. Its data, pictures, styles and script are all inside. */
import { join } from "node:path";
import { encodeBase64 } from "../../../backends/common/base64.ts";
import type { DiffResults } from "../../pictures/folder_diff.ts";
import { type RunResults, STATUSES, STORED_PICTURE } from "../../results/results.ts";
import { DOCUMENTS } from "../../spec/clause.ts";
import { escapeXml, printable } from "../../../backends/common/escape.ts";
import { likelyCauses } from "../likely_causes.ts";
import type { Group, PageData } from "./page/data.ts";
import { pageScript, pageStyle } from "./page_assets.ts";

/** Whatever a fork manages to put on the page, it can load nothing and send nothing. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/** The report of a run. `folder` holds the pictures that its results name. */
export function runReport(run: RunResults, folder: string): string {
  const indexOf = new Map(run.results.map((result, index) => [result, index]));
  const groups = STATUSES.flatMap((status): Group[] => {
    const results = run.results.filter((result) => result.status === status);
    const causes = results.some(({ failure, scene }) => failure || scene)
      ? likelyCauses(run, results).map(({ title, cases }) => ({
        title,
        results: results.filter(({ id }) => cases.includes(id)),
      }))
      : [{ title: status, results }];
    return causes.map(({ title, results }) => ({
      title,
      members: results.map((result) => indexOf.get(result)!),
    }));
  });
  const paths = run.results.flatMap(({ failure }) => [
    failure?.picture,
    ...failure?.checks.flatMap(({ pictures }) => Object.values(pictures ?? {})) ?? [],
  ]);
  const pictures = embedPictures(folder, paths);
  return page("Triptych report", {
    kind: "run",
    run,
    documents: DOCUMENTS,
    statuses: STATUSES,
    groups,
    pictures,
  });
}

/** The same viewer for two folders of pictures. */
export function diffReport(diff: DiffResults, folder: string): string {
  const statuses = ["changed", "missing", "new", "same"];
  const groups = statuses.map((title) => ({
    title,
    members: diff.entries.flatMap(({ status }, index) => status === title ? [index] : []),
  }));
  const pictures = embedPictures(
    folder,
    diff.entries.flatMap(({ pictures }) => Object.values(pictures ?? {})),
  );
  return page("Triptych diff", { kind: "diff", diff, statuses, groups, pictures });
}

/** A browser lets a page read the pixels of an embedded picture, but not those of a file beside it. */
function embedPictures(folder: string, paths: readonly (string | undefined)[]): Record<string, string> {
  const pictures: Record<string, string> = {};
  for (const path of new Set(paths)) {
    if (path === undefined || !STORED_PICTURE.test(path)) continue;
    try {
      pictures[path] = `data:image/png;base64,${encodeBase64(Deno.readFileSync(join(folder, path)))}`;
    } catch (error) {
      // The page says which picture is missing, and the rest of the report is still of use.
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
  }
  return pictures;
}

function page(title: string, data: PageData): string {
  const json = JSON.stringify(data, (_, value) => typeof value === "string" ? printable(value) : value);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="Triptych">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escapeXml(title)}</title>
<link rel="icon" href="data:,">
<style>${pageStyle()}</style>
<body>
<noscript>This page needs JavaScript. The same results are in results.json.</noscript>
<script id="data" type="application/json">${json.replaceAll("<", "\\u003c")}</script>
<script type="module">${pageScript()}</script>
</body>
</html>
`;
}
