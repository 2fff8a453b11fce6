/** Position, normal and projection matrices, their slots, and loads from arrays. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import { table } from "../../../../table.ts";
import { range } from "../../../support/names.ts";
import { word } from "../support/commands.ts";
import { inkedBoxes, inkedWhere } from "../support/coverage.ts";
import { applyRows, bigEndian } from "../support/data.ts";
import { type Name, named, numbered } from "../support/enums.ts";
import { atDistance, depthAtDistance, projectFrustum } from "../support/frustum.ts";
import { type Light, lightingCase } from "../support/lighting.ts";
import {
  describeVertex,
  draw,
  fill,
  INK,
  type Numbers,
  pixelsAre,
  rawScene,
  sendVertex,
} from "../support/scene.ts";
import { DEPTH_ROUNDING, depthOf, showDepth } from "../support/texture.ts";

const SLOTS = ["opengx/3.1/matrix-slots", "opengx/3.1/matrix-loading"];
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
const GENERAL = [2, -1, 3, 8.5, 1, 3, -2, 6.5, 0.03, -0.05, 0.07, 0.4];
const POINTS = [[0, 0, 0], [3, 0, 0], [0, 2, 0], [0, 0, 2], [-2, 1, -1]];
const SKEWED = [0.5, -1, 0.25, 9, 2, 0.75, -0.5, -7, -0.25, 0.5, 1.5, 5];
const SKEWED_3X3 = SKEWED.filter((_, i) => i % 4 < 3);
const LAMP: Light = { color: [220, 190, 240, 200], position: [7, 3, 9] };

function moved(x: number, y: number): Numbers {
  return [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, 0];
}

/** Puts an element at `index` in an array for indexed loads. */
function setArray(gx: SceneBuilder, array: Name, index: number, element: Numbers): void {
  const stride = element.length + 8;
  gx.GX_SetArray(named(array), gx.data({ u8: [...Array(index * stride).fill(0x41), ...element] }), stride);
}

function loadTenMoves(gx: SceneBuilder): void {
  for (const slot of range(10)) gx.GX_LoadPosMtxImm(moved(slot, 7 * slot % 10), numbered("PNMTX", slot));
}

const TEN_PLACES = inkedWhere("each slot moves the point to a place of its own", (x, y) => y === 7 * x % 10);

const POSITION_LOADS = {
  immediate: (gx: SceneBuilder) => gx.GX_LoadPosMtxImm(GENERAL, "GX_PNMTX4"),
  indexed(gx: SceneBuilder): void {
    setArray(gx, "POSMTXARRAY", 3, bigEndian("F32", GENERAL));
    gx.GX_LoadPosMtxIdx(3, "GX_PNMTX4");
  },
};

const NORMAL_LOADS: { id: string; slot: number; load(gx: SceneBuilder, slot: number): void }[] = [
  { id: "last-column-ignored", slot: 0, load: (gx, slot) => gx.GX_LoadNrmMtxImm(SKEWED, slot) },
  { id: "last-slot", slot: 27, load: (gx, slot) => gx.GX_LoadNrmMtxImm(SKEWED, slot) },
  { id: "three-by-three", slot: 6, load: (gx, slot) => gx.GX_LoadNrmMtxImm3x3(SKEWED_3X3, slot) },
  {
    id: "indexed",
    slot: 15,
    load(gx, slot): void {
      setArray(gx, "NRMMTXARRAY", 2, [...bigEndian("F32", SKEWED_3X3)]);
      gx.GX_LoadNrmMtxIdx3x3(2, slot);
    },
  },
];

