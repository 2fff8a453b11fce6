/** The state that libogc's GX_Init leaves, with the frame's size in the place of a video mode's. */
import { GX } from "../../api/gx_enums.ts";
import { TEXTURE_CACHE } from "../registers/bp.ts";
import { MAX_DEPTH } from "../registers/commands.ts";
import { VERTEX_OPTIONS } from "../registers/cp.ts";
import { POST_TRANSFORM } from "../registers/xf.ts";
import { Gx } from "./context.ts";
import * as copy from "./copy.ts";
import { GX_Flush } from "./draw.ts";
import * as lighting from "./lighting.ts";
import * as pixel from "./pixel.ts";
import * as raster from "./raster.ts";
import * as tev from "./tev.ts";
import { GX_InvalidateTexAll } from "./texture.ts";
import * as transform from "./transform.ts";
import { GX_ClearVtxDesc } from "./vertex.ts";

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
const BLACK = [0, 0, 0, 0];
const WHITE = [255, 255, 255, 255];

/** The part that is the same for every size, made once so that a fresh context is two copies. */
let template: Gx | undefined;

/** A fresh library. The EFB starts black, with every depth at the far plane. */
export function GX_Init(size: readonly [number, number]): Gx {
  template ??= makeTemplate();
  const gx = new Gx(size);
  gx.fifo.append(template.fifo.bytes());
  gx.shadow.set(template.shadow);
  gx.stagesWithTexcoord = template.stagesWithTexcoord;
  transform.GX_SetViewport(gx, 0, 0, size[0], size[1], 0, 1);
  raster.GX_SetScissor(gx, 0, 0, size[0], size[1]);
  return gx;
}

function makeTemplate(): Gx {
  const gx = new Gx([0, 0]);
  for (const step of [resetGeometry, resetChannels, resetTextures, resetTev, resetPixels, GX_Flush]) step(gx);
  return gx;
}

function resetGeometry(gx: Gx): void {
  GX_ClearVtxDesc(gx);
  for (const options of VERTEX_OPTIONS) gx.defer(options, { byteFractions: 1 });
  transform.GX_LoadPosMtxImm(gx, IDENTITY, GX.PNMTX0);
  transform.GX_LoadNrmMtxImm(gx, IDENTITY, GX.PNMTX0);
  transform.GX_SetCurrentMtx(gx, GX.PNMTX0);
  transform.GX_SetClipMode(gx, GX.CLIP_ENABLE);
  raster.GX_SetCullMode(gx, GX.CULL_BACK);
  raster.GX_SetScissorBoxOffset(gx, 0, 0);
  raster.GX_SetLineWidth(gx, 6, GX.TO_ZERO);
  raster.GX_SetPointSize(gx, 6, GX.TO_ZERO);
}

function resetChannels(gx: Gx): void {
  lighting.GX_SetNumChans(gx, 0);
  for (const id of [GX.COLOR0A0, GX.COLOR1A1]) {
    lighting.GX_SetChanCtrl(gx, id, GX.DISABLE, GX.SRC_REG, GX.SRC_VTX, GX.LIGHTNULL, GX.DF_NONE, GX.AF_NONE);
    lighting.GX_SetChanAmbColor(gx, id, BLACK);
    lighting.GX_SetChanMatColor(gx, id, WHITE);
  }
}

function resetTextures(gx: Gx): void {
  gx.write(POST_TRANSFORM, { enabled: 1 });
  transform.GX_LoadTexMtxImm(gx, IDENTITY, GX.IDENTITY, GX.MTX3x4);
  transform.GX_LoadTexMtxImm(gx, IDENTITY, GX.DTTIDENTITY, GX.MTX3x4);
  transform.GX_SetNumTexGens(gx, 1);
  for (let i = 0; i < 8; i++) {
    transform.GX_SetTexCoordGen(gx, GX.TEXCOORD0 + i, GX.TG_MTX2x4, GX.TG_TEX0 + i, GX.IDENTITY);
    tev.GX_SetTevOrder(gx, i, GX.TEXCOORD0 + i, GX.TEXMAP0 + i, GX.COLOR0A0);
    tev.GX_SetTevOrder(gx, 8 + i, GX.TEXCOORDNULL, GX.TEXMAP_NULL, GX.COLORNULL);
    // Each map caches in two regions of 32 KiB, which is what the code 3 stands for.
    TEXTURE_CACHE[i].forEach((half, odd) =>
      gx.write(half, { line: 1024 * (2 * i + odd), widthCode: 3, heightCode: 3 })
    );
  }
  GX_InvalidateTexAll(gx);
}

function resetTev(gx: Gx): void {
  tev.GX_SetNumTevStages(gx, 1);
  tev.GX_SetTevOp(gx, GX.TEVSTAGE0, GX.REPLACE);
  for (let stage = 0; stage < 16; stage++) tev.GX_SetTevKColorSel(gx, stage, GX.TEV_KCSEL_1_4);
  tev.GX_SetTevSwapModeTable(gx, GX.TEV_SWAP0, GX.CH_RED, GX.CH_GREEN, GX.CH_BLUE, GX.CH_ALPHA);
  for (const channel of [GX.CH_RED, GX.CH_GREEN, GX.CH_BLUE]) {
    tev.GX_SetTevSwapModeTable(gx, GX.TEV_SWAP1 + channel, channel, channel, channel, GX.CH_ALPHA);
  }
}

function resetPixels(gx: Gx): void {
  pixel.GX_SetAlphaCompare(gx, GX.ALWAYS, 0, GX.AOP_AND, GX.ALWAYS, 0);
  pixel.GX_SetBlendMode(gx, GX.BM_NONE, GX.BL_SRCALPHA, GX.BL_INVSRCALPHA, GX.LO_CLEAR);
  pixel.GX_SetColorUpdate(gx, GX.ENABLE);
  pixel.GX_SetAlphaUpdate(gx, GX.ENABLE);
  pixel.GX_SetDither(gx, GX.ENABLE);
  pixel.GX_SetZMode(gx, GX.ENABLE, GX.LEQUAL, GX.TRUE);
  pixel.GX_SetZCompLoc(gx, GX.TRUE);
  copy.GX_SetCopyClear(gx, [64, 64, 64, 255], MAX_DEPTH);

  copy.GX_SetCopyFilter(gx, GX.FALSE, null, GX.FALSE, null);
}
