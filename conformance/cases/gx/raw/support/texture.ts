/** Textures for raw scenes, and ways to show what a picture cannot: depth, and the frame buffer's alpha. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../../backends/scene/scene.ts";
import type { Box, Tolerance } from "../../../../expect/mod.ts";
import { range } from "../../../support/names.ts";
import { type Filter, type Name, named, type Tail, type Wrap } from "./enums.ts";
import { corners, draw, type Numbers, projectPixels, type Size, withAlphaShown } from "./scene.ts";

export type Texels = (x: number, y: number) => Numbers;

/** An image as RGBA8: tiles of 4x4, each sixteen alpha and red pairs, then sixteen green and blue. */
export function rgba8Tiles([width, height]: Size, texels: Texels): number[] {
  return range(Math.ceil(height / 4)).flatMap((row) =>
    range(Math.ceil(width / 4)).flatMap((column) => {
      const tile = range(16).map((n) => texels(4 * column + n % 4, 4 * row + Math.floor(n / 4)));
      return [...tile.flatMap(([r, , , a]) => [a, r]), ...tile.flatMap(([, g, b]) => [g, b])];
    })
  );
}

export interface TextureOptions {
  format?: Tail<"TF">;
  map?: number;
  wrap?: readonly [s: Wrap, t: Wrap];
  filter?: Filter;
}

/** Loads a texture object named "texture": RGBA8, clamped and unfiltered in map 0 unless told otherwise. */
export function loadTexture(
  gx: SceneBuilder,
  image: DataPointer,
  [width, height]: Size,
  options: TextureOptions = {},
): void {
  const { format = "RGBA8", map = 0, wrap = ["CLAMP", "CLAMP"], filter = "NEAR" } = options;
  gx.GX_InitTexObj("texture", image, width, height, named("TF", format), "GX_CLAMP", "GX_CLAMP", false);
  gx.GX_InitTexObjWrapMode("texture", named(wrap[0]), named(wrap[1]));
  gx.GX_InitTexObjFilterMode("texture", named(filter), named(filter));
  gx.GX_LoadTexObj("texture", map);
}

export function loadTexels(gx: SceneBuilder, size: Size, texels: Texels, options?: TextureOptions): void {
  loadTexture(gx, gx.data(new Uint8Array(rgba8Tiles(size, texels))), size, options);
}

/** Makes the one TEV stage show a texture as it is. */
export function showTexture(gx: SceneBuilder, texcoord = 0, map = 0): void {
  gx.GX_SetNumTexGens(texcoord + 1);
  gx.GX_SetTevOrder("GX_TEVSTAGE0", texcoord, map, "GX_COLORNULL");
  gx.GX_SetTevOp("GX_TEVSTAGE0", "GX_REPLACE");
}

/** Stretches the texture over a box, `across` and `down` times. */
export function drawTextured(gx: SceneBuilder, box: Box, [across, down]: Size = [1, 1]): void {
  const coordinates = corners([0, 0, across, down]);
  draw(gx, "QUADS", corners(box).map((at, i) => ({ at, tex: [coordinates[i]] })));
}

/** Draws texture 0 texel for pixel, and under it its alpha. */
export function drawWithAlphaBelow(gx: SceneBuilder, [width, height]: Size): void {
  showTexture(gx);
  drawTextured(gx, [0, 0, width, height]);
  withAlphaShown(gx, 1, () => drawTextured(gx, [0, height, width, height]));
}

/** A texel that tells where it is, for textures of 16x16. */
export function landmark(x: number, y: number): Numbers {
  return [16 * x + 7, 16 * y + 3, (37 * x + 91 * y) % 256, 255];
}

export function copyToTexture(
  gx: SceneBuilder,
  box: Box,
  format: Name,
  { halve = false, clear = false } = {},
): DataPointer {
  const [width, height] = [box[2], box[3]].map((size) => halve ? size / 2 : size);
  const image = gx.data(new Uint8Array(4 * (width + 7) * (height + 7)));
  gx.GX_SetTexCopySrc(...box);
  gx.GX_SetTexCopyDst(width, height, named(format), halve);
  gx.GX_CopyTex(image, clear);
  gx.GX_PixModeSync();
  gx.GX_InvalidateTexAll();
  return image;
}

/** Puts back whatever would keep a texture from being drawn as it is. */
export function plainPixels(gx: SceneBuilder): void {
  gx.GX_SetPixelFmt("GX_PF_RGB8_Z24", "GX_ZC_LINEAR");
  gx.GX_SetZMode(false, "GX_ALWAYS", false);
  gx.GX_SetZTexture("GX_ZT_DISABLE", "GX_TF_Z8", 0);
  gx.GX_SetAlphaCompare("GX_ALWAYS", 0, "GX_AOP_AND", "GX_ALWAYS", 0);
  gx.GX_SetBlendMode("GX_BM_NONE", "GX_BL_ONE", "GX_BL_ZERO", "GX_LO_COPY");
  gx.GX_SetColorUpdate(true);
  gx.GX_SetAlphaUpdate(true);
}

/** Replaces the picture by the depth buffer, with the top byte as red. */
export function showDepth(gx: SceneBuilder, size: Size): void {
  loadTexture(gx, copyToTexture(gx, [0, 0, ...size], "TF_Z24X8"), size);
  plainPixels(gx);
  projectPixels(gx, size);
  gx.GX_SetViewport(0, 0, ...size, 0, 1);
  showTexture(gx);
  drawTextured(gx, [0, 0, ...size]);
}

/** Draws the alpha of the frame buffer's top left under it. */
export function showFrameAlphaBelow(gx: SceneBuilder, size: Size): void {
  loadTexture(gx, copyToTexture(gx, [0, 0, ...size], "TF_RGBA8"), size);
  plainPixels(gx);
  drawWithAlphaBelow(gx, size);
}

export function depthBytes(depth: number): Numbers {
  return [depth >> 16, (depth >> 8) & 255, depth & 255];
}

export const FAR = 0xffffff;

/** The depth of a vertex that names none. */
export const MIDDLE = 0x7fffff;

/** For `depthOf`, in a picture from `showDepth`. */
export const DEPTH_ROUNDING: Tolerance = [{ steps: [0, 0, 4], reason: "single precision in a 24-bit depth" }];

/** The bytes of the depth of a z from 0 to 1. Nothing where rounding could carry out of the low byte. */
export function depthOf(z: number): Numbers | undefined {
  const bytes = depthBytes(Math.floor(z * FAR));
  return bytes[2] < 4 || bytes[2] > 251 ? undefined : bytes;
}

/** Loads the 16x16 landmarks, repeated, and shows them at one coordinate. */
export function showLandmarks(gx: SceneBuilder, texcoord = 0): void {
  loadTexels(gx, [16, 16], landmark, { wrap: ["REPEAT", "REPEAT"] });
  showTexture(gx, texcoord);
}

/** A coordinate in texels as the texture unit gets it, with seven bits of fraction. */
export function fixedPoint(texels: number): number {
  return Math.trunc(128 * texels) / 128;
}

/** What `showLandmarks` shows at a coordinate. */
export function landmarkAt([s, t = 0, q = 1]: Numbers): Numbers {
  const [x, y] = [s, t].map((value) => Math.floor(fixedPoint(16 * value / q)) & 15);
  return landmark(x, y);
}

/** Clears a box by way of a copy that nothing reads. */
export function clearBox(gx: SceneBuilder, box: Box, color: Numbers, depth: number): void {
  gx.GX_SetCopyClear(color, depth);
  copyToTexture(gx, box, "TF_I8", { clear: true });
}
