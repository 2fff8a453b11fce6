/** Texture coordinate generation. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkEnumRange } from "../errors.ts";
import { transformPlane } from "../matrix.ts";
import { Dirty } from "../state/dirty.ts";
import type { TexGen } from "../state/texture.ts";
import { texturingOf } from "../state/units.ts";
import { type Answer, type Commands, getterCommands, type Property, setterCommands } from "./command.ts";

function generatorOf(gl: GLContext, coordinate: number, pname: number): TexGen {
  checkEnumRange("generation property", pname, GL.TEXTURE_GEN_MODE, GL.EYE_PLANE);
  return texturingOf(gl.state, gl.state.activeUnit)
    .gen[checkEnumRange("texture coordinate", coordinate, GL.S, GL.Q)];
}

function setGenerator(gl: GLContext, { pname, value, values }: Property, coordinate: number): void {
  const generator = generatorOf(gl, coordinate, pname);
  if (pname === GL.OBJECT_PLANE) generator.objectPlane = values;
  else if (pname === GL.EYE_PLANE) generator.eyePlane = transformPlane(gl.state.matrices.modelview, values);
  else {
    const modes = [GL.OBJECT_LINEAR, GL.EYE_LINEAR, ...coordinate <= GL.T ? [GL.SPHERE_MAP] : []];
    generator.mode = checkEnum("generation mode for this coordinate", value, modes);
  }
  gl.dirty |= Dirty.TexGen;
}

function getGenerator(gl: GLContext, coordinate: number, pname: number): Answer {
  const { mode, objectPlane, eyePlane } = generatorOf(gl, coordinate, pname);
  return pname === GL.OBJECT_PLANE ? objectPlane : pname === GL.EYE_PLANE ? eyePlane : mode;
}

export const TEXTURING_COMMANDS: Commands = {
  ...setterCommands("glTexGen", setGenerator),
  ...getterCommands("glGetTexGen", getGenerator),
};
