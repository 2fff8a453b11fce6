/** The paper's two-stage lightmap, and the choice of texture and coordinates for each stage. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../../backends/scene/scene.ts";
import { differentPicture } from "../../../../expect/mod.ts";
import { matchesReference } from "../../../../references/expectation.ts";
import { table } from "../../../../table.ts";
import { range } from "../../../support/names.ts";
import { asFactor, Dice } from "../support/data.ts";
import {
  corners,
  draw,
  type Numbers,
  pixelsAre,
  plot,
  rawScene,
  shown,
  withAlphaShown,
} from "../support/scene.ts";
import { landmark, loadTexels, showTexture } from "../support/texture.ts";

const SIDE = 16;

function base(x: number, y: number): Numbers {
  return [250 - 13 * x, 40 + 12 * y, (x >> 2) % 2 === (y >> 2) % 2 ? 200 : 70, 240 - 9 * x];
}

/** Four texels a side. Neither texture is opaque, or the misprint would not show. */
function light(x: number, y: number): Numbers {
  const grey = 30 + 55 * x + 20 * y;
  return [grey, grey, grey, 90 + 40 * y];
}

/** The listing's calls. `alphaStage` is the stage that its second alpha-input call names. */
function lightmap(alphaStage: number, scale: "GX_CS_SCALE_1" | "GX_CS_SCALE_2" = "GX_CS_SCALE_1"): Scene {
  return rawScene([SIDE, 2 * SIDE], (gx) => {
    loadTexels(gx, [SIDE, SIDE], base);
    loadTexels(gx, [4, 4], light, { map: 1 });
    // What an earlier draw left in stage 1, which the misprint never replaces.
    gx.GX_SetTevOp("GX_TEVSTAGE1", "GX_PASSCLR");
    gx.GX_SetTevColor("GX_TEVPREV", [0, 0, 0, 128]);
    gx.GX_SetNumTevStages(2);
    gx.GX_SetNumTexGens(2);
    gx.GX_SetTevColorIn("GX_TEVSTAGE0", "GX_CC_ZERO", "GX_CC_ZERO", "GX_CC_ZERO", "GX_CC_TEXC");
    gx.GX_SetTevAlphaIn("GX_TEVSTAGE0", "GX_CA_ZERO", "GX_CA_ZERO", "GX_CA_ZERO", "GX_CA_TEXA");
    gx.GX_SetTevColorIn("GX_TEVSTAGE1", "GX_CC_ZERO", "GX_CC_CPREV", "GX_CC_TEXC", "GX_CC_ZERO");
    gx.GX_SetTevAlphaIn(alphaStage, "GX_CA_ZERO", "GX_CA_APREV", "GX_CA_TEXA", "GX_CA_ZERO");
    for (const i of [0, 1]) {
      gx.GX_SetTevColorOp(i, "GX_TEV_ADD", "GX_TB_ZERO", i ? scale : "GX_CS_SCALE_1", true, "GX_TEVPREV");
      gx.GX_SetTevAlphaOp(i, "GX_TEV_ADD", "GX_TB_ZERO", "GX_CS_SCALE_1", true, "GX_TEVPREV");
      gx.GX_SetTexCoordGen(i, "GX_TG_MTX2x4", i ? "GX_TG_TEX1" : "GX_TG_TEX0", "GX_IDENTITY");
      gx.GX_SetTevOrder(i, i, i, "GX_COLORNULL");
    }
    drawWall(gx, 0);
    withAlphaShown(gx, 2, () => drawWall(gx, SIDE));
  });
}

/** The lightmap lies on the wall with s and t exchanged. */
function drawWall(gx: SceneBuilder, top: number): void {
  draw(
    gx,
    "QUADS",
    corners([0, 0, 1, 1]).map(([s, t]) => ({ at: [SIDE * s, top + SIDE * t], tex: [[s, t], [t, s]] })),
  );
}

function lit(x: number, y: number, gain = 1): Numbers {
  return base(x, y).map((value, n) =>
    Math.round((n < 3 ? gain : 1) * value * asFactor(light(y >> 2, x >> 2)[n]))
  );
}

const PATH = "gx/raw/tev/lightmap";
const LIGHTMAP = { clauses: ["opengx/3.2.1/lightmap", "opengx/3.2/two-textures", "opengx/3.2.1/identity"] };

export default [
  ...table(PATH, LIGHTMAP, [{ id: "as-meant" }], () => ({
    scene: lightmap(1),
    expect: [
      pixelsAre(
        "colour and alpha are the products of the two textures",
        (x, y) => shown(lit(x, y % SIDE), y >= SIDE),
      ),
      matchesReference("the wall is as Dolphin draws it"),
    ],
  })),
  ...table(PATH, LIGHTMAP, [{ id: "as-printed" }], () => ({
    scene: lightmap(0),
    expect: [
      pixelsAre("the colour is right", (x, y) => y < SIDE ? lit(x, y) : undefined),
      pixelsAre(
        "the alpha is PREV's old alpha times the base texture's, without the lightmap's",
        (x, y) => y < SIDE ? undefined : Array(3).fill(Math.round(128 * asFactor(base(x, y - SIDE)[3]))),
      ),
      differentPicture("the misprint changes the picture", lightmap(1)),
    ],
  })),
  ...table(PATH, { clauses: ["opengx/3.2.1/lightmap-brightness"] }, [{ id: "doubled" }], () => ({
    scene: lightmap(1, "GX_CS_SCALE_2"),
    expect: [
      pixelsAre(
        "at scale 2, a grey above one half lightens",
        (x, y) => shown(lit(x, y % SIDE, 2), y >= SIDE),
      ),
    ],
  })),
  ...table(
    "gx/raw/tev/order",
    { clauses: ["opengx/3.2.1/tev-order", "opengx/3.2.1/eight-coordinates"] },
    range(8).map((texcoord) => ({
      id: `texcoord-${texcoord}-map-${(texcoord + 3) % 8}`,
      texcoord,
      map: (texcoord + 3) % 8,
    })),
    ({ id, texcoord, map }) => {
      const dice = new Dice(id),
        places = range(8).map(() => range(8).map(() => [dice.below(8), dice.below(4)]));
      const texel = (each: number, x: number, y: number): Numbers => landmark(x + each, y + each);
      return {
        scene: rawScene([8, 1], (gx) => {
          for (const each of range(8)) loadTexels(gx, [8, 4], (x, y) => texel(each, x, y), { map: each });
          showTexture(gx, texcoord, map);
          gx.GX_SetNumTexGens(8);
          plot(gx, 0, places.map((all) => ({ tex: all.map(([x, y]) => [(x + 0.5) / 8, (y + 0.5) / 4]) })));
        }),
        expect: [
          pixelsAre(
            `TEX is map ${map} at coordinate ${texcoord}`,
            (x) => texel(map, places[x][texcoord][0], places[x][texcoord][1]),
          ),
        ],
      };
    },
  ),
];
