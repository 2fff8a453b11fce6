/** Attributes that are indices into arrays in RAM. */
import { offsetBy, type SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../../backends/scene/scene.ts";
import { table } from "../../../../table.ts";
import { range, slug } from "../../../support/names.ts";
import { inkedBoxes } from "../support/coverage.ts";
import { bigEndian } from "../support/data.ts";
import { named, words } from "../support/enums.ts";
import { corners, describeVertex, INK, pixelsAre, rawScene, WHITE } from "../support/scene.ts";
import { type Form, type Forms, vertexCase } from "../support/vertex.ts";

const ARRAYS = { clauses: ["opengx/2/vertex-arrays"] };
const INPUTS = ["DIRECT", "INDEX8", "INDEX16"] as const;
const ATTRIBUTES = [...words("POS NRM CLR0 CLR1"), ...range(8).map((slot) => `TEX${slot}`)];

function everyAttribute(formOf: (place: number) => Form): Forms {
  return Object.fromEntries(ATTRIBUTES.map((name, place) => [name, formOf(place)]));
}

function indexedPoint(gx: SceneBuilder, x: number, colors: DataPointer, stride: number, index: number): void {
  describeVertex(gx, { color: INK });
  gx.GX_SetVtxDesc("GX_VA_CLR0", "GX_INDEX8");
  gx.GX_SetArray("GX_VA_CLR0", colors, stride);
  gx.GX_InvVtxCache();
  gx.GX_Begin("GX_POINTS", "GX_VTXFMT0", 1);
  gx.GX_Position3f32(x + 0.5, 0.5, 0.5);
  gx.GX_Color1x8(index);
}

export default [
  ...table(
    "gx/raw/vertex/indexed",
    ARRAYS,
    [
      ...INPUTS.map((input, turn) => ({
        id: slug("position", input, "and-the-rest-in-turn"),
        forms: everyAttribute((place) => ({ input: INPUTS[(place + turn) % 3] })),
      })),
      {
        id: "packed-types",
        forms: {
          NRM: { input: "INDEX16", type: "S16" },
          CLR0: { input: "INDEX8", type: "RGBA6" },
          CLR1: { input: "INDEX16", type: "RGB565" },
          TEX2: { input: "INDEX8", type: "S8", fraction: 5, components: "TEX_S" },
        },
      },
      { id: "tangents-by-one-index", forms: { NBT: { input: "INDEX8", type: "S16" }, CLR0: {} } },
      {
        id: "tangents-by-three-index8",
        forms: { NBT: { input: "INDEX8", components: "NRM_NBT3" }, CLR0: {} },
      },
      {
        id: "tangents-by-three-index16",
        forms: { NBT: { input: "INDEX16", type: "S8", components: "NRM_NBT3" }, CLR0: {} },
      },
    ] satisfies { id: string; forms: Forms }[],
    ({ id, forms }) =>
      vertexCase(id, "each attribute comes from its array, at the index times the stride", forms),
  ),
  ...table(
    "gx/raw/vertex/dropped",
    ARRAYS,
    [{ id: "index8", bits: 8 }, { id: "index16", bits: 16 }],
    ({ bits }) => ({
      scene: rawScene([6, 4], (gx) => {
        describeVertex(gx, { color: INK });
        gx.GX_SetVtxDesc("GX_VA_POS", named(`INDEX${bits}`));
        const positions = bigEndian("F32", corners([1, 1, 4, 2]).flatMap((at) => [...at, 0.5]));
        gx.GX_SetArray("GX_VA_POS", gx.data({ u8: positions }), 12);
        gx.GX_Begin("GX_QUADS", "GX_VTXFMT0", 5);
        for (const index of [0, 1, 2 ** bits - 1, 2, 3]) {
          gx.call(`GX_Position1x${bits}`, index);
          gx.call("GX_Color4u8", ...index < 4 ? INK : WHITE);
        }
      }),
      expect: [inkedBoxes("the other four vertices make the quad", [1, 1, 4, 2])],
    }),
  ),
  ...table("gx/raw/vertex/array", ARRAYS, [{ id: "base-and-stride" }], () => ({
    scene: rawScene([4, 1], (gx) => {
      const ramp = gx.data({ u8: range(256).concat(range(8)) });
      indexedPoint(gx, 0, ramp, 4, 9);
      indexedPoint(gx, 1, offsetBy(ramp, 13), 4, 9);
      indexedPoint(gx, 2, offsetBy(ramp, 70), 0, 9);
      indexedPoint(gx, 3, ramp, 200, 1);
    }),
    expect: [pixelsAre(
      "an array may start at any byte, and have any stride",
      (x) => range(3).map((n) => [36, 49, 70, 200][x] + n),
    )],
  })),
];
