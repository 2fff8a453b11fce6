import assert from "node:assert/strict";
import { temporaryFolder, TESTDATA, triptych } from "../../backends/sdk/testdata/support.ts";
import sdk from "./sdk.ts";

const SOURCE = `${TESTDATA}tiny_pvr.c`;

Deno.test("sdk refuses wrong usage before it needs a compiler", async () => {
  const rows: [string[], RegExp][] = [
    [[], /expected a kit, gx or pvr, found none/],
    [["pgl", SOURCE], /found "pgl"/],
    [["pvr", SOURCE], /--out/],
    [["pvr", "--out", "x"], /sources, objects or archive/],
    [["pvr", "absent.c", "--out", "x"], /absent\.c does not exist/],
    [["pvr", `${TESTDATA}tiny_gl.h`, "--out", "x"], /expected one of \.c/],
    [["pvr", SOURCE, "--out", SOURCE], /exists and is not a program/],
    [["pvr", SOURCE, "--out", "x", "--without", "fgo"], /no capability "fgo"/],
    [["pvr", SOURCE, "--out", "x", "--time-limit", "0"], /--time-limit/],
    [["pvr", SOURCE, "--toolchain", "x"], /builds nothing/],
  ];
  for (const [args, message] of rows) {
    await assert.rejects(async () => await sdk.main("sdk", args), { name: "InputError", message });
  }
});

Deno.test("a missing compiler is named with its Debian package", async () => {
  using folder = temporaryFolder();
  for (const [kit, name] of [["pvr", "gcc-i686-linux-gnu"], ["gx", "gcc-powerpc-linux-gnu"]]) {
    const { code, text } = await triptych(["sdk", kit, SOURCE, "--out", `${folder.path}/x`], {
      PATH: folder.path,
    });
    assert.equal(code, 2);
    assert.match(text, new RegExp(`package ${name}\n$`));
  }
});
