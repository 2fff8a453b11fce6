import { GL } from "../../../api/gl_enums.ts";
import { checkOperation } from "../../../gl/errors.ts";
import type { Texture, TextureImage } from "../../../gl/state/texture.ts";

/** glGenerateMipmapEXT: replaces every level after the first with the average of the one before. */
export function generateMipmaps({ levels }: Texture): void {
  const base = levels[0];
  checkOperation(base !== undefined && base.border === 0, "level 0 is missing or has a border");
  checkOperation(base.baseFormat !== GL.COLOR_INDEX, "palette indices cannot be averaged");
  for (let image = base, level = 1; image.width * image.height > 1; level++) {
    levels[level] = image = halved(image);
  }
}

function halved(image: TextureImage): TextureImage {
  const width = Math.max(image.width >> 1, 1), height = Math.max(image.height >> 1, 1);
  // A side that is already one texel long has no neighbour along it.
  const right = image.width > 1 ? 4 : 0, below = image.height > 1 ? 4 * image.width : 0;
  const source = image.rgba;
  const rgba = new Uint8Array(4 * width * height).map((_, n) => {
    const texel = n >> 2, at = 2 * (texel % width * right + Math.floor(texel / width) * below) + (n & 3);
    return source[at] + source[at + right] + source[at + below] + source[at + below + right] + 2 >> 2;
  });
  return { ...image, width, height, rgba };
}
