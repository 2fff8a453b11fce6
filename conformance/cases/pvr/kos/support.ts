/** Images as 16-bit words, and calls that must fail, for the tables of GLdc's own extensions. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import type { GlError } from "../../../expect/mod.ts";
import type { Draw } from "../../support/canvas.ts";
import { type Image, recolored } from "../../support/images.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import { shows, showsWithAlpha } from "../../support/texels.ts";
import { colorOfTexel, type DirectFormat, inRows, texelOf } from "../support/words.ts";

export const DIRECT_FORMATS = ["RGB565", "ARGB1555", "ARGB4444"] as const;

/** The format and the type that hand over words as the PVR keeps them, without the type's GL_ and _TWID_KOS. */
export const AS_STORED = {
  RGB565: ["GL_RGB", "UNSIGNED_SHORT_5_6_5"],
  ARGB1555: ["GL_BGRA", "UNSIGNED_SHORT_1_5_5_5_REV"],
  ARGB4444: ["GL_BGRA", "UNSIGNED_SHORT_4_4_4_4_REV"],
} as const satisfies Record<DirectFormat, readonly [EnumName, string]>;

/** Builds a row that writes itself. */
export function writtenOnPvr(row: WrittenRow): CaseBody {
  return written(row, "pvr");
}

/** What a format keeps of an image. */
export function keptBy(format: DirectFormat, image: Image): Image {
  return recolored(image, (color) => colorOfTexel(format, texelOf(format, color)));
}

/** Draws the bound texture, and expects an image's colours, with its alpha where the format has one. */
export function showsStored(sheet: Sheet, what: string, format: DirectFormat, image: Image): void {
  if (format === "RGB565") shows(sheet, what, keptBy(format, image));
  else showsWithAlpha(sheet, what, keptBy(format, image));
}

/** Replaces part of the bound texture with RGB565 words, which need no conversion. */
export function patchWithWords(gl: SceneBuilder, { width, height, at }: Image, x: number, y: number): void {
  const words = inRows(width, height, (column, row) => texelOf("RGB565", at(column, row)));
  gl.glTexSubImage2D(
    "GL_TEXTURE_2D",
    0,
    x,
    y,
    width,
    height,
    "GL_RGB",
    "GL_UNSIGNED_SHORT_5_6_5",
    gl.data({ u16: words }),
  );
}

/** After `setUp` has defined a texture with this image, `call` raises an error and leaves it alone. */
export function refused(setUp: Draw, image: Image, call: Draw, error: GlError): CaseBody {
  return onSheet((gl, sheet) => {
    setUp(gl);
    call(gl);
    sheet.error(error);
    shows(sheet, "the texture is as it was", image);
  });
}
