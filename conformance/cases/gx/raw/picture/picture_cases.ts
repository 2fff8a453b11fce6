/** Whole scenes, too rich for a formula. Dolphin has vouched for their stored pictures. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import { matchesReference } from "../../../../references/expectation.ts";
import { table } from "../../../../table.ts";
import { range } from "../../../support/names.ts";
import { Dice } from "../support/data.ts";
import { type Filter, named } from "../support/enums.ts";
import { imageSize } from "../support/formats.ts";
import { FAR_PLANE, NEAR_PLANE, projectFrustum } from "../support/frustum.ts";
import { corners, draw, fill, rawScene, type Vertex } from "../support/scene.ts";
import {
  copyToTexture,
  landmark,
  loadTexels,
  loadTexture,
  plainPixels,
  rgba8Tiles,
  showLandmarks,
  showTexture,
} from "../support/texture.ts";

const SIDE = 64;

/** A floor that runs from under the eye into the distance, with its texture eight times along it. */
function drawFloor(gx: SceneBuilder): void {
  projectFrustum(gx);
  draw(
    gx,
    "QUADS",
    corners([-3, -16, 14, 15.75]).map(([x, z]) => ({ at: [x, -0.75, z], tex: [[x / 2, z / 2]] })),
  );
}

/** Chequered levels, each in a colour of its own. */
function loadChequers(gx: SceneBuilder, filter: Filter, edgeLod: boolean): void {
  const levels = range(6).flatMap((level) =>
    rgba8Tiles(
      [32 >> level, 32 >> level],
      (x, y) =>
        (x ^ y) & (4 >> level)
          ? [30, 30, 30, 255]
          : [255 - 45 * level, 60 + 110 * level % 190, 40 + 40 * level, 255],
    )
  );
  gx.GX_InitTexObj(
    "texture",
    gx.data(new Uint8Array(levels)),
    32,
    32,
    "GX_TF_RGBA8",
    "GX_REPEAT",
    "GX_MIRROR",
    true,
  );
  gx.GX_InitTexObjLOD("texture", named(filter), "GX_LINEAR", 0, 5, -0.5, false, edgeLod, "GX_ANISO_1");
  gx.GX_LoadTexObj("texture", "GX_TEXMAP0");
  showTexture(gx);
}

/** The near half of a ball that fills the picture, as strips. */
function drawBall(gx: SceneBuilder): void {
  const STEPS = 8;
  const vertex = (column: number, row: number): Vertex => {
    const [around, down] = [column, row].map((step) => Math.PI * step / STEPS);
    const normal = [-Math.cos(around) * Math.sin(down), -Math.cos(down), Math.sin(around) * Math.sin(down)];
    return { at: [32 + 30 * normal[0], 32 + 30 * normal[1], 0.5 - normal[2] / 4], normal };
  };
  for (const row of range(STEPS)) {
    draw(
      gx,
      "TRIANGLESTRIP",
      range(STEPS + 1).flatMap((column) => [vertex(column, row + 1), vertex(column, row)]),
    );
  }
}

