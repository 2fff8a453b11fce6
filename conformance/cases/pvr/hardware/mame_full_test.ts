/** Holds the GPU model against MAME's PowerVR2, on the raw cases and on seeded random streams. */
import assert from "node:assert/strict";
import { gapFor, playAllOnMame } from "../../../../backends/oracles/mame/mod.ts";
import { pvr } from "../../../../backends/pvr/backend.ts";
import { selectCases } from "../../../catalogue/catalogue.ts";
import { Random } from "../../../dev/differential/random.ts";
import { colorAt, comparePictures } from "../../../pictures/compare.ts";
import { range } from "../../support/names.ts";
import {
  BLENDED,
  cornersOf,
  END_OF_LIST,
  header,
  quad,
  RAW_FRAME,
  rawScene,
  strip,
  TEXTURED,
} from "../support/raw.ts";
import { float, FORMATS, LISTS } from "../support/words.ts";

/** The two round a product, and a factor of a blend, differently. */
const ROUNDING = 2;
const ANY = 255;

/** The raw cases that differ by more: by how many levels at most, and what MAME does. */
const DIFFERENCES = {
  "arithmetic/bilinear-weights-have-five-bits": [8, "its weights have eight bits"],
  "frame/rgb565": [9, "a colour that is one level off falls into the next step"],
  "layout/rows": [8, "it fills the low bits of an untwiddled texel with zeros"],
  "layout/strided": [8, "it fills the low bits of an untwiddled texel with zeros"],
  "layout/vq": [ANY, "it draws the second square of an oblong VQ texture black"],
  "sprite/fourth-corner-in-perspective": [ANY, "it completes a sprite's coordinates without perspective"],
  "sprite/fourth-corner-nearer-than-1": [ANY, "it completes a sprite's coordinates without perspective"],
  "texel/yuv422-in-rows": [33, "its blue is higher, and Flycast has the model's formula"],
  "texel/yuv422-twiddled": [33, "its blue is higher, and Flycast has the model's formula"],
  "vertex-color/face-colour-saturates-first": [ANY, "it saturates only the product"],
  "vertex-color/intensity-saturates": [ANY, "it saturates only the product"],
  "vertex-type/2-intensity": [ANY, "its intensity scales alpha too"],
  "vertex-type/2-short-header-without-a-texture": [ANY, "its intensity scales alpha too"],
  "vertex-type/7-short-header-without-offset": [ANY, "its intensity scales alpha too"],
  "vertex-type/7-textured-intensity": [ANY, "its intensity scales alpha too"],
  "picture/layers": [3, "the roundings of three layers add up"],
  "picture/floor": [8, "its bilinear weights have eight bits"],
};

/** Plays each `{ id, scene }` on both. */
async function onBoth(items) {
  const ours = items.map(({ id, scene }) => ({ id, ...pvr.play(scene) }));
  const theirs = await playAllOnMame(ours.map(({ stream }) => stream));
  return ours.map(({ id, stream, picture }, n) => ({ id, stream, ours: picture, theirs: theirs[n] }));
}

function difference({ id, ours, theirs }, levels) {
  const { wrong, largest, pixel } = comparePictures(theirs, ours, levels);
  const text = !wrong
    ? undefined
    : `${id}: ${wrong} pixels differ, by up to ${largest}; at (${pixel.x}, ${pixel.y}) ` +
      `MAME has ${colorAt(theirs, pixel)} and the model ${colorAt(ours, pixel)}`;
  return { wrong, text };
}

Deno.test("MAME draws the raw cases that it can judge as the model does", async () => {
  const all = (await selectCases(["pvr/hardware/"])).map((each) => ({
    id: each.id.replace("pvr/hardware/", ""),
    ...each.build(),
  }));
  const played = await onBoth(all.filter(({ scene }) => !gapFor(pvr.play(scene).stream)));
  const differing = played.filter((item) => difference(item, ROUNDING).wrong);
  console.log(
    `${played.length - differing.length} of ${played.length} agree; it cannot judge ${
      all.length - played.length
    }`,
  );
  assert.deepEqual(
    differing.flatMap((item) => difference(item, DIFFERENCES[item.id]?.[0] ?? ROUNDING).text ?? []),
    [],
  );
  assert.deepEqual(differing.map(({ id }) => id).sort(), Object.keys(DIFFERENCES).sort());
  assert.ok(played.length > all.length / 4);
});

const SIZE = [32, 32];

/** Corners lie on eighths of a pixel, so many edges pass exactly through a sample. */
function anyStrip(random, length, values) {
  const coordinate = () => random.integer(-24, 280) / 8;
  return range(length).map(() => ({ x: coordinate(), y: coordinate(), ...values() }));
}

/** Over the whole frame, with the texture turned and in perspective. */
function anyMapping(random, clamped) {
  const [z, zByU, zByV] = [random.real(0.5, 1), random.real(0, 0.5), random.real(0, 0.5)],
    color = random.reals(4);
  const coordinate = () => random.real(clamped ? 0.1 : -1.5, 2);
  return strip(
    cornersOf(
      [0, 0, ...SIZE],
      (u, v) => ({ z: z + u * zByU + v * zByV, u: coordinate(), v: coordinate(), color }),
    ),
  );
}

