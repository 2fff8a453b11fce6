import assert from "node:assert/strict";
import { filesUnder, inside, writeAllAtomically, writeAtomically } from "./files.ts";
import { scratch } from "./dev/testing/fixtures.ts";

Deno.test("no name leads out of a folder", () => {
  for (const name of ["../x", "a/../../x", "/etc/x", "", ".", "a/..", "a\0b"]) {
    assert.throws(() => inside("out", name), { name: "InputError" }, name);
  }
  assert.equal(inside("out", "gx/..a/b.png"), "out/gx/..a/b.png");
});

Deno.test("a disk that fills up in the middle changes no file and leaves no litter", () => {
  using folder = scratch();
  const [first, second] = [`${folder.path}/first`, `${folder.path}/second`];
  writeAtomically(first, "old");
  writeAtomically(second, "old");
  const write = Deno.writeFileSync;
  Deno.writeFileSync = (path, bytes) => {
    write(path, bytes.subarray(0, String(path).startsWith(second) ? 1 : undefined));
    if (String(path).startsWith(second)) throw new Error("No space left on device (os error 28)");
  };
  try {
    assert.throws(() => writeAllAtomically([[first, "new"], [second, "new"]]), {
      name: "InputError",
      message: `cannot write ${second}: no space left on device`,
    });
  } finally {
    Deno.writeFileSync = write;
  }
  assert.deepEqual([first, second].map((path) => Deno.readTextFileSync(path)), ["old", "old"]);
  assert.deepEqual(filesUnder(folder.path, /./), ["first", "second"]);
});
