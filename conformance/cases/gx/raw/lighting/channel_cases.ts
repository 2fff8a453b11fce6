/** Where a colour channel gets its material, its ambient and its lights. */
import { table } from "../../../../table.ts";
import { roundings } from "../../../../expect/mod.ts";
import { range } from "../../../support/names.ts";
import { named } from "../support/enums.ts";
import { type Light, lightingCase } from "../support/lighting.ts";
import { corners, draw, INK, pixelsAre, plot, rawScene, WHITE } from "../support/scene.ts";

const LIGHTS: Light[] = range(8).map((i) => ({
  color: [3 + 5 * i, 40 - 4 * i, 9 + i * i, 11 + 3 * i],
  position: [2 * i, 1, 9],
}));
const SECOND = [17, 99, 201, 255];

export default [
  ...table(
    "gx/raw/lighting/source",
    { clauses: ["opengx/3.2.2/two-channels", "opengx/3.2/ras-input"] },
    [
      { id: "unlit-register", clauses: ["opengx/3.2.2/unlit"], setup: { color: {} } },
      { id: "unlit-vertex", clauses: ["opengx/3.2.2/unlit"], setup: { color: { material: "VTX" } } },
      { id: "unlit-register-channel-1", clauses: ["opengx/3.2.2/unlit"], setup: { channel: 1, color: {} } },
      {
        id: "unlit-vertex-channel-1",
        clauses: ["opengx/3.2.2/unlit"],
        setup: { channel: 1, color: { material: "VTX" } },
      },
      {
        id: "ambient-register",
        clauses: ["opengx/3.2.2/ambient"],
        setup: { color: { lights: [], material: "VTX" }, ambient: [127, 128, 254, 200] },
      },
      {
        id: "ambient-vertex",
        clauses: ["opengx/3.2.2/ambient"],
        setup: { color: { lights: [], ambient: "VTX" } },
      },
      {
        id: "both-vertex-channel-1",
        clauses: ["opengx/3.2.2/product"],
        setup: { channel: 1, color: { lights: [], ambient: "VTX", material: "VTX" } },
      },
      {
        id: "white-ambient-is-unlit",
        clauses: ["opengx/3.2.2/full-light"],
        setup: { color: { lights: [], material: "VTX" }, ambient: WHITE },
      },
      {
        id: "lit-colour-unlit-alpha",
        clauses: ["opengx/3.2.2/unlit"],
        setup: { color: { lights: [2] }, alpha: { material: "VTX" } },
      },
      {
        id: "unlit-colour-lit-alpha",
        clauses: ["opengx/3.2.2/unlit"],
        setup: { channel: 1, color: { material: "VTX" }, alpha: { lights: [5] } },
      },
    ],
    ({ id, setup }) =>
      lightingCase(id, "RAS is the chosen material times the chosen light", { ...setup, lights: LIGHTS }),
  ),
  ...table(
    "gx/raw/lighting/mask",
    { clauses: ["opengx/3.2.2/light-mask", "opengx/3.2.2/light-sum", "opengx/3.2.2/light-colour"] },
    [
      {
        id: "even-for-colour-odd-for-alpha",
        setup: { color: { lights: [0, 2, 4, 6] }, alpha: { lights: [1, 3, 5, 7] } },
      },
      { id: "low-four", setup: { color: { lights: [0, 1, 2, 3] } } },
      { id: "high-four-channel-1", setup: { channel: 1, color: { lights: [4, 5, 6, 7] } } },
      { id: "all-eight", setup: { color: { lights: range(8) } } },
      {
        id: "clamped-before-material",
        clauses: ["opengx/3.2.2/product"],
        setup: { color: { lights: range(8), ambient: "VTX" } },
      },
    ],
    ({ id, setup }) =>
      lightingCase(id, "the light is the ambient plus the lights that are on, up to 255", {
        ...setup,
        lights: LIGHTS,
      }),
  ),
  ...table("gx/raw/lighting/vertex-colours", { clauses: ["opengx/3.2.2/vertex-colours"] }, [
    { id: "lone-colour-1-in-channel-0", sent: { color1: SECOND }, channel: "COLOR0A0", wanted: SECOND },
    {
      id: "colour-1-named-by-its-alpha",
      sent: { color: INK, color1: SECOND },
      channel: "ALPHA1",
      wanted: SECOND,
    },
    { id: "no-channel", sent: { color: INK, color1: SECOND }, channel: "COLORNULL", wanted: [0, 0, 0] },
  ], ({ sent, channel, wanted }) => ({
    scene: rawScene([2, 1], (gx) => {
      plot(gx, 0, [{ color: WHITE }, { color: WHITE }]);
      gx.GX_SetNumChans(2);
      gx.GX_SetTevOrder("GX_TEVSTAGE0", "GX_TEXCOORDNULL", "GX_TEXMAP_NULL", named(channel));
      plot(gx, 0, [sent]);
    }),
    expect: [pixelsAre(`RAS is (${wanted.slice(0, 3).join(", ")})`, (x) => x ? WHITE : wanted)],
  })),
  ...table("gx/raw/lighting", { clauses: ["opengx/3/vertex-lighting"] }, [{ id: "per-vertex" }], () => ({
    scene: rawScene([8, 8], (gx) => {
      // The light hangs 2 above the middle, and so 6 from each corner.
      gx.GX_InitLightColor("light", [240, 150, 90, 255]);
      gx.GX_InitLightPos("light", 4, 4, 2.5);
      gx.GX_LoadLightObj("light", "GX_LIGHT0");
      gx.GX_SetChanCtrl(
        "GX_COLOR0A0",
        true,
        "GX_SRC_REG",
        "GX_SRC_REG",
        "GX_LIGHT0",
        "GX_DF_CLAMP",
        "GX_AF_NONE",
      );
      draw(gx, "QUADS", corners([0, 0, 8, 8]).map((at) => ({ at, normal: [0, 0, 1] })));
    }),
    expect: [
      pixelsAre("the quad has its corners' third of the light all over", () => [80, 50, 30], [
        roundings(1, "the light sum"),
      ]),
    ],
  })),
];
