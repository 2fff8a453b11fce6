/** That a spotlight's exponent acts at all. These hold for a port whose power function is only rough. */
import type { Scene } from "../../../../backends/scene/scene.ts";
import { differentPicture } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { canvas, corners, primitive, WHOLE } from "../../support/canvas.ts";
import { useLamp } from "../../support/lamp.ts";

/** The light points at the middle of the quad, and sees each corner 35 degrees off its axis. */
function spotlit(call: string, exponent: number): Scene {
  return canvas((gl) => {
    useLamp(gl, [0, 0, 2, 1]);
    gl.glLightf("GL_LIGHT0", "GL_SPOT_CUTOFF", 80);
    gl.call(call, "GL_LIGHT0", "GL_SPOT_EXPONENT", call.endsWith("v") ? [exponent] : exponent);
    primitive(gl, "GL_QUADS", corners(WHOLE), () => gl.glNormal3f(0, 0, 1));
  });
}

export default glTable("lighting/falloff", { clauses: ["gl/2.13.1/spot"], needs: ["spotlights"] }, [
  { id: "by-lightf", call: "glLightf" },
  { id: "by-lightfv", call: "glLightfv" },
], ({ call }) => ({
  scene: spotlit(call, 8),
  expect: [differentPicture("an exponent of 8 dims what lies off the axis", spotlit(call, 0))],
}));
