/** Texel formats, layouts in VRAM, wrapping, filtering and mipmaps. */
import type { CaseBody } from "../../../case.ts";
import { table } from "../../../table.ts";
import { clamp, clamped, mix, type Rgba } from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import {
  across,
  BLENDED,
  cornersOf,
  END_OF_LIST,
  frameShows,
  hardware,
  header,
  RAW_FRAME,
  type RawFrame,
  rawScene,
  reported,
  strip,
  TEXTURED,
} from "../support/raw.ts";
import {
  colorOfTexel,
  FORMATS,
  type HeaderFields,
  inRows,
  inTwiddledOrder,
  LISTS,
  MIP_STARTS,
  texelBytes,
} from "../support/words.ts";

/** Sixteen bits that differ from texel to texel and from level to level. */
function noise(x: number, y: number, level = 0): number {
  return Math.imul(x + 67 * y + 4099 * level + 1, 0x9e3779b1) >>> 13 & 0xffff;
}

const noise565 = (x: number, y: number, level = 0): Rgba => colorOfTexel("RGB565", noise(x, y, level));
const sizeField = (side: number): number => Math.log2(side / 8);

/** A texture drawn texel for pixel, and blended so that its alpha shows. */
function texelForPixel(
  fields: Partial<HeaderFields>,
  [width, height]: readonly [number, number],
  frame: Omit<RawFrame, "ta">,
  color: (x: number, y: number) => Rgba,
): CaseBody {
  const state = { ...BLENDED, ...TEXTURED, width: sizeField(width), height: sizeField(height), ...fields };
  const ta = [header(state), strip(cornersOf([0, 0, width, height], () => ({}))), END_OF_LIST];
  return {
    scene: rawScene({ ta, size: [width, height], ...frame }),
    expect: [frameShows("every texel has its colour and its place", (x, y) => over(color(x, y)), 2)],
  };
}

const direct = table(
  "pvr/hardware/texel",
  hardware("texel-formats"),
  (["ARGB1555", "RGB565", "ARGB4444"] as const).map((format) => ({ id: format.toLowerCase(), format })),
  ({ format }) =>
    texelForPixel(
      { format: FORMATS[format] },
      [8, 8],
      { texture: texelBytes(inTwiddledOrder(8, 8, noise), 16) },
      (x, y) => colorOfTexel(format, noise(x, y)),
    ),
);

function yuvColor(x: number, y: number): Rgba {
  const luma = noise(x, y) >> 8, u = (noise(x & ~1, y) & 255) - 128, v = (noise(x | 1, y) & 255) - 128;
  return clamped([
    (luma + 1.375 * v) / 255,
    (luma - 0.34375 * u - 0.6875 * v) / 255,
    (luma + 1.71875 * u) / 255,
    1,
  ]);
}

const yuv = table("pvr/hardware/texel", hardware("texel-formats"), [
  { id: "yuv422-twiddled", linear: 0 },
  { id: "yuv422-in-rows", linear: 1 },
], ({ linear }) => {
  const texture = texelBytes((linear ? inRows : inTwiddledOrder)(8, 8, noise), 16);
  return texelForPixel({ format: FORMATS.YUV422, linear }, [8, 8], { texture }, yuvColor);
});

const entry = (index: number): number => noise(index, 1) << 16 | noise(index, 2);

const palettes = table("pvr/hardware/palette", hardware("texel-formats"), [
  { id: "4-bit-argb1555", bits: 4, bank: 0, start: 0, paletteFormat: 0 },
  { id: "4-bit-rgb565-bank-5", bits: 4, bank: 5, start: 80, paletteFormat: 1 },
  { id: "4-bit-last-bank", bits: 4, bank: 63, start: 1008, paletteFormat: 3 },
  { id: "8-bit-argb4444", bits: 8, bank: 0, start: 0, paletteFormat: 2 },
  { id: "8-bit-argb8888-bank-2", bits: 8, bank: 32, start: 512, paletteFormat: 3 },
  { id: "8-bit-ignores-low-bank-bits", bits: 8, bank: 31, start: 256, paletteFormat: 3 },
], ({ bits, bank, start, paletteFormat }) => {
  const index = (x: number, y: number): number => noise(x, y) % (1 << bits);
  const palette = Array.from({ length: start + (1 << bits) }, (_, n) => entry(n));
  return texelForPixel(
    { format: bits === 4 ? FORMATS.PAL4 : FORMATS.PAL8, bank },
    [16, 8],
    { texture: texelBytes(inTwiddledOrder(16, 8, index), bits), registers: { palette, paletteFormat } },
    (x, y) => {
      const word = entry(start + index(x, y)), byte = (shift: number): number => (word >> shift & 255) / 255;
      if (paletteFormat === 3) return [byte(16), byte(8), byte(0), byte(24)];
      return colorOfTexel((["ARGB1555", "RGB565", "ARGB4444"] as const)[paletteFormat], word & 0xffff);
    },
  );
});

