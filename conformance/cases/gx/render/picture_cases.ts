/** The four rendering cases on a whole model, against stored pictures that Mesa agreed with. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { opaqueTexelStep, roundings } from "../../../expect/mod.ts";
import { matchesReference } from "../../../references/expectation.ts";
import { table } from "../../../table.ts";
import { canvas, setProjection } from "../../support/canvas.ts";
import { AMBER, MINT, mix } from "../../support/colors.ts";
import type { Image } from "../../support/images.ts";
import { unit } from "../../support/matrices.ts";
import { range } from "../../support/names.ts";
import { setFilters, useTexture } from "../../support/textures.ts";
import { FOUR_LIGHTS, MATERIAL, setUpLighting } from "./lit_scene.ts";

const CELLS = 10;

/** Smooth across its edges too, so that a sample point off the centre changes little. */
const STRIPES: Image = {
  width: 16,
  height: 8,
  at: (x, y) => mix(AMBER, MINT, 0.5 + 0.5 * Math.sin(Math.PI * (x / 8 + y / 4))),
};

/** No part of it is seen edge-on, where the colour of a sliver depends on the exact sample point. */
function drawHills(gl: SceneBuilder): void {
  for (const row of range(CELLS)) {
    gl.glBegin("GL_TRIANGLE_STRIP");
    for (const i of range(2 * CELLS + 2)) {
      const s = (i >> 1) / CELLS, t = (row + 1 - i % 2) / CELLS;
      const [x, y] = [2 * s - 1, 2 * t - 1];
      const height = 0.12 * Math.sin(4 * x) * Math.cos(3 * y);
      gl.glColor3f(0.3 + 0.7 * s, 0.9 - 0.6 * t, 0.6 + 3 * height);
      gl.glNormal3f(
        ...unit([-0.48 * Math.cos(4 * x) * Math.cos(3 * y), 0.36 * Math.sin(4 * x) * Math.sin(3 * y), 1]),
      );
      gl.glTexCoord2f(2 * s, t);
      gl.glVertex3f(x, y, height);
    }
    gl.glEnd();
  }
}

export default table("gx/render/picture", { clauses: ["opengx/4.1/render-cases"] }, [
  { id: "unlit-untextured", lit: false, textured: false, clauses: ["opengx/4.1.1/vertex-color"] },
  { id: "unlit-textured", lit: false, textured: true, clauses: ["opengx/4.1.2/product"] },
  { id: "lit-untextured", lit: true, textured: false, clauses: ["opengx/4.1.3/sum"] },
  { id: "lit-textured", lit: true, textured: true, clauses: ["opengx/4.1.4/product"] },
], ({ lit, textured }) => ({
  scene: canvas((gl) => {
    setProjection(gl, () => gl.glFrustum(-0.4, 0.4, -0.3, 0.3, 1, 10));
    if (lit) setUpLighting(gl, { lights: FOUR_LIGHTS, material: MATERIAL });
    if (textured) {
      useTexture(gl, STRIPES);
      setFilters(gl, "GL_LINEAR");
    }
    gl.glEnable("GL_DEPTH_TEST");
    gl.glTranslatef(0.1, 0.1, -3.6);
    gl.glRotatef(-30, 1, 0.4, 0.3);
    drawHills(gl);
  }, [96, 72]),
  expect: [matchesReference("the hills look as they do on a desktop", {
    tolerance: [...textured ? [opaqueTexelStep] : [], ...lit ? [roundings(4, "the four lights")] : []],
  })],
}));
