import assert from "node:assert/strict";
import { join } from "node:path";
import { brotliCompressSync, gzipSync, zstdCompressSync } from "node:zlib";
import { GL } from "../../backends/api/gl_enums.ts";
import { pgl } from "../../backends/pgl/backend.ts";
import { STARTING_CONFIG } from "../../backends/pgl/configs.ts";
import { Framebuffer } from "../../backends/pgl/renderer/framebuffer.ts";
import { Renderer } from "../../backends/pgl/renderer/renderer.ts";
import { buildScene, offsetBy } from "../../backends/scene/builder.ts";
import { readScene } from "../../backends/scene/reader.ts";
import { importFrame } from "../../backends/trace/mod.ts";
import { encodeTrace, opening, snappyFile, SWAP, tracedCalls } from "../../backends/trace/test_support.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { triptych } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";
import { exists } from "../files.ts";
import { colorAt, comparePictures } from "../pictures/compare.ts";

const SIZE = [32, 32] as const;
const painter = (width, height) => new Renderer(new Framebuffer(STARTING_CONFIG, width, height));
const calls = (write) => tracedCalls(buildScene(SIZE, write));
const traceOf = (...parts) => [...opening(SIZE), ...parts.flat(), SWAP];
const named = (scene, name) => scene.calls.filter(([each]) => each === name);
const colorOf = (scene, x, y) => colorAt(pgl.play(scene).picture, { x, y });

async function importBytes(bytes, frame, options = {}) {
  using folder = scratch();
  Deno.writeFileSync(join(folder.path, "game.trace"), bytes);
  return await importFrame(join(folder.path, "game.trace"), { frame, painter, ...options });
}

const importCalls = (traced, frame, options = {}) =>
  importBytes(snappyFile(encodeTrace(traced)), frame, options);

function clearTo(gl, ...color) {
  gl.glClearColor(...color, 1);
  gl.glClear("GL_COLOR_BUFFER_BIT");
}

/** Makes a texture of one colour, and leaves it bound. */
function flatTexture(gl, name, color, side = 1) {
  gl.glBindTexture("GL_TEXTURE_2D", name);
  const texels = Array(side * side).fill([...color, 255]).flat();
  gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGBA", side, side, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", texels);
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST");
}

function showTexture(gl, name) {
  gl.glBindTexture("GL_TEXTURE_2D", name);
  gl.glEnable("GL_TEXTURE_2D");
  gl.glBegin("GL_QUADS");
  for (const [x, y] of [[0, 0], [1, 0], [1, 1], [0, 1]]) {
    gl.glTexCoord2f(x, y);
    gl.glVertex2f(2 * x - 1, 2 * y - 1);
  }
  gl.glEnd();
  gl.glDisable("GL_TEXTURE_2D");
}

/** The scene with a new frame before its last draw. That frame clears every buffer, and changes no state. */
function withSwapBeforeLastDraw(scene) {
  const DRAWS = /^gl(Begin|Draw(Arrays|.*Elements|Pixels)|Rect|CallList|Bitmap|EvalMesh)/;
  let depth = 0;
  const last = scene.calls.map(([name]) => {
    const isDraw = depth === 0 && DRAWS.test(name);
    depth += Number(/^gl(NewList|Begin)$/.test(name)) - Number(/^gl(EndList|End)$/.test(name));
    return isDraw;
  }).lastIndexOf(true);
  const start = buildScene(SIZE, (gl) => {
    gl.swapBuffers();
    gl.glPushAttrib("GL_ALL_ATTRIB_BITS");
    gl.glDisable("GL_SCISSOR_TEST");
    gl.glColorMask(true, true, true, true);
    gl.glDepthMask(true);
    gl.glStencilMask(255);
    gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT|GL_STENCIL_BUFFER_BIT|GL_ACCUM_BUFFER_BIT");
    gl.glPopAttrib();
  });
  return last < 0 ? undefined : { ...scene, calls: scene.calls.toSpliced(last, 0, ...start.calls) };
}

