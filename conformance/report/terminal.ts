/** A run as text for a terminal or a log. */
import { dirname } from "node:path";
import { styleText } from "node:util";
import { oneLine, printable } from "../../backends/common/escape.ts";
import type { Cause } from "../results/causes.ts";
import type { CaseResult, RunResults } from "../results/results.ts";
import { exitCodeOf, passesInclude, totalsLine } from "../results/summary.ts";
import { counted } from "../results/words.ts";
import { failureLines, firstOf, type Line, linesAsText } from "./failure_lines.ts";
import {
  budgetNote,
  costOf,
  HARM_NAMES,
  type Listed,
  type Outline,
  outlineOf,
  remarkOn,
  scopeOf,
  strictNote,
} from "./outline.ts";

/** How much to say, and how. */
export interface TerminalOptions {
  color: boolean;
  /** Every failure in full, and every skip. */
  verbose: boolean;
  /** The path of the HTML report. */
  report: string;
}

const CAUSES_IN_FULL = 5;
const CAUSES_LISTED = 20;
const MOST_LISTED = 10;
const SKIP_REASONS = 5;
/** Up to this many failures are all named. Of more, each cause names a few. */
const CASES_NAMED = 12;
const FEW = 3;
const LONGEST_LINE = 160;

/** Colour is for terminals, and NO_COLOR turns it off. */
export function wantsColor(): boolean {
  return Deno.stdout.isTerminal() && !Deno.noColor;
}

/** Everything that a run prints when it has ended. The totals are the last line. */
export function terminalReport(run: RunResults, options: TerminalOptions): string {
  return new TerminalReport(run, options).text();
}

/** A heading and some lines, or nothing without lines. */
export function list(heading: string, lines: readonly string[], most = Infinity): string {
  if (!lines.length) return "";
  return `${heading}:\n  ${firstOf(lines.map(oneLine), most, "\n  ")}`;
}

class TerminalReport {
  readonly #run: RunResults;
  readonly #outline: Outline;
  readonly #options: TerminalOptions;

  constructor(run: RunResults, options: TerminalOptions) {
    this.#run = run;
    this.#outline = outlineOf(run);
    this.#options = options;
  }

