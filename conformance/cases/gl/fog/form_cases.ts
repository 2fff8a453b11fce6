/** Each fog distance and the density, through each form of glFog. They do not depend on the curve being right. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { Scene } from "../../../../backends/scene/scene.ts";
import { differentPicture, samePicture } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { canvas, type Draw, primitiveAt, setProjection } from "../../support/canvas.ts";
import { AMBER, BLUE } from "../../support/colors.ts";

/** A ramp that goes from 2 to 12 away from the eye, and fills most of the view. */
const RAMP = [[-1.5, -1.5, -2], [1.5, -1.5, -2], [9, 9, -12], [-9, 9, -12]];

function foggedRamp(mode: EnumName, set: Draw): Scene {
  return canvas((gl) => {
    setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 20));
    gl.glFogfv("GL_FOG_COLOR", BLUE);
    gl.glFogi("GL_FOG_MODE", mode);
    gl.glFogf("GL_FOG_END", 14);
    gl.glFogf("GL_FOG_DENSITY", 0.05);
    set(gl);
    gl.glEnable("GL_FOG");
    gl.glColor4f(...AMBER);
    primitiveAt(gl, "GL_QUADS", RAMP);
  });
}

const PARAMETERS = [
  { word: "start", name: "GL_FOG_START", mode: "GL_LINEAR", value: 6 },
  { word: "end", name: "GL_FOG_END", mode: "GL_LINEAR", value: 5 },
  { word: "density", name: "GL_FOG_DENSITY", mode: "GL_EXP", value: 1 },
] as const;

export default glTable(
  "fog/forms",
  { clauses: ["gl/3.9/fog"], needs: ["fog"] },
  PARAMETERS.flatMap((parameter) =>
    ["i", "iv", "fv"].map((form) => ({
      ...parameter,
      id: `${parameter.word}-by-fog${form}`,
      call: `glFog${form}`,
    }))
  ),
  ({ name, mode, value, call }) => ({
    scene: foggedRamp(mode, (gl) => gl.call(call, name, call.endsWith("v") ? [value] : value)),
    expect: [
      samePicture(`${call} sets ${name} as glFogf does`, foggedRamp(mode, (gl) => gl.glFogf(name, value))),
      differentPicture(`${name} changes the fog`, foggedRamp(mode, () => {})),
    ],
  }),
);
