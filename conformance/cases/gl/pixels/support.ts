/** Puts images in the frame, and says what the picture or a read should then hold. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { Port } from "../../../../backends/backend.ts";
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../backends/scene/scene.ts";
import { type Box, type Formula, frameStep, inBox, type Margin, returned } from "../../../expect/mod.ts";
import { fillWith, type Point, toClip } from "../../support/canvas.ts";
import { BACKGROUND, eachChannel, type Rgba, withAlpha } from "../../support/colors.ts";
import { blockOf, type DataType, type Image, noise, packed, recolored, TYPES } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import type { Sheet } from "../../support/sheet.ts";

/** Oblong, and with rows that no alignment above 1 leaves unpadded. */
export const IMAGE: Image = noise(5, 3, 7);

/** `IMAGE` without its alpha, for cases that are not about alpha. */
export const OPAQUE: Image = opaque(IMAGE);

/** Its rows need no padding at the initial alignment, and its sides are even, as GX's copies of the frame are. */
export const EVEN: Image = noise(8, 4, 7);

/** Where `EVEN` lies halfway up the canvas, so that reading it does not depend on which way up rows are counted. */
export const MIDWAY: Point = [4, 14];

/** An image whose channels are 0 or 1, which every frame, texture and type holds exactly. */
export function pure(image: Image): Image {
  return recolored(image, (color) => eachChannel((c) => c === 3 ? 1 : Math.round(color[c])));
}

/** Where an image goes unless the case is about that. */
export const AT: Point = [3, 2];

/** An image and the window position of its first pixel. */
export type Placed = readonly [image: Image, at: Point];

export function opaque(image: Image): Image {
  return recolored(image, (color) => withAlpha(color, 1));
}

export function boxOf({ width, height }: Image, [x, y]: Point = AT): Box {
  return [x, y, width, height];
}

/** A value for each pixel of a rectangle, in the order of memory. */
export function eachPixel<T>(
  { width, height }: { width: number; height: number },
  value: (x: number, y: number) => T,
): T[] {
  return range(width * height).map((i) => value(i % width, Math.floor(i / width)));
}

export function rasterAt(gl: SceneBuilder, point: Point): void {
  gl.glRasterPos3f(...toClip(point));
}

/** glDrawPixels of RGBA bytes. */
export function drawImage(gl: SceneBuilder, image: Image, at: Point = AT): void {
  rasterAt(gl, at);
  gl.glDrawPixels(
    image.width,
    image.height,
    "GL_RGBA",
    "GL_UNSIGNED_BYTE",
    gl.data(packed(image, "GL_RGBA")),
  );
}

/** glDrawPixels of one number a pixel, for a rectangle of `IMAGE`'s size. */
export function drawValues(
  gl: SceneBuilder,
  format: EnumName,
  type: DataType,
  values: readonly number[],
  at: Point = AT,
): void {
  rasterAt(gl, at);
  gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
  gl.glDrawPixels(IMAGE.width, IMAGE.height, format, type, gl.data(blockOf(type, values)));
}

/** Draws an image as one quad a pixel, which needs no pixel command and no pixel state. */
export function paintImage(gl: SceneBuilder, image: Image, [left, bottom]: Point = AT): void {
  eachPixel(image, (x, y) => fillWith(gl, image.at(x, y), [left + x, bottom + y, 1, 1]));
}

/** Images laid in order over the background. */
export function showing(...layers: readonly Placed[]): Formula {
  const boxes = layers.map(([image, at]) => boxOf(image, at));
  return (x, y) => {
    for (let i = layers.length - 1; i >= 0; i--) {
      if (inBox(boxes[i], x, y)) return layers[i][0].at(x - boxes[i][0], y - boxes[i][1]);
    }
    return BACKGROUND;
  };
}

