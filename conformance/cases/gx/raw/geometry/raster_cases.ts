/** The fill rule, interpolation, the viewport and the scissor box. */
import { type Box, roundings } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { range } from "../../../support/names.ts";
import { covers, inkedBoxes, interpolated } from "../support/coverage.ts";
import { Dice } from "../support/data.ts";
import { BLACK, draw, fill, INK, type Numbers, pixelsAre, rawScene } from "../support/scene.ts";
import { DEPTH_ROUNDING, depthOf, landmarkAt, showDepth, showLandmarks } from "../support/texture.ts";
import { atDistance, projectFrustum } from "../support/frustum.ts";

const RASTER = { clauses: ["opengx/3/rasterization"] };

/** In perspective: the corners lie 2, 8 and 4 from the eye. */
const SLANTED = [[1, 1], [31, 6], [7, 31]], DISTANCES = [2, 8, 4];
const COLORS = [[250, 10, 40, 255], [20, 240, 90, 255], [60, 70, 230, 255]];
const COORDINATES = [[0, 0.125], [1.5, 0.25], [0.25, 1.25]];

function inSlanted(value: (x: number, y: number) => Numbers | undefined): typeof value {
  return (x, y) => covers(SLANTED, x, y) ? value(x, y) : BLACK;
}

export default [
  ...table("gx/raw/geometry/raster/edge", RASTER, [
    { id: "on-the-sample", shift: 9 / 16, first: 2 },
    { id: "snaps-back-to-the-sample", shift: 9 / 16 + 1 / 64, first: 2 },
    { id: "snaps-past-the-sample", shift: 9 / 16 + 3 / 64, first: 3 },
    { id: "just-before-seven-twelfths", shift: 0.5833, first: 2 },
    { id: "just-past-seven-twelfths", shift: 0.5834, first: 3 },
  ], ({ shift, first }) => ({
    scene: rawScene([8, 8], (gx) => fill(gx, [2 + shift, 2 + shift, 3, 3], INK)),
    expect: [
      inkedBoxes("a sample on a top or left edge is inside, and one on the other two is not", [
        first,
        first,
        3,
        3,
      ]),
    ],
  })),
  ...table(
    "gx/raw/geometry/raster/edge",
    RASTER,
    [{ id: "slanted", grid: 64 }, { id: "through-samples", grid: 1 }],
    ({ id, grid }) => {
      const dice = new Dice(id), place = (): number => dice.below(15 * grid) / grid + 9 / 16;
      const triangles = range(20).map(() => range(3).map(() => [place(), place()]));
      return {
        scene: rawScene([16, 16], (gx) => {
          gx.GX_SetBlendMode("GX_BM_BLEND", "GX_BL_ONE", "GX_BL_ONE", "GX_LO_COPY");
          draw(gx, "TRIANGLES", triangles.flat().map((at) => ({ at, color: [12, 0, 0, 255] })));
        }),
        expect: [pixelsAre(
          "red counts the triangles that cover each sample",
          (x, y) => [12 * triangles.filter((triangle) => covers(triangle, x, y)).length, 0, 0],
        )],
      };
    },
  ),
  ...table("gx/raw/geometry/raster/interpolation", RASTER, [{ id: "colour" }], () => ({
    scene: rawScene([32, 32], (gx) => {
      projectFrustum(gx);
      draw(gx, "TRIANGLES", SLANTED.map((at, i) => ({ at: atDistance(at, DISTANCES[i]), color: COLORS[i] })));
    }),
    expect: [pixelsAre(
      "colours are linear on the screen, whatever the distances",
      inSlanted((x, y) => interpolated(SLANTED, COLORS, x, y).map(Math.floor)),
      [roundings(1, "interpolation")],
    )],
  })),
  ...table("gx/raw/geometry/raster/interpolation", RASTER, [{ id: "texcoord" }], () => ({
    scene: rawScene([32, 32], (gx) => {
      projectFrustum(gx);
      showLandmarks(gx);
      draw(
        gx,
        "TRIANGLES",
        SLANTED.map((at, i) => ({ at: atDistance(at, DISTANCES[i]), tex: [COORDINATES[i]] })),
      );
    }),
    expect: [pixelsAre(
      "coordinates are corrected for perspective",
      inSlanted((x, y) => {
        const overDistance = COORDINATES.map((pair, i) => [...pair, 1].map((value) => value / DISTANCES[i]));
        return landmarkAt(interpolated(SLANTED, overDistance, x, y));
      }),
    )],
  })),
  ...table(
    "gx/raw/geometry/raster/interpolation",
    { clauses: [...RASTER.clauses, "opengx/3.2/depth-test"] },
    [
      { id: "depth", near: 0, far: 1 },
      { id: "depth-in-a-range", near: 0.25, far: 0.625 },
    ],
    ({ near, far }) => {
      const depths = [0.125, 0.875, 0.5];
      return {
        scene: rawScene([32, 32], (gx) => {
          gx.GX_SetViewport(0, 0, 32, 32, near, far);
          draw(gx, "TRIANGLES", SLANTED.map((at, i) => ({ at: [...at, depths[i]], color: INK })));
          showDepth(gx, [32, 32]);
        }),
        expect: [pixelsAre("depth is linear on the screen, and spans the viewport's range", (x, y) => {
          const [z] = interpolated(SLANTED, depths.map((depth) => [depth]), x, y);
          return covers(SLANTED, x, y) ? depthOf(near + (far - near) * z) : [255, 255, 255];
        }, DEPTH_ROUNDING)],
      };
    },
  ),
  ...table("gx/raw/geometry/raster/viewport", { clauses: ["opengx/3.1/projection"] }, [
    { id: "smaller", viewport: [3, 5, 8, 4], inked: [4, 6, 4, 1] },
    { id: "larger", viewport: [-2, -5, 32, 32], inked: [2, 3, 14, 8] },
    { id: "upside-down", viewport: [0, 16, 16, -16], inked: [2, 8, 8, 4] },
  ], ({ viewport, inked }) => ({
    scene: rawScene([16, 16], (gx) => {
      gx.call("GX_SetViewport", ...viewport, 0, 1);
      fill(gx, [2, 4, 8, 4], INK);
    }),
    expect: [inkedBoxes("the viewport scales and moves the quad", inked)],
  })),
  ...table("gx/raw/geometry/raster/scissor", RASTER, [
    { id: "box", scissor: [3, 1, 7, 4], offset: [0, 0], inked: [3, 1, 7, 4] },
    { id: "one-pixel", scissor: [11, 7, 1, 1], offset: [0, 0], inked: [11, 7, 1, 1] },
    { id: "past-the-frame", scissor: [5, 2, 600, 500], offset: [0, 0], inked: [5, 2, 7, 6] },
    { id: "empty", scissor: [5, 2, 0, 3], offset: [0, 0], inked: [0, 0, 0, 0] },
    { id: "offset", scissor: [3, 5, 7, 3], offset: [2, 4], inked: [1, 1, 7, 3] },
    { id: "offset-past-the-corner", scissor: [3, 1, 7, 6], offset: [6, 2], inked: [0, 0, 4, 5] },
  ], ({ scissor, offset, inked }) => ({
    scene: rawScene([12, 8], (gx) => {
      gx.GX_SetScissor(...scissor as Box);
      gx.GX_SetScissorBoxOffset(offset[0], offset[1]);
      fill(gx, [0, 0, 12, 8], INK);
    }),
    expect: [inkedBoxes("only the scissor box is drawn, moved back by the offset", inked)],
  })),
  ...table("gx/raw/geometry/raster/scissor", RASTER, [{ id: "between-draws" }], () => ({
    scene: rawScene([12, 8], (gx) => {
      for (const x of [1, 7]) {
        gx.GX_SetScissor(x, x - 1, 3, 2);
        fill(gx, [0, 0, 12, 8], INK);
      }
    }),
    expect: [inkedBoxes("each draw has its own box", [1, 0, 3, 2], [7, 6, 3, 2])],
  })),
];
