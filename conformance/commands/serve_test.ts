import assert from "node:assert/strict";
import { PORTS } from "../../backends/backend.ts";
import { readResults } from "../results/results_file.ts";
import { serveCommand, triptych } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";

async function resultsOf(...flags: string[]) {
  using folder = scratch();
  await triptych("run", ...flags, "--jobs", "1", "--timeout", "60", "--out", folder.path);
  return readResults(folder.path).results.map(({ milliseconds: _, ...result }) => result);
}

for (const port of PORTS) {
  Deno.test(`the whole ${port} suite gives the same results through --exec as without`, async () => {
    const [direct, served] = await Promise.all([
      resultsOf("--backend", port),
      resultsOf("--exec", serveCommand("--backend", port)),
    ]);
    assert.ok(direct.some(({ status }) => status === "pass"));
    assert.equal(served.length, direct.length);
    served.forEach((result, index) => assert.deepEqual(result, direct[index]));
  });
}
