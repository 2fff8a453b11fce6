/** Fog, from the PVR's table where its z is one over the distance, and from the vertices elsewhere. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, frameStep, pictureIs, roundings } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { blendByAlpha, canvas, SIDE, toClip, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, type Rgba, SKY, withAlpha } from "../../support/colors.ts";
import { type Fog, fogged, INITIAL_FOG, over } from "../../support/fragments.ts";
import { headerIs } from "../support/sent.ts";
import {
  DEEP,
  DEEPER,
  doubled,
  orthographic,
  PITCHED,
  sheet,
  turned,
  UNTURNED,
  type View,
  YAWED,
} from "../support/views.ts";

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

/** The table looks w up, so these need fog from the vertices, which GLdc itself does not send. */
const distances = table("pvr/state/fog/w-is-no-distance", {
  ...FOG,
  needs: ["fog", "fog-changes", "general-projection"],
}, [
  { id: "doubled", view: doubled(DEEP) },
  { id: "moved", view: turned(DEEP, UNTURNED, 1) },
  { id: "yawed", view: turned(DEEP, YAWED, 0) },
  { id: "pitched", view: turned(DEEP, PITCHED, 0) },
], ({ view }) => {
  const fog: Fog = { ...fogOf("linear"), GL_FOG_START: 0, GL_FOG_END: 4 }, depth = 0.7;
  return {
    scene: canvas((gl) => {
      useFog(gl, fog);
      sheet(gl, view, AMBER, [depth, depth]);
    }),
    expect: [pictureIs("fog follows eye z", (x, y) => {
      const [across, up] = toClip([x + 0.5, y + 0.5]);
      return fogged(fog, AMBER, -view.eye(across, up, depth)[2]);
    }, { tolerance: FOGGED })],
  };
});

const blended = table("pvr/state/fog", { ...FOG, needs: ["fog", "fog-changes"] }, [{
  id: "vertex-fog-keeps-alpha",
}], () => {
  const view = orthographic(0, 5), glass = withAlpha(AMBER, 0.6);
  return {
    scene: canvas((gl) => {
      useFog(gl, fogOf("linear"));
      blendByAlpha(gl);
      sheet(gl, view, glass, [0.5, 0.5]);
    }),
    expect: [
      pictureIs(
        "an untextured polygon is fogged, then blended by its own alpha",
        over(withAlpha(fogged(fogOf("linear"), glass, 2.5), 0.6), BACKGROUND),
        {
          tolerance: [...FOGGED, roundings(2, "blending")],
        },
      ),
    ],
  };
});

export default [...equations, ...blended, ...seconds, ...units, ...distances];
