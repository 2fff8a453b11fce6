/**
 * The bits that calls send. The library and the GPU model read one description of each register, so a
 * mistake in it would not show in a picture. These words are written out apart from that description.
 */
import { buildScene, type SceneBuilder } from "../../../../../backends/scene/builder.ts";
import { streamHolds } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { keysOf, range } from "../../../support/names.ts";
import { bpWrite as bp, cpWrite as cp, inHex, word, xfLoad, xfWrite as xf } from "../support/commands.ts";
import { bigEndian } from "../support/data.ts";
import { named, numbered } from "../support/enums.ts";
import type { Numbers } from "../support/scene.ts";

/** A scene's first block lands at the start of the library's heap. */
const FIRST_BLOCK = 0x100;
const COLOR = [0xa1, 0xb2, 0xc3, 0xd4];
const COUNTING = range(16);

function floats(address: number, values: Numbers): number[] {
  return xfLoad(address, bigEndian("F32", values));
}

/** Makes the calls, and returns the commands that they have to send. */
const ENCODINGS: Readonly<Record<string, (gx: SceneBuilder) => Numbers[]>> = {
  descriptor(gx) {
    const inputs = {
      PTNMTXIDX: 1,
      TEX7MTXIDX: 1,
      POS: 3,
      NBT: 2,
      CLR0: 1,
      CLR1: 3,
      TEX0: 1,
      TEX3: 2,
      TEX7: 3,
    };
    for (const name of keysOf(inputs)) gx.GX_SetVtxDesc(named("VA", name), inputs[name]);
    return [
      cp(0x50, 1 | (1 << 8) | (3 << 9) | (2 << 11) | (1 << 13) | (3 << 15)),
      cp(0x60, 1 | (2 << 6) | (3 << 14)),
      xf(0x1008, 2 | (2 << 2) | (3 << 4)),
    ];
  },
  "vertex-format"(gx) {
    gx.GX_SetVtxAttrFmt(5, "GX_VA_POS", "GX_POS_XYZ", "GX_S16", 19);
    gx.GX_SetVtxAttrFmt(5, "GX_VA_NBT", "GX_NRM_NBT3", "GX_F32", 0);
    gx.GX_SetVtxAttrFmt(5, "GX_VA_CLR0", "GX_CLR_RGBA", "GX_RGBA8", 0);
    gx.GX_SetVtxAttrFmt(5, "GX_VA_CLR1", "GX_CLR_RGBA", "GX_RGBA6", 0);
    for (const slot of range(8)) gx.GX_SetVtxAttrFmt(5, numbered("VA_TEX", slot), "GX_TEX_ST", "GX_F32", 17);
    const texcoord = 1 | (4 << 1) | (17 << 4);
    return [
      cp(
        0x75,
        1 | (3 << 1) | (19 << 4) | (1 << 9) | (4 << 10) | (1 << 13) | (5 << 14) | (1 << 17) | (4 << 18) |
          (texcoord << 21) |
          (3 << 30),
      ),
      cp(0x85, texcoord | (texcoord << 9) | (texcoord << 18) | ((texcoord & 15) << 27)),
      cp(0x95, 17 | (texcoord << 5) | (texcoord << 14) | (texcoord << 23)),
    ];
  },
  arrays(gx) {
    gx.GX_SetArray("GX_VA_TEX2", gx.data({ u8: [0] }), 201);
    gx.GX_InvVtxCache();
    gx.GX_LoadPosMtxIdx(0, "GX_PNMTX2");
    gx.GX_LoadNrmMtxIdx3x3(1, "GX_PNMTX2");
    gx.GX_LoadTexMtxIdx(0x102, "GX_TEXMTX1", "GX_MTX2x4");
    gx.GX_LoadLightObjIdx(3, "GX_LIGHT5");
    return [
      cp(0xa6, FIRST_BLOCK),
      [...cp(0xb6, 201), 0x48],
      [
        0x20,
        ...word(0x0000b018),
        0x28,
        ...word(0x00018412),
        0x30,
        ...word(0x01027084),
        0x38,
        ...word(0x0003f650),
      ],
    ];
  },
  matrices(gx) {
    gx.GX_LoadPosMtxImm(COUNTING.slice(0, 12), "GX_PNMTX1");
    gx.GX_LoadNrmMtxImm(COUNTING.slice(0, 12), "GX_PNMTX1");
    gx.GX_LoadTexMtxImm(COUNTING.slice(0, 12), "GX_DTTMTX1", "GX_MTX3x4");
    gx.GX_LoadProjectionMtx(COUNTING, "GX_PERSPECTIVE");
    gx.GX_SetViewport(10, 20, 100, 60, 0.5, 1);
    gx.GX_SetClipMode("GX_CLIP_DISABLE");
    return [
      floats(0x00c, COUNTING.slice(0, 12)),
      floats(0x409, [0, 1, 2, 4, 5, 6, 8, 9, 10]),
      floats(0x50c, COUNTING.slice(0, 12)),
      floats(0x1020, [0, 2, 5, 6, 10, 11, 0]),
      floats(0x101a, [50, -30, 0xffffff / 2, 342 + 60, 342 + 50, 0xffffff]),
      xf(0x1005, 1),
    ];
  },
  texgen(gx) {
    gx.GX_SetCurrentMtx("GX_PNMTX9");
    gx.GX_SetTexCoordGen2("GX_TEXCOORD1", "GX_TG_MTX3x4", "GX_TG_TANGENT", "GX_TEXMTX1", true, "GX_DTTMTX12");
    gx.GX_SetTexCoordGen("GX_TEXCOORD5", "GX_TG_MTX2x4", "GX_TG_TEX7", "GX_TEXMTX2");
    gx.GX_SetTexCoordGen("GX_TEXCOORD6", "GX_TG_BUMP6", "GX_TG_TEXCOORD5", "GX_IDENTITY");
    gx.GX_SetTexCoordGen("GX_TEXCOORD7", "GX_TG_SRTG", "GX_TG_COLOR1", "GX_IDENTITY");
    const rows = [
      27 | (60 << 6) | (33 << 12) | (60 << 18) | (60 << 24),
      60 | (36 << 6) | (60 << 12) | (60 << 18),
    ];
    return [
      xf(0x1041, (1 << 1) | (1 << 2) | (4 << 7)),
      xf(0x1051, 36 | (1 << 8)),
      xf(0x1045, 12 << 7),
      xf(0x1046, (1 << 4) | (5 << 7) | (5 << 12) | (6 << 15)),
      xf(0x1047, (3 << 4) | (2 << 7)),
      ...rows.flatMap((value, i) => [cp(0x30 + 0x10 * i, value), xf(0x1018 + i, value)]),
    ];
  },
  lighting(gx) {
    gx.GX_SetChanCtrl("GX_COLOR1", true, "GX_SRC_VTX", "GX_SRC_REG", 0x9a, "GX_DF_CLAMP", "GX_AF_SPOT");
    gx.GX_SetChanCtrl("GX_ALPHA0", true, "GX_SRC_REG", "GX_SRC_VTX", 0, "GX_DF_SIGNED", "GX_AF_NONE");
    gx.GX_SetChanAmbColor("GX_COLOR1A1", COLOR);
    gx.GX_SetChanMatColor("GX_COLOR0A0", COLOR);
    gx.GX_InitLightColor("light", COLOR);
    gx.GX_InitLightAttn("light", 1, 2, 3, 4, 5, 6);
    gx.GX_InitLightPos("light", 7, 8, 9);
    gx.GX_InitLightDir("light", -10, -11, -12);
    gx.GX_LoadLightObj("light", "GX_LIGHT6");
    return [
      xf(0x100f, (1 << 1) | (0xa << 2) | (1 << 6) | (2 << 7) | (3 << 9) | (0x9 << 11)),
      xf(0x1010, 1 | (1 << 1) | (1 << 7) | (2 << 9)),
      // libogc gives channel 1's alpha the control of any id but GX_COLOR0A0.
      xf(0x1011, 1 | (1 << 1) | (1 << 7) | (2 << 9)),
      xfLoad(0x100b, COLOR),
      xfLoad(0x100c, COLOR),
      xfLoad(0x663, [...COLOR, ...bigEndian("F32", COUNTING.slice(1, 13))]),
    ];
  },
  rasteriser(gx) {
    gx.GX_SetNumTexGens(8);
    gx.GX_SetNumChans(2);
    gx.GX_SetNumTevStages(12);
    gx.GX_SetCullMode("GX_CULL_FRONT");
    gx.GX_SetNumIndStages(4);
    gx.GX_SetCoPlanar(true);
    gx.GX_SetScissor(700, 690, 30, 40);
    gx.GX_SetScissorBoxOffset(700, 690);
    gx.GX_SetLineWidth(200, "GX_TO_ONE");
    gx.GX_SetPointSize(130, "GX_TO_HALF");
    gx.GX_SetTexCoordScaleManually("GX_TEXCOORD3", true, 40000, 50);
    gx.GX_EnableTexOffsets("GX_TEXCOORD3", true, false);
    gx.GX_EnableTexOffsets("GX_TEXCOORD4", false, true);
    gx.GX_ClearBoundingBox();
    return [
      bp(0x00, 8 | (2 << 4) | (11 << 10) | (2 << 14) | (4 << 16) | (1 << 19)),
      xf(0x1009, 2),
      xf(0x103f, 8),
      [...bp(0x20, (1042 << 12) | 1032), ...bp(0x21, (1071 << 12) | 1071), ...bp(0x59, 521 | (516 << 10))],
      bp(0x22, 200 | (130 << 8) | (5 << 16) | (4 << 19)),
      bp(0x36, 39999 | (1 << 18)),
      bp(0x37, 49),
      bp(0x38, 1 << 19),
      [...bp(0x55, 0x3ff), ...bp(0x56, 0x3ff)],
    ];
  },
  texture(gx) {
    const image = gx.data({ u8: [0] });
    gx.GX_InitTlutObj("palette", image, "GX_TL_RGB5A3", 256);
    gx.GX_LoadTlut("palette", "GX_TLUT3");
    gx.GX_LoadTlut("palette", "GX_BIGTLUT2");
    gx.GX_InitTexObjCI("texture", image, 1000, 600, "GX_TF_CI8", "GX_MIRROR", "GX_REPEAT", true, "GX_TLUT3");
    gx.GX_LoadTexObj("texture", "GX_TEXMAP1");
    gx.GX_InitTexObjLOD("texture", "GX_NEAR_MIP_LIN", "GX_LINEAR", 8.5, 11, -1.5, true, false, "GX_ANISO_4");
    gx.GX_LoadTexObj("texture", "GX_TEXMAP6");
    gx.GX_InitTexObj("texture", image, 8, 8, "GX_TF_CMPR", "GX_CLAMP", "GX_MIRROR", true);
    gx.GX_LoadTexObj("texture", "GX_TEXMAP2");
    gx.GX_InitTexObj("texture", image, 8, 8, "GX_TF_I8", "GX_CLAMP", "GX_CLAMP", false);
    gx.GX_LoadTexObj("texture", "GX_TEXMAP3");
    gx.GX_InvalidateTexAll();
    return [
      [...bp(0x64, FIRST_BLOCK / 32), ...bp(0x65, 0x230 | (16 << 10))],
      bp(0x65, 0x380 | (16 << 10)),
      bp(0x81, 2 | (1 << 2) | (1 << 4) | (5 << 5)),
      bp(0x82, (2 << 2) | (1 << 4) | (6 << 5)),
      bp(0x83, (1 << 4) | (4 << 5)),
      bp(0x87, 0),
      bp(0xa2, 2 | (1 << 2) | (1 << 4) | (2 << 5) | (1 << 8) | ((256 - 48) << 9) | (2 << 19) | (1 << 21)),
      bp(0xa6, 136 | (160 << 8)),
      bp(0xaa, 999 | (599 << 10) | (9 << 20)),
      bp(0xb6, FIRST_BLOCK / 32),
      bp(0xba, 0x230 | (2 << 10)),
      [...bp(0x66, 0x1000), ...bp(0x66, 0x1100)],
    ];
  },
  tev(gx) {
    gx.GX_SetTevOrder(10, "GX_TEXCOORD5", "GX_TEXMAP6", "GX_COLOR1A1");
    gx.GX_SetTevOrder(11, "GX_TEXCOORDNULL", "GX_TEXMAP_NULL", "GX_ALPHA_BUMPN");
    gx.GX_SetTevOrder(12, "GX_TEXCOORD7", "GX_TEXMAP7", "GX_ALPHA_BUMP");
    gx.GX_SetTevOrder(14, "GX_TEXCOORDNULL", "GX_TEXMAP_NULL", "GX_ALPHA0");
    gx.GX_SetTevColorIn(9, "GX_CC_TEXA", "GX_CC_RASC", "GX_CC_HALF", "GX_CC_KONST");
    gx.GX_SetTevColorOp(9, "GX_TEV_SUB", "GX_TB_SUBHALF", "GX_CS_SCALE_4", true, "GX_TEVREG2");
    gx.GX_SetTevAlphaIn(9, "GX_CA_TEXA", "GX_CA_RASA", "GX_CA_KONST", "GX_CA_ZERO");
    gx.GX_SetTevAlphaOp(9, "GX_TEV_COMP_GR16_GT", "GX_TB_ZERO", "GX_CS_SCALE_1", false, "GX_TEVREG1");
    gx.GX_SetTevSwapMode(9, 2, 3);
    gx.GX_SetTevDirect(9);
    gx.GX_SetTevColorS10("GX_TEVREG1", [-1, 2, -1024, 1023]);
    gx.GX_SetTevKColor("GX_KCOLOR3", COLOR);
    gx.GX_SetTevKAlphaSel(4, "GX_TEV_KASEL_K1_R");
    gx.GX_SetTevKColorSel(5, "GX_TEV_KCSEL_K3_A");
    gx.GX_SetTevKAlphaSel(5, "GX_TEV_KASEL_K2_G");
    gx.GX_SetTevSwapModeTable(1, "GX_CH_BLUE", "GX_CH_ALPHA", "GX_CH_GREEN", "GX_CH_BLUE");
    return [
      bp(0x2d, 6 | (5 << 3) | (1 << 6) | (1 << 7) | (6 << 19)),
      bp(0x2e, 7 | (7 << 3) | (1 << 6) | (5 << 7) | (7 << 19)),
      bp(0x2f, 7 << 19),
      bp(0xd2, 0x9ade | (2 << 16) | (1 << 18) | (1 << 19) | (2 << 20) | (3 << 22)),
      bp(
        0xd3,
        2 | (3 << 2) | (7 << 4) | (6 << 7) | (5 << 10) | (4 << 13) | (3 << 16) | (1 << 20) | (2 << 22),
      ),
      bp(0x19, 0),
      [...bp(0xe4, 0x3ff7ff), ...bp(0xe5, 0x002400), ...bp(0xe6, 0x8d40a1), ...bp(0xe7, 0x8b20c3)],
      bp(0xf8, 2 | (3 << 2) | (6 << 4) | (17 << 9) | (31 << 14) | (22 << 19)),
      bp(0xf9, 1 | (2 << 2) | (6 << 4) | (6 << 14)),
    ];
  },
  "pixel-engine"(gx) {
    gx.GX_SetAlphaCompare("GX_GEQUAL", 0x9a, "GX_AOP_XOR", "GX_NEQUAL", 0xbc);
    gx.GX_SetFog("GX_FOG_ORTHO_EXP2", 3, 5, 1, 9, COLOR);
    gx.GX_SetZMode(true, "GX_GEQUAL", true);
    gx.GX_SetZTexture("GX_ZT_REPLACE", "GX_TF_Z16", 0xfedcba);
    gx.GX_SetBlendMode("GX_BM_SUBTRACT", "GX_BL_DSTALPHA", "GX_BL_INVSRCALPHA", "GX_LO_EQUIV");
    gx.GX_SetDstAlpha(true, 0x9a);
    gx.GX_SetPixelFmt("GX_PF_RGB565_Z16", "GX_ZC_FAR");
    return [
      bp(0xf3, 0xbc9a | (6 << 16) | (5 << 19) | (2 << 22)),
      // A is 4 and C is 1, as the top 20 bits of a float.
      bp(0xee, 0x40800),
      bp(0xf1, 0x3f800 | (1 << 20) | (5 << 21)),
      bp(0xf2, 0xa1b2c3),
      bp(0x40, 1 | (6 << 1) | (1 << 4)),
      [...bp(0xf4, 0xfedcba), ...bp(0xf5, 1 | (2 << 2))],
      bp(0x41, 1 | (7 << 2) | (5 << 5) | (6 << 8) | (1 << 11) | (9 << 12)),
      bp(0x42, 0x19a),
      bp(0x43, 2 | (3 << 3) | (1 << 6)),
      bp(0x00, 1 | (1 << 9) | (1 << 14)),
    ];
  },
  copy(gx) {
    gx.GX_SetBlendMode("GX_BM_LOGIC", "GX_BL_ZERO", "GX_BL_ZERO", "GX_LO_CLEAR");
    gx.GX_SetZMode(false, "GX_NEVER", false);
    gx.GX_SetCopyClear(COLOR, 0xfedcba);
    gx.GX_SetCopyFilter(false, null, true, [33, 34, 35, 36, 37, 38, 39]);
    gx.GX_SetCopyFilter(false, null, false, [33, 34, 35, 36, 37, 38, 39]);
    gx.GX_SetCopyClamp("GX_CLAMP_BOTTOM");
    gx.GX_SetTexCopySrc(520, 514, 32, 8);
    gx.GX_SetTexCopyDst(16, 4, "GX_CTF_Z16L", true);
    gx.GX_CopyTex(gx.data(new Uint8Array(128)), true);
    return [
      [...bp(0x4f, 0xd4a1), ...bp(0x50, 0xb2c3), ...bp(0x51, 0xfedcba)],
      [...bp(0x53, 33 | (34 << 6) | (35 << 12) | (36 << 18)), ...bp(0x54, 37 | (38 << 6) | (39 << 12))],
      [...bp(0x53, (21 << 12) | (22 << 18)), ...bp(0x54, 21)],
      bp(0x49, 520 | (514 << 10)),
      bp(0x4a, 31 | (7 << 10)),
      bp(0x4b, FIRST_BLOCK / 32),
      bp(0x4d, 4),
      // The clear needs a depth test that always passes, and neither blending nor logic.
      [...bp(0x40, 0x0f), ...bp(0x41, 7 << 2), ...bp(0x43, 3)],
      // The clamp is for the display alone.
      bp(0x52, (1 << 3) | (4 << 4) | (1 << 9) | (1 << 11) | (1 << 16)),
    ];
  },
  synchronisation(gx) {
    gx.GX_DrawDone();
    gx.GX_SetDrawSync(0x9abc);
    gx.GX_PixModeSync();
    return [[...bp(0x45, 2), ...bp(0x48, 0x9abc), ...bp(0x47, 0x9abc), ...bp(0x43, 1 << 6)]];
  },
};

/** Sets the calls' commands apart from those of GX_Init. */
const MARK = 0x5151;

export default table(
  "gx/raw/stream/encoding",
  { clauses: ["opengx/2/encoding"], level: "documented" },
  Object.entries(ENCODINGS).map(([id, write]) => ({ id, write })),
  ({ write }) => {
    let commands: Numbers[] = [];
    const scene = buildScene([4, 4], (gx) => {
      gx.GX_SetDrawSync(MARK);
      commands = write(gx);
      gx.GX_Flush();
    });
    const expect = commands.map(inHex).map((wanted) =>
      streamHolds("the calls send this command", "gx", ({ fifo }) => {
        const sent = inHex(fifo).split(inHex(bp(0x47, MARK))).at(-1)!;
        return sent.includes(wanted) ? undefined : { expected: wanted, actual: `nothing like it in${sent}` };
      })
    );
    return { scene, expect };
  },
);
