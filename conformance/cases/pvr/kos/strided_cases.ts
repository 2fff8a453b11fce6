/** Textures whose sides are no powers of two, which the PVR reads in rows of a stride. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { streamFactIs } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { WHOLE } from "../../support/canvas.ts";
import { type Image, noise, patched } from "../../support/images.ts";
import { FILTERED, samples, setWraps } from "../../support/sampling.ts";
import { CELL, onSheet, type Sheet } from "../../support/sheet.ts";
import { saturated, shows } from "../../support/texels.ts";
import {
  type Extent,
  fillTextured,
  newTexture,
  sampler,
  setFilters,
  upload,
  useTexture,
} from "../../support/textures.ts";
import { headerIs, registerOf, textureBytesAre } from "../support/sent.ts";
import { inRows, REGISTERS, texelBytes, texelOf } from "../support/words.ts";
import { patchWithWords, refused, writtenOnPvr } from "./support.ts";

const OPTIONS = { clauses: ["glkos/strided/picture"], needs: ["strided-textures"] } as const;
const CLAMPED = { wrapS: "GL_CLAMP_TO_EDGE", wrapT: "GL_CLAMP_TO_EDGE" } as const;
const IMAGE = noise(96, 12);

/** GLdc wants the wrap modes set before the image. */
function useClamped(gl: SceneBuilder, image: Image, name = 1): void {
  newTexture(gl, name);
  setWraps(gl, "GL_CLAMP_TO_EDGE");
  upload(gl, image);
}

/** A cell's worth of texels from this one on. */
function texelsFrom({ width, height }: Image, x: number, y: number): Extent {
  return [x / width, y / height, (x + CELL) / width, (y + CELL) / height];
}

function showsCorners(sheet: Sheet, what: string, image: Image): void {
  for (const x of [0, image.width - CELL]) {
    for (const y of [0, image.height - CELL]) {
      samples(sheet, `${what}, from texel (${x}, ${y})`, sampler(image), texelsFrom(image, x, y));
    }
  }
}

const sizes = table(
  "pvr/kos/strided/size",
  OPTIONS,
  [[96, 8], [96, 12], [32, 24], [320, 9], [992, 8]].map(([width, height]) => ({
    id: `${width}x${height}`,
    width,
    height,
  })),
  ({ width, height }) =>
    onSheet((gl, sheet) => {
      useClamped(gl, noise(width, height));
      showsCorners(sheet, "the texture", noise(width, height));
    }),
);

const uses = table("pvr/kos/strided", OPTIONS, [
  {
    id: "two-widths-in-a-frame",
    write(gl, sheet) {
      [IMAGE, noise(160, 8, 1), noise(96, 10, 2)].forEach((image, n) => {
        useClamped(gl, image, n + 1);
        showsCorners(sheet, `texture ${n + 1}`, image);
      });
    },
  },
  {
    id: "another-width-in-the-next-frame",
    write(gl, sheet) {
      useClamped(gl, noise(160, 8, 1), 2);
      fillTextured(gl, WHOLE);
      gl.swapBuffers();
      gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
      useClamped(gl, IMAGE);
      showsCorners(sheet, "the second frame's texture", IMAGE);
    },
  },
  {
    id: "beside-a-plain-texture",
    write(gl, sheet) {
      useClamped(gl, IMAGE);
      showsCorners(sheet, "the strided texture", IMAGE);
      useTexture(gl, noise(8, 8), "GL_RGB", 2);
      shows(sheet, "the plain texture after it", noise(8, 8));
    },
  },
  {
    id: "bound-while-texturing-is-off",
    write(gl, sheet) {
      useClamped(gl, IMAGE);
      gl.glDisable("GL_TEXTURE_2D");
      sheet.swatch("the quad has its own colour", [1, 1, 1, 1]);
    },
  },
  {
    id: "redefined-as-a-power-of-two",
    write(gl, sheet) {
      useClamped(gl, IMAGE);
      upload(gl, noise(8, 8));
      shows(sheet, "nothing is left of the stride", noise(8, 8));
    },
  },
  {
    id: "streamed",
    write(gl, sheet) {
      useClamped(gl, noise(96, 12, 4));
      patchWithWords(gl, IMAGE, 0, 0);
      showsCorners(sheet, "the second image", IMAGE);
    },
  },
  {
    id: "patched",
    write(gl, sheet) {
      const patch = noise(4, 3, 2);
      useClamped(gl, IMAGE);
      patchWithWords(gl, patch, 90, 7);
      showsCorners(sheet, "the patched image", patched(IMAGE, patch, 90, 7));
    },
  },
  {
    id: "past-the-edges",
    write(gl, sheet) {
      useClamped(gl, IMAGE);
      samples(sheet, "the last column and row go on", sampler(IMAGE, CLAMPED), texelsFrom(IMAGE, 92, 8));
    },
  },
  {
    id: "filtered-at-the-edges",
    write(gl, sheet) {
      const image = saturated(96, 12), extent: Extent = [94 / 96, 10 / 12, 1, 1];
      useClamped(gl, image);
      setFilters(gl, "GL_LINEAR");
      samples(
        sheet,
        "no texel of another row is mixed in",
        sampler(image, { ...CLAMPED, filter: "GL_LINEAR" }),
        extent,
        FILTERED,
      );
    },
  },
  {
    id: "stored",
    clauses: ["glkos/strided/storage"],
    level: "documented",
    write(gl, sheet) {
      useClamped(gl, IMAGE);
      fillTextured(gl, WHOLE);
      sheet.expect(
        headerIs("the header is that of a strided texture of 128x16", {
          linear: 1,
          strided: 1,
          width: 4,
          height: 1,
        }),
        streamFactIs(
          "the stride is 3 units of 32",
          "pvr",
          3,
          (stream) => ({ value: (registerOf(stream, REGISTERS.stride) ?? 0) & 31 }),
        ),
        textureBytesAre(
          "VRAM has rows of 96 texels",
          texelBytes(inRows(96, 12, (x, y) => texelOf("RGB565", IMAGE.at(x, y))), 16),
        ),
      );
    },
  },
], writtenOnPvr);

const errors = table(
  "pvr/kos/strided/error",
  { clauses: ["glkos/strided/errors"], needs: ["strided-textures", "errors"], level: "documented" },
  [
    { id: "width-off-the-unit", width: 48, height: 8, mipmap: 0 },
    { id: "wider-than-the-register", width: 1024, height: 12, mipmap: 0 },
    { id: "as-a-mipmap", width: 96, height: 12, mipmap: 1 },
  ],
  ({ width, height, mipmap }) =>
    refused(
      (gl) => useClamped(gl, noise(8, 8)),
      noise(8, 8),
      (gl) =>
        gl.glTexImage2D(
          "GL_TEXTURE_2D",
          mipmap,
          "GL_RGB",
          width,
          height,
          0,
          "GL_RGB",
          "GL_UNSIGNED_BYTE",
          null,
        ),
      "GL_INVALID_VALUE",
    ),
);

export default [...sizes, ...uses, ...errors];
