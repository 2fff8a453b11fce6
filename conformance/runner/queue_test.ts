import assert from "node:assert/strict";
import fc from "fast-check";
import { WorkQueue } from "./queue.ts";

Deno.test("every item is handed out once, in whatever order the lanes ask", () => {
  const property = fc.property(
    fc.nat(200),
    fc.integer({ min: 1, max: 6 }),
    fc.array(fc.nat()),
    (length, lanes, turns) => {
      const items = Array.from({ length }, (_, i) => i);
      const queue = new WorkQueue(items, lanes);
      const taken = turns.flatMap((turn) => queue.take(turn % lanes, 8));
      for (let batch; (batch = queue.take(0, 8)).length;) taken.push(...batch);
      assert.deepEqual(taken.sort((a, b) => a - b), items);
    },
  );
  fc.assert(property, { seed: 1 });
});
