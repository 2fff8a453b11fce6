/** Saves and restores groups of state by mask, for glPushAttrib and for copying between contexts. */
import { GL } from "../api/gl_enums.ts";
import { trackColorMaterial } from "./color_material.ts";
import type { GLContext } from "./context.ts";
import { ENABLES } from "./enables.ts";
import { range } from "./numbers.ts";
import { BufferObject } from "./state/client.ts";
import { Dirty } from "./state/dirty.ts";
import type { GLState } from "./state/state.ts";
import type { TextureParameters } from "./state/texture.ts";
import { texturingOf } from "./state/units.ts";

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
  [GL.TEXTURE_BIT, "texturing", "laterTexturing", "activeUnit"],
  [GL.SCISSOR_BIT, "scissor"],
];

const CLIENT_GROUPS: Groups = [
  [GL.CLIENT_PIXEL_STORE_BIT, "pixelStore"],
  [GL.CLIENT_VERTEX_ARRAY_BIT, "arrays", "clientUnit", "buffers"],
];

/** The depth of both attribute stacks: OpenGL's minimum. */
export const ATTRIBUTE_STACK_DEPTH = 16;

export interface SavedAttributes {
  parts: Partial<GLState>;
  /** By unit. It is a unit's state, but belongs to the points' group. */
  coordReplace: boolean[] | null;
  enables: [cap: number, on: boolean][];
  textures: { unit: number; target: number; name: number; parameters: TextureParameters }[];
}

export function saveAttributes(gl: GLContext, mask: number): SavedAttributes {
  const targets = mask & GL.TEXTURE_BIT ? [GL.TEXTURE_1D, GL.TEXTURE_2D] : [];
  const units = range(0, gl.unitCount - 1);
  return {
    coordReplace: mask & GL.POINT_BIT ? coordReplaceOf(gl) : null,
    parts: copyGroups(gl.state, SERVER_GROUPS, mask),
    enables: [...ENABLES].filter(([, { group }]) => mask & (group | GL.ENABLE_BIT))
      .map(([cap]) => [cap, gl.state.enabled.has(cap)]),
    textures: targets.flatMap((target) =>
      units.map((unit) => {
        const { name, parameters } = gl.boundTexture(target, unit);
        return { unit, target, name, parameters: { ...parameters } };
      })
    ),
  };
}

function coordReplaceOf({ state }: GLContext): boolean[] {
  return [state.texturing, ...state.laterTexturing].map((unit) => unit.coordReplace);
}

/** `saved` is taken over. */
export function restoreAttributes(gl: GLContext, saved: SavedAttributes): void {
  const { parts, enables, textures } = saved;
  const coordReplace = saved.coordReplace ?? coordReplaceOf(gl);
  Object.assign(gl.state, parts);
  coordReplace.forEach((on, unit) => texturingOf(gl.state, unit).coordReplace = on);
  for (const [cap, on] of enables) gl.state.enabled[on ? "add" : "delete"](cap);
  for (const { unit, target, name, parameters } of textures) {
    const texture = name === 0 ? gl.defaultTexture(target) : gl.shared.textures.get(name);
    // The object may have been deleted since, or belong to a context that shares nothing with this one.
    const survives = texture?.target === target;
    gl.bindTexture(survives ? texture : gl.defaultTexture(target), unit);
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

/** Unlike structuredClone, it leaves client pointers and buffer objects as they are. */
function deepCopy(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Uint8Array || value instanceof BufferObject) return value;
  if (Array.isArray(value)) return value.map(deepCopy);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, deepCopy(part)]));
}
