/** The level of detail, the choice of levels and filters that follows from it, and where levels lie in RAM. */
import type { CaseBody } from "../../../../case.ts";
import { table } from "../../../../table.ts";
import { clamp } from "../../../support/colors.ts";
import { range, slug } from "../../../support/names.ts";
import { covers, interpolated } from "../support/coverage.ts";
import { Dice } from "../support/data.ts";
import { type Filter, named, words } from "../support/enums.ts";
import { decoded, imageSize } from "../support/formats.ts";
import { atDistance, projectFrustum } from "../support/frustum.ts";
import { between, sampled } from "../support/sampling.ts";
import { corners, draw, type Numbers, pixelsAre, plot, rawScene, type Size } from "../support/scene.ts";
import { rgba8Tiles, showTexture } from "../support/texture.ts";

const FILTERING = { clauses: ["opengx/3.2/texture-filtering"] };
const SIDE = 16, LAST_LEVEL = 4;

interface LodSetup {
  min?: Filter;
  mag?: Filter;
  range?: readonly [least: number, greatest: number];
  bias?: number;
  /** Adds the steps across and down, and does not take the larger. */
  diagonal?: boolean;
  /** The shares of a step that s takes across and down, then t. */
  steps?: Numbers;
  /** Leaves the filters as GX_InitTexObj chose them. */
  keepsFilters?: boolean;
}

/** Levels of detail in sixteenths, on both sides of where a filter or the nearest level changes. */
const LODS = [-20, -1, 0, 1, 7, 8, 16, 21, 39, 40, 53, 63, 64, 75];

/** The hardware's logarithm is straight between powers of two. This step lies in the middle of a sixteenth. */
function stepFor(lod: number): number {
  return 2 ** Math.floor(lod / 16) * (1 + ((lod & 15) + 0.5) / 16);
}

/** Each level is flat but for its first row, so that only the filter shows at the t that is read. */
function levelTexel(level: number, y: number): Numbers {
  return [250 - 60 * level, 97 * level % 256, y ? 200 : 10 + 9 * level, 255];
}

/** A block of 2x2 pixels for each of `LODS`. Where t does not move, it lies a little past row 0 of level 0. */
function lodCase(what: string, setup: LodSetup): CaseBody {
  const {
    min = "LIN_MIP_LIN",
    mag = "LINEAR",
    range: limits = [0, LAST_LEVEL],
    bias = 0,
    diagonal,
    steps = [1, 0, 0, 0],
  } = setup;
  const levels = range(LAST_LEVEL + 1).map((level) => ({
    size: [SIDE >> level, SIDE >> level] as const,
    texels: (_x: number, y: number) => levelTexel(level, steps[2] || steps[3] ? 0 : y),
  }));
  const start = 1.25 / SIDE;
  const scene = rawScene([2 * LODS.length, 2], (gx) => {
    const image = gx.data(new Uint8Array(levels.flatMap(({ size, texels }) => rgba8Tiles(size, texels))));
    gx.GX_InitTexObj("texture", image, SIDE, SIDE, "GX_TF_RGBA8", "GX_REPEAT", "GX_REPEAT", true);
    if (!setup.keepsFilters) {
      gx.GX_InitTexObjLOD("texture", named(min), named(mag), ...limits, bias, false, !diagonal, "GX_ANISO_1");
    }
    gx.GX_LoadTexObj("texture", "GX_TEXMAP0");
    showTexture(gx);
    const block = (lod: number, i: number) =>
      corners([0, 0, 2, 2]).map(([x, y]) => ({
        at: [2 * i + x, y],
        tex: [[0, 2].map((n) => start + (x * steps[n] + y * steps[n + 1]) * stepFor(lod) / SIDE)],
      }));
    draw(gx, "QUADS", LODS.flatMap(block));
  });
  const colorAt = (x: number): Numbers => {
    const wanted = LODS[x >> 1] + Math.floor(clamp(16 * bias, -64, 63));
    const filter = (wanted > 0 ? min : mag).startsWith("LIN") ? "LINEAR" : "NEAR";
    const limited = Math.min(clamp(wanted / 16, ...limits), LAST_LEVEL);
    const lod = min.endsWith("MIP_LIN") ? limited : min.endsWith("MIP_NEAR") ? Math.round(limited) : 0;
    const [lower, upper] = [Math.floor(lod), Math.ceil(lod)]
      .map((level) => sampled(levels[level], [start, start], filter, ["REPEAT", "REPEAT"]));
    return between(lower, upper, lod % 1).map(Math.floor);
  };
  return { scene, expect: [pixelsAre(what, colorAt)] };
}

