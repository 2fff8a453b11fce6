import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { gxHardware } from "../../gx/hardware.ts";
import { pvrHardware } from "../../pvr/hardware.ts";
import { compileUnits } from "../build_objects.ts";
import { openToolchain } from "../build_toolchain.ts";
import { kitNamed } from "../kits.ts";
import { openDriver, temporaryFolder, TESTDATA, triptych } from "../testdata/support.ts";
import { buildPrograms, programAt } from "./build.ts";

const UNSANITIZED = { sanitizeResources: false, sanitizeOps: false };

/** Ends its frames with libogc's own copy, whose clear is the next frame's background. */
const NATIVE_GX = `#include <gccore.h>
#include <iostream>
struct Greeter { Greeter() { std::cout << "built early" << std::endl; } } greeter;
int main() {
  GXRModeObj *mode = VIDEO_GetPreferredMode(NULL);
  void *display = MEM_K0_TO_K1(SYS_AllocateFramebuffer(mode));
  GX_Init(NULL, 0);
  for (u8 blue = 10;; blue += 10) {
    GX_SetCopyClear(GXColor{0, 0, blue, 255}, GX_MAX_Z24);
    GX_CopyDisp(display, GX_TRUE);
    VIDEO_WaitVSync();
  }
}`;

for (const [port, hardware] of Object.entries({ gx: gxHardware, pvr: pvrHardware })) {
  Deno.test(`whole programs on the ${port} kit`, UNSANITIZED, async (t) => {
    using folder = temporaryFolder();
    const { path } = folder,
      kit = kitNamed(port),
      source = `${TESTDATA}tiny_${port}.c`,
      out = `${path}/driver`;
    const written = (name, text) => (Deno.writeTextFileSync(`${path}/${name}`, text), `${path}/${name}`);
    Deno.mkdirSync(`${path}/demo/romdisk/data`, { recursive: true });
    Deno.copyFileSync(`${TESTDATA}program.c`, `${path}/demo/main.c`);
    written("demo/romdisk/data/color.txt", "1 1 0");

    const driver = await openDriver(path, { kit, inputs: [source], capabilities: [] });
    const toolchain = await openToolchain(kit);
    const { objects } = await compileUnits(toolchain, [{ folder: ".", source, flags: [] }]);
    const build = (...paths) =>
      buildPrograms({ toolchain, libraries: objects, flags: [], out, programs: paths.map(programAt) });
    const failures = await build(
      `${path}/demo`,
      written("noisy.c", "void snd_init(void); int main(void) { snd_init(); }"),
      ...port === "gx" ? [written("native.cpp", NATIVE_GX)] : [],
    );
    const play = (program) =>
      driver.play({ format: 1, size: [64, 32], calls: [], program: { name: "demo", ...program } });
    /** The top right pixel, which is background, and the bottom left one, which is in the triangle. */
    const corners = (program) => {
      const { picture: { pixels }, diagnostics } = hardware.draw(play(program).stream);
      assert.deepEqual(diagnostics.filter(({ kind }) => kind !== "note"), []);
      return [...pixels.slice(189, 192), ...pixels.slice(-192, -189)];
    };

    await t.step("a frame shows the program's file, and a clock that follows the frames", () => {
      assert.deepEqual(corners({ frame: 60 }), [0, 0, 0, 255, 255, 0]);
      assert.deepEqual(corners({ frame: 61 }), [255, 0, 0, 255, 255, 0]);
    });

    await t.step("a frame is the same from a fresh start and from an earlier frame", () => {
      const fresh = play({ frame: 7 });
      assert.notDeepEqual(play({ frame: 3 }).stream, fresh.stream);
      assert.deepEqual(play({ frame: 7 }), fresh);
    });

    await t.step("the script reaches SDL's events and the console's own library", () => {
      const input = [{ frame: 2, buttons: ["A"] }, { frame: 4 }, { frame: 5, buttons: ["a", "START"] }];
      const backgrounds = [1, 3, 4, 5].map((frame) => corners({ frame, input }).slice(1, 3));
      assert.deepEqual(backgrounds, [[0, 0], [255, 0], [0, 0], [255, 255]]);
      assert.throws(() => play({ frame: 1, input: [{ frame: 9, buttons: ["STRAT"] }] }), {
        name: "InputError",
        message: /STRAT/,
      });
    });

    await t.step("files cannot be changed, and a missing one is named", () => {
      const notes = play({ frame: 2, args: ["write"] }).notes.map(({ message }) => message).join("\n");
      assert.match(notes, /may not change data\/color.txt.*\nabsent.txt is not among.*\n.*wrote 0/);
      assert.equal(Deno.readTextFileSync(`${path}/demo/romdisk/data/color.txt`), "1 1 0");
    });

    await t.step("a program that exits, crashes, never swaps or does not link says so", () => {
      const failure = (how) => () => play({ frame: 5, args: [how] });
      assert.throws(failure("exit"), /demo exited with status 3 after frame 1, so it has no frame 5/);
      assert.throws(failure("crash"), /demo crashed \(SIGSEGV.* at misbehave, main\.c:\d+\) in frame 2/);
      assert.throws(failure("wait"), {
        name: "TimeoutError",
        message: /own clock in frame 1; it never ended a frame/,
      });
      assert.deepEqual([...failures], [["noisy", "neither it, the driver nor the kit has snd_init"]]);
      assert.throws(() => play({ name: "noisy", frame: 1 }), /noisy did not build: .*snd_init/);
      assert.deepEqual(play({ name: "other", frame: 1 }), { missingFunctions: ["the program other"] });
    });

    if (port === "gx") {
      await t.step("a copy to the display ends a frame, and clears for the next", () => {
        assert.deepEqual(corners({ name: "native", frame: 3 }), [0, 0, 20, 0, 0, 20]);
        assert.match(play({ name: "native", frame: 1 }).notes[0].message, /built early/);
      });
    }

    await t.step("render writes the frames asked for, with their listings", async () => {
      const render = (...args) => triptych(["render", "--exec", out, "--out", `${path}/out`, ...args]);
      const { code, text } = await render("--program", "demo", "--frames", "4,1-2", "--dump");
      assert.equal(code, 0, text);
      const pictures = [...Deno.readDirSync(`${path}/out`)].map(({ name }) => name).filter((name) =>
        /png|txt/.test(name)
      );
      assert.deepEqual(
        pictures.sort(),
        [1, 2, 4].flatMap((frame) => [`demo-${frame}.png`, `demo-${frame}.txt`]),
      );
      assert.match((await render("--program", "dmeo")).text, /no program "dmeo".*demo/);
      assert.match((await render("--frames", "3-1")).text, /--frames takes a list/);
    });

    await t.step("a build without programs leaves none from the older driver", async () => {
      await build();
      assert.ok(!existsSync(`${out}.programs`) && existsSync(`${path}/demo/romdisk/data/color.txt`));
    });
    driver.close();
  });
}
