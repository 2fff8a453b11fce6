/** The lit cases of section 4.1, against OpenGL's lighting equation. */
import type { CaseBody } from "../../../case.ts";
import { diagnosed, roundings } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { blendByAlpha } from "../../support/canvas.ts";
import { BLACK, eachChannel, product, type Rgba, WHITE, withAlpha } from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { solid } from "../../support/images.ts";
import { INITIAL_SCENE_AMBIENT } from "../../support/lighting.ts";
import { scaled, type Vector } from "../../support/matrices.ts";
import { interpolated } from "../../support/shapes.ts";
import { onSheet } from "../../support/sheet.ts";
import { useTexture } from "../../support/textures.ts";
import {
  cornerColors,
  drawLitArrays,
  drawLitTriangle,
  FOUR_LIGHTS,
  litTolerance,
  type LitTriangle,
  MATERIAL,
  NORMALS,
  setUpLighting,
  TRIANGLE,
} from "./lit_scene.ts";

interface LitRow extends Row, LitTriangle {
  /** A texture of this one colour. */
  texel?: Rgba;
  currentColor?: Rgba;
  /** Through glBegin, as a row with colours is. The others use arrays, so a fault in glNormal costs few cases. */
  immediate?: boolean;
  /** Shows the alpha, by blending. */
  blend?: boolean;
  /** Enables a clip plane that cuts nothing, which takes a driver off its usual path. */
  clipPlane?: boolean;
  /** What the picture should show, where that is not the scene itself. */
  looksLike?: Partial<LitTriangle>;
}

const FACING = [[0, 0, 1], [0, 0, 1], [0, 0, 1]];
const COLORS: Rgba[] = [[0.9, 0.2, 0.4, 0.9], [0.1, 0.8, 0.5, 0.3], [0.3, 0.5, 1, 0.6]];
const TEXEL: Rgba = [0.8, 0.4, 0.6, 1];
const LAMP = {
  GL_AMBIENT: [0.3, 0.2, 0.1, 1],
  GL_DIFFUSE: [0.5, 0.6, 0.7, 1],
  GL_POSITION: [0.8, -0.4, 1, 1],
};
const DIFFUSE_LAMP = { ...LAMP, GL_AMBIENT: BLACK };
const BRIGHT = { GL_AMBIENT: [0.75, 0.75, 0.2, 1], GL_DIFFUSE: [0.75, 0.5, 0.3, 1] };
const PLAIN = { GL_AMBIENT: WHITE, GL_DIFFUSE: WHITE };
const GLASS = { ...MATERIAL, GL_DIFFUSE: withAlpha(MATERIAL.GL_DIFFUSE, 0.25) };
const SHINY = { ...MATERIAL, GL_SPECULAR: [0.9, 0.8, 0.7, 1], GL_SHININESS: 2 };
const INITIAL = { material: {}, sceneAmbient: undefined, clauses: ["opengx/4.2/defaults"] };

/**
 * The scene's ambient light is set unless a row says `undefined`, so a wrong initial value costs few cases. It is
 * black unless a light has an ambient part too, since OpenGX loses either kind of ambient light without the other.
 */
function plainSceneAmbient({ lights }: LitRow): Vector {
  const hasAmbient = Object.values(lights).some(({ GL_AMBIENT = BLACK }) => GL_AMBIENT !== BLACK);
  return hasAmbient ? INITIAL_SCENE_AMBIENT : BLACK;
}

function litTriangle(given: LitRow): CaseBody {
  const row = { material: MATERIAL, sceneAmbient: plainSceneAmbient(given), ...given };
  return onSheet((gl, sheet) => {
    if (row.texel) useTexture(gl, solid(8, 8, row.texel), "GL_RGBA");
    if (row.blend) blendByAlpha(gl);
    if (row.clipPlane) {
      gl.glClipPlane("GL_CLIP_PLANE0", [1, 0, 0, 2]);
      gl.glEnable("GL_CLIP_PLANE0");
    }
    if (row.currentColor) gl.glColor4f(...row.currentColor);
    setUpLighting(gl, row);
    if (row.immediate || row.colors) drawLitTriangle(gl, row);
    else drawLitArrays(gl, row);

    const light = interpolated(TRIANGLE, cornerColors({ ...row, ...row.looksLike }));
    const color = (x: number, y: number): Rgba => {
      const lit = light(x, y);
      const fragment = product(eachChannel((c) => lit[c]), row.texel ?? WHITE);
      return row.blend ? over(fragment) : fragment;
    };
    const later = roundings((row.texel ? 1 : 0) + (row.blend ? 2 : 0), "texturing and blending");
    const tolerance = [...litTolerance(row), ...later.steps[0] ? [later] : []];
    sheet.shapes("the triangle follows the lighting equation", [{ points: TRIANGLE, color }], tolerance);
  });
}