export default [
  ...table(
    "gx/raw/geometry/matrix/position",
    { clauses: ["opengx/3.1/model-view", "opengx/3.1/row-major"] },
    Object.entries(POSITION_LOADS).map(([id, load]) => ({ id, load })),
    ({ load }) => ({
      scene: rawScene([16, 16], (gx) => {
        // The next slot is loaded first, so that a load of too many words would show.
        gx.GX_LoadPosMtxImm(moved(0.5, 0.5), "GX_PNMTX5");
        load(gx);
        gx.GX_SetCurrentMtx("GX_PNMTX4");
        draw(gx, "POINTS", POINTS.map((at) => ({ at, color: INK })));
        gx.GX_SetCurrentMtx("GX_PNMTX5");
        draw(gx, "POINTS", [{ at: [15, 15, 0.3], color: INK }]);
        gx.GX_SetCurrentMtx("GX_PNMTX0");
        showDepth(gx, [16, 16]);
      }),
      expect: [pixelsAre("each point has the place and the depth that the three rows give", (x, y) => {
        const places = [...POINTS.map((at) => applyRows(GENERAL, at)), [15.5, 15.5, 0.3]];
        const hit = places.find((at) => at[0] === x + 0.5 && at[1] === y + 0.5);
        return hit ? depthOf(hit[2]) : [255, 255, 255];
      }, DEPTH_ROUNDING)],
    }),
  ),
  ...table("gx/raw/geometry/matrix/position", { clauses: ["opengx/3.1/matrix-switching", ...SLOTS] }, [{
    id: "ten-slots",
  }], () => ({
    scene: rawScene([10, 10], (gx) => {
      loadTenMoves(gx);
      for (const slot of range(10)) {
        gx.GX_SetCurrentMtx(numbered("PNMTX", slot));
        draw(gx, "POINTS", [{ at: [0.5, 0.5], color: INK }]);
      }
    }),
    expect: [TEN_PLACES],
  })),
  ...table("gx/raw/geometry/matrix/position", { clauses: SLOTS }, [{ id: "slot-for-each-vertex" }], () => ({
    scene: rawScene([10, 10], (gx) => {
      loadTenMoves(gx);
      describeVertex(gx, { color: INK });
      gx.GX_SetVtxDesc("GX_VA_PTNMTXIDX", "GX_DIRECT");
      gx.GX_Begin("GX_POINTS", "GX_VTXFMT0", 10);
      for (const slot of range(10)) {
        gx.GX_MatrixIndex1x8(numbered("PNMTX", slot));
        sendVertex(gx, { at: [0.5, 0.5], color: INK });
      }
    }),
    expect: [TEN_PLACES],
  })),
  ...table("gx/raw/geometry/matrix/position", { clauses: ["opengx/3.1/matrix-loading"] }, [{
    id: "replaced-between-draws",
  }], () => ({
    scene: rawScene([8, 4], (gx) => {
      fill(gx, [0, 0, 2, 1], INK);
      gx.GX_LoadPosMtxImm(moved(5, 2), "GX_PNMTX0");
      gx.GX_LoadPosMtxImm(moved(2, 1), "GX_PNMTX1");
      fill(gx, [0, 0, 2, 1], INK);
    }),
    expect: [inkedBoxes("a load changes its own slot, from the next draw on", [0, 0, 2, 1], [5, 2, 2, 1])],
  })),
  ...table(
    "gx/raw/geometry/matrix/normal",
    { clauses: ["opengx/3.1/normal-matrix", ...SLOTS] },
    NORMAL_LOADS,
    ({ id, slot, load }) =>
      lightingCase(id, "normals go through the 3x3 matrix in the position matrix's slot", {
        color: { lights: [0], diffuse: "CLAMP" },
        lights: [LAMP],
        inView: (normal) => applyRows(SKEWED.map((value, i) => i % 4 < 3 ? value : 0), normal),
        calls(gx): void {
          gx.GX_LoadPosMtxImm(IDENTITY, slot);
          load(gx, slot);
          // A load of too many words into the slot before would reach this one.
          if (slot > 0) load(gx, slot - 3);
          gx.GX_LoadNrmMtxImm(IDENTITY, slot === 27 ? 24 : slot + 3);
          gx.GX_SetCurrentMtx(slot);
        },
      }),
  ),
  ...table(
    "gx/raw/geometry/matrix",
    { clauses: ["opengx/3.2.2/light-colour"] },
    [{ id: "indexed-light" }],
    ({ id }) => {
      const lamp = {
        ...LAMP,
        shines: [0, 0, -1],
        attenuation: (cosine: number, distance: number) => cosine / (distance / 8),
      };
      const terms = [0, 1, 0, 0, 1 / 8, 0, ...LAMP.position, 0, 0, 1];
      return lightingCase(
        id,
        "a light in RAM has three spare words, its colour, six coefficients, a position and a direction",
        {
          color: { lights: [1], diffuse: "CLAMP", attenuation: "SPOT" },
          lights: [LAMP, lamp],
          calls(gx): void {
            gx.GX_LoadLightObj("a light that was never set up", "GX_LIGHT1");
            setArray(gx, "LIGHTARRAY", 2, [
              ...range(3).flatMap(word),
              ...LAMP.color,
              ...bigEndian("F32", terms),
            ]);
            gx.GX_LoadLightObjIdx(2, "GX_LIGHT1");
          },
        },
      );
    },
  ),
  ...table(
    "gx/raw/geometry/matrix/projection",
    { clauses: ["opengx/3.1/projection"] },
    [{ id: "perspective" }],
    () => {
      const points = [[3, 5, 1.25], [28, 2, 3], [17, 30, 7], [9, 20, 15]];
      return {
        scene: rawScene([32, 32], (gx) => {
          projectFrustum(gx);
          draw(
            gx,
            "POINTS",
            points.map(([x, y, distance]) => ({ at: atDistance([x + 0.5, y + 0.5], distance), color: INK })),
          );
          showDepth(gx, [32, 32]);
        }),
        expect: [pixelsAre("each point has the place and the depth that the frustum gives", (x, y) => {
          const hit = points.find((at) => at[0] === x && at[1] === y);
          return hit ? depthOf(depthAtDistance(hit[2])) : [255, 255, 255];
        }, DEPTH_ROUNDING)],
      };
    },
  ),
  ...table(
    "gx/raw/geometry/matrix/projection",
    { clauses: ["opengx/3.1/projection"] },
    [{ id: "six-numbers" }],
    () => ({
      scene: rawScene([16, 8], (gx) => {
        gx.GX_LoadProjectionMtx(
          [0.25, 9, 9, -0.75, 9, -0.5, 9, 0.5, 9, 9, 0.5, -0.5, 9, 9, 9, 9],
          "GX_ORTHOGRAPHIC",
        );
        fill(gx, [1, 0, 3, 2], INK);
      }),
      expect: [
        inkedBoxes("an orthographic matrix keeps only its three scales and three offsets", [4, 2, 6, 4]),
      ],
    }),
  ),
];
