/** Defining, changing and reading back the levels of a texture. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import {
  checkEnum,
  checkOperation,
  checkRoom,
  checkSize,
  checkValue,
  invalidEnum,
  lookUpEnum,
} from "../errors.ts";
import { checkOffered } from "../extensions.ts";
import { type ClientImage, layoutOf } from "../pixels/layout.ts";
import { packPixels } from "../pixels/pack.ts";
import { BLOCK_SIDE, decodeS3tc, S3TC_FORMATS, s3tcBytes } from "../pixels/s3tc.ts";
import {
  baseFormatOf,
  blankTexels,
  copyPackedTexels,
  copyTexels,
  loadTexels,
  storeTexels,
} from "../pixels/texels.ts";
import { changesColors, transferPixels } from "../pixels/transfer.ts";
import { unpackPixels } from "../pixels/unpack.ts";
import { initialPixelStore } from "../state/client.ts";
import type { Box } from "../state/state.ts";
import { baseImage, isPowerOfTwo, texelsIn, type Texture, type TextureImage } from "../state/texture.ts";
import { announce, checkTexelRoom, generateMipmaps, setLevel } from "../texture_levels.ts";
import { type Answer, type Commands, getterCommands } from "./command.ts";
import { checkClientImage, readFrame } from "./pixel_rectangles.ts";

type Pointer = Uint8Array | null;
/** Numbers, and last the pointer. */
type Upload = (number | Pointer)[];

/** Where a level's texels come from. `store` is only called once everything else has been checked. */
interface Source extends ClientImage {
  /** Returns false for a null pointer, which stores nothing. */
  store(level: TextureImage, region: Box): boolean;
}

const TARGETS_1D = [GL.TEXTURE_1D, GL.PROXY_TEXTURE_1D];
const TARGETS_2D = [GL.TEXTURE_2D, GL.PROXY_TEXTURE_2D];

/** The base formats that have each component. All are kept in 8 bits. */
const COMPONENT_OWNERS: Readonly<Record<number, readonly number[]>> = {
  [GL.TEXTURE_RED_SIZE]: [GL.RGB, GL.RGBA],
  [GL.TEXTURE_GREEN_SIZE]: [GL.RGB, GL.RGBA],
  [GL.TEXTURE_BLUE_SIZE]: [GL.RGB, GL.RGBA],
  [GL.TEXTURE_ALPHA_SIZE]: [GL.ALPHA, GL.LUMINANCE_ALPHA, GL.RGBA],
  [GL.TEXTURE_LUMINANCE_SIZE]: [GL.LUMINANCE, GL.LUMINANCE_ALPHA],
  [GL.TEXTURE_INTENSITY_SIZE]: [GL.INTENSITY],
};

function textureAt(gl: GLContext, target: number, targets: readonly number[], level: number): Texture {
  const texture = gl.boundTexture(checkEnum("texture target", target, targets));
  checkValue(level >= 0 && 2 ** level <= gl.driver.limits.maxTextureSize, `there is no level ${level}`);
  gl.framebuffers.release(gl, texture);
  return texture;
}

function fromClient(gl: GLContext, image: ClientImage, pointer: Pointer): Source {
  const kind = checkClientImage(gl, image);
  if (kind !== "rgba" && kind !== "index") throw invalidEnum("format for a texture", image.format);
  const store = (level: TextureImage, region: Box): boolean => {
    const isPaletted = level.baseFormat === GL.COLOR_INDEX, { unpack } = gl.state.pixelStore;
    checkOperation(!isPaletted || kind === "index", "a paletted texture takes only colour indices");
    if (!pointer) return false;
    const layout = layoutOf(unpack, image);
    const isAsGiven = kind === "rgba" && !changesColors(gl.state);
    if (isAsGiven && image.type === GL.UNSIGNED_BYTE) {
      copyTexels(level, region, layout, checkRoom("the image", pointer, layout.extent));
    } else if (isAsGiven && layout.fields && layout.elementType === GL.UNSIGNED_SHORT && !unpack.swapBytes) {
      copyPackedTexels(level, region, layout, checkRoom("the image", pointer, layout.extent));
    } else {
      storeTexels(level, region, transferPixels(gl.state, unpackPixels(unpack, image, pointer), !isPaletted));
    }
    return true;
  };
  return { ...image, store };
}

function fromFrame(gl: GLContext, box: Box): Source {
  checkSize(box.width, box.height);
  const store = (level: TextureImage, region: Box): boolean => {
    checkOperation(level.baseFormat !== GL.COLOR_INDEX, "the frame cannot be copied to a paletted texture");
    gl.uses("copy-texture");
    storeTexels(level, region, readFrame(gl, "rgba", box));
    return true;
  };
  return { width: box.width, height: box.height, format: GL.RGBA, type: GL.UNSIGNED_BYTE, store };
}

