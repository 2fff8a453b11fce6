/** This needs no tool. It is a full test because it waits for the real time limits. */
import assert from "node:assert/strict";
import { triptych } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";
import { readResults } from "../results/results_file.ts";

Deno.test("a fork that hangs on everything is given up on within a minute, with signs of life", async () => {
  using folder = scratch();
  const fork = `echo '{"protocol":1,"name":"hangs","port":"gx","capabilities":["gl-1.1"]}'; sleep 300`;
  const { code, stderr } = await triptych("run", "gx/gl/", "--exec", fork, "--out", folder.path);
  const { problems, milliseconds } = readResults(folder.path);
  assert.equal(code, 1);
  assert.match(problems[0], /gave up.*no answer in 10 s/);
  assert.ok(milliseconds < 60_000, `${milliseconds} ms`);
  assert.match(stderr, /^\[10 s\]/m);
});
