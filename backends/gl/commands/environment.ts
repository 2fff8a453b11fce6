/** The choice of a texture unit, and its environment. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkEnumRange, checkValue, invalidEnum } from "../errors.ts";
import { checkOffered } from "../extensions.ts";
import { clamp } from "../numbers.ts";
import { Dirty } from "../state/dirty.ts";
import type { Combiner, TexturingState } from "../state/texture.ts";
import { texturingOf, UNIT_COUNT } from "../state/units.ts";
import { type Answer, type Commands, getterCommands, type Property, setterCommands } from "./command.ts";

const MODES = [GL.MODULATE, GL.DECAL, GL.BLEND, GL.REPLACE, GL.ADD, GL.COMBINE];
const ALPHA_FUNCTIONS = [GL.REPLACE, GL.MODULATE, GL.ADD, GL.ADD_SIGNED, GL.INTERPOLATE, GL.SUBTRACT];
const RGB_FUNCTIONS = [...ALPHA_FUNCTIONS, GL.DOT3_RGB, GL.DOT3_RGBA];
const SOURCES: readonly number[] = [GL.TEXTURE, GL.CONSTANT, GL.PRIMARY_COLOR, GL.PREVIOUS];
const ALPHA_OPERANDS = [GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA];
const RGB_OPERANDS = [...ALPHA_OPERANDS, GL.SRC_COLOR, GL.ONE_MINUS_SRC_COLOR];

/** One property of glTexEnv. */
interface Field {
  get(unit: TexturingState): Answer;
  set(unit: TexturingState, property: Property, gl: GLContext): void;
}

/** The number of the unit that an enum such as GL_TEXTURE1 names. */
export function unitNamed(gl: GLContext, name: number): number {
  if (name > GL.TEXTURE1 && name < GL.TEXTURE0 + UNIT_COUNT) checkOffered(gl, name, "four-texture-units");
  return checkEnumRange("texture unit", name, GL.TEXTURE0, GL.TEXTURE0 + gl.unitCount - 1);
}

function checkSource(gl: GLContext, source: number): number {
  if (SOURCES.includes(source)) return source;
  unitNamed(gl, source);
  return checkOffered(gl, source, "texture-env-crossbar");
}

/** The properties of the combiner for colour or for alpha. The three sources have consecutive enums, as do the operands. */
function combinerFields(
  which: "combineRgb" | "combineAlpha",
  [func, scale, firstSource, firstOperand]: number[],
  functions: readonly number[],
  operands: readonly number[],
): Record<number, Field> {
  const change = (unit: TexturingState, part: Partial<Combiner>): void => {
    unit[which] = { ...unit[which], ...part };
  };
  const fields: Record<number, Field> = {
    [func]: {
      get: (unit) => unit[which].func,
      set: (unit, { value }, gl) =>
        change(unit, { func: checkOffered(gl, checkEnum("combiner", value, functions)) }),
    },
    [scale]: {
      get: (unit) => unit[which].scale,
      set(unit, { value }): void {
        checkValue(value === 1 || value === 2 || value === 4, `the scale ${value} is not 1, 2 or 4`);
        change(unit, { scale: value });
      },
    },
  };
  for (const n of [0, 1, 2]) {
    fields[firstSource + n] = {
      get: (unit) => unit[which].sources[n],
      set: (unit, { value }, gl) =>
        change(unit, { sources: unit[which].sources.with(n, checkSource(gl, value)) }),
    };
    fields[firstOperand + n] = {
      get: (unit) => unit[which].operands[n],
      set: (unit, { value }) =>
        change(unit, { operands: unit[which].operands.with(n, checkEnum("operand", value, operands)) }),
    };
  }
  return fields;
}

/** By target, then by property. */
const FIELDS: Readonly<Record<number, Record<number, Field | undefined> | undefined>> = {
  [GL.TEXTURE_ENV]: {
    [GL.TEXTURE_ENV_MODE]: {
      get: (unit) => unit.envMode,
      set(unit, { value }, gl): void {
        checkOffered(gl, value, value === GL.ADD ? "texture-env-add" : undefined);
        unit.envMode = checkEnum("environment mode", value, MODES);
      },
    },
    [GL.TEXTURE_ENV_COLOR]: {
      get: (unit) => ({ unit: unit.envColor }),
      set: (unit, { color }) => unit.envColor = color.map((component) => clamp(component)),
    },
    ...combinerFields(
      "combineRgb",
      [GL.COMBINE_RGB, GL.RGB_SCALE, GL.SRC0_RGB, GL.OPERAND0_RGB],
      RGB_FUNCTIONS,
      RGB_OPERANDS,
    ),
    ...combinerFields(
      "combineAlpha",
      [GL.COMBINE_ALPHA, GL.ALPHA_SCALE, GL.SRC0_ALPHA, GL.OPERAND0_ALPHA],
      ALPHA_FUNCTIONS,
      ALPHA_OPERANDS,
    ),
  },
  [GL.TEXTURE_FILTER_CONTROL]: {
    [GL.TEXTURE_LOD_BIAS]: { get: (unit) => unit.lodBias, set: (unit, { value }) => unit.lodBias = value },
  },
  [GL.POINT_SPRITE]: {
    [GL.COORD_REPLACE]: {
      get: (unit) => unit.coordReplace,
      set(unit, { value }): void {
        checkValue(value === GL.TRUE || value === GL.FALSE, `${value} is neither GL_TRUE nor GL_FALSE`);
        unit.coordReplace = value === GL.TRUE;
      },
    },
  },
};

function fieldOf(gl: GLContext, target: number, pname: number): Field {
  const fields = FIELDS[checkOffered(gl, target)];
  if (!fields) throw invalidEnum("environment target", target);
  const field = fields[checkOffered(gl, pname, pname === GL.ALPHA_SCALE ? "texture-env-combine" : undefined)];
  if (!field) throw invalidEnum("environment property", pname);
  return field;
}

export const ENVIRONMENT_COMMANDS: Commands = {
  glActiveTexture: (gl, name: number) => gl.state.activeUnit = unitNamed(gl, name),
  glClientActiveTexture: (gl, name: number) => gl.state.clientUnit = unitNamed(gl, name),
  ...setterCommands("glTexEnv", (gl, property, target) => {
    fieldOf(gl, target, property.pname).set(texturingOf(gl.state, gl.state.activeUnit), property, gl);
    gl.dirty |= Dirty.Texture;
  }),
  ...getterCommands(
    "glGetTexEnv",
    (gl, target, pname) => fieldOf(gl, target, pname).get(texturingOf(gl.state, gl.state.activeUnit)),
  ),
};