/** A triangle in perspective, on which one coordinate runs from 0 to 9 to `last`: a value and its distance. */
function perspectiveCase(axis: number, triangle: readonly Numbers[], last: Numbers = [4, 5]): CaseBody {
  const distances = [1.5, 12, last[1]], values = [0, 9, last[0]];
  const overDistance = values.map((value, i) => [value / distances[i], 1 / distances[i]]);
  const texelAt = (x: number, y: number): number => {
    const [value, divisor] = interpolated(triangle, overDistance, x, y);
    return SIDE * value / divisor;
  };
  const scene = rawScene([32, 32], (gx) => {
    const levels = range(LAST_LEVEL + 1).flatMap((level) =>
      rgba8Tiles([SIDE >> level, SIDE >> level], () => levelTexel(level, 0))
    );
    gx.GX_InitTexObj(
      "texture",
      gx.data(new Uint8Array(levels)),
      SIDE,
      SIDE,
      "GX_TF_RGBA8",
      "GX_REPEAT",
      "GX_REPEAT",
      true,
    );
    gx.GX_InitTexObjLOD("texture", "GX_NEAR_MIP_LIN", "GX_NEAR", 0, LAST_LEVEL, 0, false, true, "GX_ANISO_1");
    gx.GX_LoadTexObj("texture", "GX_TEXMAP0");
    showTexture(gx);
    projectFrustum(gx);
    draw(
      gx,
      "TRIANGLES",
      triangle.map((at, i) => ({ at: atDistance(at, distances[i]), tex: [[0, 0].with(axis, values[i])] })),
    );
  });
  const colorAt = (x: number, y: number): Numbers | undefined => {
    if (!covers(triangle, x, y)) return undefined;
    const [left, top] = [x - x % 2, y - y % 2], here = texelAt(left, top);
    const step = Math.max(Math.abs(texelAt(left + 1, top) - here), Math.abs(texelAt(left, top + 1) - here));
    const whole = Math.floor(Math.log2(step));
    const lod = clamp(whole + Math.floor(16 * (step / 2 ** whole - 1)) / 16, 0, LAST_LEVEL);
    return between(levelTexel(Math.floor(lod), 0), levelTexel(Math.ceil(lod), 0), lod % 1).map(Math.floor);
  };
  return {
    scene,
    expect: [pixelsAre("each block of 2x2 has the level of detail of its first pixel", colorAt)],
  };
}

