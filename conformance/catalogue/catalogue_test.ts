import assert from "node:assert/strict";
import { caseFiles, casesOfFile, idPrefixes, selectCases } from "./catalogue.ts";

Deno.test("every id starts with its file's folder, and is a safe file name on any system", async () => {
  for (const file of caseFiles()) {
    for (const { id } of await casesOfFile(file)) {
      assert.ok(idPrefixes(file).some((prefix) => id.startsWith(prefix)), `${id} does not belong in ${file}`);
      assert.match(id, /^\w+(\/[\w+-][\w.+-]*)+$/, `in ${file}`);
    }
  }
  const ids = (await selectCases([])).map(({ id }) => id.toLowerCase());
  assert.equal(new Set(ids).size, ids.length);
});

Deno.test("a filter that loads few files selects what it would from all of them", async () => {
  const ids = (await selectCases([])).map(({ id }) => id);
  for (const prefix of ["pgl/choose-config/", "pvr/gl/", "gx/r", "p"]) {
    assert.deepEqual(
      (await selectCases([prefix])).map(({ id }) => id),
      ids.filter((id) => id.startsWith(prefix)),
    );
  }
  await assert.rejects(
    selectCases(["pgl/", "pgl/chose-config"]),
    /no case matches "pgl\/chose-config"; did you mean/,
  );
  await assert.rejects(selectCases(["pgl/"], ["gx"]), /no gx case matches/);
});
