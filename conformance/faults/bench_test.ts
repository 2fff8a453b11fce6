import assert from "node:assert/strict";
import { interleaved, trial } from "./bench.ts";
import { Sandbox } from "./sandbox.ts";

const FILE = "backends/pgl/functions/machine.ts";
const CASES = ["has-opengl", "version"].map((name) => ({
  id: `pgl/configs/machine/${name}`,
  file: "pgl/configs/table_cases.ts",
}));

Deno.test("a trial tells a failed check from a crash and from survival, and leaves the copy as it was", async () => {
  using sandbox = new Sandbox();
  const original = sandbox.read(FILE);
  const tried = (replacement: string) =>
    trial(sandbox, new Map([[FILE, original.replace("[VERSION.major]", replacement)]]), CASES);

  const failed = await tried("[2]");
  assert.deepEqual([failed.status, failed.by], ["failed", CASES[1].id]);
  const crashed = await tried("[absent]");
  assert.deepEqual([crashed.status, crashed.by], ["crash", CASES[1].id]);
  assert.match(crashed.detail!, /absent is not defined/);
  assert.deepEqual(await tried("[1]"), { status: "survived" });
  assert.equal(sandbox.read(FILE), original);
});

Deno.test("interleaving takes the tables in turn", () => {
  const cases = ["a/1", "a/2", "a/3", "b/1", "b/2"].map((id) => ({ id, file: "" }));
  assert.deepEqual(interleaved(cases).map(({ id }) => id), ["a/1", "b/1", "a/2", "b/2", "a/3"]);
});
