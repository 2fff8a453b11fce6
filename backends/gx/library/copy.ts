/** Copies out of the EFB, which are also the only way to clear it. */
import { GX } from "../../api/gx_enums.ts";
import * as bp from "../registers/bp.ts";
import { copyTile } from "../registers/tiles.ts";
import { type Gx, type GxColor, GxMisuse } from "./context.ts";
import { LINE_BYTES } from "./heap.ts";
import { lineOf } from "./texture.ts";

/** Set in the formats that hold depth. */
const DEPTH_FORMAT = 0x10;

/** Taps that leave each row as it is. */
const NO_FILTER = [0, 0, 21, 22, 21, 0, 0];

export function GX_SetCopyClear(gx: Gx, color: GxColor, depth: number): void {
  gx.write(bp.CLEAR_RED_ALPHA, { red: color[0], alpha: color[3] });
  gx.write(bp.CLEAR_BLUE_GREEN, { blue: color[2], green: color[1] });
  gx.write(bp.CLEAR_DEPTH, { depth });
}

/** Sample points only matter to multisampling, which the GPU model reports that it lacks. */
export function GX_SetCopyFilter(
  gx: Gx,
  _multisample: number,
  _samplePoints: ArrayLike<number> | null,
  filter: number,
  taps: ArrayLike<number> | null,
): void {
  const weights = filter && taps ? taps : NO_FILTER;
  bp.COPY_FILTER.forEach((tap, i) => gx.remember(tap, { weight: weights[i] }));
  gx.send(bp.COPY_FILTER[0].index);
  gx.send(bp.COPY_FILTER[6].index);
}

/** libogc clamps only a copy to the display, which no picture shows. A copy to a texture is never clamped. */
export function GX_SetCopyClamp(_gx: Gx, _edges: number): void {}

/** A picture is the EFB before its copy to the display, so gamma never shows in one. */
export function GX_SetDispCopyGamma(_gx: Gx, _gamma: number): void {}

export function GX_SetTexCopySrc(gx: Gx, x: number, y: number, width: number, height: number): void {
  gx.remember(bp.COPY_ORIGIN, { x, y });
  gx.remember(bp.COPY_EXTENT, { x: width - 1, y: height - 1 });
}

/** With `halve` set, each texel is the mean of four pixels. */
export function GX_SetTexCopyDst(
  gx: Gx,
  width: number,
  _height: number,
  format: number,
  halve: number,
): void {
  const code = (format === GX.TF_Z16 ? GX.CTF_RG8 : format) & 15;
  const tile = copyTile(code);
  if (!tile) throw new GxMisuse(`there is no copy format ${format}`);
  const intensity = Number(format <= GX.TF_IA8 || format === GX.CTF_YUVA8);
  gx.remember(bp.COPY_STRIDE, { lines: Math.ceil(width / tile.width) * tile.bytes / LINE_BYTES });
  gx.remember(bp.COPY, { formatLow: code, formatHigh: code >> 3, halve, intensity, convert: 1 });
  gx.copyFormat = format;
}

export function GX_CopyTex(gx: Gx, address: number, clear: number): void {
  gx.write(bp.COPY_ADDRESS, { line: lineOf(address) });
  for (const register of [bp.COPY_ORIGIN, bp.COPY_EXTENT, bp.COPY_STRIDE]) gx.send(register.index);
  const borrowed = [bp.DEPTH_MODE, bp.BLEND_MODE, bp.PIXEL_CONTROL].map((
    { index },
  ) => [index, gx.shadow[index]]);
  if (clear) {
    // The clear goes through the pixel engine, so only the update masks may be left in its way.
    gx.write(bp.DEPTH_MODE, { test: GX.TRUE, comparison: GX.ALWAYS });
    gx.write(bp.BLEND_MODE, { blending: 0, logic: 0 });
  }
  const format = gx.copyFormat & DEPTH_FORMAT ? GX.PF_Z24 : bp.PIXEL_CONTROL.get(gx.shadow, "format");
  if (clear || format === GX.PF_Z24) gx.write(bp.PIXEL_CONTROL, { format, earlyDepth: GX.FALSE });
  gx.write(bp.COPY, { clear });
  for (const [index, word] of borrowed.filter(([index, word]) => gx.shadow[index] !== word)) {
    gx.shadow[index] = word;
    gx.send(index);
  }
}
