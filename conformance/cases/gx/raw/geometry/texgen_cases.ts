/** Texture coordinate generation: sources, matrices, and the scale to texels. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../../case.ts";
import { table } from "../../../../table.ts";
import { dot, scaled, sum, unit } from "../../../support/matrices.ts";
import { range, slug } from "../../../support/names.ts";
import { applyRows, bigEndian, Dice } from "../support/data.ts";
import { named, numbered, words } from "../support/enums.ts";
import {
  BLACK,
  describeVertex,
  draw,
  type Numbers,
  pixelsAre,
  rawScene,
  sendVertex,
  TEXCOORDS,
  type Vertex,
  WHITE,
} from "../support/scene.ts";
import { landmarkAt, loadTexels, showLandmarks } from "../support/texture.ts";

const TEXGEN = { clauses: ["opengx/3.2.1/texgen"] };
const MATRICES = { clauses: ["opengx/3.1/texture-matrix", ...TEXGEN.clauses] };
const SAMPLES = 10;
const MATRIX = [
  0.4375,
  -0.8125,
  0.3125,
  0.171875,
  0.6875,
  0.5625,
  -0.9375,
  0.359375,
  0.0625,
  0.125,
  -0.1875,
  1.5,
];
const POST = [
  0.5625,
  0.3125,
  -0.1875,
  0.046875,
  -0.4375,
  0.9375,
  0.3125,
  0.203125,
  0.125,
  -0.0625,
  0.25,
  0.75,
];
const LAMP = [3, -4, 6];

type Sample = Required<Vertex>;

/** What a matrix multiplies, by the source's name. A pair gets a 1 for its third number. */
function sourceOf({ at, normal, tex }: Sample, source: string): Numbers {
  const vectors: Record<string, Numbers> = {
    POS: at,
    NRM: normal,
    BINRM: normal.slice(3),
    TANGENT: normal.slice(6),
  };
  return vectors[source] ?? [...tex[Number(source[3])], 1];
}

interface Setup {
  /** The coordinate that is shown. */
  texcoord?: number;
  calls(gx: SceneBuilder): void;
  /** Takes the place of one draw of all the vertices. */
  drawAll?(gx: SceneBuilder, samples: Sample[]): void;
  /** s, t and perhaps q. */
  wanted(sample: Sample, x: number): Numbers;
}

/** A row of points that have every attribute, and show where their coordinate lands. */
function texgenCase(seed: string, what: string, { texcoord = 0, calls, drawAll, wanted }: Setup): CaseBody {
  const dice = new Dice(seed);
  const samples = range(SAMPLES).map((x) => ({
    at: [x + 0.5, 0.5, dice.between(0.25, 0.75)],
    normal: dice.vector(9),
    color: dice.color(),
    color1: dice.color(),
    tex: range(8).map(() => dice.vector(2)),
  }));
  const scene = rawScene([SAMPLES, 1], (gx) => {
    showLandmarks(gx, texcoord);
    calls(gx);
    if (drawAll) drawAll(gx, samples);
    else draw(gx, "POINTS", samples);
  });
  return { scene, expect: [pixelsAre(what, (x) => landmarkAt(wanted(samples[x], x)))] };
}

function slotMatrix(slot: number): Numbers {
  return [1, 0, 0, slot / 16, 0, 1, 0, 3 * slot / 16];
}

function loadTenSlots(gx: SceneBuilder): void {
  for (const slot of range(10)) gx.GX_LoadTexMtxImm(slotMatrix(slot), numbered("TEXMTX", slot), "GX_MTX2x4");
}