const untextured = table<LitRow>("gx/render/lit-untextured", { clauses: ["opengx/4.1.3/sum"] }, [
  { id: "initial-state", ...INITIAL, lights: { 0: {} } },
  { id: "initial-state-no-light", ...INITIAL, lights: {} },
  { id: "initial-light-1-is-black", ...INITIAL, lights: { 1: {} }, sceneAmbient: BLACK },
  {
    id: "initial-light-0-is-white",
    lights: { 0: { GL_POSITION: LAMP.GL_POSITION } },
    sceneAmbient: BLACK,
    clauses: ["opengx/4.2/defaults"],
  },
  { id: "immediate-normals", lights: { 0: LAMP }, immediate: true, clauses: ["opengx/4.2/diffuse-term"] },
  {
    id: "global-ambient",
    lights: {},
    sceneAmbient: [0.9, 0.5, 0.3, 1],
    clauses: ["opengx/4.2/global-ambient"],
  },
  {
    id: "global-ambient-beside-a-diffuse-light",
    lights: { 0: DIFFUSE_LAMP },
    sceneAmbient: [0.4, 0.2, 0.3, 1],
    clauses: ["opengx/4.2/global-ambient"],
  },
  {
    id: "global-ambient-is-not-attenuated",
    lights: { 0: { ...LAMP, GL_CONSTANT_ATTENUATION: 4 } },
    sceneAmbient: [0.9, 0.5, 0.3, 1],
    clauses: ["opengx/4.2/global-ambient"],
  },
  { id: "ambient-only", lights: { 0: { ...LAMP, GL_DIFFUSE: BLACK } }, clauses: ["opengx/4.2/ambient-term"] },
  {
    id: "ambient-without-global-ambient",
    lights: { 0: { ...LAMP, GL_DIFFUSE: BLACK } },
    sceneAmbient: BLACK,
    clauses: ["opengx/4.2/ambient-term"],
  },
  {
    id: "ambient-reaches-the-far-side",
    lights: { 0: { ...LAMP, GL_POSITION: [0.2, 0.1, -2, 1] } },
    clauses: ["opengx/4.2/ambient-term", "opengx/4.2/diffuse-term"],
  },
  {
    id: "ambient-attenuated",
    lights: { 0: { ...LAMP, GL_AMBIENT: WHITE, GL_DIFFUSE: BLACK, GL_LINEAR_ATTENUATION: 0.6 } },
    clauses: ["opengx/4.2/ambient-term"],
  },
  ...(["CONSTANT", "QUADRATIC"] as const).map((term) => ({
    id: `ambient-under-${term.toLowerCase()}-attenuation`,
    lights: { 0: { ...LAMP, [`GL_${term}_ATTENUATION`]: 1.5 } },
    clauses: ["opengx/4.2/ambient-term"],
  })),
  { id: "diffuse-only", lights: { 0: DIFFUSE_LAMP }, clauses: ["opengx/4.2/diffuse-term"] },
  {
    id: "far-side-takes-no-light-away",
    lights: { 0: {}, 1: { GL_DIFFUSE: WHITE, GL_POSITION: [0, 0.3, -1, 0] } },
    clauses: ["opengx/4.2/diffuse-term"],
  },
  ...(["CONSTANT", "LINEAR", "QUADRATIC"] as const).map((term) => ({
    id: `${term.toLowerCase()}-attenuation`,
    lights: { 0: { ...DIFFUSE_LAMP, [`GL_${term}_ATTENUATION`]: 1.5 } },
    clauses: ["opengx/4.2/diffuse-term"],
  })),
  {
    id: "directional",
    lights: { 0: { ...LAMP, GL_POSITION: [2, -1, 3, 0] } },
    clauses: ["opengx/4.2/light-kinds"],
  },
  {
    id: "directional-is-not-attenuated",
    lights: {
      0: { ...LAMP, GL_POSITION: [2, -1, 3, 0], GL_CONSTANT_ATTENUATION: 2, GL_LINEAR_ATTENUATION: 1 },
    },
    clauses: ["opengx/4.2/light-kinds"],
  },
  {
    id: "position-with-w",
    lights: { 0: { ...DIFFUSE_LAMP, GL_POSITION: [3, -1, 2, 4], GL_LINEAR_ATTENUATION: 0.5 } },
    clauses: ["opengx/4.2/light-kinds"],
  },
  {
    id: "cone",
    lights: { 0: { ...LAMP, GL_SPOT_CUTOFF: 50, GL_SPOT_DIRECTION: [-0.3, -0.2, -1], GL_SPOT_EXPONENT: 2 } },
    needs: ["spotlights"],
    clauses: ["opengx/4.2/light-kinds"],
  },
  ...FOUR_LIGHTS.map((light, number) => ({
    id: `light-${number}-alone`,
    lights: { [number]: light },
    clauses: ["opengx/4.2/four-lights"],
  })),
  { id: "four-lights", lights: FOUR_LIGHTS, clauses: ["opengx/4.2/four-lights"] },
  { id: "sum-is-clamped", lights: { 0: BRIGHT }, material: PLAIN, normals: FACING },
  {
    id: "dark-material-under-bright-lights",
    lights: { 0: {}, 1: { GL_DIFFUSE: WHITE }, 2: { GL_DIFFUSE: WHITE } },
    material: { GL_DIFFUSE: [0.3, 0.2, 0.1, 1] },
    clauses: ["opengx/4.2/material-product"],
  },
  {
    id: "light-brighter-than-one",
    lights: { 0: { GL_DIFFUSE: [2, 3, 1.5, 1], GL_POSITION: [0, 0, 2, 1], GL_CONSTANT_ATTENUATION: 3 } },
    clauses: ["opengx/4.2/material-product"],
    needs: ["unclamped-lighting"],
  },
  {
    id: "negative-light",
    lights: { 0: {}, 1: { GL_DIFFUSE: [-0.3, -0.1, -0.2, 1] } },
    clauses: ["opengx/4.2/material-product"],
    needs: ["unclamped-lighting"],
  },
  {
    id: "emission",
    lights: { 0: FOUR_LIGHTS[0] },
    material: { ...MATERIAL, GL_EMISSION: [0.1, 0.4, 0.25, 1] },
    needs: ["emission"],
    clauses: ["opengx/4.2/defaults"],
  },
  {
    id: "current-color-does-not-tint",
    lights: { 0: FOUR_LIGHTS[0] },
    material: PLAIN,
    currentColor: COLORS[0],
    clauses: ["opengx/4.2/no-tint"],
  },
  { id: "vertex-colors-do-not-tint", lights: { 0: LAMP }, colors: COLORS, clauses: ["opengx/4.2/no-tint"] },
  {
    id: "alpha-of-diffuse-material",
    lights: { 0: LAMP },
    material: GLASS,
    blend: true,
    clauses: ["opengx/4.1.3/alpha"],
  },
  {
    id: "alpha-beside-opaque-ambient",
    lights: { 0: LAMP },
    material: { ...GLASS, GL_AMBIENT: WHITE },
    blend: true,
    clauses: ["opengx/4.1.3/alpha"],
  },
  { id: "alpha-without-lights", lights: {}, material: GLASS, blend: true, clauses: ["opengx/4.1.3/alpha"] },
  ...[0.6, 1.1].map((length) => ({
    id: `normals-of-length-${length}`,
    lights: { 0: { GL_DIFFUSE: [0.8, 0.9, 0.7, 1] } },
    normals: NORMALS.map((normal) => scaled(normal, length)),
    needs: ["unnormalized-normals"] as const,
  })),
], litTriangle);

