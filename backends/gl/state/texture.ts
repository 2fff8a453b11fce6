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
  /** The `format` and `type` that the image was first given in. For blocks, the compressed format. */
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
  /** The levels that are sampled. `consistentLevels` applies them. */
  baseLevel: number;
  maxLevel: number;
  /** The level of detail is biased, and then kept in this range. It counts from the base level. */
  lodBias: number;
  minLod: number;
  maxLod: number;
  generatesMipmaps: boolean;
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

/** What GL_COMBINE does for colour or for alpha. Replaced as a whole when it changes. */
export interface Combiner {
  readonly func: number;
  /** Three of GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS, and GL_TEXTURE0 and on. */
  readonly sources: readonly number[];
  /** Three of GL_SRC_COLOR, GL_SRC_ALPHA and their GL_ONE_MINUS forms. */
  readonly operands: readonly number[];
  /** 1, 2 or 4. */
  readonly scale: number;
}

/** The bias of a texture and that of its unit are added, and kept within this much either way. */
export const MAX_LOD_BIAS = 8;

/** The state of one texture unit. */
export interface TexturingState {
  envMode: number;
  envColor: readonly number[];
  combineRgb: Combiner;
  combineAlpha: Combiner;
  lodBias: number;
  /** A point sprite's coordinates replace the vertex's. */
  coordReplace: boolean;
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
    baseLevel: 0,
    maxLevel: 1000,
    lodBias: 0,
    minLod: -1000,
    maxLod: 1000,
    generatesMipmaps: false,
  };
  return { name, target, parameters, levels: [] };
}

const INITIAL_PLANES = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]];

const INITIAL_RGB_COMBINER: Combiner = {
  func: GL.MODULATE,
  sources: [GL.TEXTURE, GL.PREVIOUS, GL.CONSTANT],
  operands: [GL.SRC_COLOR, GL.SRC_COLOR, GL.SRC_ALPHA],
  scale: 1,
};
const INITIAL_ALPHA_COMBINER: Combiner = { ...INITIAL_RGB_COMBINER, operands: Array(3).fill(GL.SRC_ALPHA) };

export function initialTexturing(): TexturingState {
  return {
    envMode: GL.MODULATE,
    envColor: [0, 0, 0, 0],
    combineRgb: INITIAL_RGB_COMBINER,
    combineAlpha: INITIAL_ALPHA_COMBINER,
    lodBias: 0,
    coordReplace: false,
    gen: INITIAL_PLANES.map((plane) => ({ mode: GL.EYE_LINEAR, objectPlane: plane, eyePlane: plane })),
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

/** The image of the base level, which is level 0 unless the program says otherwise. */
export function baseImage({ levels, parameters }: Texture): TextureImage | undefined {
  return levels[parameters.baseLevel];
}

/** Whether a side without its border is a power of two, or 0. */
export function isPowerOfTwo(side: number): boolean {
  return (side & side - 1) === 0;
}

/** The base level, and each further one up to the maximum level for as long as it is there and agrees. */
export function consistentLevels(texture: Texture): TextureImage[] {
  const { baseLevel, maxLevel } = texture.parameters;
  const base = baseImage(texture);
  if (!base || Math.min(...innerSize(texture, base)) < 1) return [];
  const levels = [base];
  for (let [width, height] = innerSize(texture, base); width > 1 || height > 1;) {
    [width, height] = [Math.max(1, width >> 1), Math.max(1, height >> 1)];
    const level = baseLevel + levels.length;
    const image = level <= maxLevel ? texture.levels[level] : undefined;
    if (image?.internalFormat !== base.internalFormat || image.border !== base.border) break;
    const [foundWidth, foundHeight] = innerSize(texture, image);
    if (foundWidth !== width || foundHeight !== height) break;
    levels.push(image);
  }
  return levels;
}

/** Whether the texture has every level that its minification filter can reach. */
export function isComplete(texture: Texture): boolean {
  const levels = consistentLevels(texture);
  if (levels.length === 0 || !usesMipmaps(texture)) return levels.length > 0;
  const wanted = texture.parameters.maxLevel - texture.parameters.baseLevel + 1;
  return wanted > 0 && (levels.length === wanted || Math.max(...innerSize(texture, levels.at(-1)!)) === 1);
}
