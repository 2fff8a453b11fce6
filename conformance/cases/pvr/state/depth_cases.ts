/** Depth, which shares the PVR's one z with perspective correction. */
import { diagnosed, inBox, notDiagnosed, pictureIs, roundings, sampleOffset } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { canvas, SIDE } from "../../support/canvas.ts";
import { BACKGROUND, GREEN, RED, WHITE } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { sampler, setFilters, TEXTURED, useTexture } from "../../support/textures.ts";
import { ASKEW, DEEP, DEEPER, doubled, FLAT, sheet, turned, type View } from "../support/views.ts";

interface Crossing extends Row {
  first: View;
  second: View;
  /** The slope's depths at its two edges. The other sheet lies a quarter of the way between them. */
  span?: readonly [number, number];
}

const mixed = ["mixed-projections"] as const;

const CROSSINGS: Crossing[] = [
  { id: "orthographic", first: FLAT, second: FLAT },
  { id: "orthographic-a-hundredth-deep", first: FLAT, second: FLAT, span: [0.98, 0.99] },
  {
    id: "orthographic-a-thousandth-deep",
    first: FLAT,
    second: FLAT,
    span: [0.5, 0.501],
    level: "documented",
  },
  { id: "perspective", first: DEEP, second: DEEP },
  { id: "orthographic-then-perspective", first: FLAT, second: DEEP, needs: mixed },
  { id: "perspective-then-orthographic", first: DEEP, second: FLAT, needs: mixed },
  { id: "two-frustums", first: DEEP, second: DEEPER, needs: mixed },
  {
    id: "camera-in-the-projection",
    first: turned(DEEP, ASKEW, 3),
    second: DEEP,
    needs: [...mixed, "general-projection"],
  },
];

const crossings = table(
  "pvr/state/depth",
  { clauses: ["gldc/driver/depth"] },
  CROSSINGS,
  ({ first, second, span = [0.1, 0.9] }) => ({
    scene: canvas((gl) => {
      const level = span[0] + (span[1] - span[0]) / 4;
      gl.glEnable("GL_DEPTH_TEST");
      sheet(gl, first, RED, span);
      sheet(gl, second, GREEN, [level, level]);
    }),
    expect: [pictureIs("two sheets cross a quarter of the way over", (x) => x < SIDE / 4 ? RED : GREEN)],
  }),
);

const ranges = table("pvr/state/depth", { clauses: ["gldc/driver/depth"], needs: ["depth-range"] }, [
  { id: "range-in-perspective", range: [0.2, 0.6], nearer: (x: number) => x < 8 },
  { id: "reversed-range-in-perspective", range: [0.6, 0.2], nearer: (x: number) => x >= 24 },
], ({ range: [near, far], nearer }) => ({
  scene: canvas((gl) => {
    gl.glEnable("GL_DEPTH_TEST");
    sheet(gl, DEEP, GREEN, [0.32, 0.32]);
    gl.glDepthRange(near, far);
    sheet(gl, DEEP, RED, [0.1, 0.9]);
  }),
  expect: [pictureIs("the second sheet's depth is mapped into the range", (x) => nearer(x) ? RED : GREEN)],
}));

const clears = table("pvr/state/depth", { clauses: ["gldc/driver/clear"], needs: ["depth-clear"] }, [
  { id: "cleared-in-perspective", drawnFirst: false },
  { id: "cleared-between-frustums", drawnFirst: true },
], ({ drawnFirst }) => ({
  scene: canvas((gl) => {
    gl.glEnable("GL_DEPTH_TEST");
    if (drawnFirst) sheet(gl, DEEPER, BACKGROUND, [0.05, 0.05]);
    gl.glClearDepth(0.3);
    gl.glClear("GL_DEPTH_BUFFER_BIT");
    sheet(gl, DEEP, RED, [0.1, 0.9]);
  }),
  expect: [
    pictureIs(
      "the sheet shows where it is nearer than the clear depth",
      (x) => x < SIDE / 4 ? RED : BACKGROUND,
    ),
  ],
}));

const TOP_HALF = [0, SIDE / 2, SIDE, SIDE / 2] as const;

