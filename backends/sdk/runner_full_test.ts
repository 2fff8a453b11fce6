import assert from "node:assert/strict";
import type { Call } from "../scene/scene.ts";
import { kitNamed } from "./kits.ts";
import { openDriver, sceneOf, temporaryFolder, TESTDATA } from "./testdata/support.ts";

const UNSANITIZED = { sanitizeResources: false, sanitizeOps: false };

for (const name of ["gx", "pvr"]) {
  Deno.test(`the runner on the ${name} kit`, UNSANITIZED, async (t) => {
    using folder = temporaryFolder();
    const build = { kit: kitNamed(name), inputs: [`${TESTDATA}probe.c`], init: ["start"], timeLimit: 1 };
    const probe = await openDriver(folder.path, build);
    const returns = (...args: Parameters<typeof sceneOf>) => probe.play(sceneOf(...args)).returns!;
    const state = (label: string): Call => ["glGetIntegerv", 0, { returns: label, count: 6 }];

    await t.step("starts every scene from the same globals, thread-locals, heap and C library", () => {
      const first = returns([state("a"), state("b")]);
      assert.deepEqual((first.a as number[]).slice(0, 3), [7, 0, 0]);
      assert.deepEqual((first.b as number[]).slice(0, 2), [8, 1]);
      for (let i = 0; i < 3; i++) assert.deepEqual(returns([state("a"), state("b")]), first);
      probe.close();
      assert.deepEqual(returns([state("a"), state("b")]), first);
    });

    await t.step("passes doubles and narrow integers, and returns strings", () => {
      assert.deepEqual(
        returns([
          ["glMapGrid1d", -3, 0.1, 1e300],
          ["glIndexs", -2],
          ["glGetDoublev", 0, { returns: "numbers", count: 4 }],
          ["glGetString", "GL_VENDOR", { returns: "text" }],
        ]),
        { numbers: [-3, 0.1, 1e300, -2], text: "a probe" },
      );
    });

    await t.step("computes with the C library's double-precision maths", () => {
      const { numbers } = returns([["glRotated", 1, 2, 3, 4], ["glGetDoublev", 0, {
        returns: "numbers",
        count: 3,
      }]]);
      [Math.sin(1), Math.tan(2), Math.atan2(3, 4)].forEach((value, i) =>
        assert.ok(Math.abs(numbers[i] - value) < 1e-12)
      );
    });

    await t.step("gives floats and bytes of one block each their own order, and sees later changes", () => {
      const data = { block: { u32: [0, 0x04030201, 0x3fc00000] }, other: { f32: [-2.25] } };
      assert.deepEqual(
        returns([
          ["glVertexPointer", 2, "GL_FLOAT", 8, { data: "block" }],
          ["glColorPointer", 4, "GL_UNSIGNED_BYTE", 8, { data: "block", offset: 4 }],
          ["glGetFloatv", 0, { returns: "before", count: 3 }],
          ["memcpy", { data: "block", offset: 8 }, { data: "other" }, 4],
          ["glGetFloatv", 0, { returns: "after", count: 3 }],
        ], data),
        { before: [1.5, 1, 4], after: [-2.25, 1, 4] },
      );
    });

    await t.step("maps generated names, and reads back a buffer that the driver kept", () => {
      assert.deepEqual(
        returns([
          ["glGenTextures", 2, [7, 8]],
          ["glIsTexture", 8, { returns: "second" }],
          ["glSelectBuffer", 1, { data: "hits" }],
          ["glRenderMode", "GL_RENDER", { returns: "count" }],
          ["record", { data: "hits" }, "u32", 1, { returns: "hits" }],
        ], { hits: { u32: [0] } }),
        { second: 1, count: -1, hits: [0x01020304] },
      );
    });

    await t.step("lets a scene write to memory that the driver handed out", () => {
      assert.deepEqual(
        returns([
          ["glDirectBufferReserve_INTERNAL_KOS", 1, { data: "buffer" }, "GL_TRIANGLES"],
          ["memcpy", { data: "buffer", offset: 5 }, [42], 1],
          ["glGetError", { returns: "byte" }],
        ], { buffer: { u8: [0] } }),
        { byte: 42 },
      );
    });

    await t.step("gives a buffer the order of the draws that read it, also through a mapping", () => {
      const data = {
        block: { u32: [0x04030201, 0x3fc00000] },
        other: { f32: [-2.25] },
        out: { u32: [0, 0] },
      };
      const draw = (label: string): Call[] => [
        ["glDrawArrays", "GL_POINTS", 0, 1],
        ["glGetDoublev", 0, { returns: label }],
      ];
      assert.deepEqual(
        returns([
          ["glBindBuffer", "GL_ARRAY_BUFFER", 1],
          ["glBufferData", "GL_ARRAY_BUFFER", 8, { data: "block" }, "GL_STATIC_DRAW"],
          ["glVertexPointer", 2, "GL_FLOAT", 0, 4],
          ["glEnableClientState", "GL_VERTEX_ARRAY"],
          ["glGetPointerv", "GL_VERTEX_ARRAY_POINTER", { returns: "offset" }],
          ...draw("first"),
          ["glMapBuffer", "GL_ARRAY_BUFFER", "GL_READ_WRITE", { returns: "mapped" }],
          ["record", { data: "mapped" }, "u32", 2, { returns: "seen" }],
          ["memcpy", { data: "mapped", offset: 4 }, { data: "other" }, 4],
          ["glUnmapBufferEXT", "GL_ARRAY_BUFFER"],
          ...draw("second"),
          ["glGetBufferSubData", "GL_ARRAY_BUFFER", 4, 4, { data: "out" }],
          ["record", { data: "out" }, "f32", 1, { returns: "read" }],
        ], data),
        { offset: 4, first: [1.5], mapped: "mapped+0", seen: data.block.u32, second: [-2.25], read: [-2.25] },
      );
    });

    await t.step("names the driver's line for a crash inside the C library", () => {
      assert.throws(() => returns([["glLoadName", 999]]), { place: /^glLoadName, probe\.c:\d+$/ });
    });

    await t.step("goes on after a driver has overwritten every global", () => {
      assert.throws(() => returns([["glPushName", 0]]), { name: "ForkError" });
      assert.equal((returns([state("a")]).a as number[])[0], 7);
    });

    await t.step("plays a scene that is larger than one batch", () => {
      const calls = Array.from(
        { length: 70_000 },
        (_, i): Call => ["glMapGrid1d", i, 0, 0],
      );
      assert.deepEqual(returns([...calls, ["glGetDoublev", 0, { returns: "last" }]]), { last: [69_999] });
    });

    await t.step("names absent functions, also where the scene then crashes", () => {
      assert.deepEqual(probe.play(sceneOf([["glPushMatrix"]])).missingFunctions, ["glPushMatrix"]);
      assert.deepEqual(probe.play(sceneOf([["glPushMatrix"], ["glFlush"]])), {
        missingFunctions: ["glPushMatrix"],
      });
    });

    if (name === "pvr") {
      await t.step("lets a driver read where the console has its boot ROM", () => {
        assert.deepEqual(returns([["glIsEnabled", 0x1f0000, { returns: "byte" }]]), { byte: 0 });
      });
    }

    await t.step("keeps what the driver prints, with its call", () => {
      const { notes } = probe.play(sceneOf([["glIndexs", 0], ["glPassThrough", 2.5]]));
      assert.deepEqual(notes?.at(-1), { kind: "note", message: "the driver printed: token 2.5", call: 1 });
    });

    for (
      const [call, expected] of Object.entries({
        glFlush: {
          message: /SIGSEGV on address 0x00000008 at glFlush, probe\.c:\d+\) in call 1 \(glFlush\)/,
        },
        glEndList: { message: /SIGABRT.*after printing: .*global < 0/ },
        glPopName: { message: /exit\(\)/ },
        glFinish: { name: "TimeoutError", message: /call 1 \(glFinish\)/ },
      })
    ) {
      await t.step(`loses one scene to ${call}`, () => {
        assert.throws(() => probe.play(sceneOf([state("a"), [call]])), { ...expected, call: 1 });
        assert.equal((returns([state("a")]).a as number[])[0], 7);
      });
    }
    probe.close();
  });
}
