/** Which of the four formats a texture is stored in, by section 4.3 of the paper. */
import { GL } from "../../../api/gl_enums.ts";
import type { TextureImage } from "../../../gl/state/texture.ts";
import type { StorageFormat } from "./tiling.ts";

/** The internal formats that ask for compression, each with its base format. */
export const COMPRESSED_FORMATS: Readonly<Record<number, number>> = {
  [GL.COMPRESSED_ALPHA]: GL.ALPHA,
  [GL.COMPRESSED_LUMINANCE]: GL.LUMINANCE,
  [GL.COMPRESSED_LUMINANCE_ALPHA]: GL.LUMINANCE_ALPHA,
  [GL.COMPRESSED_INTENSITY]: GL.INTENSITY,
  [GL.COMPRESSED_RGB]: GL.RGB,
  [GL.COMPRESSED_RGBA]: GL.RGBA,
  [GL.COMPRESSED_RGB_S3TC_DXT1_EXT]: GL.RGB,
};

const WITH_ALPHA: readonly number[] = [GL.ALPHA, GL.LUMINANCE_ALPHA, GL.INTENSITY, GL.RGBA, GL.BGRA];

/** For a base format, or the format of an image in client memory. */
export function hasAlpha(format: number): boolean {
  return WITH_ALPHA.includes(format);
}

/** One format serves all the levels, which have the same base format. */
export function chooseFormat(levels: readonly TextureImage[]): StorageFormat {
  const { baseFormat, internalFormat, sourceFormat } = levels[0];
  if (baseFormat === GL.LUMINANCE_ALPHA) return "IA8";
  if (!levels.every(isOpaque)) return "RGBA8";
  // An image that came compressed has a PC's palette, and would lose more in being compressed again.
  return internalFormat in COMPRESSED_FORMATS && sourceFormat !== internalFormat ? "CMPR" : "RGB565";
}

/** An image that came without alpha is opaque, until a sub-image brings some. */
function isOpaque({ baseFormat, sourceFormat, rgba }: TextureImage): boolean {
  if (!hasAlpha(baseFormat)) return true;
  if (hasAlpha(sourceFormat)) return false;
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 255) return false;
  return true;
}
