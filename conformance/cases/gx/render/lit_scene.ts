/** A lit triangle as data, from which both the calls and the expected colours follow. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { frameStep, roundings, sampleOffset, type Tolerance } from "../../../expect/mod.ts";
import { type Point, primitive, SIDE, toClip } from "../../support/canvas.ts";
import type { Rgba } from "../../support/colors.ts";
import {
  INITIAL_MATERIAL,
  INITIAL_SCENE_AMBIENT,
  initialLight,
  type Light,
  litColor,
  type Material,
} from "../../support/lighting.ts";
import { unit, type Vector } from "../../support/matrices.ts";

/** What differs from OpenGL's initial state. */
export interface LitTriangle {
  /** The enabled lights, by number. */
  lights: Readonly<Record<number, Partial<Light>>>;
  material?: Partial<Material>;
  sceneAmbient?: Vector;
  /** One for each corner. Three that differ unless given. */
  normals?: readonly Vector[];
  /** One for each corner, which GL_COLOR_MATERIAL copies to `tracked`. */
  colors?: readonly Rgba[];
  tracked?: "GL_AMBIENT" | "GL_DIFFUSE" | "GL_AMBIENT_AND_DIFFUSE" | "GL_EMISSION";
}

export const TRIANGLE: readonly Point[] = [[1, 2], [31, 5], [6, 31]];
export const NORMALS: readonly Vector[] = [unit([0.5, -0.2, 1]), unit([-0.7, 0.1, 1]), unit([0.1, 0.9, 1])];
const COORDINATES = [0.3, 0.6] as const;

export const MATERIAL = { GL_AMBIENT: [0.5, 0.9, 0.7, 0.3], GL_DIFFUSE: [0.9, 0.6, 0.8, 1] } as const;

/** Together, with `MATERIAL`, they stay below 1. */
export const FOUR_LIGHTS = [
  { GL_AMBIENT: [0.2, 0.04, 0.1, 1], GL_DIFFUSE: [0.1, 0.3, 0.2, 1], GL_POSITION: [1, 0.5, 2, 0] },
  { GL_AMBIENT: [0.04, 0.12, 0.08, 1], GL_DIFFUSE: [0.3, 0.1, 0.16, 1], GL_POSITION: [-1, 0.5, 1.5, 1] },
  { GL_AMBIENT: [0.1, 0.06, 0.16, 1], GL_DIFFUSE: [0.16, 0.24, 0.08, 1], GL_POSITION: [0.2, -1, 1, 0] },
  { GL_AMBIENT: [0.08, 0.14, 0.04, 1], GL_DIFFUSE: [0.12, 0.08, 0.26, 1], GL_POSITION: [1, 1, 1, 1] },
] as const;

export function setUpLighting(
  gl: SceneBuilder,
  { lights, material = {}, sceneAmbient, tracked }: LitTriangle,
): void {
  gl.glEnable("GL_LIGHTING");
  for (const [number, light] of Object.entries(lights)) {
    gl.call("glEnable", `GL_LIGHT${number}`);
    for (const [pname, value] of Object.entries(light)) {
      gl.call(typeof value === "number" ? "glLightf" : "glLightfv", `GL_LIGHT${number}`, pname, value);
    }
  }
  for (const [pname, value] of Object.entries(material)) {
    gl.call("glMaterialfv", "GL_FRONT_AND_BACK", pname, [value].flat());
  }
  if (sceneAmbient) gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", sceneAmbient);
  if (!tracked) return;
  gl.glColorMaterial("GL_FRONT_AND_BACK", tracked);
  gl.glEnable("GL_COLOR_MATERIAL");
}

export function drawLitTriangle(
  gl: SceneBuilder,
  { normals = NORMALS, colors }: Partial<LitTriangle> = {},
): void {
  primitive(gl, "GL_TRIANGLES", TRIANGLE, (corner) => {
    if (colors) gl.glColor4f(...colors[corner]);
    gl.glNormal3f(normals[corner][0], normals[corner][1], normals[corner][2]);
    gl.glTexCoord2f(...COORDINATES);
  });
}

/** The same triangle, without colours, from packed float arrays. */
export function drawLitArrays(gl: SceneBuilder, { normals = NORMALS }: Partial<LitTriangle> = {}): void {
  gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: TRIANGLE.flatMap(toClip) }));
  gl.glNormalPointer("GL_FLOAT", 0, gl.data({ f32: normals.flat() }));
  gl.glTexCoordPointer(2, "GL_FLOAT", 0, gl.data({ f32: TRIANGLE.flatMap(() => COORDINATES) }));
  for (const array of ["VERTEX", "NORMAL", "TEXTURE_COORD"] as const) {
    gl.glEnableClientState(`GL_${array}_ARRAY`);
  }
  gl.glDrawArrays("GL_TRIANGLES", 0, 3);
}

/** The colour that the lighting equation gives each corner. */
export function cornerColors(scene: LitTriangle): Rgba[] {
  const { normals = NORMALS, sceneAmbient = INITIAL_SCENE_AMBIENT, colors, tracked } = scene;
  const lights = Object.entries(scene.lights).map(([number, light]) => ({
    ...initialLight(+number),
    ...light,
  }));
  const properties = tracked === "GL_AMBIENT_AND_DIFFUSE"
    ? ["GL_AMBIENT", "GL_DIFFUSE"]
    : tracked
    ? [tracked]
    : [];
  return TRIANGLE.map((point, corner) => {
    const fromColor = Object.fromEntries(properties.map((property) => [property, colors![corner]]));
    const material = { ...INITIAL_MATERIAL, ...scene.material, ...fromColor };
    return litColor({ lights, material, sceneAmbient, localViewer: false }, toClip(point), normals[corner]);
  });
}

/** GX holds each light's two colours as bytes, and truncates in each channel and in the interpolation. */
export function litTolerance({ lights }: LitTriangle): Tolerance {
  const count = Object.keys(lights).length;
  return [frameStep, roundings(2 + count, "the lights and the two channels"), sampleOffset(1 / SIDE)];
}
