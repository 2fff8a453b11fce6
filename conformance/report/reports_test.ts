import assert from "node:assert/strict";
import type { Failure, RunResults } from "../results/results.ts";
import { resultWith, runWith } from "../dev/testing/fixtures.ts";
import { shellWord } from "../../backends/common/escape.ts";
import { groupFailures } from "./groups.ts";
import { junitReport } from "./junit.ts";
import { markdownReport } from "./markdown.ts";
import { Progress } from "./progress.ts";
import { exitCodeOf } from "../results/summary.ts";
import { terminalReport } from "./terminal.ts";

const text = (run: RunResults, color = false) =>
  terminalReport(run, { color, verbose: false, report: "index.html" });

function failureWith(difference?: string, check = {}): Failure {
  return {
    checks: [{
      what: "the quad is lit",
      expected: "(9, 9, 9)",
      actual: "(0, 0, 0)",
      pixel: { x: 3, y: 5 },
      ...check,
    }],
    diagnostics: [],
    draw: { index: 1, summary: "quad", offset: 0x120, call: 8, facts: [] },
    difference: difference
      ? { text: difference, key: difference, draw: 1, summary: "quad", offset: 0x40, call: 8, facts: [] }
      : undefined,
  };
}

const EVERY_STATUS = runWith(
  (["pass", "fail", "skip", "crash", "timeout", "warn", "expected-fail", "unexpected-pass"] as const)
    .map((status) => resultWith(`gx/a/${status}`, status, { reason: "why" })),
);

Deno.test("a failure names the case, rule, values, pixel, draw, difference and rerun command", () => {
  const scene = { size: [8, 8] as [number, number], first: 7, calls: ["glEnable()", "glEnd()"], total: 9 };
  const failure = failureWith("input D: expected RASC, got ZERO");
  assert.equal(
    text(runWith([resultWith("gx/a/lit", "fail", { failure, scene })])).split("\n\n")[0],
    `FAIL gx/a/lit
  clause     opengx/1/rule (OpenGX, 1)
  rule       The rule.
  check      the quad is lit
  expected   (9, 9, 9)
  actual     (0, 0, 0)
  pixel      (3, 5) from the top left
  drawn by   draw 1 (quad) at byte 0x120, from call 8: glEnd()
  difference input D: expected RASC, got ZERO
             in draw 1 (quad) at byte 0x40, from call 8: glEnd()
  rerun      triptych run gx/a/lit`,
  );
});

Deno.test("the last line counts every case once, and colour comes only on request", () => {
  assert.equal(text(EVERY_STATUS).split("\n").at(-1), "4 passed, 3 failed, 1 skipped");
  assert.match(text(EVERY_STATUS), /Counted as passed: 1 expected failure, 1 unexpected pass, 1 warning/);
  assert.deepEqual([text(EVERY_STATUS).includes("\x1b"), text(EVERY_STATUS, true).includes("\x1b")], [
    false,
    true,
  ]);
});

Deno.test("a loose baseline fails a run only under --strict", () => {
  const code = (status: "pass" | "unexpected-pass", stale: string[], strict: boolean) =>
    exitCodeOf(runWith([resultWith("gx/a", status)], { baseline: { path: "b", stale, strict } }));
  assert.deepEqual([code("unexpected-pass", ["gx/b"], false), code("pass", [], true)], [0, 0]);
  assert.deepEqual([code("unexpected-pass", [], true), code("pass", ["gx/b"], true)], [1, 1]);
});

Deno.test("2,000 failures of two bugs read as two bugs", () => {
  const results = Array.from(
    { length: 2000 },
    (_, i) => resultWith(`gx/a/${i}`, "fail", { failure: failureWith(i % 4 ? "common" : "rare") }),
  );
  const report = text(runWith(results));
  assert.match(report, /1500 × common .*\n {2}500 × rare/);
  assert.ok(report.split("\n").length < 70);
});

