/** Describes a vertex to GX, and writes vertices into the FIFO with their attributes side by side. */
import { GX } from "../../../api/gx_enums.ts";
import * as lib from "../../library/mod.ts";
import { toWord } from "../color.ts";
import type { Attributes } from "./attributes.ts";
import { MAX_COMMAND_VERTICES, type Primitives } from "./primitives.ts";

/** Which attributes follow the position. */
export interface VertexLayout {
  /** 0, 1 for a normal, or 3 for a normal with its two tangents. */
  vectors: number;
  /** A second channel can read the vertex only if the colour is sent twice. */
  colors: number;
  texCoords: number;
}

/** For a vertex in window coordinates, whose texture coordinates travel as `state/texgen.ts` says. */
export function windowLayout(units: number): VertexLayout {
  return { vectors: units > 1 ? 3 : units, colors: 1, texCoords: units > 3 ? 1 : 0 };
}

export function sendVertexLayout(gx: lib.Gx, { vectors, colors, texCoords }: VertexLayout): void {
  const add = (attribute: number, components: number, type: number): void => {
    lib.GX_SetVtxDesc(gx, attribute, GX.DIRECT);
    lib.GX_SetVtxAttrFmt(gx, GX.VTXFMT0, attribute, components, type, 0);
  };
  lib.GX_ClearVtxDesc(gx);
  add(GX.VA_POS, GX.POS_XYZ, GX.F32);
  if (vectors === 1) add(GX.VA_NRM, GX.NRM_XYZ, GX.F32);
  if (vectors === 3) add(GX.VA_NBT, GX.NRM_NBT, GX.F32);
  for (let i = 0; i < colors; i++) add(GX.VA_CLR0 + i, GX.CLR_RGBA, GX.RGBA8);
  for (let i = 0; i < texCoords; i++) add(GX.VA_TEX0 + i, GX.TEX_ST, GX.F32);
}

let colorWords = new Int32Array();

export function sendVertices(gx: lib.Gx, attributes: Attributes, primitives: Primitives, lit: boolean): void {
  const { positions, normals, tangents = [], colors, texCoords } = attributes;
  const vectors = normals ? [normals, ...tangents] : [];
  const colorCount = colors ? (lit ? 2 : 1) : 0;
  const stride = 12 + 12 * vectors.length + 4 * colorCount + 8 * texCoords.length;
  if (colors) packColors(colors, attributes.count);

  for (let from = 0; from < primitives.count; from += MAX_COMMAND_VERTICES) {
    const to = Math.min(from + MAX_COMMAND_VERTICES, primitives.count);
    const order = primitives.order.subarray(from, to), shading = primitives.shading.subarray(from, to);
    lib.GX_Begin(gx, primitives.type, GX.VTXFMT0, order.length);
    let at = gx.pipe.reserve(order.length * stride);
    const { view } = gx.pipe;
    at = writeTriples(view, at, stride, positions, 4, order);
    for (const values of vectors) at = writeTriples(view, at, stride, values, 3, shading);
    for (let i = 0; i < colorCount; i++) at = writeColors(view, at, stride, shading);
    for (const values of texCoords) at = writeTexCoords(view, at, stride, values, order);
    lib.GX_End(gx);
  }
}

function packColors(colors: Float32Array, count: number): void {
  if (colorWords.length < count) colorWords = new Int32Array(count);
  for (let vertex = 0; vertex < count; vertex++) colorWords[vertex] = toWord(colors, 4 * vertex);
}

/** Each writer fills one attribute of every vertex, and returns where the next attribute starts. */
function writeTriples(
  view: DataView,
  start: number,
  stride: number,
  values: Float32Array,
  size: number,
  order: Uint32Array,
): number {
  for (let i = 0, at = start; i < order.length; i++, at += stride) {
    const from = size * order[i];
    view.setFloat32(at, values[from]);
    view.setFloat32(at + 4, values[from + 1]);
    view.setFloat32(at + 8, values[from + 2]);
  }
  return start + 12;
}

function writeColors(view: DataView, start: number, stride: number, order: Uint32Array): number {
  const words = colorWords;
  for (let i = 0, at = start; i < order.length; i++, at += stride) view.setInt32(at, words[order[i]]);
  return start + 4;
}

function writeTexCoords(
  view: DataView,
  start: number,
  stride: number,
  values: Float32Array,
  order: Uint32Array,
): number {
  for (let i = 0, at = start; i < order.length; i++, at += stride) {
    view.setFloat32(at, values[4 * order[i]]);
    view.setFloat32(at + 4, values[4 * order[i] + 1]);
  }
  return start + 8;
}
