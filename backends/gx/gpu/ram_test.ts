import assert from "node:assert/strict";
import fc from "fast-check";
import { MEM1_BYTES, MEM2_START } from "../registers/commands.ts";
import { StreamFault } from "./faults.ts";
import { Ram } from "./ram.ts";

Deno.test("RAM keeps what was written, in whichever order its window grows", () => {
  const base = fc.constantFrom(0, MEM1_BYTES - 100_004, MEM2_START);
  const writes = fc.array(fc.tuple(fc.nat(100_000), fc.uint8Array({ minLength: 4, maxLength: 4 })));
  fc.assert(
    fc.property(base, writes, (base, writes) => {
      const ram = new Ram(), expected = new Map();
      for (const [offset, bytes] of writes) {
        const at = base + offset;
        assert.deepEqual([...ram.read(at, 4)], [0, 1, 2, 3].map((n) => expected.get(at + n) ?? 0));
        ram.write(at, bytes, "a test");
        bytes.forEach((byte, n) => expected.set(at + n, byte));
      }
      for (const [at, byte] of expected) assert.equal(ram.read(at, 1)[0], byte);
    }),
    { seed: 1 },
  );
});

Deno.test("a read that passes the end of a bank is a fault", () => {
  assert.equal(new Ram().read(MEM1_BYTES - 4, 4).length, 4);
  assert.throws(() => new Ram().read(MEM1_BYTES - 4, 5), StreamFault);
});
