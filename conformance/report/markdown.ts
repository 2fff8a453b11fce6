/** A run as a short Markdown page, for GITHUB_STEP_SUMMARY or a merge request. */
import { escapeMarkdown } from "../../backends/common/escape.ts";
import type { Cause } from "../results/causes.ts";
import type { RunResults } from "../results/results.ts";
import { exitCodeOf, passesInclude, totalsLine, totalsOf } from "../results/summary.ts";
import { sourceText } from "./failure_lines.ts";
import { budgetNote, costOf, HARM_NAMES, type Listed, outlineOf, remarkOn, strictNote } from "./outline.ts";

/** These two keep the page far below GitHub's limit of 1 MiB. */
const MOST_ROWS = 30;
const LONGEST_CELL = 300;
const MOST_LISTED = 10;

type Cell = string | number;

/** The verdict, what changed, the ranked causes, and what is missing or skipped. */
export function markdownReport(run: RunResults): string {
  const { results, backends, baseline, problems = [] } = run;
  const { bugs, missing, changes, warnings, skips } = outlineOf(run);
  const ports = backends.map(({ port, name }) => {
    const { passed, failed, skipped } = totalsOf(results.filter(({ id }) => id.startsWith(`${port}/`)));
    return [port, name, passed, failed, skipped];
  });
  const blocks = [
    `## ${exitCodeOf(run) ? "❌" : "✅"} Triptych: ${totalsLine(results)}`,
    ...problems.map((problem) => `**Problem:** ${escapeMarkdown(problem)}`),
    strictNote(run),
    table(["Port", "Backend", "Passed", "Failed", "Skipped"], ports),
    passesInclude(results),
    ...changes.map(listedSection),
    section("What to fix, in order", causeTable(bugs)),
    budgetNote(run),
    section(
      "Not implemented",
      table(["Feature", "Cost"], missing.map((feature) => [feature.title, costOf(feature)])),
    ),
    ...warnings.map(listedSection),
    section("Stale baseline lines", table(["Line"], (baseline?.stale ?? []).map((line) => [line]))),
    section(
      "Skipped",
      table(["Cases", "Reason"], skips.map(({ title, results }) => [results.length, title]), MOST_LISTED),
    ),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function causeTable(bugs: Cause[]): string {
  const columns: [string, (cause: Cause, index: number) => Cell | undefined][] = [
    ["Rank", (_, index) => index + 1],
    ["Cause", ({ title }) => title],
    ["Harm", ({ harm }) => HARM_NAMES[harm]],
    ["Cases", ({ cases }) => cases.length],
    ["First case", ({ cases }) => cases[0]],
    ["Expected", ({ check }) => check?.expected],
    ["Actual", ({ check }) => check?.actual],
    ["Source", sourceText],
  ];
  const used = columns.filter(([, cell]) => bugs.some(cell));
  const rows = bugs.map((cause, index) => used.map(([, cell]) => cell(cause, index) ?? ""));
  return table(used.map(([heading]) => heading), rows);
}

function listedSection({ title, results }: Listed): string {
  const rows = results.map((result) => [result.id, remarkOn(result) || "it passes"]);
  return section(`${title} (${results.length})`, table(["Case", "What happened"], rows, MOST_LISTED));
}

function section(title: string, content: string): string {
  return content && `### ${title}\n\n${content}`;
}

function table(header: string[], rows: Cell[][], most = MOST_ROWS): string {
  if (!rows.length) return "";
  const line = (cells: Cell[]): string => `| ${cells.map(cellText).join(" | ")} |`;
  const more = rows.length > most ? ["", `And ${rows.length - most} more.`] : [];
  return [line(header), line(header.map(() => "---")), ...rows.slice(0, most).map(line), ...more].join("\n");
}

function cellText(cell: Cell): string {
  const text = String(cell);
  return escapeMarkdown(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text);
}
