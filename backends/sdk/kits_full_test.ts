import assert from "node:assert/strict";
import { gxKit } from "./gx/kit.ts";
import { pvrKit } from "./pvr/kit.ts";
import { openDriver, sceneOf, seeded, temporaryFolder, TESTDATA, triptych } from "./testdata/support.ts";

const UNSANITIZED = { sanitizeResources: false, sanitizeOps: false };

/** Named one by one, so that the test does not grow with the suite. The drivers have no arrays. */
const CASES = ["quads-immediate", "triangle-strip-immediate", "polygon-immediate", "quads-arrays"];

const DRIVERS = [
  { kit: "pvr", bug: ["v->r << 16 | v->g << 8 | v->b", "v->b << 16 | v->g << 8 | v->r"] },
  { kit: "gx", bug: ["GX_Color1x8(i)", "GX_Color1x8(0)"] },
];

for (const { kit, bug: [right, wrong] } of DRIVERS) {
  Deno.test(`a small ${kit} driver passes the cases that it has the functions for, and fails with a bug`, async () => {
    using folder = temporaryFolder();
    const runOn = async (source: string) => {
      const program = `${folder.path}/driver`;
      const built = await triptych(["sdk", kit, source, "--out", program, "--", `-I${TESTDATA}`]);
      assert.equal(built.code, 0, built.text);
      return triptych([
        "run",
        ...CASES.map((id) => `${kit}/gl/primitives/assembly/${id}`),
        "--exec",
        program,
        "--jobs",
        "1",
        "--out",
        folder.path,
      ]);
    };
    const good = await runOn(`${TESTDATA}tiny_${kit}.c`);
    assert.match(good.text, /^3 passed, 0 failed, 1 skipped$/m);
    assert.match(good.text, /lacks .*glDrawArrays/);
    const bad = await runOn(seeded(folder.path, `tiny_${kit}.c`, right, wrong));
    assert.equal(bad.code, 1, bad.text);
    assert.match(bad.text, /^0 passed, 3 failed, 1 skipped$/m);
  });
}

Deno.test("a PVR driver that always draws on 640 by 480 is scaled to the scene", UNSANITIZED, async () => {
  using folder = temporaryFolder();
  const scene = sceneOf([
    ["glBegin", "GL_TRIANGLES"],
    ["glVertex3f", 0.5, -0.25, 0],
    ["glVertex3f", 1, 1, 0],
    ["glVertex3f", -1, 0, 0],
    ["glEnd"],
  ]);
  const source = seeded(
    folder.path,
    "tiny_pvr.c",
    "vid_mode->width / 2.0f, y = vid_mode->height / 2.0f",
    "320, y = 240",
  );
  const driver = await openDriver(folder.path, { kit: pvrKit, inputs: [source], flags: [`-I${TESTDATA}`] });
  const { stream, notes } = driver.play(scene);
  driver.close();
  assert.deepEqual([...new Float32Array(stream.ta.slice(36, 44).buffer)], [24, 20]);
  assert.match(notes[0].message, /640 by 480/);
});

Deno.test("translated SH4 assembly computes what the instructions do", UNSANITIZED, async () => {
  using folder = temporaryFolder();
  const source = `${TESTDATA}assembly.c`;
  const driver = await openDriver(folder.path, {
    kit: pvrKit,
    inputs: [source, `${TESTDATA}functions.S`],
    init: ["start"],
  });
  const line = Deno.readTextFileSync(source).split("\n").findIndex((text) =>
    text.includes("__builtin_LINE")
  ) + 1;
  assert.equal(
    driver.play(sceneOf([["glFlush"]])).notes?.at(-1)?.message,
    `the driver printed: asm("nop") 0123456789abcdef 0.25 0.25 -1 30 22 8 line ${line}`,
  );
  const notes = driver.play(sceneOf([["glFinish"]])).notes.map(({ message }) => message);
  assert.equal(notes.at(-1), "the driver printed: 2.25 7.75 48 2");
  assert.match(notes.at(-2), /no multiple of 8, which crashes an SH4/);
  driver.close();
});

Deno.test(
  "a GX driver reads the EFB back, and is told of memory that it did not flush",
  UNSANITIZED,
  async () => {
    using folder = temporaryFolder();
    const scene = sceneOf([
      ["glClearColor", 0.2, 0.4, 0.8, 1],
      ["glClear", "GL_COLOR_BUFFER_BIT"],
      ["glReadPixels", 8, 19, 1, 1, "GL_RGB", "GL_UNSIGNED_BYTE", { returns: "pixel", count: 3 }],
    ]);
    const play = async (source: string) => {
      const driver = await openDriver(folder.path, {
        kit: gxKit,
        inputs: [source],
        flags: [`-I${TESTDATA}`],
      });
      const answer = driver.play(scene);
      driver.close();
      assert.deepEqual(answer.returns, { pixel: [51, 102, 204] });
      return answer.notes!.map(({ message }) => message).join();
    };
    assert.equal(await play(`${TESTDATA}tiny_gx.c`), "");
    const forgetful = seeded(folder.path, "tiny_gx.c", "DCFlushRange(colors, sizeof colors);", "");
    assert.match(await play(forgetful), /^the colour 0 array at 0x\w+ was not flushed/);
  },
);

