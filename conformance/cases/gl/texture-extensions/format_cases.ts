/** Packed pixel types, and S3TC images. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataBlock } from "../../../../backends/scene/scene.ts";
import { frameStep, stepOf } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { fillWith, toClip, WHOLE } from "../../support/canvas.ts";
import { eachChannel, mix, type Rgba, withAlpha } from "../../support/colors.ts";
import { FORMAT_CHANNELS, type Image, patched, recolored, solid } from "../../support/images.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { onSheet } from "../../support/sheet.ts";
import { complement, shows, showsWithAlpha, speckled } from "../../support/texels.ts";
import { newTexture } from "../../support/textures.ts";

/** The bits of each component in the format's order, as the type's name gives them, backwards for a _REV. */
const WIDTHS = {
  GL_UNSIGNED_BYTE_3_3_2: [3, 3, 2],
  GL_UNSIGNED_BYTE_2_3_3_REV: [3, 3, 2],
  GL_UNSIGNED_SHORT_5_6_5: [5, 6, 5],
  GL_UNSIGNED_SHORT_5_6_5_REV: [5, 6, 5],
  GL_UNSIGNED_SHORT_4_4_4_4: [4, 4, 4, 4],
  GL_UNSIGNED_SHORT_4_4_4_4_REV: [4, 4, 4, 4],
  GL_UNSIGNED_SHORT_5_5_5_1: [5, 5, 5, 1],
  GL_UNSIGNED_SHORT_1_5_5_5_REV: [5, 5, 5, 1],
  GL_UNSIGNED_INT_8_8_8_8: [8, 8, 8, 8],
  GL_UNSIGNED_INT_8_8_8_8_REV: [8, 8, 8, 8],
  GL_UNSIGNED_INT_10_10_10_2: [10, 10, 10, 2],
  GL_UNSIGNED_INT_2_10_10_10_REV: [10, 10, 10, 2],
} as const;

interface Packing extends Row {
  type: keyof typeof WIDTHS;
  format: "GL_RGB" | "GL_RGBA" | "GL_BGRA";
}

const PACKINGS = keysOf(WIDTHS).flatMap((type) =>
  (WIDTHS[type].length === 3 ? ["GL_RGB"] as const : ["GL_RGBA", "GL_BGRA"] as const).map((
    format,
  ): Packing => ({
    id: slug(format, type.replace(/GL_UNSIGNED_[A-Z]+_/, "")),
    type,
    format,
    needs: [
      type.includes("SHORT") && type !== "GL_UNSIGNED_SHORT_5_6_5_REV"
        ? "packed-pixels"
        : "all-packed-pixels",
      ...format === "GL_BGRA" ? ["bgra-pixels"] as const : [],
    ],
  }))
);

/** The number that holds a colour. */
function wordOf({ type, format }: Packing, color: Rgba): number {
  const fields = FORMAT_CHANNELS[format].map((channel, i) => ({
    levels: 2 ** WIDTHS[type][i],
    value: color[channel],
  }));
  const fromTheTop = type.endsWith("_REV") ? fields.toReversed() : fields;
  return fromTheTop.reduce((word, { levels, value }) => word * levels + Math.round(value * (levels - 1)), 0);
}

function blockOf(packing: Packing, { width, height, at }: Image): DataBlock {
  const element = packing.type.includes("BYTE") ? "u8" : packing.type.includes("SHORT") ? "u16" : "u32";
  return {
    [element]: range(width * height).map((n) => wordOf(packing, at(n % width, Math.floor(n / width)))),
  };
}

/** What is left of an image in the type's bits. */
function quantized({ type, format }: Packing, image: Image): Image {
  const channels: readonly number[] = FORMAT_CHANNELS[format];
  return recolored(image, (color) =>
    eachChannel((c) => {
      const top = 2 ** WIDTHS[type][channels.indexOf(c)] - 1;
      return channels.includes(c) ? Math.round(color[c] * top) / top : 1;
    }));
}

const IMAGE = speckled(8, 8);
const PACKED = { clauses: ["gl2/3.6.4/packed"] };

