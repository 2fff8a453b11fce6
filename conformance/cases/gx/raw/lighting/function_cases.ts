/** The diffuse and attenuation functions, and the library's ways to set their coefficients. */
import { table } from "../../../../table.ts";
import { unit } from "../../../support/matrices.ts";
import { keysOf, slug } from "../../../support/names.ts";
import { named } from "../support/enums.ts";
import { attenuated, type Light, lightingCase } from "../support/lighting.ts";

const LAMP: Light = { color: [200, 161, 233, 180], position: [5, 2, 6], shines: unit([0.2, -0.1, -1]) };
const ATTENUATION = { clauses: ["opengx/3.2.2/attenuation"] };

const CUTOFF = 50;
const EDGE = Math.cos(CUTOFF * Math.PI / 180);

/** Each shape, by the cosine and by how far that lies from the cone's edge (0) to its axis (1). */
const SPOTS = {
  OFF: () => 1,
  FLAT: (cosine) => 1000 * (cosine - EDGE),
  COS: (_, inside) => inside,
  COS2: (cosine, inside) => cosine * inside,
  // Meant as 1 - (1 - inside)^2, but libogc does not divide the constant term.
  SHARP: (cosine) => EDGE * (EDGE - 2) + cosine * (2 - cosine) / (1 - EDGE) ** 2,
  RING1: (_, inside) => 4 * inside * (1 - inside),
  RING2: (_, inside) => 1 - 2 * inside ** 2,
} satisfies Record<string, (cosine: number, inside: number) => number>;

/** Each falls to a quarter at a distance of 8, which is where `d` is 1. */
const FALLS = {
  OFF: () => 1,
  GENTLE: (d) => 1 / (1 + 3 * d),
  MEDIUM: (d) => 1 / (1 + 1.5 * d + 1.5 * d * d),
  STEEP: (d) => 1 / (1 + 3 * d * d),
} satisfies Record<string, (d: number) => number>;

const SUN = unit([0.5, -0.3, -0.8]);
const TOWARDS_SUN = SUN.map((value) => -1e6 * value);
const HALFWAY = unit([-SUN[0], -SUN[1], 1 - SUN[2]]);
/** From head-on to the half-angle vector, to facing it but not the sun, to facing the sun but not it. */
const GLINTING = [
  HALFWAY,
  [0, 0, 1],
  [-0.4, 0.1, 1],
  [-0.2, 0.4, 1],
  [0.3, 0, 1],
  [-1, 0.5, 1],
  [1, -0.4, 0.55],
  [-1, 0.5, -0.5],
  [0, 0, -1],
];

