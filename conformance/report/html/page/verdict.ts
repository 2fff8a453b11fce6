/** The strip at the top of the overview, which says how the run went. */
import { counted } from "../../../results/words.ts";
import { linkTo } from "./address.ts";
import { aside, type Child, element, numeral } from "./dom.ts";
import { portOf, type Report } from "./run_index.ts";
import { statusBar, tally } from "./statuses.ts";

/** The verdict, each problem with the run, and each port's totals. */
export function verdictBanner(report: Report): HTMLElement {
  const { verdict: { isGreen, problems, notes }, run } = report;
  const { filters, skips = [] } = run.selection;
  const against = run.baseline &&
    `${run.baseline.before ? "Before the change" : "Baseline"}: ${run.baseline.path}.`;
  return element(
    "div",
    { class: "verdict", "data-status": isGreen ? "pass" : "fail" },
    element(
      "div",
      { class: "words" },
      element("h2", {}, element("b", {}, isGreen ? "✓ Passed" : "✗ Failed"), " ", headline(report)),
      problems.map((problem) => element("p", { class: "problem" }, problem)),
      aside(
        [
          ...notes,
          filters.length > 0 && `Filter: ${filters.join(" ")}.`,
          skips.length > 0 && `Left out: ${skips.join(" ")}.`,
          against,
        ].filter(Boolean).join(" "),
      ),
    ),
    run.backends.map(({ port, name }) => portCard(report, port, name)),
  );
}

function headline({ verdict: { totals }, bugs, missing, skips, known }: Report): Child {
  const link = (item: string, text: string): HTMLElement => element("a", { href: linkTo({ item }) }, text);
  const cases = (count: number): string => `${numeral(count)} ${count === 1 ? "case" : "cases"}`;
  const knownCount = known.reduce((sum, { cases }) => sum + cases.length, 0);
  const parts = [
    totals.failed ? `${cases(totals.failed)} failed` : `${cases(totals.passed - knownCount)} passed`,
    bugs.length > 0 && link("cause-1", counted(bugs.length, "cause")),
    knownCount > 0 && link("known-1", `${numeral(knownCount)} known to fail`),
    missing.length > 0 && link("missing-1", `${counted(missing.length, "feature")} not implemented`),
    skips.length > 0 && link("skip-1", `${numeral(totals.skipped)} skipped`),
  ].filter(Boolean);
  return parts.map((part, i) => [i > 0 && " · ", element("span", {}, part)]);
}

function portCard({ run, statuses }: Report, port: string, name: string): HTMLElement {
  const results = run.results.filter((result) => portOf(result) === port);
  return element(
    "a",
    { class: "card", href: linkTo({ view: "cases", search: `port:${port}` }) },
    element("div", {}, element("b", {}, port), name !== port && ` ${name}`),
    statusBar(statuses, results),
    element("div", {}, tally(statuses, results)),
  );
}
