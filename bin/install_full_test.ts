import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { shellWord } from "../backends/common/escape.ts";
import { filesUnder } from "../conformance/files.ts";
import { ROOT } from "../conformance/dev/testing/command_line.ts";
import { scratch } from "../conformance/dev/testing/fixtures.ts";

const FORK = `
import { pvr } from "triptych";
export default { ...pvr, play: (scene) => pvr.play({ ...scene, calls: scene.calls.filter(([name]) => name !== "glDrawArrays") }) };
`;

/** Takes longer in all than any watchdog waits between two looks. */
const SLOW_FORK = `
import { gx } from "triptych";
export default { ...gx, play: (scene) => new Promise((done) => setTimeout(() => done(gx.play(scene)), 700)) };
`;

/** Nothing listens on this port, so whatever tries to download fails at once. */
const NO_NETWORK = { NPM_CONFIG_REGISTRY: "http://127.0.0.1:9/", HTTPS_PROXY: "http://127.0.0.1:9/" };

function run(cwd, [command, ...args], { env, code = 0 } = {}) {
  const output = new Deno.Command(command, { args, cwd, env }).outputSync();
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  assert.equal(
    output.code,
    code,
    `${command} ${args.join(" ")}\n${stdout.slice(-2000)}${stderr.slice(-2000)}`,
  );
  return stdout.trim();
}

/** A repository of the working tree's files as they are now, committed or not. */
function repositoryIn(folder) {
  const repository = join(folder, "repository");
  for (
    const file of run(ROOT, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split(
      "\0",
    )
  ) {
    if (!file) continue;
    Deno.mkdirSync(dirname(join(repository, file)), { recursive: true });
    Deno.copyFileSync(join(ROOT, file), join(repository, file));
  }
  run(repository, ["git", "init", "-q"]);
  run(repository, ["git", "add", "."]);
  run(repository, [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-qm",
    "Test",
  ]);
  return repository;
}

/** `install` gets the repository and an empty project, and gives the words that start the installed command. */
function installs(name, install) {
  Deno.test(`${name} gives a command that runs the suite and gates a fork`, () => {
    using folder = scratch();
    const project = join(folder.path, "project");
    Deno.mkdirSync(project);
    // With an empty cache, the installed copy has only what it brings or fetches itself.
    const env = { DENO_DIR: join(folder.path, "cache") };
    const triptych = install(repositoryIn(folder.path), project, env);
    const families = ["gx/render/", "gx/texture/", "pgl/choose-config/", "pvr/fastpath/"];
    assert.match(
      run(project, [...triptych, "run", ...families], { env }),
      /^[1-9]\d* passed, 0 failed, \d+ skipped$/m,
    );
    assert.match(Deno.readTextFileSync(join(project, "triptych-out/index.html")), /^<!doctype html>/);
    Deno.writeTextFileSync(join(project, "fork.ts"), FORK);
    const printed = run(project, [...triptych, "run", "pvr/fastpath/", "--against", "fork.ts"], {
      env,
      code: 1,
    });
    assert.match(printed, /passed, [1-9]\d* failed/);
    run(project, [...triptych, "run", "no/such/case"], { env, code: 2 });
    Deno.writeTextFileSync(join(project, "slow.ts"), SLOW_FORK);
    const served = [...triptych, "serve", "--against", "slow.ts"].map(shellWord).join(" ");
    for (const source of [["--against", "slow.ts"], ["--exec", served]]) {
      const slow = run(project, [...triptych, "run", "gx/gl/dither/", ...source], { env });
      assert.doesNotMatch(slow, /warning/);
    }
    run(project, [...triptych, "export", "gx/gl/dither/", "--out", "scenes"], { env });
    run(project, [...triptych, "render", "scenes", "--backend", "gx", "--out", "pictures"], { env });
    if (env.HTTPS_PROXY) return;
    const fetched = [...Deno.readDirSync(join(env.DENO_DIR, "npm"))]
      .flatMap(({ name }) =>
        [...Deno.readDirSync(join(env.DENO_DIR, "npm", name))].map((entry) => entry.name)
      );
    assert.ok(
      fetched.includes("fast-png") && !fetched.includes("playwright-core") && !fetched.includes("fast-check"),
      `it fetched ${fetched}; has a test that was run without its task added to deno.lock?`,
    );
  });
}

installs("npm install of a git URL, then offline,", (repository, project, env) => {
  run(project, ["npm", "install", "--prefix", ".", `git+${pathToFileURL(repository)}`]);
  Object.assign(env, NO_NETWORK);
  const files = filesUnder(join(project, "node_modules/triptych"), /./);
  assert.deepEqual(
    files.filter((file) => /_test\.ts$|testdata\/|test_support|conformance\/dev\//.test(file)),
    [],
  );
  return ["npx", "--no", "triptych"];
});

installs("npm install of the tarball, then offline,", (repository, project, env) => {
  const tarball = run(repository, ["npm", "pack", "--silent"]);
  run(project, ["npm", "install", "--prefix", ".", join(repository, tarball)]);
  Object.assign(env, NO_NETWORK);
  return ["npx", "--no", "triptych"];
});

installs("deno install from a clone", (repository, project, env) => {
  const root = join(project, "tools");
  const flags = ["--global", "--allow-all", "--config", "deno.json", "--name", "triptych", "--root", root];
  run(repository, [Deno.execPath(), "install", ...flags, "cli.ts"], { env });
  env.PATH = `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`;
  return [join(root, "bin/triptych")];
});
