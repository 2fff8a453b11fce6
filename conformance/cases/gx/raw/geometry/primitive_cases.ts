/** How vertices are joined into triangles, lines and points. */
import type { CaseBody } from "../../../../case.ts";
import { type Box, inBox, roundings } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { keysOf, range, slug } from "../../../support/names.ts";
import { covers, inkedBoxes, inkedWhere, interpolated, VALUE_SAMPLE } from "../support/coverage.ts";
import { Dice } from "../support/data.ts";
import { type Name, named, words } from "../support/enums.ts";
import { BLACK, corners, draw, INK, type Numbers, pixelsAre, rawScene } from "../support/scene.ts";
import { landmarkAt, showLandmarks } from "../support/texture.ts";

const PRIMITIVES = { clauses: ["opengx/3/primitives"] };

/** Every triangle that these make is clockwise. */
const APART = [[1, 1], [8, 2], [9, 9], [2, 10], [11, 1], [18, 3], [17, 10], [12, 8]];
const THREES = [[1, 1], [8, 2], [3, 9], [11, 1], [18, 3], [10, 10], [19, 9], [15, 11]];
const ZIGZAG = [[1, 10], [2, 1], [7, 9], [9, 2], [13, 11], [18, 1]];
const FAN = [[10, 11], [1, 8], [3, 2], [11, 1], [17, 3], [19, 10]];

/** `triangles` has three digits for each, which number its vertices. */
function shadedCase(
  seed: string,
  primitive: Name,
  places: readonly Numbers[],
  triangles: string,
): CaseBody {
  const dice = new Dice(seed), vertices = places.map((at) => ({ at, color: dice.color() }));
  const made = words(triangles).map((digits) => [...digits].map((digit) => vertices[Number(digit)]));
  const colorAt = (x: number, y: number): Numbers => {
    const hit = made.find((triangle) => covers(triangle.map(({ at }) => at), x, y));
    return hit
      ? interpolated(hit.map(({ at }) => at), hit.map(({ color }) => color), x, y).map(Math.floor)
      : BLACK;
  };
  return {
    scene: rawScene([20, 12], (gx) => {
      gx.GX_SetCullMode("GX_CULL_BACK");
      draw(gx, primitive, vertices);
    }),
    expect: [
      pixelsAre(`the triangles are ${triangles}, all facing front`, colorAt, [roundings(1, "interpolation")]),
    ],
  };
}

/** The two triangles of a line that is widened by `[dx, dy]` to each side. */
function band([ax, ay]: Numbers, [bx, by]: Numbers, [dx, dy]: Numbers): Numbers[][] {
  const [a, b, c, d] = [[ax - dx, ay - dy], [bx - dx, by - dy], [bx + dx, by + dy], [ax + dx, ay + dy]];
  return [[a, b, c], [a, c, d]];
}

const TEXTURE_OFFSETS = { ZERO: 0, SIXTEENTH: 1 / 16, EIGHTH: 1 / 8, FOURTH: 1 / 4, HALF: 1 / 2, ONE: 1 };
const START = [5 / 32, 9 / 32];