/** A codebook and indices that stand for these bytes. Codes are handed out from the last one down. */
function compressed(plain: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(2048 + plain.length / 8);
  for (let n = 0; n < plain.length / 8; n++) {
    bytes.set(plain.subarray(8 * n, 8 * n + 8), 8 * (255 - n));
    bytes[2048 + n] = 255 - n;
  }
  return bytes;
}

const layouts = table("pvr/hardware/layout", hardware("texture-layout"), [
  { id: "twiddled-square", size: [32, 32], fields: {} },
  { id: "twiddled-wide", size: [32, 8], fields: {} },
  { id: "twiddled-tall", size: [8, 32], fields: {} },
  { id: "twiddled-widest", size: [1024, 8], fields: {} },
  { id: "twiddled-ignores-stride", size: [16, 8], fields: { strided: 1 } },
  { id: "rows", size: [16, 8], fields: { linear: 1 }, pitch: 16 },
  { id: "rows-have-no-mipmaps", size: [16, 8], fields: { linear: 1, mipmapped: 1 }, pitch: 16 },
  { id: "strided", size: [16, 8], fields: { linear: 1, strided: 1 }, pitch: 96 },
  { id: "vq", size: [32, 16], fields: { vq: 1 } },
  // One console ignores the VQ bit here. Emulators decompress the texture, each in its own order.
  { id: "vq-in-rows", size: [16, 8], fields: { vq: 1, linear: 1 }, pitch: 16, level: "advisory" },
], (row: { id: string; size: readonly [number, number]; fields: Partial<HeaderFields>; pitch?: number }) => {
  const plain = texelBytes(
    row.pitch ? inRows(row.pitch, row.size[1], noise) : inTwiddledOrder(...row.size, noise),
    16,
  );
  const frame = {
    texture: row.fields.vq && !row.pitch ? compressed(plain) : plain,
    registers: { stride: 3 },
  };
  return texelForPixel({ format: FORMATS.RGB565, ...row.fields }, row.size, frame, noise565);
});

const memory = table("pvr/hardware/layout", hardware("texture-layout"), [
  { id: "end-of-vram", address: 0x800000 - 128, pieces: [[0, 128]] },
  { id: "written-in-pieces", address: 0x4000, pieces: [[100, 128], [0, 40], [40, 100]] },
], ({ address, pieces }) => {
  const bytes = texelBytes(inTwiddledOrder(8, 8, noise), 16);
  const vram = pieces.map(([from, to]) => [address + from, bytes.subarray(from, to)] as const);
  const under = [address - 16, new Uint8Array(64).fill(0x55)] as const;
  return texelForPixel(
    { format: FORMATS.RGB565, address: address / 8 },
    [8, 8],
    { vram: [under, ...vram] },
    noise565,
  );
});

type Wrap = "repeat" | "mirror" | "clamp" | "both";

function wrapped(texel: number, side: number, wrap: Wrap): number {
  const twice = (texel % (2 * side) + 2 * side) % (2 * side);
  if (wrap === "repeat") return twice % side;
  return wrap === "mirror" ? Math.min(twice, 2 * side - 1 - twice) : clamp(texel, 0, side - 1);
}

const WRAPS = [["repeat", "mirror"], ["mirror", "clamp"], ["clamp", "repeat"], ["both", "both"]] as const;

