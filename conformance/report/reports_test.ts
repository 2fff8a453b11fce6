import assert from "node:assert/strict";
import type { Cause } from "../results/causes.ts";
import type { Failure, RunResults } from "../results/results.ts";
import { resultWith, runWith } from "../dev/testing/fixtures.ts";
import { shellWord } from "../../backends/common/escape.ts";
import { junitReport } from "./junit.ts";
import { markdownReport } from "./markdown.ts";
import { outlineOf } from "./outline.ts";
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

function causeWith(title: string, cases: string[], changes: Partial<Cause> = {}): Cause {
  return { title, cases, key: title, port: "gx", harm: "picture", tried: true, ...changes };
}

Deno.test("one failed case prints its cause, rule, values, pixel, draw, source and rerun command", () => {
  const scene = { size: [8, 8] as [number, number], first: 7, calls: ["glEnable()", "glEnd()"], total: 9 };
  const cause = causeWith("lighting is ignored", ["gx/a/lit"], {
    scene: "causes/lit.json",
    calls: { ...scene, first: 0, total: 2 },
    culprits: [0],
    difference: failureWith("input D: expected RASC, got ZERO").difference,
    source: { place: "state.c:12", functions: ["glEnable"] },
  });
  const failure = failureWith("a harmless habit");
  assert.equal(
    text(runWith([resultWith("gx/a/lit", "fail", { failure, scene })], { causes: [cause] })).split("\n\n")[0],
    `Cause: lighting is ignored [wrong picture, 1 case]
FAIL gx/a/lit
  rule       The rule. (opengx/1/rule)
  check      the quad is lit, at pixel (3, 5) from the top left
  expected   (9, 9, 9)
  actual     (0, 0, 0)
  drawn by   draw 1 (quad) at byte 0x120, from call 8: glEnd()
  difference input D: expected RASC, got ZERO
             in draw 1 (quad) at byte 0x40, from call 8, in the small scene
  source     state.c:12
  scene      causes/lit.json (2 calls); it turns on glEnable()
  rerun      triptych run gx/a/lit`,
  );
});

