/** What differs between the report of a run and that of two folders: the entries and the summary. */
import type { DiffEntry } from "../../../pictures/folder_diff.ts";
import { counted } from "../../../results/words.ts";
import { caseDetail } from "./case_detail.ts";
import { portOf, tally } from "./clause_matrix.ts";
import type { DiffPage, Entry, PageData, RunPage } from "./data.ts";
import { badge, type Child, element, fields, linkTo } from "./dom.ts";
import { pictureViewer } from "./viewer.ts";

export function entriesOf(page: PageData): Entry[] {
  if (page.kind === "diff") {
    return page.diff.entries.map((entry) => {
      const { name, status } = entry;
      return {
        id: name,
        status,
        text: name.toLowerCase(),
        tags: [],
        detail: () => pictureDetail(page, entry),
      };
    });
  }
  return page.run.results.map((result) => {
    const { id, status, clauses, reason, failure } = result;
    const rules = clauses.map((clause) => page.run.clauses[clause]?.rule);
    return {
      id,
      status,
      text: [id, ...clauses, ...rules, reason, failure?.difference?.text].join(" ").toLowerCase(),
      tags: [
        `port:${portOf(result)}`,
        `level:${result.level}`,
        ...clauses.map((clause) => `clause:${clause.toLowerCase()}`),
      ],
      detail: () => caseDetail(page, result),
    };
  });
}

export function summaryOf(page: PageData): Child {
  if (page.kind === "run") {
    return [page.run.backends.map(({ port, name }) => portCard(page, port, name)), runNotes(page)];
  }
  const { expected, actual, entries } = page.diff;
  return summaryCard(page, element("b", {}, `${expected} \u2192 ${actual}`), entries);
}

function portCard(page: RunPage, port: string, name: string): HTMLElement {
  const title = element(
    "a",
    { href: linkTo({ search: `port:${port}` }) },
    element("b", {}, port),
    name !== port && ` ${name}`,
  );
  return summaryCard(page, title, page.run.results.filter((result) => portOf(result) === port));
}

function summaryCard(
  { statuses }: PageData,
  title: HTMLElement,
  entries: readonly { status: string }[],
): HTMLElement {
  const bar = statuses.map((status) => {
    const count = entries.filter((entry) => entry.status === status).length;
    return count > 0 && element("i", { "data-status": status, style: `flex: ${count}` });
  });
  return element(
    "div",
    { class: "card" },
    title,
    element("div", { class: "bar" }, bar),
    element("div", {}, tally(statuses, entries)),
  );
}

function runNotes(
  { run: { results, milliseconds, selection: { filters, shard }, baseline } }: RunPage,
): HTMLElement {
  const stale = baseline?.stale ?? [];
  return element(
    "div",
    { class: "notes muted" },
    element("div", {}, `${counted(results.length, "case")} in ${(milliseconds / 1000).toFixed(1)} s`),
    filters.length > 0 && element("div", {}, `Filter: ${filters.join(" ")}`),
    shard && element("div", {}, `Shard ${shard.index} of ${shard.count}`),
    baseline && element("div", {}, `Baseline: ${baseline.path}`),
    stale.length > 0 &&
      element(
        "details",
        {},
        element("summary", {}, counted(stale.length, "stale line")),
        element("pre", {}, stale.join("\n")),
      ),
  );
}

function pictureDetail(page: DiffPage, { name, status, detail, pixel, pictures }: DiffEntry): HTMLElement {
  const { expected, actual, tolerance } = page.diff;
  return element(
    "article",
    {},
    element("h2", {}, badge(status), " ", element("a", { href: linkTo({ case: name }) }, name)),
    fields([
      ["Difference", detail],
      ["Only in", status === "new" ? actual : status === "missing" && expected],
      ["Tolerance", (status === "changed" || status === "same") && tolerance],
    ]),
    pictures && pictureViewer(pictures, page.pictures, pixel),
  );
}
