/** The one view of two folders of pictures. */
import type { DiffEntry } from "../../../pictures/folder_diff.ts";
import type { DiffPage } from "./data.ts";
import { aside, badge, breakable, element, fields, numeral } from "./dom.ts";
import { searchText } from "./search.ts";
import { type Group, type Item, SplitView } from "./split_view.ts";
import { filterHint, statusFilter } from "./statuses.ts";
import { pictureViewer } from "./viewer.ts";

const SHOWN_AT_FIRST = 200;

/** The pictures by their status, the worst first. */
export function diffView(page: DiffPage): SplitView {
  const { diff: { entries }, statuses } = page;
  const items = entries.map((entry): Item => ({
    id: entry.name,
    status: entry.status,
    text: searchText(entry.name, entry.status, entry.detail),
    row: () => element("span", { class: "id" }, breakable(entry.name)),
    detail: () => pictureDetail(page, entry),
  }));
  const groups = statuses.map((title): Group => ({
    title,
    items: items.filter(({ status }) => status === title),
    shownAtFirst: title === "same" ? 0 : SHOWN_AT_FIRST,
  }));
  return new SplitView({
    parameter: "case",
    placeholder: "Search the names",
    groups: () => groups,
    controls: (address) => statusFilter(statuses, items, address, "case"),
    searchHint: (address) => filterHint(items, address),
  }, banner(page));
}

function banner({ diff: { expected, actual, entries } }: DiffPage): HTMLElement {
  const different = entries.filter(({ status }) => status !== "same").length;
  const count = `${different ? `${numeral(different)} of ` : "all "}${numeral(entries.length)}`;
  return element(
    "div",
    { class: "verdict", "data-status": different ? "fail" : "pass" },
    element(
      "div",
      { class: "words" },
      element("h2", {}, element("b", {}, different ? "✗ Different" : "✓ The same"), ` ${count}`),
      aside(`Expected: ${expected}. Actual: ${actual}.`),
    ),
  );
}

function pictureDetail(page: DiffPage, { name, status, detail, pixel, pictures }: DiffEntry): HTMLElement {
  const { expected, actual, tolerance } = page.diff;
  return element(
    "article",
    {},
    element("h2", { class: "id" }, breakable(name)),
    element("p", { class: "facts" }, badge(status)),
    fields([
      [status === "changed" ? "Difference" : "Note", detail],
      ["Only in", status === "new" ? actual : status === "missing" && expected],
      ["Tolerance", (status === "changed" || status === "same") && tolerance],
    ]),
    pictures && pictureViewer(pictures, page.files, pixel),
    !pictures && status === "same" &&
      aside(`To keep this page small, it leaves this picture out. Open ${name} under ${actual}.`),
  );
}
