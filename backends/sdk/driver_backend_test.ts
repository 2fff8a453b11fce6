import assert from "node:assert/strict";
import { DriverBackend } from "./driver_backend.ts";

Deno.test("a program from another version is refused before it starts", () => {
  assert.throws(() => new DriverBackend({ format: 0, name: "old", kit: "pvr" }, "old.elf"), {
    name: "InputError",
    message: /^old was built by another version.*build it again/,
  });
});
