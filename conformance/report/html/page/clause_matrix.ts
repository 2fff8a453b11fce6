/** Every clause against every port, with how its cases fared. */
import type { CaseResult } from "../../../results/results.ts";
import { citation } from "./case_detail.ts";
import type { RunPage } from "./data.ts";
import { badge, type Child, element, grid, linkTo } from "./dom.ts";

export function portOf({ id }: CaseResult): string {
  return id.split("/")[0];
}

/** A badge with a count for each status that occurs, worst first. */
export function tally(statuses: readonly string[], entries: readonly { status: string }[]): Child {
  const byStatus = Map.groupBy(entries, ({ status }) => status);
  return statuses.filter((status) => byStatus.has(status)).map((status) =>
    badge(status, `${byStatus.get(status)!.length} ${status}`)
  );
}

export function clauseMatrix(page: RunPage): HTMLElement {
  const { run, statuses } = page;
  const ports = run.backends.map(({ port }) => port);
  const pairs = run.results.flatMap((result) => result.clauses.map((clause) => ({ clause, result })));
  const byClause = Map.groupBy(pairs, ({ clause }) => clause);
  // A space sorts before a full stop and a slash does not, so this puts section 4.1 before 4.1.1.
  const clauses = Object.values(run.clauses).sort((a, b) =>
    a.id.replaceAll("/", " ").localeCompare(b.id.replaceAll("/", " "), "en", { numeric: true })
  );

  const tables = [...Map.groupBy(clauses, ({ document }) => document)].map(([document, members]) => {
    const rows = members.map((clause) => [
      [element("p", {}, clause.rule), element("cite", { title: citation(page, clause) }, clause.id)],
      ...ports.map((port) => {
        const results = (byClause.get(clause.id) ?? []).map(({ result }) => result).filter((result) =>
          portOf(result) === port
        );
        const href = linkTo({ search: `port:${port} clause:${clause.id}` });
        return results.length > 0 && element("a", { href }, tally(statuses, results));
      }),
    ]);
    return [element("h2", {}, page.documents[document] ?? document), grid(["Clause", ...ports], rows)];
  });

  const toggle = (): boolean => matrix.classList.toggle("broken-only", onlyBroken.checked);
  const onlyBroken = element("input", { type: "checkbox", onchange: toggle });
  const matrix = element(
    "div",
    { class: "matrix" },
    element("label", {}, onlyBroken, " Only clauses with a failure"),
    tables,
  );
  return matrix;
}
