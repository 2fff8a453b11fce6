import assert from "node:assert/strict";
import { pvr } from "../../../../backends/pvr/backend.ts";
import { selectCases } from "../../../catalogue/catalogue.ts";

// An advisory case never fails a run, so nothing else would hold the reference to these.
Deno.test("the reference passes the advisory cases that rest on one console's measurements", async () => {
  const cases = await selectCases([
    "pvr/hardware/",
    "pvr/state/console/",
    "pvr/texture/mipmaps/nearest-level/",
  ]);
  const advisory = cases.filter(({ level }) => level === "advisory");
  assert.ok(advisory.length > 10);
  for (const { id, build } of advisory) {
    const { scene, expect } = build(), observed = pvr.play(scene);
    for (const { what, check } of expect) {
      assert.equal(check(observed, { id, port: "pvr", others: [] })?.actual, undefined, `${id}: ${what}`);
    }
  }
});
