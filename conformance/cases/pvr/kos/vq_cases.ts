/** Textures compressed by vector quantization. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type GlError, returnedSatisfies } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { WHOLE } from "../../support/canvas.ts";
import { type Image, noise } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { samples } from "../../support/sampling.ts";
import { CELL, onSheet } from "../../support/sheet.ts";
import { shows, speckled } from "../../support/texels.ts";
import { fillTextured, newTexture, sampler, setFilters, upload, useTexture } from "../../support/textures.ts";
import { headerIs, textureBytesAre } from "../support/sent.ts";
import { type DirectFormat, FORMATS, inTwiddledOrder, texelBytes, texelOf } from "../support/words.ts";
import { DIRECT_FORMATS, keptBy, refused, showsStored, writtenOnPvr } from "./support.ts";

const OPTIONS = { clauses: ["glkos/vq/image"], needs: ["vq-textures"] } as const;
const CODEBOOK_BYTES = 2048;

/** Each block gets a code of its own, from the last one down. A chain starts with three texels of padding. */
function compressed(format: DirectFormat, levels: readonly Image[]): Uint8Array {
  const texels = levels.toReversed().flatMap(({ width, height, at }) =>
    inTwiddledOrder(width, height, (x, y) => texelOf(format, at(x, y)))
  );
  // The smallest level fills its whole block, so that no case depends on which of the four texels is read.
  const plain = texelBytes(levels.length > 1 ? [...Array(3).fill(texels[0]), ...texels] : texels, 16);
  const bytes = new Uint8Array(CODEBOOK_BYTES + plain.length / 8);
  for (const block of range(plain.length / 8)) {
    bytes.set(plain.subarray(8 * block, 8 * block + 8), 8 * (255 - block));
    bytes[CODEBOOK_BYTES + block] = 255 - block;
  }
  return bytes;
}

function nameOf(format: DirectFormat, variant: string): EnumName {
  return `GL_COMPRESSED_${format.replace(/\d/, "_$&")}_VQ${variant}_KOS` as EnumName;
}

function uploadVq(gl: SceneBuilder, format: DirectFormat, levels: readonly Image[], twid = "_TWID"): void {
  const bytes = compressed(format, levels), [{ width, height }] = levels;
  const name = nameOf(format, (levels.length > 1 ? "_MIPMAP" : "") + twid);
  gl.glCompressedTexImage2DARB("GL_TEXTURE_2D", 0, name, width, height, 0, bytes.length, gl.data(bytes));
}

const VARIANTS = DIRECT_FORMATS.flatMap((format) =>
  ["_TWID", ""].map((twid) => ({ id: slug(format) + (twid && "-twid"), format, twid }))
);
const IMAGE = speckled(8, 8), OTHER = speckled(8, 8, 5);
const CHAIN = range(5).map((level) => noise(16 >> level, 16 >> level, level));

const formats = table("pvr/kos/vq/format", OPTIONS, VARIANTS, ({ format, twid }) =>
  onSheet((gl, sheet) => {
    newTexture(gl);
    uploadVq(gl, format, [IMAGE], twid);
    showsStored(sheet, "each block has its code's texels", format, IMAGE);
  }));

const sizes = table(
  "pvr/kos/vq/size",
  OPTIONS,
  [[32, 32], [32, 8], [8, 16]].map(([width, height]) => ({ id: `${width}x${height}`, width, height })),
  ({ width, height }) =>
    onSheet((gl, sheet) => {
      newTexture(gl);
      uploadVq(gl, "RGB565", [noise(width, height)]);
      shows(sheet, "each block is in its place", noise(width, height), [0, 0, width, height]);
    }),
);

const mipmaps = table(
  "pvr/kos/vq/mipmaps",
  { clauses: ["glkos/vq/mipmaps"], needs: ["vq-textures", "mipmaps"] },
  VARIANTS,
  ({ format, twid }) =>
    onSheet((gl, sheet) => {
      newTexture(gl);
      uploadVq(gl, format, CHAIN, twid);
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      CHAIN.forEach((image, level) => {
        const repeats = CELL / image.width;
        samples(sheet, `level ${level}`, sampler(keptBy(format, image)), [0, 0, repeats, repeats]);
      });
    }),
);

