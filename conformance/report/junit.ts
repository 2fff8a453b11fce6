/** A run as JUnit XML, with one test suite for each family of cases. */
import type { CaseResult, RunResults } from "../results/results.ts";
import { escapeXml } from "../../backends/common/escape.ts";
import { failureLines, linesAsText } from "./failure_lines.ts";
import { having } from "../results/summary.ts";

/** Crashes and timeouts are errors. Expected failures are skips, as pytest writes them. */
export function junitReport(run: RunResults): string {
  const suites = [...Map.groupBy(run.results, familyOf)].flatMap(([name, results]) => [
    `  <testsuite name="${escapeXml(name)}" ${counts(results)}>`,
    ...results.map((result) => `    ${testCase(run, result)}`),
    "  </testsuite>",
  ]);
  const opening = `<testsuites name="triptych" ${counts(run.results)}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', opening, ...suites, "</testsuites>", ""].join("\n");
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

function testCase(run: RunResults, result: CaseResult): string {
  const opening = `<testcase name="${escapeXml(result.id)}" classname="${escapeXml(familyOf(result))}" ` +
    `time="${seconds(result.milliseconds)}"`;
  const content = contentOf(run, result);
  return content ? `${opening}>${content}</testcase>` : `${opening}/>`;
}

function contentOf(run: RunResults, result: CaseResult): string {
  const { status, reason = "", baselineReason } = result;
  const details = (): string => escapeXml(linesAsText(failureLines(run, result)));
  switch (status) {
    case "fail":
    case "crash":
    case "timeout": {
      const element = status === "fail" ? "failure" : "error";
      return `<${element} type="${status}" message="${escapeXml(reason)}">${details()}</${element}>`;
    }
    case "skip":
      return `<skipped message="${escapeXml(reason)}"/>`;
    case "expected-fail":
      return `<skipped message="${escapeXml(`expected failure: ${baselineReason ?? reason}`)}"/>`;
    case "warn":
      return `<system-out>${result.flaky ? "flaky" : "advisory"}\n${details()}</system-out>`;
    case "unexpected-pass":
      return "<system-out>the baseline expects this case to fail</system-out>";
    case "pass":
      return "";
  }
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}