Deno.test("a case's last draw is the same when all that it rests on comes from an earlier frame", async () => {
  // A trace gives the effect of these in another way, and a scene does not keep the front buffer.
  const UNTRACED =
    /^(memcpy|record|swapBuffers|pgl|Win|Gpi|gl(Map|Unmap)Buffer|glRenderMode|gl(Draw|Read)Buffer|glGetPointerv)/;
  const everyCase = await selectCases(["pgl/gl/"]);
  const oneOfEachTable = new Map(everyCase.map((each) => [each.id.replace(/[^/]*$/, ""), each]));
  const wrong = [];
  let compared = 0;
  for (const { id, build } of Deno.env.has("EVERY_CASE") ? everyCase : oneOfEachTable.values()) {
    const whole = build().scene;
    const isTraceable = whole.calls.length < 3000 && !whole.calls.some(([name]) => UNTRACED.test(name));
    const scene = isTraceable && withSwapBeforeLastDraw(whole);
    if (!scene) continue;
    const { picture, diagnostics } = pgl.play(scene);
    if (diagnostics.length > 0) continue;
    const imported = await importCalls([...opening(scene.size), ...tracedCalls(scene), SWAP], 2);
    // A viewport past the window's edge reads as a window that has grown.
    if (String(imported.window) !== String(scene.size)) continue;
    compared++;
    if (comparePictures(picture, pgl.play(imported.scene).picture).wrong > 0) wrong.push(id);
  }

  assert.deepEqual(wrong, []);
  assert.ok(compared > 100, `only ${compared} cases were compared`);
});

Deno.test("a late frame has only the objects and the state that it uses", async () => {
  const program = (frames) =>
    traceOf(calls((gl) => {
      flatTexture(gl, 1, [255, 0, 0]);
      gl.glNewList(5, "GL_COMPILE");
      showTexture(gl, 2);
      gl.glEndList();
      gl.glPushAttrib("GL_ALL_ATTRIB_BITS");
      for (let frame = 1; frame <= frames; frame++) {
        flatTexture(gl, 2, [0, frame, 0]);
        gl.glTranslatef(0.5 / frames, 0, 0);
        gl.swapBuffers();
      }
      gl.glCallLists(1, "GL_UNSIGNED_BYTE", [5]);
    }));
  const [early, late] = [
    (await importCalls(program(2), 3)).scene,
    (await importCalls(program(200), 201)).scene,
  ];
  assert.equal(late.calls.length, early.calls.length);
  assert.deepEqual([colorOf(late, 7, 16), colorOf(late, 8, 16)], ["(0, 0, 0)", "(0, 200, 0)"]);
  assert.deepEqual([named(late, "glTexImage2D").length, named(late, "glPushAttrib").length], [1, 0]);
});

Deno.test("a frame may pop what an earlier one pushed", async () => {
  const { scene } = await importCalls(
    traceOf(calls((gl) => {
      gl.glColor3f(0, 0, 1);
      gl.glTranslatef(1, 0, 0);
      gl.glPushAttrib("GL_CURRENT_BIT");
      gl.glPushMatrix();
      gl.glColor3f(1, 0, 0);
      gl.glLoadIdentity();
      gl.swapBuffers();
      gl.glPopMatrix();
      gl.glPopAttrib();
      gl.glRectf(-1, -1, 0, 1);
    })),
    2,
  );
  assert.deepEqual([colorOf(scene, 15, 9), colorOf(scene, 16, 9)], ["(0, 0, 0)", "(0, 0, 255)"]);
  assert.deepEqual(pgl.play(scene).diagnostics, []);
});

Deno.test("pictures that earlier frames copied and drew into textures are kept, and only those frames are drawn", async () => {
  const trace = traceOf(calls((gl) => {
    flatTexture(gl, 1, [0, 0, 0], 32);
    flatTexture(gl, 2, [0, 0, 0], 32);
    gl.glBindTexture("GL_TEXTURE_2D", 1);
    for (let frame = 1; frame <= 5; frame++) {
      clearTo(gl, frame / 255, 0, 0);
      gl.glCopyTexSubImage2D("GL_TEXTURE_2D", 0, frame < 3 ? 0 : 16, 0, 0, 0, 16, 32);
      gl.swapBuffers();
    }
    gl.glBindFramebuffer("GL_FRAMEBUFFER", 1);
    gl.glFramebufferTexture2D("GL_FRAMEBUFFER", "GL_COLOR_ATTACHMENT0", "GL_TEXTURE_2D", 2, 0);
    showTexture(gl, 1);
    gl.glBindFramebuffer("GL_FRAMEBUFFER", 0);
    gl.swapBuffers();
    showTexture(gl, 2);
  }));
  const { scene, notes } = await importCalls(trace, 7);
  assert.deepEqual([colorOf(scene, 4, 4), colorOf(scene, 20, 4)], ["(2, 0, 0)", "(5, 0, 0)"]);
  assert.match(notes.join(), /drawn in 3 earlier frames/);
});

