/** OpenGL's images to the bytes of texture memory. */
import { GL } from "../../../api/gl_enums.ts";
import { innerSize, type Texture, type TextureImage } from "../../../gl/state/texture.ts";
import { SMALLEST_TEXTURE, TexelFormat } from "../../format/parameters.ts";
import { texelsBeforeLevel, twiddling } from "../../format/texture_layout.ts";

/** How texels are stored. */
export interface Encoding {
  format: number;
  bits: 4 | 8 | 16;
  /** The stored value for the four bytes at `at`. */
  texel(rgba: Uint8Array, at: number): number;
}

/** Each channel keeps its top bits. */
const RGB565: Encoding = {
  format: TexelFormat.RGB565,
  bits: 16,
  texel: (rgba, at) => {
    const red = rgba[at] >> 3, green = rgba[at + 1] >> 2, blue = rgba[at + 2] >> 3;
    return (red << 11) | (green << 5) | blue;
  },
};

/** Five bits each, so that a grey stays grey. */
const GREY_1555: Encoding = {
  format: TexelFormat.ARGB1555,
  bits: 16,
  texel: (rgba, at) => 0x8000 | ((rgba[at] >> 3) * 0b00001_00001_00001),
};

const ARGB4444: Encoding = {
  format: TexelFormat.ARGB4444,
  bits: 16,
  texel: (rgba, at) => {
    const red = rgba[at] >> 4, green = rgba[at + 1] >> 4, blue = rgba[at + 2] >> 4;
    const alpha = rgba[at + 3] >> 4;
    return (alpha << 12) | (red << 8) | (green << 4) | blue;
  },
};

/** The 16-bit format that GLdc keeps a base format in. */
export function directEncoding(baseFormat: number): Encoding {
  return baseFormat === GL.RGB ? RGB565 : baseFormat === GL.LUMINANCE ? GREY_1555 : ARGB4444;
}

/** For indices into a palette of so many entries, past which an index wraps. */
export function indexEncoding(bits: 4 | 8, entries: number): Encoding {
  const format = bits === 4 ? TexelFormat.PALETTE_4 : TexelFormat.PALETTE_8;
  return { format, bits, texel: (rgba, at) => rgba[at] & (Math.min(entries, 1 << bits) - 1) };
}

/**
 * The size of a texture in VRAM. The PVR needs sides of 8 or more, and a square for mipmaps, so an image
 * may fill only a part. The rest continues it as its wrap modes would, which leaves every sample as it was.
 */
export function storedSize(texture: Texture, levels: readonly TextureImage[]): [number, number] {
  const size = innerSize(texture, levels[0]);
  const least = Math.max(SMALLEST_TEXTURE, ...levels.length > 1 ? size : []);
  return [Math.max(size[0], least), Math.max(size[1], least)];
}

/** With a chain's smaller levels and its padding. */
export function storedTexels(texture: Texture, levels: readonly TextureImage[]): number {
  const [width, height] = storedSize(texture, levels);
  return width * height + (levels.length > 1 ? texelsBeforeLevel(width) : 0);
}

/** Twiddles one level, or a whole chain. */
export function encode(texture: Texture, levels: readonly TextureImage[], encoding: Encoding): Uint8Array {
  const [width, height] = storedSize(texture, levels), mipmapped = levels.length > 1;
  const texels = new Uint16Array(storedTexels(texture, levels));
  if (!mipmapped) encodeLevel(texels, width, height, texture, levels[0], encoding);
  for (let level = 0, side = width; mipmapped && side >= 1; level++, side >>= 1) {
    const image = levels[Math.min(level, levels.length - 1)];
    encodeLevel(texels.subarray(texelsBeforeLevel(side)), side, side, texture, image, encoding);
  }
  if (encoding.bits === 16) return new Uint8Array(texels.buffer);
  if (encoding.bits === 8) return new Uint8Array(texels);
  return Uint8Array.from({ length: texels.length / 2 }, (_, n) => texels[2 * n] | (texels[2 * n + 1] << 4));
}

function encodeLevel(
  out: Uint16Array,
  width: number,
  height: number,
  texture: Texture,
  image: TextureImage,
  { texel }: Encoding,
): void {
  const [innerWidth, innerHeight] = innerSize(texture, image), { wrapS, wrapT } = texture.parameters;
  const corner = (image.height - innerHeight) / 2 * image.width + image.border;
  const { columns, rows } = twiddling(width, height);
  const sourceColumns = columns.map((_, x) => wrapped(x, innerWidth, wrapS));
  for (let y = 0; y < height; y++) {
    const row = corner + wrapped(y, innerHeight, wrapT) * image.width;
    for (let x = 0; x < width; x++) {
      out[columns[x] + rows[y]] = texel(image.rgba, 4 * (row + sourceColumns[x]));
    }
  }
}

function wrapped(coordinate: number, side: number, wrap: number): number {
  return wrap === GL.REPEAT ? coordinate & (side - 1) : Math.min(coordinate, side - 1);
}