function fromBlocks(
  gl: GLContext,
  format: number,
  width: number,
  height: number,
  bytes: number,
  pointer: Pointer,
): Source {
  lookUpEnum("compressed format", checkOffered(gl, format), S3TC_FORMATS);
  checkSize(width, height);
  const needed = s3tcBytes(format, width, height);
  checkValue(bytes === needed, `a ${width}x${height} image of this format has ${needed} bytes, not ${bytes}`);
  const image = { width, height, format: GL.RGBA, type: GL.UNSIGNED_BYTE };
  const store = (level: TextureImage, region: Box): boolean => {
    checkOperation(
      level.internalFormat === format && level.border === 0,
      "the level has another format, or a border",
    );
    const endsOnBlocks = (from: number, size: number, side: number): boolean =>
      from % BLOCK_SIDE === 0 && (size % BLOCK_SIDE === 0 || from + size === side);
    checkOperation(
      endsOnBlocks(region.x, width, level.width) && endsOnBlocks(region.y, height, level.height),
      "the region cuts through a block",
    );
    if (!pointer) return false;
    const texels = decodeS3tc(format, width, height, checkRoom("the image", pointer, bytes));
    copyTexels(level, region, layoutOf(initialPixelStore(), image), texels);
    return true;
  };
  return { ...image, format, store };
}

function takesOddSize(gl: GLContext, [width, height = 1]: number[], level: number): boolean {
  return gl.driver.extensions?.takesSize?.(width, height, level) ?? gl.has("npot-textures");
}

function define(
  gl: GLContext,
  target: number,
  targets: number[],
  level: number,
  internalFormat: number,
  border: number,
  source: Source,
): void {
  const texture = textureAt(gl, target, targets, level);
  const baseFormat = baseFormatOf(internalFormat) ??
    gl.driver.extensions?.internalFormats?.[internalFormat] ??
    (gl.has("s3tc-images") ? S3TC_FORMATS[internalFormat] : undefined);
  checkValue(baseFormat !== undefined, `0x${internalFormat.toString(16)} is not an internal format`);
  checkValue(border === 0 || border === 1, "the border is neither 0 nor 1");
  const { width, height } = source;
  const sides = (texture.target === GL.TEXTURE_1D ? [width] : [width, height]).map((side) =>
    side - 2 * border
  );
  checkValue(
    sides.every((side) => side >= 0) && (sides.every(isPowerOfTwo) || takesOddSize(gl, sides, level)),
    `${sides.join("x")} has a side that is no power of two`,
  );
  const largest = gl.driver.limits.maxTextureSize >> level;
  const fits = Math.max(...sides) <= largest;
  const shape = {
    width,
    height,
    border,
    internalFormat,
    baseFormat,
    sourceFormat: source.format,
    sourceType: source.type,
  };
  if (target !== texture.target) {
    // A proxy only says whether the image would fit.
    texture.levels[level] = fits ? { ...shape, rgba: new Uint8Array() } : undefined;
    return;
  }
  checkValue(fits, `${sides.join("x")} is over this level's limit of ${largest} a side`);

  checkTexelRoom(gl, width * height - texelsIn(texture.levels[level]));
  const image: TextureImage = { ...shape, rgba: new Uint8Array(4 * width * height) };
  if (!source.store(image, { x: 0, y: 0, width, height })) blankTexels(image);
  setLevel(gl, texture, level, image);
}

function defineFromFrame(
  gl: GLContext,
  target: number,
  allowed: number,
  level: number,
  internalFormat: number,
  border: number,
  box: Box,
): void {
  if (internalFormat <= 4) throw invalidEnum("internal format for a copy", internalFormat);
  define(gl, target, [allowed], level, internalFormat, border, fromFrame(gl, box));
}

/** `x` and `y` count from the first texel inside the border. */
function replace(
  gl: GLContext,
  target: number,
  allowed: number,
  level: number,
  x: number,
  y: number,
  source: Source,
): void {
  const texture = textureAt(gl, target, [allowed], level);
  const image = texture.levels[level];
  checkOperation(image !== undefined, `level ${level} has not been defined`);
  const { width, height } = source;
  const region = { x: x + image.border, y: target === GL.TEXTURE_1D ? 0 : y + image.border, width, height };
  checkValue(
    region.x >= 0 && region.y >= 0 && region.x + width <= image.width && region.y + height <= image.height,
    "the region reaches outside the level",
  );
  if (source.store(image, region) && width * height > 0) announce(gl, texture, level, region);
}

