/** The first view of a run: the verdict, what changed, what to fix, and what is missing or skipped. */
import type { Cause } from "../../../results/causes.ts";
import { counted } from "../../../results/words.ts";
import { type Address, linkTo } from "./address.ts";
import { causeDetail } from "./cause_detail.ts";
import type { CaseList, Missing } from "./data.ts";
import { aside, badge, type Child, element, grid, numeral, prose } from "./dom.ts";
import { caseLinks } from "./evidence.ts";
import { type NamedCause, type Report, topicOf } from "./run_index.ts";
import { choice, searchText } from "./search.ts";
import { type Group, type Item, SplitView } from "./split_view.ts";
import { statusBar, tally } from "./statuses.ts";
import { thumbnails } from "./thumbnails.ts";
import { verdictBanner } from "./verdict.ts";

const CAUSES_AT_FIRST = 15;
const OTHERS_AT_FIRST = 5;

/** The overview. */
export function overview(report: Report): SplitView {
  const causes = report.causes.filter(({ rank }) => rank).map((named) => ({
    ...causeItem(report, named),
    ...named,
  }));
  const listed = (title: string, name: string, lists: CaseList[]): Group => ({
    title,
    items: lists.map((list, i) => listItem(report, `${name}-${i + 1}`, list)),
    shownAtFirst: OTHERS_AT_FIRST,
  });
  const changes = listed("What changed", "change", report.changes);
  changes.items.push(...staleItems(report));
  changes.shownAtFirst = Infinity;
  const missing = report.missing.map((feature, i) => missingItem(report, `missing-${i + 1}`, feature));
  const later = [
    { title: "Not implemented", items: missing, shownAtFirst: OTHERS_AT_FIRST },
    listed("Warnings", "warning", report.warnings),
    { title: "The whole run", items: [topicsItem(report)], shownAtFirst: 1 },
    listed("Known failures, by reason", "known", report.known),
    listed("Skipped, by reason", "skip", report.skips),
  ];
  const bySize = causes.toSorted((a, b) => b.cause.cases.length - a.cause.cases.length);
  return new SplitView({
    name: "overview",
    parameter: "item",
    placeholder: "Search causes",
    groups: ({ sort }) => [
      changes,
      { title: "What to fix", items: sort === "cases" ? bySize : causes, shownAtFirst: CAUSES_AT_FIRST },
      ...later,
    ],
    controls: (address) => causes.length > 1 && sortChoice(address),
    searchHint: ({ search }) =>
      aside(element("a", { href: linkTo({ view: "cases", search }) }, "Search the cases instead")),
  }, verdictBanner(report));
}

function sortChoice({ sort = "" }: Address): HTMLElement {
  const select = choice("sort", "Order of the causes", [["", "Worst first"], ["cases", "Most cases first"]]);
  select.value = sort;
  return select;
}

function row(lead: Child, title: string, facts: Child, pictures?: Child): Child {
  return [
    element("span", { class: "lead" }, lead),
    element("span", { class: "words" }, element("b", {}, prose(title)), facts && element("small", {}, facts)),
    pictures,
  ];
}

function causeText({ title, clause, source, workaround, cases }: Cause): string {
  return searchText(title, clause, source?.place, ...source?.functions ?? [], workaround, ...cases);
}

function causeItem(report: Report, named: NamedCause): Item {
  const { title, harm, cases, source, check, port } = named.cause;
  const facts = [counted(cases.length, "case"), report.run.backends.length > 1 && port, source?.place];
  return {
    id: named.item,
    text: `${causeText(named.cause)} ${report.harmNames[harm]}`,
    row: () =>
      row(
        named.rank,
        title,
        [badge(harm, report.harmNames[harm]), facts.filter(Boolean).join(" · ")],
        check?.pictures && thumbnails(check.pictures, report.files),
      ),
    detail: () => causeDetail(report, named),
  };
}

function listItem(report: Report, id: string, list: CaseList, introduction?: Child): Item {
  const { title, kind, cases, remarks } = list;
  const more = (id: string, index: number): Child => {
    const { failure, before, drift } = report.resultOf.get(id)!;
    const pictures = { actual: failure?.picture, ...failure?.checks[0].pictures, before: before?.picture };
    return [remarks[index] && aside(remarks[index]), drift && thumbnails(pictures, report.files, true)];
  };
  return {
    id,
    text: searchText(title, kind, ...cases),
    row: () => row(badge(kind, numeral(cases.length)), title, undefined),
    detail: () =>
      element(
        "article",
        {},
        element("h2", {}, prose(title)),
        element("p", { class: "facts" }, badge(kind), counted(cases.length, "case")),
        introduction,
        caseLinks(cases, more),
      ),
  };
}

function missingItem(report: Report, id: string, feature: Missing): Item {
  const named = report.causes.find(({ item }) => item === id);
  const evidence = feature.evidence && element("p", {}, "The probe saw: ", prose(feature.evidence));
  return {
    ...named ? causeItem(report, named) : listItem(report, id, feature, evidence),
    row: () => row(badge("skip", numeral(feature.cases.length)), feature.title, feature.cost),
  };
}

function staleItems({ run: { baseline } }: Report): Item[] {
  if (!baseline?.stale.length) return [];
  const { stale, path } = baseline;
  const title = "Stale baseline lines";
  return [{
    id: "stale",
    text: searchText(title, ...stale),
    row: () => row(badge("outdated", numeral(stale.length)), title, undefined),
    detail: () =>
      element(
        "article",
        {},
        element("h2", {}, title),
        aside(`These lines of ${path} match no case, or only cases that are skipped.`),
        element("pre", { class: "code" }, stale.join("\n")),
      ),
  }];
}

function topicsItem({ run, statuses }: Report): Item {
  const title = "Results by topic";
  const topics = [...Map.groupBy(run.results, topicOf)];
  const rows = (): Child[][] =>
    topics.map(([topic, results]) => [
      element("a", { href: linkTo({ view: "cases", search: `topic:${topic}` }) }, topic),
      statusBar(statuses, results),
      tally(statuses, results),
    ]);
  return {
    id: "topics",
    text: searchText(title),
    row: () => row(badge("skip", numeral(topics.length)), title, undefined),
    detail: () =>
      element("article", { class: "topics" }, element("h2", {}, title), grid(["Topic", "", "Cases"], rows())),
  };
}
