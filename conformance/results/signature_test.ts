import assert from "node:assert/strict";
import { driftBetween } from "./signature.ts";

const mark = (check, wrong, error, digest = "aa") => ({ check, digest, wrong, error });
const failing = (...checks) => ({ status: "fail", signature: { basis: "01", checks } });
const crash = { status: "crash", signature: { basis: "01", checks: [] } };

Deno.test("a failure is worse when a check that held fails, or when more is wrong", () => {
  const was = failing(mark("1", 10, 100), mark("3", 2));
  const rows = [
    [was, undefined],
    [failing(mark("1", 10, 100), mark("2"), mark("3", 2)), "worse"],
    [failing(mark("2")), "worse"],
    [failing(mark("1", 11, 50)), "worse"],
    [failing(mark("1", 5, 101)), "worse"],
    [failing(mark("3", 3)), "worse"],
    [failing(mark("size")), "worse"],
    [crash, "worse"],
    [failing(mark("1", 10, 100)), "changed"],
    [failing(mark("1", 10, 100, "bb"), mark("3", 2)), "changed"],
    [{ ...crash, signature: { basis: "02", checks: [] } }, "outdated"],
    [{ ...was, signature: { ...was.signature, basis: "02" } }, undefined],
  ];
  for (const [now, kind] of rows) assert.equal(driftBetween(was, now)?.kind, kind, JSON.stringify(now));
});

Deno.test("getting as far as the checks is no regression", () => {
  assert.equal(driftBetween(crash, failing(mark("1")))?.kind, "changed");
  assert.equal(driftBetween(failing(mark("size")), failing(mark("1")))?.kind, "changed");
});
