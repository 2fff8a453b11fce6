import assert from "node:assert/strict";
import fc from "fast-check";
import { mesa } from "../oracles/mesa/backend.ts";
import { buildScene, offsetBy } from "../scene/builder.ts";
import { pvr } from "./backend.ts";

const SIDE = 48;

/** A step of the RGB565 frame, one of an RGB565 texel, and 8-bit rounding in new vertices and in the product. */
const LEVELS = 8 + 8 + 3;

/** Coordinates that are not round, so that no triangle is seen exactly edge-on. */
const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 99991 })).map((n) => low + (high - low) * n / 99991);

/** The near plane is at z = -1. */
const depths = {
  inside: between(-9, -1),
  before: between(-1, 0),
  behind: between(0, 4),
  onThePlane: fc.constant(-1),
  levelWithTheEye: fc.constant(0),
};

const vertex = (z) =>
  fc.record({
    position: fc.tuple(between(-3, 3), between(-3, 3), z),
    uv: fc.tuple(between(0, 1), between(0, 1)),
    color: fc.noBias(fc.integer({ min: 0, max: 0xffffff })),
  });

const strips = fc.array(
  vertex(fc.oneof({ arbitrary: depths.inside, weight: 4 }, ...Object.values(depths).slice(1))),
  {
    minLength: 3,
    maxLength: 10,
  },
).filter((strip) => {
  const z = strip.map(({ position }) => position[2]);
  return Math.min(...z) < -1 && Math.max(...z) > -1;
});

const settings = fc.record({
  path: fc.constantFrom("immediate", "indexed", "fast", "direct"),
  cull: fc.constantFrom(null, "GL_BACK", "GL_FRONT"),
  shadeModel: fc.constantFrom("GL_SMOOTH", "GL_FLAT"),
  textured: fc.boolean(),
});

function useRamp(gl) {
  const texels = Uint8Array.from(
    { length: 3 * 64 },
    (_, n) => [36 * (n / 3 & 7), 36 * (n / 24 | 0), 255][n % 3],
  );
  gl.glEnable("GL_TEXTURE_2D");
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_LINEAR");
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_S", "GL_CLAMP_TO_EDGE");
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_T", "GL_CLAMP_TO_EDGE");
  gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", gl.data(texels));
}

function submit(gl, path, strip) {
  const count = strip.length, words = new Uint32Array(8 * count);
  strip.forEach(({ position, uv, color }, n) => {
    new Float32Array(words.buffer).set([...position, ...uv], 8 * n + 1);
    words[8 * n] = n === count - 1 ? 0xf0000000 : 0xe0000000;
    words[8 * n + 6] = 0xff000000 | color;
  });
  const own = gl.data(words), array = path === "direct" ? gl.data(new Uint8Array(32 * count)) : own;
  if (path === "direct") {
    gl.glEnable("GL_DIRECT_BUFFER_KOS");
    gl.glDirectBufferReserve_INTERNAL_KOS(count, array, "GL_TRIANGLE_STRIP");
    gl.memcpy(array, own, 32 * count);
  }
  for (const name of ["VERTEX", "TEXTURE_COORD", "COLOR"]) gl.glEnableClientState(`GL_${name}_ARRAY`);
  gl.glVertexPointer(3, "GL_FLOAT", 32, offsetBy(array, 4));
  gl.glTexCoordPointer(2, "GL_FLOAT", 32, offsetBy(array, 16));
  gl.glColorPointer("GL_BGRA", "GL_UNSIGNED_BYTE", 32, offsetBy(array, 24));
  if (path === "indexed") {
    gl.glDrawElements("GL_TRIANGLE_STRIP", count, "GL_UNSIGNED_BYTE", gl.data({ u8: [...strip.keys()] }));
  } else if (path === "immediate") {
    gl.glBegin("GL_TRIANGLE_STRIP");
    for (const n of strip.keys()) gl.glArrayElement(n);
    gl.glEnd();
  } else gl.glDrawArrays("GL_TRIANGLE_STRIP", 0, count);
}

function sceneOf(strip, { path, cull, shadeModel, textured }) {
  return buildScene([SIDE, SIDE], (gl) => {
    gl.glMatrixMode("GL_PROJECTION");
    gl.glFrustum(-1, 1, -1, 1, 1, 10);
    gl.glShadeModel(shadeModel);
    if (cull) gl.glEnable("GL_CULL_FACE");
    if (cull) gl.glCullFace(cull);
    if (textured) useRamp(gl);
    submit(gl, path, strip);
  });
}

function wrongPixels({ pixels: wanted }, { pixels: drawn }) {
  return [...Array(SIDE * SIDE).keys()].filter((n) =>
    [0, 1, 2].some((channel) => Math.abs(wanted[3 * n + channel] - drawn[3 * n + channel]) > LEVELS)
  );
}

Deno.test("any strip through the near plane gives a valid stream and Mesa's picture", () => {
  let shown = 0;
  const numRuns = 300;
  fc.assert(
    fc.property(strips, settings, (strip, settings) => {
      const { picture, diagnostics, draws } = pvr.play(sceneOf(strip, settings));
      assert.deepEqual(diagnostics, []);
      assert.equal(draws[0].path, settings.path);
      const wanted = mesa.play(sceneOf(strip, { ...settings, path: "fast" })).picture;
      // The two round new corners differently, so a sample within 1/256 pixel of an edge can fall either way.
      const wrong = wrongPixels(wanted, picture);
      assert.ok(
        wrong.length <= 3,
        `${wrong.length} pixels differ, the first at ${wrong[0] % SIDE}, ${wrong[0] / SIDE | 0}`,
      );
      if (wanted.pixels.some((value) => value > LEVELS)) shown++;
    }),
    { seed: 5, numRuns },
  );
  assert.ok(shown > numRuns / 2, `only ${shown} strips could be seen`);
});