Deno.test("scaling shrinks the window, and leaves a framebuffer object and a copy their size", async () => {
  const trace = traceOf(calls((gl) => {
    flatTexture(gl, 1, [0, 0, 0], 32);
    gl.glBindFramebuffer("GL_FRAMEBUFFER", 1);
    gl.glFramebufferTexture2D("GL_FRAMEBUFFER", "GL_COLOR_ATTACHMENT0", "GL_TEXTURE_2D", 1, 0);
    gl.glRectf(0, -1, 1, 1);
    gl.glBindFramebuffer("GL_FRAMEBUFFER", 0);
    showTexture(gl, 1);
    gl.glScissor(0, 24, 32, 8);
    gl.glEnable("GL_SCISSOR_TEST");
    clearTo(gl, 0, 1, 0);
    gl.glScissor(0, 0, 32, 28);
    gl.glCopyTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 0, 0, 32, 32, 0);
    clearTo(gl, 1, 0, 0);
    showTexture(gl, 1);
  }));
  const { scene } = await importCalls(trace, 1, { fit: [16, 100] });
  assert.deepEqual(scene.size, [16, 16]);
  assert.deepEqual([[7, 4], [8, 4], [8, 3], [8, 0]].map(([x, y]) => colorOf(scene, x, y)), [
    "(0, 0, 0)",
    "(255, 255, 255)",
    "(0, 255, 0)",
    "(0, 255, 0)",
  ]);
});

Deno.test("a probe context leaves no mark, and a loading thread's texture arrives", async () => {
  const onThread = (traced) => traced.map((call) => ({ ...call, thread: 1 }));
  const { scene } = await importCalls([
    ...opening([8, 8], 9, 9),
    ...calls((gl) => gl.glColor3f(0, 0, 0)),
    ...opening(SIZE),
    ...calls((gl) => clearTo(gl, 1, 0, 0)),
    ...onThread([...opening([1, 1], 2, 2, 1), ...calls((gl) => flatTexture(gl, 4, [0, 9, 0]))]),
    ...calls((gl) => showTexture(gl, 4)),
    SWAP,
  ], 1);
  assert.deepEqual([scene.size, colorOf(scene, 30, 3)], [SIZE, "(0, 9, 0)"]);
});

Deno.test("mapped buffers, blits and window positions become calls that a scene has", async () => {
  const corners = new Uint8Array(Float32Array.of(-1, -1, 0, -1, 0, 1, -1, 1).buffer);
  const { scene, losses } = await importCalls(
    traceOf(
      calls((gl) => {
        gl.glBindBuffer("GL_ARRAY_BUFFER", 1);
        gl.glBufferData("GL_ARRAY_BUFFER", 48, null, "GL_STREAM_DRAW");
        gl.glVertexPointer(2, "GL_FLOAT", 0, null);
        gl.glEnableClientState("GL_VERTEX_ARRAY");
      }),
      { name: "glMapBufferRange", args: [GL.ARRAY_BUFFER, 8, 40, 2], result: 2 ** 46 },
      { name: "memcpy", args: [2 ** 46 + 8, corners, 32], isFake: true },
      { name: "glUnmapBufferARB", args: [GL.ARRAY_BUFFER] },
      SWAP,
      { name: "glMultiDrawArraysEXT", args: [GL.QUADS, [2], [4], 1] },
      { name: "glBlitFramebuffer", args: [8, 0, 24, 8, 32, 24, 16, 32, GL.COLOR_BUFFER_BIT, GL.NEAREST] },
      { name: "glWindowPos2iARB", args: [20, 11] },
      { name: "glDrawPixels", args: [1, 1, GL.RGB, GL.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3)] },
    ),
    2,
  );
  assert.deepEqual([[15, 20], [16, 20], [23, 0], [24, 0], [20, 20]].map(([x, y]) => colorOf(scene, x, y)), [
    "(255, 255, 255)",
    "(0, 0, 0)",
    "(0, 0, 0)",
    "(255, 255, 255)",
    "(1, 2, 3)",
  ]);
  assert.deepEqual(losses.map(({ what }) => what), ["glBlitFramebuffer"]);
});

