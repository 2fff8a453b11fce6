/** Forks that misbehave, through the command line. */
import assert from "node:assert/strict";
import { exists } from "../files.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { readResults } from "../results/results_file.ts";
import { CLI, hasEnded, serveCommand, triptych } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";

const CASES = (await selectCases(["pgl/choose-config/"])).filter(({ level }) => level === "required").slice(
  0,
  3,
);
const IDS = CASES.map(({ id }) => id);
const SECOND_SCENE = JSON.stringify(CASES[1].build().scene);

/** Writes a fork of PGL that runs `misdeed` on the second case's scene. */
function writeFork(folder: string, misdeed: string) {
  Deno.writeTextFileSync(
    `${folder}/fork.ts`,
    `import { pgl } from "${import.meta.resolve("../../backends/pgl/backend.ts")}";
    const folder = import.meta.dirname;
    export default { ...pgl, async play(scene) {
      if (JSON.stringify(scene) === ${JSON.stringify(SECOND_SCENE)}) { ${misdeed} }
      return pgl.play(scene);
    } };`,
  );
  return `${folder}/fork.ts`;
}

const MISDEEDS: [string, string, string, RegExp][] = [
  ["throws", "throw new Error('no \\x1b[2J memory')", "crash", /the fork threw: no \\u001b\[2J memory/],
  ["exits", "console.error('last words'); Deno.exit(0)", "crash", /exited with code 0\n.*last words/],
  ["loops", "for (;;) console.log('flood')", "timeout", /no answer in 3 s\n.*flood/],
  ["never answers", "await new Promise(() => {})", "timeout", /no answer in 3 s/],
  ["answers nonsense", "return { picture: 7 }", "crash", /malformed: picture/],
];

Deno.test("a module that misbehaves costs one case", async () => {
  await Promise.all(MISDEEDS.map(async ([what, misdeed, status, message]) => {
    using folder = scratch();
    const timeout = status === "timeout" ? ["--timeout", "3"] : [];
    const run = await triptych(
      "run",
      ...IDS,
      "--against",
      writeFork(folder.path, misdeed),
      ...timeout,
      "--budget",
      "0",
      "--out",
      folder.path,
    );
    assert.deepEqual([run.code, run.lastLine], [1, "2 passed, 1 failed, 0 skipped"], what);
    assert.deepEqual(readResults(folder.path).results.map((result) => result.status), [
      "pass",
      status,
      "pass",
    ], what);
    assert.match(run.stdout, message);
  }));
});

Deno.test("a program that exits costs one case, and --bail stops there", async () => {
  for (
    const [flags, lastLine] of [[[], "2 passed, 1 failed, 0 skipped"], [
      ["--bail"],
      "1 passed, 1 failed, 0 skipped",
    ]]
  ) {
    using folder = scratch();
    const command = serveCommand(
      "--against",
      writeFork(folder.path, "console.log('last words'); Deno.exit(7)"),
    );
    const run = await triptych(
      "run",
      ...IDS,
      "--exec",
      command,
      ...flags,
      "--budget",
      "0",
      "--out",
      folder.path,
    );
    assert.deepEqual([run.code, run.lastLine], [1, lastLine]);
    assert.match(run.stdout, /exited with code 7\n.*last words/);
  }
});

/** Starts a child of its own, says who they are, and loops. */
const LINGER =
  `const { pid } = new Deno.Command("sleep", { args: ["60"], stdout: "null", stderr: "null" }).spawn();
  Deno.writeTextFileSync(folder + "/pids.tmp", JSON.stringify([pid, Deno.pid]));
  Deno.renameSync(folder + "/pids.tmp", folder + "/pids");
  for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;

Deno.test("no process is left behind when a run is interrupted or killed", async () => {
  const ways = [["--against", "SIGINT"], ["--exec", "SIGINT"], ["--against", "SIGKILL"], [
    "--exec",
    "SIGKILL",
  ]] as const;
  await Promise.all(ways.map(async ([flag, signal]) => {
    using folder = scratch();
    const fork = writeFork(folder.path, LINGER);
    const source = [flag, flag === "--exec" ? serveCommand("--against", fork) : fork];
    const args = [...CLI, "run", ...IDS, ...source, "--timeout", "60", "--out", folder.path];
    const run = new Deno.Command(Deno.execPath(), { args }).spawn();
    let running = true;
    run.status.then(() => running = false);
    while (running && !exists(`${folder.path}/pids`)) await new Promise((resolve) => setTimeout(resolve, 20));
    run.kill(signal);
    assert.equal((await run.status).code, signal === "SIGINT" ? 130 : 137);
    for (const pid of JSON.parse(Deno.readTextFileSync(`${folder.path}/pids`))) {
      assert.ok(await hasEnded(pid), `${flag} left a process behind after ${signal}`);
    }
  }));
});
