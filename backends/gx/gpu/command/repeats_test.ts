import assert from "node:assert/strict";
import fc from "fast-check";
import { mergeRepeats } from "./repeats.ts";

/** Merges vertices given as arrays of bytes, and rebuilds what was sent from the result. */
function merged(vertices) {
  const size = vertices[0].length, bytes = Uint8Array.from(vertices.flat());
  const starts = Int32Array.from(vertices, (_, i) => i * size), order = new Uint16Array(vertices.length);
  const distinct = mergeRepeats(new DataView(bytes.buffer), size, starts, vertices.length, order);
  const kept = [...starts.subarray(0, distinct)].map((start) => [...bytes.subarray(start, start + size)]);
  return { distinct, rebuilt: [...order].map((index) => kept[index]) };
}

Deno.test("merging loses no vertex, whatever the draws before it left behind", () => {
  const draws = fc.integer({ min: 1, max: 19 }).chain((size) =>
    fc.array(fc.array(fc.nat(1), { minLength: size, maxLength: size }), { minLength: 1, size: "medium" })
  );
  fc.assert(fc.property(draws, (vertices) => assert.deepEqual(merged(vertices).rebuilt, vertices)), {
    seed: 1,
  });
});

Deno.test("a repeat is merged, and a vertex that differs in any one byte is not", () => {
  for (const size of [1, 3, 4, 12, 19, 24]) {
    const vertex = Array(size).fill(7);
    assert.equal(merged([vertex, vertex, vertex]).distinct, 1);
    for (let n = 0; n < size; n++) assert.equal(merged([vertex, vertex.with(n, 8)]).distinct, 2);
  }
});