function anyTexture(random, filter) {
  const format = random.pick([
    FORMATS.ARGB1555,
    FORMATS.RGB565,
    FORMATS.ARGB4444,
    FORMATS.PAL4,
    FORMATS.PAL8,
  ]);
  const paletted = format >= FORMATS.PAL4, vq = Number(!paletted && random.chance(0.3));
  const width = random.integer(0, 2), height = vq ? width : random.integer(0, 2);
  const [clampU, clampV, mirrorU, mirrorV] = range(4).map(() => Number(random.chance(0.3)));
  const layout = { format, vq, width, height, bank: paletted ? random.integer(0, 63) : 0 };
  const wrap = { clampU, clampV, mirrorU: mirrorU & ~clampU, mirrorV: mirrorV & ~clampV };
  return {
    ta: [
      header({ ...BLENDED, ...TEXTURED, ...layout, ...wrap, filter, shading: random.integer(0, 3) }),
      anyMapping(random, clampU || clampV),
    ],
    texture: Uint8Array.from(random.integers(2304, 0, 255)),
    registers: {
      paletteFormat: random.integer(0, 3),
      palette: paletted
        ? range(1024).map(() => (random.integer(0, 0xffff) << 16) | random.integer(0, 0xffff))
        : [],
    },
  };
}

/** For each kind: the levels that a pixel may be off by, the share of pixels that may be off by more, and a frame. */
const KINDS = {
  // MAME finds an edge in single precision, where the model is exact.
  coverage: [1, 0.0005, (random) => ({
    ta: [
      header(),
      ...range(4).map(() => {
        const color = random.reals(4);
        return strip(anyStrip(random, random.integer(3, 6), () => ({ color })));
      }),
    ],
  })],
  shading: [ROUNDING, 0.0005, (random) => {
    const colorType = random.integer(0, 1), floats = ({ color: [r, g, b, a] }) => [a, r, g, b].map(float);
    return {
      ta: [
        header({ colorType }),
        strip(anyStrip(random, 5, () => ({ color: random.reals(4) })), colorType ? floats : undefined),
      ],
    };
  }],
  blending: [2 * ROUNDING, 0, (random) => {
    const factor = () => random.pick([0, 1, 2, 4, 5, 6, 7]),
      whole = () => quad([0, 0, ...SIZE], random.reals(4, 0.02, 1));
    return {
      ta: [
        header(),
        whole(),
        END_OF_LIST,
        header({ list: LISTS.translucent, source: factor(), destination: factor() }),
        whole(),
      ],
    };
  }],
  // The correction of MAME's fill rule moves a texture by 1/512 pixel, so that share of samples crosses an edge on each axis.
  "point-sampling": [2 * ROUNDING, 2 / 512, (random) => anyTexture(random, 0)],
  // Five bits of weight against eight lose up to 8 levels along each axis.
  "bilinear-filtering": [16 + 2 * ROUNDING, 0.0005, (random) => anyTexture(random, 1)],
};

for (const [kind, [levels, share, make]] of Object.entries(KINDS)) {
  Deno.test(`MAME draws random streams as the model does: ${kind}`, async () => {
    const random = new Random(17);
    const played = await onBoth(
      range(200).map((n) => {
        const { ta, ...rest } = make(random);
        return { id: `${kind} ${n}`, scene: rawScene({ size: SIZE, ta: [...ta, END_OF_LIST], ...rest }) };
      }),
    );
    assert.deepEqual(played.flatMap(({ stream }) => gapFor(stream) ?? []), []);
    const differences = played.map((item) => difference(item, levels)).sort((a, b) => b.wrong - a.wrong);
    const wrong = differences.reduce((sum, { wrong }) => sum + wrong, 0),
      pixels = played.length * SIZE[0] * SIZE[1];
    console.log(`${wrong} of ${pixels} pixels differ by more than ${levels} levels`);
    assert.ok(wrong <= share * pixels, differences.slice(0, 5).map(({ text }) => text).join("\n"));
  });
}

Deno.test("MAME cannot judge colours in perspective, or a blended pixel whose alpha is 0", async () => {
  const slope = strip(cornersOf(RAW_FRAME, (u) => ({ z: 1 + u, color: [u, 0, 0, 1] })));
  const lightmap = [
    header({ list: LISTS.translucent, source: 2, destination: 0 }),
    quad(RAW_FRAME, [0.2, 0.2, 0.2, 0]),
  ];
  const played = await onBoth(
    [[header(), slope], lightmap].map((ta) => ({ scene: rawScene({ ta: [...ta, END_OF_LIST] }) })),
  );
  assert.deepEqual(played.map(({ stream }) => gapFor(stream)), [
    "the perspective correction of colours",
    "blending a pixel whose alpha is 0",
  ]);
  for (const item of played) assert.ok(difference(item, 16).wrong > 0);
});