export default [
  ...table(
    "gx/raw/texture/mipmap/perspective",
    FILTERING,
    ["s", "t"].flatMap((name, axis) => [
      { id: `${name}-across`, axis, triangle: [[1, 9], [31, 1], [20, 31]] },
      { id: `${name}-down`, axis, triangle: [[9, 1], [1, 31], [31, 20]] },
      // Each row starts about where the last one ended, in a block whose level of detail is not yet known.
      { id: `${name}-sliver`, axis, triangle: [[1, 1], [31, 28], [31, 31]], last: [9, 12] },
    ]),
    ({ axis, triangle, last }) => perspectiveCase(axis, triangle, last),
  ),
  ...table(
    "gx/raw/texture/mipmap/filter",
    FILTERING,
    words("NEAR LINEAR NEAR_MIP_NEAR LIN_MIP_NEAR NEAR_MIP_LIN LIN_MIP_LIN").map((min) => ({
      id: slug(min),
      min,
    })),
    ({ min }) =>
      lodCase(`GX_${min} applies above a level of detail of 0, and the other filter up to it`, {
        min,
        mag: min.startsWith("LIN") ? "NEAR" : "LINEAR",
      }),
  ),
  ...table(
    "gx/raw/texture/mipmap/filter",
    FILTERING,
    [{ id: "initial" }],
    () =>
      lodCase("GX_InitTexObj chooses linear filters, and only the first level", {
        keepsFilters: true,
        range: [0, 0],
      }),
  ),
  ...table("gx/raw/texture/mipmap/lod", FILTERING, [
    { id: "range", setup: { range: [0.75, 2.3125] } },
    { id: "range-for-the-nearest-level", setup: { range: [0.75, 2.5], min: "NEAR_MIP_NEAR" } },
    { id: "range-past-the-last-level", setup: { range: [0, 12] } },
    { id: "bias-up", setup: { bias: 1.34375, mag: "NEAR" } },
    { id: "bias-down", setup: { bias: -0.78125, mag: "NEAR" } },
    { id: "bias-too-far-up", setup: { bias: 5 } },
    { id: "bias-too-far-down", setup: { bias: -5 } },
  ], ({ setup }) => lodCase("the level of detail is biased, and then kept within its range", setup)),
  ...table(
    "gx/raw/texture/mipmap/step",
    FILTERING,
    [
      { id: "s-down", setup: { steps: [0.5, -1, 0, 0] } },
      { id: "t-across", setup: { steps: [0.75, 0.5, -1, 0.25] } },
      { id: "t-down", setup: { steps: [-0.75, 0.5, 0.25, 1] } },
      { id: "diagonal-s", setup: { steps: [-0.75, 0.25, 0.5, 0.25], diagonal: true } },
      { id: "diagonal-t", setup: { steps: [0.25, 0.5, 0.25, -0.75], diagonal: true } },
    ],
    ({ setup }) => lodCase("the level of detail follows the largest step from one pixel to the next", setup),
  ),
  ...table(
    "gx/raw/texture/mipmap/layout",
    { clauses: [...FILTERING.clauses, "opengx/3.2/texture-formats"] },
    [
      { id: "cmpr", format: "CMPR", size: [32, 16] },
      { id: "i8-tall", format: "I8", size: [4, 32] },
      { id: "rgb5a3-wide", format: "RGB5A3", size: [32, 2] },
    ],
    ({ id, format, size }) => {
      const dice = new Dice(id), places = range(12).map(() => [dice.below(64) / 64, dice.below(64) / 64]);
      const levels = range(6).map((level) => {
        const smaller: Size = [Math.max(size[0] >> level, 1), Math.max(size[1] >> level, 1)];
        const bytes = dice.bytes(imageSize(format, smaller));
        return { size: smaller, bytes, texels: decoded(format, smaller[0], bytes) };
      });
      return {
        scene: rawScene([places.length, levels.length], (gx) => {
          const image = gx.data(new Uint8Array(levels.flatMap(({ bytes }) => bytes)));
          gx.GX_InitTexObj(
            "texture",
            image,
            size[0],
            size[1],
            named("TF", format),
            "GX_CLAMP",
            "GX_CLAMP",
            true,
          );
          showTexture(gx);
          for (const level of levels.keys()) {
            gx.GX_InitTexObjLOD(
              "texture",
              "GX_NEAR_MIP_NEAR",
              "GX_NEAR",
              level,
              level,
              0,
              false,
              true,
              "GX_ANISO_1",
            );
            gx.GX_LoadTexObj("texture", "GX_TEXMAP0");
            plot(gx, level, places.map((at) => ({ tex: [at] })));
          }
        }),
        expect: [pixelsAre(
          "each level follows the one before, which takes whole tiles",
          (x, y) => sampled(levels[y], places[x], "NEAR", ["CLAMP", "CLAMP"]),
        )],
      };
    },
  ),
];