const uses = table("pvr/kos/vq", OPTIONS, [
  {
    id: "mipmaps-under-a-plain-filter",
    clauses: ["glkos/vq/mipmaps"],
    write(gl, sheet) {
      newTexture(gl);
      uploadVq(gl, "RGB565", CHAIN);
      // Three texels to a pixel, each sample on a texel's centre.
      samples(sheet, "GL_NEAREST reads level 0 however small it is drawn", sampler(CHAIN[0]), [
        0,
        0,
        1.5,
        1.5,
      ]);
    },
  },
  {
    id: "over-a-plain-texture",
    write(gl, sheet) {
      useTexture(gl, noise(16, 16));
      uploadVq(gl, "RGB565", [IMAGE]);
      shows(sheet, "the VQ image replaces the plain one", IMAGE);
    },
  },
  {
    id: "under-a-plain-texture",
    write(gl, sheet) {
      newTexture(gl);
      uploadVq(gl, "RGB565", [OTHER]);
      upload(gl, IMAGE);
      shows(sheet, "a plain image of the same size replaces the VQ one", IMAGE);
    },
  },
  {
    id: "over-a-chain",
    needs: ["generate-mipmap"],
    write(gl, sheet) {
      useTexture(gl, noise(16, 16));
      gl.glGenerateMipmap("GL_TEXTURE_2D");
      uploadVq(gl, "RGB565", [IMAGE]);
      shows(sheet, "nothing is left of the mipmaps' layout", IMAGE);
    },
  },
  {
    id: "two-codebooks",
    write(gl, sheet) {
      [IMAGE, OTHER].forEach((image, n) => {
        newTexture(gl, n + 1);
        uploadVq(gl, "RGB565", [image]);
      });
      [IMAGE, OTHER].forEach((image, n) => {
        gl.glBindTexture("GL_TEXTURE_2D", n + 1);
        shows(sheet, `texture ${n + 1} has its own codebook`, image);
      });
    },
  },
  {
    id: "replaced-whole",
    clauses: ["glkos/compressed/sub-image"],
    write(gl, sheet) {
      const bytes = compressed("RGB565", [IMAGE]);
      newTexture(gl);
      uploadVq(gl, "RGB565", [OTHER]);
      gl.glCompressedTexSubImage2DARB(
        "GL_TEXTURE_2D",
        0,
        0,
        0,
        8,
        8,
        nameOf("RGB565", "_TWID"),
        bytes.length,
        gl.data(bytes),
      );
      shows(sheet, "the second image shows", IMAGE);
    },
  },
  {
    id: "listed",
    clauses: ["glkos/compressed/formats"],
    needs: ["queries"],
    write(gl, sheet) {
      gl.glGetIntegerv("GL_NUM_COMPRESSED_TEXTURE_FORMATS", record("count", 1));
      gl.glGetIntegerv("GL_COMPRESSED_TEXTURE_FORMATS", record("formats", 64));
      sheet.expect(
        returnedSatisfies(
          "the count is that of a short list",
          "count",
          "1 to 64",
          (value) => Number(value) >= 1 && Number(value) <= 64,
        ),
        returnedSatisfies(
          "the list has the VQ formats",
          "formats",
          "a list with 0xEEE8",
          (value) => [value].flat().includes(0xeee8),
        ),
      );
    },
  },
], writtenOnPvr);

const stored = table("pvr/kos/vq/stored", { ...OPTIONS, level: "documented" }, [
  { id: "one-level", levels: [IMAGE] },
  { id: "chain", levels: CHAIN, needs: ["mipmaps"] },
], ({ levels }) =>
  onSheet((gl, sheet) => {
    newTexture(gl);
    uploadVq(gl, "ARGB4444", levels);
    if (levels.length > 1) setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
    fillTextured(gl, WHOLE);
    sheet.expect(
      headerIs("the header names a VQ texture", {
        vq: 1,
        linear: 0,
        format: FORMATS.ARGB4444,
        mipmapped: Number(levels.length > 1),
      }),
      textureBytesAre("VRAM has the program's bytes as they are", compressed("ARGB4444", levels)),
    );
  }));

const GOOD = {
  target: "GL_TEXTURE_2D" as EnumName,
  level: 0,
  format: nameOf("RGB565", "_TWID"),
  x: 0,
  width: 8,
  height: 8,
  border: 0,
  size: 2064,
};

/** Each row is a good call with one thing changed. */
const ERRORS: { id: string; change: Partial<typeof GOOD>; error: GlError; sub?: true }[] = [
  { id: "target", change: { target: "GL_FOG" }, error: "GL_INVALID_ENUM" },
  { id: "format", change: { format: "GL_RGB" }, error: "GL_INVALID_ENUM" },
  { id: "width", change: { width: 12, size: 2072 }, error: "GL_INVALID_VALUE" },
  { id: "negative-height", change: { height: -8 }, error: "GL_INVALID_VALUE" },
  { id: "too-wide", change: { width: 2048, size: 6144 }, error: "GL_INVALID_VALUE" },
  { id: "level", change: { level: -1 }, error: "GL_INVALID_VALUE" },
  { id: "border", change: { border: 1 }, error: "GL_INVALID_VALUE" },
  { id: "too-short", change: { size: 2048 }, error: "GL_INVALID_VALUE" },
  { id: "sub-image-target", change: { target: "GL_FOG" }, error: "GL_INVALID_ENUM", sub: true },
  { id: "sub-image-offset", change: { x: -1 }, error: "GL_INVALID_VALUE", sub: true },
  { id: "sub-image-outside", change: { x: 4 }, error: "GL_INVALID_VALUE", sub: true },
  {
    id: "sub-image-of-another-format",
    change: { format: nameOf("ARGB4444", "_TWID") },
    error: "GL_INVALID_OPERATION",
    sub: true,
  },
];

const errors = table(
  "pvr/kos/vq/error",
  { clauses: ["glkos/compressed/errors"], needs: ["vq-textures", "errors"] },
  ERRORS,
  ({ change, error, sub }) => {
    const { target, level, format, x, width, height, border, size } = { ...GOOD, ...change };
    return refused(
      (gl) => {
        newTexture(gl);
        uploadVq(gl, "RGB565", [IMAGE]);
      },
      IMAGE,
      (gl) => {
        const data = gl.data(new Uint8Array(size));
        if (sub) gl.glCompressedTexSubImage2DARB(target, level, x, 0, width, height, format, size, data);
        else gl.glCompressedTexImage2DARB(target, level, format, width, height, border, size, data);
      },
      error,
    );
  },
);

export default [...formats, ...sizes, ...mipmaps, ...uses, ...stored, ...errors];
