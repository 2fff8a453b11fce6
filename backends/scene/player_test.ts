import assert from "node:assert/strict";
import { GL } from "../api/gl_enums.ts";
import { buildScene, offsetBy, record } from "./builder.ts";
import { checkScene, playScene } from "./player.ts";

function play(calls, functions = {}, data = {}) {
  const seen = [];
  const playback = playScene({ format: 1, size: [4, 4], data, calls }, (name) => (...args) => {
    seen.push([name, ...args.map((arg) => ArrayBuffer.isView(arg) ? [...arg] : arg)]);
    return functions[name]?.(...args);
  });
  return { seen, ...playback };
}

Deno.test("arguments arrive as C would pass them", () => {
  const { seen } = play(
    [
      ["glClear", "GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT"],
      ["glColorMask", true, "GL_FALSE", 1, false],
      ["glTexParameterf", "GL_TEXTURE_2D", 0x2801, "GL_LINEAR"],
      ["glColor3f", 0.1, "NaN", "-Infinity"],
      ["glColor3b", 200, 1.9, -1],
      ["glFogiv", "GL_FOG_MODE", ["GL_EXP2"]],
      ["glDrawElements", "GL_LINES", 2, "GL_UNSIGNED_SHORT", [1, 258]],
      ["glVertex2fv", { data: "odd", offset: 1 }],
    ],
    {},
    { odd: { u8: [9, 0, 0, 128, 63, 0, 0, 0, 64] } },
  );
  assert.deepEqual(seen, [
    ["glClear", 0x4100],
    ["glColorMask", 1, 0, 1, 0],
    ["glTexParameterf", 0x0de1, 0x2801, 0x2601],
    ["glColor3f", Math.fround(0.1), NaN, -Infinity],
    ["glColor3b", -56, 1, -1],
    ["glFogiv", 0x0b65, [0x0801]],
    ["glDrawElements", 1, 2, 0x1403, [1, 0, 2, 1]],
    ["glVertex2fv", [1, 2]],
  ]);
});

Deno.test("the scene's object names map to the implementation's", () => {
  const { seen } = play([
    ["glGenTextures", 2, [7, 8]],
    ["glGenLists", 3, { returns: 1 }],
    ["glBindTexture", 0, 8],
    ["glDeleteTextures", 2, [7, 9]],
    ["glCallList", 3],
    ["glCallList", 4],
    ["glCallLists", 1, "GL_UNSIGNED_BYTE", [2]],
    ["glListBase", 1],
    ["glCallLists", 1, "GL_UNSIGNED_BYTE", [2]],
  ], { glGenTextures: (_, out) => out.set([50, 60]), glGenLists: () => 300 });
  assert.deepEqual(seen.slice(2), [
    ["glBindTexture", 0, 60],
    ["glDeleteTextures", 2, [50, 9]],
    ["glCallList", 302],
    ["glCallList", 4],
    ["glCallLists", 1, GL.INT, [301 - 256, 1, 0, 0]],
    ["glListBase", 300],
    ["glCallLists", 1, GL.UNSIGNED_BYTE, [2]],
  ]);
});

Deno.test("results are recorded by label, and playing leaves the scene as it was", () => {
  const scene = buildScene([4, 4], (gl) => {
    const memory = gl.data({ u8: [1, 2, 3, 4] }, "memory");
    gl.glIsEnabled("GL_BLEND", record("blend"));
    gl.glGetFloatv("GL_DEPTH_RANGE", record("range", 2));
    gl.memcpy(memory, offsetBy(memory, 2), 2);
    gl.record(memory, "u16", 2, record("words"));
    gl.glFlush();
  });
  const before = structuredClone(scene);
  const { returns, missingFunctions } = playScene(scene, {
    glIsEnabled: () => true,
    glGetFloatv: (_, out) => out.set([0.5, NaN, 7]),
  });
  assert.deepEqual(returns, { blend: 1, range: [0.5, "NaN"], words: [0x0403, 0x0403] });
  assert.deepEqual(missingFunctions, ["glFlush"]);
  assert.deepEqual(scene, before);
});

Deno.test("a built scene is the same after a trip through JSON", () => {
  const scene = buildScene([4, 4], (gl) => {
    gl.glVertex3f(NaN, -0, Infinity);
    gl.glVertexPointer(2, "GL_FLOAT", 0, gl.data(new Float32Array([NaN, 1])));
  });
  assert.deepEqual(JSON.parse(JSON.stringify(scene)), scene);
});

