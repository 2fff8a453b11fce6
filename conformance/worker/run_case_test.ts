import assert from "node:assert/strict";
import type { Diagnostic } from "../../backends/backend.ts";
import { ForkError } from "../../backends/process/fork_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Case, Expectation } from "../case.ts";
import { diagnosed, pixelIs, returned, samePicture } from "../expect/mod.ts";
import { readPicture } from "../pictures/read.ts";
import { BLANK, caseWith, flat, paint, scratch, subjectWith } from "../dev/testing/fixtures.ts";
import { runCase } from "./run_case.ts";
import type { Subject } from "../judge/subject.ts";

const [RED, BLUE] = [flat(255, 0, 0), flat(0, 0, 255)];
const IS_RED = pixelIs("it is red", [1, 1], [1, 0, 0]);
const RETURNS_ONE = returned("it returns 1", "n", 1);
const drawing = (kind: Subject["kind"], picture = RED, more = {}) =>
  subjectWith(kind, () => ({ picture, ...more }));

async function run(testCase: Case, subject: Subject, documented = true) {
  using folder = scratch();
  return await runCase(testCase, subject, { out: folder.path, documented });
}

Deno.test("a failure carries its check, pixel, pictures and scene", async () => {
  using folder = scratch();
  const scene: Scene = {
    ...BLANK,
    calls: [["glLightfv", "GL_LIGHT0", 1 / 3, [1, 2], { data: "xy", offset: 4 }]],
  };
  const testCase = caseWith([], { build: () => ({ scene, expect: [IS_RED] }) });
  const result = await runCase(testCase, drawing("module", BLUE), { out: folder.path, documented: true });
  const [check] = result.failure!.checks;
  assert.deepEqual([result.status, check.what, check.pixel], ["fail", "it is red", { x: 1, y: 2 }]);
  assert.deepEqual(readPicture(`${folder.path}/${check.pictures!.actual}`), BLUE);
  assert.deepEqual(result.scene!.calls, ["glLightfv(GL_LIGHT0, 0.333333, [1, 2], &xy + 4)"]);
  assert.equal((await run(testCase, drawing("module"))).status, "pass");
});

Deno.test("levels: advisory never fails, and documented can be turned off", async () => {
  const advisory = caseWith([IS_RED], { level: "advisory" });
  const documented = caseWith([IS_RED], { level: "documented" });
  assert.equal((await run(advisory, drawing("module", BLUE))).status, "warn");
  assert.equal((await run(documented, drawing("module", BLUE))).status, "fail");
  assert.equal((await run(documented, drawing("module", BLUE), false)).status, "skip");
  assert.equal((await run(caseWith([IS_RED]), drawing("module", BLUE), false)).status, "fail");
});

Deno.test("a skip says what the backend lacks", async () => {
  const lacks = async (testCase: Case, subject = drawing("module")) => {
    const { status, lacks, reason } = await run(testCase, subject);
    assert.ok(status === "skip" && reason);
    return lacks;
  };
  const arrays: Scene = { ...BLANK, calls: [["glDrawArrays", "GL_POINTS", 0, 0]] };
  assert.deepEqual(await lacks(caseWith([IS_RED], { needs: ["fog"] })), ["fog"]);
  assert.deepEqual(await lacks(caseWith([samePicture("alike", arrays)])), ["gl-1.1"]);
  assert.deepEqual(await lacks(caseWith([RETURNS_ONE])), ["returns"]);
  assert.deepEqual(
    await lacks(caseWith([IS_RED]), drawing("module", BLUE, { missingFunctions: ["glFogf"] })),
    ["glFogf"],
  );
  assert.deepEqual(await lacks(caseWith([IS_RED]), subjectWith("captures", () => ({}))), ["picture"]);
});

Deno.test("checks that can be made are made when others cannot; a reference backend is excused none", async () => {
  const both = caseWith([IS_RED, RETURNS_ONE]);
  const { status, skippedChecks } = await run(both, drawing("captures"));
  assert.equal(status, "pass");
  assert.deepEqual(skippedChecks, [{
    what: "it returns 1",
    reason: "needs more than a picture: returned values",
    lacks: ["returns"],
  }]);
  assert.equal((await run(both, drawing("captures", BLUE))).status, "fail");
  assert.equal((await run(both, drawing("reference"))).status, "fail");
  const incomplete = drawing("reference", RED, { missingFunctions: ["glFogf"] });
  assert.equal((await run(caseWith([IS_RED]), incomplete)).status, "fail");
});

Deno.test("diagnostics that nobody expected fail a case", async () => {
  const statuses = (kind: Subject["kind"], expect: (kind: Diagnostic["kind"]) => Expectation) =>
    Promise.all((["stream", "unsupported", "misuse", "gl-error", "note"] as const).map(async (said) => {
      const subject = drawing(kind, RED, { diagnostics: [{ kind: said, message: "hm" }] });
      return (await run(caseWith([expect(said)]), subject)).status;
    }));
  assert.deepEqual(await statuses("reference", () => IS_RED), ["fail", "fail", "fail", "pass", "pass"]);
  assert.deepEqual(await statuses("module", () => IS_RED), ["fail", "pass", "pass", "pass", "pass"]);
  assert.deepEqual(await statuses("reference", (kind) => diagnosed("said", kind)), Array(5).fill("pass"));
});

Deno.test("a failure that does not come again is a flake", async () => {
  const pictures = [BLUE, RED];
  const { status, flaky } = await run(
    caseWith([IS_RED]),
    subjectWith("module", () => ({ picture: pictures.shift() })),
  );
  assert.deepEqual([status, flaky], ["warn", true]);
});

Deno.test("a picture of the wrong size is a failure that says so", async () => {
  const { reason } = await run(caseWith([IS_RED]), drawing("module", paint(4, 8, () => [255, 0, 0])));
  assert.match(reason!, /expected 8x4, got 4x8/);
});

Deno.test("an error from the backend or from a check costs the case", async () => {
  const throwing = (error: Error) =>
    run(caseWith([IS_RED]), subjectWith("module", () => Promise.reject(error)));
  const { status, reason, stderr } = await throwing(new ForkError("died", "last words"));
  assert.deepEqual([status, reason, stderr], ["crash", "died", "last words"]);
  assert.equal((await throwing(new ForkError("hung", "", true))).status, "timeout");
  const unreadable = { ...IS_RED, check: () => JSON.parse("{") };
  assert.equal((await run(caseWith([unreadable]), drawing("module"))).status, "fail");
});
