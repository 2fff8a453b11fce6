/** State that changes after a draw has to reach the next one: what a forgotten dirty bit would break. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../backends/scene/scene.ts";
import { differentPicture, samePicture } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { blendByAlpha, canvas, type Draw, primitiveAt, setProjection } from "../../support/canvas.ts";
import { GREEN, PINK } from "../../support/colors.ts";
import { noise, packed } from "../../support/images.ts";
import { setFilters, upload, useTexture } from "../../support/textures.ts";
import { MATERIAL, NORMALS, setUpLighting } from "./lit_scene.ts";

interface Change extends Row {
  before?: Draw[];
  change: Draw;
  mode?: "GL_POINTS" | "GL_LINE_STRIP";
}

const CORNERS = [[-0.8, -0.7, -0.2], [0.9, -0.5, -0.6], [-0.3, 0.9, -0.9]];

/** With a size of 0 it makes the driver send its state, and covers no pixel. */
function probe(gl: SceneBuilder, size: number, mode: Change["mode"]): void {
  const corners = CORNERS.map(([x, y, z]) => [x * size, y * size, z]);
  primitiveAt(gl, size && mode ? mode : "GL_TRIANGLES", corners, (corner) => {
    gl.glNormal3f(NORMALS[corner][0], NORMALS[corner][1], NORMALS[corner][2]);
    gl.glTexCoord2f(CORNERS[corner][0], CORNERS[corner][1]);
  });
}

function sceneOf({ before = [], mode }: Change, ...steps: Draw[]): Scene {
  return canvas((gl) => {
    gl.glColor4f(0.9, 0.7, 0.3, 0.6);
    for (const step of [...before, ...steps]) step(gl);
    probe(gl, 1, mode);
  });
}

const lit: Draw = (gl) => setUpLighting(gl, { lights: { 0: {} }, material: MATERIAL });
const textured: Draw = (gl) => useTexture(gl, noise(8, 8));
const on = (cap: string): Draw => (gl) => gl.call("glEnable", cap);
const off = (cap: string): Draw => (gl) => gl.call("glDisable", cap);
const perspective: Draw = (gl) => setProjection(gl, () => gl.glFrustum(-0.2, 0.2, -0.2, 0.2, 0.1, 2));

