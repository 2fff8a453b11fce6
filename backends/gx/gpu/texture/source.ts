/** What a texture map's registers point at. */
import * as bp from "../../registers/bp.ts";
import { TEV_ORDER } from "../../registers/tev.ts";
import { chainBytes, levelCount, levelSize, textureTile } from "../../registers/tiles.ts";
import { StreamFault } from "../faults.ts";
import type { GpuState } from "../state.ts";
import { decodeImage, decodePalette, PALETTE_ENTRIES, PALETTE_FORMATS } from "./formats.ts";
import { LOD_FRACTION_BITS } from "./sampler.ts";

export interface TextureSource {
  address: number;
  format: number;
  width: number;
  height: number;
  /** Levels from the first to the last that the filter and the LOD range can reach. */
  levels: number;
  /** The size of those levels. */
  bytes: number;
  /** Only for an indexed format. */
  palette?: { slot: number; format: number };
}

/** One decoded mip level. */
export interface Level {
  width: number;
  height: number;
  texels: Int32Array;
}

/** The texture maps that the TEV's stages read, in order. */
export function mapsInUse(registers: Uint32Array): number[] {
  const stages = TEV_ORDER.slice(0, bp.GENERAL_MODE.get(registers, "lastTevStage") + 1);
  const textured = stages.filter((order) => order.get(registers, "texturing"));
  return [...new Set(textured.map((order) => order.get(registers, "textureMap")))].sort();
}

export function textureSource(registers: Uint32Array, map: number): TextureSource {
  const { lastColumn, lastRow, format } = bp.TEXTURE_IMAGE[map].read(registers);
  const width = lastColumn + 1, height = lastRow + 1, tile = textureTile(format);
  if (!tile) throw new StreamFault(`texture ${map} has the reserved format ${format}`);
  const palette = PALETTE_ENTRIES[format] ? bp.TEXTURE_PALETTE[map].read(registers) : undefined;
  if (palette && !PALETTE_FORMATS[palette.format]) {
    throw new StreamFault(`texture ${map} has the reserved palette format ${palette.format}`);
  }
  const { minLod, maxLod } = bp.TEXTURE_LOD[map].read(registers);
  const hasLevels = bp.TEXTURE_MODE[map].get(registers, "mipFilter") !== 0;
  const lastLevel = hasLevels ? Math.ceil(Math.max(minLod, maxLod) / 2 ** LOD_FRACTION_BITS) : 0;
  const levels = Math.min(lastLevel + 1, levelCount(width, height));
  const address = bp.LINE_BYTES * bp.TEXTURE_ADDRESS[map].get(registers, "line");
  return { address, format, width, height, levels, bytes: chainBytes(tile, width, height, levels), palette };
}

export function decodeLevels(source: TextureSource, state: GpuState): Level[] {
  const { format, palette } = source;
  const bytes = state.ram.read(source.address, source.bytes, "a texture");
  const colors = palette
    ? decodePalette(state.palette(palette.slot, PALETTE_ENTRIES[format]), palette.format)
    : new Int32Array();
  return Array.from({ length: source.levels }, (_, level) => {
    const width = levelSize(source.width, level), height = levelSize(source.height, level);
    const start = chainBytes(textureTile(format)!, source.width, source.height, level);
    return { width, height, texels: decodeImage(bytes.subarray(start), format, width, height, colors) };
  });
}
