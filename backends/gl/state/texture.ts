/** Texture objects, and the texturing state that lies outside them. */
import { GL } from "../../api/gl_enums.ts";

/** One level of a texture. */
export interface TextureImage {
  /** With the border. A one-dimensional image has a height of 1 and no border above or below. */
  readonly width: number;
  readonly height: number;
  readonly border: number;
  /** As the program asked for it. */
  readonly internalFormat: number;
  /** GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA, or GL_COLOR_INDEX if paletted. */
  readonly baseFormat: number;
  /** The `format` and `type` that the image was first given in. */
  readonly sourceFormat: number;
  readonly sourceType: number;
  /**
   * Four bytes a texel, the row at t = 0 first, as GL_MODULATE would use them: a component that the base
   * format lacks is 255, and luminance fills red, green and blue. A paletted image has its index in red.
   */
  readonly rgba: Uint8Array;
}

/** What glTexParameter sets. */
export interface TextureParameters {
  minFilter: number;
  magFilter: number;
  wrapS: number;
  wrapT: number;
  borderColor: readonly number[];
  priority: number;
}

export interface Texture {
  readonly name: number;
  /** GL_TEXTURE_1D or GL_TEXTURE_2D. */
  readonly target: number;
  parameters: TextureParameters;
  readonly levels: (TextureImage | undefined)[];
}

export interface TexGen {
  mode: number;
  objectPlane: readonly number[];
  /** In eye coordinates. */
  eyePlane: readonly number[];
}

export interface TexturingState {
  envMode: number;
  envColor: readonly number[];
  /** For s, t, r and q. */
  gen: TexGen[];
}

export function createTexture(name: number, target: number): Texture {
  const parameters = {
    minFilter: GL.NEAREST_MIPMAP_LINEAR,
    magFilter: GL.LINEAR,
    wrapS: GL.REPEAT,
    wrapT: GL.REPEAT,
    borderColor: [0, 0, 0, 0],
    priority: 1,
  };
  return { name, target, parameters, levels: [] };
}

export function initialTexturing(): TexturingState {
  const planes = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]];
  return {
    envMode: GL.MODULATE,
    envColor: [0, 0, 0, 0],
    gen: planes.map((plane) => ({ mode: GL.EYE_LINEAR, objectPlane: plane, eyePlane: plane })),
  };
}

export function texelsIn(image: TextureImage | undefined): number {
  return image ? image.width * image.height : 0;
}

export function usesMipmaps({ parameters }: Texture): boolean {
  return parameters.minFilter !== GL.NEAREST && parameters.minFilter !== GL.LINEAR;
}

/** Width and height without the border. */
export function innerSize({ target }: Texture, { width, height, border }: TextureImage): [number, number] {
  return [width - 2 * border, target === GL.TEXTURE_1D ? height : height - 2 * border];
}

/** Level 0, and each further level for as long as it is there and agrees with level 0. */
export function consistentLevels(texture: Texture): TextureImage[] {
  const base = texture.levels[0];
  if (!base || Math.min(...innerSize(texture, base)) < 1) return [];
  const levels = [base];
  for (let [width, height] = innerSize(texture, base); width > 1 || height > 1;) {
    [width, height] = [Math.max(1, width >> 1), Math.max(1, height >> 1)];
    const image = texture.levels[levels.length];
    if (image?.internalFormat !== base.internalFormat || image.border !== base.border) break;
    const [foundWidth, foundHeight] = innerSize(texture, image);
    if (foundWidth !== width || foundHeight !== height) break;
    levels.push(image);
  }
  return levels;
}

/** Whether the texture has every level that its minification filter can reach. */
export function isComplete(texture: Texture): boolean {
  const last = consistentLevels(texture).at(-1);
  return last !== undefined && (!usesMipmaps(texture) || Math.max(...innerSize(texture, last)) === 1);
}