const PICTURES: { id: string; clauses: string[]; hardwareReason?: string; write(gx: SceneBuilder): void }[] =
  [
    {
      id: "trilinear-floor",
      clauses: ["opengx/3.2/texture-filtering"],
      write(gx): void {
        loadChequers(gx, "LIN_MIP_LIN", true);
        drawFloor(gx);
      },
    },
    {
      id: "foggy-floor",
      clauses: ["opengx/3.2/fog", "opengx/3.2/texture-filtering"],
      write(gx): void {
        loadChequers(gx, "NEAR_MIP_NEAR", false);
        gx.GX_SetFog("GX_FOG_PERSP_EXP2", 1, 12, NEAR_PLANE, FAR_PLANE, [170, 190, 230, 255]);
        drawFloor(gx);
      },
    },
    {
      id: "glossy-ball",
      clauses: ["opengx/3.2.2/two-channels", "opengx/3.2.2/attenuation"],
      write(gx): void {
        gx.GX_InitLightColor("lamp", [240, 120, 60, 255]);
        gx.GX_InitLightPos("lamp", -10, 0, 70);
        gx.GX_LoadLightObj("lamp", "GX_LIGHT0");
        gx.GX_InitLightColor("glint", [160, 200, 255, 255]);
        gx.GX_InitSpecularDir("glint", -0.48, -0.6, -0.64);
        gx.GX_InitLightShininess("glint", 30);
        gx.GX_LoadLightObj("glint", "GX_LIGHT4");
        gx.GX_SetNumChans(2);
        gx.GX_SetChanAmbColor("GX_COLOR0A0", [20, 30, 60, 255]);
        gx.GX_SetChanCtrl(
          "GX_COLOR0A0",
          true,
          "GX_SRC_REG",
          "GX_SRC_REG",
          "GX_LIGHT0",
          "GX_DF_CLAMP",
          "GX_AF_NONE",
        );
        gx.GX_SetChanCtrl(
          "GX_COLOR1A1",
          true,
          "GX_SRC_REG",
          "GX_SRC_REG",
          "GX_LIGHT4",
          "GX_DF_NONE",
          "GX_AF_SPEC",
        );
        gx.GX_SetNumTevStages(2);
        gx.GX_SetTevOrder("GX_TEVSTAGE1", "GX_TEXCOORDNULL", "GX_TEXMAP_NULL", "GX_COLOR1A1");
        gx.GX_SetTevOp("GX_TEVSTAGE1", "GX_PASSCLR");
        gx.GX_SetTevColorIn("GX_TEVSTAGE1", "GX_CC_RASC", "GX_CC_ZERO", "GX_CC_ZERO", "GX_CC_CPREV");
        drawBall(gx);
      },
    },
    {
      id: "mirror-ball",
      clauses: ["opengx/3.2.1/texgen"],
      write(gx): void {
        showLandmarks(gx);
        loadTexels(gx, [16, 16], landmark, { filter: "LINEAR" });
        gx.GX_LoadTexMtxImm([0.5, 0.1, 0, 0.5, -0.1, 0.5, 0, 0.5, 0, 0, 0.25, 1], "GX_TEXMTX0", "GX_MTX3x4");
        gx.GX_SetTexCoordGen("GX_TEXCOORD0", "GX_TG_MTX3x4", "GX_TG_NRM", "GX_TEXMTX0");
        drawBall(gx);
      },
    },
    {
      id: "dithered-glass",
      clauses: ["opengx/3.2/blending", "opengx/2/frame-formats"],
      write(gx): void {
        const dice = new Dice("glass");
        gx.GX_SetPixelFmt("GX_PF_RGBA6_Z24", "GX_ZC_LINEAR");
        fill(gx, [0, 0, SIDE, SIDE], [40, 60, 90, 255], 1);
        gx.GX_SetBlendMode("GX_BM_BLEND", "GX_BL_SRCALPHA", "GX_BL_INVSRCALPHA", "GX_LO_COPY");
        const corner = (): Vertex => ({
          at: [dice.between(0, SIDE), dice.between(0, SIDE), dice.between(0.25, 0.75)],
          color: dice.color(),
        });
        draw(gx, "TRIANGLES", range(24).map(corner));
      },
    },
    {
      id: "frame-as-texture",
      clauses: ["opengx/2/copies", "opengx/3.2/texture-formats"],
      hardwareReason:
        "Dolphin takes values 0.006 pixels earlier, which can tip a texel of the RGB565 copy by one step",
      write(gx): void {
        loadTexture(gx, gx.data({ u8: new Dice("blocks").bytes(imageSize("CMPR", [8, 8])) }), [8, 8], {
          format: "CMPR",
          filter: "LINEAR",
        });
        showTexture(gx);
        draw(
          gx,
          "QUADS",
          corners([0, 0, 1, 1]).map(([s, t]) => ({ at: [SIDE * s, SIDE * t], tex: [[s, t]] })),
        );
        const copy = copyToTexture(gx, [0, 0, SIDE, SIDE], "TF_RGB565", { halve: true });
        loadTexture(gx, copy, [32, 32], { format: "RGB565", filter: "LINEAR", wrap: ["MIRROR", "REPEAT"] });
        plainPixels(gx);
        drawFloor(gx);
      },
    },
  ];

export default table("gx/raw/picture", { clauses: [] }, PICTURES, ({ write, hardwareReason }) => ({
  scene: rawScene([SIDE, SIDE], write),
  expect: [matchesReference("the scene is as Dolphin draws it", { hardwareReason })],
}));
