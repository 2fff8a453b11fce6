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

/** A texture as it is to lie in VRAM. */
export interface Layout {
  /** One level, or a whole chain. */
  levels: readonly TextureImage[];
  width: number;
  height: number;
  twiddled: boolean;
  encoding: Encoding;
}

/** Each channel keeps its top bits. */
const TEXELS: Readonly<Record<number, Encoding["texel"]>> = {
  [TexelFormat.RGB565](rgba, at) {
    const red = rgba[at] >> 3, green = rgba[at + 1] >> 2, blue = rgba[at + 2] >> 3;
    return (red << 11) | (green << 5) | blue;
  },
  [TexelFormat.ARGB1555](rgba, at) {
    const red = rgba[at] >> 3, green = rgba[at + 1] >> 3, blue = rgba[at + 2] >> 3;
    const alpha = rgba[at + 3] >> 7;
    return (alpha << 15) | (red << 10) | (green << 5) | blue;
  },
  [TexelFormat.ARGB4444](rgba, at) {
    const red = rgba[at] >> 4, green = rgba[at + 1] >> 4, blue = rgba[at + 2] >> 4;
    const alpha = rgba[at + 3] >> 4;
    return (alpha << 12) | (red << 8) | (green << 4) | blue;
  },
};

/** For one of the three 16-bit formats. */
export function directEncoding(format: number): Encoding {
  return { format, bits: 16, texel: TEXELS[format] };
}

/** For indices into a palette of so many entries, past which an index wraps. */
export function indexEncoding(format: number, entries: number): Encoding {
  const bits = format === TexelFormat.PALETTE_4 ? 4 : 8, mask = Math.min(entries, 1 << bits) - 1;
  return { format, bits, texel: (rgba, at) => rgba[at] & mask };
}

/**
 * The size that a header gives. The PVR needs powers of two from 8 up, and a square for mipmaps, so an image may
 * fill only a part. The rest continues it as its wrap modes would, which leaves every sample as it was.
 */
export function paddedSize(texture: Texture, levels: readonly TextureImage[]): [number, number] {
  const [width, height] = innerSize(texture, levels[0]).map((side) =>
    Math.max(2 ** Math.ceil(Math.log2(side)), SMALLEST_TEXTURE)
  );
  return levels.length > 1 ? [Math.max(width, height), Math.max(width, height)] : [width, height];
}

/** With a chain's smaller levels and its padding. */
function storedTexels({ levels, width, height }: Layout): number {
  return width * height + (levels.length > 1 ? texelsBeforeLevel(width) : 0);
}

export function storedBytes(layout: Layout): number {
  return storedTexels(layout) * layout.encoding.bits / 8;
}

export function encode(texture: Texture, layout: Layout): Uint8Array {
  const { levels, width, height, encoding } = layout, mipmapped = levels.length > 1;
  const texels = new Uint16Array(storedTexels(layout));
  if (!mipmapped) encodeLevel(texels, width, height, texture, levels[0], layout);
  for (let level = 0, side = width; mipmapped && side >= 1; level++, side >>= 1) {
    const image = levels[Math.min(level, levels.length - 1)];
    encodeLevel(texels.subarray(texelsBeforeLevel(side)), side, side, texture, image, layout);
  }
  if (encoding.bits === 16) return new Uint8Array(texels.buffer);
  if (encoding.bits === 8) return new Uint8Array(texels);
  return new Uint8Array(texels.length / 2).map((_, n) => texels[2 * n] | (texels[2 * n + 1] << 4));
}

function encodeLevel(
  out: Uint16Array,
  width: number,
  height: number,
  texture: Texture,
  image: TextureImage,
  { twiddled, encoding: { texel } }: Layout,
): void {
  const [innerWidth, innerHeight] = innerSize(texture, image), { wrapS, wrapT } = texture.parameters;
  const corner = (image.height - innerHeight) / 2 * image.width + image.border;
  const order = twiddled ? twiddling(width, height) : undefined;
  for (let y = 0; y < height; y++) {
    const row = corner + wrapped(y, innerHeight, wrapT) * image.width;
    for (let x = 0; x < width; x++) {
      const at = order ? order.columns[x] + order.rows[y] : y * width + x;
      out[at] = texel(image.rgba, 4 * (row + wrapped(x, innerWidth, wrapS)));
    }
  }
}

function wrapped(coordinate: number, side: number, wrap: number): number {
  if (coordinate < side) return coordinate;
  if (wrap === GL.REPEAT) return coordinate % side;
  if (wrap !== GL.MIRRORED_REPEAT) return side - 1;
  const inPair = coordinate % (2 * side);
  return Math.min(inPair, 2 * side - 1 - inPair);
}
