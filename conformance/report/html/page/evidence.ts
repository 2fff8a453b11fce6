/** The pieces that a case and a cause both show: a rule, a check, a stream difference, calls and cases. */
import type { FailedCheck, SceneExcerpt, StreamDifference } from "../../../results/results.ts";
import { byteAt, counted } from "../../../results/words.ts";
import type { Clause } from "../../../spec/clause.ts";
import { shellWord } from "../../../../backends/common/escape.ts";
import { linkTo } from "./address.ts";
import {
  aside,
  breakable,
  type Child,
  copyable,
  element,
  fields,
  folded,
  grid,
  numeral,
  prose,
  section,
} from "./dom.ts";
import type { Report } from "./run_index.ts";
import { pictureViewer } from "./viewer.ts";

const CASES_AT_FIRST = 12;

/** The document and section that a clause comes from. */
export function citation(report: Report, { document, section }: Clause): string {
  return `${report.documents[document] ?? document}, ${/^\d/.test(section) ? "section " : ""}${section}`;
}

/** A clause's rule, with its source and the suite's ruling. */
export function ruleQuote(report: Report, id: string | undefined): Child {
  const clause = report.clauseOf.get(id ?? "");
  if (!clause) return undefined;
  const link = element("a", { href: linkTo({ view: "cases", search: `clause:${clause.id}` }) }, clause.id);
  return element(
    "blockquote",
    {},
    element("p", {}, prose(clause.rule)),
    element("cite", {}, citation(report, clause), " · ", link),
    clause.ruling && folded("The suite's ruling", prose(clause.ruling)),
  );
}

/** Expected and actual, in words and in pictures. `before` is what the fork drew before the change. */
export function checkEvidence(report: Report, check: FailedCheck, before?: string): Child {
  const { expected, actual, tolerance, pixel, offset, pictures } = check;
  return [
    pictures && pictureViewer({ ...pictures, before }, report.files, pixel),
    fields([
      ["Expected", expected],
      ["Actual", element("span", { class: "wrong" }, actual)],
      ["Pixel", !pictures && pixel && `(${pixel.x}, ${pixel.y}) from the top left`],
      ["Command", offset !== undefined && `at ${byteAt(offset)} of the stream`],
      ["Tolerance", tolerance],
    ]),
  ];
}

/** Where a difference is, and every fact of that draw that differs. `sides` names the two streams. */
export function differenceSection(
  title: string,
  difference: StreamDifference,
  sides: [string, string],
): HTMLElement {
  const { text, draw, summary, offset, call, facts, totalFacts = facts.length } = difference;
  const cut = totalFacts > facts.length ? `, of which these are the first ${facts.length}` : "";
  const rows = facts.map(({ name, expected, actual }) => [
    name,
    element("code", {}, expected),
    element("code", { class: "wrong" }, actual),
  ]);
  return section(
    title,
    element("p", { class: "headline" }, text),
    aside(
      `In draw ${draw} (${summary})`,
      call !== undefined && `, from call ${call}`,
      ".",
      offset !== undefined && ` The command that differs is at ${byteAt(offset)} of the stream.`,
    ),
    rows.length > 1 && folded(`${totalFacts} differences in this draw${cut}`, grid(["", ...sides], rows)),
  );
}

/** A scene's size, such as "64×48 pixels, 12 calls". */
export function sceneSize({ size, calls, total }: SceneExcerpt): string {
  const shown = calls.length < total ? `, of which ${calls.length} are shown` : "";
  return `${size.join("×")} pixels, ${counted(total, "call")}${shown}`;
}

/** The calls by number. `marks` says of some why they matter. A long list starts at the first of those. */
export function callList(
  { first, calls }: SceneExcerpt,
  marks: Map<number | undefined, string>,
): HTMLElement {
  const lines = calls.map((call, i) => {
    const mark = marks.get(first + i);
    return element("li", { class: mark && "culprit", "data-mark": mark }, breakable(call));
  });
  const list = element("ol", { class: "calls", start: first, tabindex: 0 }, lines);
  queueMicrotask(() => {
    const marked = list.querySelector<HTMLElement>(".culprit");
    if (marked) list.scrollTop = marked.offsetTop - list.clientHeight / 2;
  });
  return list;
}

/** A link to a case. */
export function caseLink(id: string): HTMLElement {
  return element("a", { class: "id", href: linkTo({ case: id }) }, breakable(id));
}

/** Links to cases, each with what `more` has to say. A long list shows its start, and the rest on request. */
export function caseLinks(ids: readonly string[], more?: (id: string, index: number) => Child): HTMLElement {
  const lines = (from: number, to: number): HTMLElement[] =>
    ids.slice(from, to).map((id, i) => element("li", {}, caseLink(id), more?.(id, from + i)));
  const hidden = ids.length - CASES_AT_FIRST;
  const showAll = (): void => {
    list.append(...lines(CASES_AT_FIRST, Infinity));
    button.remove();
    list.children[CASES_AT_FIRST].querySelector("a")!.focus();
  };
  const list = element("ul", { class: "cases" }, lines(0, CASES_AT_FIRST));
  const button = element("button", { class: "more", onclick: showAll }, `Show ${numeral(hidden)} more`);
  return element("div", {}, list, hidden > 0 && button);
}

/** The command that runs one case again. */
export function rerunCommand(report: Report, id: string): HTMLElement {
  return copyable(`${report.run.rerun} ${shellWord(id)}`);
}