const colorMaterial = table<LitRow>("gx/render/color-material", {
  clauses: ["opengx/4.2/no-tint", "opengx/4.1.3/alpha"],
  needs: ["color-material"],
}, [
  { id: "ambient", lights: { 0: LAMP }, tracked: "GL_AMBIENT", material: GLASS },
  { id: "diffuse", lights: { 0: LAMP }, tracked: "GL_DIFFUSE" },
  {
    id: "ambient-and-diffuse",
    lights: { 0: FOUR_LIGHTS[0], 3: FOUR_LIGHTS[3] },
    tracked: "GL_AMBIENT_AND_DIFFUSE",
  },
  { id: "emission", lights: {}, blend: false, tracked: "GL_EMISSION", needs: ["emission"] },
  ...[0, 1, 2].map((channel) => ({
    id: `ambient-beside-${["red", "green", "blue"][channel]}-emission`,
    lights: {},
    sceneAmbient: INITIAL_SCENE_AMBIENT,
    blend: false,
    tracked: "GL_AMBIENT" as const,
    material: { GL_EMISSION: eachChannel((c) => c === channel ? 0.5 : 0) },
    needs: ["emission"] as const,
  })),
  {
    id: "dark-colors-under-bright-lights",
    lights: { 0: {}, 1: { GL_DIFFUSE: WHITE } },
    tracked: "GL_DIFFUSE",
    colors: COLORS.map((color) => product(color, [0.4, 0.4, 0.4, 1])),
    needs: ["unclamped-lighting"],
  },
  {
    id: "dark-colors-under-an-amplified-light",
    lights: { 0: { ...DIFFUSE_LAMP, GL_CONSTANT_ATTENUATION: 0.4 } },
    tracked: "GL_DIFFUSE",
    colors: COLORS.map((color) => product(color, [0.4, 0.4, 0.3, 1])),
    needs: ["unclamped-lighting"],
  },
  {
    id: "colors-above-one",
    lights: { 0: { ...FOUR_LIGHTS[0], GL_AMBIENT: BLACK } },
    tracked: "GL_DIFFUSE",
    colors: [COLORS[0], COLORS[1], [3, 1.5, 2, 1]],
    needs: ["unclamped-lighting"],
  },
], (row) => litTriangle({ colors: COLORS, blend: true, ...row }));

