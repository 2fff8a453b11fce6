/** Saves and restores groups of state by mask, for glPushAttrib and for copying between contexts. */
import { GL } from "../api/gl_enums.ts";
import { trackColorMaterial } from "./color_material.ts";
import type { GLContext } from "./context.ts";
import { ENABLES } from "./enables.ts";
import { Dirty } from "./state/dirty.ts";
import type { GLState } from "./state/state.ts";
import type { TextureParameters } from "./state/texture.ts";

type Groups = readonly [bit: number, ...parts: (keyof GLState)[]][];

const SERVER_GROUPS: Groups = [
  [GL.CURRENT_BIT, "current", "raster"],
  [GL.POINT_BIT, "point"],
  [GL.LINE_BIT, "line"],
  [GL.POLYGON_BIT, "polygon"],
  [GL.POLYGON_STIPPLE_BIT, "polygonStipple"],
  [GL.PIXEL_MODE_BIT, "pixelMode"],
  [GL.LIGHTING_BIT, "lighting"],
  [GL.FOG_BIT, "fog"],
  [GL.DEPTH_BUFFER_BIT, "depth"],
  [GL.ACCUM_BUFFER_BIT, "accum"],
  [GL.STENCIL_BUFFER_BIT, "stencil"],
  [GL.VIEWPORT_BIT, "viewport"],
  [GL.TRANSFORM_BIT, "transform"],
  [GL.COLOR_BUFFER_BIT, "colorBuffer"],
  [GL.HINT_BIT, "hints"],
  [GL.EVAL_BIT, "grids"],
  [GL.LIST_BIT, "list"],
  [GL.TEXTURE_BIT, "texturing"],
  [GL.SCISSOR_BIT, "scissor"],
];

const CLIENT_GROUPS: Groups = [
  [GL.CLIENT_PIXEL_STORE_BIT, "pixelStore"],
  [GL.CLIENT_VERTEX_ARRAY_BIT, "arrays"],
];

/** The depth of both attribute stacks: OpenGL's minimum. */
export const ATTRIBUTE_STACK_DEPTH = 16;

export interface SavedAttributes {
  parts: Partial<GLState>;
  enables: [cap: number, on: boolean][];
  textures: { target: number; name: number; parameters: TextureParameters }[];
}

export function saveAttributes(gl: GLContext, mask: number): SavedAttributes {
  const targets = mask & GL.TEXTURE_BIT ? [GL.TEXTURE_1D, GL.TEXTURE_2D] : [];
  return {
    parts: copyGroups(gl.state, SERVER_GROUPS, mask),
    enables: [...ENABLES].filter(([, { group }]) => mask & (group | GL.ENABLE_BIT))
      .map(([cap]) => [cap, gl.state.enabled.has(cap)]),
    textures: targets.map((target) => {
      const { name, parameters } = gl.bindings[target];
      return { target, name, parameters: { ...parameters } };
    }),
  };
}

/** `saved` is taken over. */
export function restoreAttributes(gl: GLContext, { parts, enables, textures }: SavedAttributes): void {
  Object.assign(gl.state, parts);
  for (const [cap, on] of enables) gl.state.enabled[on ? "add" : "delete"](cap);
  for (const { target, name, parameters } of textures) {
    const texture = name === 0 ? gl.defaultTextures[target] : gl.shared.textures.get(name);
    // The object may have been deleted since, or belong to a context that shares nothing with this one.
    const survives = texture?.target === target;
    gl.bindings[target] = survives ? texture : gl.defaultTextures[target];
    if (survives) texture.parameters = parameters;
  }
  trackColorMaterial(gl);
  gl.dirty = Dirty.All;
}

export function copyAttributes(from: GLContext, to: GLContext, mask: number): void {
  restoreAttributes(to, saveAttributes(from, mask));
}

export function saveClientAttributes(state: GLState, mask: number): Partial<GLState> {
  return copyGroups(state, CLIENT_GROUPS, mask);
}

function copyGroups(state: GLState, groups: Groups, mask: number): Partial<GLState> {
  const parts = groups.flatMap(([bit, ...names]) => mask & bit ? names : []);
  return Object.fromEntries(parts.map((name) => [name, deepCopy(state[name])]));
}

/** Unlike structuredClone, it leaves client pointers pointing where they did. */
function deepCopy(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(deepCopy);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, deepCopy(part)]));
}
