/** Scenes of raw GX calls. Positions are pixels from the top left, z is depth from 0 to 1, and colours are bytes. */

import { buildScene, type SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../../backends/scene/scene.ts";
import type { Expectation } from "../../../../case.ts";
import { type Box, EXACT, fromBytes, pictureIs, type Tolerance } from "../../../../expect/mod.ts";

import { type Name, named, type Tail, words } from "./enums.ts";

export type Size = readonly [width: number, height: number];
export type Numbers = readonly number[];

export const BLACK: Numbers = [0, 0, 0, 255];
export const WHITE: Numbers = [255, 255, 255, 255];
export const TEXCOORDS = words("TEX0 TEX1 TEX2 TEX3 TEX4 TEX5 TEX6 TEX7");

export const INK: Numbers = [230, 120, 35, 255];

/** A scene whose one TEV stage shows channel 0, which is the vertex colour. Nothing is culled. */
export function rawScene(size: Size, write: (gx: SceneBuilder) => void): Scene {
  return buildScene(size, (gx) => {
    projectPixels(gx, size);
    showVertexColor(gx);
    gx.GX_SetCullMode("GX_CULL_NONE");
    write(gx);
  });
}

export function projectPixels(gx: SceneBuilder, [width, height]: Size): void {
  gx.GX_LoadProjectionMtx(
    [2 / width, 0, 0, -1, 0, -2 / height, 0, 1, 0, 0, 1, -1, 0, 0, 0, 1],
    "GX_ORTHOGRAPHIC",
  );
}

export function showVertexColor(gx: SceneBuilder): void {
  gx.GX_SetNumChans(1);
  gx.GX_SetNumTexGens(0);
  gx.GX_SetTevOrder("GX_TEVSTAGE0", "GX_TEXCOORDNULL", "GX_TEXMAP_NULL", "GX_COLOR0A0");
  gx.GX_SetTevOp("GX_TEVSTAGE0", "GX_PASSCLR");
}

/** Runs `draw` with one stage after the first `stages`, which shows the alpha as grey. */
export function withAlphaShown(gx: SceneBuilder, stages: number, draw: () => void): void {
  gx.GX_SetNumTevStages(stages + 1);
  gx.GX_SetTevOrder(stages, "GX_TEXCOORDNULL", "GX_TEXMAP_NULL", "GX_COLORNULL");
  gx.GX_SetTevOp(stages, "GX_PASSCLR");
  gx.GX_SetTevColorIn(stages, "GX_CC_APREV", "GX_CC_ZERO", "GX_CC_ZERO", "GX_CC_ZERO");
  draw();
  gx.GX_SetNumTevStages(stages);
}

export interface Vertex {
  /** Two numbers put it at depth 1/2. */
  at: Numbers;
  /** Three numbers, or nine with the two tangents. */
  normal?: Numbers;
  color?: Numbers;
  color1?: Numbers;
  /** One pair for each texture coordinate. */
  tex?: readonly Numbers[];
}

export function sendDirect(
  gx: SceneBuilder,
  attribute: Tail<"VA">,
  components: Name,
  type: Name,
  fraction = 0,
): void {
  gx.GX_SetVtxDesc(named("VA", attribute), "GX_DIRECT");
  gx.GX_SetVtxAttrFmt("GX_VTXFMT0", named("VA", attribute), named(components), named(type), fraction);
}

/** Sets the descriptor to what the vertex has. */
export function describeVertex(
  gx: SceneBuilder,
  { normal, color, color1, tex = [] }: Omit<Vertex, "at">,
): void {
  gx.GX_ClearVtxDesc();
  sendDirect(gx, "POS", "POS_XYZ", "F32");
  if (normal) {
    sendDirect(gx, normal.length > 3 ? "NBT" : "NRM", normal.length > 3 ? "NRM_NBT" : "NRM_XYZ", "F32");
  }
  if (color) sendDirect(gx, "CLR0", "CLR_RGBA", "RGBA8");
  if (color1) sendDirect(gx, "CLR1", "CLR_RGBA", "RGBA8");
  tex.forEach((_, i) => sendDirect(gx, TEXCOORDS[i], "TEX_ST", "F32"));
}

export function sendVertex(
  gx: SceneBuilder,
  { at: [x, y, z = 0.5], normal = [], color, color1, tex = [] }: Vertex,
): void {
  gx.GX_Position3f32(x, y, z);
  for (let i = 0; i < normal.length; i += 3) gx.GX_Normal3f32(normal[i], normal[i + 1], normal[i + 2]);
  for (const each of [color, color1]) if (each) gx.GX_Color4u8(each[0], each[1], each[2], each[3]);
  for (const [s, t] of tex) gx.GX_TexCoord2f32(s, t);
}

export function draw(gx: SceneBuilder, primitive: Name, vertices: readonly Vertex[]): void {
  describeVertex(gx, vertices[0]);
  gx.GX_Begin(named(primitive), "GX_VTXFMT0", vertices.length);
  for (const vertex of vertices) sendVertex(gx, vertex);
  gx.GX_End();
}

/** Clockwise from the top left. */
export function corners([x, y, width, height]: Box): Numbers[] {
  return [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
}

export function fill(gx: SceneBuilder, box: Box, color: Numbers, depth = 0.5): void {
  draw(gx, "QUADS", corners(box).map((at) => ({ at: [...at, depth], color })));
}

/** Draws one point for each sample, from the left of a row. A point is one vertex, so nothing is interpolated. */
export function plot(
  gx: SceneBuilder,
  row: number,
  samples: readonly (Omit<Vertex, "at"> & { depth?: number })[],
): void {
  draw(
    gx,
    "POINTS",
    samples.map((sample, x) => ({ ...sample, at: [x + 0.5, row + 0.5, sample.depth ?? 0.5] })),
  );
}

/** The picture follows a formula in bytes, exactly unless a tolerance is given. */
export function pixelsAre(
  what: string,
  formula: (x: number, y: number) => Numbers | undefined,
  tolerance: Tolerance = EXACT,
): Expectation {
  return pictureIs(what, (x, y) => {
    const bytes = formula(x, y);
    return bytes && fromBytes(bytes);
  }, { tolerance, origin: "picture" });
}

/** What a pixel shows of a colour: red, green and blue, or else its alpha as grey. */
export function shown(color: Numbers, asAlpha: boolean | number): Numbers {
  return asAlpha ? [color[3], color[3], color[3]] : color;
}