/** An image drawn at `origin` with a zoom, as it lies in the window. Pixel centres must avoid its edges. */
export function zoomed(image: Image, origin: Point, zoom: readonly [number, number]): Placed {
  const sides = [image.width, image.height];
  const ends = (axis: number): number[] =>
    [origin[axis], origin[axis] + zoom[axis] * sides[axis]].map(Math.round).sort((a, b) => a - b);
  const [[left, right], [bottom, top]] = [ends(0), ends(1)];
  const source = (pixel: number, axis: number): number =>
    Math.floor((pixel + 0.5 - origin[axis]) / zoom[axis]);
  const at = (x: number, y: number): Rgba => image.at(source(left + x, 0), source(bottom + y, 1));
  return [{ width: right - left, height: top - bottom, at }, [left, bottom]];
}

/** The size and the bits of a bitmap. */
export interface Glyph {
  width: number;
  height: number;
  isSet(x: number, y: number): boolean;
}

/** `rows` are from the top, as they look. */
function glyphOf(...rows: string[]): Glyph {
  return {
    width: rows[0].length,
    height: rows.length,
    isSet: (x, y) => rows[rows.length - 1 - y][x] === "#",
  };
}

/** A bitmap that no flip, shift or change of bit order leaves the same. Each row is one whole byte. */
export const GLYPH: Glyph = glyphOf("##..#.#.", "#.....##", ".###....", "#..#.###");

/** As `GLYPH`, with a ninth bit that reaches into a second byte. */
export const WIDE_GLYPH: Glyph = glyphOf("##..#.#.#", "#.....##.", ".###....#", "#..#.####");

/** A glyph as it looks over the background. */
export function glyphIn(color: Rgba, unset: Rgba = BACKGROUND, glyph: Glyph = GLYPH): Image {
  return { ...glyph, at: (x, y) => glyph.isSet(x, y) ? color : unset };
}

/** What memory should hold. An element that is `undefined` may be anything. */
type Elements = readonly (number | undefined)[];

/** `write` puts elements into memory that held `before`, and leaves `wanted` there. */
export function leavesInMemory(
  sheet: Sheet,
  what: string,
  memory: { type: DataType; before: readonly number[]; wanted: Elements; margin?: Margin },
  write: (into: DataPointer) => void,
): void {
  const { gl } = sheet, { type, before, wanted, margin } = memory;
  const pointer = gl.data(blockOf(type, before)), label = `memory ${sheet.expectations.length + 1}`;
  write(pointer);
  gl.record(pointer, TYPES[type].element, wanted.length, record(label));
  sheet.expect(returned(what, label, wanted, margin));
}

/** glReadPixels of a box, with no padding, gives these elements. */
export function readsBack(
  sheet: Sheet,
  what: string,
  [box, format, type]: readonly [Box, EnumName, DataType],
  wanted: Elements,
  margin?: Margin,
): void {
  const { gl } = sheet;
  gl.glPixelStorei("GL_PACK_ALIGNMENT", 1);
  const memory = { type, before: wanted.map(() => 77), wanted, margin };
  leavesInMemory(sheet, what, memory, (into) => gl.glReadPixels(...box, format, type, into));
}

/** How far a component that was read as this type may be off, if `steps` of the frame's went into it. */
export function readMargin(port: Port, type: DataType, steps = 1): Margin {
  const { steps: [step], reason } = frameStep(port);
  const share = steps * step / 255;
  const within = type === "GL_FLOAT" ? share : Math.ceil(share * (2 ** (8 * TYPES[type].bytes) - 1));
  return { within, reason: steps === 1 ? reason : `${steps} times ${reason}` };
}

/** The types that pixel commands take, but for GL_BITMAP. */
export const PIXEL_TYPES = [
  "GL_UNSIGNED_BYTE",
  "GL_BYTE",
  "GL_UNSIGNED_SHORT",
  "GL_SHORT",
  "GL_UNSIGNED_INT",
  "GL_INT",
  "GL_FLOAT",
] as const satisfies DataType[];
