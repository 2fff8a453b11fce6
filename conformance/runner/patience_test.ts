import assert from "node:assert/strict";
import { resultWith } from "../dev/testing/fixtures.ts";
import { Patience } from "./patience.ts";

const hang = resultWith("gx/a", "timeout", { milliseconds: 10_000, reason: "it gave no answer" });
const known = { ...hang, status: "expected-fail", outcome: "timeout" };
const pass = resultWith("gx/b", "pass");

/** How many results it takes to give up, or 0. */
function endsAfter(results, hasBaseline = true) {
  const patience = new Patience(hasBaseline);
  return results.findIndex((result) => patience.endsWith(result)) + 1;
}

Deno.test("a backend is given up on once its recent deaths have cost half a minute", () => {
  assert.equal(endsAfter([hang, pass, hang, pass, hang, hang]), 5);
  assert.equal(endsAfter(Array(80).fill({ ...hang, status: "crash", milliseconds: 500 })), 60);
  assert.equal(endsAfter(Array(9).fill([hang, ...Array(60).fill(pass)]).flat()), 0);
});

Deno.test("deaths that a baseline accepts do not count, but those of the build before do", () => {
  assert.equal(endsAfter(Array(9).fill(known)), 0);
  assert.equal(endsAfter(Array(9).fill(known), false), 3);
});