function uploadPacked(gl: SceneBuilder, packing: Packing): void {
  const { format, type } = packing;
  newTexture(gl);
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    0,
    format === "GL_RGB" ? format : "GL_RGBA",
    8,
    8,
    0,
    format,
    type,
    gl.data(blockOf(packing, IMAGE)),
  );
  gl.glBindTexture("GL_TEXTURE_2D", 1);
}

const textures = glTable("texture-extensions/packed", PACKED, PACKINGS, (packing) =>
  onSheet((gl, sheet) => {
    uploadPacked(gl, packing);
    (packing.format === "GL_RGB" ? shows : showsWithAlpha)(
      sheet,
      `an image of ${packing.type}`,
      quantized(packing, IMAGE),
    );
  }));

/** One of each width, and the three that the Dreamcast's programs use. */
const SOME = PACKINGS.filter(({ id }) =>
  ["rgb-3-3-2", "rgb-5-6-5", "bgra-4-4-4-4-rev", "bgra-1-5-5-5-rev", "rgba-8-8-8-8"].includes(id)
);

const subImages = glTable(
  "texture-extensions/packed-sub-image",
  PACKED,
  SOME,
  (packing) =>
    onSheet((gl, sheet) => {
      const patch = { ...complement(IMAGE), width: 4, height: 4 };
      uploadPacked(gl, packing);
      gl.glTexSubImage2D(
        "GL_TEXTURE_2D",
        0,
        4,
        0,
        4,
        4,
        packing.format,
        packing.type,
        gl.data(blockOf(packing, patch)),
      );
      (packing.format === "GL_RGB" ? shows : showsWithAlpha)(
        sheet,
        "a packed sub-image",
        quantized(packing, patched(IMAGE, patch, 4, 0)),
      );
    }),
);

const drawn = glTable(
  "texture-extensions/packed-draw",
  { ...PACKED, needs: ["draw-pixels"] },
  SOME,
  (packing) =>
    onSheet((gl, sheet) => {
      const opaque = recolored(IMAGE, (color) => withAlpha(color, 1)), image = quantized(packing, opaque);
      gl.glRasterPos3f(...toClip([0, 0]));
      gl.glDrawPixels(8, 8, packing.format, packing.type, gl.data(blockOf(packing, opaque)));
      sheet.region(`glDrawPixels takes ${packing.type}`, sheet.cell(), image.at, [
        frameStep,
        stepOf([5, 5, 5], "a 16-bit pixel"),
      ]);
    }),
);

const read = glTable(
  "texture-extensions/packed-read",
  { ...PACKED, needs: ["read-pixels"] },
  PACKINGS,
  (packing) =>
    onSheet((gl, sheet) => {
      const color: Rgba = [1, 0, 0, 1], [[element]] = Object.entries(blockOf(packing, solid(1, 1, color)));
      const memory = gl.data({ [element]: [0, 0, 0, 0] });
      fillWith(gl, color, WHOLE);
      gl.glReadPixels(3, 5, 1, 1, packing.format, packing.type, memory);
      sheet.returns(
        `red reads back as one ${packing.type}`,
        wordOf(packing, color),
        (into) => gl.record(memory, element, 1, into),
      );
    }),
);

/** Two RGB565 words, and the colours that they stand for. */
const [HIGH, LOW] = [0xf81f, 0x07ff], HIGH_COLOR: Rgba = [1, 0, 1, 1], LOW_COLOR: Rgba = [0, 1, 1, 1];

/** A texel's two bits, which no flip or turn of the block leaves as they are. */
const codeAt = (x: number, y: number): number => (x + 2 * y + (y >> 1) + x * y) % 4;

/** Whole bytes from the lowest on, for numbers of `bits` bits each. */
function bitsOf(values: readonly number[], bits: number): number[] {
  const all = values.reduceRight((sum, value) => sum << BigInt(bits) | BigInt(value), 0n);
  return range(values.length * bits / 8).map((n) => Number(all >> BigInt(8 * n) & 255n));
}

const eachTexel = (value: (x: number, y: number) => number): number[] =>
  range(16).map((n) => value(n % 4, n >> 2));

function colorBlock(first: number, second: number): number[] {
  return [...bitsOf([first, second], 16), ...bitsOf(eachTexel(codeAt), 2)];
}

