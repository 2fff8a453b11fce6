/** Fog: its curves, under both kinds of projection, and its place in the pipeline. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import { type Allowance, roundings } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { clamp } from "../../../support/colors.ts";
import { keysOf, range, slug } from "../../../support/names.ts";
import { asFactor } from "../support/data.ts";
import { named, words } from "../support/enums.ts";
import { atDistance, FAR_PLANE, NEAR_PLANE, projectFrustum } from "../support/frustum.ts";
import { between } from "../support/sampling.ts";
import { draw, fill, INK, type Numbers, pixelsAre, plot, rawScene } from "../support/scene.ts";
import { loadTexels, showTexture } from "../support/texture.ts";

const FOG = { clauses: ["opengx/3.2/fog"] };
const MIST = [20, 250, 200, 255];
const START = 2.9, END = 13.2;

/** How thick each fog is, a share of the way from its start to its end. */
const CURVES = {
  LIN: (share) => share,
  EXP: (share) => 1 - 256 ** -share,
  EXP2: (share) => 1 - 256 ** -(share ** 2),
  REVEXP: (share) => 256 ** (share - 1),
  REVEXP2: (share) => 256 ** -((1 - share) ** 2),
} satisfies Record<string, (share: number) => number>;

const SHORT_FLOATS: Allowance = { steps: [1, 1, 1], reason: "fog parameters with 11 bits of mantissa" };

function fogged(color: Numbers, thickness: number): Numbers {
  return between(color, MIST, Math.floor(256 * thickness) / 256).map(Math.floor);
}

/** The thickness is the depth itself, from 0 to 1. */
function fogByDepth(gx: SceneBuilder): void {
  gx.GX_SetFog("GX_FOG_ORTHO_LIN", 0, 1, 0, 1, MIST);
}

/** In the middle of a 256th, so that no rounding can change the thickness. */
const DEPTHS = [0.5, 1.5, 77.5, 128.5, 200.5, 255.5].map((steps) => steps / 256);

export default [
  ...table(
    "gx/raw/pixel/fog",
    FOG,
    words("PERSP ORTHO").flatMap((view) =>
      keysOf(CURVES).map((curve) => ({ id: slug(view, curve), view, curve }))
    ),
    ({ view, curve }) => {
      const distances = range(32).map((x) => NEAR_PLANE + (x + 0.5) / 2);
      return {
        scene: rawScene([32, 32], (gx) => {
          gx.GX_SetFog(named("FOG", view, curve), START, END, NEAR_PLANE, FAR_PLANE, MIST);
          if (view === "PERSP") projectFrustum(gx);
          const place = (distance: number, x: number): Numbers =>
            view === "PERSP" ? atDistance([x + 0.5, 0.5], distance) : [x + 0.5, 0.5, (x + 0.5) / 32];
          draw(gx, "POINTS", distances.map((distance, x) => ({ at: place(distance, x), color: INK })));
        }),
        expect: [pixelsAre(
          `the fog follows ${curve} from its start to its end`,
          (x, y) => y ? undefined : fogged(INK, CURVES[curve](clamp((distances[x] - START) / (END - START)))),
          [SHORT_FLOATS, roundings(1, "the fog's thickness")],
        )],
      };
    },
  ),
  ...table("gx/raw/pixel/fog", FOG, [
    { id: "rounding", second: fogByDepth, stays: true },
    {
      id: "off-again",
      second: (gx: SceneBuilder) => gx.GX_SetFog("GX_FOG_NONE", 0, 1, 0, 1, MIST),
      stays: false,
    },
    {
      id: "no-span",
      second: (gx: SceneBuilder) => gx.GX_SetFog("GX_FOG_PERSP_LIN", 2, 2, 1, 9, MIST),
      stays: false,
    },
    {
      id: "no-depth",
      second: (gx: SceneBuilder) => gx.GX_SetFog("GX_FOG_ORTHO_LIN", 1, 5, 3, 3, MIST),
      stays: false,
    },
  ], ({ second, stays }) => ({
    scene: rawScene([DEPTHS.length, 2], (gx) =>
      [fogByDepth, second].forEach((setFog, row) => {
        setFog(gx);
        plot(gx, row, DEPTHS.map((depth) => ({ depth, color: INK })));
      })),
    expect: [pixelsAre(
      `the top row is fogged in 256ths and rounded down, and the second ${stays ? "too" : "is clear"}`,
      (x, y) => y && !stays ? INK : fogged(INK, DEPTHS[x]),
    )],
  })),
  ...table(
    "gx/raw/pixel/fog",
    { clauses: [...FOG.clauses, "opengx/3.2/blending"] },
    [{ id: "before-blending" }],
    () => ({
      scene: rawScene([DEPTHS.length, 1], (gx) => {
        fill(gx, [0, 0, DEPTHS.length, 1], [9, 9, 9, 255], 1);
        fogByDepth(gx);
        gx.GX_SetBlendMode("GX_BM_BLEND", "GX_BL_SRCALPHA", "GX_BL_ONE", "GX_LO_COPY");
        plot(gx, 0, DEPTHS.map((depth) => ({ depth, color: INK.with(3, 150) })));
      }),
      expect: [pixelsAre(
        "the fogged colour is blended, by an alpha that fog has left alone",
        (x) => fogged(INK, DEPTHS[x]).map((value) => Math.floor(value * asFactor(150)) + 9),
      )],
    }),
  ),
  ...table("gx/raw/pixel/fog", FOG, [{ id: "after-the-z-texture" }], () => {
    const texel = (x: number): Numbers => [40 + 60 * x, 128, 0, 255];
    return {
      scene: rawScene([4, 1], (gx) => {
        loadTexels(gx, [4, 1], texel);
        showTexture(gx);
        fogByDepth(gx);
        gx.GX_SetZCompLoc(false);
        gx.GX_SetZTexture("GX_ZT_REPLACE", "GX_TF_Z24X8", 0);
        plot(gx, 0, range(4).map((x) => ({ tex: [[(x + 0.5) / 4, 0.5]] })));
      }),
      expect: [pixelsAre("the fog follows the texture's depth", (x) => fogged(texel(x), texel(x)[0] / 256))],
    };
  }),
];