const CHANGES: Change[] = [
  { id: "color", change: (gl) => gl.glColor4f(...PINK) },
  { id: "color-alpha", before: [blendByAlpha], change: (gl) => gl.glColor4f(0.9, 0.7, 0.3, 0.2) },
  { id: "modelview", change: (gl) => gl.glTranslatef(0.25, 0, 0) },
  {
    id: "popped-modelview",
    before: [(gl) => gl.glPushMatrix(), (gl) => gl.glScalef(0.5, 1, 1)],
    change: (gl) => gl.glPopMatrix(),
  },
  { id: "normal-matrix", before: [lit], change: (gl) => gl.glRotatef(25, 1, 0, 0) },
  { id: "normal-matrix-set-while-unlit", before: [(gl) => gl.glRotatef(25, 1, 0, 0)], change: lit },
  { id: "projection", change: perspective },
  { id: "viewport", change: (gl) => gl.glViewport(4, 8, 24, 16) },
  {
    id: "larger-viewport",
    before: [(gl) => gl.glViewport(4, 8, 24, 16)],
    change: (gl) => gl.glViewport(0, 0, 32, 32),
  },

  { id: "lighting-on", change: lit },
  { id: "lighting-off", before: [lit], change: off("GL_LIGHTING") },
  { id: "light-off", before: [lit], change: off("GL_LIGHT0") },
  {
    id: "light-on",
    before: [lit, (gl) => gl.glLightfv("GL_LIGHT2", "GL_AMBIENT", GREEN)],
    change: on("GL_LIGHT2"),
  },
  { id: "light-color", before: [lit], change: (gl) => gl.glLightfv("GL_LIGHT0", "GL_DIFFUSE", PINK) },
  {
    id: "light-position",
    before: [lit],
    change: (gl) => gl.glLightfv("GL_LIGHT0", "GL_POSITION", [1, 0, 0.5, 0]),
  },
  {
    id: "material",
    before: [lit],
    change: (gl) => gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", GREEN),
  },
  {
    id: "global-ambient",
    before: [lit, (gl) => gl.glLightfv("GL_LIGHT0", "GL_AMBIENT", [0.1, 0.1, 0.1, 1])],
    change: (gl) => gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", GREEN),
  },
  { id: "color-material-on", before: [lit], change: on("GL_COLOR_MATERIAL"), needs: ["color-material"] },
  {
    id: "tracked-color",
    before: [lit, on("GL_COLOR_MATERIAL")],
    change: (gl) => gl.glColor4f(...PINK),
    needs: ["color-material"],
  },

  { id: "texturing-on", before: [textured, off("GL_TEXTURE_2D")], change: on("GL_TEXTURE_2D") },
  { id: "texturing-off", before: [textured], change: off("GL_TEXTURE_2D") },
  {
    id: "texture-binding",
    before: [textured, (gl) => useTexture(gl, noise(16, 8, 1), "GL_RGBA", 2)],
    change: (gl) => gl.glBindTexture("GL_TEXTURE_2D", 1),
  },
  { id: "texture-image", before: [textured], change: (gl) => upload(gl, noise(8, 8, 1)) },
  {
    id: "texture-sub-image",
    before: [textured],
    change: (gl) => {
      const texels = gl.data(packed(noise(4, 4, 1), "GL_RGB"));
      gl.glTexSubImage2D("GL_TEXTURE_2D", 0, 4, 0, 4, 4, "GL_RGB", "GL_UNSIGNED_BYTE", texels);
    },
  },
  { id: "texture-filter", before: [textured], change: (gl) => setFilters(gl, "GL_LINEAR") },
  {
    id: "texture-wrap",
    before: [textured],
    change: (gl) => gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_S", "GL_CLAMP"),
  },
  {
    id: "texture-function",
    before: [textured],
    change: (gl) => gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_REPLACE"),
  },
  {
    id: "texture-matrix",
    before: [textured],
    change: (gl) => {
      gl.glMatrixMode("GL_TEXTURE");
      gl.glTranslatef(0.25, 0.5, 0);
    },
    needs: ["texture-matrix"],
  },

  { id: "culling-on", before: [(gl) => gl.glCullFace("GL_FRONT")], change: on("GL_CULL_FACE") },
  { id: "front-face", before: [on("GL_CULL_FACE")], change: (gl) => gl.glFrontFace("GL_CW") },
  { id: "point-size", mode: "GL_POINTS", change: (gl) => gl.glPointSize(3) },
  { id: "line-width", mode: "GL_LINE_STRIP", change: (gl) => gl.glLineWidth(3) },
  {
    id: "scissor-on",
    before: [(gl) => gl.glScissor(4, 8, 12, 10)],
    change: on("GL_SCISSOR_TEST"),
    needs: ["pixel-scissor"],
  },
  {
    id: "scissor-box",
    before: [on("GL_SCISSOR_TEST")],
    change: (gl) => gl.glScissor(4, 8, 12, 10),
    needs: ["pixel-scissor"],
  },
  {
    id: "empty-scissor-off",
    before: [(gl) => gl.glScissor(4, 8, 0, 0), on("GL_SCISSOR_TEST")],
    change: off("GL_SCISSOR_TEST"),
    needs: ["pixel-scissor"],
  },
  { id: "fog-on", before: [perspective], change: on("GL_FOG"), needs: ["fog"] },
  { id: "fog-off", before: [perspective, on("GL_FOG")], change: off("GL_FOG"), needs: ["fog"] },
  {
    id: "fog-density",
    before: [perspective, on("GL_FOG")],
    change: (gl) => gl.glFogf("GL_FOG_DENSITY", 3),
    needs: ["fog"],
  },
  ...Object.entries(
    {
      "near-plane": (gl) => gl.glFrustum(-0.2, 0.2, -0.2, 0.2, 0.15, 2),
      "far-plane": (gl) => gl.glFrustum(-0.2, 0.2, -0.2, 0.2, 0.1, 0.7),
      "projection-kind": (gl) => gl.glOrtho(-1, 1, -1, 1, 0.1, 2),
    } satisfies Record<string, Draw>,
  ).map(([name, multiply]): Change => ({
    id: `${name}-under-fog`,
    before: [perspective, on("GL_FOG")],
    change: (gl) => setProjection(gl, () => multiply(gl)),
    needs: ["fog"],
  })),
  {
    id: "alpha-test-on",
    before: [(gl) => gl.glAlphaFunc("GL_GREATER", 0.8)],
    change: on("GL_ALPHA_TEST"),
    needs: ["alpha-test"],
  },
  { id: "depth-function", before: [on("GL_DEPTH_TEST")], change: (gl) => gl.glDepthFunc("GL_GREATER") },
  { id: "blending-on", change: blendByAlpha },
  { id: "blend-function", before: [blendByAlpha], change: (gl) => gl.glBlendFunc("GL_DST_COLOR", "GL_ZERO") },
  { id: "color-mask", change: (gl) => gl.glColorMask(false, false, false, false), needs: ["color-mask"] },
];

export default table(
  "gx/render/dirty",
  { clauses: ["opengx/4/state-contents", "opengx/4/dirty-bits"] },
  CHANGES,
  (row) => {
    const earlierDraw: Draw = (gl) => probe(gl, 0, row.mode);
    return {
      scene: sceneOf(row, earlierDraw, row.change),
      expect: [
        differentPicture("the change shows", sceneOf(row, earlierDraw)),
        samePicture("an earlier draw makes no difference", sceneOf(row, row.change), { mayBeFlat: true }),
      ],
    };
  },
);
