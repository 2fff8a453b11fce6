/** Texture shading, the offset colour, the colour clamp and fog. */
import { table } from "../../../table.ts";
import {
  AMBER,
  clamp,
  clamped,
  eachChannel,
  mix,
  product,
  type Rgba,
  SKY,
  withAlpha,
} from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import {
  across,
  BLENDED,
  cornersOf,
  END_OF_LIST,
  frameShows,
  hardware,
  header,
  ONE_BLEND,
  quad,
  RAW_FRAME,
  rawScene,
  strip,
  TEXTURED,
} from "../support/raw.ts";
import { FORMATS, packedColor, texelBytes, texelOf } from "../support/words.ts";

const TEXEL: Rgba = [0.8, 0.4, 1, 0.6], BASE: Rgba = [0.4, 1, 0.6, 0.8], OFFSET: Rgba = [0.2, 0.8, 0, 0.4];
const LEAST: Rgba = [0.6, 0, 0.2, 0], MOST: Rgba = [1, 0.2, 0.8, 0.4];

const MODULATED = product(BASE, TEXEL);
const plusOffset = (color: Rgba): Rgba => clamped(eachChannel((c) => color[c] + (c < 3 ? OFFSET[c] : 0)));
const limited = (color: Rgba): Rgba => eachChannel((c) => clamp(color[c], LEAST[c], MOST[c]));
const fogged = (color: Rgba, fog: Rgba, amount: number): Rgba => withAlpha(mix(color, fog, amount), color[3]);

const shading = table("pvr/hardware/shading", hardware("shading"), [
  { id: "replace", fields: { shading: 0 }, color: TEXEL },
  { id: "modulate", fields: { shading: 1 }, color: withAlpha(MODULATED, TEXEL[3]) },
  { id: "decal", fields: { shading: 2 }, color: withAlpha(mix(BASE, TEXEL, TEXEL[3]), BASE[3]) },
  { id: "modulate-alpha", fields: { shading: 3 }, color: MODULATED },
  {
    id: "ignore-texture-alpha",
    fields: { shading: 3, ignoreTextureAlpha: 1 },
    color: withAlpha(MODULATED, BASE[3]),
  },
  {
    id: "decal-ignoring-alpha",
    fields: { shading: 2, ignoreTextureAlpha: 1 },
    color: withAlpha(TEXEL, BASE[3]),
  },
  {
    id: "ignore-vertex-alpha",
    fields: { shading: 3, vertexAlpha: 0 },
    color: withAlpha(MODULATED, TEXEL[3]),
  },
  { id: "offset-saturates", fields: { shading: 3, offsetColor: 1 }, color: plusOffset(MODULATED) },
  { id: "offset-after-replace", fields: { shading: 0, offsetColor: 1 }, color: plusOffset(TEXEL) },
  {
    id: "clamp-after-offset",
    fields: { shading: 3, offsetColor: 1, colorClamp: 1 },
    color: limited(plusOffset(MODULATED)),
  },
  { id: "clamp-untextured", fields: { textured: 0, colorClamp: 1 }, color: limited(BASE) },
  {
    id: "vertex-fog-after-clamp",
    clauses: ["gldc/hardware/fog"],
    fields: { shading: 3, offsetColor: 1, colorClamp: 1, fog: 1 },
    color: fogged(limited(plusOffset(MODULATED)), SKY, OFFSET[3]),
  },
  {
    id: "vertex-fog-needs-offset",
    clauses: ["gldc/hardware/fog"],
    fields: { shading: 3, fog: 1 },
    color: MODULATED,
  },
  {
    id: "vertex-fog-needs-texture",
    clauses: ["gldc/hardware/fog"],
    fields: { textured: 0, offsetColor: 1, fog: 1 },
    color: BASE,
  },
  {
    id: "table-fog-keeps-alpha",
    clauses: ["gldc/hardware/fog"],
    fields: { shading: 3, fog: 0 },
    color: fogged(MODULATED, AMBER, 0.8),
  },
  {
    id: "table-fog-alone",
    clauses: ["gldc/hardware/fog"],
    fields: { shading: 3, fog: 3 },
    color: withAlpha(AMBER, 0.8),
  },
], ({ fields, color }) => {
  const textured = { ...BLENDED, ...TEXTURED, format: FORMATS.ARGB4444 };
  const box = (width: number): readonly number[] =>
    strip(cornersOf([0, 0, width, 8], () => ({ color: BASE, offset: OFFSET })));
  return {
    scene: rawScene({
      // The first draw changes no pixel, and leaves an offset colour that must not reach the second.
      ta: [
        header({ ...textured, offsetColor: 1, source: 0, destination: 1 }),
        box(8),
        header({ ...textured, ...fields }),
        box(8),
        END_OF_LIST,
      ],
      texture: texelBytes(Array(64).fill(texelOf("ARGB4444", TEXEL)), 16),
      registers: {
        clampLeast: packedColor(LEAST),
        clampMost: packedColor(MOST),
        vertexFogColor: packedColor(SKY),
        tableFogColor: packedColor(AMBER),
        fogTable: 0xcccc,
      },
    }),
    expect: [frameShows("the shaded colour is blended by the shaded alpha", over(color), ONE_BLEND)],
  };
});

