/** Images for textures and pixel rectangles, and their layout in client memory (section 3.6.3). */
import type { DataBlock, ElementType } from "../../../backends/scene/scene.ts";
import { eachChannel, type Rgba } from "./colors.ts";

/** A rectangle of colours, with row 0 first in memory. */
export interface Image {
  width: number;
  height: number;
  at(x: number, y: number): Rgba;
}

/** In pixels. A larger image is mostly read once, and would take much memory. */
const LARGEST_REMEMBERED = 64 * 64;

/** The same image, which works out each pixel once. An upload and every check that samples it ask again. */
export function remembered(image: Image): Image {
  const { width, height, at } = image;
  if (width * height > LARGEST_REMEMBERED) return image;
  const known = new Array<Rgba | undefined>(width * height);
  const isPixel = (x: number, y: number): boolean => x >= 0 && y >= 0 && x < width && y < height;
  return { width, height, at: (x, y) => isPixel(x, y) ? known[y * width + x] ??= at(x, y) : at(x, y) };
}

/**
 * Unrelated colours, so that no shift, flip or swap of texels goes unseen. Each channel is a multiple of
 * 1/15, which four bits and eight bits both hold exactly.
 */
export function noise(width: number, height: number, seed = 0): Image {
  const at = (x: number, y: number): Rgba => {
    let hash = Math.imul(x + 1031 * y + 1000003 * seed + 1, 0x9e3779b1);
    hash = Math.imul(hash ^ hash >>> 15, 0x85ebca6b);
    return [
      ((hash >>> 16) & 15) / 15,
      ((hash >>> 20) & 15) / 15,
      ((hash >>> 24) & 15) / 15,
      (hash >>> 28) / 15,
    ];
  };
  return remembered({ width, height, at });
}

export function solid(width: number, height: number, color: Rgba): Image {
  return { width, height, at: () => color };
}

export function recolored(image: Image, change: (color: Rgba) => Rgba): Image {
  return remembered({ ...image, at: (x, y) => change(image.at(x, y)) });
}

/** An image with another laid over it, whose first pixel is at (left, bottom). */
export function patched(image: Image, patch: Image, left: number, bottom: number): Image {
  const at = (x: number, y: number): Rgba =>
    x >= left && y >= bottom && x < left + patch.width && y < bottom + patch.height
      ? patch.at(x - left, y - bottom)
      : image.at(x, y);
  return { ...image, at };
}

export function cropped(image: Image, left: number, bottom: number, width: number, height: number): Image {
  return { width, height, at: (x, y) => image.at(left + x, bottom + y) };
}

/** The channels that each pixel format holds, in the order of memory. Luminance is taken from red. */
export const FORMAT_CHANNELS = {
  GL_RED: [0],
  GL_GREEN: [1],
  GL_BLUE: [2],
  GL_ALPHA: [3],
  GL_RGB: [0, 1, 2],
  GL_RGBA: [0, 1, 2, 3],
  GL_LUMINANCE: [0],
  GL_LUMINANCE_ALPHA: [0, 3],
  GL_BGR: [2, 1, 0],
  GL_BGRA: [2, 1, 0, 3],
} as const;

export type PixelFormat = keyof typeof FORMAT_CHANNELS;

/** OpenGL's data types. */
export const TYPES = {
  GL_UNSIGNED_BYTE: { element: "u8", bytes: 1, suffix: "ub" },
  GL_BYTE: { element: "i8", bytes: 1, suffix: "b" },
  GL_UNSIGNED_SHORT: { element: "u16", bytes: 2, suffix: "us" },
  GL_SHORT: { element: "i16", bytes: 2, suffix: "s" },
  GL_UNSIGNED_INT: { element: "u32", bytes: 4, suffix: "ui" },
  GL_INT: { element: "i32", bytes: 4, suffix: "i" },
  GL_FLOAT: { element: "f32", bytes: 4, suffix: "f" },
  GL_DOUBLE: { element: "f64", bytes: 8, suffix: "d" },
} as const satisfies Record<string, { element: ElementType; bytes: number; suffix: string }>;

export type DataType = keyof typeof TYPES;

/** The number of a type that stands for a colour or normal component: table 2.6, backwards. */
export function encodeComponent(type: DataType, value: number): number {
  return encoderOf(type)(value);
}

function encoderOf(type: DataType): (value: number) => number {
  const { element, bytes } = TYPES[type], top = 2 ** (8 * bytes) - 1;
  if (element[0] === "f") return (value) => value;
  return element[0] === "u"
    ? (value) => Math.round(value * top)
    : (value) => Math.round((value * top - 1) / 2);
}

/** Client memory that holds numbers of one type. */
export function blockOf(type: DataType, values: readonly number[]): DataBlock {
  return { [TYPES[type].element]: values };
}

/** An image's components in a format, with each row padded to `alignment` bytes. */
export function componentsOf(
  image: Image,
  format: PixelFormat,
  type: DataType = "GL_UNSIGNED_BYTE",
  alignment = 4,
): number[] {
  const values: number[] = [], channels = FORMAT_CHANNELS[format], encode = encoderOf(type);
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const color = image.at(x, y);
      for (let i = 0; i < channels.length; i++) values.push(encode(color[channels[i]]));
    }
    while (values.length * TYPES[type].bytes % alignment !== 0) values.push(0);
  }
  return values;
}

/** An image in client memory. */
export function packed(
  image: Image,
  format: PixelFormat,
  type: DataType = "GL_UNSIGNED_BYTE",
  alignment = 4,
): DataBlock {
  return blockOf(type, componentsOf(image, format, type, alignment));
}

/** What OpenGL sees of an image that went through a format: a missing colour is 0, a missing alpha 1. */
export function throughFormat(image: Image, format: PixelFormat): Image {
  const kept: readonly number[] = FORMAT_CHANNELS[format];
  const grey = format.startsWith("GL_LUMINANCE");
  return recolored(
    image,
    (color) => eachChannel((c) => kept.includes(c) ? color[c] : c === 3 ? 1 : grey ? color[0] : 0),
  );
}
