import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../common/input_error.ts";
import { buildScene, type SceneBuilder } from "../scene/builder.ts";
import { gx } from "./backend.ts";
import { decodeDraws } from "./inspect/draws.ts";

function play(write: (gl: SceneBuilder) => void) {
  const { stream, draws, diagnostics, picture } = gx.play(buildScene([8, 8], write));
  assert(stream?.port === "gx");
  return { stream, picture, draws: draws!, diagnostics: diagnostics! };
}

function triangle(gl: SceneBuilder, depths = [-0.5, -0.5, -0.5]) {
  gl.glBegin("GL_TRIANGLES");
  [[-1, -1], [3, -1], [-1, 3]].forEach(([x, y], i) => gl.glVertex3f(x, y, depths[i]));
  gl.glEnd();
}

function light(gl: SceneBuilder) {
  gl.glEnable("GL_LIGHTING");
  gl.glEnable("GL_LIGHT0");
}

Deno.test("each draw is noted with its call, and its commands lie between its offset and the next", () => {
  const { stream, draws } = play((gl) => {
    gl.glClear("GL_COLOR_BUFFER_BIT");
    triangle(gl);
    light(gl);
    triangle(gl);
  });
  assert.deepEqual(draws.map(({ call }) => call), [0, 5, 12]);
  decodeDraws(stream).forEach(({ offset }, i) => {
    assert.ok(draws[i].offset <= offset && offset < (draws[i + 1]?.offset ?? stream.fifo.length));
  });
});

Deno.test("a repeated draw sends its draw command and nothing else", () => {
  const { stream, draws } = play((gl) => {
    light(gl);
    gl.glEnable("GL_FOG");
    triangle(gl);
    triangle(gl);
  });
  assert.equal(decodeDraws(stream)[1].offset, draws[1].offset);
});

Deno.test("the note says why a draw left GX's transform unit", () => {
  const { draws } = play((gl) => {
    light(gl);
    gl.glScalef(2, 2, 2);
    triangle(gl);
    gl.glEnable("GL_NORMALIZE");
    triangle(gl);
  });
  assert.deepEqual(draws.map(({ path }) => path), ["CPU geometry", "GX geometry"]);
  assert.match(draws[0].missed!, /not of unit length/);
});

Deno.test("a frame larger than the EFB is refused with both sizes", () => {
  assert.throws(
    () => gx.play({ format: 1, size: [641, 8], calls: [] }),
    new InputError("GX draws at most 640x528 pixels, and the scene is 641x8"),
  );
  assert.equal(gx.play({ format: 1, size: [640, 528], calls: [] }).picture.height, 528);
});

Deno.test("fog that a depth cannot express is reported", () => {
  const scenes: ((gl: SceneBuilder) => void)[] = [
    (gl) => triangle(gl, [-0.5, 0.5, 0]),
    (gl) => (gl.glDepthRange(0.5, 0.5), triangle(gl)),
    (gl) => (gl.glMatrixMode("GL_PROJECTION"), gl.glRotatef(10, 0, 1, 0), triangle(gl)),
  ];
  for (const draw of scenes) {
    const { diagnostics } = play((gl) => (gl.glEnable("GL_FOG"), draw(gl)));
    assert.deepEqual(diagnostics.map(({ kind, message }) => [kind, /fog/.test(message)]), [[
      "unsupported",
      true,
    ]]);
  }
});

Deno.test("textures that outgrow the console's RAM give way, and come back", () => {
  const { picture, diagnostics } = play((gl) => {
    gl.glEnable("GL_TEXTURE_2D");
    for (let name = 1; name <= 6; name++) {
      gl.glBindTexture("GL_TEXTURE_2D", name);
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST");
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MAG_FILTER", "GL_NEAREST");
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGBA", 1024, 1024, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", null);
      gl.glTexSubImage2D(
        "GL_TEXTURE_2D",
        0,
        0,
        0,
        1,
        1,
        "GL_RGBA",
        "GL_UNSIGNED_BYTE",
        gl.data({ u8: [name, 2, 3, 4] }),
      );
      triangle(gl);
    }
    gl.glBindTexture("GL_TEXTURE_2D", 1);
    triangle(gl);
  });
  assert.deepEqual([...picture.pixels.subarray(0, 3)], [1, 2, 3]);
  assert.deepEqual(diagnostics, []);
});

Deno.test("no number in the state or the vertices crashes the driver or breaks its stream", () => {
  const number = fc.oneof(
    fc.double({ min: -2, max: 2 }),
    fc.constantFrom(0, 1, NaN, Infinity, -Infinity, 1e38, -1e30),
  );
  const caps = fc.subarray(
    ["GL_LIGHTING", "GL_FOG", "GL_COLOR_MATERIAL", "GL_CLIP_PLANE0", "GL_SCISSOR_TEST"] as const,
  );
  fc.assert(fc.property(fc.infiniteStream(number), caps, fc.nat(9), (numbers, enables, mode) => {
    const next = () => numbers.next().value as number;
    const four = () => [next(), next(), next(), next()] as const;
    const { diagnostics } = play((gl) => {
      for (const cap of [...enables, "GL_LIGHT0"] as const) gl.glEnable(cap);
      gl.glLightfv("GL_LIGHT0", "GL_POSITION", four());
      gl.glFogf("GL_FOG_DENSITY", next());
      gl.glViewport(-3, 2, 2 ** 30, 5);
      gl.glScissor(-(2 ** 31), 2, 2 ** 31 - 1, 5);
      gl.glLineWidth(next());
      gl.glScalef(next(), 1, 1);
      gl.glBegin(mode);
      for (let i = 0; i < 5; i++) {
        gl.glColor4f(...four());
        gl.glVertex3f(next(), next(), next());
      }
      gl.glEnd();
      gl.glRasterPos2f(0, 0);
      gl.glPixelZoom(next(), next());
      gl.glDrawPixels(1, 1, "GL_RGBA", "GL_FLOAT", gl.data(Float32Array.from(four())));
    });
    assert.deepEqual(diagnostics.filter(({ kind }) => kind === "stream"), []);
  }));
});
