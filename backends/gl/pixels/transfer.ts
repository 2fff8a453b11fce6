/** Pixel transfer: scale and bias, index shift and offset, and the pixel maps. */
import { GL } from "../../api/gl_enums.ts";
import type { PixelRectangle } from "../driver.ts";
import { clamp } from "../numbers.ts";
import type { GLState } from "../state/state.ts";
import { blankRectangle } from "./rectangle.ts";

const DEPTH = 4;

export function pixelMap(state: GLState, map: number): readonly number[] {
  return state.pixelMaps[map] ?? [0];
}

export function changesColors({ pixelMode: { mapColor, scale, bias } }: GLState): boolean {
  return mapColor || [0, 1, 2, 3].some((channel) => scale[channel] !== 1 || bias[channel] !== 0);
}

/** Applies the transfer, in place where it can. With `toRgba`, colour indices come out as colours. */
export function transferPixels(state: GLState, pixels: PixelRectangle, toRgba: boolean): PixelRectangle {
  const { kind, values } = pixels;
  const { mapColor, mapStencil, indexShift, indexOffset } = state.pixelMode;
  if (kind === "depth") scaleAndBias(state, values, DEPTH, 0, 1);
  else if (kind === "rgba") {
    for (let channel = 0; channel < 4; channel++) {
      scaleAndBias(state, values, channel, channel, 4);
      if (!mapColor) continue;
      const map = pixelMap(state, GL.PIXEL_MAP_R_TO_R + channel);
      for (let at = channel; at < values.length; at += 4) {
        values[at] = map[Math.round(values[at] * (map.length - 1))];
      }
    }
  } else {
    values.forEach((index, i) => values[i] = Math.floor(index * 2 ** indexShift) + indexOffset);
    if (kind === "index" && toRgba) return indicesToColors(state, pixels);
    if (kind === "index" ? mapColor : mapStencil) {
      const map = pixelMap(state, kind === "index" ? GL.PIXEL_MAP_I_TO_I : GL.PIXEL_MAP_S_TO_S);
      values.forEach((index, i) => values[i] = Math.round(map[index & map.length - 1]));
    }
  }
  return pixels;
}

function scaleAndBias(
  { pixelMode }: GLState,
  values: Float64Array,
  channel: number,
  first: number,
  step: number,
): void {
  const scale = pixelMode.scale[channel], bias = pixelMode.bias[channel];
  for (let at = first; at < values.length; at += step) values[at] = clamp(values[at] * scale + bias);
}

function indicesToColors(state: GLState, { width, height, values }: PixelRectangle): PixelRectangle {
  const colors = blankRectangle("rgba", width, height);
  for (let channel = 0; channel < 4; channel++) {
    const map = pixelMap(state, GL.PIXEL_MAP_I_TO_R + channel);
    values.forEach((index, i) => colors.values[4 * i + channel] = map[index & map.length - 1]);
  }
  return colors;
}
