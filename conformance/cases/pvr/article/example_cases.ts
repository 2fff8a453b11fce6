/** The article's own examples. */
import type { Scene } from "../../../../backends/scene/scene.ts";
import { FRAME, opaqueTexelStep, pictureIs, samePicture } from "../../../expect/mod.ts";
import { matchesReference } from "../../../references/expectation.ts";
import { table } from "../../../table.ts";
import { canvas, type Draw, setProjection, toClip } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, WHITE } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { painted } from "../../support/shapes.ts";
import { mapped, sampler, setFilters, TEXTURED, useTexture } from "../../support/textures.ts";
import { hex, pathsAre, stripsAre, verticesAre } from "../support/sent.ts";
import { type FastVertex, type Mode, type Path, STRIP, submit, TRIANGLES } from "../support/submission.ts";

const POSITIONS = [[1, 1, 1], [0, 0, 0], [0, 0, 1]], INDICES = [2, 1, 0, 2, 1, 2];

/** The example's triangle is edge-on from the front, so it is seen from the side: z runs left and y up. */
function triples(indexed: boolean): Scene {
  return canvas((gl) => {
    setProjection(gl, () => gl.glOrtho(-1.5, 0.5, -0.25, 1.75, -4, 4));
    gl.glRotatef(-90, 0, 1, 0);
    gl.glColor4f(...AMBER);
    gl.glEnableClientState("GL_VERTEX_ARRAY");
    gl.glVertexPointer(
      3,
      "GL_FLOAT",
      0,
      gl.data({ f32: (indexed ? POSITIONS : INDICES.map((n) => POSITIONS[n])).flat() }),
    );
    if (indexed) gl.glDrawElements("GL_TRIANGLES", 6, "GL_UNSIGNED_SHORT", gl.data({ u16: INDICES }));
    else gl.glDrawArrays("GL_TRIANGLES", 0, 6);
  });
}

const arrays = table("pvr/article/index-example", { clauses: [] }, [
  { id: "plain-array", indexed: false, clauses: ["gldc/arrays/triples"] },
  { id: "indexed", indexed: true, clauses: ["gldc/arrays/indexed"] },
], ({ indexed }) => ({
  scene: triples(indexed),
  expect: [pictureIs("one triangle shows", painted([{ points: [[8, 4], [24, 4], [8, 20]], color: AMBER }]))],
}));

const rebuilt = table("pvr/article/index-example", {
  clauses: ["gldc/arrays/indices-expanded"],
  level: "documented",
}, [
  { id: "rebuilt" },
], () => ({
  scene: triples(true),
  expect: [verticesAre(
    "the hardware gets the six vertices of the plain array",
    INDICES.map((n) => ["8, 12", "24, 28", "8, 28"][n]),
    ({ position }) => position.slice(0, 2).map(Math.round).join(", "),
  )],
}));

/** Corners 1 to 4 of the listing. */
const QUAD = [[10, -100, 100], [10, 100, 100], [10, 100, -100], [10, -100, -100]];
const IMAGE = noise(8, 8);

/** From +x, where the quad covers the middle half of the canvas. */
const lookAtQuad: Draw = (gl) => {
  setProjection(gl, () => gl.glOrtho(-200, 200, -200, 200, -50, 50));
  gl.glRotatef(-90, 0, 1, 0);
  useTexture(gl, IMAGE);
};

const listed = table("pvr/article/quad", {
  clauses: ["gldc/fastpath/quad"],
  needs: ["bgra-colors"],
  level: "documented",
}, [
  { id: "as-listed" },
], () => ({
  scene: canvas((gl) => {
    lookAtQuad(gl);
    submit(
      gl,
      "fast",
      "GL_TRIANGLE_STRIP",
      [1, 4, 2, 3].map((n) => ({ position: QUAD[n - 1], uv: [0, 1], color: AMBER })),
    );
  }),
  expect: [
    pathsAre(["fast"]),
    stripsAre("it is one strip of four", [4]),
    verticesAre(
      "each corner keeps its coordinates and its colour",
      ["8,24", "24,24", "8,8", "24,8"].map((at) => `${at} 0,1 0xFFCC9933`),
      ({ position, uv, color }) => `${position.slice(0, 2).map(Math.round)} ${uv} ${hex(color)}`,
    ),
  ],
}));

