import assert from "node:assert/strict";
import { buildScene, offsetBy, record } from "../scene/builder.ts";
import { pvr } from "./backend.ts";
import { pvrHardware } from "./hardware.ts";

function triangle(gl, z = 0, mode = "GL_TRIANGLES") {
  gl.glBegin(mode);
  gl.glVertex3f(-1, -1, 0);
  gl.glVertex3f(1, -1, 0);
  gl.glVertex3f(0, 1, z);
  gl.glEnd();
}

function detailsOf(write) {
  return pvr.play(buildScene([64, 64], write)).draws.map(({ detail }) => detail);
}

Deno.test("a draw's note says what it needed the CPU pipeline for", () => {
  const enabled = (cap) =>
    detailsOf((gl) => {
      gl.glScissor(3, 3, 9, 9);
      gl.glEnable(cap);
      triangle(gl);
    })[0];
  assert.equal(enabled("GL_CULL_FACE"), undefined);
  assert.equal(enabled("GL_TEXTURE_GEN_S"), undefined, "there is no texture to generate coordinates for");
  assert.match(enabled("GL_LIGHTING"), /for lighting$/);
  assert.match(enabled("GL_FOG"), /for vertex fog$/);
  assert.match(enabled("GL_SCISSOR_TEST"), /scissor box/);
  assert.match(detailsOf((gl) => triangle(gl, -3))[0], /for clipping$/);
  assert.match(detailsOf((gl) => triangle(gl, 0, "GL_POLYGON"))[0], /for making strips/);
});

Deno.test("the advice on the fast path says which GLdc it speaks of", () => {
  const listingOf = (color) => {
    const { stream, draws } = pvr.play(buildScene([8, 8], (gl) => {
      const array = gl.data(new Uint8Array(128));
      for (const name of ["VERTEX", "TEXTURE_COORD", "COLOR"]) gl.glEnableClientState(`GL_${name}_ARRAY`);
      gl.glVertexPointer(3, "GL_FLOAT", 32, offsetBy(array, 4));
      gl.glTexCoordPointer(2, "GL_FLOAT", 32, offsetBy(array, 16));
      gl.glColorPointer(...color, 32, offsetBy(array, 24));
      gl.glDrawArrays("GL_TRIANGLES", 0, 3);
    }));
    return pvrHardware.listing(stream, draws);
  };
  assert.match(
    listingOf(["GL_BGRA", "GL_UNSIGNED_BYTE"]),
    /fast path of the article's GLdc \(2020\)\n; not the fast path of today's GLdc \(2026\), because the colour is not 4 floats/,
  );
  assert.match(
    listingOf([4, "GL_FLOAT"]),
    /not the fast path of the article's GLdc \(2020\), because .*GL_BGRA\n; today's GLdc \(2026\) would take its fast path/,
  );
});

Deno.test("the last of many frames sends no more than the first, and holds no more VRAM", () => {
  const played = (frames) =>
    pvr.play(buildScene([8, 8], (gl) => {
      gl.glEnable("GL_TEXTURE_2D");
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_LINEAR");
      for (let frame = 0; frame < frames; frame++) {
        gl.swapBuffers();
        gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", null);
        triangle(gl);
      }
      gl.glGetIntegerv("GL_USED_TEXTURE_MEMORY_KOS", record("used", 1));
    }));
  const [one, many] = [1, 600].map(played);
  assert.deepEqual([many.stream, many.returns, many.draws.length], [one.stream, { used: [128] }, 1]);
});

Deno.test("the listing accounts for every draw, sent or not", () => {
  const { stream, draws } = pvr.play(buildScene([8, 8], (gl) => {
    gl.glEnable("GL_BLEND");
    triangle(gl);
    gl.glDisable("GL_BLEND");
    triangle(gl);
    gl.glClear("GL_DEPTH_BUFFER_BIT");
    gl.glTranslatef(0, 0, 5);
    triangle(gl);
    gl.glScissor(0, 0, 0, 0);
    gl.glEnable("GL_SCISSOR_TEST");
    triangle(gl);
  }));
  const text = pvrHardware.listing(stream, draws);
  assert.match(text, /^TRANSLUCENT list: 3 headers, 10 vertices\n4 draws: immediate path; not the fast/m);
  assert.match(text, /; call 11: immediate path.*\n; it joins the translucent list/);
  assert.match(text, /; call 12\n; a clear/);
  assert.match(text, /END_OF_LIST\n\n; call 18: .*\n; nothing is sent: no triangle is left/);
  assert.match(text, /; call 25: .*\n; nothing is sent: no pixel could pass the scissor test/);
});
