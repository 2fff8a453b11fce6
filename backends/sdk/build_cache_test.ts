import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { temporaryFolder } from "./testdata/support.ts";

/** Runs code with a cache of its own. It needs a process, since the environment is shared by all tests. */
function withCache(folder, code) {
  const module = JSON.stringify(import.meta.resolve("./build_cache.ts"));
  const args = ["eval", `import { cached, pruneCache } from ${module};\n${code}`];
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args,
    env: { TRIPTYCH_CACHE: folder, NO_COLOR: "1" },
  }).outputSync();
  return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
}

Deno.test("a folder is filled once, also when asked for twice at once, and again after a failure", () => {
  using folder = temporaryFolder();
  const printed = withCache(
    folder.path,
    `
    await cached("objects", "a", (path) => { Deno.writeTextFileSync(path + "/part", ""); throw 1; }).catch(() => {});
    const fill = async (path) => {
      await new Promise((resolve) => setTimeout(resolve, 20));
      console.log([...Deno.readDirSync(path)].map(({ name }) => name).join());
    };
    await Promise.all([cached("objects", "a", fill), cached("objects", "a", fill)]);`,
  );
  assert.equal(printed, "lock\n");
});

Deno.test("pruning deletes what is old or surplus, and nothing that is not the cache's", () => {
  using folder = temporaryFolder();
  const aged = (name, hours, file = "lock") => {
    const path = `${folder.path}/${name}`, time = new Date(Date.now() - hours * 3_600_000);
    Deno.mkdirSync(path, { recursive: true });
    Deno.writeTextFileSync(`${path}/${file}`, "");
    Deno.utimeSync(path, time, time);
    return path;
  };
  const inUse = Array.from({ length: 40 }, (_, i) => aged(`drivers/${i}`, 1));
  const kept = [...inUse, aged("objects/recent", 100), aged("objects/users", 1000, "notes.txt")];
  const gone = [aged("objects/old", 1000), aged("drivers/surplus", 3)];
  assert.equal(withCache(folder.path, "pruneCache();"), "");
  assert.deepEqual([...kept, ...gone].filter(existsSync), kept);
});
