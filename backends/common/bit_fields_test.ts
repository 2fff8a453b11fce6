import assert from "node:assert/strict";
import { pack, range, read, spell, toggle, unpack, write } from "./bit_fields.ts";

Deno.test("a field is read at either end of a word, whole, and with its sign", () => {
  assert.equal(read(range(3, 0), 0xdeadbeef), 0xf);
  assert.equal(read(range(31, 24), 0xdeadbeef), 0xde);
  assert.equal(read(range(31, 0), 0xdeadbeef), 0xdeadbeef);
  assert.equal(read(range(15, 8, "signed"), 0xdeadbeef), -0x42);
});

Deno.test("a written value is cut to its field and leaves the others alone", () => {
  assert.equal(write(range(11, 4), 0xffffffff, 0x112), 0xfffff12f);
  assert.equal(write(range(31, 28, "signed"), 0, -1), 0xf0000000);
  const layout = { on: toggle(31), size: range(6, 4), mode: range(1, 0) };
  assert.equal(pack(layout, { on: true, size: 5 }), 0x80000050);
  assert.deepEqual(unpack(layout, pack(layout, { size: 2 }, 0x73)), { on: 0, size: 2, mode: 3 });
});

Deno.test("a value is spelled by its name, as reserved, or in hexadecimal", () => {
  const mode = range(1, 0, ["NONE", "", "LIN"]);
  assert.deepEqual([0, 1, 2, 3].map((value) => spell(mode, value)), [
    "NONE",
    "reserved (1)",
    "LIN",
    "reserved (3)",
  ]);
  assert.equal(spell(range(20, 0, "hex"), 0xab), "0x0000ab");
});
