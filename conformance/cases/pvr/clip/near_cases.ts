/** Strips through the near plane, for every pattern of vertices in front of it and behind it. */
import {
  type Formula,
  frameStep,
  inBox,
  pictureIs,
  roundings,
  sampleOffset,
  streamHolds,
} from "../../../expect/mod.ts";
import type { CaseBody } from "../../../case.ts";
import { table } from "../../../table.ts";
import { canvas, type Draw, primitiveAt, setProjection, SIDE, toClip } from "../../support/canvas.ts";
import { BACKGROUND, eachChannel, nthColor } from "../../support/colors.ts";
import { dot } from "../../support/matrices.ts";
import { patterns } from "../../support/names.ts";
import { sentVertices, stripsAre } from "../support/sent.ts";
import { type FastVertex, type Mode, type Path, ribbon, submit, trianglesOf } from "../support/submission.ts";

/** The near plane is at a distance of 1, where the canvas runs from -1 to 1. */
const camera: Draw = (gl) => setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 10));

function cross([a, b, c]: readonly number[], [x, y, z]: readonly number[]): number[] {
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}

/** The picture by casting rays, which needs no clipping: a hit counts if it lies beyond the near plane. */
function rayCast(triangles: readonly FastVertex[][], flat: boolean): Formula {
  const duals = triangles.map((corners) =>
    [0, 1, 2].map((n) => {
      const normal = cross(corners[(n + 1) % 3].position, corners[(n + 2) % 3].position);
      return normal.map((component) => component / dot(normal, corners[n].position));
    })
  );
  // The weights add up to one over the distance of the hit.
  const weight = ([a, b, c]: readonly number[], x: number, y: number): number =>
    a * (2 * x / SIDE - 1) + b * (2 * y / SIDE - 1) - c;
  const hit = (x: number, y: number): number =>
    duals.findLastIndex((dual) => {
      const p = weight(dual[0], x, y), q = weight(dual[1], x, y), r = weight(dual[2], x, y);
      return p > 0 && q > 0 && r > 0 && p + q + r < 1;
    });
  return (x, y) => {
    // The centre counts too: the tip of a triangle can reach it between the other four points.
    const n = hit(x + 0.5, y + 0.5);
    const nearAnEdge = [0.25, 0.75].some((dx) => [0.25, 0.75].some((dy) => hit(x + dx, y + dy) !== n));
    if (nearAnEdge) return undefined;
    if (n < 0) return BACKGROUND;
    if (flat) return triangles[n][2].color;
    const weights = duals[n].map((dual) => weight(dual, x + 0.5, y + 0.5)),
      sum = weights[0] + weights[1] + weights[2];
    return eachChannel((c) => dot(weights, triangles[n].map(({ color }) => color[c])) / sum);
  };
}

function clipped(path: Path, mode: Mode, vertices: readonly FastVertex[], flat = false): CaseBody {
  return {
    scene: canvas((gl) => {
      camera(gl);
      gl.glEnable("GL_CULL_FACE");
      if (flat) gl.glShadeModel("GL_FLAT");
      submit(gl, path, mode, vertices);
    }),
    expect: [
      pictureIs(
        "what lies beyond the near plane is drawn, still facing the eye",
        rayCast(trianglesOf(mode, vertices), flat),
        {
          tolerance: [frameStep, roundings(2, "the colours of new vertices"), sampleOffset(1 / 3)],
        },
      ),
    ],
  };
}

/** The ribbon, with each vertex moved along its line of sight: `i` inside the view volume, `o` before it. */
function patterned(pattern: string): FastVertex[] {
  return ribbon(pattern.length).map((vertex, n) => {
    const [x, y] = toClip(vertex.at), distance = pattern[n] === "i" ? 2 + n / 8 : 0.7 - n / 32;
    return { ...vertex, position: [x * distance, y * distance, -distance] };
  });
}

const OPTIONS = { clauses: ["gldc/driver/near-clip"] };

// Five vertices hold every pair of neighbouring triangles, at both parities.
const strips = table(
  "pvr/clip/strip",
  OPTIONS,
  [3, 4, 5].flatMap(patterns).map((id) => ({ id })),
  ({ id }) => clipped("immediate", "GL_TRIANGLE_STRIP", patterned(id)),
);

