import assert from "node:assert/strict";
import { groupFailures } from "./grouping.ts";
import { censusOf, Passing } from "./passing.ts";

/** `count` failures with the same suspects, each given as a feature and its weight. */
function failures(name, count, weights) {
  const suspects = Object.entries(weights).map(([feature, weight]) => ({ feature, topic: feature, weight }));
  return Array.from(
    { length: count },
    (_, n) => ({ id: `${name} ${n}`, tried: true, symptom: "picture", suspects }),
  );
}

function groups(evidence, passes) {
  const cases = Object.entries(passes).flatMap(([feature, count]) =>
    new Array(count).fill(new Set([feature]))
  );
  const found = groupFailures(evidence, new Passing("gx", [censusOf("gx", cases)]));
  return Object.fromEntries(found.map(({ feature, members }) => [feature, members.length]));
}

Deno.test("a feature that passing cases have loses to one that they lack", () => {
  const evidence = [
    ...failures("a", 10, { common: 1, first: 1 }),
    ...failures("b", 10, { common: 1, second: 1 }),
  ];
  assert.deepEqual(groups(evidence, { common: 300 }), { first: 10, second: 10 });
  assert.deepEqual(groups(evidence, {}), { common: 20 });
});

Deno.test("a failure with a rare bystander joins the group that it shares a suspect with", () => {
  const evidence = [...failures("a", 10, { broken: 1 }), ...failures("b", 1, { broken: 1, rare: 1 })];
  assert.deepEqual(groups(evidence, { broken: 5 }), { broken: 11 });
});

Deno.test("failures stay out of a group whose feature was seen to work in them", () => {
  const evidence = [...failures("a", 30, { broken: 1 }), ...failures("b", 5, { broken: 0.2, other: 1 })];
  assert.deepEqual(groups(evidence, {}), { broken: 30, other: 5 });
});
