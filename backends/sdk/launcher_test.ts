import assert from "node:assert/strict";
import { BUILD_FORMAT } from "./driver_backend.ts";
import { launcherText, openLauncher, readLauncher } from "./launcher.ts";
import { temporaryFolder } from "./testdata/support.ts";

const manifest = {
  format: BUILD_FORMAT,
  name: "it's mine",
  kit: "pvr",
  notImplemented: { fog: "no change" },
};

Deno.test("a launcher gives back its manifest", () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/driver`, launcherText(manifest));
  assert.deepEqual(readLauncher(`${folder.path}/driver`), manifest);
  assert.throws(() => openLauncher(`'${folder.path}/driver'`), /driver\.elf is missing/);
});

Deno.test("a command that does more than start a current launcher is left for the shell", () => {
  using folder = temporaryFolder();
  const files = {
    driver: launcherText(manifest),
    old: launcherText({ ...manifest, format: 1 }),
    edited: launcherText(manifest).replace("exec", "export DEBUG=1\nexec"),
  };
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${folder.path}/${name}`, text);
  for (const command of ["old", "edited", "absent", "", "driver --fast", "driver;true", "$X"]) {
    assert.equal(openLauncher(`${folder.path}/${command}`), undefined, command);
  }
});
