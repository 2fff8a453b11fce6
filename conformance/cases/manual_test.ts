import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runCase } from "../worker/run_case.ts";
import { openSubject } from "../judge/subject.ts";
import { ROOT } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";

Deno.test("the manual's first table passes, and fails a library that cannot turn culling off", async () => {
  using folder = scratch();
  const [, source] = /```ts\n(.*?)```/s.exec(Deno.readTextFileSync(join(ROOT, "docs/writing-cases.md")));
  const home = new URL("gl/example/", import.meta.url), file = join(folder.path, "cull_cases.ts");
  Deno.writeTextFileSync(file, source.replace(/from "(.*)"/g, (_, path) => `from "${new URL(path, home)}"`));
  const cases = (await import(pathToFileURL(file).href)).default;
  const options = { out: folder.path, documented: true };
  assert.equal(cases.length, 6);
  for (const testCase of cases) {
    const subject = await openSubject({ kind: "reference", port: testCase.port }, 10);
    const play = (scene) =>
      subject.play({ ...scene, calls: scene.calls.filter(([name]) => name !== "glDisable") });
    assert.equal((await runCase(testCase, subject, options)).status, "pass");
    const broken = await runCase(testCase, { ...subject, play }, options);
    assert.equal(broken.status, testCase.id.endsWith("/front") ? "fail" : "pass");
  }
});
