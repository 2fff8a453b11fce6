/** Matrices, the viewport and texture coordinate generation. Matrices are flat and row-major. */
import { GX } from "../../api/gx_enums.ts";
import { GENERAL_MODE } from "../registers/bp.ts";
import { LIGHT, MAX_DEPTH, OPCODE, SCREEN_ORIGIN, XF_ADDRESS } from "../registers/commands.ts";
import { MATRIX_INDEX } from "../registers/cp.ts";
import * as xf from "../registers/xf.ts";
import { type Gx, pick } from "./context.ts";
import { lightAddress } from "./lighting.ts";

type Matrix = ArrayLike<number>;

/** Sends the first `columns` of each row, from a matrix whose rows are `stride` apart. */
function loadRows(gx: Gx, address: number, matrix: Matrix, rows: number, columns: number, stride = 4): void {
  gx.beginXfLoad(address, rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) gx.pipe.f32(matrix[row * stride + column]);
  }
}

function loadIndexed(gx: Gx, array: number, index: number, address: number, words: number): void {
  gx.pipe.u8(OPCODE.loadIndexed + 8 * (array - GX.POSMTXARRAY));
  gx.pipe.u16(index);
  gx.pipe.u16(((words - 1) << 12) | (address & 0xfff));
}

function matrixAddress(slot: number): number {
  return slot < GX.DTTMTX0
    ? XF_ADDRESS.matrices + 4 * slot
    : XF_ADDRESS.postMatrices + 4 * (slot - GX.DTTMTX0);
}

function normalAddress(slot: number): number {
  return XF_ADDRESS.normalMatrices + 3 * slot;
}

function rowCount(type: number): number {
  return type === GX.MTX2x4 ? 2 : 3;
}

export function GX_LoadPosMtxImm(gx: Gx, matrix: Matrix, slot: number): void {
  loadRows(gx, matrixAddress(slot), matrix, 3, 4);
}

/** Takes three rows of four, and leaves out the last column. */
export function GX_LoadNrmMtxImm(gx: Gx, matrix: Matrix, slot: number): void {
  loadRows(gx, normalAddress(slot), matrix, 3, 3);
}

export function GX_LoadNrmMtxImm3x3(gx: Gx, matrix: Matrix, slot: number): void {
  loadRows(gx, normalAddress(slot), matrix, 3, 3, 3);
}

export function GX_LoadTexMtxImm(gx: Gx, matrix: Matrix, slot: number, type: number): void {
  loadRows(gx, matrixAddress(slot), matrix, rowCount(type), 4);
}

export function GX_LoadPosMtxIdx(gx: Gx, index: number, slot: number): void {
  loadIndexed(gx, GX.POSMTXARRAY, index, matrixAddress(slot), 12);
}

export function GX_LoadNrmMtxIdx3x3(gx: Gx, index: number, slot: number): void {
  loadIndexed(gx, GX.NRMMTXARRAY, index, normalAddress(slot), 9);
}

export function GX_LoadTexMtxIdx(gx: Gx, index: number, slot: number, type: number): void {
  loadIndexed(gx, GX.TEXMTXARRAY, index, matrixAddress(slot), 4 * rowCount(type));
}

/** Loads a light from the array set for GX_LIGHTARRAY. */
export function GX_LoadLightObjIdx(gx: Gx, index: number, lightId: number): void {
  loadIndexed(gx, GX.LIGHTARRAY, index, lightAddress(lightId), LIGHT.words);
}

/** Takes a 4x4 matrix, of which the hardware keeps six numbers. */
export function GX_LoadProjectionMtx(gx: Gx, matrix: Matrix, type: number): void {
  const offsetColumn = type === GX.ORTHOGRAPHIC ? 3 : 2;
  gx.beginXfLoad(XF_ADDRESS.projection, 7);
  for (const element of [0, offsetColumn, 5, 4 + offsetColumn, 10, 11]) gx.pipe.f32(matrix[element]);
  gx.pipe.u32(type);
}

function useMatrix(gx: Gx, user: number, row: number): void {
  gx.defer(MATRIX_INDEX[user], { row });
  gx.defer(xf.XF_MATRIX_INDEX[user], { row });
}

export function GX_SetCurrentMtx(gx: Gx, slot: number): void {
  useMatrix(gx, 0, slot);
}

/** The origin is the top left, and depths run from 0 to 1. */
export function GX_SetViewport(
  gx: Gx,
  x: number,
  y: number,
  width: number,
  height: number,
  near: number,
  far: number,
): void {
  const scale = [width / 2, -height / 2, (far - near) * MAX_DEPTH];
  const centre = [x + width / 2 + SCREEN_ORIGIN, y + height / 2 + SCREEN_ORIGIN, far * MAX_DEPTH];
  loadRows(gx, XF_ADDRESS.viewport, [...scale, ...centre], 1, 6);
}

export function GX_SetClipMode(gx: Gx, mode: number): void {
  gx.write(xf.CLIPPING, { disabled: mode });
}

export function GX_SetNumTexGens(gx: Gx, count: number): void {
  gx.defer(xf.TEXGEN_COUNT, { count });
  gx.defer(GENERAL_MODE, { texcoords: count });
}

export function GX_SetTexCoordGen(
  gx: Gx,
  texcoord: number,
  type: number,
  source: number,
  matrix: number,
): void {
  GX_SetTexCoordGen2(gx, texcoord, type, source, matrix, GX.FALSE, GX.DTTIDENTITY);
}

export function GX_SetTexCoordGen2(
  gx: Gx,
  texcoord: number,
  type: number,
  source: number,
  matrix: number,
  normalize: number,
  postMatrix: number,
): void {
  const register = pick(xf.TEXGEN, texcoord, "texture coordinate");
  const isBump = type >= GX.TG_BUMP0 && type <= GX.TG_BUMP7;
  gx.defer(register, {
    matrixSize: Number(type === GX.TG_MTX3x4),
    inputForm: Number(source < GX.TG_TEX0),
    type: type === GX.TG_SRTG ? 2 + source - GX.TG_COLOR0 : Number(isBump),
    source: sourceRow(source),
    bumpSource: isBump ? source - GX.TG_TEXCOORD0 : 0,
    bumpLight: isBump ? type - GX.TG_BUMP0 : 0,
  });
  gx.defer(xf.TEXGEN_POST[texcoord], { postMatrixRow: postMatrix - GX.DTTMTX0, normalize });
  useMatrix(gx, 1 + texcoord, matrix);
}

/** The hardware numbers the colours between the normal and the binormal. */
function sourceRow(source: number): number {
  if (source >= GX.TG_COLOR0) return xf.TEXGEN_SOURCES.indexOf("COLORS");
  if (source >= GX.TG_TEXCOORD0) return xf.TEXGEN_SOURCES.indexOf("TEX0");
  return source < GX.TG_BINRM ? source : source + 1;
}
