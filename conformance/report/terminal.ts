/** A run as text for a terminal or a log. */
import { styleText } from "node:util";
import type { CaseResult, RunResults } from "../results/results.ts";
import { oneLine, printable } from "../../backends/common/escape.ts";
import { failureLines, linesAsText } from "./failure_lines.ts";
import { type FailureGroup, groupFailures } from "./groups.ts";
import {
  exitCodeOf,
  failuresOf,
  having,
  isBaselineLoose,
  passesInclude,
  totalsLine,
} from "../results/summary.ts";
import { counted } from "../results/words.ts";

/** How much to say, and how. */
export interface TerminalOptions {
  color: boolean;
  /** Every failure in full, and every skip. */
  verbose: boolean;
  /** The path of the HTML report. */
  report: string;
}

type Paint = (style: Parameters<typeof styleText>[0], text: string) => string;

/** Up to this many failures are all shown in full. Of more, the first of each of this many groups is. */
const IN_FULL = 12;
const MOST_LISTED = 10;

/** Colour is for terminals, and NO_COLOR turns it off. */
export function wantsColor(): boolean {
  return Deno.stdout.isTerminal() && !Deno.noColor;
}

/** Everything that a run prints when it has ended. The totals are the last line. */
export function terminalReport(run: RunResults, { color, verbose, report }: TerminalOptions): string {
  const paint: Paint = (style, text) => color ? styleText(style, text, { validateStream: false }) : text;
  const failures = failuresOf(run.results);
  const groups = groupFailures(failures);
  const all = verbose || failures.length <= IN_FULL;
  const most = verbose ? Infinity : MOST_LISTED;
  const blocks = [
    ...groups.flatMap((group, index) =>
      all || index < IN_FULL ? groupBlocks(run, group, all ? Infinity : 1, paint) : []
    ),
    ...noteBlocks(run, most),
    skipBlock(having(run.results, "skip"), verbose),
    failures.length > 1 && list("Failures by cause", groups.map(groupLine), verbose ? most : 3 * most),
    [
      run.baseline?.strict && isBaselineLoose(run) &&
      "The baseline could be tighter, which fails under --strict.",
      passesInclude(run.results),
      oneLine(`${scopeOf(run)} in ${(run.milliseconds / 1000).toFixed(1)} s. Report: ${report}`),
      paint(["bold", exitCodeOf(run) ? "red" : "green"], totalsLine(run.results)),
    ].filter(Boolean).join("\n"),
  ];
  return blocks.filter(Boolean).join("\n\n");
}

/** A heading and some lines, or nothing without lines. */
export function list(heading: string, lines: readonly string[], most = Infinity): string {
  if (!lines.length) return "";
  const more = lines.length > most ? [`and ${lines.length - most} more`] : [];
  return [`${heading}:`, ...[...lines.slice(0, most), ...more].map((line) => `  ${oneLine(line)}`)].join(
    "\n",
  );
}

function groupBlocks(run: RunResults, { results }: FailureGroup, inFull: number, paint: Paint): string[] {
  const blocks = results.slice(0, inFull).map((result) => {
    const lines = failureLines(run, result).map(([label, text]) => [label, printable(text)] as const);
    const heading = `${paint(["bold", "red"], result.status.toUpperCase())} ${
      paint("bold", oneLine(result.id))
    }`;
    return `${heading}\n${linesAsText(lines, (label) => paint("dim", label))}`;
  });
  return [...blocks, list("Failing in the same way", results.slice(inFull).map(({ id }) => id), MOST_LISTED)];
}

function groupLine({ title, results }: FailureGroup): string {
  return `${results.length} × ${title} (${results.length > 1 ? "such as " : ""}${results[0].id})`;
}

function noteBlocks({ results, baseline }: RunResults, most: number): string[] {
  const withReason = ({ id, reason }: CaseResult): string => `${id}: ${reason}`;
  const warnings = having(results, "warn");
  return [
    list(
      "Flaky: failed, then passed when run again",
      warnings.filter(({ flaky }) => flaky).map(withReason),
      most,
    ),
    list("Advisory, which never fails a run", warnings.filter(({ flaky }) => !flaky).map(withReason), most),
    list("Unexpected passes", having(results, "unexpected-pass").map(({ id }) => id), most),
    list("Stale baseline lines", baseline?.stale ?? [], most),
  ];
}

function skipBlock(skips: CaseResult[], verbose: boolean): string {
  if (verbose || skips.length <= 3) return list("Skipped", skips.map(({ id, reason }) => `${id}: ${reason}`));
  const reasons = [...Map.groupBy(skips, ({ reason }) => reason)].sort((a, b) => b[1].length - a[1].length);
  return list("Skipped, by reason", reasons.map(([reason, some]) => `${some.length} × ${reason}`), 5);
}

function scopeOf({ results, selection: { cases, shard }, backends }: RunResults): string {
  const part = results.length < cases ? `${results.length} of ` : "";
  const names = [...new Set(backends.map(({ name }) => name))].join(", ");
  return `Ran ${part}${counted(cases, "case")}${
    shard ? ` (shard ${shard.index}/${shard.count})` : ""
  } on ${names}`;
}
