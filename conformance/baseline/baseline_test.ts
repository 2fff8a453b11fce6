import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import type { CaseResult, RunResults, Status } from "../results/results.ts";
import { resultWith, runWith, scratch } from "../dev/testing/fixtures.ts";
import { applyBaseline, staleLines } from "./apply.ts";
import { baselineOfRun } from "./baseline.ts";
import { formatBaseline, parseBaseline, readBaseline } from "./file.ts";
import { reviseBaseline } from "./revise.ts";
import { Roster } from "./roster.ts";

const roster = new Roster();
roster.set("gx/a/one", "ran");
const parse = (text: string) => parseBaseline("baseline.txt", text);
const statusUnder = (text: string, status: Status, changes = {}) =>
  applyBaseline(parse([text, ...roster.lines()].join("\n")), resultWith("gx/a/one", status, changes)).status;
const resultsOf = (statuses: Record<string, Status>) =>
  Object.entries(statuses).map(([id, status]) => resultWith(id, status, { reason: "why" }));

/** The lines between the header and the roster. */
function revised(text: string, results: CaseResult[], tighten: boolean, changes: Partial<RunResults> = {}) {
  const baseline = reviseBaseline(parse(text), runWith(results, changes), { tighten });
  return formatBaseline(baseline).split("# The cases that existed")[0].split("\n").slice(1).filter(Boolean);
}

Deno.test("a line excuses the failure that it names and no other", () => {
  const rows: [string, Status, Status][] = [
    ["gx/a/one fail # why", "fail", "expected-fail"],
    ["gx/a/one fail", "crash", "crash"],
    ["gx/a/one", "timeout", "expected-fail"],
    ["gx/a/o", "fail", "fail"],
    ["gx/a/", "fail", "expected-fail"],
    ["gx/*/one fail", "fail", "expected-fail"],
    ["gx/* fail\ngx/a/* crash", "fail", "fail"],
    ["gx/a/* fail\ngx/a/one crash", "crash", "expected-fail"],
    ["gx/a/one fail", "pass", "unexpected-pass"],
    ["gx/a/one flaky", "pass", "pass"],
    ["gx/a/one flaky", "crash", "expected-fail"],
    ["gx/a/one fail", "skip", "skip"],
    ["", "fail", "fail"],
  ];
  for (const [text, status, expected] of rows) {
    assert.equal(statusUnder(text, status), expected, `${text}: ${status}`);
  }
  assert.equal(statusUnder("gx/*", "pass", { level: "advisory" }), "pass");
});

Deno.test("a skip for something that the fork used to have is a regression", () => {
  const skipped = (text: string, ...lacks: string[]) => statusUnder(text, "skip", { lacks });
  assert.equal(skipped("gx has fog", "fog"), "fail");
  assert.equal(skipped("gx has fog", "fog", "stencil"), "fail");
  assert.equal(skipped("gx has fog", "stencil"), "skip");
  assert.equal(skipped("pvr has fog", "fog"), "skip");
  assert.equal(skipped("gx has fog", "stream"), "fail");
  assert.equal(skipped("gx has fog\ngx lacks glFogi", "glFogi"), "skip");
  const earlier = baselineOfRun(
    "results.json",
    runWith(resultsOf({ "gx/p": "pass", "gx/s": "skip", "gx/f": "fail" })),
  );
  const now = ["gx/p", "gx/s", "gx/f"].map((id) =>
    applyBaseline(earlier, resultWith(id, "skip", { lacks: ["fog"] }))
  );
  assert.deepEqual(now.map(({ status }) => status), ["fail", "skip", "fail"]);
  assert.equal(applyBaseline(earlier, resultWith("gx/f", "fail")).status, "expected-fail");
});