Deno.test("buffers become client arrays on request, and a draw sees only the writes before it", async () => {
  const trace = traceOf(calls((gl) => {
    const quadAt = (x) => gl.data(Float32Array.of(9, x, -1, x + 0.5, -1, x + 0.5, 1, x, 1));
    for (const buffer of [1, 2]) {
      gl.glBindBuffer("GL_ARRAY_BUFFER", buffer);
      gl.glBufferData("GL_ARRAY_BUFFER", 36, quadAt(-1), "GL_STREAM_DRAW");
    }
    gl.glBindBuffer("GL_ELEMENT_ARRAY_BUFFER", 3);
    gl.glBufferData("GL_ELEMENT_ARRAY_BUFFER", 5, [9, 0, 1, 2, 3], "GL_STATIC_DRAW");
    gl.glVertexPointer(2, "GL_FLOAT", 0, 4);
    gl.glEnableClientState("GL_VERTEX_ARRAY");
    gl.swapBuffers();
    for (const x of [0, 0.5]) {
      gl.glBufferSubData("GL_ARRAY_BUFFER", 0, 36, quadAt(x));
      gl.glDrawElements("GL_QUADS", 4, "GL_UNSIGNED_BYTE", 1);
    }
    gl.glBindBuffer("GL_ARRAY_BUFFER", 1);
    gl.glVertexPointer(2, "GL_FLOAT", 0, 4);
    gl.glDrawArrays("GL_QUADS", 0, 4);
  }));
  const { scene } = await importCalls(trace, 2, { clientArrays: true });
  assert.deepEqual(scene.calls.filter(([name]) => name.includes("Buffer")), []);
  assert.deepEqual([4, 12, 20, 28].map((x) => colorOf(scene, x, 9) !== "(0, 0, 0)"), [
    true,
    false,
    true,
    true,
  ]);
});

Deno.test("calls for a texture unit past the fourth leave the others alone", async () => {
  const { scene, losses } = await importCalls(
    traceOf(
      calls((gl) => {
        flatTexture(gl, 1, [0, 0, 9]);
        gl.glEnable("GL_TEXTURE_2D");
        gl.glActiveTexture(GL.TEXTURE0 + 7);
        gl.glDisable("GL_TEXTURE_2D");
        gl.glBindTexture("GL_TEXTURE_2D", 0);
        gl.glRectf(-1, -1, 1, 1);
      }),
    ),
    1,
  );
  assert.deepEqual([colorOf(scene, 3, 3), losses], ["(0, 0, 9)", []]);
});

Deno.test("arrays that lay in one structure do so again", async () => {
  const trace = traceOf(calls((gl) => {
    const vertices = gl.data(Float32Array.from({ length: 24 }, (_, i) => i / 24));
    gl.glTexCoordPointer(2, "GL_FLOAT", 32, offsetBy(vertices, 12));
    gl.glVertexPointer(3, "GL_FLOAT", 32, vertices);
    gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 32, offsetBy(vertices, 20));
    gl.glNormalPointer("GL_FLOAT", 32, gl.data(new Float32Array(24).fill(2)));
  }));
  const { scene } = await importCalls(trace, 1);
  const pointers = scene.calls.filter(([name]) => name.endsWith("Pointer")).map((call) => call.at(-1));
  assert.deepEqual(pointers, [{ data: "pointer0", offset: 12 }, { data: "pointer0" }, {
    data: "pointer0",
    offset: 20,
  }, { data: "pointer1" }]);
});

const THREE_FRAMES = encodeTrace(traceOf(calls((gl) => {
  for (const level of [1, 2, 3]) {
    if (level > 1) gl.swapBuffers();
    flatTexture(gl, 1, [level, 0, 0], 8);
    showTexture(gl, 1);
  }
})));

