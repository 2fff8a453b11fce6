/** Each type that an attribute can be sent in. */
import type { CaseBody } from "../../../../case.ts";
import { table } from "../../../../table.ts";
import { range, slug } from "../../../support/names.ts";
import { inkedWhere } from "../support/coverage.ts";
import { Dice } from "../support/data.ts";
import { type Name, named, words } from "../support/enums.ts";
import { draw, INK, pixelsAre, rawScene, sendDirect, WHITE } from "../support/scene.ts";
import { landmarkAt, showLandmarks } from "../support/texture.ts";
import { type Forms, vertexCase } from "../support/vertex.ts";

const FORMATS = { clauses: ["opengx/2/vertex-formats"] };
const NUMBER_TYPES = words("U8 S8 U16 S16 F32");
const COLOR_TYPES = words("RGB565 RGB8 RGBX8 RGBA4 RGBA6 RGBA8");

/** Points all over a type's range, which the matrix brings down to sixteen pixels. It adds z to x. */
function positionCase(seed: string, type: Name, components: "XY" | "XYZ"): CaseBody {
  const dice = new Dice(seed),
    bits = type === "F32" ? 6 : Number(type.slice(1)),
    fraction = 1 + dice.below(bits + 2);
  const perPixel = 2 ** bits / 16, scale = (type === "F32" ? 1 : 2 ** fraction) / perPixel;
  const anyPixel = (): number => dice.below(16) - (type[0] === "U" ? 0 : 8);
  const points = range(12).map(() => [anyPixel(), anyPixel(), components === "XY" ? 0 : anyPixel()]);
  return {
    scene: rawScene([48, 24], (gx) => {
      gx.GX_LoadPosMtxImm([scale, 0, scale, 16, 0, scale, 0, 8, 0, 0, 0, 0.5], "GX_PNMTX0");
      sendDirect(gx, "POS", `POS_${components}`, type, fraction);
      sendDirect(gx, "CLR0", "CLR_RGBA", "RGBA8");
      gx.GX_Begin("GX_POINTS", "GX_VTXFMT0", points.length);
      for (const [x, y, z] of points) {
        const stored = [x + 0.5, y + 0.5, z].slice(0, components.length).map((pixels) => pixels * perPixel);
        gx.call(`GX_Position${stored.length}${type.toLowerCase()}`, ...stored);
        gx.call("GX_Color4u8", ...INK);
      }
      gx.GX_End();
    }),
    expect: [inkedWhere(
      "each point lies where its stored numbers say",
      (x, y) => points.some((point) => point[0] + point[2] + 16 === x && point[1] + 8 === y),
    )],
  };
}

/** All eight coordinates, each with a fraction of its own. */
function texcoords(typeOf: (slot: number) => Name, componentsOf: (slot: number) => Name): Forms {
  return Object.fromEntries(
    range(8).map((slot) => {
      const type = typeOf(slot);
      return [`TEX${slot}`, {
        type,
        components: componentsOf(slot),
        fraction: (type.endsWith("16") ? 10 : 3) + slot,
      }];
    }),
  );
}

export default [
  ...table(
    "gx/raw/vertex/position",
    FORMATS,
    NUMBER_TYPES.flatMap((type) =>
      words("XY XYZ").map((components) => ({ id: slug(type, components), type, components }))
    ),
    ({ id, type, components }) => positionCase(id, type, components),
  ),
  ...table(
    "gx/raw/vertex/normal",
    FORMATS,
    [
      ...NUMBER_TYPES.map((type) => ({ id: slug(type), name: "NRM", type })),
      { id: "s8-with-tangents", name: "NBT", type: "S8" },
      { id: "f32-with-tangents", name: "NBT", type: "F32" },
    ],
    ({ id, name, type }) =>
      vertexCase(id, "a normal has its type's fixed fraction", { [name]: { type, fraction: 3 }, CLR0: {} }),
  ),
  ...table(
    "gx/raw/vertex/colour",
    FORMATS,
    COLOR_TYPES.map((type, i) => ({
      id: slug(type),
      first: type,
      second: COLOR_TYPES[(i + 1) % 6],
      format: i,
    })),
    ({ id, first, second, format }) =>
      vertexCase(id, `colour 0 is ${first} and colour 1 is ${second}`, {
        CLR0: { type: first },
        CLR1: { type: second },
      }, format),
  ),
  ...table(
    "gx/raw/vertex/texcoord",
    { clauses: [...FORMATS.clauses, "opengx/3.2.1/eight-coordinates"] },
    NUMBER_TYPES.map((type, i) => ({ id: slug(type), i })),
    ({ id, i }) =>
      vertexCase(
        id,
        "each coordinate has its own type and fraction, and t is 0 where only s is sent",
        texcoords((slot) => NUMBER_TYPES[(i + slot) % 5], (slot) => (i + slot) % 3 ? "TEX_ST" : "TEX_S"),
        7 - i,
      ),
  ),
  ...table("gx/raw/vertex/format", FORMATS, [{ id: "eight-at-once" }], () => ({
    scene: rawScene([8, 1], (gx) => {
      showLandmarks(gx);
      for (const name of words("POS TEX0")) gx.GX_SetVtxDesc(named("VA", name), "GX_DIRECT");
      for (const format of range(8)) {
        gx.GX_SetVtxAttrFmt(format, "GX_VA_POS", "GX_POS_XY", "GX_U16", 1 + format);
        gx.GX_SetVtxAttrFmt(format, "GX_VA_TEX0", "GX_TEX_ST", "GX_U8", 2 + format);
      }
      gx.GX_LoadPosMtxImm([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0.5], "GX_PNMTX0");
      for (const format of range(8)) {
        gx.GX_Begin("GX_POINTS", format, 1);
        gx.GX_Position2u16((2 * format + 1) << format, 1 << format);
        gx.GX_TexCoord2u8(235, 157);
      }
    }),
    expect: [
      pixelsAre("each draw is read by the format that it names", (x) => landmarkAt([235, 157, 4 << x])),
    ],
  })),
  ...table("gx/raw/vertex/descriptor", FORMATS, [{ id: "colour-taken-out" }], () => ({
    scene: rawScene([2, 1], (gx) => {
      draw(gx, "POINTS", [{ at: [0.5, 0.5], color: INK, tex: [[0, 0]] }]);
      for (const name of words("CLR0 TEX0")) gx.GX_SetVtxDesc(named("VA", name), "GX_NONE");
      gx.GX_Begin("GX_POINTS", "GX_VTXFMT0", 1);
      gx.GX_Position3f32(1.5, 0.5, 0.5);
    }),
    expect: [pixelsAre("a vertex without a colour is white", (x) => x ? WHITE : INK)],
  })),
];