export default [
  ...table("gx/raw/geometry/primitive", PRIMITIVES, [
    { id: "quads", primitive: "QUADS", places: APART, triangles: "012 023 456 467" },
    { id: "quads-with-three-over", primitive: "QUADS", places: APART.slice(0, 7), triangles: "012 023 456" },
    { id: "quads-with-two-over", primitive: "QUADS", places: APART.slice(0, 6), triangles: "012 023" },
    { id: "triangles-with-two-over", primitive: "TRIANGLES", places: THREES, triangles: "012 345" },
    { id: "strip", primitive: "TRIANGLESTRIP", places: ZIGZAG, triangles: "012 132 234 354" },
    { id: "fan", primitive: "TRIANGLEFAN", places: FAN, triangles: "012 023 034 045" },
  ], ({ id, primitive, places, triangles }) => shadedCase(id, primitive, places, triangles)),
  ...table("gx/raw/geometry/primitive/cull", PRIMITIVES, [
    { id: "none", mode: "GX_CULL_NONE", front: true, back: true },
    { id: "front", mode: "GX_CULL_FRONT", front: false, back: true },
    { id: "back", mode: "GX_CULL_BACK", front: true, back: false },
    { id: "all", mode: "GX_CULL_ALL", front: false, back: false },
  ], ({ id, mode, front, back }) => {
    // The second of each pair crosses the viewport's edge, and so takes the way through the clipper.
    const fronts: Box[] = [[1, 1, 2, 2], [1, 4, 2, 5]], backs: Box[] = [[4, 1, 2, 2], [4, 4, 2, 5]];
    return {
      scene: rawScene([10, 6], (gx) => {
        gx.GX_SetCullMode(mode);
        const places = [...fronts.flatMap(corners), ...backs.flatMap((box) => corners(box).reverse())];
        draw(gx, "QUADS", places.map((at) => ({ at, color: INK })));
        if (id === "front" || id === "all") return;
        draw(gx, "POINTS", [{ at: [8.5, 0.5], color: INK }]);
        draw(gx, "LINES", [[8.5, 5], [8.5, 2]].map((at) => ({ at, color: INK })));
      }),
      expect: [inkedBoxes(
        "front faces are the clockwise ones",
        ...front ? [...fronts, [8, 0, 1, 1] as const, [8, 2, 1, 3] as const] : [],
        ...back ? backs : [],
      )],
    };
  }),
  ...table("gx/raw/geometry/primitive/line", PRIMITIVES, [
    {
      id: "pairs",
      primitive: "LINES",
      sixths: 6,
      places: [[1, 1.5], [9, 4], [12.5, 10], [10, 1], [2, 9]],
      lines: "01- 23|",
    },
    {
      id: "strip",
      primitive: "LINESTRIP",
      sixths: 12,
      places: [[14, 2], [3, 3], [5, 10], [13, 8]],
      lines: "01- 12| 23-",
    },
    {
      id: "wide",
      primitive: "LINES",
      sixths: 27,
      places: [[1, 3], [8, 8], [12, 1], [12, 11]],
      lines: "01- 23|",
    },
    {
      id: "diagonal-counts-as-upright",
      primitive: "LINES",
      sixths: 18,
      places: [[4, 2], [11, 9]],
      lines: "01|",
    },
    {
      id: "past-the-edge",
      primitive: "LINES",
      sixths: 12,
      places: [[-8, 2], [24, 10], [20, 1], [30, 5]],
      lines: "01-",
    },
  ], ({ primitive, sixths, places, lines }) => {
    const triangles = words(lines).flatMap(([from, to, lies]) =>
      band(places[Number(from)], places[Number(to)], lies === "-" ? [0, sixths / 12] : [sixths / 12, 0])
    );
    return {
      scene: rawScene([16, 12], (gx) => {
        gx.GX_SetLineWidth(sixths, "GX_TO_ZERO");
        draw(gx, primitive, places.map((at) => ({ at, color: INK })));
      }),
      expect: [inkedWhere(
        "a line is widened along its minor axis alone",
        (x, y) => triangles.some((triangle) => covers(triangle, x, y)),
      )],
    };
  }),
  ...table("gx/raw/geometry/primitive/line", PRIMITIVES, [{ id: "shaded" }], () => ({
    scene: rawScene(
      [8, 1],
      (gx) =>
        draw(gx, "LINES", [{ at: [0, 0.5], color: [0, 240, 90, 255] }, {
          at: [8, 0.5],
          color: [160, 0, 90, 255],
        }]),
    ),
    expect: [
      pixelsAre(
        "the colour runs from end to end",
        (x) => [20 * (x + VALUE_SAMPLE), 240 - 30 * (x + VALUE_SAMPLE), 90].map(Math.floor),
      ),
    ],
  })),
  ...table("gx/raw/geometry/primitive/point", PRIMITIVES, [
    { id: "three-pixels", sixths: 18, at: [4.5, 3.5], box: [3, 2, 3, 3] },
    { id: "between-pixels", sixths: 9, at: [4.25, 3.875], box: [3, 3, 2, 2] },
    { id: "largest", sixths: 255, at: [22, 23], box: [1, 2, 42, 42] },
    { id: "centre-outside", sixths: 60, at: [-0.5, 3], box: [0, 0, 0, 0] },
  ], ({ sixths, at, box }) => ({
    scene: rawScene(sixths > 60 ? [46, 46] : [8, 8], (gx) => {
      gx.GX_SetPointSize(sixths, "GX_TO_ZERO");
      gx.GX_SetLineWidth(1, "GX_TO_ZERO");
      draw(gx, "POINTS", [{ at, color: INK }]);
    }),
    expect: [inkedBoxes("a point is a square about its vertex, if the vertex is in view", box)],
  })),
  ...table(
    "gx/raw/geometry/primitive/texture-offset",
    PRIMITIVES,
    keysOf(TEXTURE_OFFSETS).map((name, texcoord) => ({
      id: slug(name),
      name,
      offset: TEXTURE_OFFSETS[name],
      texcoord,
    })),
    ({ name, offset, texcoord }) => ({
      // A point and a line with their offsets turned on, and under them the same two without.
      scene: rawScene([16, 16], (gx) => {
        showLandmarks(gx, texcoord);
        gx.GX_SetPointSize(48, named("TO", name));
        gx.GX_SetLineWidth(48, named("TO", name));
        const tex = range(texcoord + 1).map(() => START);
        for (const [y, isOn] of [[4, true], [12, false]] as const) {
          gx.GX_EnableTexOffsets(texcoord, !isOn, isOn);
          draw(gx, "POINTS", [{ at: [4, y], tex }]);
          gx.GX_EnableTexOffsets(texcoord, isOn, !isOn);
          draw(gx, "LINES", [{ at: [8, y], tex }, { at: [16, y], tex }]);
        }
      }),
      expect: [pixelsAre("s and t grow across a point by the offset, and s across a line", (x, y) => {
        const [across, down] = [x, y].map((pixel) => offset * (pixel + VALUE_SAMPLE) / 8);
        if (inBox([0, 0, 8, 8], x, y)) return landmarkAt([START[0] + across, START[1] + down]);
        return landmarkAt(y < 8 ? [START[0] + down, START[1]] : START);
      })],
    }),
  ),
];
