/** Help and wrong usage. These run in this process, since they end before any worker starts. */
import assert from "node:assert/strict";
import { writeAtomically } from "../files.ts";
import { readPicture } from "../pictures/read.ts";
import { flat, scratch } from "../dev/testing/fixtures.ts";
import { main } from "./support/dispatch.ts";

async function call(...args: string[]) {
  const { log, error } = console;
  const [stdout, stderr]: string[][] = [[], []];
  console.log = (text) => stdout.push(text);
  console.error = (text) => stderr.push(text);
  try {
    return { code: await main(args), stdout: stdout.join("\n"), stderr: stderr.join("\n") };
  } finally {
    Object.assign(console, { log, error });
  }
}

const clearTo = (red: number) =>
  JSON.stringify({
    format: 1,
    size: [8, 4],
    calls: [["glClearColor", red, 0, 1, 1], ["glClear", "GL_COLOR_BUFFER_BIT"]],
  });

Deno.test("every command is in the overview and has help", async () => {
  const names = [...(await call("--help")).stdout.matchAll(/^ {2}([\w-]+) /gm)].map(([, name]) => name);
  assert.ok(["run", "list", "render", "diff", "update"].every((name) => names.includes(name)));
  for (const name of names) {
    const { code, stdout } = await call(name, "--help");
    assert.ok(code === 0 && stdout.startsWith(`Usage: triptych ${name}`), name);
  }
});

Deno.test("wrong usage exits with 2 and one line that names the cause", async () => {
  const mistakes: Record<string, RegExp> = {
    "": /name a command/,
    "rnu": /no command "rnu"; did you mean run/,
    "run --bial": /no option --bial; did you mean --bail/,
    "run --out": /--out needs a value/,
    "run --out --bail": /--out needs a value/,
    "run --bail=no": /takes no value/,
    "run --backend gx --backend pvr": /given twice/,
    "run --backend wii": /one of gx, pvr, pgl, mesa, not "wii"/,
    "run --jobs 0": /--jobs takes a whole number/,
    "run --timeout soon": /--timeout takes a number/,
    "run --shard 0/2": /--shard takes I\/N/,
    "run --shard 3/2": /--shard takes I\/N/,
    "run --exec x --backend mesa": /cannot be used together/,
    "run --against absent.ts": /absent\.ts: no such file/,
    "run --baseline absent.txt": /absent\.txt: no such file/,
    "run --strict": /needs --baseline or --before/,
    "list pgl/nothing": /no case matches "pgl\/nothing"/,
    "render a.json": /say which backend/,
    "render --backend pgl": /at least one scene/,
    "diff a.png": /two paths/,
    "merge": /name the shards/,
    "coverage gx/": /takes only options/,
  };
  using folder = scratch();
  for (const [line, message] of Object.entries(mistakes)) {
    // A refused run takes the verdict out of its folder, which must not be the developer's own.
    const out = /^(run|merge)\b(?! --out)/.test(line) ? ["--out", folder.path] : [];
    const { code, stdout, stderr } = await call(...line.split(" ").filter(Boolean), ...out);
    assert.deepEqual([code, stdout], [2, ""], line);
    assert.match(stderr, /^triptych: .*$/);
    assert.match(stderr, message);
  }
});

Deno.test("render draws files and folders, times them, and goes on after a bad scene", async () => {
  using folder = scratch();
  const at = (name: string) => `${folder.path}/${name}`;
  writeAtomically(at("scenes/deep/blue.json"), clearTo(0));
  writeAtomically(at("pink é.json"), clearTo(1));
  writeAtomically(at("bad.json"), clearTo(0).replace('glClear"', 'glClera"'));
  const scenes = ["bad.json", "scenes", "pink é.json"].map(at);
  const { code, stdout, stderr } = await call(
    "render",
    ...scenes,
    "--backend",
    "pgl",
    "--out",
    at("out"),
    "--time",
    "2",
  );
  assert.equal(code, 2);
  assert.match(stderr, /^triptych: .*bad\.json: .*did you mean glClear\?$/);
  assert.match(stdout, /^deep\/blue \d+\.\d\d\npink é \d+\.\d\d$/);
  assert.deepEqual(readPicture(at("out/deep/blue.png")), flat(0, 0, 255));
  assert.deepEqual(readPicture(at("out/pink é.png")), flat(255, 0, 255));

  const diff = async (...flags: string[]) =>
    (await call("diff", at("out/deep/blue.png"), at("out/pink é.png"), ...flags)).code;
  assert.deepEqual([await diff(), await diff("--tolerance", "254"), await diff("--tolerance", "255")], [
    1,
    1,
    0,
  ]);
});

Deno.test("render dumps each console's stream with a listing, and refuses two scenes of one name", async () => {
  using folder = scratch();
  const [scene, twin] = ["a/s.json", "b/s.json"].map((name) => `${folder.path}/${name}`);
  for (const path of [scene, twin]) writeAtomically(path, clearTo(0));
  for (const [port, dump] of [["gx", "s.dff"], ["pvr", "s.ta"]]) {
    assert.equal(
      (await call("render", scene, "--backend", port, "--dump", "--out", `${folder.path}/${port}`)).code,
      0,
    );
    const files = [...Deno.readDirSync(`${folder.path}/${port}`)].map(({ name }) => name);
    assert.deepEqual(files.sort(), [dump, "s.png", "s.txt"].sort());
  }
  assert.match(
    (await call("render", scene, twin, "--backend", "pgl")).stderr,
    /would both be written as s\.png/,
  );
});
