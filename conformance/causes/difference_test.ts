import assert from "node:assert/strict";
import type { DescribedDraw } from "../../backends/stream.ts";
import { alignDraws, differenceOf, differingFacts, isRounding } from "./difference.ts";

function draw(facts: Record<string, string>, summary = "quad"): DescribedDraw {
  return {
    offset: 100,
    summary,
    facts: Object.entries(facts).map(([name, value], offset) => ({ name, value, offset })),
  };
}

const first = (expected: DescribedDraw[], actual: DescribedDraw[]) =>
  alignDraws(expected, actual).flatMap((pair) => {
    const facts = differingFacts(pair, { expected, actual });
    return facts.length ? [differenceOf(pair, { expected, actual }, facts)] : [];
  }).at(0);

const [red, green, blue] = ["RED", "GREEN", "BLUE"].map((colour) =>
  draw({ colour, texture: colour, input: "RASC" })
);

Deno.test("the first differing fact is named, with its command", () => {
  assert.equal(first([red, green], [red, green]), undefined);
  const { text, draw: index, offset } = first([red, green], [
    red,
    draw({ colour: "GREEN", texture: "GREEN", input: "ZERO" }),
  ])!;
  assert.deepEqual([text, index, offset], ["input: expected RASC, got ZERO", 1, 2]);
});

Deno.test("a missing or extra draw does not shift the blame onto those after it", () => {
  const pairs = [{ expected: 0, actual: 0 }, { expected: 1 }, { expected: 2, actual: 1 }];
  assert.deepEqual(alignDraws([red, green, blue], [red, blue]), pairs);
  assert.equal(first([red, green, blue], [red, blue])!.text, "a missing draw: expected 3 draws, got 2");
  const { facts, draw: index } = first([green, blue], [red, green, blue])!;
  assert.deepEqual([facts[0].name, index], ["an extra draw", 0]);
  assert.equal(first([red], [])!.facts[0].name, "a missing draw");
});

Deno.test("a fact that both draws have comes before one that follows from it", () => {
  const difference = first([draw({ "stage 2": "ADD", stages: "three" })], [draw({ stages: "two" })])!;
  assert.deepEqual(difference.facts.map(({ name, actual }) => [name, actual]), [["stages", "two"], [
    "stage 2",
    "nothing",
  ]]);
  assert.equal(first([draw({})], [draw({}, "strip")])!.text, "primitive: expected quad, got strip");
});

Deno.test("rounding is told by a fact's kind and numbers, whatever it is called", () => {
  const rounds = (kind, from, to) =>
    isRounding({ name: "", expected: { kind, numbers: from }, actual: { kind, numbers: to } });
  assert.ok(rounds("color", [10, 20, 30], [12, 19, 30]));
  assert.ok(!rounds("color", [10, 20, 30], [13, 20, 30]));
  assert.ok(rounds("measure", [400], [400.1]));
  assert.ok(!rounds("measure", [1], [2]));
  assert.ok(!rounds("setting", undefined, undefined));
});
