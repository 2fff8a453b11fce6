import assert from "node:assert/strict";
import { parse } from "@babel/parser";
import { ROOT } from "../sandbox.ts";
import { FAULTS, selectFaults } from "./catalogue.ts";
import { applyFault, fault } from "./fault.ts";

Deno.test("every fault still applies to the source, and leaves it well formed", () => {
  const problems = FAULTS.flatMap((one) => {
    try {
      const changed = applyFault(one, (file) => Deno.readTextFileSync(`${ROOT}/${file}`));
      for (const text of changed.values()) parse(text, { sourceType: "module", plugins: ["typescript"] });
      return [];
    } catch (error) {
      return [`${one.id}: ${(error as Error).message}`];
    }
  });
  assert.deepEqual(problems, []);
});

Deno.test("ids are distinct, and a prefix has to select something", () => {
  assert.equal(new Set(FAULTS.map(({ id }) => id)).size, FAULTS.length);
  assert.ok(selectFaults(["pgl/fonts/"]).every(({ id }) => id.startsWith("pgl/fonts/")));
  assert.throws(() => selectFaults(["pgl/", "nothing"]), /no fault's id starts with "nothing"/);
});

Deno.test("an edit matches across line breaks, and has to match exactly once", () => {
  const edit = (find: string) => applyFault(fault("x", "", ["a.ts", find, "$&c"]), () => "a +\n  b; a;");
  assert.equal(edit("a + b").get("backends/a.ts"), "$&c; a;");
  assert.throws(() => edit("a"), /found it 2 times/);
  assert.throws(() => edit("z"), /found it 0 times/);
});
