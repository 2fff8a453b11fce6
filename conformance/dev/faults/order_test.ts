import assert from "node:assert/strict";
import { likeliestFirst } from "./order.ts";

const ordered = (ids, hint) => likeliestFirst(ids.map((id) => ({ id, file: "" })), hint).map(({ id }) => id);

Deno.test("tables take turns", () => {
  assert.deepEqual(ordered(["a/1", "a/2", "a/3", "b/1", "b/2"], ""), ["a/1", "b/1", "a/2", "b/2", "a/3"]);
});

Deno.test("cases that share words with the hint come first", () => {
  const ids = ["fog/linear", "lighting/ambient", "lighting/spot"];
  assert.deepEqual(ordered(ids, "lights.ts: spotCutoff"), [
    "lighting/spot",
    "lighting/ambient",
    "fog/linear",
  ]);
});
