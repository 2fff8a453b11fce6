/** Fog: its three functions, its state, and its place among the other stages. */
import type { Port } from "../../../../backends/backend.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Allowance, type Box, frameStep, roundings, type Tolerance } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import {
  blendByAlpha,
  corners,
  primitiveAt,
  setProjection,
  SIDE,
  toClip,
  WHOLE,
} from "../../support/canvas.ts";
import { type Rgba, WHITE, withAlpha } from "../../support/colors.ts";
import { type Fog, fogged, INITIAL_FOG, over } from "../../support/fragments.ts";
import { FACING, lampColor, useLamp } from "../../support/lamp.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { lineShapes, pointShape } from "../../support/shapes.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import { saturated } from "../../support/texels.ts";
import { carryAlpha, cornerCoordinates, mapped, sampler, useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/3.9/fog"], needs: ["fog"] } as const;

/** Both consoles look the factor up, in eight bits, from a distance that they hold in about as many. */
const FOG_FACTOR: Allowance = { steps: [3, 3, 3], reason: "an 8-bit fog factor from a table" };
const FOGGED: Tolerance = [frameStep, FOG_FACTOR, roundings(1, "mixing")];

const SURFACE: Rgba = [1, 0.2, 0, 1];
const HAZE: Rgba = [0, 0.8, 1, 1];

const LINEAR: Fog = {
  ...INITIAL_FOG,
  GL_FOG_COLOR: HAZE,
  GL_FOG_MODE: "GL_LINEAR",
  GL_FOG_START: 3,
  GL_FOG_END: 11,
};
/** GLdc ignores the start, so a case that needs linear fog for another reason has none. */
const LINEAR_FROM_THE_EYE: Fog = { ...LINEAR, GL_FOG_START: 0, GL_FOG_END: 11 };
const EXP: Fog = { ...INITIAL_FOG, GL_FOG_COLOR: HAZE, GL_FOG_DENSITY: 0.2 };
const EXP2: Fog = { ...EXP, GL_FOG_MODE: "GL_EXP2", GL_FOG_DENSITY: 0.15 };

/** The half-width of the view at distance 1. It is so narrow that distance and depth are the same. */
const SPREAD = 1 / 64;

type View = "perspective" | "orthographic";

/** Draws in window coordinates at a distance from the eye. */
class Viewer {
  constructor(readonly sheet: Sheet, readonly view: View = "perspective", near = 1, far = 20) {
    const { gl } = sheet, half = view === "perspective" ? SPREAD * near : SPREAD;
    setProjection(
      gl,
      () => gl[view === "perspective" ? "glFrustum" : "glOrtho"](-half, half, -half, half, near, far),
    );
    gl.glColor4f(...SURFACE);
  }

  at(point: readonly number[], distance: number): number[] {
    const [x, y] = toClip(point), scale = SPREAD * (this.view === "perspective" ? distance : 1);
    return [x * scale, y * scale, -distance];
  }

  fill(box: Box, distance: number, before?: (index: number) => void): void {
    primitiveAt(this.sheet.gl, "GL_QUADS", corners(box).map((corner) => this.at(corner, distance)), before);
  }

  swatch(what: string, distance: number, color: Rgba, tolerance = FOGGED): void {
    const box = this.sheet.cell();
    this.fill(box, distance);
    this.sheet.region(`${what}, at distance ${distance}`, box, color, tolerance);
  }
}

/** Makes only the calls that lead from one state to the other, with the colour first. */
function changeFog(gl: SceneBuilder, to: Fog, from: Fog = INITIAL_FOG): void {
  if (to.GL_FOG_COLOR !== from.GL_FOG_COLOR) gl.glFogfv("GL_FOG_COLOR", to.GL_FOG_COLOR);
  if (to.GL_FOG_MODE !== from.GL_FOG_MODE) gl.glFogi("GL_FOG_MODE", to.GL_FOG_MODE);
  for (const pname of ["GL_FOG_DENSITY", "GL_FOG_START", "GL_FOG_END"] as const) {
    if (to[pname] !== from[pname]) gl.glFogf(pname, to[pname]);
  }
}

function useFog(gl: SceneBuilder, fog: Fog): void {
  gl.glEnable("GL_FOG");
  changeFog(gl, fog);
}

/** OpenGX gets only linear fog right, and GLdc only exponential. A case about something else uses the port's own. */
function soundFog(port: Port): Fog {
  return port === "gx" ? LINEAR : EXP;
}

const DISTANCES = [1.25, 2, 3, 4, 5.5, 7, 9, 11, 14, 19];

const FUNCTIONS = {
  "linear": LINEAR,
  "linear-from-the-eye": { ...LINEAR, GL_FOG_START: 0, GL_FOG_END: 16 },
  "linear-past-the-far-plane": { ...LINEAR, GL_FOG_START: -10, GL_FOG_END: 50 },
  "linear-reversed": { ...LINEAR, GL_FOG_START: 12, GL_FOG_END: 2 },
  "exp": EXP,
  "exp-dense": { ...EXP, GL_FOG_DENSITY: 0.75 },
  "exp-of-no-density": { ...EXP, GL_FOG_DENSITY: 0 },
  "exp2": EXP2,
  "exp2-thin": { ...EXP2, GL_FOG_DENSITY: 0.04 },
} satisfies Record<string, Fog>;

const functions = glTable(
  "fog/function",
  OPTIONS,
  keysOf(FUNCTIONS).flatMap((name) =>
    (["perspective", "orthographic"] as const).map((view) => ({
      id: slug(name, view),
      fog: FUNCTIONS[name],
      view,
    }))
  ),
  ({ fog, view }) =>
    onSheet((gl, sheet) => {
      const viewer = new Viewer(sheet, view);
      useFog(gl, fog);
      for (const distance of DISTANCES) {
        viewer.swatch(`${fog.GL_FOG_MODE} fog`, distance, fogged(fog, SURFACE, distance));
      }
    }),
);

/** The same scene in other units. */
const scales = glTable(
  "fog/scale",
  OPTIONS,
  [
    { id: "tenths", unit: 0.1, fog: LINEAR_FROM_THE_EYE },
    { id: "hundreds", unit: 100, fog: LINEAR_FROM_THE_EYE },
    { id: "hundreds-from-a-start", unit: 100, fog: LINEAR },
  ],
  ({ unit, fog }) =>
    onSheet((gl, sheet) => {
      const viewer = new Viewer(sheet, "perspective", unit, 20 * unit);
      useFog(gl, { ...fog, GL_FOG_START: fog.GL_FOG_START * unit, GL_FOG_END: fog.GL_FOG_END * unit });
      for (const distance of DISTANCES) {
        viewer.swatch("linear fog", distance * unit, fogged(fog, SURFACE, distance));
      }
    }),
);

/** An orthographic view can also show what lies behind the eye. */
const moved = glTable("fog/orthographic", OPTIONS, [
  { id: "moved-ahead", z: 3, shift: -9, distance: 6 },
  { id: "turned-round", z: 5, shift: -2, distance: 7, turned: true },
  { id: "from-the-origin", z: 0, shift: -5, distance: 5 },
  { id: "behind-the-eye", z: -2, shift: 8, distance: 6 },
], ({ z, shift, distance, turned }) =>
  onSheet((gl, sheet) => {
    const viewer = new Viewer(sheet, "orthographic", -20, 20);
    useFog(gl, LINEAR_FROM_THE_EYE);
    gl.glTranslatef(0, 0, shift);
    if (turned) gl.glScalef(-1, 1, -1);
    viewer.fill(WHOLE, -z);
    sheet.picture(
      `the modelview puts the quad ${distance} from the eye`,
      fogged(LINEAR_FROM_THE_EYE, SURFACE, distance),
      FOGGED,
    );
  }));

/** The eye's z comes from one of the object's axes alone, with either sign. */
const axes = glTable(
  "fog/orthographic",
  OPTIONS,
  ["x", "y", "z"].flatMap((name, axis) =>
    [1, -1].map((sign) => ({ id: `along-${sign > 0 ? "plus" : "minus"}-${name}`, axis, sign }))
  ),
  ({ axis, sign }) =>
    onSheet((gl, sheet) => {
      const viewer = new Viewer(sheet, "orthographic", -20, 20);
      const eyeAxis = (objectAxis: number): number => (objectAxis - axis + 5) % 3;
      const column = (i: number): number[] => range(4).map((row) => row === eyeAxis(i) ? sign : 0);
      useFog(gl, LINEAR_FROM_THE_EYE);
      gl.glLoadMatrixf([...range(3).flatMap(column), 0, 0, 0, 1]);
      const eyes = corners(WHOLE).map((corner) => viewer.at(corner, 6));
      primitiveAt(gl, "GL_QUADS", eyes.map((eye) => range(3).map((i) => sign * eye[eyeAxis(i)])));
      sheet.picture(
        "the modelview turns the quad to lie 6 from the eye",
        fogged(LINEAR_FROM_THE_EYE, SURFACE, 6),
        FOGGED,
      );
    }),
);

function changed(id: string, from: Fog, to: Fog): WrittenRow {
  return {
    id,
    needs: [to.GL_FOG_COLOR === from.GL_FOG_COLOR ? "fog-changes" : "fog-colors"],
    write(gl, sheet) {
      const viewer = new Viewer(sheet);
      useFog(gl, from);
      viewer.swatch("before the change", 5, fogged(from, SURFACE, 5));
      changeFog(gl, to, from);
      viewer.swatch("after it", 5, fogged(to, SURFACE, 5));
      changeFog(gl, from, to);
      viewer.swatch("after changing back", 5, fogged(from, SURFACE, 5));
    },
  };
}

const state = glTable("fog/state", OPTIONS, [
  {
    id: "off-and-on",
    write(gl, sheet, port) {
      const fog = soundFog(port);
      const viewer = new Viewer(sheet), inFog = fogged(fog, SURFACE, 8);
      changeFog(gl, fog);
      viewer.swatch("before fog is enabled", 8, SURFACE);
      gl.glEnable("GL_FOG");
      viewer.swatch("with fog", 8, inFog);
      gl.glDisable("GL_FOG");
      viewer.swatch("with fog off again", 8, SURFACE);
      gl.glEnable("GL_FOG");
      viewer.swatch("with fog on again", 8, inFog);
    },
  },
  {
    id: "initial",
    write(gl, sheet) {
      const viewer = new Viewer(sheet, "perspective", 0.25, 8);
      gl.glEnable("GL_FOG");
      for (const distance of [0.3, 1.25, 2]) {
        viewer.swatch(
          "fog is black, exponential and of density 1",
          distance,
          fogged(INITIAL_FOG, SURFACE, distance),
        );
      }
    },
  },
  {
    id: "color-set-last",
    write(gl, sheet, port) {
      const fog = soundFog(port);
      const black = { ...fog, GL_FOG_COLOR: INITIAL_FOG.GL_FOG_COLOR }, viewer = new Viewer(sheet);
      changeFog(gl, black);
      gl.glEnable("GL_FOG");
      changeFog(gl, fog, black);
      viewer.swatch("the order of the calls does not matter", 8, fogged(fog, SURFACE, 8));
    },
  },
  {
    id: "color-is-clamped",
    write(gl, sheet, port) {
      const fog = soundFog(port);
      const viewer = new Viewer(sheet);
      useFog(gl, { ...fog, GL_FOG_COLOR: [-2, 0.8, 3, 1] });
      viewer.swatch("the fog colour is clamped before it is mixed", 7, fogged(fog, SURFACE, 7));
    },
  },
  {
    id: "other-forms",
    write(gl, sheet) {
      const viewer = new Viewer(sheet);
      gl.glEnable("GL_FOG");
      gl.glFogiv("GL_FOG_COLOR", HAZE.map((channel) => Math.round(channel * (2 ** 31 - 1))));
      gl.glFogf("GL_FOG_MODE", "GL_LINEAR");
      gl.glFogi("GL_FOG_START", LINEAR.GL_FOG_START);
      gl.glFogfv("GL_FOG_END", [LINEAR.GL_FOG_END]);
      viewer.swatch("integer, float and vector forms set the same state", 8, fogged(LINEAR, SURFACE, 8));
    },
  },
  ...(["glFogi", "glFogf", "glFogiv", "glFogfv"] as const).map((call): WrittenRow => ({
    id: slug("mode-by", call),
    write(gl, sheet, port) {
      const viewer = new Viewer(sheet), fog = soundFog(port);
      useFog(gl, { ...fog, GL_FOG_MODE: "GL_EXP2" });
      gl.call(call, "GL_FOG_MODE", call.endsWith("v") ? [fog.GL_FOG_MODE] : fog.GL_FOG_MODE);
      // GLdc builds its table when the density is set.
      gl.glFogf("GL_FOG_DENSITY", fog.GL_FOG_DENSITY);
      viewer.swatch(`${call} sets the mode`, 8, fogged(fog, SURFACE, 8));
    },
  })),
  changed("mode-changed", { ...LINEAR, GL_FOG_DENSITY: 0.2 }, {
    ...LINEAR,
    GL_FOG_DENSITY: 0.2,
    GL_FOG_MODE: "GL_EXP",
  }),
  changed("density-changed", EXP, { ...EXP, GL_FOG_DENSITY: 0.05 }),
  changed("start-changed", LINEAR, { ...LINEAR, GL_FOG_START: -4 }),
  changed("end-changed", LINEAR, { ...LINEAR, GL_FOG_END: 6 }),
  changed("color-changed", LINEAR, { ...LINEAR, GL_FOG_COLOR: [0.4, 0, 0.6, 1] }),
  {
    id: "projection-changed",
    needs: ["fog-changes"],
    write(gl, sheet) {
      useFog(gl, LINEAR);
      for (
        const [view, near, far] of [["perspective", 1, 20], ["perspective", 4, 9], [
          "orthographic",
          2,
          30,
        ]] as const
      ) {
        new Viewer(sheet, view, near, far).swatch(
          `${view}, from ${near} to ${far}`,
          6,
          fogged(LINEAR, SURFACE, 6),
        );
      }
    },
  },
], written);

function inFog(
  id: string,
  write: (gl: SceneBuilder, viewer: Viewer, fog: Fog, port: Port) => void,
  needs?: WrittenRow["needs"],
): WrittenRow {
  return {
    id,
    needs,
    write(gl, sheet, port) {
      useFog(gl, soundFog(port));
      write(gl, new Viewer(sheet), soundFog(port), port);
    },
  };
}

const stages = glTable("fog/with", OPTIONS, [
  inFog("modelview", (gl, viewer, fog) => {
    gl.glTranslatef(0, 0, -6);
    primitiveAt(gl, "GL_QUADS", [[-0.2, -0.2, -2], [0.2, -0.2, -2], [0.2, 0.2, -2], [-0.2, 0.2, -2]]);
    viewer.sheet.picture("the distance is measured after the modelview", fogged(fog, SURFACE, 8), FOGGED);
  }),
  inFog("depth-range", (gl, viewer, fog) => {
    gl.glDepthRange(0.25, 0.75);
    for (const distance of [4, 9]) {
      viewer.swatch("glDepthRange plays no part", distance, fogged(fog, SURFACE, distance));
    }
  }, ["depth-range"]),
  inFog("depth-test", (gl, viewer, fog) => {
    const box = viewer.sheet.cell();
    gl.glEnable("GL_DEPTH_TEST");
    for (const distance of [9, 5, 7]) viewer.fill(box, distance);
    viewer.sheet.region("the nearest quad shows, in its own fog", box, fogged(fog, SURFACE, 5), FOGGED);
  }),
  inFog("slope", (gl, viewer, fog) => {
    // Linear fog comes out the same from the vertices as from each fragment.
    changeFog(gl, LINEAR_FROM_THE_EYE, fog);
    const [near, far] = [4, 10];
    primitiveAt(gl, "GL_QUADS", corners(WHOLE).map((corner) => viewer.at(corner, corner[1] ? far : near)));
    viewer.sheet.picture("fog follows the distance of each fragment", (_, y) => {
      const share = (y + 0.5) / SIDE;
      return fogged(LINEAR_FROM_THE_EYE, SURFACE, 1 / ((1 - share) / near + share / far));
    }, [...FOGGED, roundings(2, "interpolation")]);
  }),
  inFog("texture", (gl, viewer, fog) => {
    const image = saturated(8, 8), texelAt = sampler(image), coordinates = cornerCoordinates();
    useTexture(gl, image);
    gl.glColor4f(...WHITE);
    viewer.fill(WHOLE, 6, (i) => gl.glTexCoord2f(...coordinates[i]));
    viewer.sheet.picture(
      "fog comes after texturing",
      mapped(WHOLE, (s, t) => fogged(fog, texelAt(s, t)!, 6)),
      FOGGED,
    );
  }),
  inFog("lighting", (gl, viewer, fog) => {
    // The lamp is at the eye, and the view is so narrow that it shines straight at the quad.
    const box = viewer.sheet.cell(),
      position = [0, 0, 0, 1],
      lit = lampColor([0, 0, -6], FACING, { position });
    useLamp(gl, position);
    viewer.fill(box, 6, () => gl.glNormal3f(...FACING));
    viewer.sheet.region("fog comes after lighting", box, fogged(fog, lit, 6), [
      ...FOGGED,
      roundings(2, "lighting"),
    ]);
  }),
  inFog("blending", (gl, viewer, fog, port) => {
    const glass = withAlpha(SURFACE, 0.4);
    carryAlpha(gl, port);
    blendByAlpha(gl);
    gl.glColor4f(...glass);
    for (const distance of [6, 15]) {
      viewer.swatch("fog leaves alpha alone", distance, over(fogged(fog, glass, distance)), [
        ...FOGGED,
        roundings(2, "blending"),
      ]);
    }
  }),
  inFog("points-and-lines", (gl, viewer, fog) => {
    const point = [20.5, 25.5], ends = [[3.5, 6.5], [28.5, 6.5]];
    primitiveAt(gl, "GL_POINTS", [viewer.at(point, 5)]);
    primitiveAt(gl, "GL_LINES", ends.map((end) => viewer.at(end, 9)));
    viewer.sheet.shapes("points and lines are fogged too", [
      pointShape(point, 1, fogged(fog, SURFACE, 5)),
      ...lineShapes(ends[0], ends[1], 1, fogged(fog, SURFACE, 9)),
    ], FOGGED);
  }),
], written);

export default [...functions, ...scales, ...moved, ...axes, ...state, ...stages];
