/** Prepares what the page is given: the results, their outline, and the files that they name. */
import { join } from "node:path";
import { encodeBase64 } from "../../../backends/common/base64.ts";
import type { DiffResults } from "../../pictures/folder_diff.ts";
import { STORED_SCENE } from "../../results/causes.ts";
import { type FailedCheck, type RunResults, STATUSES, STORED_PICTURE } from "../../results/results.ts";
import { exitCodeOf, having, passesInclude, totalsOf } from "../../results/summary.ts";
import { DOCUMENTS } from "../../spec/clause.ts";
import {
  budgetNote,
  costOf,
  HARM_NAMES,
  type Listed,
  outlineOf,
  remarkOn,
  scopeOf,
  strictNote,
} from "../outline.ts";
import type { CaseList, DiffPage, RunPage } from "./page/data.ts";

/** A larger scene is linked to, and not carried in the page. */
const LARGEST_SCENE = 256 * 1024;

/** The page of a run. */
export function runPage(run: RunResults, folder: string): RunPage {
  const { bugs, missing, changes, warnings, skips } = outlineOf(run);
  const causes = [...bugs, ...missing.flatMap(({ cause }) => cause ?? [])];
  const known = Map.groupBy(having(run.results, "expected-fail"), ({ baselineReason }) => baselineReason);
  return {
    kind: "run",
    run: { ...run, causes: undefined },
    documents: DOCUMENTS,
    statuses: STATUSES,
    harmNames: HARM_NAMES,
    verdict: {
      isGreen: exitCodeOf(run) === 0,
      totals: totalsOf(run.results),
      problems: [...run.problems ?? [], strictNote(run)].filter((text) => text !== undefined),
      notes: [`${scopeOf(run)}.`, passesInclude(run.results), budgetNote(run)].filter((text) =>
        text !== undefined
      ),
    },
    bugs,
    missing: missing.map((feature) => ({
      ...caseList({ ...feature, kind: "skip" }),
      cost: costOf(feature),
      evidence: feature.evidence,
      cause: feature.cause,
    })),
    changes: changes.map(caseList),
    warnings: warnings.map(caseList),
    known: [...known].sort((a, b) => b[1].length - a[1].length).map(([reason, results]) =>
      caseList({ title: reason || "no reason on record", kind: "known", results })
    ),
    skips: skips.map(caseList),
    files: {
      ...embedPictures(folder, [
        ...causes.flatMap(({ check }) => picturesOf(check)),
        ...run.results.flatMap((
          { failure, before, picture },
        ) => [picture, failure?.picture, before?.picture, ...failure?.checks.flatMap(picturesOf) ?? []]),
      ]),
      ...embed(folder, causes.map(({ scene }) => scene), STORED_SCENE, "application/json", LARGEST_SCENE),
    },
  };
}

/** The page of two folders of pictures. */
export function diffPage(diff: DiffResults, folder: string): DiffPage {
  const paths = diff.entries.flatMap(({ pictures }) => Object.values(pictures ?? {}));
  const statuses = ["unreadable", "changed", "missing", "new", "same"];
  return { kind: "diff", diff, statuses, files: embedPictures(folder, paths) };
}

function caseList({ title, kind, results }: Listed): CaseList {
  const remarks = results.map((result) => kind === "skip" ? "" : remarkOn(result));
  return { title, kind, cases: results.map(({ id }) => id), remarks };
}

function picturesOf(check: FailedCheck | undefined): string[] {
  return Object.values(check?.pictures ?? {});
}

/** A browser lets a page read the pixels of an embedded picture, but not those of a file beside it. */
function embedPictures(folder: string, paths: (string | undefined)[]): Record<string, string> {
  return embed(folder, paths, STORED_PICTURE, "image/png");
}

function embed(
  folder: string,
  paths: (string | undefined)[],
  allowed: RegExp,
  mediaType: string,
  mostBytes = Infinity,
): Record<string, string> {
  const urls: Record<string, string> = {};
  for (const path of new Set(paths)) {
    if (path === undefined || !allowed.test(path)) continue;
    try {
      const bytes = Deno.readFileSync(join(folder, path));
      urls[path] = bytes.length > mostBytes ? path : `data:${mediaType};base64,${encodeBase64(bytes)}`;
    } catch (error) {
      // The page says which file is missing, and the rest of the report is still of use.
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
  }
  return urls;
}
