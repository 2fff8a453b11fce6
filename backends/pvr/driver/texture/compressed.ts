/** glCompressedTexImage2D and glCompressedTexSubImage2D, for VQ and for GL_OES_compressed_paletted_texture. */
import { GL } from "../../../api/gl_enums.ts";
import { KOS } from "../../../api/kos_enums.ts";
import type { GLContext } from "../../../gl/context.ts";
import { checkEnum, checkOperation, checkRoom, checkValue, lookUpEnum } from "../../../gl/errors.ts";
import { isPowerOfTwo, texelsIn, type Texture } from "../../../gl/state/texture.ts";
import { checkTexelRoom, setLevel } from "../../../gl/texture_levels.ts";
import { SMALLEST_TEXTURE } from "../../format/parameters.ts";
import { LIMITS } from "../capabilities.ts";
import { baseFormatOfTexels, VQ_FORMATS } from "./formats.ts";
import type { Palettes } from "./palettes.ts";
import type { TextureMemory } from "./texture_memory.ts";
import { type Channels, decodeVq, unpackWord, vqSize } from "./vq.ts";

/** An entry of an OES palette is three or four bytes, or a word with these fields. */
type Entry = 3 | 4 | Channels;

const RGB_565: Channels = [[11, 5], [5, 6], [0, 5]];
const RGBA_4444: Channels = [[12, 4], [8, 4], [4, 4], [0, 4]];
const RGBA_5551: Channels = [[11, 5], [6, 5], [1, 5], [0, 1]];

const PALETTE_FORMATS: Readonly<Record<number, readonly [indexBits: number, Entry] | undefined>> = {
  [KOS.PALETTE4_RGB8_OES]: [4, 3],
  [KOS.PALETTE4_RGBA8_OES]: [4, 4],
  [KOS.PALETTE4_R5_G6_B5_OES]: [4, RGB_565],
  [KOS.PALETTE4_RGBA4_OES]: [4, RGBA_4444],
  [KOS.PALETTE4_RGB5_A1_OES]: [4, RGBA_5551],
  [KOS.PALETTE8_RGB8_OES]: [8, 3],
  [KOS.PALETTE8_RGBA8_OES]: [8, 4],
  [KOS.PALETTE8_R5_G6_B5_OES]: [8, RGB_565],
  [KOS.PALETTE8_RGBA4_OES]: [8, RGBA_4444],
  [KOS.PALETTE8_RGB5_A1_OES]: [8, RGBA_5551],
};

/** What GL_COMPRESSED_TEXTURE_FORMATS answers. */
export const COMPRESSED_FORMATS: number[] = Object.keys({ ...VQ_FORMATS, ...PALETTE_FORMATS }).map(Number);

/** The arguments that both calls have. */
export interface CompressedImage {
  target: number;
  level: number;
  format: number;
  width: number;
  height: number;
  size: number;
  data: Uint8Array | null;
}

interface Stores {
  memory: TextureMemory;
  palettes: Palettes;
}

type Size = readonly [width: number, height: number];

/** glCompressedTexImage2D. One call defines every level. */
export function defineCompressed(
  gl: GLContext,
  stores: Stores,
  image: CompressedImage,
  border: number,
): void {
  const texture = gl.boundTexture(checkEnum("texture target", image.target, [GL.TEXTURE_2D]));
  checkEnum("compressed format", image.format, COMPRESSED_FORMATS);
  const { width, height } = image,
    least = VQ_FORMATS[image.format] ? SMALLEST_TEXTURE : 1,
    most = LIMITS.maxTextureSize;
  checkValue(
    [width, height].every((side) => side >= least && side <= most && isPowerOfTwo(side)),
    `${width}x${height} has a side that is no power of two from ${least} to ${most}`,
  );
  checkValue(border === 0, "a compressed image has no border");
  checkTexelRoom(gl, width * height - texelsIn(texture.levels[0]));
  if (VQ_FORMATS[image.format]) defineVq(gl, stores.memory, texture, image);
  else definePaletted(gl, stores.palettes, texture, image);
}

/** glCompressedTexSubImage2D. All of a VQ texture shares its codebook, so only all of it can be replaced. */
export function replaceCompressed(
  gl: GLContext,
  { memory }: Stores,
  image: CompressedImage,
  x: number,
  y: number,
): void {
  const texture = gl.boundTexture(checkEnum("texture target", image.target, [GL.TEXTURE_2D]));
  checkEnum("compressed format", image.format, COMPRESSED_FORMATS);
  const { width, height } = image, old = texture.levels[0];
  checkValue(Math.min(x, y, width, height) >= 0, "an offset or a side is negative");
  checkOperation(old?.internalFormat === image.format, "level 0 is missing or has another format");
  checkValue(x + width <= old.width && y + height <= old.height, "the region reaches outside the level");
  checkOperation(VQ_FORMATS[image.format] !== undefined, "an image with its own palette cannot be replaced");
  checkOperation(width === old.width && height === old.height, "a VQ texture can only be replaced whole");
  defineVq(gl, memory, texture, image);
}