/** Only a clear of all depth frees the driver to choose another scale for z. */
const partialClears = table(
  "pvr/state/depth/kept",
  { clauses: ["gldc/driver/clear", "gldc/driver/depth"], needs: mixed },
  [
    { id: "across-a-color-clear", scissored: false },
    { id: "outside-a-scissored-clear", scissored: true, needs: ["scissor", "pixel-scissor", "depth-clear"] },
  ],
  ({ scissored }) => ({
    scene: canvas((gl) => {
      gl.glEnable("GL_DEPTH_TEST");
      sheet(gl, DEEP, RED, [0.1, 0.9]);
      if (scissored) {
        gl.glEnable("GL_SCISSOR_TEST");
        gl.glScissor(...TOP_HALF);
      }
      gl.glClear(scissored ? "GL_DEPTH_BUFFER_BIT" : "GL_COLOR_BUFFER_BIT");
      if (scissored) gl.glDisable("GL_SCISSOR_TEST");
      sheet(gl, FLAT, GREEN, [0.3, 0.3]);
    }),
    expect: [pictureIs("depth that was not cleared hides a sheet of another projection", (x, y) => {
      if (x >= SIDE / 4 || scissored && inBox(TOP_HALF, x, y)) return GREEN;
      return scissored ? RED : BACKGROUND;
    })],
  }),
);

const bent = table(
  "pvr/state/depth",
  { clauses: ["gldc/driver/limits"], level: "documented", needs: [...mixed, "limit-reports"] },
  [
    { id: "bent-texture-is-noted", span: [0.1, 0.9], cleared: false, noted: true },
    { id: "level-texture-is-not-bent", span: [0.4, 0.4], cleared: false, noted: false },
    { id: "a-clear-frees-the-scale", span: [0.1, 0.9], cleared: true, noted: false },
  ],
  ({ span, cleared, noted }) => ({
    scene: canvas((gl) => {
      gl.glEnable("GL_DEPTH_TEST");
      sheet(gl, DEEP, RED, [0.5, 0.5]);
      if (cleared) gl.glClear("GL_DEPTH_BUFFER_BIT");
      useTexture(gl, noise(8, 8));
      sheet(gl, FLAT, GREEN, span);
    }),
    expect: [
      noted
        ? diagnosed("the driver says what sharing depth costs", "note", /bends its texture/)
        : notDiagnosed("nothing is lost", "note"),
    ],
  }),
);

/** DEEP, as a program draws that never leaves the modelview matrix. */
const IN_THE_MODELVIEW: View = { use: (gl) => gl.glFrustum(-1, 1, -1, 1, 1, 10), eye: DEEP.eye };

const corrected = table("pvr/state/depth/textured", { clauses: ["gldc/driver/depth"] }, [
  { id: "frustum", view: DEEP },
  { id: "doubled-frustum", view: doubled(DEEP), needs: ["general-projection"] },
  { id: "camera-in-the-projection", view: turned(DEEP, ASKEW, 3), needs: ["general-projection"] },
  { id: "frustum-in-the-modelview", view: IN_THE_MODELVIEW, needs: ["projective-modelview"] },
], ({ view }) => {
  const span = [0.1, 0.7], [left, right] = span.map((depth) => -1 / DEEP.eye(0, 0, depth)[2]);
  const stripes = { ...noise(8, 8), at: (x: number) => noise(8, 8).at(x, 0) };
  const lookUp = sampler(stripes, { filter: "GL_LINEAR" });
  return {
    scene: canvas((gl) => {
      gl.glEnable("GL_DEPTH_TEST");
      useTexture(gl, stripes);
      setFilters(gl, "GL_LINEAR");
      sheet(gl, view, WHITE, span);
    }),
    expect: [pictureIs("a depth test leaves the texture in perspective", (x) => {
      const across = (x + 0.5) / SIDE;
      return lookUp(across * right / (across * right + (1 - across) * left), 0.5);
    }, { tolerance: [...TEXTURED, roundings(2, "filtering"), sampleOffset(2 / 3)] })],
  };
});

export default [...crossings, ...ranges, ...clears, ...partialClears, ...bent, ...corrected];
