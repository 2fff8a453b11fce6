/** A run as JUnit XML, with one test suite for each family of cases. */
import { escapeXml } from "../../backends/common/escape.ts";
import type { Cause } from "../results/causes.ts";
import type { CaseResult, RunResults } from "../results/results.ts";
import { having } from "../results/summary.ts";
import { failureLines, type Line, linesAsText } from "./failure_lines.ts";
import { outlineOf, strictNote } from "./outline.ts";

/** Crashes and timeouts are errors. Expected failures are skips, as pytest writes them. */
export function junitReport(run: RunResults): string {
  const { causeOf } = outlineOf(run);
  const all = [...problemsAsResults(run), ...run.results];
  const suites = [...Map.groupBy(all, familyOf)].flatMap(([name, results]) => [
    `  <testsuite name="${escapeXml(name)}" ${counts(results)}>`,
    ...results.map((result) => `    ${testCase(run, result, causeOf.get(result.id))}`),
    "  </testsuite>",
  ]);
  const opening = `<testsuites name="triptych" ${counts(all)}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', opening, ...suites, "</testsuites>", ""].join("\n");
}

const PROBLEMS = "run/problems";

/** A reader of JUnit knows only test cases, so what fails the run as a whole becomes one. */
function problemsAsResults(run: RunResults): CaseResult[] {
  const problems = [...run.problems ?? [], strictNote(run)].filter(Boolean);
  return problems.map((reason, index) => (
    {
      id: `${PROBLEMS}/${index + 1}`,
      status: "fail",
      reason,
      clauses: [],
      level: "required",
      milliseconds: 0,
    }
  ));
}

function familyOf({ id }: CaseResult): string {
  const parts = id.split("/");
  return parts.slice(0, parts[1] === "gl" ? 3 : 2).join("/");
}

function counts(results: CaseResult[]): string {
  const time = results.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  return `tests="${results.length}" failures="${having(results, "fail").length}" ` +
    `errors="${having(results, "crash", "timeout").length}" ` +
    `skipped="${having(results, "skip", "expected-fail").length}" time="${seconds(time)}"`;
}

function testCase(run: RunResults, result: CaseResult, cause: Cause | undefined): string {
  const opening = `<testcase name="${escapeXml(result.id)}" classname="${escapeXml(familyOf(result))}" ` +
    `time="${seconds(result.milliseconds)}"`;
  const content = contentOf(run, result, cause);
  return content ? `${opening}>${content}</testcase>` : `${opening}/>`;
}

function contentOf(run: RunResults, result: CaseResult, cause: Cause | undefined): string {
  const { status, reason = "", baselineReason, drift } = result;
  const details = (): string => {
    if (familyOf(result) === PROBLEMS) return escapeXml(reason);
    const title: Line[] = cause ? [["cause", cause.title]] : [];
    return escapeXml(linesAsText([...title, ...failureLines(run, result, cause)]));
  };
  switch (status) {
    case "fail":
    case "crash":
    case "timeout": {
      const element = status === "fail" ? "failure" : "error";
      return `<${element} type="${status}" message="${escapeXml(reason)}">${details()}</${element}>`;
    }
    case "skip":
      return `<skipped message="${escapeXml(reason)}"/>`;
    case "expected-fail": {
      const change = drift ? `; ${drift.kind}: ${drift.text}` : "";
      return `<skipped message="${escapeXml(`expected failure: ${baselineReason ?? reason}${change}`)}"/>`;
    }
    case "warn":
      return `<system-out>${drift?.kind ?? (result.flaky ? "flaky" : "advisory")}\n${details()}</system-out>`;
    case "unexpected-pass":
      return "<system-out>the baseline expects this case to fail</system-out>";
    case "pass":
      return "";
  }
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}
