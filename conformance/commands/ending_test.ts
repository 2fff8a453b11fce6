/** How the command ends when its surroundings are at fault. None of these may look like a verdict. */
import assert from "node:assert/strict";
import { CLI, hasEnded } from "../dev/testing/command_line.ts";
import { BLANK, scratch } from "../dev/testing/fixtures.ts";
import { exists } from "../files.ts";
import { readResults } from "../results/results_file.ts";

async function shell(script: string, ...args: string[]) {
  const { code, stderr } = await new Deno.Command("sh", { args: ["-c", script, "sh", ...args] }).output();
  return { code, stderr: new TextDecoder().decode(stderr) };
}

Deno.test("an old Deno is named as the cause", async () => {
  using folder = scratch();
  const preload = `${folder.path}/old.js`;
  Deno.writeTextFileSync(preload, 'Object.defineProperty(Deno, "version", { value: { deno: "2.7.1" } });');
  const { code, stderr } = await shell(
    '"$@"',
    Deno.execPath(),
    ...CLI.toSpliced(1, 0, `--preload=${preload}`),
    "list",
  );
  assert.deepEqual([code, stderr], [2, "triptych: it needs Deno 2.9 or later, and this is 2.7.1\n"]);
});

Deno.test("a full stdout is an error in one line, and a reader that leaves is none", async () => {
  const list = [Deno.execPath(), ...CLI, "list", "pgl/gl/"];
  const full = await shell('"$@" >/dev/full', ...list);
  assert.equal(full.code, 2);
  assert.match(full.stderr, /^triptych: cannot write to stdout: no space[^\n]*\n$/i);
  assert.deepEqual(await shell('"$@" | true', ...list), { code: 0, stderr: "" });
});

/** Starts a command on a fork that greets, leaves its process id in a file when it gets a scene, and hangs. */
async function whileHanging(folder: string, ...args: string[]) {
  const fork = `echo '{"protocol":1,"name":"hangs","port":"gx","capabilities":["gl-1.1"]}'
    read -r line; echo $$ >'${folder}/tmp'; mv '${folder}/tmp' '${folder}/pid'; exec sleep 300`;
  const all = [...CLI, ...args, "--exec", fork, "--timeout", "100", "--out", folder];
  const child = new Deno.Command(Deno.execPath(), { args: all, stdout: "null" }).spawn();
  let running = true;
  child.status.then(() => running = false);
  while (running && !exists(`${folder}/pid`)) await new Promise((resolve) => setTimeout(resolve, 20));
  return { child, pid: Number(Deno.readTextFileSync(`${folder}/pid`)) };
}

Deno.test("a run that is told to end leaves a report, which is not green", async () => {
  using folder = scratch();
  const { child } = await whileHanging(folder.path, "run", "gx/gl/depth/");
  child.kill("SIGTERM");
  assert.equal((await child.status).code, 143);
  assert.match(readResults(folder.path).problems[0], /SIGTERM stopped the run after \d+ of \d+ cases/);
  assert.match(Deno.readTextFileSync(`${folder.path}/junit.xml`), /SIGTERM/);
});

Deno.test("a hung fork does not outlive a render that is killed", async () => {
  using folder = scratch();
  Deno.writeTextFileSync(`${folder.path}/scene.json`, JSON.stringify(BLANK));
  const { child, pid } = await whileHanging(folder.path, "render", `${folder.path}/scene.json`);
  child.kill("SIGKILL");
  await child.status;
  assert.ok(await hasEnded(pid));
});
