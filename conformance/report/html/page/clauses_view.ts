/** Every clause against every port, with how its cases fared. */
import type { CaseResult } from "../../../results/results.ts";
import { counted } from "../../../results/words.ts";
import type { Clause } from "../../../spec/clause.ts";
import { type Address, amend, linkTo, type View } from "./address.ts";
import { aside, type Child, element, grid, prose } from "./dom.ts";
import { citation } from "./evidence.ts";
import { portOf, type Report, topicOf } from "./run_index.ts";
import { choice, type Findable, matcher, searchBox, searchText } from "./search.ts";
import { tally } from "./statuses.ts";

interface Row extends Findable {
  clause: Clause;
  results: CaseResult[];
  topics: Set<string>;
}

/** The view of the clauses. */
export class ClausesView implements View {
  readonly root: HTMLElement;
  readonly search: HTMLInputElement = searchBox("Search the rules");
  readonly scrollers: HTMLElement[];
  readonly #report: Report;
  readonly #rows: Row[];
  readonly #topic: HTMLSelectElement;
  readonly #onlyFailing: HTMLInputElement = element("input", {
    type: "checkbox",
    onchange: () => amend({ only: this.#onlyFailing.checked ? "failing" : undefined }),
  });
  readonly #tables = element("div", { class: "matrix", tabindex: -1 });

  constructor(report: Report) {
    this.#report = report;
    this.#rows = rowsOf(report);
    const topics = [...new Set(report.run.results.map(topicOf))].sort();
    this.#topic = choice("topic", "Topic", [
      ["", "Every topic"],
      ...topics.map((name): [string, string] => [name, name]),
    ]);
    const failing = element("label", {}, this.#onlyFailing, " Only with a failure");
    const finder = element("div", { class: "finder" }, this.search, this.#topic, failing);
    this.root = element("div", { class: "clauses" }, finder, this.#tables);
    this.scrollers = [this.#tables];
  }

  show({ search = "", topic = "", only }: Address): void {
    if (this.search.value !== search) this.search.value = search;
    this.#topic.value = topic;
    this.#onlyFailing.checked = Boolean(only);
    const hasFailure = ({ results }: Row): boolean =>
      results.some(({ status }) => !["pass", "skip", "unexpected-pass"].includes(status));
    const rows = this.#rows.filter(matcher(search))
      .filter((row) => (!topic || row.topics.has(topic)) && (!only || hasFailure(row)));
    const ports = this.#report.run.backends.map(({ port }) => port);
    const tables = [...Map.groupBy(rows, ({ clause }) => clause.document)].map(([document, some]) => [
      element("h2", {}, this.#report.documents[document] ?? document),
      grid(["Clause", ...ports], some.map((row) => this.#cells(row, ports))),
    ]);
    const count = aside(`${rows.length} of ${counted(this.#rows.length, "clause")}`);
    this.#tables.replaceChildren(element("div", {}, count, tables));
  }

  #cells({ clause, results, topics }: Row, ports: string[]): Child[] {
    const source = element(
      "cite",
      { title: citation(this.#report, clause) },
      [clause.id, ...topics].join(" · "),
    );
    return [
      [element("p", {}, prose(clause.rule)), source],
      ...ports.map((port) => {
        const own = results.filter((result) => portOf(result) === port);
        const href = linkTo({ view: "cases", search: `port:${port} clause:${clause.id}` });
        return own.length > 0 && element("a", { href }, tally(this.#report.statuses, own));
      }),
    ];
  }
}

function rowsOf({ run, clauseOf }: Report): Row[] {
  const pairs = run.results.flatMap((result) => result.clauses.map((id) => ({ id, result })));
  const byClause = Map.groupBy(pairs, ({ id }) => id);
  // A space sorts before a full stop and a slash does not, so this puts section 4.1 before 4.1.1.
  const sortKey = ({ id }: Clause): string => id.replaceAll("/", " ");
  const { compare } = new Intl.Collator("en", { numeric: true });
  return [...clauseOf.values()].sort((a, b) => compare(sortKey(a), sortKey(b))).map((clause) => {
    const results = (byClause.get(clause.id) ?? []).map(({ result }) => result);
    const topics = new Set(results.map(topicOf));
    return { clause, results, topics, text: searchText(clause.id, clause.rule, clause.ruling, ...topics) };
  });
}
