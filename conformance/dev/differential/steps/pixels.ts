/** Steps that move rectangles of pixels, and set how. */
import type { Argument } from "../../../../backends/scene/scene.ts";
import { enums } from "../random.ts";
import { scaled, type Script, SIDE, type Step } from "../script.ts";
import { attributes } from "./drawing.ts";
import { plainly } from "./exact.ts";

export const COLOR_FORMATS = "RGBA RGBA RGB RGB BGR BGRA RED GREEN BLUE ALPHA LUMINANCE LUMINANCE_ALPHA";

/** No image is wider or higher. */
export const MAX_IMAGE_SIDE = 16;

/** Enough for the largest image, under the largest row length and skips. */
export const IMAGE_ELEMENTS = 4 * 36 * 20;

/** Mesa swaps bytes, looks indices up and transfers texels in a copy, and then reads that by the program's layout. */
export function unpackPlainly(s: Script): void {
  for (const name of enums("UNPACK_SKIP_ROWS UNPACK_SKIP_PIXELS UNPACK_ROW_LENGTH")) {
    s.call("glPixelStorei", name, 0);
  }
  s.call("glPixelStorei", "GL_UNPACK_ALIGNMENT", 1);
}

/** The format, type and pointer arguments of a new image. */
export function image(s: Script, formats: string = COLOR_FORMATS): Argument[] {
  const format = s.pickEnum(formats);
  const isIndex = format.endsWith("_INDEX");
  const type = s.pickType(isIndex ? "ub us ui" : "ub ub ub b us s ui i f");
  const values = isIndex ? s.integers(IMAGE_ELEMENTS, 0, 255) : scaled(type, s.reals(IMAGE_ELEMENTS));
  // A float with its bytes swapped may be no number at all.
  const swaps = type.one > 1 && !isIndex && s.chance(0.2);
  s.call("glPixelStorei", "GL_UNPACK_SWAP_BYTES", swaps);

  if (swaps || format === "GL_COLOR_INDEX") unpackPlainly(s);
  return [format, type.name, s.block(type.element, values)];
}

export function stopTransfer(s: Script): void {
  for (const name of enums("INDEX_SHIFT INDEX_OFFSET MAP_STENCIL")) s.call("glPixelTransferi", name, 0);
  for (const channel of enums("RED GREEN BLUE ALPHA DEPTH")) {
    s.call("glPixelTransferf", `${channel}_SCALE`, 1);
    s.call("glPixelTransferf", `${channel}_BIAS`, 0);
  }
}

/** Reads an image with `read`, and compares the whole of its memory to 8 bits. */
export function readImage(s: Script, format: string, read: (...args: Argument[]) => void): void {
  // A luminance that sums to more than 1 overflows Mesa's 32-bit integers, and it cuts a stencil index to a byte.
  const wide = format === "GL_STENCIL_INDEX" ? "ub" : format.includes("LUMINANCE") ? "us s f" : "us s ui i f";
  const type = s.pickType(`ub ub b ${wide}`);
  const memory = s.block(type.element, Array(IMAGE_ELEMENTS).fill(0));
  // Nor does it clamp a negative colour on its way to a signed type.
  if (!type.element.startsWith("u")) stopTransfer(s);
  read(format, type.name, memory);
  const leeway = { absolute: format === "GL_STENCIL_INDEX" ? 0 : 4 * type.one / 255 };
  s.call("record", memory, type.element, IMAGE_ELEMENTS, s.probe(`${format} as ${type.name}`, leeway));
}

export const PIXEL_STORE: readonly Step[] = [(s) => {
  const direction = s.pick(["GL_PACK", "GL_UNPACK"]);
  const set = (name: string, value: number): void =>
    s.call(s.pick(["glPixelStorei", "glPixelStoref"]), `${direction}_${name}`, value);
  set("ALIGNMENT", s.pick([1, 2, 4, 8]));
  const rowLength = s.pick([0, 34, 35]);
  set("ROW_LENGTH", rowLength);
  set("SKIP_ROWS", s.integer(0, 2));
  set("SKIP_PIXELS", rowLength && s.integer(0, 2));
  set("LSB_FIRST", s.integer(0, 1));
}];

function pixelMap(s: Script): void {
  const map = `GL_PIXEL_MAP_${
    s.pick("I_TO_I S_TO_S I_TO_R I_TO_G I_TO_B I_TO_A R_TO_R G_TO_G B_TO_B A_TO_A".split(" "))
  }`;
  const [type, size] = [s.pickType("f ui us"), s.pick([1, 2, 4, 8])];
  const values = /TO_[IS]$/.test(map) ? s.integers(size, 0, 200) : scaled(type, s.reals(size));
  s.call(`glPixelMap${type.suffix}v`, map, size, values);
  const read = s.pickType(/TO_[IS]$/.test(map) ? "f us" : "f ui us");
  s.query(
    `glGetPixelMap${read.suffix}v`,
    [map],
    { absolute: /TO_[IS]$/.test(map) ? 0 : read.one / 30000 },
    size,
  );
}

