/** A run as a short Markdown page, for GITHUB_STEP_SUMMARY or a merge request. */
import type { RunResults } from "../results/results.ts";
import { escapeMarkdown } from "../../backends/common/escape.ts";
import { groupFailures } from "./groups.ts";
import { exitCodeOf, failuresOf, having, passesInclude, totalsLine, totalsOf } from "../results/summary.ts";

/** Keeps the page far below GitHub's limit of 1 MiB. */
const MOST_ROWS = 30;

type Cell = string | number;

/** Totals by port, failures by cause, and what the baseline could lose. */
export function markdownReport(run: RunResults): string {
  const { results, backends, baseline, clauses } = run;
  const ports = backends.map(({ port, name }) => {
    const { passed, failed, skipped } = totalsOf(results.filter(({ id }) => id.startsWith(`${port}/`)));
    return [port, name, passed, failed, skipped];
  });
  const causes = groupFailures(failuresOf(results)).map(({ title, results: [first, ...others] }) => {
    const rule = clauses[first.clauses[0]]?.rule ?? "";
    return [others.length + 1, title, first.id, rule, first.reason ?? ""];
  });
  const warnings = having(results, "warn").map((
    { id, flaky, reason },
  ) => [id, flaky ? "flaky" : "advisory", reason ?? ""]);
  const blocks = [
    `## ${exitCodeOf(run) ? "❌" : "✅"} Triptych: ${totalsLine(results)}`,
    table(["Port", "Backend", "Passed", "Failed", "Skipped"], ports),
    passesInclude(results),
    table(["Failures", "Cause", "First case", "Rule", "What happened"], causes),
    table(["Warning", "Kind", "What happened"], warnings),
    table(["Unexpected pass"], having(results, "unexpected-pass").map(({ id }) => [id])),
    table(["Stale baseline line"], (baseline?.stale ?? []).map((line) => [line])),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function table(header: string[], rows: Cell[][]): string {
  if (!rows.length) return "";
  const line = (cells: Cell[]): string =>
    `| ${cells.map((cell) => escapeMarkdown(String(cell))).join(" | ")} |`;
  const more = rows.length > MOST_ROWS ? ["", `And ${rows.length - MOST_ROWS} more.`] : [];
  return [line(header), line(header.map(() => "---")), ...rows.slice(0, MOST_ROWS).map(line), ...more].join(
    "\n",
  );
}