Deno.test("a driver's own header decides its argument types and enum values", UNSANITIZED, async () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(
    `${folder.path}/gl.h`,
    "#define GL_FOG 4\nvoid glClearDepth(float depth);\nextern void (*glEnable)(unsigned);\n",
  );
  Deno.writeTextFileSync(
    `${folder.path}/own.cpp`,
    `#include <cstdio>
     #include <string>
     static std::string said = "heard";
     extern "C" void glKosInit() {}
     extern "C" void glClearDepth(float depth) { said += " " + std::to_string(depth); }
     static void enable(unsigned cap) { std::printf("%s %u", said.c_str(), cap); }
     void (*glEnable)(unsigned) = enable;`,
  );
  const build = {
    kit: gxKit,
    inputs: [`${folder.path}/own.cpp`],
    flags: [`-I${folder.path}`],
    init: ["glKosInit"],
  };
  const driver = await openDriver(folder.path, build);
  for (let i = 0; i < 2; i++) {
    const { notes } = driver.play(sceneOf([["glClearDepth", 0.25], ["glEnable", "GL_FOG"]]));
    assert.equal(notes?.at(-1)?.message, "the driver printed: heard 0.250000 4");
  }
  driver.close();
});

Deno.test("the toolchain serves a CMake build, console flags and all", async () => {
  using folder = temporaryFolder();
  const { path } = folder;
  Deno.writeTextFileSync(
    `${path}/CMakeLists.txt`,
    `cmake_minimum_required(VERSION 3.13)
     project(tiny)
     include(kallistios)
     kos_add_romdisk(sample folder name)
     add_library(tiny STATIC ${TESTDATA}tiny_pvr.c)
     target_compile_options(tiny PRIVATE -ml -m4-single -mfsrra -flto -pipe)`,
  );
  assert.equal((await triptych(["sdk", "pvr", "--toolchain", `${path}/tool chain`])).code, 0);
  for (
    const args of [["-B", "build", `-DCMAKE_TOOLCHAIN_FILE=${path}/tool chain/toolchain.cmake`], [
      "--build",
      "build",
    ]]
  ) {
    const { success, stderr } = await new Deno.Command("cmake", { args, cwd: path }).output();
    assert.ok(success, new TextDecoder().decode(stderr));
  }
  const built = await triptych(["sdk", "pvr", `${path}/build/libtiny.a`, "--out", `${path}/driver`]);
  assert.match(built.text, /^built .* with 9 functions/);
  assert.match(built.text, /warning: no header declares/);
  const foreign = await triptych(["sdk", "gx", `${path}/build/libtiny.a`, "--out", `${path}/other`]);
  assert.equal(foreign.code, 2);
  assert.match(foreign.text, /is not for powerpc-linux-gnu/);
});

Deno.test("the toolchain stands in for KOS_BASE in a Makefile", async () => {
  using folder = temporaryFolder();
  const { path } = folder;
  const makefile = "TARGET = libtiny.a\nOBJS = tiny_pvr.o\ninclude $(KOS_BASE)/addons/Makefile.prefab\n";
  Deno.writeTextFileSync(`${path}/Makefile`, makefile);
  await triptych(["sdk", "pvr", "--toolchain", `${path}/kit`]);
  const args = [`KOS_BASE=${path}/kit`, `VPATH=${TESTDATA}`];
  const { success, stderr } = await new Deno.Command("make", { args, cwd: path }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  assert.equal((await triptych(["sdk", "pvr", `${path}/libtiny.a`, "--out", `${path}/driver`])).code, 0);
});

Deno.test("a build that cannot work says why, and writes nothing", async () => {
  using folder = temporaryFolder();
  const out = `${folder.path}/driver`;
  const refusal = async (source: string, ...options: string[]) => {
    const { code, text } = await triptych([
      "sdk",
      "pvr",
      source,
      "--out",
      out,
      ...options,
      "--",
      `-I${TESTDATA}`,
    ]);
    assert.equal(code, 2, text);
    assert.throws(() => Deno.statSync(out));
    return text;
  };
  const tiny = `${TESTDATA}tiny_pvr.c`;
  assert.match(
    await refusal(seeded(folder.path, "tiny_pvr.c", "fldi1 fr7", "ldtlb")),
    /tiny_pvr\.c:\d+.*instruction ldtlb/,
  );
  assert.match(
    await refusal(seeded(folder.path, "tiny_pvr.c", "pvr_scene_begin", "pvr_novel")),
    /undefined.*pvr_novel/,
  );
  assert.match(await refusal(tiny, "--init", "glKosInt"), /no function glKosInt.*glKosInit/);
  assert.match(await refusal(`${TESTDATA}probe.c`), /--init/);
});
