/** GLdc's internal formats: the PVR's texel format and layout for each, and how a generic format picks one. */
import { GL } from "../../../api/gl_enums.ts";
import { KOS } from "../../../api/kos_enums.ts";
import type { TextureImage } from "../../../gl/state/texture.ts";
import { TexelFormat } from "../../format/parameters.ts";

const { ARGB1555, RGB565, ARGB4444, PALETTE_4, PALETTE_8 } = TexelFormat;

/** How a texture is kept. */
export interface StoredFormat {
  /** What GL_TEXTURE_INTERNAL_FORMAT_KOS answers. */
  name: number;
  texels: number;
  twiddled: boolean;
}

/** The uncompressed formats that the PVR has. It can read indices only when they are twiddled. */
const PLAIN: readonly StoredFormat[] = [
  { name: KOS.RGB565_KOS, texels: RGB565, twiddled: false },
  { name: KOS.ARGB4444_KOS, texels: ARGB4444, twiddled: false },
  { name: KOS.ARGB1555_KOS, texels: ARGB1555, twiddled: false },
  { name: KOS.RGB565_TWID_KOS, texels: RGB565, twiddled: true },
  { name: KOS.ARGB4444_TWID_KOS, texels: ARGB4444, twiddled: true },
  { name: KOS.ARGB1555_TWID_KOS, texels: ARGB1555, twiddled: true },
  { name: KOS.COLOR_INDEX4_TWID_KOS, texels: PALETTE_4, twiddled: true },
  { name: KOS.COLOR_INDEX8_TWID_KOS, texels: PALETTE_8, twiddled: true },
];

/** GLdc reads all of these as twiddled, whether or not their names say so. */
export const VQ_FORMATS: Readonly<Record<number, { texels: number; mipmapped: boolean } | undefined>> = {
  [KOS.COMPRESSED_RGB_565_VQ_KOS]: { texels: RGB565, mipmapped: false },
  [KOS.COMPRESSED_ARGB_1555_VQ_KOS]: { texels: ARGB1555, mipmapped: false },
  [KOS.COMPRESSED_ARGB_4444_VQ_KOS]: { texels: ARGB4444, mipmapped: false },
  [KOS.COMPRESSED_RGB_565_VQ_TWID_KOS]: { texels: RGB565, mipmapped: false },
  [KOS.COMPRESSED_ARGB_1555_VQ_TWID_KOS]: { texels: ARGB1555, mipmapped: false },
  [KOS.COMPRESSED_ARGB_4444_VQ_TWID_KOS]: { texels: ARGB4444, mipmapped: false },
  [KOS.COMPRESSED_RGB_565_VQ_MIPMAP_KOS]: { texels: RGB565, mipmapped: true },
  [KOS.COMPRESSED_ARGB_1555_VQ_MIPMAP_KOS]: { texels: ARGB1555, mipmapped: true },
  [KOS.COMPRESSED_ARGB_4444_VQ_MIPMAP_KOS]: { texels: ARGB4444, mipmapped: true },
  [KOS.COMPRESSED_RGB_565_VQ_MIPMAP_TWID_KOS]: { texels: RGB565, mipmapped: true },
  [KOS.COMPRESSED_ARGB_1555_VQ_MIPMAP_TWID_KOS]: { texels: ARGB1555, mipmapped: true },
  [KOS.COMPRESSED_ARGB_4444_VQ_MIPMAP_TWID_KOS]: { texels: ARGB4444, mipmapped: true },
};

/** The internal formats that glTexImage2D takes beside OpenGL's, each with its base format. */
export const INTERNAL_FORMATS: Readonly<Record<number, number>> = {
  [GL.COLOR_INDEX4_EXT]: GL.COLOR_INDEX,
  [GL.COLOR_INDEX8_EXT]: GL.COLOR_INDEX,
  [KOS.RGB_TWID_KOS]: GL.RGB,
  [KOS.RGBA_TWID_KOS]: GL.RGBA,
  ...Object.fromEntries(PLAIN.map(({ name, texels }) => [name, baseFormatOfTexels(texels)])),
};

export function baseFormatOfTexels(texels: number): number {
  return texels === RGB565 ? GL.RGB : texels >= PALETTE_4 ? GL.COLOR_INDEX : GL.RGBA;
}

/** Luminance gets five bits in each channel, so that a grey stays grey. */
export function texelsFor(baseFormat: number): number {
  return baseFormat === GL.RGB ? RGB565 : baseFormat === GL.LUMINANCE ? ARGB1555 : ARGB4444;
}

const FOUR_BIT: readonly number[] = [
  GL.COLOR_INDEX4_EXT,
  KOS.PALETTE4_RGB8_OES,
  KOS.PALETTE4_RGBA8_OES,
  KOS.PALETTE4_R5_G6_B5_OES,
  KOS.PALETTE4_RGBA4_OES,
  KOS.PALETTE4_RGB5_A1_OES,
];

/** `twiddles` says whether a generic format such as GL_RGB is to be twiddled. */
export function storedFormatOf(
  { internalFormat, baseFormat }: TextureImage,
  twiddles: boolean,
): StoredFormat {
  const vq = VQ_FORMATS[internalFormat], named = PLAIN.find(({ name }) => name === internalFormat);
  if (vq) return { name: internalFormat, texels: vq.texels, twiddled: true };
  if (named) return named;
  const isPaletted = baseFormat === GL.COLOR_INDEX;
  const texels = !isPaletted
    ? texelsFor(baseFormat)
    : FOUR_BIT.includes(internalFormat)
    ? PALETTE_4
    : PALETTE_8;
  const twiddled = twiddles || isPaletted || internalFormat === KOS.RGB_TWID_KOS ||
    internalFormat === KOS.RGBA_TWID_KOS;
  return PLAIN.find((format) => format.texels === texels && format.twiddled === twiddled)!;
}

/** The stride register counts in units of this many texels, and has five bits. */
export const STRIDE_UNIT = 32;

/** Whether the PVR can read rows of this width, which need not be a power of two. */
export function canStride(width: number): boolean {
  return width > 0 && width % STRIDE_UNIT === 0 && width <= 31 * STRIDE_UNIT;
}
