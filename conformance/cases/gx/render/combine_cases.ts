/** GL_COMBINE under lighting. GX lights in two channels, and a combiner's primary colour has to be their sum. */
import { roundings } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { useUnit } from "../../gl/multitexture/units.ts";
import { primitive } from "../../support/canvas.ts";
import { eachChannel, product, type Rgba } from "../../support/colors.ts";
import { solid } from "../../support/images.ts";
import { INITIAL_SCENE_AMBIENT } from "../../support/lighting.ts";
import { interpolated } from "../../support/shapes.ts";
import { onSheet } from "../../support/sheet.ts";
import {
  cornerColors,
  FOUR_LIGHTS,
  litTolerance,
  MATERIAL,
  NORMALS,
  setUpLighting,
  TRIANGLE,
} from "./lit_scene.ts";

const LIT = { lights: FOUR_LIGHTS, material: MATERIAL, sceneAmbient: INITIAL_SCENE_AMBIENT };
const TEXEL: Rgba = [0.8, 0.4, 0.6, 1];

export default table("gx/render/lit-combine", {
  clauses: ["gl2/3.8.13/arguments", "opengx/4.1.3/sum"],
  needs: ["multitexture", "texture-env-combine"],
}, [
  { id: "previous-of-the-first-unit", unit: 0, source: "GL_PREVIOUS" },
  { id: "primary-of-the-first-unit", unit: 0, source: "GL_PRIMARY_COLOR" },
  {
    id: "primary-of-the-second-unit",
    unit: 1,
    source: "GL_PRIMARY_COLOR",
    needs: ["multitexture-environments"],
  },
], ({ unit, source }) =>
  onSheet((gl, sheet) => {
    for (let each = 0; each <= unit; each++) useUnit(gl, each, solid(8, 8, TEXEL));
    gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_COMBINE");
    gl.glTexEnvi("GL_TEXTURE_ENV", "GL_SOURCE1_RGB", source);
    setUpLighting(gl, LIT);
    primitive(gl, "GL_TRIANGLES", TRIANGLE, (corner) => {
      gl.glNormal3f(NORMALS[corner][0], NORMALS[corner][1], NORMALS[corner][2]);
      gl.glTexCoord2f(0.5, 0.5);
      if (unit === 1) gl.glMultiTexCoord2f("GL_TEXTURE1", 0.5, 0.5);
    });
    const light = interpolated(TRIANGLE, cornerColors(LIT));
    const color = (x: number, y: number): Rgba => product(eachChannel((c) => light(x, y)[c]), TEXEL);
    sheet.shapes("the texel is multiplied by the ambient and the diffuse light", [{
      points: TRIANGLE,
      color,
    }], [
      ...litTolerance(LIT),
      roundings(1, "texturing"),
    ]);
  }));