const variants = table("pvr/clip/variant", OPTIONS, [
  { id: "leaves-and-returns", path: "arrays", pattern: "iioooii", flat: false },
  { id: "fast-path", path: "fast", pattern: "oiioi", flat: false, needs: ["bgra-colors"] },
  { id: "direct-buffer", path: "direct", pattern: "iioio", flat: false, needs: ["direct-buffer"] },
  { id: "indexed", path: "indexed", pattern: "ioiio", flat: false },
  { id: "flat-colour-from-a-lost-vertex", path: "immediate", pattern: "iioio", flat: true },
], ({ path, pattern, flat }) => clipped(path, "GL_TRIANGLE_STRIP", patterned(pattern), flat));

/** Counter-clockwise triangles on a floor, with one corner or two behind the eye. */
const FLOORS = { "one-behind": [[0.3, 2], [3, -4], [-2, -5]], "two-behind": [[-3, 2], [4, 1], [0.5, -8]] };

const behind = table(
  "pvr/clip/behind-the-eye",
  OPTIONS,
  Object.entries(FLOORS).flatMap(([name, corners]) =>
    [0, 1, 2].map((turn) => ({ id: `${name}-from-corner-${turn + 1}`, corners, turn }))
  ),
  ({ corners, turn }) => {
    const vertices = [0, 1, 2].map((n) => corners[(n + turn) % 3]).map(([x, z], n) => ({
      position: [x, -0.8, z],
      uv: [0, 0],
      color: nthColor(n),
    }));
    return clipped("immediate", "GL_TRIANGLES", vertices);
  },
);

const sent = table(
  "pvr/clip/stream",
  { ...OPTIONS, level: "documented" },
  [{ id: "cut-at-the-plane" }],
  () => ({
    scene: clipped("arrays", "GL_TRIANGLE_STRIP", patterned("ioioo")).scene,
    expect: [streamHolds("the nearest vertex that is sent has the 1/w of the near plane", "pvr", (stream) => {
      const nearest = Math.max(...sentVertices(stream).map(({ position }) => position[2]));
      return Math.abs(nearest - 1) < 1e-3 ? undefined : { expected: "z = 1", actual: `z = ${nearest}` };
    })],
  }),
);

const sides = table("pvr/clip/sides", { clauses: ["gldc/driver/guard-band"], level: "documented" }, [
  { id: "unlit", lit: false },
  { id: "lit", lit: true },
], ({ lit }) => ({
  scene: canvas((gl) => {
    if (lit) gl.glEnable("GL_LIGHTING");
    gl.glScalef(3, 4, 1);
    submit(gl, "arrays", "GL_TRIANGLE_STRIP", ribbon(5));
  }),
  expect: [stripsAre("a strip that leaves the frame on all four sides is sent whole", [5])],
}));

const viewports = table(
  "pvr/clip/viewport",
  { clauses: ["gldc/driver/viewport"], needs: ["viewport-clip"] },
  [
    { id: "short-of-the-left", box: [1, 0, 31, 32] },
    { id: "short-of-the-right", box: [0, 0, 31, 32] },
    { id: "short-of-the-bottom", box: [0, 1, 32, 31] },
    { id: "short-of-the-top", box: [0, 0, 32, 31] },
  ],
  ({ box }) => ({
    scene: canvas((gl) => {
      gl.glViewport(box[0], box[1], box[2], box[3]);
      gl.glColor4f(...nthColor(0));
      primitiveAt(gl, "GL_TRIANGLES", [[-4, -2], [4, -2], [0, 5]]);
    }),
    expect: [
      pictureIs("a triangle stops at the viewport", (x, y) => inBox(box, x, y) ? nthColor(0) : BACKGROUND),
    ],
  }),
);

const far = table("pvr/clip/sides", { clauses: ["gldc/driver/near-clip"] }, [
  { id: "far-off", scale: 1e3 },
  // Single-precision clipping, Mesa's included, loses this edge.
  { id: "huge", scale: 1e7, level: "advisory" },
], ({ scale }) => ({
  scene: canvas((gl) => {
    const corners = [[-3, -1], [3, 1], [0, 4]];
    submit(
      gl,
      "arrays",
      "GL_TRIANGLES",
      corners.map(([x, y]) => ({ position: [scale * x, scale * y, 0], uv: [0, 0], color: nthColor(0) })),
    );
  }),
  expect: [pictureIs("an edge between far-off corners is still in its place", (x, y) => {
    const above = y + 0.5 - SIDE / 2 - (x + 0.5 - SIDE / 2) / 3;
    return Math.abs(above) < 1 ? undefined : above > 0 ? nthColor(0) : BACKGROUND;
  })],
}));

export default [...strips, ...variants, ...behind, ...sent, ...sides, ...viewports, ...far];
