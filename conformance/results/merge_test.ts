import assert from "node:assert/strict";
import { resultWith, runWith } from "../dev/testing/fixtures.ts";
import { compareRuns } from "./compare_runs.ts";
import { mergeShards, type Shard } from "./merge.ts";
import type { Status } from "./results.ts";
import { parseResults } from "./results_file.ts";

function shard(index: number, ids: string[], { count = 2, digest = "0" } = {}, changes = {}): Shard {
  const selection = { filters: [], cases: 3, digest, shard: { index, count } };
  return {
    path: `s${index}`,
    run: runWith(ids.map((id) => resultWith(id, "pass")), { selection, ...changes }),
  };
}

Deno.test("shards merge into one sorted run", () => {
  const { results, selection } = mergeShards([shard(2, ["b"]), shard(1, ["a", "c"])]);
  assert.deepEqual([results.map(({ id }) => id), selection.shard], [["a", "b", "c"], undefined]);
});

Deno.test("shards that are not one whole run are refused", () => {
  const one = shard(1, ["a", "c"]);
  const refusals: [Shard[], RegExp][] = [
    [[one], /shard 2\/2 is missing/],
    [[one, one, shard(2, ["b"])], /both are shard 1\/2/],
    [[one, shard(2, ["a"])], /overlap: a has two results/],
    [[one, shard(2, [])], /2 of the run's 3 cases/],
    [[one, shard(2, ["b"], { count: 3 })], /different numbers of shards/],
    [[one, shard(2, ["b"], { digest: "1" })], /selected different cases/],
    [[one, shard(2, ["b"], {}, { backends: [] })], /different backends/],
  ];
  for (const [shards, message] of refusals) {
    assert.throws(() => mergeShards(shards), { name: "InputError", message });
  }
});

Deno.test("a results file cannot name a picture outside its folder", () => {
  const check = { what: "", expected: "", actual: "" };
  const text = (picture: string) =>
    JSON.stringify(
      runWith([resultWith("a", "fail", { failure: { checks: [check], diagnostics: [], picture } })]),
    );
  const good = `pictures/${"0".repeat(20)}.png`;
  assert.deepEqual(parseResults(text(good)), JSON.parse(text(good)));
  for (const bad of ["../x.png", `/${good}`, `pictures/../../${good}`]) {
    assert.throws(() => parseResults(text(bad)), /results\.0\.failure\.picture: expected a path/);
  }
  assert.throws(() => parseResults('{"format":2,"results":[]}'), /not a results file: format/);
});

Deno.test("two runs are compared by what happened", () => {
  const kind = (...statuses: (Status | undefined)[]) => {
    const [before, after] = statuses.map((status) => runWith(status ? [resultWith("a", status)] : []));
    return compareRuns(before, after)[0]?.kind;
  };
  for (const after of ["fail", "crash", "skip", "expected-fail", undefined] as const) {
    assert.equal(kind("pass", after), "regression", after);
  }
  assert.deepEqual([kind(undefined, "fail"), kind("expected-fail", "unexpected-pass")], [
    "regression",
    "fix",
  ]);
  assert.deepEqual([kind("fail", "expected-fail"), kind("fail", "crash"), kind("skip", "pass")], [
    undefined,
    "regression",
    "other",
  ]);
});
