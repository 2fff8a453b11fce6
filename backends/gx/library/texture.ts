/** Texture and palette objects. */
import { GX } from "../../api/gx_enums.ts";
import * as bp from "../registers/bp.ts";
import { physical } from "../registers/commands.ts";
import { chainBytes, copyTile, levelCount, textureTile } from "../registers/tiles.ts";
import { type Gx, GxMisuse, pick } from "./context.ts";
import { LINE_BYTES } from "./heap.ts";

/** A texture, as the program builds it up before loading it. Filters and wraps are GX enums. */
export class GxTexObj {
  address = 0;
  width = 1;
  height = 1;
  format: number = GX.TF_I4;
  wrapS: number = GX.CLAMP;
  wrapT: number = GX.CLAMP;
  minFilter: number = GX.LINEAR;
  magFilter: number = GX.LINEAR;
  minLod = 0;
  maxLod = 0;
  lodBias = 0;
  biasClamp = 0;
  edgeLod = 1;
  anisotropy: number = GX.ANISO_1;
  palette: number = GX.TLUT0;
}

/** A palette in RAM. */
export class GxTlutObj {
  address = 0;
  format: number = GX.TL_IA8;
  entries = 0;
}

type Image = [address: number, width: number, height: number, format: number];
type Sampling = [wrapS: number, wrapT: number, mipmap: number];

const MAX_TEXTURE_SIZE = 1024;
const MAX_LOD = 10;

function isIndexed(format: number): boolean {
  return format >= GX.TF_CI4 && format <= GX.TF_CI14;
}

export function GX_InitTexObj(texture: GxTexObj, ...settings: [...Image, ...Sampling]): void {
  const [address, width, height, format, wrapS, wrapT, mipmap] = settings;
  const mipFilter = isIndexed(format) ? GX.LIN_MIP_NEAR : GX.LIN_MIP_LIN;
  const minFilter = mipmap ? mipFilter : GX.LINEAR;
  Object.assign(texture, new GxTexObj(), { address, width, height, format, wrapS, wrapT, minFilter });
}

export function GX_InitTexObjCI(
  texture: GxTexObj,
  ...settings: [...Image, ...Sampling, palette: number]
): void {
  const [address, width, height, format, wrapS, wrapT, mipmap, palette] = settings;
  GX_InitTexObj(texture, address, width, height, format, wrapS, wrapT, mipmap);
  texture.palette = palette;
}

export function GX_InitTexObjLOD(
  texture: GxTexObj,
  minFilter: number,
  magFilter: number,
  minLod: number,
  maxLod: number,
  lodBias: number,
  biasClamp: number,
  edgeLod: number,
  anisotropy: number,
): void {
  Object.assign(texture, { minFilter, magFilter, minLod, maxLod, lodBias, biasClamp, edgeLod, anisotropy });
}

export function GX_InitTexObjFilterMode(texture: GxTexObj, minFilter: number, magFilter: number): void {
  Object.assign(texture, { minFilter, magFilter });
}

export function GX_InitTexObjWrapMode(texture: GxTexObj, wrapS: number, wrapT: number): void {
  Object.assign(texture, { wrapS, wrapT });
}

/** An address as the pixel pipeline counts it. */
export function lineOf(address: number): number {
  if (address % LINE_BYTES) {
    throw new GxMisuse(`the address is ${address % LINE_BYTES} past a multiple of 32`);
  }
  return physical(address) / LINE_BYTES;
}

function clamp(value: number, least: number, greatest: number): number {
  return Math.min(Math.max(value, least), greatest);
}

