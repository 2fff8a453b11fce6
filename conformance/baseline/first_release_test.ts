import assert from "node:assert/strict";
import { selectCases } from "../catalogue/catalogue.ts";
import { resultWith } from "../dev/testing/fixtures.ts";
import { applyBaseline } from "./apply.ts";
import { parseBaseline } from "./file.ts";
import { reconcile } from "./first_release.ts";
import { firstReleaseRoster } from "./roster.ts";

const FOG = (await selectCases(["gx/gl/fog/function/"])).map(({ id }) => id)
  .filter((id) => firstReleaseRoster().standingOf(id)).slice(0, 6);
const PROBED = { name: "driver", port: "gx", capabilities: [], notImplemented: {} };

async function verdicts(text, results, backend = PROBED) {
  const baseline = parseBaseline("old.txt", text);
  const whole = await reconcile(baseline, results.map((result) => applyBaseline(baseline, result)), [
    backend,
  ]);
  return [...new Set(whole.results.map(({ status }) => status)), ...whole.problems];
}

Deno.test("a feature that probing does not find is a loss only if it used to work", async () => {
  const skipped = FOG.map((id) => resultWith(id, "skip", { lacks: ["fog"] }));
  const failed = (count) => FOG.slice(0, count).map((id) => `${id} fail\n`).join("");
  assert.deepEqual(await verdicts("gx has fog", skipped), ["fail"]);
  assert.deepEqual(await verdicts(`${failed(1)}gx has fog`, skipped), ["skip", "fail"]);
  assert.deepEqual(await verdicts(`${failed(4)}gx has fog`, skipped), ["skip"]);
  assert.deepEqual(await verdicts("gx has fog\ngx lacks glEnable", skipped), ["skip"]);
});

Deno.test("what only probing or the kit changed is no regression, and other forks are held as before", async () => {
  const failure = [resultWith(FOG[0], "fail", { needs: ["fog"] })];
  const unprobed = { ...PROBED, notImplemented: undefined };
  assert.deepEqual(await verdicts("gx has scissor", failure), ["warn"]);
  assert.deepEqual(await verdicts("gx has fog", failure), ["fail"]);
  assert.deepEqual(await verdicts(`${FOG[0]} crash`, failure), ["expected-fail"]);
  assert.deepEqual(await verdicts(`${FOG[0]} crash`, failure, unprobed), ["fail"]);
  assert.deepEqual(await verdicts("gx has scissor", failure, unprobed), ["fail"]);
});

Deno.test("an old baseline that excused missing captures vouches for no more than half", async () => {
  const captured = (count) =>
    FOG.map((id, index) =>
      index < count ? resultWith(id, "pass") : resultWith(id, "skip", { lacks: ["picture"] })
    );
  assert.deepEqual(await verdicts("gx lacks picture", captured(5)), ["pass", "skip"]);
  assert.match((await verdicts("gx lacks picture", captured(1))).at(-1), /5 of 6 cases have no capture/);
});
