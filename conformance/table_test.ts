import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { glTable, ownBody, table } from "./table.ts";

const CASES = new URL("cases/", import.meta.url);

const sources = readdirSync(CASES, { recursive: true })
  .filter((file) => file.endsWith(".ts") && !file.endsWith("_test.ts"))
  .map((file) => ({ file, text: Deno.readTextFileSync(new URL(file, CASES)) }));

const filesMatching = (pattern) => sources.filter(({ text }) => pattern.test(text)).map(({ file }) => file);

Deno.test("a row's clauses come first, its needs add to the table's, and its level replaces it", () => {
  const body = { scene: { width: 1, height: 1, calls: [] }, expect: [] };
  const [plain, own] = table("gx/a", { clauses: ["t"], needs: ["fog"], level: "documented" }, [
    { id: "plain", body: () => body },
    { id: "own", clauses: ["r", "t"], needs: ["stencil", "fog"], level: "advisory", body: () => body },
  ], ownBody);
  assert.deepEqual([plain.id, plain.port, plain.level], ["gx/a/plain", "gx", "documented"]);
  assert.deepEqual([own.clauses, own.needs, own.level], [["r", "t"], ["fog", "stencil"], "advisory"]);
  assert.equal(own.build(), body);
});

Deno.test("a general table has each row on each port, and builds none until asked", () => {
  const cases = glTable("a", { clauses: [] }, [{ id: "b" }], () => assert.fail("built"));
  assert.deepEqual(cases.map(({ id }) => id).sort(), ["gx/gl/a/b", "pgl/gl/a/b", "pvr/gl/a/b"]);
});

Deno.test("no helper wraps table or glTable: what tables share returns a body", () => {
  assert.deepEqual(filesMatching(/\): (readonly )?Case(\[\])? (\{|=>)/), []);
  assert.deepEqual(filesMatching(/\b(table|glTable)\(/).filter((file) => !file.endsWith("_cases.ts")), []);
});

Deno.test("the shared names have one meaning", () => {
  assert.deepEqual(filesMatching(/\bconst WHOLE\b/), ["support/canvas.ts"]);
  assert.deepEqual(filesMatching(/\b(class|interface) LitScene\b/), ["support/lit_scene.ts"]);
});
