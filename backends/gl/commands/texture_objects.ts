/** Texture names, bindings and parameters. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkOperation, checkValue, invalidEnum, lookUpEnum } from "../errors.ts";
import { checkOffered } from "../extensions.ts";
import { clamp } from "../numbers.ts";
import { deleteNames, firstNames, generateNames, objectNamed } from "../object_names.ts";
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
const WRAPS = [GL.REPEAT, GL.CLAMP, GL.CLAMP_TO_EDGE, GL.MIRRORED_REPEAT, GL.CLAMP_TO_BORDER];

const ENUM_PARAMETERS: Readonly<Record<number, ["minFilter" | "magFilter" | "wrapS" | "wrapT", number[]]>> = {
  [GL.TEXTURE_MIN_FILTER]: ["minFilter", MIN_FILTERS],
  [GL.TEXTURE_MAG_FILTER]: ["magFilter", MAG_FILTERS],
  [GL.TEXTURE_WRAP_S]: ["wrapS", WRAPS],
  [GL.TEXTURE_WRAP_T]: ["wrapT", WRAPS],
};

const LEVEL_PARAMETERS: Readonly<Record<number, "baseLevel" | "maxLevel" | undefined>> = {
  [GL.TEXTURE_BASE_LEVEL]: "baseLevel",
  [GL.TEXTURE_MAX_LEVEL]: "maxLevel",
};

const LOD_PARAMETERS: Readonly<Record<number, "minLod" | "maxLod" | "lodBias" | undefined>> = {
  [GL.TEXTURE_MIN_LOD]: "minLod",
  [GL.TEXTURE_MAX_LOD]: "maxLod",
  [GL.TEXTURE_LOD_BIAS]: "lodBias",
};

function parametersOf(gl: GLContext, target: number): TextureParameters {
  return gl.boundTexture(checkEnum("texture target", target, TARGETS)).parameters;
}

function setParameter(gl: GLContext, { pname, value, color }: Property, target: number): void {
  const parameters = parametersOf(gl, target);
  checkOffered(gl, pname);
  const level = LEVEL_PARAMETERS[pname], lod = LOD_PARAMETERS[pname];
  if (pname === GL.TEXTURE_BORDER_COLOR) parameters.borderColor = color.map((component) => clamp(component));
  else if (pname === GL.TEXTURE_PRIORITY) parameters.priority = clamp(value);
  else if (pname === GL.GENERATE_MIPMAP) parameters.generatesMipmaps = value !== 0;
  else if (lod) parameters[lod] = value;
  else if (level) {
    checkValue(value >= 0, "the level is negative");
    parameters[level] = Math.round(value);
  } else {
    const [name, allowed] = lookUpEnum("texture parameter", pname, ENUM_PARAMETERS);
    if (!allowed.includes(value)) throw invalidEnum(allowed === WRAPS ? "wrap mode" : "filter", value);
    if (value === GL.CLAMP_TO_EDGE) gl.uses("clamp-to-edge");
    parameters[name] = checkOffered(gl, value);
  }
  gl.dirty |= Dirty.Texture;
}

function getParameter(gl: GLContext, target: number, pname: number): Answer {
  const parameters = parametersOf(gl, target);
  if (pname === GL.TEXTURE_BORDER_COLOR) return { unit: parameters.borderColor };
  if (pname === GL.TEXTURE_PRIORITY) return { unit: [parameters.priority] };
  if (pname === GL.TEXTURE_RESIDENT) return true;
  if (checkOffered(gl, pname) === GL.GENERATE_MIPMAP) return parameters.generatesMipmaps;
  const name = LEVEL_PARAMETERS[pname] ?? LOD_PARAMETERS[pname] ??
    lookUpEnum("texture parameter", pname, ENUM_PARAMETERS)[0];
  return parameters[name];
}

export const TEXTURE_OBJECT_COMMANDS: Commands = {
  glGenTextures: ({ shared }, count: number, out: NumberArray) => generateNames(shared.textures, count, out),
  glBindTexture(gl, target: number, name: number): void {
    checkEnum("texture target", target, TARGETS);
    const texture = objectNamed(gl.shared.textures, name, () => createTexture(name, target)) ??
      gl.defaultTexture(target);
    checkOperation(texture.target === target, `texture ${name} has another number of dimensions`);
    gl.bindTexture(texture);
    gl.dirty |= Dirty.Texture;
  },
  glDeleteTextures(gl, count: number, names: NumberArray): void {
    for (const texture of deleteNames(gl.shared.textures, count, names)) {
      gl.framebuffers.detach(gl, texture);
      for (const image of texture.levels) gl.shared.texels -= texelsIn(image);
      gl.unbindTexture(texture);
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
