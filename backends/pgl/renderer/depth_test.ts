import assert from "node:assert/strict";
import { buildScene } from "../../scene/builder.ts";
import { pgl } from "../backend.ts";

function triangle(gl) {
  gl.glBegin("GL_TRIANGLES");
  for (const corner of [[-0.93, -0.81, 0.713], [0.97, -0.37, -0.291], [0.11, 0.99, 0.057]]) {
    gl.glVertex3fv(corner);
  }
  gl.glEnd();
}

Deno.test("a second pass meets the first one's depths, whenever each has its depth test", () => {
  const once = pgl.play(buildScene([64, 64], triangle)).picture;
  for (const cap of ["GL_BLEND", "GL_STENCIL_TEST", "GL_POLYGON_STIPPLE", "GL_ALPHA_TEST"]) {
    const { picture } = pgl.play(buildScene([64, 64], (gl) => {
      gl.glEnable("GL_DEPTH_TEST");
      gl.glColor3f(1, 0, 0);
      triangle(gl);
      gl.glEnable(cap);
      gl.glDepthFunc("GL_EQUAL");
      gl.glColor3f(1, 1, 1);
      triangle(gl);
    }));
    assert.deepEqual(picture, once, cap);
  }
});
