/** Texture names, bindings and parameters. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkOperation, checkRoom, checkValue, invalidEnum, lookUpEnum } from "../errors.ts";
import { clamp } from "../numbers.ts";
import { Dirty } from "../state/dirty.ts";
import { createTexture, texelsIn, type TextureParameters } from "../state/texture.ts";
import { type Answer, type Commands, getterCommands, type Property, setterCommands } from "./command.ts";

const TARGETS = [GL.TEXTURE_1D, GL.TEXTURE_2D];
const MAG_FILTERS = [GL.NEAREST, GL.LINEAR];
const MIN_FILTERS = [
  ...MAG_FILTERS,
  GL.NEAREST_MIPMAP_NEAREST,
  GL.LINEAR_MIPMAP_NEAREST,
  GL.NEAREST_MIPMAP_LINEAR,
  GL.LINEAR_MIPMAP_LINEAR,
];
const WRAPS = [GL.REPEAT, GL.CLAMP, GL.CLAMP_TO_EDGE];

const ENUM_PARAMETERS: Readonly<Record<number, ["minFilter" | "magFilter" | "wrapS" | "wrapT", number[]]>> = {
  [GL.TEXTURE_MIN_FILTER]: ["minFilter", MIN_FILTERS],
  [GL.TEXTURE_MAG_FILTER]: ["magFilter", MAG_FILTERS],
  [GL.TEXTURE_WRAP_S]: ["wrapS", WRAPS],
  [GL.TEXTURE_WRAP_T]: ["wrapT", WRAPS],
};

function parametersOf(gl: GLContext, target: number): TextureParameters {
  return gl.bindings[checkEnum("texture target", target, TARGETS)].parameters;
}

function setParameter(gl: GLContext, { pname, value, color }: Property, target: number): void {
  const parameters = parametersOf(gl, target);
  if (pname === GL.TEXTURE_BORDER_COLOR) parameters.borderColor = color.map((component) => clamp(component));
  else if (pname === GL.TEXTURE_PRIORITY) parameters.priority = clamp(value);
  else {
    const [name, allowed] = lookUpEnum("texture parameter", pname, ENUM_PARAMETERS);
    if (!allowed.includes(value)) throw invalidEnum(allowed === WRAPS ? "wrap mode" : "filter", value);
    if (value === GL.CLAMP_TO_EDGE) gl.uses("clamp-to-edge");
    parameters[name] = value;
  }
  gl.dirty |= Dirty.Texture;
}

function getParameter(gl: GLContext, target: number, pname: number): Answer {
  const parameters = parametersOf(gl, target);
  if (pname === GL.TEXTURE_BORDER_COLOR) return { unit: parameters.borderColor };
  if (pname === GL.TEXTURE_PRIORITY) return { unit: [parameters.priority] };
  if (pname === GL.TEXTURE_RESIDENT) return true;
  return parameters[lookUpEnum("texture parameter", pname, ENUM_PARAMETERS)[0]];
}

function firstNames(count: number, names: NumberArray): NumberArray {
  checkValue(count >= 0, "the count is negative");
  return checkRoom("the list of names", names, count).subarray(0, count);
}

export const TEXTURE_OBJECT_COMMANDS: Commands = {
  glGenTextures({ shared: { textures } }, count: number, out: NumberArray): void {
    const names = firstNames(count, out);
    // Starting past the number in use finds a free name at once, unless some have been deleted.
    for (let i = 0, name = textures.size + 1; i < count; name++) {
      if (!textures.has(name)) textures.set(names[i++] = name, null);
    }
  },
  glBindTexture(gl, target: number, name: number): void {
    checkEnum("texture target", target, TARGETS);
    const { textures } = gl.shared;
    const texture = name === 0
      ? gl.defaultTextures[target]
      : textures.get(name) ?? createTexture(name, target);
    checkOperation(texture.target === target, `texture ${name} has another number of dimensions`);
    if (name !== 0) textures.set(name, texture);
    gl.bindings[target] = texture;
    gl.dirty |= Dirty.Texture;
  },
  glDeleteTextures(gl, count: number, names: NumberArray): void {
    for (const name of firstNames(count, names)) {
      const texture = gl.shared.textures.get(name);
      gl.shared.textures.delete(name);
      if (!texture) continue;
      for (const image of texture.levels) gl.shared.texels -= texelsIn(image);
      if (gl.bindings[texture.target] === texture) {
        gl.bindings[texture.target] = gl.defaultTextures[texture.target];
      }
      gl.driver.textureDeleted?.(gl, texture);
      gl.dirty |= Dirty.Texture;
    }
  },
  glIsTexture: ({ shared }, name: number) => Number(Boolean(shared.textures.get(name))),
  glPrioritizeTextures({ shared }, count: number, names: NumberArray, priorities: NumberArray): void {
    firstNames(count, names).forEach((name, i) => {
      const texture = shared.textures.get(name);
      if (texture) texture.parameters.priority = clamp(priorities[i]);
    });
  },
  /** Every texture is resident, and then OpenGL leaves the output untouched. */
  glAreTexturesResident({ shared }, count: number, names: NumberArray): number {
    for (const name of firstNames(count, names)) {
      checkValue(Boolean(shared.textures.get(name)), `${name} names no texture`);
    }
    return GL.TRUE;
  },
  ...setterCommands("glTexParameter", setParameter),
  ...getterCommands("glGetTexParameter", getParameter),
};