export default [
  ...table(
    "gx/raw/lighting/diffuse",
    { clauses: ["opengx/3.2.2/diffuse"] },
    [
      { id: "signed", setup: { color: { lights: [0], diffuse: "SIGNED" }, ambient: [90, 20, 140, 60] } },
      { id: "clamp", setup: { color: { lights: [0], diffuse: "CLAMP" }, ambient: [90, 20, 140, 60] } },
      { id: "none", setup: { color: { lights: [0] } } },
      {
        id: "clamp-for-colour-signed-for-alpha",
        setup: {
          channel: 1,
          color: { lights: [0, 1], diffuse: "CLAMP" },
          alpha: { lights: [1], diffuse: "SIGNED" },
        },
      },
      { id: "light-on-a-vertex", setup: { color: { lights: [2], diffuse: "CLAMP" } } },
    ],
    ({ id, setup }) =>
      lightingCase(id, "each light counts by the channel's function of the angle to the normal", {
        ...setup,
        lights: [LAMP, { color: [70, 30, 10, 150], position: [12, -3, -2] }, {
          ...LAMP,
          position: [3.5, 0.5, 0.5],
        }],
      }),
  ),
  ...table(
    "gx/raw/lighting/attenuation",
    ATTENUATION,
    [
      { id: "constant", angle: [1, 0, 0], distance: [2.5, 0, 0] },
      { id: "linear", angle: [1, 0, 0], distance: [0, 0.25, 0] },
      { id: "quadratic", angle: [1, 0, 0], distance: [0, 0, 0.03] },
      { id: "angle", angle: [-0.6, 0.5, 1], distance: [1, 0, 0] },
      { id: "all-six", angle: [0.2, -0.3, 1.4], distance: [0.5, 0.05, 0.01], diffuse: "CLAMP" },
      { id: "behind-the-light", angle: [0.3, 1, 1], distance: [1, 0, 0], shines: unit([1, 0, 0]) },
    ] as { id: string; angle: number[]; distance: number[]; diffuse?: "CLAMP"; shines?: number[] }[],
    (row) =>
      lightingCase(row.id, "the attenuation is a quadratic in the cosine over one in the distance", {
        color: { lights: [0], attenuation: "SPOT", diffuse: row.diffuse },
        lights: [{ ...LAMP, shines: row.shines ?? LAMP.shines, ...attenuated(row.angle, row.distance) }],
      }),
  ),
  ...table(
    "gx/raw/lighting/attenuation",
    ATTENUATION,
    [{ id: "zero-divisor" }],
    ({ id }) =>
      lightingCase(id, "over a divisor of zero, the light is full wherever the angle's term is positive", {
        color: { lights: [0], attenuation: "SPOT" },
        lights: [{
          ...LAMP,
          ...attenuated([-0.8, 1, 0], [0, 0, 0]),
          attenuation: (cosine) => Number(cosine > 0.8),
        }],
      }),
  ),
  ...table("gx/raw/lighting/spot", ATTENUATION, [
    ...keysOf(SPOTS).map((shape) => ({ id: slug(shape), shape, cutoff: CUTOFF, wanted: shape })),
    { id: "cutoff-of-0", shape: "FLAT", cutoff: 0, wanted: "FLAT" },
    { id: "cutoff-below-0", shape: "COS", cutoff: -1, wanted: "OFF" },
    { id: "cutoff-past-90", shape: "COS", cutoff: 91, wanted: "OFF" },
  ], ({ id, shape, cutoff, wanted }) =>
    lightingCase(id, `the cone has the shape GX_SP_${wanted}`, {
      color: { lights: [0], attenuation: "SPOT" },
      lights: [{
        ...LAMP,
        // A cone of no angle lets nothing through.
        attenuation: (cosine) =>
          cutoff === 0 ? 0 : Math.max(0, SPOTS[wanted](cosine, (cosine - EDGE) / (1 - EDGE))),
        calls(gx) {
          gx.GX_InitLightSpot("light", cutoff, named("SP", shape));
          gx.GX_InitLightAttnK("light", 1, 0, 0);
        },
      }],
    })),
  ...table(
    "gx/raw/lighting/fall",
    ATTENUATION,
    keysOf(FALLS).map((shape) => ({ id: slug(shape), shape })),
    ({ id, shape }) =>
      lightingCase(id, `the light falls with distance as GX_DA_${shape} says`, {
        color: { lights: [0], attenuation: "SPOT" },
        lights: [{
          ...LAMP,
          attenuation: (_, distance) => FALLS[shape](distance / 8),
          calls(gx) {
            gx.GX_InitLightAttnA("light", 1, 0, 0);
            gx.GX_InitLightDistAttn("light", 8, 0.25, named("DA", shape));
          },
        }],
      }),
  ),
  ...table(
    "gx/raw/lighting/specular",
    ATTENUATION,
    [
      { id: "broad", shininess: 1, halfway: undefined },
      { id: "tight", shininess: 24, halfway: undefined },
      { id: "own-half-angle", shininess: 6, halfway: unit([0.1, 0.3, 1]) },
    ],
    ({ id, shininess, halfway }) =>
      lightingCase(id, "the highlight follows the angle between the normal and the half-angle vector", {
        color: { lights: [0], attenuation: "SPEC", diffuse: "CLAMP" },
        normals: GLINTING,
        lights: [{
          color: LAMP.color,
          position: TOWARDS_SUN,
          halfway: halfway ?? HALFWAY,
          attenuation: (cosine) => cosine ** 2 / (cosine ** 2 + shininess / 2 * (1 - cosine ** 2)),
          calls(gx) {
            gx.call(
              halfway ? "GX_InitSpecularDirHA" : "GX_InitSpecularDir",
              "light",
              ...SUN,
              ...halfway ?? [],
            );
            gx.GX_InitLightShininess("light", shininess);
          },
        }],
      }),
  ),
  ...table("gx/raw/lighting/fall", ATTENUATION, [{ id: "at-the-limits" }], ({ id }) => {
    // Only the first, which is a half at half a unit, can be met.
    const asked = [[0.5, 0.5], [0, 0.5], [8, 0], [8, 1], [8, 1.5]];
    return lightingCase(id, "a fall that cannot be met leaves the light at full strength", {
      color: { lights: [...asked.keys()], attenuation: "SPOT" },
      lights: asked.map(([reach, brightness], slot) => ({
        ...LAMP,
        color: slot ? [30, 20, 25, 15] : LAMP.color,
        attenuation: (_, distance) => slot ? 1 : 1 / (1 + 2 * distance),
        calls(gx): void {
          gx.GX_InitLightAttnA("light", 1, 0, 0);
          gx.GX_InitLightDistAttn("light", reach, brightness, "GX_DA_GENTLE");
        },
      })),
    });
  }),
  ...table(
    "gx/raw/lighting/spot",
    ATTENUATION,
    [{ id: "cutoff-of-90" }],
    ({ id }) =>
      lightingCase(id, "the widest cone is half of all space", {
        color: { lights: [0], attenuation: "SPOT" },
        lights: [{
          ...LAMP,
          attenuation: (cosine) => cosine,
          calls(gx): void {
            gx.GX_InitLightSpot("light", 90, "GX_SP_COS");
            gx.GX_InitLightAttnK("light", 1, 0, 0);
          },
        }],
      }),
  ),
];
