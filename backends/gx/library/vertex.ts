/** Vertex descriptors, formats and arrays. */
import { GX } from "../../api/gx_enums.ts";
import { OPCODE, physical } from "../registers/commands.ts";
import * as cp from "../registers/cp.ts";
import { INPUT_COUNTS } from "../registers/xf.ts";
import { type Gx, pick } from "./context.ts";

/** An attribute's place in the hardware's order. A normal with its two tangents takes the normal's. */
function attributeIndex(attribute: number): number {
  return attribute === GX.VA_NBT ? cp.NORMAL : attribute - GX.VA_POS;
}

export function GX_ClearVtxDesc(gx: Gx): void {
  gx.shadow[cp.VERTEX_INPUT[cp.POSITION].index] = 0;
  gx.shadow[cp.VERTEX_INPUT[cp.TEXCOORD0].index] = 0;
  gx.defer(cp.VERTEX_INPUT[cp.POSITION], {});
  gx.defer(cp.VERTEX_INPUT[cp.TEXCOORD0], {});
  gx.defer(INPUT_COUNTS, { colours: 0, normals: 0, texcoords: 0 });
}

export function GX_SetVtxDesc(gx: Gx, attribute: number, input: number): void {
  if (attribute < GX.VA_POS) {
    return gx.defer(pick(cp.VERTEX_MATRIX, attribute, "attribute"), { perVertex: input });
  }
  const index = attributeIndex(attribute);
  gx.defer(pick(cp.VERTEX_INPUT, index, "attribute"), { input });
  if (index >= cp.TEXCOORD0) gx.defer(INPUT_COUNTS, { texcoords: countPresent(gx, cp.TEXCOORD0, 8) });
  else if (index >= cp.COLOR0) gx.defer(INPUT_COUNTS, { colours: countPresent(gx, cp.COLOR0, 2) });
  else if (index === cp.NORMAL) {
    // libogc counts the normal even when the input is GX_NONE. Only GX_ClearVtxDesc takes it out.
    gx.defer(INPUT_COUNTS, { normals: attribute === GX.VA_NBT ? 2 : 1 });
  }
}

function countPresent(gx: Gx, first: number, count: number): number {
  let present = 0;
  for (let i = first; i < first + count; i++) if (cp.VERTEX_INPUT[i].get(gx.shadow, "input")) present++;
  return present;
}

export function GX_SetVtxAttrFmt(
  gx: Gx,
  format: number,
  attribute: number,
  components: number,
  type: number,
  fractionBits: number,
): void {
  const index = attributeIndex(attribute);
  const register = pick(pick(cp.VERTEX_FORMAT, format, "vertex format"), index, "attribute");
  gx.defer(register, { components: Math.min(components, 1), type });
  const fraction = cp.VERTEX_FRACTION[format][index];
  if (fraction) gx.defer(fraction, { fractionBits });
  if (index === cp.NORMAL) {
    gx.defer(cp.VERTEX_OPTIONS[format], { threeNormalIndices: Number(components === GX.NRM_NBT3) });
  }
}

export function GX_SetArray(gx: Gx, attribute: number, address: number, stride: number): void {
  const index = attributeIndex(attribute);
  gx.write(pick(cp.ARRAY_BASE, index, "array"), { address: physical(address) });
  gx.write(cp.ARRAY_STRIDE[index], { stride });
}

export function GX_InvVtxCache(gx: Gx): void {
  gx.pipe.u8(OPCODE.invalidateVertexCache);
}