const unclamped = table(
  "pvr/hardware/shading",
  hardware("shading"),
  [{ id: "clamp-starts-wide-open" }],
  () => ({
    scene: rawScene({ ta: [header({ ...BLENDED, colorClamp: 1 }), quad(RAW_FRAME, BASE), END_OF_LIST] }),
    expect: [
      frameShows("the clamp registers let every colour through until they are written", over(BASE), 1),
    ],
  }),
);

/** Amounts at the far and near ends of an entry. They jump about, so that a wrong entry or end shows. */
const ends = (entry: number): number[] => [entry * 37 % 256, 255 - entry * 11 % 200];

function tableAmount(scaledZ: number): number {
  const z = clamp(scaledZ, 1, 255.999), exponent = Math.floor(Math.log2(z));
  const position = 16 * (exponent + z / 2 ** exponent - 1), [far, near] = ends(Math.floor(position));
  return (far + (near - far) * (position % 1)) / 255;
}

const fog = table("pvr/hardware/fog", hardware("fog"), [
  { id: "unit-density", density: [128, 0], depths: [1, 1.03, 1.1, 1.9, 2, 3.3, 77, 250] },
  { id: "beyond-both-ends", density: [128, 0], depths: [0.01, 0.5, 0.99, 255.9, 256, 300, 1e6, 1e30] },
  { id: "mantissa-and-exponent", density: [200, 5], depths: [0.021, 0.05, 0.11, 0.3, 0.7, 1, 2.2, 4.9] },
  { id: "negative-exponent", density: [160, -3], depths: [7, 9, 20, 45, 101, 333, 900, 1500] },
], ({ density: [mantissa, exponent], depths }) => ({
  scene: rawScene({
    ta: [header({ fog: 0 }), ...depths.map((z, x) => quad([x, 0, 1, 8], BASE, z)), END_OF_LIST],
    registers: {
      tableFogColor: packedColor(AMBER),
      fogDensity: mantissa << 8 | exponent & 255,
      fogTable: Array.from({ length: 128 }, (_, entry) => ends(entry)[0] << 8 | ends(entry)[1]),
    },
  }),
  expect: [frameShows(
    "each column has the amount that the table gives for its z",
    (x) => mix(BASE, AMBER, tableAmount(depths[x] * mantissa / 128 * 2 ** exponent)),
    2,
  )],
}));

const slopes = table("pvr/hardware/fog", hardware("fog"), [{ id: "table-is-per-pixel" }], () => ({
  scene: rawScene({
    ta: [
      header({ fog: 0 }),
      strip(cornersOf(RAW_FRAME, (u) => ({ color: BASE, z: 1 + u / 16 }))),
      END_OF_LIST,
    ],
    registers: { tableFogColor: packedColor(AMBER), fogDensity: 128 << 8, fogTable: 0xff00 },
  }),
  expect: [
    frameShows("the amount falls across the first entry as z rises", (x) => mix(AMBER, BASE, across(x)), 2),
  ],
}));

export default [...shading, ...unclamped, ...fog, ...slopes];
