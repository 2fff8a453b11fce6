import assert from "node:assert/strict";
import fc from "fast-check";
import { Heap } from "./heap.ts";

Deno.test("blocks never overlap or leave VRAM, and only a full heap refuses one", () => {
  const step = fc.oneof(
    { arbitrary: fc.record({ allocate: fc.integer({ min: 1, max: 3 << 20 }) }), weight: 4 },
    { arbitrary: fc.record({ free: fc.nat() }), weight: 2 },
    fc.constant({}),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
      const heap = new Heap(), blocks = [], all = heap.freeBytes;
      for (const { allocate, free } of steps) {
        if (allocate) {
          const fits = allocate <= heap.freeBytes, block = heap.allocate(allocate);
          assert.equal(block?.size >= allocate, fits);
          if (block) blocks.push(block);
        } else if (free !== undefined) {
          blocks.splice(free % blocks.length, 1).forEach((block) => heap.free(block));
        } else {
          heap.compact();
          assert.equal(heap.largestGap, heap.freeBytes);
        }
        let end = 64;
        for (const { address, size } of blocks.toSorted((a, b) => a.address - b.address)) {
          assert.ok(address >= end && address % 8 === 0);
          end = address + size;
        }
        assert.ok(end <= 8 << 20);
        assert.equal(heap.freeBytes, blocks.reduce((left, { size }) => left - size, all));
      }
    }),
    { seed: 3, numRuns: 200 },
  );
});
