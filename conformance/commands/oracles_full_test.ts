/** These need Mesa. */
import assert from "node:assert/strict";
import { triptych } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";

Deno.test("Mesa passes every required general case, but for its listed departures from the specification", async () => {
  using folder = scratch();
  const known = ["--baseline", "conformance/cases/gl/mesa.baseline"];
  const { code, stdout, lastLine } = await triptych(
    "run",
    "--backend",
    "mesa",
    ...known,
    "--out",
    folder.path,
  );
  assert.equal(code, 0, stdout);
  assert.match(lastLine, /^[1-9]\d* passed, 0 failed/);
});

Deno.test("the stored pictures are up to date, and Mesa still agrees with those of the render cases", async () => {
  using folder = scratch();
  const current = await triptych("update", "--dry-run", "--out", folder.path);
  assert.equal(current.code, 0, current.stdout);
  // Another version of Mesa changes the record, so only a refusal counts here.
  const rechecked = await triptych("update", "gx/render/", "--recheck", "--dry-run", "--out", folder.path);
  assert.match(rechecked.lastLine, / 0 refused$/, rechecked.stdout + rechecked.stderr);
});