const sampling = table(
  "pvr/hardware/sample",
  hardware("sampling"),
  WRAPS.flatMap(([u, v]) =>
    ["point", "bilinear"].map((name, filter) => ({ id: `${name}-${u}-${v}`, u, v, filter }))
  ),
  ({ u, v, filter }) => {
    const has = (wrap: Wrap, mode: Wrap): number => Number(wrap === mode || wrap === "both");
    const fields = {
      clampU: has(u, "clamp"),
      mirrorU: has(u, "mirror"),
      clampV: has(v, "clamp"),
      mirrorV: has(v, "mirror"),
    };
    const texel = (s: number, t: number): Rgba => noise565(wrapped(s, 16, u), wrapped(t, 8, v));
    // From before the texture to past its second repeat, in steps that never land on a texel's edge.
    const corners = cornersOf([0, 0, 32, 32], (s, t) => ({ u: -1.25 + 3.625 * s, v: -1.5 + 3.75 * t }));
    return {
      scene: rawScene({
        size: [32, 32],
        ta: [
          header({ ...TEXTURED, format: FORMATS.RGB565, width: 1, filter, ...fields }),
          strip(corners),
          END_OF_LIST,
        ],
        texture: texelBytes(inTwiddledOrder(16, 8, noise), 16),
      }),
      expect: [frameShows("each pixel is the filtered texel at its wrapped coordinates", (x, y) => {
        const s = -20 + 58 * (x + 0.5) / 32 - filter / 2, t = -12 + 30 * (y + 0.5) / 32 - filter / 2;
        const left = Math.floor(s), top = Math.floor(t);
        const row = (at: number): Rgba => mix(texel(left, at), texel(left + 1, at), filter * (s - left));
        return mix(row(top), row(top + 1), filter * (t - top));
      }, 1 + 2 * filter)],
    };
  },
);

const ignored = table("pvr/hardware/sample", reported("sampling"), [
  { id: "strided-never-mirrors", fields: { linear: 1, strided: 1, mirrorU: 1, mirrorV: 1 }, pitch: 32 },
  { id: "trilinear-without-mipmaps-is-point", fields: { linear: 1, filter: 2 }, pitch: 8 },
], ({ fields, pitch }) => ({
  scene: rawScene({
    // The second repeat of the texture, a quarter of a texel off the centres.
    ta: [
      header({ ...TEXTURED, format: FORMATS.RGB565, ...fields }),
      strip(cornersOf(RAW_FRAME, (u, v) => ({ u: u + 33 / 32, v: v + 33 / 32 }))),
      END_OF_LIST,
    ],
    texture: texelBytes(inRows(pitch, 8, noise), 16),
    registers: { stride: 1 },
  }),
  expect: [frameShows("each pixel is one texel, in the texture's own order", (x, y) => noise565(x, y), 1)],
}));

/** Every level of a 32-texel texture, smallest first. */
function mipChain(bits: number): Uint8Array {
  const texels = Array(MIP_STARTS[1]).fill(0);
  for (let level = 5; level >= 0; level--) {
    texels.push(...inTwiddledOrder(32 >> level, 32 >> level, (x, y) => noise(x, y, level) % (1 << bits)));
  }
  return texelBytes(texels, bits);
}

const MIPMAPPED = { ...TEXTURED, format: FORMATS.RGB565, mipmapped: 1, width: 2, height: 2 };

/** A quad over which u and v advance by so many texels of the largest level to a pixel. */
function stepping(u: number, v: number): readonly number[] {
  return strip(cornersOf(RAW_FRAME, (s, t) => ({ u: s * u / 4, v: t * v / 4 })));
}

function texelAt(level: number, [u, v]: readonly number[], x: number, y: number): number {
  const coordinate = (step: number, pixel: number): number => Math.floor(step * (pixel + 0.5)) % 32 >> level;
  return noise(coordinate(u, x), coordinate(v, y), level);
}

