/** Uploads an image in any source and internal format, and says what OpenGL keeps of it. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { frameStep, opaqueTexelStep, roundings, type Tolerance } from "../../../expect/mod.ts";
import { blendByAlpha, SIDE } from "../../support/canvas.ts";
import { WHITE } from "../../support/colors.ts";
import { type BaseFormat, over, textured } from "../../support/fragments.ts";
import {
  type DataType,
  type Image,
  packed,
  type PixelFormat,
  recolored,
  throughFormat,
} from "../../support/images.ts";
import type { Sheet } from "../../support/sheet.ts";
import { showsImage } from "../../support/textures.ts";
import type { Format } from "./stored_texels.ts";

export interface Request {
  source: PixelFormat;
  internal: EnumName | number;
  /** What `internal` stands for. */
  base: BaseFormat;
  type?: DataType;
  /** Where the paper puts it. */
  stored: Format;
}

export const RGB = { source: "GL_RGB", internal: "GL_RGB", base: "GL_RGB", stored: "RGB565" } as const;
export const RGBA = { source: "GL_RGBA", internal: "GL_RGBA", base: "GL_RGBA", stored: "RGBA8" } as const;
export const LUMINANCE_ALPHA = {
  source: "GL_LUMINANCE_ALPHA",
  internal: "GL_LUMINANCE_ALPHA",
  base: "GL_LUMINANCE_ALPHA",
  stored: "IA8",
} as const;
export const COMPRESSED = { ...RGB, internal: "GL_COMPRESSED_RGB", stored: "CMPR" } as const;

/** Binds texture `name` again afterwards, as `useTexture` does. */
export function uploadAs(gl: SceneBuilder, request: Request, image: Image, level = 0, name = 1): void {
  const { source, internal, type = "GL_UNSIGNED_BYTE" } = request;
  // Rows are packed tightly, and the call that says so is left out where it would change nothing.
  if (image.width % 4 !== 0) gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
  const pixels = gl.data(packed(image, source, type, 1));
  gl.glTexImage2D("GL_TEXTURE_2D", level, internal, image.width, image.height, 0, source, type, pixels);
  gl.glBindTexture("GL_TEXTURE_2D", name);
}

/** The texels as they would colour a white fragment. */
export function kept({ source, base }: Request, image: Image): Image {
  return recolored(throughFormat(image, source), (texel) => textured("GL_MODULATE", base, texel, WHITE));
}

/** For a texture that is blended over the background. */
export function toleranceOf({ stored }: Request): Tolerance {
  return [frameStep, stored === "RGB565" || stored === "CMPR" ? opaqueTexelStep : roundings(2, "blending")];
}

/** Blends the bound texture over the canvas, two pixels to a texel, and expects these texels. */
export function showsBlended(sheet: Sheet, what: string, texels: Image, tolerance: Tolerance): void {
  blendByAlpha(sheet.gl);
  const box = [0, 0, Math.min(2 * texels.width, SIDE), Math.min(2 * texels.height, SIDE)] as const;
  showsImage(sheet, what, recolored(texels, (texel) => over(texel)), tolerance, box);
}