Deno.test("each compression is read, and is refused when cut", async () => {
  const files = [
    snappyFile(THREE_FRAMES, 100),
    ...[gzipSync, brotliCompressSync, zstdCompressSync].map((pack) => pack(THREE_FRAMES)),
  ];
  for (const file of files) {
    assert.equal(colorOf((await importBytes(file, 2)).scene, 0, 0), "(2, 0, 0)");
    await assert.rejects(importBytes(file, 4), /no frame 4: the trace has 3 whole frames$/);
    await assert.rejects(importBytes(file.subarray(0, -9), 3), /cut short/);
  }
  const cut = files[0].subarray(0, -9);
  await assert.rejects(importBytes(cut, 1), /cut short.*--allow-cut/);
  assert.equal(colorOf((await importBytes(cut, 1, { allowCut: true })).scene, 0, 0), "(1, 0, 0)");
  // A program that is killed leaves whole chunks, and half a call.
  const killed = snappyFile(THREE_FRAMES.subarray(0, -3));
  assert.equal(colorOf((await importBytes(killed, 2)).scene, 0, 0), "(2, 0, 0)");
  await assert.rejects(importBytes(killed, 3), /2 whole frames, and ends within a call/);
});

Deno.test("a foreign file is refused with the cause", async () => {
  const bytes = (text) => new TextEncoder().encode(text);
  for (
    const file of [
      bytes(""),
      bytes("at"),
      bytes("at the start"),
      bytes('{"format": 1}'),
      gzipSync("{}"),
      new Uint8Array(99),
    ]
  ) {
    await assert.rejects(importBytes(file, 1), /not an apitrace file/);
  }
  await assert.rejects(importCalls([{ name: "Direct3DCreate9", args: [] }], 1), /no OpenGL context/);
});

Deno.test("a window that grows is told from a viewport that only sticks out", async () => {
  const sizeAfter = async (...viewports) => {
    const frame = calls((gl) =>
      viewports.forEach((size) => (gl.glViewport(0, 0, ...size), gl.glRectf(0, 0, 1, 1)))
    );
    return (await importCalls(traceOf(frame), 1)).scene.size;
  };
  assert.deepEqual(await sizeAfter([64, 48]), [64, 48]);
  assert.deepEqual([await sizeAfter([32, 48]), await sizeAfter([64, 48], SIZE), await sizeAfter([8, 8])], [
    SIZE,
    SIZE,
    SIZE,
  ]);
});

Deno.test("glFlush ends the frames of a program that never swaps", async () => {
  const frames = calls((gl) =>
    [1, 2].forEach((level) => (clearTo(gl, 0, 0, level / 255), gl.glFlush(), gl.glFinish()))
  );
  assert.equal(colorOf((await importCalls([...opening(SIZE), ...frames], 2)).scene, 0, 0), "(0, 0, 2)");
});

Deno.test("the command writes the scene, and lists what is lost, lacking and slow", async () => {
  using folder = scratch();
  const [trace, out] = [join(folder.path, "game.trace"), join(folder.path, "frame.json.gz")];
  const shader = { name: "glUseProgram", args: [3] };
  const frame = calls((gl) => {
    gl.glEnable("GL_POLYGON_STIPPLE");
    gl.glRectf(-1, -1, 1, 1);
  });
  Deno.writeFileSync(
    trace,
    snappyFile(encodeTrace([...opening([800, 600]), shader, SWAP, shader, shader, ...frame, SWAP])),
  );
  const { code, stdout } = await triptych("import", trace, "--frame", "2", "--out", out);
  assert.deepEqual([code, readScene(out).size], [0, [800, 600]]);
  assert.match(stdout, /shaders[^]*--fit 640x480[^]*glUseProgram: 2 in the frame, 1 before it/);
  assert.equal(stdout.match(/pvr ··· +polygon-stipple/g).length, 1);
  assert.match(
    stdout,
    /On pvr, the fast path is missed by 1 of 1 draw\.\n +1 × the vertices come from glBegin \(first at call \d+\)/,
  );

  const refused = await triptych("import", trace, "--frame", "3", "--out", join(folder.path, "none.json"));
  assert.deepEqual([refused.code, exists(join(folder.path, "none.json"))], [2, false]);
  assert.match(refused.stderr, /game\.trace: there is no frame 3/);
});
