/** The four rendering cases on a whole model, against stored pictures that Mesa agreed with. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { opaqueTexelStep, roundings } from "../../../expect/mod.ts";
import { matchesReference } from "../../../references/expectation.ts";
import { table } from "../../../table.ts";
import { canvas, setProjection } from "../../support/canvas.ts";
import { AMBER, MINT, mix } from "../../support/colors.ts";
import type { Image } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { setFilters, useTexture } from "../../support/textures.ts";
import { FOUR_LIGHTS, MATERIAL, setUpLighting } from "./lit_scene.ts";

const RINGS = 14, SIDES = 8;

/** Smooth across its edges too, so that a sample point off the centre changes little. */
const STRIPES: Image = {
  width: 16,
  height: 8,
  at: (x, y) => mix(AMBER, MINT, 0.5 + 0.5 * Math.sin(Math.PI * (x / 8 + y / 4))),
};

function drawTorus(gl: SceneBuilder): void {
  for (const ring of range(RINGS)) {
    gl.glBegin("GL_TRIANGLE_STRIP");
    for (const i of range(2 * SIDES + 2)) {
      const s = (ring + i % 2) / RINGS, t = (i >> 1) / SIDES;
      const [around, across] = [2 * Math.PI * s, 2 * Math.PI * t];
      const normal = [
        Math.cos(around) * Math.cos(across),
        Math.sin(around) * Math.cos(across),
        Math.sin(across),
      ];
      gl.glColor3f(0.6 + 0.4 * Math.cos(around), 0.7 + 0.3 * Math.sin(around), 0.7 + 0.3 * normal[2]);
      gl.glNormal3f(normal[0], normal[1], normal[2]);
      gl.glTexCoord2f(2 * s, t);
      gl.glVertex3f(
        Math.cos(around) + 0.45 * normal[0],
        Math.sin(around) + 0.45 * normal[1],
        0.45 * normal[2],
      );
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
    gl.glTranslatef(0.1, 0.1, -4.4);
    gl.glRotatef(-50, 1, 0.4, 0);
    drawTorus(gl);
  }, [96, 72]),
  expect: [matchesReference("the torus looks as it does on a desktop", {
    tolerance: [...textured ? [opaqueTexelStep] : [], ...lit ? [roundings(4, "the four lights")] : []],
  })],
}));