const quads = table("pvr/article/quad", { clauses: ["gldc/fastpath/quad-order"], needs: ["bgra-colors"] }, [
  { id: "strip", mode: STRIP, order: "1423", culls: false, shows: true, clauses: ["gldc/fastpath/quad"] },
  { id: "triangles", mode: TRIANGLES, order: "124423", culls: false, shows: true },
  { id: "strip-faces-the-eye", mode: STRIP, order: "1423", culls: true, shows: true },
  { id: "triangles-face-away", mode: TRIANGLES, order: "124423", culls: true, shows: false },
  { id: "triangles-wound-as-the-strip", mode: TRIANGLES, order: "142243", culls: true, shows: true },
], ({ mode, order, culls, shows }) => ({
  scene: canvas((gl) => {
    lookAtQuad(gl);
    if (culls) gl.glEnable("GL_CULL_FACE");
    const corners = [...order].map((digit) => QUAD[Number(digit) - 1]);
    submit(
      gl,
      "fast",
      mode,
      corners.map((position) => ({
        position,
        uv: [0.5 - position[2] / 200, 0.5 + position[1] / 200],
        color: WHITE,
      })),
    );
  }),
  expect: [pictureIs(
    shows ? "the quad shows its texture" : "the quad is culled",
    (x, y) =>
      shows && Math.min(x, y) >= 8 && Math.max(x, y) < 24
        ? mapped([8, 8, 16, 16], sampler(IMAGE))(x, y)
        : BACKGROUND,
    { tolerance: TEXTURED },
  )],
}));

/** A ring, lit in shades of grey as the listing's model is. */
const RING = Array.from({ length: 128 }, (_, n): FastVertex => {
  const angle = 5.5 * (n >> 1) / 63, radius = n % 2 ? 14 : 6, light = (255 - n) / 255;
  const at = [16 + radius * Math.cos(angle), 16 + radius * Math.sin(angle)];
  return { position: toClip(at), uv: [at[0] / 32, at[1] / 32], color: [light, light, light, 1] };
});

function textured(
  path: Path,
  mode: Mode | "GL_TRIANGLE_FAN",
  vertices: readonly FastVertex[],
  view?: Draw,
): Scene {
  return canvas((gl) => {
    view?.(gl);
    useTexture(gl, IMAGE);
    setFilters(gl, "GL_LINEAR");
    submit(gl, path, mode, vertices);
  });
}

const strips = table("pvr/article/direct-strip", {
  clauses: ["gldc/direct/strip-example"],
  needs: ["direct-buffer"],
}, [
  {
    id: "picture",
    expect: () => [
      samePicture("the fast path draws the same", textured("fast", STRIP, RING)),
      matchesReference("the ring looks as it does on a desktop", {
        tolerance: [opaqueTexelStep],
        oracleScene: textured("arrays", STRIP, RING),
      }),
    ],
  },
  {
    id: "stream",
    level: "documented",
    expect: () => [pathsAre(["direct"]), stripsAre("only the 128th vertex ends the strip", [128])],
  },
], ({ expect }) => ({ scene: textured("direct", STRIP, RING), expect: expect() }));

/** A pentagon, with the listing's waves at a time of 0.7. */
const WATER = [[-60, -40, 12], [10, -65, 20], [66, -8, 30], [32, 58, 24], [-48, 44, 14]].map(
  ([x, y, z]): FastVertex => {
    const wave = (across: number): number => 8 * Math.sin(across * 0.05 + 0.7) * Math.sin(z * 0.05 + 0.7);
    return { position: [x + wave(y), y + wave(x), z], uv: [0.5 + x / 140, 0.5 + y / 140], color: WHITE };
  },
);
const WATER_TRIANGLES = [0, 1, 2].flatMap((n) => [WATER[0], WATER[n + 1], WATER[n + 2]]);

const overWater: Draw = (gl) => {
  setProjection(gl, () => gl.glFrustum(-5, 5, -5, 5, 10, 400));
  gl.glTranslatef(0, 0, -180);
  gl.glEnable("GL_CULL_FACE");
};

const fan = (): Scene => textured("immediate", "GL_TRIANGLE_FAN", WATER, overWater);
const rewritten = (): Scene => textured("direct", TRIANGLES, WATER_TRIANGLES, overWater);

const water = table("pvr/article/water", { clauses: ["gldc/direct/water-example"] }, [
  {
    id: "fan",
    scene: fan,
    expect: () =>
      matchesReference("the polygon looks as it does on a desktop", { tolerance: [opaqueTexelStep] }),
  },
  {
    id: "direct-triangles",
    needs: ["direct-buffer"],
    scene: rewritten,
    expect: () => samePicture("the fan draws the same", fan(), { tolerance: FRAME }),
  },
  {
    id: "direct-flags",
    needs: ["direct-buffer"],
    level: "documented",
    scene: rewritten,
    expect: () => stripsAre("each triangle is a strip", [3, 3, 3]),
  },
], ({ scene, expect }) => ({ scene: scene(), expect: [expect()] }));

export default [...arrays, ...rebuilt, ...listed, ...quads, ...strips, ...water];
