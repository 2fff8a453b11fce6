/** The pixel store, transfer, maps and zoom. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnumRange, checkValue, invalidEnum, lookUpEnum } from "../errors.ts";
import { clamp, toUnit } from "../numbers.ts";
import { pixelMap } from "../pixels/transfer.ts";
import type { PixelStore } from "../state/client.ts";
import { type Answer, type Commands, family, getterCommands } from "./command.ts";

export const MAX_PIXEL_MAP_SIZE = 256;

/** In the order of their enums, which start at GL_UNPACK_SWAP_BYTES and at GL_PACK_SWAP_BYTES. */
const STORE_PROPERTIES: readonly (keyof PixelStore)[] = [
  "swapBytes",
  "lsbFirst",
  "rowLength",
  "skipRows",
  "skipPixels",
  "alignment",
];

const FACTORS: Readonly<Record<number, ["scale" | "bias", channel: number] | undefined>> = {
  [GL.RED_SCALE]: ["scale", 0],
  [GL.GREEN_SCALE]: ["scale", 1],
  [GL.BLUE_SCALE]: ["scale", 2],
  [GL.ALPHA_SCALE]: ["scale", 3],
  [GL.DEPTH_SCALE]: ["scale", 4],
  [GL.RED_BIAS]: ["bias", 0],
  [GL.GREEN_BIAS]: ["bias", 1],
  [GL.BLUE_BIAS]: ["bias", 2],
  [GL.ALPHA_BIAS]: ["bias", 3],
  [GL.DEPTH_BIAS]: ["bias", 4],
};

function storeProperty(
  { state: { pixelStore } }: GLContext,
  pname: number,
): [PixelStore, keyof PixelStore | undefined] {
  return pname >= GL.PACK_SWAP_BYTES
    ? [pixelStore.pack, STORE_PROPERTIES[pname - GL.PACK_SWAP_BYTES]]
    : [pixelStore.unpack, STORE_PROPERTIES[pname - GL.UNPACK_SWAP_BYTES]];
}

function setStore(gl: GLContext, pname: number, value: number): void {
  const [store, property] = storeProperty(gl, pname);
  if (!property) throw invalidEnum("pixel store property", pname);
  if (property === "swapBytes" || property === "lsbFirst") store[property] = value !== 0;
  else {
    const whole = Math.round(value);
    checkValue(
      property === "alignment" ? [1, 2, 4, 8].includes(whole) : whole >= 0 && whole < 2 ** 31,
      `${value} is out of range`,
    );
    store[property] = whole;
  }
  if (property !== "alignment" && value !== 0) gl.uses("pixel-store");
}

function setTransfer({ state: { pixelMode } }: GLContext, pname: number, value: number): void {
  if (pname === GL.MAP_COLOR) pixelMode.mapColor = value !== 0;
  else if (pname === GL.MAP_STENCIL) pixelMode.mapStencil = value !== 0;
  else if (pname === GL.INDEX_SHIFT) pixelMode.indexShift = Math.round(value);
  else if (pname === GL.INDEX_OFFSET) pixelMode.indexOffset = Math.round(value);
  else {
    const [factor, channel] = lookUpEnum("pixel transfer property", pname, FACTORS);
    pixelMode[factor][channel] = value;
  }
}

function holdsColors(map: number): boolean {
  checkEnumRange("pixel map", map, GL.PIXEL_MAP_I_TO_I, GL.PIXEL_MAP_A_TO_A);
  return map > GL.PIXEL_MAP_S_TO_S;
}

/** Answers glGet for the store, the scales and biases, and the sizes of the maps. */
export function pixelModeAnswer(gl: GLContext, pname: number): Answer | undefined {
  const [store, property] = storeProperty(gl, pname);
  if (property) return store[property];
  const factor = FACTORS[pname];
  if (factor) return gl.state.pixelMode[factor[0]][factor[1]];
  if (pname >= GL.PIXEL_MAP_I_TO_I_SIZE && pname <= GL.PIXEL_MAP_A_TO_A_SIZE) {
    return pixelMap(gl.state, pname - GL.PIXEL_MAP_I_TO_I_SIZE + GL.PIXEL_MAP_I_TO_I).length;
  }
}

export const PIXEL_MODE_COMMANDS: Commands = {
  ...family("glPixelStore", () => setStore),
  ...family("glPixelTransfer", () => setTransfer),
  ...family("glPixelMap", (type) => (gl, map: number, size: number, values: NumberArray) => {
    const isColor = holdsColors(map);
    checkValue(size >= 1 && size <= MAX_PIXEL_MAP_SIZE, `the size is outside 1 to ${MAX_PIXEL_MAP_SIZE}`);
    checkValue(
      map > GL.PIXEL_MAP_I_TO_A || (size & size - 1) === 0,
      "the size of a map of indices is no power of two",
    );
    gl.state.pixelMaps[map] = Array.from(
      values.subarray(0, size),
      (value) => isColor ? clamp(toUnit(type, value)) : value,
    );
  }),
  ...getterCommands(
    "glGetPixelMap",
    ({ state }, map) => holdsColors(map) ? { unit: pixelMap(state, map) } : pixelMap(state, map),
  ),
  glPixelZoom: ({ state }, zoomX: number, zoomY: number) => Object.assign(state.pixelMode, { zoomX, zoomY }),
};
