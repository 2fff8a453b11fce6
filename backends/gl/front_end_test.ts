import assert from "node:assert/strict";
import { buildScene } from "../scene/builder.ts";
import { readAttribute } from "./draw.ts";
import { playOnDriver } from "./play.ts";

/** Plays on a driver that declares nothing and only notes the x of each vertex drawn. */
function play(write) {
  const draws = [];
  const driver = {
    capabilities: [],
    visual: {
      rgba: true,
      doubleBuffer: true,
      colorBits: [8, 8, 8, 0],
      indexBits: 0,
      depthBits: 24,
      stencilBits: 0,
      accumBits: [0, 0, 0, 0],
    },
    limits: { maxTextureSize: 4096 },
    clear() {},
    draw(gl, draw) {
      const positions = [];
      readAttribute(draw, "vertex", gl.state.current, positions, 0, 4);
      const order = draw.indices ?? Array(draw.count).keys();
      draws.push(Array.from(order, (vertex) => positions[4 * vertex]));
    },
  };
  const { diagnostics } = playOnDriver(buildScene([4, 4], write), driver);
  return { draws, diagnostics, messages: diagnostics.map(({ message }) => message) };
}

function point(gl, x) {
  gl.glBegin("GL_POINTS");
  gl.glVertex2f(x, 0);
  gl.glEnd();
}

function fourPoints(gl) {
  const points = gl.data({ f32: [10, 0, 11, 0, 12, 0, 13, 0] });
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(2, "GL_FLOAT", 0, points);
  return points;
}

Deno.test("a draw that reads past its array is refused, and the scene goes on", () => {
  const { draws, diagnostics } = play((gl) => {
    fourPoints(gl);
    gl.glDrawArrays("GL_POINTS", 2, 2 ** 31 - 1);
    gl.glDrawElements("GL_POINTS", 2, "GL_UNSIGNED_BYTE", [0, 4]);
    gl.glDrawElements("GL_POINTS", 2, "GL_UNSIGNED_BYTE", [3, 0]);
  });
  assert.deepEqual(draws, [[13, 10]]);
  assert.deepEqual(diagnostics.map(({ kind, call }) => [kind, call]), [["misuse", 2], ["misuse", 3]]);
  assert.match(diagnostics[1].message, /element 4 of the vertex array, which has 4/);
});

Deno.test("a list keeps the arrays that it was compiled from", () => {
  const { draws } = play((gl) => {
    const points = fourPoints(gl);
    gl.glNewList(1, "GL_COMPILE");
    gl.glDrawArrays("GL_POINTS", 1, 2);
    gl.glDrawElements("GL_POINTS", 3, "GL_UNSIGNED_BYTE", [3, 2, 3]);
    gl.glEndList();
    gl.memcpy(points, gl.data(new Float32Array(8)), 32);
    gl.glCallList(1);
    gl.glDrawArrays("GL_POINTS", 1, 1);
  });
  assert.deepEqual(draws, [[11, 12], [13, 12, 13], [0]]);
});

Deno.test("a list that calls itself stops at the nesting limit, or at the limit on recursion", () => {
  const recursive = (calls) =>
    play((gl) => {
      gl.glNewList(1, "GL_COMPILE");
      point(gl, 1);
      for (let i = 0; i < calls; i++) gl.glCallList(1);
      gl.glEndList();
      gl.glCallList(1);
    });
  assert.equal(recursive(1).draws.length, 64);
  assert.deepEqual(recursive(1).messages, []);
  assert.match(recursive(2).messages[0], /list 1 calls itself more than the limit/);
});

Deno.test("huge counts are refused before memory is taken for them", () => {
  const huge = 2 ** 31 - 1;
  const { messages } = play((gl) => {
    gl.glGenLists(huge);
    gl.glDeleteLists(1, huge);
    gl.glEvalMesh2("GL_FILL", 0, huge, 0, huge);
    gl.glReadPixels(0, 0, huge, huge, "GL_RGB", "GL_UNSIGNED_BYTE", null);
    gl.glDrawPixels(huge, huge, "GL_RGB", "GL_UNSIGNED_BYTE", [1, 2, 3]);
    gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 2 ** 30, 2 ** 30, 0, "GL_RGB", "GL_UNSIGNED_BYTE", null);
  });
  const refused = messages.map((message) => message.split(" ")[0]).filter((word) => word.startsWith("gl"));
  assert.deepEqual(refused, ["glGenLists", "glEvalMesh2", "glReadPixels", "glDrawPixels", "glTexImage2D"]);
});

Deno.test("state that a port lacks is reported once, at the first draw that it bears on", () => {
  const { diagnostics } = play((gl) => {
    gl.glEnable("GL_LINE_STIPPLE");
    gl.glEnable("GL_STENCIL_TEST");
    point(gl, 1);
    point(gl, 2);
  });
  assert.deepEqual(diagnostics, [{
    kind: "unsupported",
    message: 'this port lacks "stencil": a stencil buffer',
    call: 4,
  }]);
});

Deno.test("an outline counts as lines, and a clear as a colour write", () => {
  const { messages } = play((gl) => {
    gl.glEnable("GL_LINE_STIPPLE");
    gl.glPolygonMode("GL_FRONT", "GL_LINE");
    gl.glRecti(0, 0, 1, 1);
    gl.glColorMask(false, true, true, true);
    gl.glClear("GL_COLOR_BUFFER_BIT");
  });
  const lacking = messages.map((message) => message.split('"')[1]);
  assert.deepEqual(lacking, ["line-stipple", "channel-mask"]);
});

Deno.test("textures share one limit on memory, which a deleted or redefined one gives back", () => {
  const { diagnostics } = play((gl) => {
    const define = (name) => {
      gl.glBindTexture("GL_TEXTURE_2D", name);
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGBA", 4096, 4096, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", null);
    };
    for (const name of [1, 2, 3, 4, 4, 5]) define(name);
    gl.glDeleteTextures(1, [1]);
    define(5);
  });
  assert.deepEqual(diagnostics.map(({ call }) => call), [11]);
  assert.match(diagnostics[0].message, /GL_OUT_OF_MEMORY: .* limit of 67108864 texels/);
});

Deno.test("a list copies an image, and not the rest of the block behind it", () => {
  const before = Deno.memoryUsage().external;
  play((gl) => {
    const font = gl.data(new Uint8Array(1 << 20));
    gl.glNewList(1, "GL_COMPILE");
    for (let glyph = 0; glyph < 500; glyph++) gl.glBitmap(8, 8, 0, 0, 8, 0, font);
    gl.glEndList();
  });
  assert.ok(Deno.memoryUsage().external - before < 100 << 20);
});