function getLevelParameter(gl: GLContext, target: number, level: number, pname: number): Answer {
  const image = textureAt(gl, target, [...TARGETS_1D, ...TARGETS_2D], level).levels[level];
  if (pname === GL.TEXTURE_WIDTH) return image?.width ?? 0;
  if (pname === GL.TEXTURE_HEIGHT) return image?.height ?? 0;
  if (pname === GL.TEXTURE_BORDER) return image?.border ?? 0;
  if (pname === GL.TEXTURE_INTERNAL_FORMAT) return image?.internalFormat ?? 1;
  return lookUpEnum("level property", pname, COMPONENT_OWNERS).includes(image?.baseFormat ?? GL.NONE) ? 8 : 0;
}

export const TEXTURE_IMAGE_COMMANDS: Commands = {
  glTexImage1D(gl, ...args: Upload): void {
    const [target, level, internal, width, border, format, type] = args as number[];
    const source = fromClient(gl, { width, height: 1, format, type }, args.at(-1) as Pointer);
    define(gl, target, TARGETS_1D, level, internal, border, source);
  },
  glTexImage2D(gl, ...args: Upload): void {
    const [target, level, internal, width, height, border, format, type] = args as number[];
    const source = fromClient(gl, { width, height, format, type }, args.at(-1) as Pointer);
    define(gl, target, TARGETS_2D, level, internal, border, source);
  },
  glTexSubImage1D(gl, ...args: Upload): void {
    const [target, level, x, width, format, type] = args as number[];
    const source = fromClient(gl, { width, height: 1, format, type }, args.at(-1) as Pointer);
    replace(gl, target, GL.TEXTURE_1D, level, x, 0, source);
  },
  glTexSubImage2D(gl, ...args: Upload): void {
    const [target, level, x, y, width, height, format, type] = args as number[];
    const source = fromClient(gl, { width, height, format, type }, args.at(-1) as Pointer);
    replace(gl, target, GL.TEXTURE_2D, level, x, y, source);
  },

  glCompressedTexImage2D(gl, ...args: Upload): void {
    const [target, level, format, width, height, border, bytes] = args as number[];
    const source = fromBlocks(gl, format, width, height, bytes, args.at(-1) as Pointer);
    define(gl, target, TARGETS_2D, level, format, border, source);
  },
  glCompressedTexSubImage2D(gl, ...args: Upload): void {
    const [target, level, x, y, width, height, format, bytes] = args as number[];
    const source = fromBlocks(gl, format, width, height, bytes, args.at(-1) as Pointer);
    replace(gl, target, GL.TEXTURE_2D, level, x, y, source);
  },
  glGenerateMipmap(gl, target: number): void {
    const texture = textureAt(gl, target, [GL.TEXTURE_1D, GL.TEXTURE_2D], 0);
    checkOperation(baseImage(texture)?.baseFormat !== GL.COLOR_INDEX, "palette indices cannot be averaged");
    generateMipmaps(gl, texture);
  },

  glCopyTexImage1D: (gl, ...[target, level, internal, x, y, width, border]: number[]) =>
    defineFromFrame(gl, target, GL.TEXTURE_1D, level, internal, border, { x, y, width, height: 1 }),
  glCopyTexImage2D: (gl, ...[target, level, internal, x, y, width, height, border]: number[]) =>
    defineFromFrame(gl, target, GL.TEXTURE_2D, level, internal, border, { x, y, width, height }),
  glCopyTexSubImage1D: (gl, ...[target, level, left, x, y, width]: number[]) =>
    replace(gl, target, GL.TEXTURE_1D, level, left, 0, fromFrame(gl, { x, y, width, height: 1 })),
  glCopyTexSubImage2D: (gl, ...[target, level, left, bottom, x, y, width, height]: number[]) =>
    replace(gl, target, GL.TEXTURE_2D, level, left, bottom, fromFrame(gl, { x, y, width, height })),

  glGetTexImage(gl, target: number, level: number, format: number, type: number, out: Pointer): void {
    const image = textureAt(gl, target, [GL.TEXTURE_1D, GL.TEXTURE_2D], level).levels[level];
    const wanted = { width: image?.width ?? 0, height: image?.height ?? 0, format, type };
    if (checkClientImage(gl, wanted) !== "rgba") throw invalidEnum("format for a texture", format);
    if (image) packPixels(gl.state.pixelStore.pack, wanted, out, () => loadTexels(image));
  },
  ...getterCommands("glGetTexLevelParameter", getLevelParameter),
};