const FOUR = [0, 1, 1 / 3, 2 / 3].map((share) => mix(HIGH_COLOR, LOW_COLOR, share));
const FOUR_SWAPPED = [0, 1, 1 / 3, 2 / 3].map((share) => mix(LOW_COLOR, HIGH_COLOR, share));
const THREE = [LOW_COLOR, HIGH_COLOR, mix(LOW_COLOR, HIGH_COLOR, 0.5)];
const alphaCode = (x: number, y: number): number => (3 * x + 5 * y) % 8;

function rampBlock(first: number, second: number): number[] {
  return [first, second, ...bitsOf(eachTexel(alphaCode), 3), ...colorBlock(HIGH, LOW)];
}

const BLOCKS: (Row & { format: EnumName; block: number[]; texel(x: number, y: number): Rgba })[] = [
  {
    id: "dxt1",
    format: "GL_COMPRESSED_RGB_S3TC_DXT1_EXT",
    block: colorBlock(HIGH, LOW),
    texel: (x, y) => FOUR[codeAt(x, y)],
  },
  {
    id: "dxt1-black",
    format: "GL_COMPRESSED_RGB_S3TC_DXT1_EXT",
    block: colorBlock(LOW, HIGH),
    texel: (x, y) => THREE[codeAt(x, y)] ?? [0, 0, 0, 1],
  },
  {
    id: "dxt1-clear",
    format: "GL_COMPRESSED_RGBA_S3TC_DXT1_EXT",
    block: colorBlock(LOW, HIGH),
    texel: (x, y) => THREE[codeAt(x, y)] ?? [0, 0, 0, 0],
  },
  {
    id: "dxt3",
    format: "GL_COMPRESSED_RGBA_S3TC_DXT3_EXT",
    block: [...bitsOf(eachTexel((x, y) => x + 4 * y), 4), ...colorBlock(LOW, HIGH)],
    texel: (x, y) => withAlpha(FOUR_SWAPPED[codeAt(x, y)], (x + 4 * y) / 15),
  },
  {
    id: "dxt5-eight-alphas",
    format: "GL_COMPRESSED_RGBA_S3TC_DXT5_EXT",
    block: rampBlock(210, 0),
    texel: (x, y) =>
      withAlpha(FOUR[codeAt(x, y)], [210, 0, 180, 150, 120, 90, 60, 30][alphaCode(x, y)] / 255),
  },
  {
    id: "dxt5-six-alphas",
    format: "GL_COMPRESSED_RGBA_S3TC_DXT5_EXT",
    block: rampBlock(50, 200),
    texel: (x, y) =>
      withAlpha(FOUR[codeAt(x, y)], [50, 200, 80, 110, 140, 170, 0, 255][alphaCode(x, y)] / 255),
  },
];

const S3TC = { clauses: ["ext/EXT_texture_compression_s3tc/blocks"], needs: ["s3tc-images"] } as const;

/** Of four blocks the second is the row's and the rest are black, so that the order of blocks shows too. */
const compressed = glTable("texture-extensions/s3tc", S3TC, [
  ...BLOCKS,
  { ...BLOCKS[3], id: "sub-image" },
], ({ id, format, block, texel }) =>
  onSheet((gl, sheet) => {
    const black = block.map(() => 0), isSubImage = id === "sub-image";
    const bytes = [black, isSubImage ? black : block, black, black].flat();
    newTexture(gl);
    gl.glCompressedTexImage2D("GL_TEXTURE_2D", 0, format, 8, 8, 0, bytes.length, gl.data({ u8: bytes }));
    if (isSubImage) {
      gl.glCompressedTexSubImage2D(
        "GL_TEXTURE_2D",
        0,
        4,
        0,
        4,
        4,
        format,
        block.length,
        gl.data({ u8: block }),
      );
    }
    const rest = solid(8, 8, [0, 0, 0, format.includes("DXT1") ? 1 : 0]);
    showsWithAlpha(sheet, "the block's texels", patched(rest, { width: 4, height: 4, at: texel }, 4, 0));
  }));

export default [...textures, ...subImages, ...drawn, ...read, ...compressed];
