/** The same picture on every path, under each kind of state that a short cut could overlook. */
import type { Scene } from "../../../../backends/scene/scene.ts";
import {
  differentPicture,
  FRAME,
  frameStep,
  opaqueTexelStep,
  pictureIs,
  samePicture,
} from "../../../expect/mod.ts";
import { matchesReference } from "../../../references/expectation.ts";
import { type Row, table } from "../../../table.ts";
import { blendByAlpha, canvas, type Draw, fillWith, setProjection, WHOLE } from "../../support/canvas.ts";
import { BACKGROUND, BLACK, BROWN, SKY, WHITE, withAlpha } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { slug } from "../../support/names.ts";
import { carryAlpha, setFilters, useTexture } from "../../support/textures.ts";
import { type Path, PATHS, ribbon, STRIP, submit, trianglesOf } from "../support/submission.ts";

const VERTICES = ribbon(6, 1).map((vertex) => ({
  ...vertex,
  color: withAlpha(vertex.color, vertex.uv[1] > 0.5 ? 0.8 : 0.2),
}));

/** Without perspective these make the same picture. GLdc bends what lies on a slope, which one case shows. */
const LEVEL = VERTICES.map((vertex) => ({ ...vertex, position: vertex.position.with(2, 0) }));

const texture = (width: number, height: number): Draw => (gl) => {
  useTexture(gl, noise(width, height));
  setFilters(gl, "GL_LINEAR");
};

const perspective: Draw = (gl) => {
  setProjection(gl, () => gl.glFrustum(-0.5, 0.4, -0.45, 0.5, 1, 9));
  gl.glTranslatef(0.1, -0.1, -2.5);
  gl.glRotatef(35, 1, 2, 0.5);
};

const backdrop: Draw = (gl) => {
  gl.glEnable("GL_DEPTH_TEST");
  fillWith(gl, BROWN, WHOLE, 0.07);
};

const generated = (coordinate: "S" | "T"): Draw => (gl) => {
  gl.glTexGeni(`GL_${coordinate}`, "GL_TEXTURE_GEN_MODE", "GL_OBJECT_LINEAR");
  gl.glTexGenfv(`GL_${coordinate}`, "GL_OBJECT_PLANE", [0.3, 0.6, 0, 0.2]);
  gl.glEnable(`GL_TEXTURE_GEN_${coordinate}`);
};

interface State extends Row {
  /** The last of them must change the picture. */
  set: Draw[];
}

/** The fast path's vertices have no normals, so a lamp has to use the current one. */
const lamp: Draw = (gl) => {
  gl.glEnable("GL_LIGHTING");
  gl.glEnable("GL_LIGHT0");
  gl.glNormal3f(0, 0, 1);
  gl.glLightfv("GL_LIGHT0", "GL_POSITION", [0.5, 0.2, 1, 1]);
};

const fog: Draw = (gl) => {
  // GLdc has no fog until the colour and then the density have been set.
  gl.glFogfv("GL_FOG_COLOR", BLACK);
  gl.glFogf("GL_FOG_DENSITY", 0.5);
  gl.glEnable("GL_FOG");
};

const LIT = ["gldc/fastpath/lit"];

const STATES: State[] = [
  { id: "textured", set: [texture(16, 8)] },
  { id: "small-texture", set: [texture(2, 4)], needs: ["small-textures"] },
  { id: "perspective", set: [texture(8, 8), perspective] },
  { id: "flat", set: [(gl) => gl.glShadeModel("GL_FLAT")] },
  { id: "blended", set: [(gl) => carryAlpha(gl, "pvr"), blendByAlpha] },
  { id: "depth-tested", set: [backdrop] },
  { id: "viewport", set: [(gl) => gl.glViewport(3, 7, 20, 24)] },
  {
    id: "past-the-viewport-in-x",
    set: [(gl) => gl.glViewport(6, 0, 26, 32), (gl) => gl.glScalef(1.5, 1, 1)],
    needs: ["viewport-clip"],
  },
  {
    id: "past-the-viewport-in-y",
    set: [(gl) => gl.glViewport(0, 0, 32, 25), (gl) => gl.glScalef(1, 1.7, 1)],
    needs: ["viewport-clip"],
  },
  { id: "past-the-far-plane", set: [(gl) => gl.glTranslatef(0, 0, 0.8)], needs: ["far-clip"] },
  {
    id: "lit",
    clauses: LIT,
    set: [(gl) => {
      gl.glEnable("GL_LIGHTING");
      gl.glEnable("GL_LIGHT0");
      gl.glLightfv("GL_LIGHT0", "GL_AMBIENT", WHITE);
      gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_AMBIENT", SKY);
      gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", BLACK);
    }],
  },
  { id: "lit-by-the-current-normal", clauses: LIT, set: [lamp] },
  { id: "fogged", set: [perspective, fog], needs: ["fog"] },
  { id: "fogged-orthographic", set: [fog], needs: ["fog"] },
  { id: "texgen-s", set: [texture(8, 8), generated("S")], needs: ["texgen"] },
  { id: "texgen-t", set: [texture(8, 8), generated("T")], needs: ["texgen"] },
  {
    id: "texture-matrix",
    set: [texture(8, 8), (gl) => {
      gl.glMatrixMode("GL_TEXTURE");
      gl.glRotatef(70, 0, 0, 1);
    }],
    needs: ["texture-matrix"],
  },
  {
    id: "clip-plane",
    set: [(gl) => {
      gl.glClipPlane("GL_CLIP_PLANE5", [1, 0.4, 0, 0.2]);
      gl.glEnable("GL_CLIP_PLANE5");
    }],
    needs: ["clip-planes"],
  },
  {
    id: "polygon-offset",
    set: [backdrop, (gl) => {
      gl.glEnable("GL_POLYGON_OFFSET_FILL");
      gl.glPolygonOffset(4, 0);
    }],
    needs: ["polygon-offset"],
  },
  { id: "points", set: [(gl) => gl.glPolygonMode("GL_FRONT", "GL_POINT")], needs: ["polygon-mode"] },
  {
    id: "pixel-scissor",
    set: [(gl) => {
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(5, 9, 17, 13);
    }],
    needs: ["scissor", "pixel-scissor"],
  },
];