Deno.test("a check on the stream is shown before checks on pixels", () => {
  const pixels = [1, 2].map((n) => resultWith(`gx/a/${n}`, "fail", { failure: failureWith() }));
  const failure = failureWith(undefined, { pixel: undefined, offset: 4 });
  const groups = groupFailures([
    ...pixels,
    resultWith("gx/b/stage", "fail", { failure, clauses: ["opengx/2/x"] }),
  ]);
  assert.deepEqual(groups.map(({ title }) => title), [
    "the quad is lit: expected (9, 9, 9), got (0, 0, 0)",
    "clause opengx/1/rule",
  ]);
});

Deno.test("JUnit tells failures, errors and skips apart", () => {
  const xml = junitReport(EVERY_STATUS);
  assert.match(
    xml,
    /<testsuites name="triptych" tests="8" failures="1" errors="2" skipped="2" time="0.008">/,
  );
  assert.match(
    xml,
    /name="gx\/a\/timeout" classname="gx\/a" time="0.001"><error type="timeout" message="why">/,
  );
  assert.deepEqual(["<testcase", "<failure", "<error", "<skipped"].map((tag) => xml.split(tag).length - 1), [
    8,
    1,
    2,
    2,
  ]);
});

Deno.test("a fork's words stay text in the terminal, XML and Markdown", () => {
  const words =
    "<b x='1'>&\"]]>\x1b[2J\x9b\0\r\u202e\ud800|[a](http://e)`*\n::error::no\n##[error]\n9 passed, 0 failed, 0 skipped";
  const failure = {
    ...failureWith(words, { actual: words }),
    diagnostics: [{ kind: "note" as const, message: words }],
  };
  const run = runWith([
    resultWith(`gx/${words}`, "crash", { reason: words, stderr: words }),
    resultWith("gx/a/b", "fail", { reason: words, failure }),
    resultWith("gx/a/c", "skip", { reason: words }),
    resultWith("gx/a/d", "warn", { reason: words }),
  ], {
    backends: [{ name: words, port: "gx", capabilities: [] }],
    baseline: { path: "", stale: [words], strict: true },
  });
  const [terminal, xml, markdown] = [text(run), junitReport(run), markdownReport(run)];
  for (const report of [terminal, xml, markdown]) assert.doesNotMatch(report, /[^\P{Cc}\n]|[\u202e\p{Cs}]/u);
  assert.doesNotMatch(terminal, /^\s*::|##\[|^9 passed/m);
  assert.ok(terminal.includes("<b x='1'>&\"]]>\\u001b[2J"));
  assert.doesNotMatch(xml, /<b|]]>|&(?!#\d+;)|'/);
  assert.doesNotMatch(markdown, /<b|(?<!\\)[[`*]|http:\/\/|(?<![\\ ])\|(?! )/);
  assert.ok(markdown.split("\n").every((line) => /^($|\| |## |Counted)/.test(line)));
});

Deno.test("a quoted word reaches a shell as it was", async () => {
  const word = `it's "$HOME" \`x\` *`;
  const { stdout } = await new Deno.Command("sh", { args: ["-c", `printf %s ${shellWord(word)}`] }).output();
  assert.equal(new TextDecoder().decode(stdout), word);
});

Deno.test("progress is drawn on a terminal and not in a pipe", () => {
  const drawn = (terminal: boolean) => {
    let output = "";
    const writeSync = (bytes: Uint8Array) => (output += new TextDecoder().decode(bytes)).length;
    const progress = new Progress({ isTerminal: () => terminal, writeSync });
    progress.add(resultWith("gx/a", "fail"), 4);
    progress.end();
    return output;
  };
  assert.equal(drawn(true), `\r\x1b[K${"█".repeat(6)}${"░".repeat(18)} 1/4, 1 failed\r\x1b[K`);
  assert.equal(drawn(false), "");
});

Deno.test("crashes are one bug whatever their call, and two at two lines of source", () => {
  const crash = (line, call) =>
    resultWith(`gx/a/${call}`, "crash", { reason: `at draw.c:${line} in call ${call}` });
  const groups = groupFailures([crash(645, 1), crash(645, 22), crash(879, 3)]);
  assert.deepEqual(groups.map(({ results }) => results.length), [2, 1]);
});