function sizesOfLevels({ width, height }: CompressedImage, count: number): Size[] {
  return Array.from(
    { length: count },
    (_, level) => [Math.max(width >> level, 1), Math.max(height >> level, 1)],
  );
}

function fullChain({ width, height }: CompressedImage): number {
  return Math.log2(Math.max(width, height)) + 1;
}

/** A copy of the first `needed` bytes. A null pointer gives zeros. */
function bytesOf({ data }: CompressedImage, needed: number): Uint8Array {
  return data ? checkRoom("the image", data, needed).slice(0, needed) : new Uint8Array(needed);
}

function defineVq(gl: GLContext, memory: TextureMemory, texture: Texture, image: CompressedImage): void {
  const { texels: format, mipmapped } = VQ_FORMATS[image.format]!, { width, height } = image;
  checkValue(image.level === 0, "a VQ texture brings its own mipmaps, so the level has to be 0");
  checkValue(!mipmapped || width === height, "a VQ texture with mipmaps has to be square");
  // Tools pad their files, so more is allowed.
  const needed = vqSize(width, height, mipmapped);
  checkValue(
    image.size >= needed,
    `a ${width}x${height} image of this format has ${needed} bytes, not ${image.size}`,
  );
  const vq = { format, width, height, mipmapped, bytes: bytesOf(image, needed) };
  sizesOfLevels(image, mipmapped ? fullChain(image) : 1).forEach((size, level) =>
    setImage(gl, texture, level, size, image.format, baseFormatOfTexels(format), decodeVq(vq, ...size))
  );
  memory.changed(texture, vq);
}

/** A level of -n means that n smaller levels follow the first. Of two 4-bit indices, the high one comes first. */
function definePaletted(gl: GLContext, palettes: Palettes, texture: Texture, image: CompressedImage): void {
  const [indexBits, entry] = lookUpEnum("compressed format", image.format, PALETTE_FORMATS);
  checkValue(
    image.level <= 0 && 1 - image.level <= fullChain(image),
    "the level is neither 0 nor minus a number of mipmaps",
  );
  const entries = 1 << indexBits, entryBytes = typeof entry === "number" ? entry : 2;
  const sizes = sizesOfLevels(image, 1 - image.level);
  const indexBytes = ([width, height]: Size): number => Math.ceil(width * height * indexBits / 8);
  const needed = sizes.reduce((sum, size) => sum + indexBytes(size), entries * entryBytes);
  checkValue(image.size === needed, `the palette and its indices have ${needed} bytes, not ${image.size}`);
  const bytes = bytesOf(image, needed);

  const colors = new Uint8Array(4 * entries).fill(255);
  for (let n = 0; n < entries; n++) {
    if (typeof entry === "number") colors.set(bytes.subarray(n * entry, (n + 1) * entry), 4 * n);
    else unpackWord(entry, bytes, 2 * n, colors, 4 * n);
  }
  const baseFormat = entry === 3 || entry === RGB_565 ? GL.RGB : GL.RGBA;
  palettes.set(texture, { internalFormat: baseFormat, baseFormat, rgba: colors });

  let start = entries * entryBytes;
  sizes.forEach((size, level) => {
    const rgba = new Uint8Array(4 * size[0] * size[1]).fill(255);
    for (let n = 0; 4 * n < rgba.length; n++) {
      rgba[4 * n] = indexBits === 8 ? bytes[start + n] : nibbleAt(bytes, 2 * start + n);
    }
    setImage(gl, texture, level, size, image.format, GL.COLOR_INDEX, rgba);
    start += indexBytes(size);
  });
}

/** The high half of each byte comes first. */
export function nibbleAt(bytes: Uint8Array, n: number): number {
  return n % 2 ? bytes[n >> 1] & 15 : bytes[n >> 1] >> 4;
}

function setImage(
  gl: GLContext,
  texture: Texture,
  level: number,
  [width, height]: Size,
  internalFormat: number,
  baseFormat: number,
  rgba: Uint8Array,
): void {
  const source = { sourceFormat: baseFormat, sourceType: GL.UNSIGNED_BYTE };
  setLevel(gl, texture, level, { width, height, border: 0, internalFormat, baseFormat, ...source, rgba });
}
