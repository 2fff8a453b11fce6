/** Every case of a run, under the headings of the overview and in its order. */
import type { CaseResult } from "../../../results/results.ts";
import { caseDetail } from "./case_detail.ts";
import type { CaseList } from "./data.ts";
import { breakable, element } from "./dom.ts";
import { portOf, type Report, topicOf } from "./run_index.ts";
import { searchText } from "./search.ts";
import { type Group, type Item, SplitView } from "./split_view.ts";
import { filterHint, statusFilter } from "./statuses.ts";

/** The view of the cases. */
export function casesView(report: Report): SplitView {
  const groups = groupsOf(report);
  const items = groups.flatMap(({ items }) => items);
  return new SplitView({
    name: "cases",
    parameter: "case",
    placeholder: "Search ids, causes, rules and messages",
    groups: () => groups,
    controls: (address) => statusFilter(report.statuses, items, address, "case"),
    searchHint: (address) => filterHint(items, address),
  });
}

/** A case stands under the first heading that has it. */
function groupsOf(report: Report): Group[] {
  const prefixed = (prefix: string, lists: CaseList[]): [string, string[]][] =>
    lists.map(({ title, cases }) => [prefix + title, cases]);
  const headings: [string, string[]][] = [
    ...report.bugs.map(({ title, cases }, i): [string, string[]] => [`${i + 1}. ${title}`, cases]),
    ...prefixed("", [...report.changes, ...report.warnings]),
    ...prefixed("Not implemented: ", report.missing),
    ...prefixed("Known: ", report.known),
    ...prefixed("Skipped: ", report.skips),
  ];
  const headingOf = new Map(headings.toReversed().flatMap(([title, ids]) => ids.map((id) => [id, title])));
  const ordered = new Set([
    ...headings.flatMap(([, ids]) => ids).map((id) => report.resultOf.get(id)!),
    ...report.run.results,
  ]);
  const groups = Map.groupBy(ordered, (result) => headingOf.get(result.id) ?? `Passed: ${topicOf(result)}`);
  return [...groups].map(([title, results]) => ({
    title: title.replaceAll("`", ""),
    items: results.map((result) => caseItem(report, result, title)),
    shownAtFirst: 0,
  }));
}

function caseItem(report: Report, result: CaseResult, heading: string): Item {
  const { id, status, clauses, reason, level, drift } = result;
  const rules = clauses.map((clause) => report.clauseOf.get(clause)?.rule);
  return {
    id,
    status,
    text: searchText(id, heading, reason, drift?.text, ...clauses, ...rules),
    tags: [
      `port:${portOf(result)}`,
      `topic:${topicOf(result)}`,
      `level:${level}`,
      ...clauses.map((clause) => `clause:${clause.toLowerCase()}`),
    ],
    row: () => element("span", { class: "id" }, breakable(id)),
    detail: () => caseDetail(report, result),
  };
}
