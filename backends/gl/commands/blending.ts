/** The factors and the equation of blending. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum } from "../errors.ts";
import { checkOffered } from "../extensions.ts";
import { clamp } from "../numbers.ts";
import { Dirty } from "../state/dirty.ts";
import type { ColorBufferState } from "../state/state.ts";
import type { Commands } from "./command.ts";

const SHARED_FACTORS = [
  GL.ZERO,
  GL.ONE,
  GL.SRC_ALPHA,
  GL.ONE_MINUS_SRC_ALPHA,
  GL.DST_ALPHA,
  GL.ONE_MINUS_DST_ALPHA,
];
const SOURCE_FACTORS = [...SHARED_FACTORS, GL.DST_COLOR, GL.ONE_MINUS_DST_COLOR, GL.SRC_ALPHA_SATURATE];
const DESTINATION_FACTORS = [...SHARED_FACTORS, GL.SRC_COLOR, GL.ONE_MINUS_SRC_COLOR];

/** OpenGL 1.4 takes these on either side. */
const LATER_FACTORS: readonly number[] = [
  GL.SRC_COLOR,
  GL.ONE_MINUS_SRC_COLOR,
  GL.DST_COLOR,
  GL.ONE_MINUS_DST_COLOR,
  GL.CONSTANT_COLOR,
  GL.ONE_MINUS_CONSTANT_COLOR,
  GL.CONSTANT_ALPHA,
  GL.ONE_MINUS_CONSTANT_ALPHA,
];

const EQUATIONS = [GL.FUNC_ADD, GL.FUNC_SUBTRACT, GL.FUNC_REVERSE_SUBTRACT, GL.MIN, GL.MAX];

function change(gl: GLContext, part: Partial<ColorBufferState>): void {
  Object.assign(gl.state.colorBuffer, part);
  gl.dirty |= Dirty.Blend;
}

function setFactors(gl: GLContext, ...[source, destination, sourceAlpha, destinationAlpha]: number[]): void {
  const check = (what: string, factor: number, allowed: readonly number[]): number =>
    LATER_FACTORS.includes(factor) && gl.has("blend-color") ? factor : checkEnum(what, factor, allowed);
  change(gl, {
    blendSource: check("source factor", source, SOURCE_FACTORS),
    blendDestination: check("destination factor", destination, DESTINATION_FACTORS),
    blendSourceAlpha: check("source factor", sourceAlpha, SOURCE_FACTORS),
    blendDestinationAlpha: check("destination factor", destinationAlpha, DESTINATION_FACTORS),
  });
}

function setEquations(gl: GLContext, forColor: number, forAlpha: number): void {
  for (const equation of [forColor, forAlpha]) {
    checkOffered(gl, checkEnum("blend equation", equation, EQUATIONS));
  }
  change(gl, { blendEquation: forColor, blendEquationAlpha: forAlpha });
}

export const BLENDING_COMMANDS: Commands = {
  glBlendFunc: (gl, source: number, destination: number) =>
    setFactors(gl, source, destination, source, destination),
  glBlendFuncSeparate: setFactors,
  glBlendEquation: (gl, equation: number) => setEquations(gl, equation, equation),
  glBlendEquationSeparate: setEquations,
  glBlendColor: (gl, ...color: number[]) => change(gl, { blendColor: color.map((value) => clamp(value)) }),
};