function sceneOf(set: readonly Draw[], path: Path, vertices = VERTICES): Scene {
  return canvas((gl) => {
    for (const step of set) step(gl);
    submit(gl, path, STRIP, vertices);
  });
}

const states = table(
  "pvr/fastpath/same-picture",
  { clauses: ["gldc/fastpath/same-picture"], needs: ["bgra-colors"] },
  STATES,
  ({ set }) => {
    const asFans = canvas((gl) => {
      for (const step of set) step(gl);
      for (const triangle of trianglesOf(STRIP, VERTICES)) {
        submit(gl, "immediate", "GL_TRIANGLE_FAN", triangle);
      }
    });
    return {
      scene: sceneOf(set, "fast"),
      expect: [
        ...PATHS.slice(0, 3).map((path) =>
          samePicture(`the ${path} path draws the same`, sceneOf(set, path), { tolerance: FRAME })
        ),
        samePicture("each triangle as a fan of its own draws the same", asFans, { tolerance: FRAME }),
        differentPicture("the state has its effect", sceneOf(set.slice(0, -1), "fast")),
      ],
    };
  },
);

const slope = table(
  "pvr/fastpath/same-picture",
  { clauses: ["gldc/fastpath/same-picture", "gldc/arrays/shared-with-desktop"], needs: ["bgra-colors"] },
  [{ id: "textured-slope", set: [texture(16, 8)] }],
  ({ set }) => ({
    scene: sceneOf(set, "fast"),
    expect: [
      samePicture("without perspective a slope looks like a level strip", sceneOf(set, "fast", LEVEL), {
        tolerance: [frameStep, opaqueTexelStep],
      }),
    ],
  }),
);

/** A header can cull one winding, but not both. */
const culled = table(
  "pvr/fastpath/both-faces-culled",
  { clauses: ["gldc/fastpath/same-picture", "gl/3.5.1/culling"], needs: ["bgra-colors"] },
  (["GL_CCW", "GL_CW"] as const).map((front) => ({ id: slug(front), front })),
  ({ front }) => ({
    scene: sceneOf([(gl) => {
      gl.glFrontFace(front);
      gl.glCullFace("GL_FRONT_AND_BACK");
      gl.glEnable("GL_CULL_FACE");
    }], "fast"),
    expect: [pictureIs("the fast path draws nothing", BACKGROUND)],
  }),
);

const direct = table(
  "pvr/fastpath/same-picture/direct",
  { clauses: ["gldc/direct/fallback"], needs: ["direct-buffer"] },
  STATES.filter(({ id }) =>
    ["small-texture", "perspective", "blended", "lit", "lit-by-the-current-normal", "past-the-far-plane"]
      .includes(id)
  ),
  ({ set }) => ({
    scene: sceneOf(set, "direct"),
    expect: [samePicture("the fast path draws the same", sceneOf(set, "fast"))],
  }),
);

const stored = table(
  "pvr/fastpath/reference",
  { clauses: ["gldc/fastpath/same-picture", "gldc/arrays/shared-with-desktop"], needs: ["bgra-colors"] },
  [
    ...STATES.filter(({ id }) => ["textured", "perspective", "flat"].includes(id)),
    { id: "lit", clauses: LIT, set: [lamp] },
  ],
  ({ id, set }) => ({
    scene: sceneOf(set, "fast", id === "textured" ? LEVEL : VERTICES),
    expect: [matchesReference("the strip looks as it does on a desktop", { tolerance: [opaqueTexelStep] })],
  }),
);

export default [...states, ...slope, ...culled, ...direct, ...stored];
