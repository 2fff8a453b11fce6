/** Ways in which a worse fork could exit 0, or an unchanged one could not, through the command line. */
import assert from "node:assert/strict";
import { ROOT, triptych } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";
import { exists } from "../files.ts";
import { readPicture } from "../pictures/read.ts";
import { readResults } from "../results/results_file.ts";

const EXAMPLE = `${ROOT}/docs/examples/fork.ts`;
const KNOWN = "gx/gl/depth/function/lequal-orthographic";
const DEPTH = "gx/gl/depth/function/";

/** A scratch folder in which forks are written and run. */
function bench() {
  const folder = scratch();
  const [out, baseline] = [`${folder.path}/out`, `${folder.path}/baseline.txt`];
  let forks = 0;
  return {
    ...folder,
    out,
    baseline,
    fork(members: string, top = "") {
      const path = `${folder.path}/fork${++forks}.ts`;
      Deno.writeTextFileSync(
        path,
        `import { gx } from "triptych"; import example from ${JSON.stringify(EXAMPLE)};
        ${top}; export default { ...gx, ${members} };`,
      );
      return path;
    },
    async run(...args: string[]) {
      const finished = await triptych("run", ...args, "--out", out, "--budget", "0");
      return { ...finished, ...finished.code === 2 ? {} : readResults(out) };
    },
    accept: (...flags: string[]) => triptych("baseline", baseline, "--results", out, ...flags),
  };
}

/** The example fork, with each byte of its picture changed. */
const repainted = (formula: string) =>
  `play(scene) { const seen = example.play(scene), right = gx.play(scene).picture.pixels;
    return { ...seen, picture: { ...seen.picture, pixels: seen.picture.pixels.map((byte, at) => ${formula}) } }; }`;