const levels = table(
  "pvr/hardware/mipmap",
  hardware("mipmaps"),
  [
    { id: "magnified", step: [0.3, 0.3], chosen: 0 },
    { id: "just-under-half-way", step: [1.35, 1.35], chosen: 0 },
    { id: "just-over-half-way", step: [1.45, 1.45], chosen: 0, level: "advisory" },
    { id: "just-under-two", step: [1.93, 1.93], chosen: 0, level: "advisory" },
    { id: "steeper-in-x", step: [4.1, 0.9], chosen: 2 },
    { id: "steeper-in-y", step: [0.9, 8.1], chosen: 3 },
    { id: "two-by-two", step: [16.1, 16.1], chosen: 4 },
    { id: "past-the-last-level", step: [300.1, 300.1], chosen: 5 },
    { id: "bias-halves", step: [4.1, 4.1], chosen: 1, fields: { mipBias: 2 } },
    { id: "bias-triples", step: [1.43, 1.43], chosen: 2, fields: { mipBias: 12 } },
    { id: "height-is-ignored", step: [2.1, 2.1], chosen: 1, fields: { height: 0 } },
    { id: "8-bit", step: [4.1, 4.1], chosen: 2, bits: 8, fields: { format: FORMATS.PAL8 } },
    { id: "4-bit", step: [0.9, 0.9], chosen: 0, bits: 4, fields: { format: FORMATS.PAL4 } },
    { id: "4-bit-last-level", step: [40.1, 40.1], chosen: 5, bits: 4, fields: { format: FORMATS.PAL4 } },
    { id: "vq", step: [2.1, 2.1], chosen: 1, bits: 8, fields: { format: FORMATS.PAL8, vq: 1 } },
    { id: "yuv-last-level-is-rgb565", step: [40.1, 40.1], chosen: 5, fields: { format: FORMATS.YUV422 } },
  ],
  (
    row: {
      id: string;
      step: readonly [number, number];
      chosen: number;
      bits?: number;
      fields?: Partial<HeaderFields>;
    },
  ) => {
    const { step, chosen: level, bits = 16, fields = {} } = row;
    const palette = bits < 16 ? Array.from({ length: 1 << bits }, (_, n) => noise(n, 9)) : [];
    return {
      scene: rawScene({
        ta: [header({ ...MIPMAPPED, ...fields }), stepping(...step), END_OF_LIST],
        texture: fields.vq ? compressed(mipChain(bits)) : mipChain(bits),
        registers: { palette, paletteFormat: 1 },
      }),
      expect: [frameShows(`the texels are those of level ${level}`, (x, y) => {
        const texel = texelAt(level, step, x, y);
        return colorOfTexel("RGB565", bits < 16 ? palette[texel % (1 << bits)] : texel);
      }, 1)],
    };
  },
);

/** One colour to a level. */
const FLAT_CHAIN = texelBytes([
  0,
  0,
  0,
  ...[5, 4, 3, 2, 1, 0].flatMap((level) => Array((32 >> level) ** 2).fill(noise(0, 0, level))),
], 16);
const levelColor = (level: number): Rgba => noise565(0, 0, level);

/** Texels to a pixel down a floor whose v runs from 0 to 1 while z runs from 1 to 1/8. */
const floorStep = (t: number): number => 32 / 8 * (1 / 8) / (1 - 7 / 8 * t) ** 2;

/** One console rounds the logarithm down, and emulators round it to the nearest. This is where both agree. */
function undisputedLevel(step: number): Rgba | undefined {
  const detail = Math.max(0, Math.log2(step));
  return Math.floor(detail) === Math.round(detail) ? levelColor(Math.floor(detail)) : undefined;
}

const flatLevels = table("pvr/hardware/mipmap", hardware("mipmaps"), [
  {
    id: "level-is-per-pixel",
    ta: [header(MIPMAPPED), strip(cornersOf(RAW_FRAME, (s) => ({ u: 0, v: s, z: s ? 1 / 8 : 1 })))],
    shows: (x: number) => undisputedLevel(floorStep(across(x))),
  },
  {
    id: "level-in-perspective-down-the-frame",
    ta: [header(MIPMAPPED), strip(cornersOf(RAW_FRAME, (_, t) => ({ u: t, v: 0, z: t ? 1 / 8 : 1 })))],
    shows: (_: number, y: number) => undisputedLevel(floorStep(across(y))),
  },
  {
    id: "step-is-a-length",
    ta: [header(MIPMAPPED), strip(cornersOf(RAW_FRAME, (s) => ({ u: 0.85 * s, v: 0.85 * s })))],
    shows: () => levelColor(2),
  },
  {
    id: "trilinear-pass-a",
    level: "advisory",
    ta: [header({ ...MIPMAPPED, filter: 2 }), stepping(2 * 1.75, 1)],
    shows: () => levelColor(1).map((channel) => channel / 4),
  },
  {
    id: "trilinear-passes-add-up",
    level: "advisory",
    ta: [
      header({ ...MIPMAPPED, filter: 2 }),
      stepping(4 * 1.25, 1),
      END_OF_LIST,
      header({ ...MIPMAPPED, filter: 3, list: LISTS.translucent, destination: 1 }),
      stepping(4 * 1.25, 1),
    ],
    shows: () => mix(levelColor(2), levelColor(3), 0.25),
  },
], ({ ta, shows }) => ({
  scene: rawScene({ ta: [...ta, END_OF_LIST], texture: FLAT_CHAIN }),
  expect: [frameShows("each pixel has the colour of its level", shows, 2)],
}));

export default [
  ...direct,
  ...yuv,
  ...palettes,
  ...layouts,
  ...memory,
  ...sampling,
  ...ignored,
  ...levels,
  ...flatLevels,
];