Deno.test("a line is stale only if the run could have matched it", () => {
  const baseline = parse("gx/a/one\ngx/a/skipped\ngx/a/gone\ngx/b/*\npvr/a/one\ngx/a/elsewhere\nxg/typo");
  const { results, backends } = runWith(resultsOf({ "gx/a/one": "fail", "gx/a/skipped": "skip" }));
  const ids = ["gx/a/one", "gx/a/skipped", "gx/a/elsewhere"];
  const stale = (...filters: string[]) => staleLines(baseline, { filters, ids, results, backends });
  assert.deepEqual(stale(), ["gx/a/skipped", "gx/a/gone", "gx/b/*", "xg/typo"]);
  assert.deepEqual(stale("gx/a/"), ["gx/a/skipped", "gx/a/gone"]);
});

Deno.test("a baseline is written sorted, and keeps reasons, comments and globs that hold", () => {
  const results = resultsOf({
    "gx/a/1": "fail",
    "gx/a/2": "fail",
    "gx/b/1": "pass",
    "gx/b/2": "fail",
    "gx/c": "crash",
  });
  const old =
    "gx/b/* fail # half fixed\n# see the tracker\ngx/a/* fail # no fog\ngx/gone fail\npvr/x fail\ngx has stencil";
  const kept = ["# see the tracker", "gx/a/* fail # no fog", "gx/b/2 fail # half fixed"];
  assert.deepEqual(revised(old, results, false), [
    ...kept,
    "gx/c crash # cause: why",
    "pvr/x fail",
    "gx has fog",
  ]);
  assert.deepEqual(revised(old, results, true), [...kept, "pvr/x fail", "gx has fog", "gx has stencil"]);
});

Deno.test("a shard or a filtered run removes nothing that it did not see", () => {
  const results = resultsOf({ "gx/a/1": "pass", "gx/b": "pass" });
  for (
    const selection of [{ filters: [], cases: 9, digest: "" }, {
      filters: ["gx/a/1", "gx/b"],
      cases: 2,
      digest: "",
    }]
  ) {
    const lines = revised("gx/a/* fail\ngx/b fail\ngx/c fail\ngx lacks draws", results, true, { selection });
    assert.deepEqual(lines, ["gx/a/* fail", "gx/c fail", "gx has fog", "gx lacks draws"]);
  }
});

Deno.test("a written baseline makes its own run green, whatever the reasons hold", () => {
  const results = [
    resultWith("gx/a", "crash", { reason: "one\ngx/* fail\r# two" }),
    resultWith("gx/b", "skip", { lacks: ["glFogi"] }),
    resultWith("gx/c", "warn", { flaky: true }),
  ];
  const baseline = parse(revised("", results, false).join("\n"));
  assert.deepEqual(results.map((result) => applyBaseline(baseline, result).status), [
    "expected-fail",
    "skip",
    "warn",
  ]);
  assert.deepEqual(baseline.entries.map(({ pattern, status }) => `${pattern} ${status}`), [
    "gx/a crash",
    "gx/c flaky",
  ]);
});

Deno.test("a baseline is read as editors save it", () => {
  using folder = scratch();
  const read = (contents: string | Uint8Array) => {
    Deno.writeFileSync(`${folder.path}/b`, Buffer.from(contents));
    return readBaseline(`${folder.path}/b`).entries;
  };
  for (
    const clean of [
      "gx/a fail # café\ngx/b\n",
      JSON.stringify(runWith(resultsOf({ "gx/a": "fail" })), null, 1),
    ]
  ) {
    const messy = `\ufeff\r\n${clean.replaceAll("\n", " \t\r\n\r\n")}`;
    const utf16 = Buffer.from(messy, "utf16le");
    for (const variant of [messy, utf16, Buffer.from(utf16).swap16()]) {
      assert.deepEqual(read(variant), read(clean));
    }
    assert.equal(read(clean)[0].pattern, "gx/a");
  }
});

Deno.test("a bad line is refused by its number", () => {
  assert.throws(() => parse("\ngx/a fial"), /line 2: expected one of .*found "fial"; did you mean fail/);
  assert.throws(() => parse("gx/a fail no fog"), /line 1: .*a reason starts with "#"/);
  assert.throws(() => parse("gx/a\ngx/a crash"), /line 2: gx\/a has a line already/);
  assert.throws(() => parse("<html>"), /expected a case's id or a glob/);
  assert.throws(() => parse("wii has fog"), /expected a port/);
});
