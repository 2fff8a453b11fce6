/** Depth and fog, which share the PVR's one z with perspective correction. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, diagnosed, frameStep, notDiagnosed, pictureIs, roundings } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import {
  canvas,
  corners,
  type Draw,
  primitiveAt,
  setProjection,
  SIDE,
  toClip,
  WHOLE,
} from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN, RED, type Rgba, SKY } from "../../support/colors.ts";
import { type Fog, fogged, INITIAL_FOG } from "../../support/fragments.ts";
import { noise } from "../../support/images.ts";
import { useTexture } from "../../support/textures.ts";
import { headerIs } from "../support/sent.ts";

/** A projection, and where in eye space a point of the canvas has a given depth from 0 to 1. */
interface View {
  use: Draw;
  eye(x: number, y: number, depth: number): number[];
}

const orthographic = (near: number, far: number): View => ({
  use: (gl) => setProjection(gl, () => gl.glOrtho(-1, 1, -1, 1, near, far)),
  eye: (x, y, depth) => [x, y, -near - depth * (far - near)],
});

const perspective = (near: number, far: number): View => ({
  use: (gl) => setProjection(gl, () => gl.glFrustum(-near, near, -near, near, near, far)),
  eye(x, y, depth) {
    const distance = near * far / (far - depth * (far - near));
    return [x * distance, y * distance, -distance];
  },
});

/** The same view, with the camera turned and moved inside the projection matrix. */
const turned = (view: View): View => ({
  use(gl) {
    view.use(gl);
    gl.glMatrixMode("GL_PROJECTION");
    gl.glMultMatrixf([0.6, 0, 0.8, 0, 0.48, 0.8, -0.36, 0, -0.64, 0.6, 0.48, 0, 0, 0, -3, 1]);
    gl.glMatrixMode("GL_MODELVIEW");
  },
  eye(...at) {
    const [x, y, z] = view.eye(...at);
    return [
      0.6 * x + 0.8 * (z + 3),
      0.48 * x + 0.8 * y - 0.36 * (z + 3),
      -0.64 * x + 0.6 * y + 0.48 * (z + 3),
    ];
  },
});

/** A quad whose depth runs from its left edge to its right. */
function sheet(
  gl: SceneBuilder,
  view: View,
  color: Rgba,
  [left, right]: readonly number[],
  box: Box = WHOLE,
): void {
  view.use(gl);
  gl.glColor4f(...color);
  primitiveAt(
    gl,
    "GL_QUADS",
    corners(box).map((corner, n) => {
      const [x, y] = toClip(corner);
      return view.eye(x, y, n === 1 || n === 2 ? right : left);
    }),
  );
}

const FLAT = orthographic(-2, 5), DEEP = perspective(1, 10), DEEPER = perspective(0.5, 80);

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
  { id: "perspective", first: DEEP, second: DEEP },
  { id: "orthographic-then-perspective", first: FLAT, second: DEEP, needs: mixed },
  { id: "perspective-then-orthographic", first: DEEP, second: FLAT, needs: mixed },
  { id: "two-frustums", first: DEEP, second: DEEPER, needs: mixed },
  {
    id: "camera-in-the-projection",
    first: turned(DEEP),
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

const bent = table(
  "pvr/state/depth",
  { clauses: ["gldc/driver/limits"], level: "documented", needs: mixed },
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

const FOGS: Record<string, Partial<Fog>> = {
  "linear": { GL_FOG_MODE: "GL_LINEAR", GL_FOG_START: 1.5, GL_FOG_END: 4.3 },
  "linear-past-the-far-plane": { GL_FOG_MODE: "GL_LINEAR", GL_FOG_START: -20, GL_FOG_END: 4000 },
  "linear-backwards": { GL_FOG_MODE: "GL_LINEAR", GL_FOG_START: 6, GL_FOG_END: 1.2 },
  "exp": { GL_FOG_MODE: "GL_EXP", GL_FOG_DENSITY: 0.8 },
  "exp2": { GL_FOG_MODE: "GL_EXP2", GL_FOG_DENSITY: 0.4 },
};

const fogOf = (name: string): Fog => ({ ...INITIAL_FOG, GL_FOG_COLOR: SKY, ...FOGS[name] });

function useFog(gl: SceneBuilder, fog: Fog): void {
  gl.glEnable("GL_FOG");
  // The colour goes first, because KallistiOS scales a table by the alpha that it has by then.
  gl.glFogfv("GL_FOG_COLOR", fog.GL_FOG_COLOR);
  gl.glFogi("GL_FOG_MODE", fog.GL_FOG_MODE);
  for (const name of ["GL_FOG_DENSITY", "GL_FOG_START", "GL_FOG_END"] as const) gl.glFogf(name, fog[name]);
}

const FOGGED = [frameStep, roundings(3, "the fog table and its blend")];

/** Narrow columns, each at one distance, so that fog by the vertex and by the pixel agree. */
function columns(gl: SceneBuilder, view: View, [, bottom, , height]: Box = WHOLE): void {
  for (let x = 0; x < SIDE; x += 2) sheet(gl, view, AMBER, [depthOf(x), depthOf(x)], [x, bottom, 2, height]);
}

const depthOf = (x: number): number => 1 - ((30 - (x & ~1)) / 32 + 0.03) ** 2;
const foggedColumn = (fog: Fog, view: View, x: number): Rgba =>
  fogged(fog, AMBER, Math.abs(view.eye(0, 0, depthOf(x))[2]));

const FOG = { clauses: ["gldc/driver/fog"], needs: ["fog"] } as const;

const equations = table("pvr/state/fog", FOG, Object.keys(FOGS).map((id) => ({ id })), ({ id }) => ({
  scene: canvas((gl) => {
    useFog(gl, fogOf(id));
    columns(gl, DEEP);
  }),
  expect: [
    pictureIs("each column has the fog of its distance", (x) => foggedColumn(fogOf(id), DEEP, x), {
      tolerance: FOGGED,
    }),
  ],
}));

const LOWER: Box = [0, 0, SIDE, 16], UPPER: Box = [0, 16, SIDE, 16];

const seconds = table("pvr/state/fog", { ...FOG, needs: ["fog", "fog-changes"] }, [
  { id: "second-setting-in-a-frame", fog: "exp2", view: DEEP },
  { id: "second-frustum", fog: "linear", view: DEEPER },
  { id: "orthographic-after-perspective", fog: "linear", view: orthographic(0, 5) },
], ({ fog, view }) => ({
  scene: canvas((gl) => {
    gl.glEnable("GL_DEPTH_TEST");
    useFog(gl, fogOf("linear"));
    columns(gl, DEEP, LOWER);
    useFog(gl, fogOf(fog));
    columns(gl, view, UPPER);
  }),
  expect: [pictureIs(
    "both halves have their own fog",
    (x, y) => y < 16 ? foggedColumn(fogOf("linear"), DEEP, x) : foggedColumn(fogOf(fog), view, x),
    { tolerance: FOGGED },
  )],
}));

const units = table(
  "pvr/state/fog",
  { ...FOG, level: "documented" },
  [{ id: "perspective-uses-the-table" }],
  () => ({
    scene: canvas((gl) => {
      useFog(gl, fogOf("exp"));
      columns(gl, DEEP);
    }),
    expect: [headerIs("every draw of one setting gets table fog", { fog: 0, offsetColor: 0 })],
  }),
);

export default [...crossings, ...ranges, ...clears, ...bent, ...equations, ...seconds, ...units];
