/** OpenGL's state as it reaches a header: lists, depth, culling, blending, textures and the user clip. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { pictureIs, streamFactIs } from "../../../expect/mod.ts";
import { ownBody, type Row, table } from "../../../table.ts";
import {
  blendByAlpha,
  canvas,
  type Draw,
  fill,
  primitive,
  setProjection,
  WHOLE,
} from "../../support/canvas.ts";
import { GREEN } from "../../support/colors.ts";
import { noise, solid } from "../../support/images.ts";
import { fillTextured, setFilters, TEXTURED, useTexture } from "../../support/textures.ts";
import { headerIs, registerOf, type SentHeader, verticesAre } from "../support/sent.ts";
import { ribbon, STRIP, submit } from "../support/submission.ts";
import { LISTS, REGISTERS } from "../support/words.ts";

interface Setting extends Row {
  set: Draw[];
  header: Partial<SentHeader>;
}

const enable = (cap: EnumName): Draw => (gl) => gl.glEnable(cap);
const alphaTest = (func: EnumName, reference: number): Draw => (gl) => {
  gl.glEnable("GL_ALPHA_TEST");
  gl.glAlphaFunc(func, reference);
};
const depthFunc = (func: EnumName): Draw[] => [enable("GL_DEPTH_TEST"), (gl) => gl.glDepthFunc(func)];
const blendFunc = (
  source: EnumName,
  destination: EnumName,
): Draw[] => [enable("GL_BLEND"), (gl) => gl.glBlendFunc(source, destination)];
const rgbaTexture: Draw = (gl) => useTexture(gl, noise(8, 8), "GL_RGBA");
const env = (
  mode: EnumName,
): Draw[] => [rgbaTexture, (gl) => gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", mode)];
const cull = (
  face: EnumName,
  front: EnumName,
): Draw[] => [enable("GL_CULL_FACE"), (gl) => gl.glCullFace(face), (gl) => gl.glFrontFace(front)];

const LIST_CHOICES: Setting[] = [
  { id: "plain", set: [], header: { list: LISTS.opaque } },
  { id: "texture-with-alpha", set: [rgbaTexture], header: { list: LISTS.opaque } },
  { id: "blended", set: [blendByAlpha], header: { list: LISTS.translucent, vertexAlpha: 1 } },
  { id: "blended-one-zero", set: blendFunc("GL_ONE", "GL_ZERO"), header: { list: LISTS.translucent } },
  {
    id: "blending-turned-off",
    set: [blendByAlpha, (gl) => gl.glDisable("GL_BLEND")],
    header: { list: LISTS.opaque },
  },
  {
    id: "alpha-tested",
    set: [alphaTest("GL_GREATER", 0.5)],
    header: { list: LISTS.punchThrough },
    needs: ["alpha-test"],
  },
  {
    id: "alpha-tested-hides-rejected-pixels",
    set: [alphaTest("GL_GREATER", 0.5)],
    header: { source: 4, destination: 5 },
    needs: ["alpha-test"],
  },
  {
    id: "alpha-test-turned-off",
    set: [alphaTest("GL_GREATER", 0.5), (gl) => gl.glDisable("GL_ALPHA_TEST")],
    header: { list: LISTS.opaque },
  },
  {
    id: "blending-wins",
    set: [alphaTest("GL_ALWAYS", 0), blendByAlpha],
    header: { list: LISTS.translucent },
    needs: ["alpha-test"],
  },
];

const SETTINGS: Setting[] = [
  {
    id: "defaults",
    set: [],
    header: { depthTest: 7, gouraud: 1, fog: 2, userClip: 0, offsetColor: 0, source: 1, destination: 0 },
  },
  ...(["NEVER", "GREATER", "EQUAL", "GEQUAL", "LESS", "NOTEQUAL", "LEQUAL", "ALWAYS"] as const).map((
    name,
    depthTest,
  ) => (
    { id: `depth-${name.toLowerCase()}`, set: depthFunc(`GL_${name}`), header: { depthTest, keepDepth: 0 } }
  )),
  {
    id: "depth-mask",
    set: [enable("GL_DEPTH_TEST"), (gl) => gl.glDepthMask(false)],
    header: { keepDepth: 1 },
  },
  { id: "flat", set: [(gl) => gl.glShadeModel("GL_FLAT")], header: { gouraud: 0 } },
  { id: "cull-back", set: cull("GL_BACK", "GL_CCW"), header: { cull: 3 } },
  { id: "cull-front", set: cull("GL_FRONT", "GL_CCW"), header: { cull: 2 } },
  { id: "cull-back-of-clockwise", set: cull("GL_BACK", "GL_CW"), header: { cull: 2 } },
  { id: "cull-front-of-clockwise", set: cull("GL_FRONT", "GL_CW"), header: { cull: 3 } },
  { id: "blend-alpha", set: [blendByAlpha], header: { source: 4, destination: 5 } },
  { id: "blend-lightmap", set: blendFunc("GL_ZERO", "GL_SRC_COLOR"), header: { source: 0, destination: 2 } },
  {
    id: "blend-inverse-colours",
    set: blendFunc("GL_ONE_MINUS_DST_COLOR", "GL_ONE_MINUS_SRC_COLOR"),
    header: { source: 3, destination: 3 },
  },
  {
    id: "modulate",
    set: env("GL_MODULATE"),
    header: { textured: 1, shading: 3, filter: 0, clampU: 0, clampV: 0 },
  },
  { id: "decal", set: env("GL_DECAL"), header: { shading: 2 }, needs: ["texture-env-decal"] },
  { id: "replace", set: env("GL_REPLACE"), header: { shading: 0 } },
  { id: "bilinear", set: [rgbaTexture, (gl) => setFilters(gl, "GL_LINEAR")], header: { filter: 1 } },
  {
    id: "clamp-t",
    set: [rgbaTexture, (gl) => gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_T", "GL_CLAMP")],
    header: { clampU: 0, clampV: 1 },
  },
];

const headers =
  ([["pvr/state/list", "lists", LIST_CHOICES], ["pvr/state/header", "header", SETTINGS]] as const).flatMap((
    [path, clause, rows],
  ) =>
    table(path, { clauses: [`gldc/driver/${clause}`], level: "documented" }, rows, ({ set, header }) => ({
      scene: canvas((gl) => {
        for (const step of set) step(gl);
        submit(gl, "arrays", STRIP, ribbon(4));
      }),
      expect: [headerIs("the header follows the state", header)],
    }))
  );

const references = table("pvr/state/list", {
  clauses: ["gldc/driver/lists"],
  level: "documented",
  needs: ["alpha-test"],
}, [
  { id: "reference-for-gequal", func: "GL_GEQUAL", least: 102 },
  { id: "reference-for-greater", func: "GL_GREATER", least: 103 },
], ({ func, least }) => ({
  scene: canvas((gl) => {
    alphaTest(func, 0.4)(gl);
    fill(gl, WHOLE);
  }),
  expect: [
    streamFactIs(
      "the register holds the least alpha that passes",
      "pvr",
      least,
      (stream) => ({ value: registerOf(stream, REGISTERS.alphaReference) }),
    ),
  ],
}));

const scissors = table("pvr/state/scissor", {
  clauses: ["gldc/driver/scissor"],
  level: "documented",
  needs: ["scissor"],
}, [
  { id: "one-tile", size: [96, 96], box: [32, 64, 32, 32], tiles: [1, 0, 1, 0] },
  { id: "oblong", size: [96, 128], box: [0, 32, 96, 64], tiles: [0, 1, 2, 2] },
  {
    id: "to-a-ragged-corner",
    size: [80, 80],
    box: [32, -5, 500, 53],
    tiles: [1, 1, 2, 2],
    needs: ["pixel-scissor"],
  },
], ({ size, box: [x, y, width, height], tiles }) => ({
  scene: canvas((gl) => {
    gl.glEnable("GL_SCISSOR_TEST");
    gl.glScissor(x, y, width, height);
    fill(gl, WHOLE);
  }, size),
  expect: [headerIs("the user clip keeps the box's tiles", { userClip: 2, tiles: [...tiles] })],
}));

const depth = table("pvr/state/header", { clauses: ["gldc/driver/header"], level: "documented" }, [{
  id: "z-is-one-over-w",
}], () => ({
  scene: canvas((gl) => {
    setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 0.01, 5000));
    gl.glEnable("GL_DEPTH_TEST");
    submit(
      gl,
      "arrays",
      STRIP,
      [2, 40, 4000].map((distance, n) => ({ ...ribbon(3)[n], position: [n, n % 2, -distance] })),
    );
  }),
  expect: [
    verticesAre(
      "z keeps its precision far from the near plane",
      ["0.50000", "0.025000", "0.00025000"],
      ({ position }) => position[2].toPrecision(5),
    ),
  ],
}));

/** Right whether or not the chip truncates its products, and whatever its culling register starts with. */
const margins = table("pvr/state/console", { clauses: ["gldc/driver/either-reading"], level: "advisory" }, [
  {
    id: "opaque-texels-reach-an-alpha-of-one",
    needs: ["alpha-test"],
    body: () => ({
      scene: canvas((gl) => {
        alphaTest("GL_GEQUAL", 1)(gl);
        useTexture(gl, solid(8, 8, GREEN));
        fillTextured(gl, WHOLE);
      }),
      expect: [pictureIs("every pixel passes", GREEN, { tolerance: TEXTURED })],
    }),
  },
  {
    id: "specks-and-collapsed-triangles",
    body: () => ({
      scene: canvas((gl) =>
        primitive(gl, "GL_TRIANGLES", [[6.25, 2.25], [7, 2.25], [6.25, 3], [9, 9], [9, 9], [9, 9]])
      ),
      expect: [
        headerIs("the header culls small triangles", { cull: 1 }),
        streamFactIs(
          "only those without any area are small",
          "pvr",
          0,
          (stream) => ({ value: registerOf(stream, REGISTERS.cullArea) }),
        ),
      ],
    }),
  },
], ownBody);

export default [...headers, ...margins, ...references, ...scissors, ...depth];
