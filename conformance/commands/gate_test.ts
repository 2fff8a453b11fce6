/** A fork's way through the gate, by the command line. */
import assert from "node:assert/strict";
import { exists, filesUnder } from "../files.ts";
import { filesOf } from "../report/publish.ts";
import { having } from "../results/summary.ts";
import type { RunResults } from "../results/results.ts";
import { readResults } from "../results/results_file.ts";
import { ROOT, serveCommand, triptych } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";

const EXAMPLE = "docs/examples/fork.ts";
const DEPTH = "gx/gl/depth/";

const statusesOf = ({ results }: RunResults) => results.map(({ id, status }) => `${id} ${status}`);
const failureLines = (path: string) =>
  Deno.readTextFileSync(path).split("\n").filter((line) => line.startsWith("gx/"));

Deno.test("the example fork goes red, baseline, green, fixed, tightened", async () => {
  using folder = scratch();
  const [fork, baseline, out] = ["fork.ts", "baseline.txt", "out"].map((name) => `${folder.path}/${name}`);
  const source = Deno.readTextFileSync(`${ROOT}/${EXAMPLE}`);
  const run = (...flags: string[]) => triptych("run", DEPTH, "--against", fork, "--out", out, ...flags);
  Deno.writeTextFileSync(fork, source);

  const red = await run();
  const failures = having(readResults(out).results, "fail");
  assert.equal(red.code, 1);
  assert.match(red.stdout, /drawn by .*from call \d+: gl/);
  assert.deepEqual(filesUnder(out, /^[a-z]+\.\w+$/), [
    "index.html",
    "junit.xml",
    "results.json",
    "summary.md",
  ]);

  assert.equal((await triptych("baseline", baseline, "--results", out)).code, 0);
  assert.equal(failureLines(baseline).length, failures.length);
  assert.equal((await run("--baseline", baseline, "--strict")).code, 0);
  assert.equal(having(readResults(out).results, "expected-fail").length, failures.length);

  const fixed = source.replace(/\{ GL_LEQUAL.*\}/, "{}");
  Deno.writeTextFileSync(fork, fixed);
  assert.equal((await run("--baseline", baseline, "--strict")).code, 1);
  assert.equal(having(readResults(out).results, "unexpected-pass").length, failures.length);
  assert.deepEqual(filesUnder(out, /\.png$/), []);

  assert.equal((await triptych("baseline", baseline, "--results", out, "--tighten")).code, 0);
  assert.deepEqual(failureLines(baseline), []);
  assert.equal((await run("--baseline", baseline, "--strict")).code, 0);

  Deno.writeTextFileSync(fork, fixed.replace("...gx,", "...gx, capabilities: [],"));
  const dropped = await run("--baseline", baseline);
  assert.equal(dropped.code, 1);
  assert.match(dropped.stdout, /it ran before and is now skipped: needs/);
});

Deno.test("merged shards equal the whole run, pictures included, and serve as a baseline", async () => {
  using folder = scratch();
  const [whole, one, two, merged] = ["whole", "1", "2", "merged"].map((name) => `${folder.path}/${name}`);
  const run = (out: string, ...flags: string[]) =>
    triptych("run", DEPTH, "--against", EXAMPLE, "--out", out, ...flags);
  const [all] = await Promise.all([
    run(whole, "--jobs", "2"),
    run(one, "--shard", "1/2"),
    run(two, "--shard", "2/2"),
  ]);
  const merge = await triptych("merge", two, `${one}/results.json`, "--out", merged);
  assert.deepEqual([merge.code, merge.lastLine], [1, all.lastLine]);
  assert.deepEqual(statusesOf(readResults(merged)), statusesOf(readResults(whole)));
  const pictures = [...filesOf(readResults(whole))];
  assert.ok(pictures.length && pictures.every((picture) => exists(`${merged}/${picture}`)));
  assert.equal((await triptych("compare", whole, merged, "--exact")).code, 0);
  assert.equal((await triptych("compare", whole, one)).code, 1);
  assert.equal((await run(whole, "--baseline", `${merged}/results.json`)).code, 0);
});

Deno.test("exported scenes, drawn elsewhere, pass as captures until one is wrong", async () => {
  using folder = scratch();
  const [scenes, captures, out] = ["scenes", "captures", "out"].map((name) => `${folder.path}/${name}`);
  const filters = ["gx/render/lit-textured/", "gx/render/dirty/depth-function", "gx/render/stages/"];
  const run = () => triptych("run", ...filters, "--captures", captures, "--out", out);
  assert.equal((await triptych("export", ...filters, "--out", scenes)).code, 0);
  Deno.mkdirSync(captures);
  assert.equal((await run()).code, 2);
  assert.equal((await triptych("render", scenes, "--backend", "gx", "--out", captures)).code, 0);

  assert.equal((await run()).code, 0);
  const { results } = readResults(out);
  assert.ok(
    having(results, "skip").some(({ reason }) => reason === "needs more than a picture: the hardware stream"),
  );
  const [compared, missing, replaced, donor] = having(results, "pass").map(({ id }) =>
    `${captures}/${id}.png`
  );
  assert.ok(exists(compared.replace(".png", "@1.png")));
  Deno.removeSync(missing);
  Deno.copyFileSync(donor, replaced);
  assert.equal((await run()).code, 1);
  const changed = readResults(out).results.filter(({ status }, index) => status !== results[index].status);
  assert.deepEqual(changed.map(({ status }) => status), ["skip", "fail"]);
});

Deno.test("a program that sends only its stream is drawn by the GPU model", async () => {
  using folder = scratch();
  const command = serveCommand("--against", EXAMPLE, "--stream-only");
  const { code, stdout } = await triptych("run", DEPTH, "--exec", command, "--out", folder.path);
  assert.equal(code, 1);
  assert.match(stdout, /drawn by .*from call \d+/);
  assert.ok(having(readResults(folder.path).results, "pass").length > 0);
});
