/** How points, lines and polygons become fragments. */
import { GL } from "../../api/gl_enums.ts";
import { FACES } from "../color_material.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkEnumRange, checkValue, lookUpEnum } from "../errors.ts";
import { checkOffered } from "../extensions.ts";
import { clamp } from "../numbers.ts";
import { packPixels } from "../pixels/pack.ts";
import { unpackBits } from "../pixels/unpack.ts";
import { Dirty } from "../state/dirty.ts";
import { type GLState, STIPPLE_SIDE } from "../state/state.ts";
import { type Commands, type Property, setterCommands } from "./command.ts";

function set<Group extends "point" | "line" | "polygon" | "lighting">(
  gl: GLContext,
  group: Group,
  change: Partial<GLState[Group]>,
): void {
  Object.assign(gl.state[group], change);
  gl.dirty |= Dirty.Rasterization;
}

const POINT_SIZES = {
  [GL.POINT_SIZE_MIN]: "minSize",
  [GL.POINT_SIZE_MAX]: "maxSize",
  [GL.POINT_FADE_THRESHOLD_SIZE]: "fadeThreshold",
} as const;

function setPointParameter(gl: GLContext, { pname, value, values }: Property): void {
  if (pname === GL.POINT_DISTANCE_ATTENUATION) return set(gl, "point", { attenuation: values });
  if (checkOffered(gl, pname) === GL.POINT_SPRITE_COORD_ORIGIN) {
    checkValue(value === GL.LOWER_LEFT || value === GL.UPPER_LEFT, "the origin is neither left corner");
    return set(gl, "point", { spriteOrigin: value });
  }
  const name = lookUpEnum("point parameter", pname, POINT_SIZES);
  checkValue(value >= 0, "the size is negative");
  set(gl, "point", { [name]: value });
}

export const RASTERIZATION_COMMANDS: Commands = {
  ...setterCommands("glPointParameter", setPointParameter),
  glShadeModel: (gl, mode: number) =>
    set(gl, "lighting", { shadeModel: checkEnum("shade model", mode, [GL.FLAT, GL.SMOOTH]) }),
  glPointSize(gl, size: number): void {
    checkValue(size > 0, "the size is not positive");
    set(gl, "point", { size });
  },
  glLineWidth(gl, width: number): void {
    checkValue(width > 0, "the width is not positive");
    set(gl, "line", { width });
  },
  glLineStipple: (gl, factor: number, pattern: number) =>
    set(gl, "line", { stippleRepeat: clamp(factor, 1, 256), stipplePattern: pattern }),
  glCullFace: (gl, face: number) => set(gl, "polygon", { cullFace: checkEnum("face", face, FACES) }),
  glFrontFace: (gl, winding: number) =>
    set(gl, "polygon", { frontFace: checkEnum("winding", winding, [GL.CW, GL.CCW]) }),
  glPolygonMode(gl, face: number, mode: number): void {
    checkEnum("face", face, FACES);
    checkEnumRange("polygon mode", mode, GL.POINT, GL.FILL);
    if (face !== GL.BACK) set(gl, "polygon", { frontMode: mode });
    if (face !== GL.FRONT) set(gl, "polygon", { backMode: mode });
  },
  glPolygonOffset: (gl, factor: number, units: number) =>
    set(gl, "polygon", { offsetFactor: factor, offsetUnits: units }),

  glPolygonStipple(gl, mask: Uint8Array | null): void {
    const bits = unpackBits(gl.state.pixelStore.unpack, STIPPLE_SIDE, STIPPLE_SIDE, mask);
    gl.state.polygonStipple = Array.from(
      { length: STIPPLE_SIDE },
      (_, y) =>
        bits.subarray(y * STIPPLE_SIDE, (y + 1) * STIPPLE_SIDE).reduce(
          (row, bit, x) => row + bit * 2 ** x,
          0,
        ),
    );
    gl.dirty |= Dirty.Rasterization;
  },
  glGetPolygonStipple({ state }, out: Uint8Array): void {
    const values = Float64Array.from(
      { length: STIPPLE_SIDE ** 2 },
      (_, i) => state.polygonStipple[Math.floor(i / STIPPLE_SIDE)] >>> i % STIPPLE_SIDE & 1,
    );
    const image = { width: STIPPLE_SIDE, height: STIPPLE_SIDE, format: GL.COLOR_INDEX, type: GL.BITMAP };
    packPixels(state.pixelStore.pack, image, out, () => values);
  },
};