Deno.test("a known failure that gets worse is red, and one that only changes is red under --strict", async () => {
  using b = bench();
  const [grey, nearer] = [b.fork(repainted("77")), b.fork(repainted("(byte + right[at]) / 2"))];
  await b.run(KNOWN, "--against", EXAMPLE);
  await b.accept();
  for (const gate of [["--baseline", b.baseline], ["--before", EXAMPLE]]) {
    assert.equal((await b.run(KNOWN, "--against", EXAMPLE, ...gate, "--strict")).code, 0);
    const changed = await b.run(KNOWN, "--against", nearer, ...gate);
    assert.deepEqual([changed.code, changed.results[0].drift.kind], [0, "changed"]);
    assert.equal((await b.run(KNOWN, "--against", nearer, ...gate, "--strict")).code, 1);
    const worse = await b.run(KNOWN, "--against", grey, ...gate);
    assert.deepEqual([worse.code, worse.results[0].drift.kind], [1, "worse"]);
  }
  const written = Deno.readTextFileSync(b.baseline);
  await b.accept("--tighten");
  assert.equal(Deno.readTextFileSync(b.baseline), written, "tightening accepted a worse failure");

  Deno.writeTextFileSync(b.baseline, written.replace(/\[[0-9a-f]{6}/, "[000000"));
  const outdated = await b.run(KNOWN, "--against", grey, "--baseline", b.baseline);
  assert.deepEqual([outdated.code, outdated.results[0].drift.kind], [0, "outdated"]);
});

Deno.test("--before shows both pictures and the first difference of the streams, and welcomes a fix", async () => {
  using b = bench();
  const healthy = b.fork("");
  const { code, results: [{ before, failure }] } = await b.run(
    KNOWN,
    "--against",
    EXAMPLE,
    "--before",
    healthy,
  );
  assert.equal(code, 1);
  assert.match(before.difference.text, /LEQUAL.*LESS/);
  const [was, is] = [before.picture, failure.checks[0].pictures.actual].map((one) =>
    readPicture(`${b.out}/${one}`)
  );
  assert.notDeepEqual(was, is);
  const fixed = await b.run(KNOWN, "--against", healthy, "--before", EXAMPLE, "--strict");
  assert.deepEqual([fixed.code, fixed.results[0].status], [0, "unexpected-pass"]);
  assert.equal(
    (await b.run(DEPTH, "--against", b.fork("capabilities: ['gl-1.1']"), "--before", healthy, "gx/gl/fog/"))
      .code,
    1,
  );
});

Deno.test("a failure that depends on the scene before it is no flake, and many flakes are red", async () => {
  using b = bench();
  const late = b.fork(
    "play(scene) { const now = gx.play(scene), old = last ?? now; last = now; return old; }",
    "let last",
  );
  const { code, results } = await b.run(DEPTH, "--against", late);
  assert.ok(code === 1 && results.some(({ dependsOnOrder }) => dependsOnOrder));
  assert.ok(results.every(({ flaky }) => !flaky));

  const failsFirst = (scenes: number) =>
    b.fork(
      `play(scene) {
        const text = JSON.stringify(scene);
        if (seen.size < ${scenes} && !seen.has(text)) { seen.add(text); throw new Error("transient"); }
        return gx.play(scene);
      }`,
      "const seen = new Set()",
    );
  const rare = await b.run(DEPTH, "--against", failsFirst(1));
  assert.deepEqual([rare.code, rare.results[0].flaky], [0, true]);
  const many = await b.run(DEPTH, "--against", failsFirst(5));
  assert.equal(many.code, 1);
  assert.match(many.problems[0], /5 of \d+ cases failed and then passed/);
});

Deno.test("a run that checked nothing is red, and makes no baseline", async () => {
  using b = bench();
  const { code, problems } = await b.run(
    DEPTH,
    "--against",
    b.fork("play: () => ({ missingFunctions: ['glClear'] })"),
  );
  assert.equal(code, 1);
  assert.match(problems[0], /checked nothing.*glClear/);
  assert.equal((await b.accept()).code, 2);
  const dies = b.fork("play() { throw new Error('no'); }");
  assert.match((await b.run(DEPTH, "--against", dies, "--before", dies)).problems[0], /both builds crashed/);
});

Deno.test("a skip is a regression just where the case ran before", async () => {
  using b = bench();
  const pictureOnly = b.fork("play: (scene) => ({ picture: gx.play(scene).picture })");
  const both = [KNOWN, "gx/render/stages/"];
  await b.run(KNOWN, "--against", pictureOnly);
  await b.accept();
  assert.equal((await b.run(...both, "--against", pictureOnly, "--baseline", b.baseline)).code, 0);
  await b.run(...both, "--against", b.fork(""));
  await b.accept();
  assert.equal((await b.run(...both, "--against", pictureOnly, "--baseline", b.baseline)).code, 1);
  const otherPort = await b.run("pgl/gl/dither/", "--baseline", b.baseline);
  assert.match(otherPort.problems[0], /baseline for gx, and this run is on pgl/);
});

Deno.test("one capture that was always missing excuses no other", async () => {
  using b = bench();
  const [scenes, captures] = [`${b.path}/scenes`, `${b.path}/captures`];
  await triptych("export", DEPTH, "--out", scenes);
  await triptych("render", scenes, "--backend", "gx", "--out", captures);
  const run = (...flags: string[]) => b.run(DEPTH, "--captures", captures, ...flags);
  Deno.removeSync(`${captures}/${KNOWN}.png`);
  await run();
  await b.accept();
  assert.equal((await run("--baseline", b.baseline)).code, 0);
  Deno.renameSync(`${captures}/gx/gl`, `${b.path}/elsewhere`);
  Deno.symlinkSync(`${b.path}/elsewhere`, `${captures}/gx/gl`);
  assert.equal((await run("--baseline", b.baseline)).code, 0, "a linked folder was not followed");
  Deno.removeSync(`${captures}/${DEPTH}less-orthographic.png`);
  assert.equal((await run("--baseline", b.baseline)).code, 1);
});

Deno.test("--skip leaves cases out, and leaves their baseline lines alone", async () => {
  using b = bench();
  await b.run(DEPTH, "--against", EXAMPLE);
  await b.accept();
  const written = Deno.readTextFileSync(b.baseline);
  const skips = ["--skip", "*/lequal-*", "--skip", `${DEPTH}gequal`, "--skip", "gx/render/"];
  const { code, results } = await b.run(
    DEPTH,
    "--against",
    EXAMPLE,
    ...skips,
    "--baseline",
    b.baseline,
    "--strict",
  );
  assert.ok(code === 0 && results.every(({ status }) => status === "pass"));
  await b.accept();
  assert.equal(Deno.readTextFileSync(b.baseline), written);
  assert.match((await b.run(DEPTH, "--skip", "gx/gl/dpeth/")).stderr, /did you mean gx\/gl\/depth/);
});

Deno.test("a refused run leaves no verdict, and no file of the user's is replaced", async () => {
  using b = bench();
  for (const mistake of [["--bogus"], ["no/such/case"], ["--baseline", "absent.txt"]]) {
    await b.run(KNOWN);
    assert.equal((await b.run(KNOWN, ...mistake)).code, 2);
    assert.deepEqual(
      ["results.json", "junit.xml", "index.html"].filter((name) => exists(`${b.out}/${name}`)),
      [],
    );
    assert.match(Deno.readTextFileSync(`${b.out}/summary.md`), /no verdict/);
    assert.equal(readResults(`${b.out}/results.previous.json`).results[0].id, KNOWN);
  }
  Deno.writeTextFileSync(`${b.out}/index.html`, "<h1>Mine</h1>");
  assert.match((await b.run(KNOWN)).stderr, /index.html was not written by Triptych/);
  assert.equal(Deno.readTextFileSync(`${b.out}/index.html`), "<h1>Mine</h1>");
});

Deno.test("two runs into one folder take turns", async () => {
  using b = bench();
  const run = (id: string) => triptych("run", id, "--against", EXAMPLE, "--out", b.out, "--budget", "0");
  const finished = await Promise.all([run(KNOWN), run(`${DEPTH}gequal-blended`)]);
  assert.deepEqual(finished.map(({ code }) => code), [1, 1]);
  const { pictures } = readResults(b.out).results[0].failure.checks[0];
  assert.ok(Object.values(pictures).every((path) => exists(`${b.out}/${path}`)));
});

Deno.test("shards of different forks or levels are not merged", async () => {
  using b = bench();
  const shard = async (name: string, ...flags: string[]) => {
    await triptych("run", DEPTH, ...flags, "--out", `${b.path}/${name}`, "--budget", "0");
    return `${b.path}/${name}`;
  };
  const [fork, twin] = [b.fork(""), b.fork("play: example.play")];
  const [first, ofTwin, undocumented] = await Promise.all([
    shard("a", "--against", fork, "--shard", "1/2"),
    shard("b", "--against", twin, "--shard", "2/2"),
    shard("c", "--against", fork, "--shard", "2/2", "--no-documented"),
  ]);
  assert.match((await triptych("merge", first, ofTwin, "--out", b.out)).stderr, /different builds/);
  assert.match((await triptych("merge", first, undocumented, "--out", b.out)).stderr, /--no-documented/);
});

Deno.test("a fork's imports follow its own deno.json and package.json", async () => {
  using b = bench();
  Deno.mkdirSync(`${b.path}/node_modules/second`, { recursive: true });
  const files = {
    "deno.jsonc": '{ /* Mine. */ "imports": { "@/": "./" } }',
    "package.json": '{ "name": "fork", "dependencies": { "second": "1" } }',
    "first.ts": 'export default "own";',
    "node_modules/second/package.json": '{ "name": "second", "version": "1.0.0" }',
    "node_modules/second/index.js": 'module.exports = "imports";',
  };
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${b.path}/${name}`, text);
  const fork = b.fork(
    "name: first + ' ' + second",
    'import first from "@/first.ts"; import second from "second"',
  );
  const { code, backends, stderr } = await b.run(KNOWN, "--against", fork);
  assert.deepEqual([code, backends?.[0].name], [0, "own imports"], stderr);
});

Deno.test("a fork's own cases get their pictures from update, and need none under --before", async () => {
  using b = bench();
  const own = `${b.path}/own`;
  await triptych("export", KNOWN, "--out", b.path);
  Deno.mkdirSync(own);
  Deno.copyFileSync(`${b.path}/${KNOWN}.json`, `${own}/título.json`);
  const healthy = b.fork("");
  const run = (fork: string, ...flags: string[]) =>
    b.run("gx/own/", "--cases", own, "--against", fork, ...flags);
  assert.match((await run(healthy)).stderr, /left out 1 scene without a picture/);
  assert.equal((await run(healthy, "--before", healthy)).code, 0);
  assert.equal((await run(EXAMPLE, "--before", healthy)).code, 1);

  assert.equal((await triptych("update", "--cases", own, "--against", healthy, "--dry-run")).code, 1);
  assert.equal((await triptych("update", "--cases", own, "--against", healthy)).code, 0);
  assert.equal((await run(healthy)).code, 0);
  const red = await run(EXAMPLE);
  assert.deepEqual([red.code, red.causes[0].cases], [1, ["gx/own/título"]]);
  await b.accept();
  assert.equal((await run(EXAMPLE, "--baseline", b.baseline, "--strict")).code, 0);

  Deno.writeTextFileSync(`${own}/título.json`, "{");
  assert.match((await run(healthy)).stderr, /título.json: not valid JSON/);
});