Deno.test("a crash names the call that it was in", () => {
  const scene = { size: [8, 8] as [number, number], first: 7, calls: ["glEnable()", "glEnd()"], total: 9 };
  const crash = resultWith("gx/a/b", "crash", { reason: "SIGSEGV", scene, crashedIn: 8 });
  assert.match(
    text(runWith([crash])),
    /^Cause: SIGSEGV .*\nCRASH gx\/a\/b\n.*\n.*\n +in +call 8: glEnd\(\)$/m,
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

Deno.test("2,000 failures read as their causes, in the same order everywhere", () => {
  const results = Array.from(
    { length: 2000 },
    (_, i) => resultWith(`gx/a/${i}`, "fail", { failure: failureWith() }),
  );
  const causes = Array.from(
    { length: 50 },
    (_, n) => causeWith(`bug${49 - n}.`, results.filter((_, i) => i % 50 === n).map(({ id }) => id)),
  );
  const run = runWith(results, { causes, explaining: { budget: 900, plays: 900, untried: 7 } });
  const titles = (report: string) => [...new Set(report.match(/bug\d+\./g))].slice(0, 20);
  for (const report of [text(run), markdownReport(run)]) {
    assert.deepEqual(titles(report), causes.slice(0, 20).map(({ title }) => title));
    assert.match(report, /budget of 900 plays, and left 7 failures/);
  }
  assert.match(text(run), /and 30 more causes of 1200 cases/);
  assert.ok(text(run).split("\n").length < 100);
  assert.match(junitReport(run), /name="gx\/a\/1" .*cause +bug48/);
});

Deno.test("what is not implemented stands apart, once", () => {
  const run = runWith([
    resultWith("gx/a/1", "fail", { failure: failureWith() }),
    ...[2, 3].map((n) => resultWith(`gx/a/${n}`, "skip", { reason: "it lacks stencil", lacks: ["stencil"] })),
    resultWith("gx/a/4", "skip", { reason: "it has no stream", lacks: ["stream"] }),
  ], {
    causes: [causeWith("spotlights", ["gx/a/1"], { harm: "not-implemented" })],
    backends: [{ name: "fork", port: "gx", capabilities: [], notImplemented: { stencil: "all passes" } }],
  });
  assert.match(text(run), /Not implemented:\n +spotlights \(1 case failed.*\n +stencil \(2 cases skipped\)/);
  for (const report of [text(run), markdownReport(run)]) {
    assert.deepEqual([/stencil/g, /spotlights/g, /no stream/g].map((word) => report.match(word)?.length), [
      1,
      1,
      1,
    ]);
  }
});

Deno.test("a problem with the run leads, and fails JUnit too", () => {
  const run = runWith([resultWith("gx/a/1", "skip")], { problems: ["The run checked nothing."] });
  assert.match(text(run), /^PROBLEM The run checked nothing/);
  assert.match(markdownReport(run), /^## .*\n\n\*\*Problem:\*\* The run checked nothing/);
  assert.match(junitReport(run), /failures="1"[^]*<failure type="fail" message="The run checked nothing."/);
});

Deno.test("each kind of change has its own list, and a new case is not called advisory", () => {
  const drifted = (kind, status) =>
    resultWith(`gx/a/${kind}`, status, { drift: { kind, text: `so ${kind}` } });
  const run = runWith([
    drifted("worse", "fail"),
    drifted("changed", "expected-fail"),
    drifted("new", "warn"),
    drifted("outdated", "expected-fail"),
  ], { baseline: { path: "old", before: true, strict: true, stale: [] } });
  assert.match(text(run), /FAIL gx\/a\/worse\n.*\n +worse +so worse/);
  assert.match(markdownReport(run), /Worse than before the change \(1\)[^#]*gx\/a\/worse \| so worse/);
  assert.match(text(run), /fails under --strict:\n +gx\/a\/changed: so changed/);
  assert.match(text(run), /New cases.*:\n +gx\/a\/new/);
  assert.match(text(run), /writing again:\n +gx\/a\/outdated/);
  for (const report of [text(run), markdownReport(run), junitReport(run)]) {
    assert.doesNotMatch(report, /advisory/i);
  }
});

Deno.test("results without causes are grouped by broken stream, crash and rule", () => {
  const broken = {
    ...failureWith("a habit"),
    diagnostics: [{ kind: "stream" as const, message: "cut short" }],
  };
  const crash = (line, call) =>
    resultWith(`gx/c/${call}`, "crash", { reason: `at draw.c:${line} in call ${call}` });
  const { bugs } = outlineOf(runWith([
    ...[1, 2, 3].map((n) => resultWith(`gx/a/${n}`, "fail", { failure: failureWith(`habit ${n}`) })),
    resultWith("gx/b/1", "fail", { failure: broken }),
    crash(645, 1),
    crash(645, 22),
    crash(879, 3),
  ]));
  assert.deepEqual(bugs.map(({ title, cases }) => [title, cases.length]), [
    ["cut short", 1],
    ["at draw.c:645 in call 1", 2],
    ["at draw.c:879 in call 3", 1],
    ["does not hold: The rule.", 3],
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
    problems: [words],
    causes: [causeWith(words, ["gx/a/b"], { workaround: words, source: { functions: [words] } })],
    baseline: { path: "", stale: [words], strict: true },
  });
  const [terminal, xml, markdown] = [text(run), junitReport(run), markdownReport(run)];
  for (const report of [terminal, xml, markdown]) assert.doesNotMatch(report, /[^\P{Cc}\n]|[\u202e\p{Cs}]/u);
  assert.doesNotMatch(terminal, /^\s*::|##\[|^9 passed/m);
  assert.ok(terminal.includes("<b x='1'>&\"]]>\\u001b[2J"));
  assert.doesNotMatch(xml, /<b|]]>|&(?!#\d+;)|'/);
  assert.doesNotMatch(markdown.replace("**Problem:**", ""), /<b|(?<!\\)[[`*]|http:\/\/|(?<![\\ ])\|(?! )/);
  assert.ok(
    markdown.split("\n").every((line) => /^($|\| |###? |Counted|The baseline|\*\*Problem)/.test(line)),
  );
});

Deno.test("a quoted word reaches a shell as it was", async () => {
  const word = `it's "$HOME" \`x\` *`;
  const { stdout } = await new Deno.Command("sh", { args: ["-c", `printf %s ${shellWord(word)}`] }).output();
  assert.equal(new TextDecoder().decode(stdout), word);
});