  /** The ranking comes late, since the end of the text is what stays on the screen. */
  text(): string {
    const { bugs, changes, warnings } = this.#outline;
    const { problems = [], baseline } = this.#run;
    const inFull = bugs.slice(0, this.#most(CAUSES_IN_FULL));
    const shown = new Set(inFull.flatMap(({ cases }) => cases.slice(0, this.#most(1))));
    const isShownInFull = ({ results }: Listed): boolean => results.every(({ id }) => shown.has(id));
    const blocks = [
      problems.map((problem) => `${this.#paint("red", "PROBLEM")} ${oneLine(problem)}`).join("\n"),
      ...inFull.map((cause, index) => this.#causeBlock(cause, index)),
      ...[...changes.filter((listed) => !isShownInFull(listed)), ...warnings].map((listed) =>
        this.#listedBlock(listed)
      ),
      list("Stale baseline lines", baseline?.stale ?? [], this.#most(MOST_LISTED)),
      this.#skipBlock(),
      this.#missingBlock(),
      bugs.length > FEW ? this.#ranking() : "",
      this.#verdict(),
    ];
    return blocks.filter(Boolean).join("\n\n");
  }

  #most(usually: number): number {
    return this.#options.verbose ? Infinity : usually;
  }

  /** One line. It may quote a fork, which may say anything at any length. */
  #short(text: string): string {
    const [line, most] = [oneLine(text), this.#most(LONGEST_LINE)];
    return line.length > most ? `${line.slice(0, most).toWellFormed()}…` : line;
  }

  #paint(style: "red" | "green" | "bold" | "dim", text: string): string {
    if (!this.#options.color) return text;
    return styleText(style === "dim" ? style : ["bold", style], text, { validateStream: false });
  }

  #causeBlock(cause: Cause, index: number): string {
    const { cases, harm, tried } = cause;
    const number = this.#outline.bugs.length > 1 ? `${index + 1}. ` : "Cause: ";
    const likeness = !tried && cases.length > 1 ? " that look alike" : "";
    const heading = `${this.#paint("bold", number + this.#short(cause.title))} ` +
      this.#paint("dim", `[${HARM_NAMES[harm]}, ${counted(cases.length, "case")}${likeness}]`);
    const inFull = cases.slice(0, this.#most(1));
    const others = cases.slice(inFull.length).map(oneLine);
    const also: Line = [
      "also",
      firstOf(others, this.#outline.causeOf.size > CASES_NAMED ? FEW : Infinity, "\n"),
    ];
    const blocks = inFull.map((id) => this.#caseBlock(this.#outline.resultOf.get(id)!, cause));
    return [heading, ...blocks, ...others.length ? [this.#labelled([also])] : []].join("\n");
  }

  #caseBlock(result: CaseResult, cause: Cause): string {
    const lines = failureLines(this.#run, result, cause, dirname(this.#options.report));
    return `${this.#paint("red", result.status.toUpperCase())} ${oneLine(result.id)}\n${
      this.#labelled(lines)
    }`;
  }

  #labelled(lines: readonly Line[]): string {
    const safe = lines.map(([label, text]): Line => [label, printable(text)]);
    return linesAsText(safe, (label) => this.#paint("dim", label));
  }

  #listedBlock({ title, kind, results }: Listed): string {
    const lines = results.map((result) =>
      [result.id, this.#short(remarkOn(result))].filter(Boolean).join(": ")
    );
    // Advice must not push the failures off the screen.
    const isAside = kind === "advisory" && this.#outline.bugs.length > 0;
    return list(title, lines, this.#most(isAside ? FEW : MOST_LISTED));
  }

  #skipBlock(): string {
    const { skips } = this.#outline;
    const results = skips.flatMap(({ results }) => results);
    if (results.length <= this.#most(FEW)) {
      return this.#listedBlock({ title: "Skipped", kind: "skip", results });
    }
    const reasons = skips.map(({ title, results }) => `${results.length} × ${title}`);
    return list("Skipped, by reason", reasons, SKIP_REASONS);
  }

  #missingBlock(): string {
    const lines = this.#outline.missing.map((feature) => {
      const example = feature.cause ? `, such as ${feature.results[0].id}` : "";
      return `${feature.title} (${costOf(feature)}${example})`;
    });
    return list("Not implemented", lines, this.#most(MOST_LISTED));
  }

  #ranking(): string {
    const { bugs } = this.#outline;
    const shown = bugs.slice(0, this.#most(CAUSES_LISTED));
    const countWidth = Math.max(...shown.map(({ cases }) => String(cases.length).length));
    const lines = shown.map((cause, index) => {
      const rank = String(index + 1).padStart(String(shown.length).length);
      const count = `${String(cause.cases.length).padStart(countWidth)} ×`;
      const harm = this.#paint("dim", HARM_NAMES[cause.harm].padEnd(HARM_NAMES.crash.length));
      return `  ${rank}. ${harm} ${count} ${this.#short(cause.title)}`;
    });
    const rest = bugs.slice(shown.length);
    const restCases = counted(rest.flatMap(({ cases }) => cases).length, "case");
    if (rest.length) lines.push(`  and ${counted(rest.length, "more cause")} of ${restCases}, in the report`);
    return [this.#paint("bold", "What to fix, in order:"), ...lines].join("\n");
  }

  #verdict(): string {
    const run = this.#run;
    const problems = run.problems?.length ?? 0;
    return [
      budgetNote(run),
      problems > 0 && `The run fails for the ${problems > 1 ? "problems" : "problem"} at the top.`,
      strictNote(run),
      passesInclude(run.results),
      oneLine(`${scopeOf(run)}. Report: ${this.#options.report}`),
      this.#paint(exitCodeOf(run) ? "red" : "green", totalsLine(run.results)),
    ].filter(Boolean).join("\n");
  }
}
