import assert from "node:assert/strict";
import { GL_CALLS } from "../../../backends/api/gl_calls.ts";
import { pgl } from "../../../backends/pgl/backend.ts";
import { selectCases } from "../../catalogue/catalogue.ts";
import { prepare, scenesOf } from "../../catalogue/needs.ts";

Deno.test("each entry point of OpenGL 1.1 is called by a case that PGL runs, apart from the tables of errors", async () => {
  const unreached = new Set(Object.keys(GL_CALLS));
  for (const testCase of await selectCases(["pgl/"])) {
    const body = prepare(testCase, pgl.capabilities);
    if (
      "lacks" in body || testCase.id.startsWith("pgl/gl/errors/arguments/") ||
      testCase.id.includes("/inside-begin/")
    ) continue;
    for (const [name] of scenesOf(body).flatMap((scene) => scene.calls)) unreached.delete(name);
  }
  assert.deepEqual([...unreached], []);
});