const textured = table<LitRow>("gx/render/lit-textured", { clauses: ["opengx/4.1.4/product"] }, [
  { id: "one-light", lights: { 0: LAMP } },
  { id: "four-lights", lights: FOUR_LIGHTS },
  {
    id: "ambient-only",
    lights: { 0: { ...FOUR_LIGHTS[1], GL_DIFFUSE: BLACK } },
    sceneAmbient: [0.9, 0.5, 0.3, 1],
  },
  { id: "light-is-clamped-first", lights: { 0: BRIGHT }, material: PLAIN, normals: FACING },
  {
    id: "alpha",
    lights: { 0: LAMP },
    material: { ...MATERIAL, GL_DIFFUSE: withAlpha(MATERIAL.GL_DIFFUSE, 0.8) },
    texel: withAlpha(TEXEL, 0.6),
    blend: true,
    clauses: ["opengx/4.1.3/alpha"],
  },
  {
    id: "color-material",
    lights: { 0: LAMP },
    colors: COLORS,
    tracked: "GL_AMBIENT_AND_DIFFUSE",
    needs: ["color-material"],
  },
], (row) => litTriangle({ texel: TEXEL, ...row }));

const LATER_LIGHT = {
  GL_AMBIENT: WHITE,
  GL_DIFFUSE: WHITE,
  GL_POSITION: [1, 1, 1, 1],
  GL_LINEAR_ATTENUATION: 1,
};
const SPECULAR = { lights: { 0: {} }, material: SHINY, looksLike: { material: MATERIAL }, lacks: "specular" };
const FIFTH_LIGHT = {
  lights: { 0: LAMP, 4: LATER_LIGHT, 7: LATER_LIGHT },
  looksLike: { lights: { 0: LAMP } },
  lacks: "eight-lights",
};

const limits = table<LitRow & { lacks: string }>("gx/render/limits", { clauses: [], level: "documented" }, [
  { id: "no-specular", ...SPECULAR, clauses: ["opengx/4.2/no-specular"] },
  {
    id: "no-specular-when-clipped",
    ...SPECULAR,
    clipPlane: true,
    needs: ["clip-planes"],
    clauses: ["opengx/4.2/no-specular"],
  },
  { id: "no-fifth-light", ...FIFTH_LIGHT, clauses: ["opengx/4.2/four-lights"] },
  {
    id: "no-fifth-light-when-clipped",
    ...FIFTH_LIGHT,
    clipPlane: true,
    needs: ["clip-planes"],
    clauses: ["opengx/4.2/four-lights"],
  },
], (row) => {
  const { scene, expect } = litTriangle(row);
  return { scene, expect: [...expect, diagnosed("the limit is reported", "unsupported", RegExp(row.lacks))] };
});

const laterLights = table("gx/render/limits", { clauses: ["opengx/4.2/four-lights"] }, [
  { id: "setting-later-lights-disturbs-nothing" },
], () =>
  onSheet((gl, sheet) => {
    const scene = { lights: FOUR_LIGHTS, material: MATERIAL, sceneAmbient: INITIAL_SCENE_AMBIENT };
    setUpLighting(gl, scene);
    for (const light of ["GL_LIGHT4", "GL_LIGHT5", "GL_LIGHT6", "GL_LIGHT7"] as const) {
      for (const pname of ["GL_AMBIENT", "GL_DIFFUSE", "GL_POSITION"] as const) {
        gl.glLightfv(light, pname, [0.9, 0.8, 0.7, 1]);
      }
    }
    drawLitArrays(gl);
    const color = interpolated(TRIANGLE, cornerColors(scene));
    sheet.shapes("the first four lights are unchanged", [{ points: TRIANGLE, color }], litTolerance(scene));
  }));

export default [...untextured, ...colorMaterial, ...textured, ...limits, ...laterLights];