export default [
  ...table(
    "gx/raw/geometry/texgen/source",
    MATRICES,
    [
      ...words("POS NRM BINRM TANGENT TEX0 TEX3 TEX7").map((source) => ({ source, rows: 2 as const })),
      ...words("POS NRM TEX5").map((source) => ({ source, rows: 3 as const })),
    ].map((row, i) => ({
      ...row,
      id: slug(row.source, `${row.rows}x4`),
      texcoord: i % 8,
      slot: numbered("TEXMTX", 9 - i),
    })),
    ({ id, source, rows, texcoord, slot }) =>
      texgenCase(
        id,
        "the coordinate is the matrix times the source as it was sent, over the third row if there is one",
        {
          texcoord,
          calls(gx): void {
            gx.GX_LoadTexMtxImm(MATRIX, slot, "GX_MTX3x4");
            gx.GX_LoadNrmMtxImm(POST, "GX_PNMTX0");
            gx.GX_SetTexCoordGen(texcoord, named(`TG_MTX${rows}x4`), named("TG", source), slot);
          },
          wanted: (sample) => applyRows(MATRIX.slice(0, 4 * rows), sourceOf(sample, source)),
        },
      ),
  ),
  ...table("gx/raw/geometry/texgen/load", MATRICES, [
    { id: "two-rows-keep-the-third", type: "GX_MTX2x4", isIndexed: false },
    { id: "indexed-2x4", type: "GX_MTX2x4", isIndexed: true },
    { id: "indexed-3x4", type: "GX_MTX3x4", isIndexed: true },
  ], ({ id, type, isIndexed }) =>
    texgenCase(id, "a load replaces as many rows as its type has", {
      calls(gx): void {
        gx.GX_LoadTexMtxImm(POST, "GX_TEXMTX2", "GX_MTX3x4");
        gx.GX_SetArray("GX_TEXMTXARRAY", gx.data({ u8: bigEndian("F32", [...POST, ...MATRIX]) }), 48);
        if (isIndexed) gx.GX_LoadTexMtxIdx(1, "GX_TEXMTX2", type);
        else gx.GX_LoadTexMtxImm(MATRIX, "GX_TEXMTX2", type);
        gx.GX_SetTexCoordGen("GX_TEXCOORD0", "GX_TG_MTX3x4", "GX_TG_NRM", "GX_TEXMTX2");
      },
      wanted: ({ normal }) =>
        applyRows(type === "GX_MTX3x4" ? MATRIX : [...MATRIX.slice(0, 8), ...POST.slice(8)], normal),
    })),
  ...table("gx/raw/geometry/texgen/slot", {
    clauses: ["opengx/3.1/matrix-slots", "opengx/3.1/matrix-switching"],
  }, [{
    id: "ten",
  }], ({ id }) =>
    texgenCase(id, "each draw uses the slot that was named before it", {
      calls: loadTenSlots,
      drawAll: (gx, samples) =>
        samples.forEach((sample, slot) => {
          gx.GX_SetTexCoordGen("GX_TEXCOORD0", "GX_TG_MTX2x4", "GX_TG_TEX0", numbered("TEXMTX", slot));
          draw(gx, "POINTS", [sample]);
        }),
      wanted: (sample, slot) => applyRows(slotMatrix(slot), sourceOf(sample, "TEX0")),
    })),
  ...table(
    "gx/raw/geometry/texgen/slot",
    { clauses: ["opengx/3.1/matrix-slots"] },
    [0, 4, 7].map((texcoord) => ({ id: `for-each-vertex-${texcoord}`, texcoord })),
    ({ id, texcoord }) =>
      texgenCase(id, "a vertex starts with a slot for its position, then one for each coordinate", {
        texcoord,
        calls: loadTenSlots,
        drawAll(gx, samples): void {
          const users = [...new Set([0, 2, texcoord])];
          describeVertex(gx, samples[0]);
          for (const name of ["PTN" as const, ...users.map((user) => TEXCOORDS[user])]) {
            gx.GX_SetVtxDesc(named(`VA_${name}MTXIDX`), "GX_DIRECT");
          }
          gx.GX_Begin("GX_POINTS", "GX_VTXFMT0", SAMPLES);
          samples.forEach((sample, x) => {
            gx.GX_MatrixIndex1x8("GX_PNMTX0");
            for (const user of users) gx.GX_MatrixIndex1x8(numbered("TEXMTX", (x + user) % 10));
            sendVertex(gx, sample);
          });
        },
        wanted: (sample, x) => applyRows(slotMatrix((x + texcoord) % 10), sourceOf(sample, `TEX${texcoord}`)),
      }),
  ),
  ...table("gx/raw/geometry/texgen/post", MATRICES, [
    { id: "after-3x4", rows: 3, normalize: false, slot: "GX_DTTMTX0" },
    { id: "after-2x4", rows: 2, normalize: false, slot: "GX_DTTMTX7" },
    { id: "normalized", rows: 3, normalize: true, slot: "GX_DTTMTX19" },
  ], ({ id, rows, normalize, slot }) =>
    texgenCase(id, "a second matrix follows the first", {
      texcoord: rows,
      calls(gx): void {
        gx.GX_LoadTexMtxImm(MATRIX, "GX_TEXMTX0", "GX_MTX3x4");
        gx.GX_LoadTexMtxImm(POST, slot, "GX_MTX3x4");
        gx.GX_SetTexCoordGen2(rows, named(`TG_MTX${rows}x4`), "GX_TG_NRM", "GX_TEXMTX0", normalize, slot);
      },
      wanted({ normal }): Numbers {
        const [s, t, q = 1] = applyRows(MATRIX.slice(0, 4 * rows), normal);
        return applyRows(POST, normalize ? unit([s, t, q]) : [s, t, q]);
      },
    })),
  ...table(
    "gx/raw/geometry/texgen",
    MATRICES,
    [{ id: "zero-divisor" }],
    ({ id }) =>
      texgenCase(id, "where q is 0, s and t are halved and kept within -1 and 1", {
        calls(gx): void {
          gx.GX_LoadTexMtxImm([3.25, 0, 0, 0, 0, 3.25, 0, 0, 0, 0, 0, 0], "GX_TEXMTX0", "GX_MTX3x4");
          gx.GX_SetTexCoordGen("GX_TEXCOORD0", "GX_TG_MTX3x4", "GX_TG_TEX0", "GX_TEXMTX0");
        },
        wanted: ({ tex }) => tex[0].map((value) => Math.max(-1, Math.min(3.25 * value / 2, 1))),
      }),
  ),
  ...table(
    "gx/raw/geometry/texgen/colour",
    TEXGEN,
    [{ id: "channel-0", channel: 0 }, { id: "channel-1", channel: 1 }],
    ({ id, channel }) =>
      texgenCase(id, "s and t are the channel's red and green", {
        texcoord: 1,
        calls(gx): void {
          gx.GX_SetNumChans(2);
          gx.GX_SetTexCoordGen("GX_TEXCOORD1", "GX_TG_SRTG", numbered("TG_COLOR", channel), "GX_IDENTITY");
          gx.GX_SetTexCoordScaleManually("GX_TEXCOORD1", true, 256, 256);
        },
        wanted: ({ color, color1 }) => scaled((channel ? color1 : color).slice(0, 2), 16 / 255),
      }),
  ),
  ...table(
    "gx/raw/geometry/texgen/bump",
    TEXGEN,
    [
      { id: "first-light", light: 0, from: 0 },
      { id: "last-light", light: 7, from: 2 },
    ],
    ({ id, light, from }) =>
      texgenCase(id, "an earlier coordinate is shifted by the way to the light, along the two tangents", {
        texcoord: 3,
        calls(gx): void {
          gx.call("GX_InitLightPos", "light", ...LAMP);
          gx.GX_LoadLightObj("light", numbered("LIGHT", light));
          gx.GX_LoadNrmMtxImm(POST, "GX_PNMTX0");
          gx.GX_SetTexCoordGen(
            "GX_TEXCOORD3",
            numbered("TG_BUMP", light),
            numbered("TG_TEXCOORD", from),
            "GX_IDENTITY",
          );
        },
        wanted({ at, normal, tex }): Numbers {
          const toLight = unit(sum(LAMP, scaled(at, -1))),
            turn = POST.map((value, i) => i % 4 < 3 ? value : 0);
          return tex[from].map((value, n) => value + dot(toLight, applyRows(turn, normal.slice(3 + 3 * n))));
        },
      }),
  ),
  ...table(
    "gx/raw/geometry/texgen/scale",
    TEXGEN,
    [
      { id: "manual", stays: true, factors: [3, 0.5] },
      { id: "automatic-again", stays: false, factors: [1, 1] },
    ],
    ({ id, stays, factors }) =>
      texgenCase(id, "a coordinate is scaled to the texture's size, unless the program sets a scale", {
        texcoord: 2,
        calls(gx): void {
          gx.GX_SetTexCoordScaleManually("GX_TEXCOORD2", true, 48, 8);
          gx.GX_Flush();
          gx.GX_SetTexCoordScaleManually(stays ? "GX_TEXCOORD1" : "GX_TEXCOORD2", false, 5, 5);
        },
        wanted: ({ tex }) => tex[2].map((value, n) => value * factors[n]),
      }),
  ),
  ...table(
    "gx/raw/geometry/texgen/count",
    TEXGEN,
    [{ id: "too-few" }],
    ({ id }) =>
      texgenCase(id, "a stage that names a coordinate that is not generated reads the first", {
        texcoord: 2,
        calls(gx): void {
          gx.GX_SetNumTexGens(2);
          gx.GX_SetTexCoordScaleManually("GX_TEXCOORD0", true, 16, 16);
        },
        wanted: ({ tex }) => tex[0],
      }),
  ),
  ...table("gx/raw/geometry/texgen/count", TEXGEN, [{ id: "none" }], () => ({
    scene: rawScene([2, 1], (gx) => {
      draw(gx, "LINES", [[0, 0.5], [2, 0.5]].map((at) => ({ at, color: WHITE })));
      showLandmarks(gx);
      gx.GX_SetNumTexGens(0);
      draw(gx, "POINTS", [{ at: [0.5, 0.5], tex: [[0.5, 0.5]] }]);
    }),
    expect: [pixelsAre("with no coordinates at all, TEX is black", (x) => x ? WHITE : BLACK)],
  })),
  ...table(
    "gx/raw/geometry/texgen/scale",
    TEXGEN,
    [{ id: "stage-without-a-coordinate" }],
    ({ id }) =>
      texgenCase(id, "a stage that names a texture and no coordinate sets no scale", {
        calls(gx): void {
          loadTexels(gx, [4, 4], () => WHITE, { map: 1 });
          gx.GX_SetNumTevStages(2);
          gx.GX_SetTevOrder("GX_TEVSTAGE1", "GX_TEXCOORDNULL", "GX_TEXMAP1", "GX_COLORNULL");
          gx.GX_SetTevOp("GX_TEVSTAGE1", "GX_MODULATE");
        },
        wanted: ({ tex }) => tex[0],
      }),
  ),
];
