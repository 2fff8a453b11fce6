import assert from "node:assert/strict";
import { buildScene, offsetBy, record } from "../../scene/builder.ts";
import { describeMesa, mesa } from "./backend.ts";

Deno.test("the frame has config 5's buffers, and its picture starts at the top", () => {
  const names = ["RED", "ALPHA", "DEPTH", "STENCIL", "ACCUM_ALPHA"];
  const { picture, returns } = mesa.play(buildScene([1, 2], (gl) => {
    for (const name of names) gl.call("glGetIntegerv", `GL_${name}_BITS`, record(name));
    gl.glColor3ub(10, 20, 30);
    gl.glRectd(-1, 0, 1, 1);
  }));
  assert.deepEqual(names.flatMap((name) => returns![name]), [8, 8, 24, 8, 16]);
  assert.deepEqual([...picture.pixels], [10, 20, 30, 0, 0, 0]);
});

Deno.test("a scene sees nothing of the one before it, even if that stopped inside a primitive", () => {
  const first = mesa.play(buildScene([2, 2], (gl) => {
    gl.glClearColor(1, 0, 0, 1);
    gl.glClearStencil(7);
    gl.glClear("GL_COLOR_BUFFER_BIT|GL_STENCIL_BUFFER_BIT");
    gl.glBegin("GL_TRIANGLES");
  }));
  assert.equal(first.picture.pixels[0], 255);
  const second = mesa.play(buildScene([2, 2], (gl) => {
    gl.glReadPixels(0, 0, 1, 1, "GL_STENCIL_INDEX", "GL_UNSIGNED_BYTE", record("stencil", 1));
  }));
  assert.deepEqual([second.returns!.stencil, second.picture.pixels[0]], [[0], 0]);
});

Deno.test("pointers come back by name, unread errors are reported, and PGL calls are missing", () => {
  const { returns, diagnostics, missingFunctions } = mesa.play(buildScene([1, 1], (gl) => {
    gl.glVertexPointer(2, "GL_FLOAT", 0, offsetBy(gl.data({ f32: [0, 0, 0, 0] }, "xy"), 8));
    gl.glGetPointerv("GL_VERTEX_ARRAY_POINTER", record("pointer") as never);
    gl.glLineWidth(-1);
    gl.WinInitialize(0);
  }));
  assert.equal(returns!.pointer, "xy+8");
  assert.match(diagnostics![0].message, /GL_INVALID_VALUE/);
  assert.deepEqual(missingFunctions, ["WinInitialize"]);
  assert.match(describeMesa(), /^\w+pipe, Mesa \d/);
});

function inNewProcess(code: string, env = {}) {
  const prelude = `import { describeMesa } from "${import.meta.resolve("./backend.ts")}";`;
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), { args: ["eval", prelude + code], env })
    .outputSync();
  return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
}

Deno.test("a process chooses its rasterizer once", () => {
  const output = inNewProcess(`console.log(describeMesa("softpipe")); describeMesa("llvmpipe");`);
  assert.match(output, /^softpipe, Mesa/);
  assert.match(output, /cannot change to llvmpipe/);
});

Deno.test("without the library, playing says what to install", () => {
  assert.match(inNewProcess("describeMesa();", { TRIPTYCH_OSMESA: "./absent.so" }), /InputError.*libosmesa6/);
});