export function GX_LoadTexObj(gx: Gx, texture: GxTexObj, map: number): void {
  const { width, height, format, minFilter } = texture;
  if (!(Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_TEXTURE_SIZE)) {
    throw new GxMisuse(`expected 1 to ${MAX_TEXTURE_SIZE} texels a side, found ${width}x${height}`);
  }
  gx.write(pick(bp.TEXTURE_ADDRESS, map, "texture map"), { line: lineOf(texture.address) });
  gx.write(bp.TEXTURE_IMAGE[map], { lastColumn: width - 1, lastRow: height - 1, format });
  gx.write(bp.TEXTURE_MODE[map], {
    wrapS: texture.wrapS,
    wrapT: texture.wrapT,
    magFilter: Number(texture.magFilter === GX.LINEAR),
    // The six minification enums count the texel filter in bit 0 and the level filter above it.
    minFilter,
    mipFilter: minFilter >> 1,
    diagonalLod: Number(!texture.edgeLod),
    lodBias: clamp(32 * texture.lodBias, -128, 127),
    anisotropy: texture.anisotropy,
    biasClamp: texture.biasClamp,
  });
  const [minLod, maxLod] = [texture.minLod, texture.maxLod].map((lod) => 16 * clamp(lod, 0, MAX_LOD));
  gx.write(bp.TEXTURE_LOD[map], { minLod, maxLod });
  if (isIndexed(format)) {
    const slot = paletteSlot(texture.palette);
    gx.write(bp.TEXTURE_PALETTE[map], { slot, format: gx.paletteFormats[texture.palette] ?? GX.TL_IA8 });
  }
  gx.scalesStale = true;
}

export function GX_InitTlutObj(palette: GxTlutObj, address: number, format: number, entries: number): void {
  Object.assign(palette, { address, format, entries });
}

/** Sixteen small palettes, then four large ones, share the top quarter of texture memory. */
function paletteSlot(name: number): number {
  if (!(name >= GX.TLUT0 && name <= GX.BIGTLUT3)) throw new GxMisuse(`there is no palette ${name}`);
  return name < GX.BIGTLUT0 ? 0x200 + 0x10 * name : 0x300 + 0x40 * (name - GX.BIGTLUT0);
}

export function GX_LoadTlut(gx: Gx, palette: GxTlutObj, name: number): void {
  gx.write(bp.PALETTE_ADDRESS, { line: lineOf(palette.address) });
  gx.write(bp.PALETTE_LOAD, { slot: paletteSlot(name), lines: Math.ceil(2 * palette.entries / LINE_BYTES) });
  gx.paletteFormats[name] = palette.format;
}

export function GX_InvalidateTexAll(gx: Gx): void {
  // One command for each half of texture memory.
  for (const region of [0x1000, 0x1100]) gx.write(bp.TEXTURE_INVALIDATE, { region });
}

export function GX_SetTexCoordScaleManually(
  gx: Gx,
  texcoord: number,
  enable: number,
  s: number,
  t: number,
): void {
  const [across, down] = pick(bp.TEXCOORD_SCALE, texcoord, "texture coordinate");
  gx.manualScales = (gx.manualScales & ~(1 << texcoord)) | ((enable & 1) << texcoord);
  gx.scalesStale = true;
  if (!enable) return;
  gx.defer(across, { scale: s - 1 });
  gx.defer(down, { scale: t - 1 });
}

/**
 * The format that libogc sizes each of these as. It makes the two small indexed formats larger than they are, and
 * four copy formats half as large, so that such a copy overruns its buffer.
 */
const SIZED_AS: Readonly<Record<number, number>> = {
  [GX.TF_CI4]: GX.TF_IA8,
  [GX.TF_CI8]: GX.TF_IA8,
  [GX.CTF_RA4]: GX.TF_I4,
  [GX.CTF_RG8]: GX.TF_I8,
  [GX.CTF_GB8]: GX.TF_I8,
  [GX.CTF_YUVA8]: GX.TF_IA8,
};

/** With `mipmap` set, the size of the first `levels` levels. */
export function GX_GetTexBufferSize(
  width: number,
  height: number,
  format: number,
  mipmap: number,
  levels: number,
): number {
  const sizedAs = SIZED_AS[format] ?? format;
  const tile = sizedAs > GX.TF_CMPR ? copyTile(sizedAs & 15) : textureTile(sizedAs);
  if (!tile) throw new GxMisuse(`there is no texture format ${format}`);
  return chainBytes(tile, width, height, mipmap ? Math.min(levels, levelCount(width, height)) : 1);
}
