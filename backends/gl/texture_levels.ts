/** What follows when a texture's level changes: the count of texels, the driver's notice and generated mipmaps. */
import { GL } from "../api/gl_enums.ts";
import type { GLContext } from "./context.ts";
import { GLError } from "./errors.ts";
import { Dirty } from "./state/dirty.ts";
import type { Box } from "./state/state.ts";
import { innerSize, texelsIn, type Texture, type TextureImage } from "./state/texture.ts";

/** Room for three of the largest textures with their mipmaps. A null pointer defines one in a single call. */
const MAX_TEXELS = 1 << 26;

/** The texels that there would be with `added` more, unless that is too many. */
export function checkTexelRoom(gl: GLContext, added: number): number {
  const texels = gl.shared.texels + added;
  if (texels <= MAX_TEXELS) return texels;
  throw new GLError(GL.OUT_OF_MEMORY, `the textures would be over the limit of ${MAX_TEXELS} texels in all`);
}

/** Puts a new image in a level's place. */
export function setLevel(gl: GLContext, texture: Texture, level: number, image: TextureImage): void {
  gl.framebuffers.release(gl, texture);
  gl.shared.texels += texelsIn(image) - texelsIn(texture.levels[level]);
  texture.levels[level] = image;
  announce(gl, texture, level, null);
}

/** Call when a level is new, or when the texels in `region` have changed. */
export function announce(gl: GLContext, texture: Texture, level: number, region: Box | null): void {
  gl.dirty |= Dirty.Texture;
  gl.driver.textureChanged?.(gl, texture, level, region);
  const { generatesMipmaps, baseLevel } = texture.parameters;
  if (generatesMipmaps && level === baseLevel) generateMipmaps(gl, texture);
}

/** Replaces each level past the base level, as far as the maximum level, by the average of the one before. */
export function generateMipmaps(gl: GLContext, texture: Texture): void {
  const { baseLevel, maxLevel } = texture.parameters;
  let image = texture.levels[baseLevel];
  if (!image || image.baseFormat === GL.COLOR_INDEX || Math.min(...innerSize(texture, image)) < 1) return;
  for (let level = baseLevel + 1; level <= maxLevel && Math.max(...innerSize(texture, image)) > 1; level++) {
    image = halved(texture, image);
    setLevel(gl, texture, level, image);
  }
}

function halved(texture: Texture, image: TextureImage): TextureImage {
  const [innerWidth, innerHeight] = innerSize(texture, image);
  const columns = sourcePairs(innerWidth, image.border);
  const rows = sourcePairs(innerHeight, (image.height - innerHeight) / 2);
  const source = image.rgba, rgba = new Uint8Array(4 * columns.length * rows.length);
  let to = 0;
  for (const [lowRow, highRow] of rows) {
    const low = 4 * lowRow * image.width, high = 4 * highRow * image.width;
    for (const [leftColumn, rightColumn] of columns) {
      for (let channel = 0; channel < 4; channel++) {
        const left = 4 * leftColumn + channel, right = 4 * rightColumn + channel;
        const sum = source[low + left] + source[low + right] + source[high + left] + source[high + right];
        rgba[to++] = (sum + 2) >> 2;
      }
    }
  }
  return { ...image, width: columns.length, height: rows.length, rgba };
}

/** Along one axis, the two texels that each texel of the next level averages. A border comes from the border. */
function sourcePairs(size: number, border: number): [number, number][] {
  const inner = Array.from(
    { length: Math.max(1, size >> 1) },
    (_, n): [number, number] => [border + 2 * n, border + Math.min(2 * n + 1, size - 1)],
  );
  return border === 0 ? inner : [[0, 0], ...inner, [size + 1, size + 1]];
}
