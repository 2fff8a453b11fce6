import assert from "node:assert/strict";
import { ROOT } from "../sandbox.ts";
import EQUIVALENTS from "./equivalents.json" with { type: "json" };
import { mutantsOf, mutate } from "./mutants.ts";
import { withProbes } from "./probes.ts";
import { allMutants, filesInScope, sampleOf, shortId, withIds } from "./sample.ts";

const mutated = (text: string) => mutantsOf("a.ts", text).map((mutant) => mutate(text, mutant));

Deno.test("operators, constants and conditions each give one mutant", () => {
  assert.deepEqual(mutated("if (a < b) x += -(2);"), [
    "if (a <= b) x += -(2);",
    "if (!(a < b)) x += -(2);",
    "if (a < b) x -= -(2);",
    "if (a < b) x += (2);",
    "if (a < b) x += -(3);",
  ]);
  assert.deepEqual(mutated("!a ? true : b === c;"), [
    "a ? true : b === c;",
    "!a ? false : b === c;",
    "!a ? true : b !== c;",
  ]);
});

Deno.test("types, keys and the wording of messages are left alone", () => {
  assert.deepEqual(mutated('const a: 1 | 2 = f({ 3: b }, "x" + c, `${d + 1}`);'), []);
});

Deno.test("probes leave the value alone, and mark just what is evaluated and would differ", () => {
  const text = "2 * 3 + 0 > 9 ? 4 : 5";
  const mutants = mutantsOf("a.ts", text);
  const reachedProbes: number[] = [];
  const probed = withProbes(mutants, () => text).get("a.ts");
  assert.equal(new Function("globalThis", `return ${probed}`)({ reachedProbes }), 5);
  assert.deepEqual(mutants.filter((_, i) => !reachedProbes[i]).map(({ name }) => name), [
    "a.ts: 2 * 3 + 0 «> → >=» 9 ? 4 : 5",
    "a.ts: 2 * 3 «+ → -» 0 > 9 ? 4 : 5",
    "a.ts: 2 * 3 + 0 > 9 ? «4 → 5» : 5",
  ]);
});

Deno.test("the probe of a comparison marks it only where both sides are equal", () => {
  const text = "a<=-b ? a : 7";
  const mutants = mutantsOf("a.ts", text).reverse();
  const probed = withProbes(mutants, () => text).get("a.ts");
  const at = mutants.findIndex(({ replacement }) => replacement === "<");
  const run = (a, b) => {
    const reachedProbes = [];
    return [
      new Function("globalThis", "a", "b", `return ${probed}`)({ reachedProbes }, a, b),
      reachedProbes[at],
    ];
  };
  assert.deepEqual([run(1, -2), run(2, -2), run(3, -2)], [[1, undefined], [2, 1], [7, undefined]]);
});

Deno.test("a mutant can be asked for by its id", () => {
  const mutants = mutantsOf("a.ts", "f(1, 2, 3);");
  assert.deepEqual(withIds(mutants, [shortId(mutants[1])]), [mutants[1]]);
  assert.throws(() => withIds(mutants, ["nothing"]), /no mutant has the id "nothing"/);
});

Deno.test("a sample depends on its seed, and not on where its lines stand", () => {
  const text = Array.from({ length: 50 }, (_, i) => `f(${i});`).join("\n");
  const names = (source: string, seed: string) =>
    sampleOf(mutantsOf("a.ts", source), seed, 5).map(({ name }) => name);
  assert.equal(names(text, "1").length, 5);
  assert.deepEqual(names(`// A comment.\n${text}`, "1"), names(text, "1"));
  assert.notDeepEqual(names(text, "2"), names(text, "1"));
});

Deno.test("every mutant that is labelled equivalent still exists", () => {
  const labelled = Object.keys(EQUIVALENTS);
  const files = filesInScope(ROOT).filter((file) => labelled.some((name) => name.startsWith(`${file}:`)));
  const names = new Set(allMutants(ROOT, files).map(({ name }) => name));
  assert.deepEqual(labelled.filter((name) => !names.has(name)), []);
});
