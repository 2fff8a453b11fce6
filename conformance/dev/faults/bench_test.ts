import assert from "node:assert/strict";
import { trial } from "./bench.ts";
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

Deno.test("a case hangs by using processor time, not by waiting for it", async () => {
  using sandbox = new Sandbox(3);
  const tried = (code: string) =>
    trial(sandbox, new Map([[FILE, sandbox.read(FILE).replace("[VERSION.major]", `[(${code}, 1)]`)]]), CASES);

  const waiting = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4000)";
  assert.deepEqual(await tried(waiting), { status: "survived" });
  const spinning = await tried("(() => { for (;;); })()");
  assert.deepEqual([spinning.status, spinning.by], ["hang", CASES[1].id]);
});

Deno.test("with drawnOnly, a wrong answer to a query catches nothing", async () => {
  using sandbox = new Sandbox();
  const changed = new Map([[FILE, sandbox.read(FILE).replace("[VERSION.major]", "[2]")]]);
  assert.deepEqual(await trial(sandbox, changed, CASES, { drawnOnly: true }), { status: "survived" });
});
