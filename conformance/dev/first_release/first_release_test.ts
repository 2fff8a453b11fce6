/** Commit b304a6d wrote every other file in this folder. They must keep working, so none is ever refreshed. */
import assert from "node:assert/strict";
import * as triptychModule from "../../../mod.ts";
import { firstReleaseRoster, Roster } from "../../baseline/roster.ts";
import { selectCases } from "../../catalogue/catalogue.ts";
import { filesUnder } from "../../files.ts";
import { readPicture } from "../../pictures/read.ts";
import { likenessOf, referenceLimit } from "../../references/likeness.ts";
import { pictureDigest, ReferenceShelf } from "../../references/shelf.ts";
import { readResults } from "../../results/results_file.ts";
import { ROOT, triptych } from "../testing/command_line.ts";
import { scratch } from "../testing/fixtures.ts";

const HERE = import.meta.dirname;
const INTERFACE = JSON.parse(Deno.readTextFileSync(`${HERE}/interface.json`));
const EXAMPLE = `${ROOT}/docs/examples/fork.ts`;

Deno.test("every case id of the first release is still there", async () => {
  const [now, codes] = [new Roster(), (roster) =>
    new Set(
      roster.lines().flatMap((line) => {
        const [port, , folder, all] = line.split(" ");
        return all.match(/.{4}/g).map((code) => `${port}/${folder} ${code}`);
      }),
    )];
  for (const { id } of await selectCases([])) now.set(id, "idle");
  const released = codes(firstReleaseRoster());
  assert.equal(released.size, 12131);
  assert.deepEqual([...released.difference(codes(now))], []);
});

Deno.test("its exports, capabilities, commands and flags are still there", async () => {
  const source = Deno.readTextFileSync(`${ROOT}/mod.ts`);
  const isType = (name) => new RegExp(`type ${name}\\b|export type \\{[^}]*\\b${name}\\b`).test(source);
  assert.deepEqual(INTERFACE.exports.filter((name) => !(name in triptychModule) && !isType(name)), []);
  assert.deepEqual(INTERFACE.capabilities.filter((name) => !(name in triptychModule.CAPABILITIES)), []);
  for (const [command, flags] of Object.entries(INTERFACE.commands)) {
    const { stdout } = await triptych(command, "--help");
    assert.deepEqual(flags.filter((flag) => !stdout.includes(`  ${flag} `)), [], command);
  }
});

Deno.test("its scenes draw what they drew, within the port's tolerance", () => {
  const files = filesUnder(`${HERE}/scenes`, /\.json\.gz$/);
  assert.equal(files.length, 7);
  for (const file of files) {
    const port = file.split("-")[0];
    const { picture, missingFunctions = [] } = triptychModule[port].play(
      triptychModule.readScene(`${HERE}/scenes/${file}`),
    );
    const drawn = readPicture(`${HERE}/scenes/${file.replace(".json.gz", ".png")}`);
    assert.deepEqual([likenessOf(drawn, picture, referenceLimit(port, {}).steps).wrong, missingFunctions], [
      0,
      [],
    ], file);
  }
});

Deno.test("its results and reference manifests open whole", async () => {
  const path = `${HERE}/results/results.json`;
  assert.deepEqual(readResults(path), JSON.parse(Deno.readTextFileSync(path)));
  using folder = scratch();
  const merged = await triptych("merge", path, "--out", folder.path);
  assert.deepEqual([merged.code, merged.lastLine], [1, "1 passed, 1 failed, 1 skipped"]);
  assert.match(merged.stdout, /expected LEQUAL, got LESS/);

  const shelf = new ReferenceShelf(`${HERE}/references`);
  const manifest = JSON.parse(Deno.readTextFileSync(`${HERE}/references/pgl/manifest.json`));
  for (const [name, voucher] of Object.entries(manifest)) {
    assert.deepEqual(shelf.voucher(`pgl/${name}`), voucher);
    assert.equal(await pictureDigest(shelf.picture(`pgl/${name}`)), voucher.digest);
  }
});

Deno.test("its baseline excuses what it did, and lists a later case's failure as new", async () => {
  using folder = scratch();
  const [baseline, out, broken] = ["baseline.txt", "out", "broken.ts"].map((name) =>
    `${folder.path}/${name}`
  );
  Deno.copyFileSync(`${HERE}/baseline.txt`, baseline);
  Deno.writeTextFileSync(
    broken,
    'import { gx } from "triptych"; export default { ...gx, play() { throw 0; } };',
  );
  const run = async (fork, ...filters) =>
    (await triptych(
      "run",
      ...filters,
      "--against",
      fork,
      "--baseline",
      baseline,
      "--out",
      out,
      "--budget",
      "0",
    )).code;
  assert.equal(await run(EXAMPLE, "gx/gl/depth/"), 0);
  assert.equal(await run(broken, "gx/gl/depth/function/less-orthographic"), 1);

  const { capabilities } = triptychModule.gx;
  const later = (await selectCases(["gx/gl/"])).filter(({ id, level, needs }) =>
    !firstReleaseRoster().standingOf(id) && level === "required" &&
    needs.every((need) => capabilities.includes(need))
  );
  assert.equal(await run(broken, ...later.slice(0, 5).map(({ id }) => id)), 0);
  const fresh = readResults(out).results.find(({ drift }) => drift?.kind === "new");

  // Once the baseline has been written with the case passing, its failure is a regression like any other.
  assert.equal(await run(EXAMPLE, fresh.id), 0);
  await triptych("baseline", baseline, "--results", out);
  assert.equal(await run(broken, fresh.id), 1);
  assert.equal(await run(EXAMPLE, "gx/gl/depth/"), 0);
});