for (
  const [call, message] of [
    [["glVertx3f", 0, 0, 0], 'call 1: unknown function "glVertx3f"; did you mean glVertex3f?'],
    [["constructor"], 'call 1: unknown function "constructor"'],
    [
      ["glBegin", "GL_TRIANGELS"],
      'call 1 (glBegin), argument 1 (mode): unknown enum "GL_TRIANGELS"; did you mean GL_TRIANGLES?',
    ],
    [
      ["glPointSize", "2"],
      'call 1 (glPointSize), argument 1 (size): unknown enum "2"; write a number without quotes',
    ],
    [["glVertex2f", 0], "call 1 (glVertex2f): expected 2 arguments (x, y), found 1"],
    [["glVertex2f", 0, null], "call 1 (glVertex2f), argument 2 (y): expected a number or a name, found null"],
    [
      ["glLightfv", "GL_LIGHT0", "GL_POSITION", [0, 0, 1]],
      "call 1 (glLightfv), argument 3 (params): expected 4 values, found 3",
    ],
    [["glLoadMatrixf", null], "call 1 (glLoadMatrixf), argument 1 (m): expected 16 values, found null"],
    [["glGenTextures", 2, [1]], "call 1 (glGenTextures), argument 2 (textures): expected 2 names, found 1"],
    [
      ["glVertex2fv", { data: "poins" }],
      'call 1 (glVertex2fv), argument 1 (v): no data is named "poins"; did you mean points?',
    ],
    [
      ["glVertex2fv", { data: "points", offset: 9 }],
      'call 1 (glVertex2fv), argument 1 (v): offset 9 is outside "points", which has 8 bytes',
    ],
    [
      ["glVertex2fv", { data: "points", ofset: 4 }],
      'call 1 (glVertex2fv), argument 1 (v): unknown key "ofset"; did you mean offset?',
    ],
    ["glEnd", `call 1: expected a list that starts with a function's name, found "glEnd"`],
  ]
) {
  Deno.test(`a bad call is named: ${JSON.stringify(call)}`, () => {
    const scene = { format: 1, size: [4, 4], data: { points: { f32: [0, 1] } }, calls: [["glFlush"], call] };
    assert.throws(() => checkScene(scene), { name: "InputError", message });
  });
}

Deno.test("a function or an enum past 1.1 is found under any spelling", () => {
  const units = [];
  const calls = [["glActiveTexture", "GL_TEXTURE1_ARB"], ["glActiveTextureEXT", "GL_TEXTURE2"]];
  const played = playScene({ format: 1, size: [1, 1], calls }, {
    glActiveTextureARB: (unit) => units.push(unit),
  });
  assert.deepEqual([units, played.missingFunctions], [[0x84c1, 0x84c2], []]);
});

Deno.test("buffers have names of their own, take offsets, and lend their memory under a label", () => {
  const store = new Uint8Array(4);
  const seen = [];
  const calls = [
    ["glGenBuffers", 1, [7]],
    ["glBindBuffer", "GL_ARRAY_BUFFER", 7],
    ["glBindTexture", "GL_TEXTURE_2D", 7],
    ["glNormalPointer", "GL_FLOAT", 0, 12],
    ["glNormalPointer", "GL_FLOAT", 0, { offset: 0 }],
    ["glMapBuffer", "GL_ARRAY_BUFFER", "GL_WRITE_ONLY", { returns: "mapped" }],
    ["memcpy", { data: "mapped", offset: 1 }, [5, 6], 2],
  ];
  const scene = { format: 1, size: [1, 1], calls };
  const last = (...args) => seen.push(args.at(-1));
  const { returns } = playScene(scene, {
    glGenBuffers: (_, names) => names[0] = 40,
    glBindBuffer: last,
    glBindTexture: last,
    glNormalPointer: last,
    glMapBuffer: () => store,
  });
  assert.deepEqual([seen, [...store], returns.mapped], [[40, 7, 12, null], [0, 5, 6, 0], "mapped+0"]);
  assert.equal(playScene(scene, {}).returns.mapped, null);
});

Deno.test("a swap that is the last call starts no further frame", () => {
  let swaps = 0;
  const calls = [["swapBuffers"], ["glFlush"], ["swapBuffers"]];
  playScene({ format: 1, size: [1, 1], calls }, { swapBuffers: () => swaps++ });
  assert.equal(swaps, 1);
});