export const PIXEL_TRANSFER: readonly Step[] = [
  (s) =>
    s.call("glPixelTransferf", s.pickEnum("RED_SCALE GREEN_SCALE BLUE_SCALE ALPHA_SCALE"), s.real(0.3, 1.4)),
  (s) =>
    s.call("glPixelTransferf", s.pickEnum("RED_BIAS GREEN_BIAS BLUE_BIAS ALPHA_BIAS"), s.real(-0.3, 0.3)),
  (s) => s.call("glPixelTransferf", s.pickEnum("DEPTH_SCALE DEPTH_BIAS"), s.real(0.1, 0.5)),
  (s) => s.call("glPixelTransferi", s.pickEnum("INDEX_SHIFT INDEX_OFFSET"), s.integer(-2, 2)),
  (s) => s.call("glPixelTransferi", "GL_MAP_STENCIL", s.chance()),
  pixelMap,
  pixelMap,
];

function size(s: Script): number[] {
  return s.integers(2, 1, MAX_IMAGE_SIDE);
}

/** A rectangle inside the frame. */
export function frameCorner(s: Script): number[] {
  return s.integers(2, 0, SIDE - MAX_IMAGE_SIDE);
}

function moveRasterPosition(s: Script): void {
  attributes(s);
  s.call("glRasterPos3f", ...s.reals(3, -0.9, 0.7));
}

/** Mesa neither textures nor fogs these as the specification says. */
function atRasterPosition(draw: Step): Step {
  return (s) => {
    moveRasterPosition(s);
    s.without(enums("TEXTURE_1D TEXTURE_2D FOG"), () => draw(s));
  };
}

/** Mesa transfers indices rightly only when it reads them: never when it draws, and twice when it copies. */
function writing(s: Script, transfers: boolean, write: () => void): void {
  s.call("glPushAttrib", "GL_PIXEL_MODE_BIT");
  if (!transfers) stopTransfer(s);
  write();
  s.call("glPopAttrib");
}

function draw(s: Script, sides: number[], formats: string): void {
  const pixels = image(s, formats);
  writing(s, !String(pixels[0]).endsWith("_INDEX"), () => s.call("glDrawPixels", ...sides, ...pixels));
}

/** Mesa's copy heeds neither the colour mask nor the depth scale and bias. */
function copy(s: Script, buffer: string): void {
  s.call("glColorMask", true, true, true, true);
  writing(s, buffer === "GL_COLOR", () => s.call("glCopyPixels", ...frameCorner(s), ...size(s), buffer));
}

/** Unlit, since Mesa gives the fragments the current colour in place of the raster position's. */
function copyDepths(s: Script): void {
  s.without(["GL_LIGHTING"], () => atRasterPosition(() => copy(s, "GL_DEPTH"))(s));
}

function bitmap(s: Script): void {
  const bits = s.block("u8", s.integers(256, 0, 255));
  for (let n = 0; n < 2; n++) {
    s.call("glBitmap", ...size(s), ...s.reals(4, -6, 6), bits);
    // Mesa would merge the two, and draw once where they overlap.
    s.call("glFlush");
  }
}

/** At a whole position, since Mesa rounds it before it zooms. */
function zoomed(s: Script): void {
  plainly(s, () => {
    s.call("glRasterPos2iv", s.integers(2, 8, SIDE - 8));
    s.call("glPixelZoom", ...[0, 1].map(() => s.pick([1, 2, -1, s.real(-2, 2.5)])));
    s.call("glDrawPixels", ...size(s), ...image(s));
  });
}

/**
 * Puts known values in a buffer, and reads them back in another form. Colour indices are drawn only here,
 * inside the frame, because Mesa reads past its copy of an image of them that the frame cuts.
 */
function roundTrip(s: Script): void {
  const [[x, y], [width, height]] = [frameCorner(s), size(s)];
  const [written, read] = s.chance(0.3)
    ? ["STENCIL_INDEX", "STENCIL_INDEX"]
    : ["RGBA RGBA COLOR_INDEX", COLOR_FORMATS];
  plainly(s, () => {
    s.call("glStencilMask", 255);
    s.call("glRasterPos2f", x + 0.25, y + 0.25);
    draw(s, [width, height], written);
    readImage(s, s.pickEnum(read), (...args) => s.call("glReadPixels", x, y, width, height, ...args));
  });
}

/** Reads a colour whose channels are 0 or 1 through the colour maps, so that none falls between two entries. */
function mappedColors(s: Script): void {
  plainly(s, () => {
    stopTransfer(s);
    for (const channel of "RGBA") {
      s.call("glPixelMapfv", `GL_PIXEL_MAP_${channel}_TO_${channel}`, 4, s.reals(4));
    }
    s.call("glPixelTransferi", "GL_MAP_COLOR", true);
    s.call("glColor4fv", s.integers(4, 0, 1));
    s.call("glRecti", 0, 0, 2, 2);
    readImage(s, "GL_RGBA", (...args) => s.call("glReadPixels", 0, 0, 2, 2, ...args));
  });
}

export const PIXEL_RECTANGLES: readonly Step[] = [
  ...[
    (s: Script) => s.call("glDrawPixels", ...size(s), ...image(s)),
    (s: Script) => draw(s, size(s), "STENCIL_INDEX DEPTH_COMPONENT"),
    (s: Script) => copy(s, s.pickEnum("COLOR COLOR STENCIL")),
    bitmap,
  ].map(atRasterPosition),
  copyDepths,
  zoomed,
  roundTrip,
  mappedColors,
];
