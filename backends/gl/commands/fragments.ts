/** Fog, and the tests and operations that each fragment goes through. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkEnumRange, checkSize, checkValue, invalidEnum } from "../errors.ts";
import { clamp } from "../numbers.ts";
import { Dirty } from "../state/dirty.ts";
import { type Commands, type Property, setterCommands } from "./command.ts";

const STENCIL_OPERATIONS = [GL.KEEP, GL.ZERO, GL.REPLACE, GL.INCR, GL.DECR, GL.INVERT];

function checkComparison(func: number): number {
  checkEnumRange("comparison", func, GL.NEVER, GL.ALWAYS);
  return func;
}

function setFog(gl: GLContext, { pname, value, color }: Property): void {
  const { fog } = gl.state;
  if (pname === GL.FOG_MODE) fog.mode = checkEnum("fog mode", value, [GL.LINEAR, GL.EXP, GL.EXP2]);
  else if (pname === GL.FOG_START) fog.start = value;
  else if (pname === GL.FOG_END) fog.end = value;
  else if (pname === GL.FOG_INDEX) fog.index = value;
  else if (pname === GL.FOG_COLOR) fog.color = color.map((component) => clamp(component));
  else if (pname === GL.FOG_DENSITY) {
    checkValue(value >= 0, "the density is negative");
    fog.density = value;
  } else throw invalidEnum("fog property", pname);
  gl.dirty |= Dirty.Fog;
}

export const FRAGMENT_COMMANDS: Commands = {
  ...setterCommands("glFog", setFog),
  glScissor(gl, x: number, y: number, width: number, height: number): void {
    checkSize(width, height);
    gl.state.scissor = { x, y, width, height };
    gl.dirty |= Dirty.Scissor;
  },
  glAlphaFunc(gl, func: number, ref: number): void {
    Object.assign(gl.state.colorBuffer, { alphaFunc: checkComparison(func), alphaRef: clamp(ref) });
    gl.dirty |= Dirty.AlphaTest;
  },
  glStencilFunc(gl, func: number, ref: number, valueMask: number): void {
    Object.assign(gl.state.stencil, {
      func: checkComparison(func),
      ref: clamp(ref, 0, 2 ** Math.max(gl.visual.stencilBits, gl.driver.visual.stencilBits) - 1),
      valueMask,
    });
    gl.dirty |= Dirty.Stencil;
  },
  glStencilOp(gl, fail: number, depthFail: number, depthPass: number): void {
    for (const operation of [fail, depthFail, depthPass]) {
      checkEnum("stencil operation", operation, STENCIL_OPERATIONS);
    }
    Object.assign(gl.state.stencil, { fail, depthFail, depthPass });
    gl.dirty |= Dirty.Stencil;
  },
  glDepthFunc(gl, func: number): void {
    gl.state.depth.func = checkComparison(func);
    gl.dirty |= Dirty.Depth;
  },
  glLogicOp(gl, operation: number): void {
    checkEnumRange("logic operation", operation, GL.CLEAR, GL.SET);
    gl.state.colorBuffer.logicOp = operation;
    gl.dirty |= Dirty.Blend;
  },
};
