/** The texture environment and coordinate generation. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkEnumRange } from "../errors.ts";
import { transformPlane } from "../matrix.ts";
import { clamp } from "../numbers.ts";
import { Dirty } from "../state/dirty.ts";
import type { TexGen } from "../state/texture.ts";
import { type Answer, type Commands, getterCommands, type Property, setterCommands } from "./command.ts";

/** Whether the property is the mode; otherwise it is the colour. */
function isEnvironmentMode(target: number, pname: number): boolean {
  checkEnum("environment target", target, [GL.TEXTURE_ENV]);
  return checkEnum("environment property", pname, [GL.TEXTURE_ENV_MODE, GL.TEXTURE_ENV_COLOR]) ===
    GL.TEXTURE_ENV_MODE;
}

function setEnvironment(gl: GLContext, { pname, value, color }: Property, target: number): void {
  const { texturing } = gl.state;
  if (isEnvironmentMode(target, pname)) {
    texturing.envMode = checkEnum("environment mode", value, [GL.MODULATE, GL.DECAL, GL.BLEND, GL.REPLACE]);
  } else texturing.envColor = color.map((component) => clamp(component));
  gl.dirty |= Dirty.Texture;
}

function getEnvironment({ state: { texturing } }: GLContext, target: number, pname: number): Answer {
  return isEnvironmentMode(target, pname) ? texturing.envMode : { unit: texturing.envColor };
}

function generatorOf(gl: GLContext, coordinate: number, pname: number): TexGen {
  checkEnumRange("generation property", pname, GL.TEXTURE_GEN_MODE, GL.EYE_PLANE);
  return gl.state.texturing.gen[checkEnumRange("texture coordinate", coordinate, GL.S, GL.Q)];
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
  ...setterCommands("glTexEnv", setEnvironment),
  ...getterCommands("glGetTexEnv", getEnvironment),
  ...setterCommands("glTexGen", setGenerator),
  ...getterCommands("glGetTexGen", getGenerator),
};
